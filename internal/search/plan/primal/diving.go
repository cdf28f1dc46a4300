package primal

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/pricing"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// diving dives on the whole plan, from the subproblem of least bound.
type diving struct{}

func (diving) Name() string { return "diving" }

// Delay is long, since a dive is dear. But among many sessions, small changes would take
// too long to close a wide gap.
func (diving) Delay(s *State) float64 {
	if s.Estimated && s.Upper*s.Problem.Weight > 1.05*s.Master.Objective {
		return 0
	}
	return 3
}

func (diving) Prepare(s *State) (Task, int) {
	p := s.Problem
	return func(ctx context.Context, w *parallel.Worker, rng *rand.Rand, work *problem.Work) (problem.Solution, error) {
		m := s.Master.Fork(s.Pool)
		defer work.Take(&m.Work)
		m.Uncentre()
		g := &colgen.Generator{Master: m, Worker: w, Cuts: s.Cuts, Estimated: p.Estimated(), Room: p.Vacant().Clone()}
		ceiling := min(s.Upper, colgen.NoPlan) * p.Weight
		if p.Large() { // A long dive often shuts out its last few sessions.
			ceiling += p.Tuning.Diving.ShutOut * p.Weight / float64(len(p.Sessions))
		}
		plan, err := dive(ctx, g, ceiling, rng)
		if plan == nil {
			return nil, err
		}
		slices.SortFunc(plan, func(a, b *problem.Column) int { return a.Session - b.Session })
		return withRoomMade(ctx, s, plan, rng, work)
	}, 2
}

// dive rounds a master to a column for each member, in any order: it fixes the heaviest
// column, removes what no longer fits, prices again, and repeats. It returns nil once the
// LP's objective reaches the ceiling.
func dive(ctx context.Context, g *colgen.Generator, ceiling float64, rng *rand.Rand) (fixed problem.Solution, err error) {
	m := g.Master
	for rounds := 2; ; rounds = 1 {
		m.Exclude(func(c *problem.Column) bool { return !g.Room.Fits(c) })
		if err := reprice(ctx, g, rounds); err != nil || m.Objective >= ceiling {
			return nil, err
		}
		if rest := m.Integral(); rest != nil && fitTogether(rest, g.Room) {
			return append(fixed, rest...), nil
		}
		done := map[int]bool{}
		for _, c := range toFix(m, rng) {
			if !done[c.Session] && g.Room.Fits(c.Column) {
				done[c.Session] = true
				g.Room.Take(c.Column)
				m.Fix(c.member, c.Column)
				fixed = append(fixed, c.Column)
			}
		}
	}
}

// reprice solves the LP with some rounds of quick searches for new columns. It searches
// only for the sessions that have become dearer since their last search.
func reprice(ctx context.Context, g *colgen.Generator, rounds int) error {
	p := g.Master.Problem
	opt := pricing.Options{Quick: true, Gap: p.Tuning.Diving.Gap}
	if g.Estimated {
		opt = colgen.Hasty
	}
	for range rounds {
		if err := g.Reoptimise(ctx); err != nil {
			return err
		}
		noticeable := p.Tuning.Diving.Gap * g.Master.Objective / float64(len(p.Sessions))
		round, err := g.Price(ctx, 0, opt, func(s *master.Member) bool { return s.Dual > s.Searched+noticeable })
		if err != nil || !round.Improved {
			return err
		}
	}
	return g.Reoptimise(ctx)
}

// fitTogether reports whether the columns fit, and not only to the solver's tolerance.
func fitTogether(columns problem.Solution, room *problem.Room) bool {
	taken := 0
	for taken < len(columns) && room.Fits(columns[taken]) {
		room.Take(columns[taken])
		taken++
	}
	for _, c := range columns[:taken] {
		room.Release(c)
	}
	return taken == len(columns)
}

// nearlyWhole is the value from which the LP counts as dropping a session.
const nearlyWhole = 0.9

type candidate struct {
	*problem.Column
	member *master.Member
	score  float64
}

// toFix returns the heaviest of the columns that the LP takes in part: one, or a few where
// there are many. Chance makes near ties fall either way. A column that is whole already, or
// drops a session that the LP still serves in part, is a last resort.
func toFix(m *master.Master, rng *rand.Rand) []candidate {
	tuning := &m.Problem.Tuning.Diving
	var fractional, lastResort []candidate
	for i := range m.Members {
		s := &m.Members[i]
		for _, v := range s.Variables {
			if v.Value < master.Tolerance {
				continue
			}
			c := candidate{v.Column, s, v.Value + tuning.Noise*rng.Float64()}
			if v.Value >= 1-master.Tolerance || v.IsDropped() && v.Value < nearlyWhole {
				lastResort = append(lastResort, c)
			} else {
				fractional = append(fractional, c)
			}
		}
	}
	number := 1 + len(fractional)/tuning.FixEvery
	if fractional == nil {
		fractional = lastResort
	}
	slices.SortStableFunc(fractional, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return fractional[:min(number, len(fractional))]
}
