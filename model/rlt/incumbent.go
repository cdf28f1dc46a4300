package rlt

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// pair is a feasible pair of simple paths, as arcs of the current graph.
type pair struct {
	arcs [2][]int32
	x    [3]float64
	// gain is 1 − D, which keeps its precision where D is near 1.
	gain float64
}

func (p *pair) hops() int { return len(p.arcs[0]) + len(p.arcs[1]) }

// incumbent is the best pair found, in terms that outlast a change of the graph.
type incumbent struct {
	paths      [2]model.Path
	x          [3]float64
	distortion float64
	// gain is the greatest seen. The pair's own may be less by a tie's tolerance.
	gain float64
}

// beats reports whether p has more gain than a rival or, within rounding, the
// same gain with fewer hops.
func (p *pair) beats(gain float64, hops int) bool {
	tie := 2e-15 * math.Abs(gain)
	return p.gain > gain+tie || p.gain >= gain-tie && p.hops() < hops
}

// measure evaluates two simple paths. It fails if one is missing or they do not
// fit the links' bandwidth.
func (d *Domain) measure(arcs [2][]int32) (pair, bool) {
	p := pair{arcs: arcs}
	ok := arcs[0] != nil && arcs[1] != nil
	shared := 0.0
	d.setUsed(arcs[0], true)
	for h, path := range arcs {
		for _, e := range path {
			a := &d.arcs[e]
			p.x[h] += a.c
			ok = ok && a.fits.admits(h)
			if h == 1 && d.used[e] {
				shared += a.s
				ok = ok && a.fits == shareable
			}
		}
	}
	d.setUsed(arcs[0], false)
	p.x[2] = p.x[0] + p.x[1] - shared
	if d.symmetric && p.x[0] > p.x[1] {
		p.arcs[0], p.arcs[1], p.x[0], p.x[1] = p.arcs[1], p.arcs[0], p.x[1], p.x[0]
	}
	for j, x := range p.x {
		p.gain -= d.kappa[j] * math.Exp(-x)
	}
	return p, ok
}

func (d *Domain) setUsed(path []int32, used bool) {
	for _, e := range path {
		d.used[e] = used
	}
}

// offer makes p the incumbent if it is better, and reports whether it was.
func (d *Domain) offer(p pair) bool {
	if !p.beats(d.best.gain, len(d.best.paths[0])+len(d.best.paths[1])) {
		return false
	}
	// The cutoff is the distortion that users will see, from the model's own
	// equations, which also check the paths once more.
	paths := d.links(p)
	outcome, err := d.in.Evaluate(paths)
	if err != nil {
		return false
	}
	d.best = incumbent{paths, p.x, outcome.Distortion, max(p.gain, d.best.gain)}
	return true
}

func (d *Domain) links(p pair) (paths [2]model.Path) {
	for h, arcs := range p.arcs {
		paths[h] = make(model.Path, len(arcs))
		for i, e := range arcs {
			paths[h][i] = int(d.arcs[e].link)
		}
	}
	return paths
}

// withoutLoops cuts the cycles out of a walk, in place. That never raises D.
func (d *Domain) withoutLoops(walk []int32) []int32 {
	g, path := d.graph, walk[:0]
	for _, e := range walk {
		d.mark[g.Tail[e]] = 1
		path = append(path, e)
		for v := g.Head[e]; d.mark[v] != 0; path = path[:len(path)-1] {
			d.mark[g.Tail[path[len(path)-1]]] = 0
		}
	}
	for _, e := range path {
		d.mark[g.Tail[e]] = 0
	}
	return slices.Clip(path)
}
