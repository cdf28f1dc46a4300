package sweep

import (
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/lagrange"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// leeway is how much more a sweep explores than it claims. What a checker finds depends
// on what it drops, so rounding must not make it keep more than was kept here.
const leeway = 1e-9

// finding describes the cheapest walks of a sweep.
type finding struct {
	x [3]float64
	// blindError is how much more they cost than the sweep charged them, on the links
	// that it had forgotten.
	blindError float64
	// widened says that the next sweep will remember more.
	widened bool
}

// sweep raises the right side of the last cut proved, and draws the conclusions. It
// reports false if it has found no walks, or the region is empty.
func (s *sweeper) sweep(ctx context.Context, slack region.Slack) (found finding, ok bool) {
	r, net, c := s.region, s.net, slack.Cut
	ceiling := (c.Least + slack.Amount) * (1 + leeway)
	w := s.newSweep(c)
	finished := w.Run(ctx, &net.Graph, net.Source, net.Target, ceiling+leeway*(ceiling+c.Refund+c.Magnitude), s.stepsLeft)
	s.stepsLeft -= w.Steps
	if !finished {
		s.sweepsLeft = 0
		return found, false
	}
	if w.Walks[0] != nil {
		found = s.offerWalks(ctx, c, w)
	}

	swept := *c
	swept.Least = min(ceiling, w.Least*(1-c.SumError))
	swept.Recorded = false
	if r.Proof != nil {
		swept.Sweep = s.order.describe(w, ceiling)
	}
	slack = r.Infer(&swept)
	if r.Empty() {
		return found, false
	}
	// Only the cheapest walks widen the horizons, since each link remembered can multiply the states.
	found.widened = w.Widen(w.Least * (1 + leeway))
	if found.widened {
		s.order.keepHorizons(w)
	}
	if limit := (swept.Least + slack.Amount) * (1 + 2*c.SumError); limit < ceiling {
		s.prover.Remove(&lagrange.Detours{Slack: slack, Through: w.Through, Limit: [2]float64{limit, limit}})
	}
	return found, w.Walks[0] != nil
}

// newSweep sets up the sweep of the last cut proved. No cost is negative, since the
// chords have v ≥ −w ≥ 0, s ≤ c, and no rebate exceeds a toll.
func (s *sweeper) newSweep(c *cut.Cut) *graph.Sweep {
	arcs := s.net.Arcs
	w := &graph.Sweep{Guide: s.net.Length, Refund: make([]float64, len(arcs))}
	for h := range 2 {
		w.First[h] = slices.Repeat([]float64{math.Inf(1)}, len(arcs))
		w.Second[h] = slices.Clone(w.First[h])
	}
	for e := range arcs {
		a := &arcs[e]
		_, _, w.Refund[e] = lagrange.Linearise(c, a)
		for h := range 2 {
			if a.Open.Admits(h) {
				w.First[h][e] = lagrange.Base(c, a, h)
			}
			if a.Open == problem.Shareable { // The sum can cancel, so its margin follows its terms.
				margin := scalar.Margin * (c.W*(2*a.C-a.S) - c.U*a.Rebate)
				w.Second[h][e] = max(0, lagrange.Base(c, a, h)+lagrange.Sharing(c, a)+margin)
			}
		}
	}
	s.order.apply(w)
	return w
}

// offerWalks makes paths of a sweep's walks, and starts a local search from them.
func (s *sweeper) offerWalks(ctx context.Context, c *cut.Cut, w *graph.Sweep) finding {
	paths := [2][]int32{s.net.WithoutCycles(w.Walks[0]), s.net.WithoutCycles(w.Walks[1])}
	score, feasible := s.score(paths)
	found := finding{x: score.X, blindError: math.Inf(1)}
	if feasible {
		found.blindError = max(0, c.LeftSide(&score)-w.Least)
	}
	s.prover.Local().StartFrom(ctx, paths)
	return found
}
