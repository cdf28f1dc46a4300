// Package sweep closes the gap where sharing a link pays, which is where k < 0.
//
// There a Lagrangian or LP bound sends half of each description along each of two routes,
// and is paid for sharing both. That error arises anew every few hops, so branching would
// multiply it. A graph.Sweep solves a cut's linear problem without it. The objective is
// concave, so what then remains is the error of its chords, which splitting the box removes.
package sweep

import (
	"context"

	"github.com/mdroute/mdroute/model/rlt/internal/lagrange"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

type sweeper struct {
	prover *lagrange.Prover
	region *region.Region
	net    *subnet.Net
	order  *order
	// sweepsLeft and stepsLeft hold for all cases together.
	sweepsLeft, stepsLeft int
}

// Run bounds a region that has a cutoff, the separable form and k < 0.
func Run(ctx context.Context, p *lagrange.Prover) {
	tuning := &p.Net.Problem.Tuning.Sweep
	s := sweeper{p, p.Region, p.Net, newOrder(p.Net), tuning.Sweeps, tuning.Steps}
	s.closeGap(ctx)
}

// closeGap sweeps the box until its gap is closed, or it is best split.
func (s *sweeper) closeGap(ctx context.Context) {
	r, tuning := s.region, s.net.Problem.Tuning
	for ; !r.Done(ctx) && s.sweepsLeft > 0; s.sweepsLeft-- {
		box, arcs := r.Box, len(s.net.Arcs)
		c := r.Form.ObjectiveCut()
		s.prover.Ascend(ctx, c, tuning.Subgradient.Steps, tuning.Subgradient.Tolerance*r.Epsilon*r.Cutoff())
		slack := r.Infer(s.prover.Prove(c))
		if r.Done(ctx) {
			return
		}
		shortest, _ := s.score([2][]int32{s.net.Shortest(0), s.net.Shortest(1)})
		for _, x := range [...][3]float64{r.Best.X, shortest.X} {
			if s.splitAt(ctx, &box, x, tuning.Sweep.ChordShare*slack.Amount) {
				return
			}
		}

		found, ok := s.sweep(ctx, slack)
		if !ok || r.Done(ctx) {
			return
		}
		_, chordError := r.Problem.WorstChord(&box, found.x)
		nextIsStronger := found.widened && found.blindError > chordError
		nextIsCheaper := len(s.net.Arcs) < int(tuning.Schedule.Shrinking*float64(arcs))
		if nextIsStronger || nextIsCheaper {
			continue
		}
		if chordError < (r.Cutoff()-r.Bound)/16 { // Rounding is all that is left.
			return
		}
		if s.splitAt(ctx, &box, found.x, 0) {
			return
		}
	}
}

// splitAt splits the box at x, if a chord across an earlier box errs there by more than
// tolerance, and reports whether it has. The chords of both parts are exact at the split.
func (s *sweeper) splitAt(ctx context.Context, earlier *scalar.Box, x [3]float64, tolerance float64) bool {
	j, chordError := s.net.Problem.WorstChord(earlier, x)
	if !(chordError > tolerance && s.region.Box[j].Surrounds(x[j])) {
		return false
	}
	s.sweepsLeft--
	s.prover.Split(j, x[j], func() { s.closeGap(ctx) })
	return true
}

// score is Measure without the swap that keeps x1 ≤ x2, which a cut knows nothing of.
func (s *sweeper) score(paths [2][]int32) (score problem.Score, feasible bool) {
	p, feasible := s.net.Measure(paths)
	p.X[0], p.X[1] = s.net.SumC(paths[0]), s.net.SumC(paths[1])
	return p.Score, feasible
}
