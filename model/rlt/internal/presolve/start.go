package presolve

import (
	"context"
	"slices"

	"github.com/mdroute/mdroute/model/rlt/internal/corners"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/screening"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// screen finds a first pair and a first box on the whole network, and loads the links
// that one cut leaves. It reports false if it has loaded none, because none are needed.
func (p *presolver) screen(ctx context.Context, s *screening.Screen) (loaded bool) {
	r := p.region
	one, two := s.Prove(cut.New(1, 0, 0)), cut.New(0, 1, 0)
	shortest := [2][]int32{s.Path(0)}
	if r.Problem.Alike {
		two.Least, shortest[1] = one.Least, shortest[0]
	} else {
		s.Prove(two)
		shortest[1] = s.Path(1)
	}
	p.chooseForm(one.Least, two.Least)
	for _, c := range [...]*cut.Cut{one, two} {
		r.Infer(c)
		if r.Empty() {
			return false
		}
	}

	var duals []screening.Dual
	if !r.Best.Found() {
		duals = s.RouteInTurn(shortest)
	}
	p.capBox(ctx, s)
	if r.Settled() || p.mayStop(ctx) {
		return false
	}

	c := p.evenWeights(r.Form.ObjectiveCut())
	if r.Problem.Symmetric && c.U == 0 {
		c = p.lesserWeight(c)
	}
	c.V = [2]float64{max(c.V[0], cut.LeastWeight), max(c.V[1], cut.LeastWeight)}
	s.Price(c, duals)
	slack := r.Infer(s.Prove(c))
	if r.Settled() || p.mayStop(ctx) {
		return false
	}
	s.LoadWithin(slack, &p.net)
	return true
}

// mayStop reports whether the time is up, and there is a pair to show for it.
func (p *presolver) mayStop(ctx context.Context) bool {
	return p.region.Best.Found() && ctx.Err() != nil
}

// chooseForm settles how the region will reason, from the least x1 and x2.
func (p *presolver) chooseForm(x1, x2 float64) {
	r := p.region
	_, y1 := scalar.Decay(x1)
	_, y2 := scalar.Decay(x2)
	allowedGap := r.Epsilon * r.Problem.Independent(y1, y2)
	p.withoutLP = r.Problem.Pricing != nil || allowedGap < p.tuning.Schedule.LPPrecision
	if p.withoutLP && r.Problem.Kappa[2] > corners.LeastK {
		corners.Enter(r)
	}
}

// findIncumbent starts local searches from a least-cost flow and from the shortest
// paths, and caps the box by the result.
func (p *presolver) findIncumbent(ctx context.Context) {
	r := p.region
	shortest := p.raiseToShortest()
	if r.Empty() {
		return
	}
	ideal, _ := p.net.Measure(shortest)
	v, w := r.Problem.Gradient(&ideal.Score)
	mean := (v[0] + v[1]) / 2
	if !(mean > 0) && r.Problem.Pricing == nil {
		mean, w = 1, 0
	}
	if flow, found := p.prover.Flow(cut.OfObjective(r.Problem, mean, mean, w)); found {
		search := p.prover.Local()
		search.StartFrom(ctx, flow)
		if !p.mayStop(ctx) {
			search.StartFrom(ctx, shortest)
		}
	}
	p.capBox(ctx, &p.prover)
}

// raiseToShortest raises x1 and x2 to the lengths of the shortest paths, which it returns.
func (p *presolver) raiseToShortest() (paths [2][]int32) {
	r := p.region
	one := p.prover.Prove(cut.New(1, 0, 0))
	paths[0] = p.net.Path(0)
	r.Infer(one)
	if r.Empty() {
		return paths
	}
	two := cut.New(0, 1, 0)
	if slices.ContainsFunc(p.net.Arcs, func(a subnet.Arc) bool { return a.Open.Admits(0) != a.Open.Admits(1) }) {
		p.prover.Prove(two)
		paths[1] = p.net.Path(1)
	} else {
		two.Least, paths[1] = one.Least, paths[0]
	}
	r.Infer(two)
	return paths
}

// capBox narrows the box by the cutoff and by limits on what sharing can do, which hold
// for any two paths.
func (p *presolver) capBox(ctx context.Context, prover cut.Prover) {
	r := p.region
	// At corners the cutoff says little until S is bounded.
	if _, atCorners := r.Form.(corners.Form); atCorners {
		defer r.CapByCutoff()
	} else {
		r.CapByCutoff()
	}
	if r.Problem.Kappa[2] < 0 {
		// Sharing pays, but only so much: x3 has a least value, and exceeds x1 and x2.
		for _, v := range [...][2]float64{{1, 1}, {1, 0}, {0, 1}} {
			if p.mayStop(ctx) {
				return
			}
			r.Infer(prover.Prove(cut.New(v[0], v[1], -1)))
		}
	}
	// x3 ≤ x1 + x2, but for the links with short bursts.
	independent := prover.Prove(cut.New(0, 0, 1))
	r.Infer(independent)
	if independent.Clipped > 1e-9*min(1, 1e6*r.Cutoff()) && !p.mayStop(ctx) {
		// Those links count for less when they are set against their own c.
		ratio := prover.MostGain() / 2
		r.Infer(prover.Prove(cut.New(ratio, ratio, 1)))
	}
}
