package rlt

import (
	"context"
	"math"
)

// Reduce finds an incumbent and shrinks the domain around it, until the bound is
// within epsilon of the incumbent or little more is gained. Call it once. If ctx
// ends it stops early, though never before it has looked for an incumbent. It
// returns its reasoning if record is set.
func (d *Domain) Reduce(ctx context.Context, epsilon float64, record bool) *Proof {
	if record {
		d.proof = &Proof{Symmetric: d.symmetric, Start: ends(d.box)}
	}
	r := reducer{d, ctx, epsilon}
	shortest := d.reach()
	if !d.empty() {
		d.seed(shortest)
		d.capBox()
		if !d.keepLinks {
			r.shrink()
		}
	}
	return d.proof
}

// reach raises x1 and x2 to the lengths of the shortest paths, which it returns.
func (d *Domain) reach() (paths [2][]int32) {
	one := d.prove(newCut(1, 0, 0))
	paths[0] = d.forward[0].Path(d.graph, d.target, nil)
	if d.infer(one); d.empty() {
		return paths
	}
	two := newCut(0, 1, 0)
	if rates := d.in.Session.Rates; rates[0] == rates[1] && d.best.gain < 0 {
		// No link has been removed yet, so both descriptions have the same ones.
		two.least, paths[1] = one.least, paths[0]
	} else {
		d.prove(two)
		paths[1] = d.forward[1].Path(d.graph, d.target, nil)
	}
	d.infer(two)
	return paths
}

// seed finds the first incumbent, from the shortest paths and a least-cost flow.
func (d *Domain) seed(shortest [2][]int32) {
	p, _ := d.measure(shortest)
	v, w := d.slopes(p.x)
	mean := (v[0] + v[1]) / 2
	if !(mean > 0) {
		mean, w = 1, 0
	}
	if !d.runFlow(newCut(mean, mean, w)) {
		return
	}
	d.offerFlow()
	if d.keepLinks || !d.symmetric {
		d.adopt(d.flow.Paths)
		d.adopt(shortest)
	}
}

// capBox narrows the box by what holds for any two paths: each description alone
// arrives at least as often as both do, and sharing changes π00 only so much.
func (d *Domain) capBox() {
	d.infer(newCut(0, 0, 0))
	if d.kappa[2] < 0 {
		// Sharing pays, but only so much: x3 has a least value, and exceeds x1 and x2.
		for _, v := range [...][2]float64{{1, 1}, {1, 0}, {0, 1}} {
			d.infer(d.prove(newCut(v[0], v[1], -1)))
		}
	}
	// x3 ≤ x1 + x2, but for the links on which sharing lowers π00.
	independent := d.prove(newCut(0, 0, 1))
	d.infer(independent)
	if independent.clipped > 1e-9 {
		// Those links cost less when set against their own c.
		ratio := 0.0
		for _, a := range d.arcs {
			if a.open == shareable && a.s < 0 {
				ratio = max(ratio, -a.s/(2*a.c))
			}
		}
		d.infer(d.prove(newCut(ratio, ratio, 1)))
	}
}

// reducer runs the reductions that remove links.
type reducer struct {
	*Domain
	ctx     context.Context
	epsilon float64
}

func (r reducer) done() bool {
	return r.bound >= (1-r.epsilon)*r.cutoff() && r.best.gain >= 0 || r.empty() || r.ctx.Err() != nil
}

// chordCut returns the cut whose weights are the slopes of the root LP's
// objective: chords of the concave terms, and the tangent at the incumbent of a
// convex one. It shares out w; with w = 0 it leaves π00 to its interval.
func (r reducer) chordCut(sharing bool) *cut {
	w := 0.0
	switch k, x3 := r.kappa[2], r.box[2]; {
	case !sharing:
	case k < 0:
		w = k * x3.fall()
	default:
		w = k * math.Exp(-min(max(r.best.x[2], x3.lo), x3.hi))
	}
	return newCut(-r.kappa[0]*r.box[0].fall()-w, -r.kappa[1]*r.box[1].fall()-w, w)
}

// use proves a priced cut and draws all its conclusions.
func (r reducer) use(c *cut) {
	if r.empty() {
		return
	}
	at, slack := r.infer(r.prove(c))
	if !r.empty() {
		r.prune(c, at, slack)
	}
}

// useFlow uses the cut of a least-cost flow, with equal weights.
func (r reducer) useFlow(sharing bool) *cut {
	chord := r.chordCut(sharing)
	v := min(chord.v[0], chord.v[1])
	c := newCut(v, v, chord.w)
	r.priceByFlow(c)
	r.use(c)
	return c
}

// shrink alternates between pricing shared links and narrowing the box, which
// improves the next prices, for as long as that pays.
func (r reducer) shrink() {
	const mostRounds, mostSteps = 20, 40
	for round := 0; round < mostRounds; round++ {
		gap, arcs, box := r.cutoff()-r.bound, len(r.arcs), r.box
		if round > 0 {
			r.reach()
			r.capBox()
			if r.done() {
				return
			}
		}
		// One link on which sharing ruins π00 can spoil a cut. The cut that
		// ignores π00 does not suffer, and usually removes that link.
		if c := r.useFlow(true); c.clipped > 0.01*(r.cutoff()-r.bound) && !r.done() {
			r.useFlow(false)
		}
		if r.done() || r.best.gain < 0 {
			return
		}
		if len(r.arcs) < arcs/2 {
			continue
		}
		c := r.chordCut(true)
		r.ascend(c, mostSteps, 0.1*r.epsilon*r.cutoff())
		r.use(c)
		if r.done() || r.cutoff()-r.bound > 0.7*gap && len(r.arcs) > arcs*9/10 && !narrowed(box, r.box, 0.3) {
			return
		}
	}
}
