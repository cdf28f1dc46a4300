package primal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/pricing"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// Draft is a plan that changes one session at a time, and always fits. It may drop
// required sessions.
type Draft struct {
	Columns problem.Solution
	Work    problem.Work

	p    *problem.Problem
	room *problem.Room
	// solver may be nil.
	solver orchestrate.Solver
}

// NewDraft starts from a plan or, if that is nil, with no session routed.
func NewDraft(p *problem.Problem, plan problem.Solution, solver orchestrate.Solver) *Draft {
	d := &Draft{Columns: slices.Clone(plan), p: p, room: p.RoomBeside(plan), solver: solver}
	for i := len(plan); i < len(p.Sessions); i++ {
		d.Columns = append(d.Columns, p.Sessions[i].Idle)
	}
	return d
}

// Caps is the number of different total rates in the longest ladder.
func Caps(p *problem.Problem) (most int) {
	for i := range p.Sessions {
		most = max(most, len(totalRates(&p.Sessions[i])))
	}
	return max(most, 1)
}

func totalRates(s *problem.Session) (rates []float64) {
	for _, k := range s.ByRate {
		rates = append(rates, s.Rungs[k].TotalRate())
	}
	return slices.Compact(rates)
}

// capped returns the rungs of a session at its lowest few total rates, the best first.
func capped(s *problem.Session, few int) []int {
	rates := totalRates(s)
	if few >= len(rates) {
		return s.ByQuality
	}
	return slices.DeleteFunc(slices.Clone(s.ByQuality), func(k int) bool { return s.Rungs[k].TotalRate() >= rates[few] })
}

// InTurn lets each session in turn, the required ones first, take the best that is left on the
// rungs of its lowest few total rates. It gives up once the plan must cost the ceiling or more.
// If ctx ends, the rest stay as they are, but never the first.
func (d *Draft) InTurn(ctx context.Context, few int, ceiling float64) (finished bool, err error) {
	rungs, floors := make([][]int, len(d.Columns)), make([]float64, len(d.Columns))
	least := 0.0
	for i := range d.p.Sessions {
		s := &d.p.Sessions[i]
		rungs[i], floors[i] = capped(s, few), s.Idle.Cost
		if len(rungs[i]) > 0 {
			floors[i] = s.Weight * s.Rungs[rungs[i][0]].Floor
		}
		least += floors[i]
	}
	for _, i := range d.p.Order() {
		if least >= ceiling {
			return false, nil
		}
		if _, err := d.reroute(ctx, i, rungs[i], 0); err != nil || ctx.Err() != nil {
			return false, cmp.Or(err, ctx.Err())
		}
		least += d.Columns[i].Cost - floors[i]
	}
	return true, nil
}

// Polish routes the sessions in turn on all their rungs, until none gains or for a few passes.
func (d *Draft) Polish(ctx context.Context) error {
	for range d.p.Tuning.Schedule.PolishPasses {
		before := d.Columns.Cost()
		if _, err := d.InTurn(ctx, math.MaxInt, math.Inf(1)); err != nil || d.Columns.Cost() == before {
			return err
		}
	}
	return nil
}

// reroute gives a session the best that the others leave it on some rungs, which come best
// first. For a session that stays dropped, it reports whether it proved that nothing fits.
func (d *Draft) reroute(ctx context.Context, session int, rungs []int, searches int) (nothingFits bool, err error) {
	s, best := &d.p.Sessions[session], d.Columns[session]
	opt := pricing.Options{Gap: rlt.DefaultEpsilon, Room: d.room, Searches: searches}
	if len(d.Columns) == 1 {
		opt.LPs = d.p.Tuning.Columns.ManyLPs // Alone, it gets what Solve would give it.
	}
	d.room.Release(best)
	nothingFits = true
	for _, k := range rungs {
		cutoff := best.Cost / s.Weight * (1 - 1e-9)
		if best.IsDropped() {
			cutoff = 2 // Even routes that deliver nothing serve a required session.
		} else if s.Rungs[k].Floor >= cutoff {
			break
		}
		var found pricing.Found
		found, err = pricing.Search(ctx, d.p, d.solver, session, k, rlt.Pricing{Weight: 1, Cutoff: cutoff}, opt)
		d.Work.Effort += found.Effort
		nothingFits = nothingFits && found.None
		if found.Column != nil {
			best = found.Column
			d.Work.Columns = append(d.Work.Columns, best)
		}
		if err != nil {
			break
		}
	}
	d.Columns[session] = best
	d.room.Take(best)
	return nothingFits, err
}
