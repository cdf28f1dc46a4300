// Package colgen is column generation: it goes back and forth between a master LP and
// pricing, and derives the Lagrangian bound.
package colgen

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/cuts"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/pricing"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Generator adds columns and rows to one master.
type Generator struct {
	Master *master.Master
	Worker *parallel.Worker
	Cuts   cuts.Sets
	// DearRounds is how often it may still look for dear rows.
	DearRounds int
	// Passes, if positive, limits the LPs of one Reoptimise.
	Passes int
	// Estimated says that the master is only estimated, with no solver.
	Estimated bool
	// Room is nil except in a dive, where it is what the fixed columns leave.
	Room *problem.Room
}

// Reoptimise solves the master until it violates no row and no known column would improve
// it. An estimate would never get there, and has a few passes.
func (g *Generator) Reoptimise(ctx context.Context) error {
	m := g.Master
	defer m.Prune()
	for pass := 1; ; pass++ {
		var err error
		if g.Estimated {
			err = m.Estimate(ctx)
		} else {
			err = m.Solve(ctx, g.Worker.Solver)
		}
		if err != nil || pass == g.Passes || g.Estimated && pass == m.Problem.Tuning.Estimates.Passes {
			return err
		}
		recalled := m.Recall()
		if !g.separate() && !recalled && !g.separateDear() {
			return nil
		}
	}
}

func (g *Generator) separate() (added bool) {
	if g.Room != nil {
		return g.Cuts.Dive.Separate(g.Master, g.Room)
	}
	return g.Cuts.Tree.Separate(g.Master, nil)
}

func (g *Generator) separateDear() (added bool) {
	if g.DearRounds == 0 || g.Estimated {
		return false
	}
	g.DearRounds--
	return g.Cuts.Dear.Separate(g.Master, nil)
}

// Round is the outcome of pricing once.
type Round struct {
	// Improved says that a new column has a negative reduced cost.
	Improved bool

	tolls *master.Tolls
	// bound is the Lagrangian bound on the mean distortion. It holds for every plan within
	// the master's decisions if all sessions were priced, with no room.
	bound  float64
	proofs []rundir.Priced
}

// Price prices the members on all idle cores, and adds the columns found. The multipliers
// are the LP's, smoothed towards those of the best bound. With a choose that is not nil it
// prices only those chosen.
func (g *Generator) Price(ctx context.Context, smoothing float64, opt pricing.Options, choose func(*master.Member) bool) (Round, error) {
	m := g.Master
	var chosen []*master.Member
	for i := range m.Members {
		if s := &m.Members[i]; choose == nil || choose(s) {
			chosen = append(chosen, s)
		}
	}
	round := Round{tolls: m.Tolls(smoothing)}
	if g.Room != nil {
		g.Room.Widths()
		opt.Room = g.Room
	}
	results, errs := make([]pricing.Result, len(chosen)), make([]error, len(chosen))
	g.Worker.Each(len(chosen), func(w *parallel.Worker, i int) {
		errs[i] = ctx.Err()
		if errs[i] == nil {
			results[i], errs[i] = pricing.Session(ctx, m, chosen[i], round.tolls, w.Solver, opt)
		}
	})

	duals := round.tolls
	if smoothing > 0 {
		duals = m.Tolls(0)
	}
	sum := 0.0
	for i, r := range results {
		if errs[i] != nil {
			return round, errs[i]
		}
		s := chosen[i]
		sum += r.Bound
		round.proofs = append(round.proofs, r.Proofs...)
		m.Work.Take(&problem.Work{Columns: r.Columns, Effort: r.Effort})
		s.Searched = r.Least
		s.Reserve = append(s.Reserve, r.Columns...)
		for _, c := range r.Columns {
			if duals.Priced(c) < s.Dual*(1-master.Improvement) && s.Admit(c) {
				round.Improved = true
			}
		}
	}
	// The margin covers the rounding of the sum.
	round.bound = (sum*(1-0x1p-36) - round.tolls.Refund()) / m.Problem.Weight
	return round, ctx.Err()
}

// Hasty finds the columns of an estimated master, in a few shortest paths each.
var Hasty = pricing.Options{Quick: true, Fresh: true, Gap: 0.5}

// WarmUp gathers columns for an estimated master, while its objective moves by a per cent
// in three rounds. Until then the tolls would give no bound worth the search.
func (g *Generator) WarmUp(ctx context.Context) error {
	const span, settled = 3, 0.01
	var objectives []float64
	for round := range g.Master.Problem.Tuning.Estimates.WarmUpRounds {
		if err := g.Reoptimise(ctx); err != nil {
			return err
		}
		now := g.Master.Objective
		objectives = append(objectives, now)
		if round >= span && math.Abs(objectives[round-span]-now) <= settled*now {
			break
		}
		if _, err := g.Price(ctx, 0, Hasty, nil); err != nil {
			return err
		}
	}
	return nil
}
