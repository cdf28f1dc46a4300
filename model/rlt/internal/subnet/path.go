package subnet

import (
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
)

// Pair is two simple paths, as arcs. It holds only until the subnet changes.
type Pair struct {
	Paths [2][]int32
	problem.Score
}

// Distance searches by Length[h], and returns the distance to the target, or +Inf.
func (n *Net) Distance(h int) float64 {
	return n.Forward[h].Shortest(&n.Graph, n.Length[h], n.Source, n.Target)
}

// Path returns what description h's last search found, or nil.
func (n *Net) Path(h int) []int32 { return n.Forward[h].Path(&n.Graph, n.Target, nil) }

// Shortest returns a shortest path by Length[h], or nil.
func (n *Net) Shortest(h int) []int32 {
	n.Distance(h)
	return n.Path(h)
}

// Measure scores two simple paths, and swaps them if symmetry asks for it. They are not
// feasible if one is missing or they do not fit the links' bandwidth.
func (n *Net) Measure(paths [2][]int32) (p Pair, feasible bool) {
	p = Pair{paths, problem.Score{Hops: len(paths[0]) + len(paths[1])}}
	feasible = paths[0] != nil && paths[1] != nil
	n.MarkArcs(paths[0], true)
	for h, path := range paths {
		for _, e := range path {
			a := &n.Arcs[e]
			p.X[h] += a.C
			p.Toll += a.Toll[h]
			feasible = feasible && a.Fits.Admits(h)
			if h == 1 && n.ArcMark[e] {
				p.Shared += a.S
				p.Toll -= a.Rebate
				feasible = feasible && a.Fits == problem.Shareable
			}
		}
	}
	n.MarkArcs(paths[0], false)
	if n.Problem.Complete(&p.Score) {
		p.Paths[0], p.Paths[1] = p.Paths[1], p.Paths[0]
	}
	return p, feasible
}

// MarkArcs sets ArcMark along a path.
func (n *Net) MarkArcs(path []int32, mark bool) {
	for _, e := range path {
		n.ArcMark[e] = mark
	}
}

// SumC is a path's x.
func (n *Net) SumC(path []int32) (x float64) {
	for _, e := range path {
		x += n.Arcs[e].C
	}
	return x
}

// ModelPaths returns two paths in the model's links.
func (n *Net) ModelPaths(paths [2][]int32) (links [2]model.Path) {
	for h, path := range paths {
		links[h] = make(model.Path, len(path))
		for i, e := range path {
			links[h][i] = int(n.Arcs[e].Link)
		}
	}
	return links
}

// WithoutCycles cuts the cycles out of a walk, in place. That never raises D.
func (n *Net) WithoutCycles(walk []int32) []int32 {
	path := walk[:0]
	for _, e := range walk {
		n.NodeMark[n.Tail[e]] = 1
		path = append(path, e)
		for n.NodeMark[n.Head[e]] != 0 {
			last := len(path) - 1
			n.NodeMark[n.Tail[path[last]]] = 0
			path = path[:last]
		}
	}
	for _, e := range path {
		n.NodeMark[n.Tail[e]] = 0
	}
	return slices.Clip(path)
}
