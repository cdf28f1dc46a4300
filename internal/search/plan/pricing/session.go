package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// Result is the outcome of pricing one session.
type Result struct {
	// Bound is at most the priced cost of any column that the session may take.
	Bound float64
	// Least is the priced cost of the best one known.
	Least   float64
	Columns []*problem.Column
	Proofs  []rundir.Priced
	Effort  int
}

// start is the best column known on a rung.
type start struct {
	rung   int
	paths  [2]model.Path
	priced float64
}

// quickRungs is how many rungs a quick search tries.
const quickRungs = 2

// Session searches a member's rungs for a column that is cheaper, at the tolls, than any
// that the master knows. It begins with the rung that looks best, which leaves little to
// search on the others. It only reads the master.
func Session(ctx context.Context, m *master.Master, s *master.Member, tolls *master.Tolls, solver orchestrate.Solver, opt Options) (Result, error) {
	p := m.Problem
	session := &p.Sessions[s.Session]
	r := Result{Bound: math.Inf(1), Least: m.CostOf(s, session.Idle) + tolls.Fee(s.Session, model.Dropped)}
	starts := make([]start, len(session.Rungs))
	order := make([]*start, len(starts))
	for k := range starts {
		starts[k] = start{rung: k, priced: math.Inf(1)}
		order[k] = &starts[k]
	}
	consider := func(c *problem.Column) {
		from := &starts[c.Rung]
		if c.Cost >= from.priced {
			return
		}
		if priced := tolls.Priced(c); priced < from.priced {
			from.paths, from.priced = c.Paths, priced
			r.Least = min(r.Least, priced)
		}
	}
	for _, c := range s.Reserve {
		consider(c)
	}
	for _, v := range s.Variables[1:] {
		consider(v.Column)
	}
	slices.SortStableFunc(order, func(a, b *start) int { return cmp.Compare(a.priced, b.priced) })

	tables := tableMemory.Get().(*tollTables)
	defer tableMemory.Put(tables)
	for i, from := range order {
		if !s.Bans.AllowRung(from.rung) {
			continue
		}
		rung, fee := &session.Rungs[from.rung], tolls.Fee(s.Session, from.rung)
		cutoff := (r.Least - fee) / session.Weight
		if rung.Floor >= cutoff || opt.Quick && i >= quickRungs {
			r.Bound = min(r.Bound, session.Weight*rung.Floor+fee)
			continue
		}
		terms := rlt.Pricing{Weight: session.Weight, Closed: s.Bans.Closed, Cutoff: cutoff}
		if !opt.Fresh {
			terms.Start = from.paths
		}
		rents := tolls.Rents(s.Session, rung.Rate)
		terms.Tolls, terms.Rebates = tables.fill(len(p.Links), tolls, rung.Rate, rents)
		found, err := Search(ctx, p, solver, s.Session, from.rung, terms, opt)
		r.Effort += found.Effort
		if err != nil {
			return r, err
		}
		r.Bound = min(r.Bound, session.Weight*found.Bound+fee)
		if found.Proof != nil {
			for _, rent := range rents {
				found.Proof.Rents = append(found.Proof.Rents, rundir.Rent(rent))
			}
			r.Proofs = append(r.Proofs, *found.Proof)
		}
		if found.Column != nil && found.Value < cutoff*(1-master.Improvement) {
			for _, c := range onNearRungs(p, found.Column, &s.Bans, cmp.Or(opt.Room, p.Vacant())) {
				r.Columns = append(r.Columns, c)
				consider(c)
			}
		}
	}
	// Least covers dropping. Where that is not allowed, any lower figure is a bound too.
	r.Bound = min(r.Bound, r.Least)
	return r, nil
}

// onNearRungs returns a column's paths on its own rung, and on the nearest others
// that they fit.
func onNearRungs(p *problem.Problem, c *problem.Column, bans *master.Bans, room *problem.Room) []*problem.Column {
	columns := []*problem.Column{c}
	rungs, near := p.Sessions[c.Session].Rungs, p.Tuning.Columns.NearRungs
	for k := max(0, c.Rung-near); k <= min(len(rungs)-1, c.Rung+near); k++ {
		if k == c.Rung || !bans.AllowRung(k) || len(rungs[k].Rate) != len(c.Rate) {
			continue
		}
		if !room.Fits(&problem.Column{Choice: c.Choice, Rate: rungs[k].Rate}) {
			continue
		}
		if made := p.NewColumn(c.Session, k, c.Paths); made != nil {
			columns = append(columns, made)
		}
	}
	return columns
}
