package primal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// table holds the known columns of some sessions that could be part of a better plan, in a
// form for a search that tries millions of them. Its resources are numbered afresh, and their
// amounts are in streams of the lowest rate. Its costs are shares of scale.
type table struct {
	// options has each session's columns, the most promising first, and start is
	// where the search begins.
	options [][]option
	start   []int
	// limit is the room in each resource, and price what the LP charges for a unit.
	limit, price []float32
	scale        float64
	// places gives the number here of a resource.
	places map[int]int32
}

type option struct {
	*problem.Column
	// priced is the cost with the LP's tolls, and guided with a share of them.
	priced float64
	guided float32
	needs  []need
}

type need struct {
	resource int32
	amount   float32
}

// newTable lays out the sessions of some columns to start from. It is incomplete if ctx ends.
func (g *guide) newTable(ctx context.Context, start problem.Solution, room *problem.Room) *table {
	t := &table{places: map[int]int32{}, scale: math.SmallestNonzeroFloat64}
	for _, c := range start {
		t.scale += g.wanted[c.Session][0].Cost
	}
	tollShare := float64(g.Problem.Tuning.LocalSearch.TollShare)
	for _, first := range start {
		if ctx.Err() != nil {
			break
		}
		options := append(g.alternatives(first, room), option{Column: first, priced: g.tolls.Priced(first)})
		for i := range options {
			o := &options[i]
			o.guided = float32((o.Cost + tollShare*(o.priced-o.Cost)) / t.scale)
			o.needs = t.needsOf(g, o.Column, room)
		}
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.guided, b.guided) })
		t.options = append(t.options, options)
		t.start = append(t.start, slices.IndexFunc(options, func(o option) bool { return o.Column == first }))
	}
	return t
}

// alternatives returns the other columns of a session that fit, but for those of high reduced
// cost: a column lifts any plan by that much above the LP's bound.
func (g *guide) alternatives(to *problem.Column, room *problem.Room) (options []option) {
	session, tuning := &g.Problem.Sessions[to.Session], &g.Problem.Tuning.LocalSearch
	columns := g.Pool.Of(to.Session)
	if !session.Required {
		columns = append(columns, session.Idle)
	}
	for _, c := range columns {
		if !c.Same(to) && room.Fits(c) {
			options = append(options, option{Column: c, priced: g.tolls.Priced(c)})
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.priced, b.priced) })
	// A better plan is likely to spend no more than half of these sessions' part of the gap on one.
	gap := (min(g.Upper, 1.03*g.Lower) - g.Lower) * g.Problem.Weight
	reach := gap / 2 * min(1, float64(tuning.Sessions)/float64(len(g.wanted)))
	kept := min(tuning.MinColumns, len(options))
	for kept < len(options) && options[kept].priced <= options[0].priced+reach {
		kept++
	}
	return options[:kept]
}

// needsOf sums what a column takes of each resource, and numbers those that are new.
func (t *table) needsOf(g *guide, c *problem.Column, room *problem.Room) (needs []need) {
	p := g.Problem
	p.EachUse(c, func(resource, link, rate int) {
		unit := p.Rates[0] * p.LeastUse(resource)
		if !p.IsLink(resource) { // A budget's penalty should not depend on how small a stream can be.
			unit = max(unit, p.Limit[resource]/16)
		}
		if math.IsInf(p.Limit[resource], 1) || unit == 0 {
			return
		}
		at, ok := t.places[resource]
		if !ok {
			const rounding = 1e-4
			at = int32(len(t.limit))
			t.places[resource] = at
			t.limit = append(t.limit, float32(room.Left(resource)/unit+rounding))
			t.price = append(t.price, float32(g.scarce[resource].Price*unit/t.scale))
		}
		amount := float32(p.Use(resource, link, rate) / unit)
		if i := slices.IndexFunc(needs, func(n need) bool { return n.resource == at }); i >= 0 {
			needs[i].amount += amount
		} else {
			needs = append(needs, need{at, amount})
		}
	})
	return needs
}
