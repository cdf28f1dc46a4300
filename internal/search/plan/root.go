package plan

import (
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// rootAim is the share of ε that the root's first bound aims at. If it stopped at ε, an easy
// plan would have no multipliers to rank its bottlenecks by.
const rootAim = 1.0 / 8

// beginRoot bounds the whole problem, first with no tolls. It leaves the root
// unfinished, since a better plan may yet make its bound enough.
func (s *search) beginRoot(ctx context.Context) error {
	m := master.New(s.p, slices.Sorted(slices.Values(s.p.Order())), 0, s.pool)
	for i, c := range s.incumbent {
		if member := &m.Members[i]; member.Admit(c) {
			member.Variables[1].Value = 1 // where an estimate starts
		}
	}
	n := &node{parent: -1, Generator: colgen.Generator{Master: m, Worker: s.worker, Cuts: s.cuts, DearRounds: s.p.Tuning.Cuts.RootRounds}}
	n.bound = colgen.Bound{Goal: s.goal(), Value: s.solvingBound, Observe: s.observeRoot}
	s.root = n
	n.err = n.Untolled(ctx, &n.bound)
	if n.err != nil || s.opt.Solver == nil {
		return n.err
	}
	if s.p.Estimated() {
		n.Estimated, n.bound.PauseAfter = true, s.p.Tuning.Estimates.Rounds
		n.err = n.WarmUp(ctx)
	}
	if n.err == nil {
		n.bound.Enough = s.fathoming(rootAim)
		n.err = n.Raise(ctx, &n.bound)
	}
	s.gather(&m.Work)
	s.offer(m.Integral())
	return n.err
}

// observeRoot shows each round of the root as it ends.
func (s *search) observeRoot() {
	b := &s.root.bound
	last := &b.Rounds[len(b.Rounds)-1]
	last.Upper, last.Seconds = result.Finite(s.upper), s.seconds()
	s.solvingBound = b.Value
	s.gather(&s.root.Master.Work)
	s.report()
}

// advanceRoot raises the root's bound as far as is of use, and chooses its split. In a
// large plan that takes many calls, and the solver comes in once estimates gain little.
func (s *search) advanceRoot(ctx context.Context) error {
	n := s.root
	n.Master, n.bound.Goal = n.Master.Fork(s.pool), s.goal()
	defer s.gather(&n.Master.Work)
	if !n.Estimated {
		s.solve(ctx, n)
		if n.bound.Paused {
			return n.err
		}
		return s.fileRoot(ctx)
	}
	before := n.bound.Value
	n.err = n.Raise(ctx, &n.bound)
	worthwhile := max((n.Master.Objective/s.p.Weight-before)/10, 1e-4*before)
	n.Estimated = n.bound.Paused && n.bound.Value-before > worthwhile
	if !n.Estimated && n.err == nil {
		// The first LPs may take minutes, so the heuristics get their share beforehand.
		n.Master.Work.Effort += 10 * n.Master.SolveEffort()
	}
	return n.err
}

func (s *search) fileRoot(ctx context.Context) error {
	n := s.root
	if s.dir != nil && s.closed() && n.bound.PauseAfter > 0 && !n.Master.Solved {
		_ = n.Master.Solve(ctx, s.worker.Solver) // The file is no part of the proof, and a failure only leaves it out.
	}
	s.root, s.solvingBound = nil, math.Inf(1)
	s.worths = n.Master.Tolls(1).Worths()
	return s.file(n)
}
