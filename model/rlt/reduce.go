package rlt

import (
	"context"
	"math"
	"slices"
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
	if d.pricing != nil && d.bound >= d.ceiling {
		return d.proof
	}
	if d.streams == 1 {
		r.solveStream()
		return d.proof
	}
	r.explore()
	if d.graph != nil && !d.empty() {
		if !d.found() || d.keepLinks {
			d.seed()
		}
		switch {
		case d.keepLinks || d.empty():
		case d.corners:
			r.settle(r.mostCases())
		default:
			r.shrink()
			// Sharing a link with short bursts can make D far smaller than chooseForm expected.
			d.listing = d.listing || epsilon*d.cutoff() < lpPrecision
			r.finish()
			r.sweep()
		}
	}
	d.leaveCorners()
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
	if !slices.ContainsFunc(d.arcs, func(a arc) bool { return a.open.admits(0) != a.open.admits(1) }) {
		two.least, paths[1] = one.least, paths[0]
	} else {
		d.prove(two)
		paths[1] = d.forward[1].Path(d.graph, d.target, nil)
	}
	d.infer(two)
	return paths
}

// seed looks for an incumbent, from the shortest paths and a least-cost flow, and
// caps the box by it.
func (d *Domain) seed() {
	shortest := d.reach()
	if d.empty() {
		return
	}
	p, _ := d.measure(shortest)
	v, w := d.slopes(&p.score)
	mean := (v[0] + v[1]) / 2
	if !(mean > 0) && d.pricing == nil {
		mean, w = 1, 0
	}
	if d.runFlow(d.objectiveCut(mean, mean, w)) {
		d.offerFlow()
		d.adopt(d.flow.Paths)
		d.adopt(shortest)
	}
	d.capBox()
}

// objectiveCut returns a cut whose weights are slopes of the objective, so that
// tolls count in full.
func (d *Domain) objectiveCut(v1, v2, w float64) *cut {
	c := newCut(v1, v2, w)
	if p := d.pricing; p != nil && (p.Tolls[0] != nil || p.Tolls[1] != nil) {
		c.u = 1
	}
	return c
}

// capBox narrows the box by what holds for any two paths: each description alone
// arrives at least as often as both do, and sharing changes π00 only so much.
func (d *Domain) capBox() {
	if !d.corners {
		d.infer(newCut(0, 0, 0))
	}
	if d.kappa[2] < 0 {
		// Sharing pays, but only so much: x3 has a least value, and exceeds x1 and x2.
		for _, v := range [...][2]float64{{1, 1}, {1, 0}, {0, 1}} {
			d.infer(d.prove(newCut(v[0], v[1], -1)))
		}
	}
	// x3 ≤ x1 + x2, but for the links on which sharing lowers π00.
	independent := d.prove(newCut(0, 0, 1))
	d.infer(independent)
	if independent.clipped > 1e-9*min(1, 1e6*d.cutoff()) {
		// Those links cost less when set against their own c.
		ratio := d.mostGain() / 2
		d.infer(d.prove(newCut(ratio, ratio, 1)))
	}
	if d.corners {
		d.infer(newCut(0, 0, 0))
	}
}

// mostGain is the greatest −s/c of a link that may be shared, or 0.
func (d *Domain) mostGain() (ratio float64) {
	if d.survey != nil {
		return d.net.mostGain
	}
	for _, a := range d.arcs {
		if a.open == shareable && a.s < 0 {
			ratio = max(ratio, -a.s/a.c)
		}
	}
	return ratio
}

// reducer runs the reductions that remove links.
type reducer struct {
	*Domain
	ctx     context.Context
	epsilon float64
}

func (r reducer) closed() bool {
	return r.bound >= (1-r.epsilon)*r.cutoff() && r.bounded() || r.empty()
}

func (r reducer) done() bool { return r.closed() || r.ctx.Err() != nil }

func (d *Domain) quick() bool { return d.pricing != nil && d.pricing.Quick }

// bounded reports whether the cutoff is an incumbent's or a pricing's.
func (d *Domain) bounded() bool { return d.found() || d.pricing != nil }

// chordCut returns the cut whose weights are the slopes of the root LP's
// objective: chords of the concave terms, and the tangent at the incumbent of a
// convex one.
func (r reducer) chordCut() *cut {
	if r.corners {
		c, _ := r.planeCut()
		return c
	}
	w := 0.0
	switch k, x3 := r.kappa[2], r.box[2]; {
	case k < 0:
		w = k * x3.fall()
	default:
		w = k * math.Exp(-min(max(r.best.x[2], x3.lo), x3.hi))
	}
	return r.objectiveCut(-r.kappa[0]*r.box[0].fall()-w, -r.kappa[1]*r.box[1].fall()-w, w)
}

// use proves a priced cut and draws all its conclusions. It returns the cut's slack.
func (r reducer) use(c *cut) float64 {
	if r.empty() {
		return 0
	}
	if r.prove(c); r.listing && !c.twins && !math.IsInf(c.least, 1) {
		paths := [2][]int32{r.forward[0].Path(r.graph, r.target, nil), r.forward[1].Path(r.graph, r.target, nil)}
		if p, ok := r.measure(paths); ok {
			r.offer(p)
		}
	}
	at, slack := r.infer(c)
	if r.settled() {
		return 0
	}
	t := r.detours(c, slack)
	if !r.listing || r.done() || !r.thin(c, slack, t) || !r.list(c, at, slack, t, 1000+len(r.arcs)) {
		r.prune(c, at, slack, t)
	}
	return slack
}

// evened gives a cut's two descriptions the lesser weight, if they are alike and
// that loses little. One search then serves both.
func (d *Domain) evened(c *cut) *cut {
	if v := min(c.v[0], c.v[1]); d.symmetric && max(c.v[0], c.v[1]) < 1.2*v {
		return d.objectiveCut(v, v, c.w)
	}
	return c
}

// useFlow uses the cut of a least-cost flow, with equal weights.
func (r reducer) useFlow() {
	chord := r.chordCut()
	v := min(chord.v[0], chord.v[1])
	c := r.objectiveCut(v, v, chord.w)
	r.priceByFlow(c)
	r.use(c)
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
		r.useFlow()
		if r.done() || !r.bounded() || r.quick() {
			return
		}
		if len(r.arcs) < arcs/2 {
			continue
		}
		c := r.chordCut()
		r.ascend(c, mostSteps, 0.1*r.epsilon*r.cutoff())
		r.use(c)
		if r.done() || r.cutoff()-r.bound > 0.7*gap && float64(len(r.arcs)) > 0.9*float64(arcs) && !narrowed(box, r.box, 0.3) {
			return
		}
	}
}

// finish makes a last and longer attempt to list what is left.
func (r reducer) finish() {
	if !r.listing || r.done() || r.quick() {
		return
	}
	c := r.chordCut()
	r.ascend(c, 40, 0)
	if at, slack := r.infer(r.prove(c)); !r.done() {
		steps := 1 << 17
		switch { // A plan has many such searches, and a checker must repeat each.
		case r.pricing == nil:
		case len(r.arcs) > 40:
			steps = 1 << 12
		default: // So few links have many pairs only if those tie, and then no cut tells them apart.
			steps = 1 << 15
		}
		r.list(c, at, slack, r.detours(c, slack), steps)
	}
}
