package wifi

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model"
)

const (
	// detour is the added length, in typical radio hops, that makes a step e times less likely.
	detour = 0.4
	// company is how much more likely a step is on a link that is in use.
	company = 3.0
)

// A walker draws routes that are nearly the shortest in airtime.
type walker struct {
	graph  *graph.Graph
	link   []int32   // of each arc
	length []float64 // of each arc
	// goals are by their targets.
	goals map[string]*goal
}

// A goal is a set of targets, with each node's distance to the nearest.
type goal struct{ distance []float64 }

func newWalker(m *Mesh) *walker {
	net := m.Network
	w := &walker{goals: map[string]*goal{}}
	w.graph, w.link = graph.Build(len(net.Nodes), len(net.Links), func(e int) (from, to int, keep bool) {
		l := net.Links[e]
		return l.From, l.To, l.Usable() && l.Bandwidth > 0
	})
	var bandwidths []float64
	for e := range m.ends {
		bandwidths = append(bandwidths, net.Links[e].Bandwidth)
	}
	slices.Sort(bandwidths)
	for _, e := range w.link {
		const cable, perLoss = 0.1, 10
		l := net.Links[e]
		length := cable
		if _, _, isRadio := m.Ends(int(e)); isRadio {
			length = max(cable, bandwidths[len(bandwidths)/2]/l.Bandwidth)
		}
		w.length = append(w.length, length+perLoss*(1-l.Up))
	}
	return w
}

// goal returns the same for the same targets.
func (w *walker) goal(targets []int) *goal {
	key := fmt.Sprint(targets)
	if w.goals[key] == nil {
		var ends []int32
		for _, target := range targets {
			ends = append(ends, int32(target))
		}
		var probe graph.Probe
		probe.Backward(w.graph, func(arc int32) float64 { return w.length[arc] }, ends, nil, math.Inf(1), nil)
		w.goals[key] = &goal{probe.Dist}
	}
	return w.goals[key]
}

// walk returns a simple path from a node to the goal, or nil if it gets stuck.
func (w *walker) walk(random *rand.Rand, from int, to *goal, inUse func(link int) bool) (path model.Path) {
	visited := []int32{int32(from)}
	for at := int32(from); to.distance[at] > 0; {
		chosen, total := int32(graph.None), 0.0
		first, end := w.graph.Out(at)
		for arc := first; arc < end; arc++ {
			next := w.graph.Head[arc]
			if math.IsInf(to.distance[next], 1) || slices.Contains(visited, next) {
				continue
			}
			weight := math.Exp((to.distance[at] - w.length[arc] - to.distance[next]) / detour)
			if inUse(int(w.link[arc])) {
				weight *= company
			}
			total += weight
			if random.Float64()*total < weight {
				chosen = arc
			}
		}
		if chosen == graph.None {
			return nil
		}
		at = w.graph.Head[chosen]
		path, visited = append(path, int(w.link[chosen])), append(visited, at)
	}
	return path
}
