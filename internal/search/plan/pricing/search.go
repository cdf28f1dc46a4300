// Package pricing solves the subproblems of column generation: it finds a session's best
// column at some tolls or in some room, with a lower bound. Package bnb does each search.
package pricing

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// Options say how hard to search.
type Options struct {
	// Gap is the relative gap at which a search may stop.
	Gap float64
	// LPs is the most that a search may solve.
	LPs int
	// Quick asks for a good column soon, and for no strong bound.
	Quick bool
	// Fresh starts from no known column, so that even the shortest search routes a pair.
	Fresh bool
	// Certify asks for the proofs of the bounds.
	Certify bool
	// Room, if not nil, is what a column must fit into. There is then no bound. Its
	// widths must be up to date if searches run side by side.
	Room *problem.Room
	// Searches is how many may go to fitting one rung into the room's budgets; 0 stands for a few.
	Searches int
}

// Found is the outcome of searching one rung.
type Found struct {
	// Column is nil if none was found below the cutoff. Value is its distortion plus
	// tolls, and without a room no column's is below Bound.
	Column       *problem.Column
	Value, Bound float64
	// None says that no pair of paths is below the cutoff and fits.
	None   bool
	Proof  *rundir.Priced
	Effort int
}

// Search looks for a session's best pair of paths on one rung. solver may be nil.
//
// bnb knows each link's room, but not that links share a budget. Where its pair overruns
// one, some stream of the pair must leave the budget's link, and Search tries each in turn,
// depth first, until a pair fits.
func Search(ctx context.Context, p *problem.Problem, solver orchestrate.Solver, session, rung int, terms rlt.Pricing, opt Options) (Found, error) {
	if opt.Room == nil {
		return searchOnce(ctx, p, solver, session, rung, terms, opt)
	}
	const fewSearches = 6
	terms.Room = opt.Room.Widths()
	all := Found{None: true}
	untried := [][2][]int{terms.Closed}
	for range cmp.Or(opt.Searches, fewSearches) {
		terms.Closed = untried[len(untried)-1]
		untried = untried[:len(untried)-1]
		found, err := searchOnce(ctx, p, solver, session, rung, terms, opt)
		all.Effort += found.Effort
		switch {
		case found.Column == nil:
			all.None = all.None && found.None
		case opt.Room.Fits(found.Column):
			found.Effort = all.Effort
			return found, err
		default:
			untried = append(untried, waysOut(p, found.Column, opt.Room.Overrun(found.Column), terms.Closed)...)
		}
		if err != nil || len(untried) == 0 {
			all.None = all.None && err == nil
			return all, err
		}
	}
	all.None = false
	return all, nil
}

func searchOnce(ctx context.Context, p *problem.Problem, solver orchestrate.Solver, session, rung int, terms rlt.Pricing, opt Options) (Found, error) {
	r := &p.Sessions[session].Rungs[rung]
	terms.Quick = opt.Quick
	search := bnb.Options{Prepared: p.Prepared, Pricing: &terms, Epsilon: opt.Gap, Certify: opt.Certify}
	if opt.LPs > 0 && solver != nil {
		search.Solver, search.NodeLimit = solver, opt.LPs
	}
	var proof route.Priced
	if opt.Certify {
		search.Observe = proof.Observe
	}
	best, err := bnb.Solve(ctx, &r.Instance, search)
	if err != nil {
		return Found{}, err
	}
	found := Found{Value: best.Distortion, Bound: max(r.Floor, best.LowerBound), Effort: effortOf(len(p.Links), best.LPs, opt)}
	if best.Paths[0] != nil {
		found.Column = p.NewColumn(session, rung, best.Paths)
	} else {
		found.None = best.Status == bnb.Optimal || best.Status == bnb.Infeasible
	}
	if opt.Certify {
		found.Proof = new(proof.Proof(session, rung))
	}
	return found, nil
}

func effortOf(links, lps int, opt Options) int {
	if opt.Quick {
		return 60 + links/12
	}
	return 80 + links/10 + 500*lps
}

// waysOut returns the closed links with one more, for each of a column's streams on a
// resource that it overruns. The stream that takes most comes last.
func waysOut(p *problem.Problem, c *problem.Column, resource int, closed [2][]int) (ways [][2][]int) {
	type stream struct {
		description, link int
		use               float64
	}
	var streams []stream
	for h, rate := range c.Rate {
		for _, e := range c.Paths[h] {
			if e == resource || slices.Contains(p.BudgetsOf[e], int32(resource)) {
				streams = append(streams, stream{h, e, p.Use(resource, e, rate)})
			}
		}
	}
	slices.SortStableFunc(streams, func(a, b stream) int { return cmp.Compare(a.use, b.use) })
	for _, s := range streams {
		way := closed
		way[s.description] = append(slices.Clip(closed[s.description]), s.link)
		ways = append(ways, way)
	}
	return ways
}
