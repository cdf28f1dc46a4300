package listing

import (
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// path is a simple path whose length lies within a cut's slack.
type path struct {
	arcs           []int32
	length, toll   float64
	delivery, loss float64 // exp(−x) and 1 − exp(−x)
}

// walker finds one description's paths up to some length, depth first.
type walker struct {
	net         *subnet.Net
	description int
	toTarget    []float64
	limit       float64
	stepsLeft   int

	// prefix is the walk so far, and arcs the memory of the paths.
	prefix, arcs []int32
	paths        []path
}

// list returns the paths, which hold until its next call, unless so many steps are too few.
func (w *walker) list(net *subnet.Net, h int, toTarget []float64, limit float64, steps int) (paths []path, complete bool) {
	*w = walker{net, h, toTarget, limit, steps, w.prefix[:0], w.arcs[:0], w.paths[:0]}
	w.extend(net.Source, 0)
	return w.paths, w.stepsLeft > 0
}

// extend lists the paths that continue the prefix, which ends at node v and has this length.
func (w *walker) extend(v int32, length float64) {
	net := w.net
	if v == net.Target {
		w.addPath(length)
		return
	}
	net.NodeMark[v] = 1
	for e, end := net.Graph.Out(v); e < end && w.stepsLeft > 0; e++ {
		next, longer := net.Head[e], length+net.Length[w.description][e]
		if longer+w.toTarget[next] <= w.limit && net.NodeMark[next] == 0 {
			w.stepsLeft--
			w.prefix = append(w.prefix, e)
			w.extend(next, longer)
			w.prefix = w.prefix[:len(w.prefix)-1]
		}
	}
	net.NodeMark[v] = 0
}

func (w *walker) addPath(length float64) {
	start := len(w.arcs)
	w.arcs = append(w.arcs, w.prefix...)
	p, x := path{arcs: w.arcs[start:], length: length}, 0.0
	for _, e := range w.prefix {
		x += w.net.Arcs[e].C
		p.toll += w.net.Arcs[e].Toll[w.description]
	}
	p.delivery, p.loss = scalar.Decay(x)
	w.paths = append(w.paths, p)
}
