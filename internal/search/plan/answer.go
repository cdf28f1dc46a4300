package plan

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
)

// answer turns the end of a search into a result, and drops the errors that its
// status tells.
func (s *search) answer(ctx context.Context, stopped error) (*result.Plan, error) {
	reasons, servingErr := s.serveDropped(ctx)
	status, reason, stopped := s.verdict(ctx, stopped)
	r := result.EmptyPlan(status, "")
	if s.incumbent != nil {
		var err error
		if r, err = result.OfPlan(s.p.Plan, status, s.incumbent.Choices()); err != nil {
			return nil, err
		}
		r.InTurn, r.Baseline, r.ShortRoutes = result.Finite(s.inTurn), result.Finite(s.baseline), result.Finite(s.shortRoutes)
		r.Bottlenecks = s.bottlenecks()
		result.NameBottlenecks(s.p.Plan, r.Bottlenecks)
		for i, why := range reasons {
			r.Sessions[i].Reason = why
		}
	}
	r.Reason = reason
	if status == result.Infeasible {
		r.Clash, r.Reason = s.clash(ctx)
	} else {
		r.SetBound(min(s.lower(), 1))
	}
	r.LPs, r.Subproblems, r.Solver, r.Epsilon = s.lps, s.subproblems, route.NameOf(s.opt.Solver), s.opt.Epsilon
	r.Seconds = s.seconds()
	return r, cmp.Or(stopped, servingErr)
}

func (s *search) verdict(ctx context.Context, stopped error) (status, reason string, err error) {
	status, reason = result.Limit, route.Reason(bnb.Stalled)
	if s.unwritten != nil {
		return status, route.Incomplete(s.unwritten), s.unwritten
	}
	switch {
	case errors.Is(stopped, errNodeLimit):
		reason, stopped = route.Reason(bnb.NodeLimit), nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded) && errors.Is(stopped, ctx.Err()):
		reason, stopped = route.Reason(bnb.TimeLimit), nil
	case ctx.Err() != nil && errors.Is(stopped, ctx.Err()):
		reason, stopped = route.Reason(bnb.Interrupted), nil
	case s.opt.Solver == nil && s.incumbent == nil:
		reason = "no LP solver is in use, and in turn the required sessions do not fit; `mdroute setup` installs one"
	case s.opt.Solver == nil:
		status, reason = result.Heuristic, "no LP solver is in use, so the sessions are routed in turn; `mdroute setup` installs one"
	}
	switch {
	case s.closed() && s.incumbent == nil:
		return result.Infeasible, "", stopped
	case s.closed():
		return result.Optimal, "", stopped
	}
	return status, reason, stopped
}

// bottlenecks ranks the resources by the multipliers of the root's bound.
func (s *search) bottlenecks() []result.Bottleneck {
	list := []result.Bottleneck{}
	if s.worths == nil {
		return list
	}
	outcome, err := s.p.Plan.Evaluate(s.incumbent.Choices())
	if err != nil {
		return list
	}
	used := slices.Concat(outcome.Loads, outcome.Used)
	for _, w := range s.worths {
		b := result.Bottleneck{Used: used[w.Resource], Limit: s.p.Limit[w.Resource], Price: w.Price / s.p.Weight}
		if b.Price > 1e-9*s.upper/max(b.Limit, 1) && !math.IsInf(b.Price, 1) {
			b.Link, b.Budget = s.p.Places(w.Resource)
			list = append(list, b)
		}
	}
	slices.SortStableFunc(list, func(a, b result.Bottleneck) int { return cmp.Compare(b.Price*b.Limit, a.Price*a.Limit) })
	return list
}
