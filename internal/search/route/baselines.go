package route

import (
	"context"
	"math"
	"time"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

func (t task) twoShortest(ctx context.Context, opt Options) (*result.Result, error) {
	start := time.Now()
	if err := t.validate(); err != nil {
		return nil, err
	}
	paths, ok := t.shared.hops().TwoShortest(t.Session)
	if !ok {
		return t.noBaseline(ctx, opt, "the shortest paths leave no room for both descriptions")
	}
	r, err := result.Of(t.Instance, result.Heuristic, paths)
	if err != nil {
		return nil, err
	}
	r.Reason, r.Seconds = t.byStreams("the shortest path by hop count", "the two shortest paths by hop count"), time.Since(start).Seconds()
	return t.asBaseline(r, opt), nil
}

// searchDisjoint finds the most reliable link-disjoint pair as the optimum of a
// changed instance. With equal rates that takes one least-cost flow; with unequal
// rates the descriptions have different links, and it can take a tree.
func (t task) searchDisjoint(ctx context.Context, opt Options) (*bnb.Result, error) {
	opt.Formulation, opt.NoPresolve, opt.Progress, opt.Epsilon = rlt.Tight, false, nil, 1e-9
	return t.disjoint().search(ctx, opt, nil)
}

func (t task) mostReliableDisjoint(ctx context.Context, opt Options) (*result.Result, error) {
	if err := t.validate(); err != nil {
		return nil, err
	}
	found, searchErr := t.searchDisjoint(ctx, opt)
	if found == nil {
		return nil, searchErr
	}
	if found.Status == bnb.Infeasible {
		return t.noBaseline(ctx, opt, "no two link-disjoint paths fit")
	}
	r, err := describe(t.Instance, found)
	if err != nil {
		return nil, err
	}
	if finished := found.Status == bnb.Optimal || found.Status == bnb.Stalled; finished && r.Distortion != nil {
		r.Status, r.Reason = result.Heuristic, t.byStreams("the most reliable path", "the most reliable link-disjoint pair")
	}
	return t.asBaseline(r, opt), searchErr
}

// tryBaselines takes a baseline's pair if it lies within the gap that the search
// left. The disjoint pair costs a search of its own, so it is tried only for a gap
// wider than the default.
func (t task) tryBaselines(ctx context.Context, opt Options, found *bnb.Result) {
	start := time.Now()
	try := func(paths [2]model.Path) {
		if outcome, err := t.Evaluate(paths); err == nil && outcome.Distortion < found.Distortion*(1-1e-14) {
			found.Paths, found.Distortion = paths, outcome.Distortion
		}
	}
	gap := 1 - found.LowerBound/found.Distortion
	if gap > 1e-9 {
		paths, _ := t.shared.hops().TwoShortest(t.Session)
		try(paths)
	}
	if gap > rlt.DefaultEpsilon {
		if other, _ := t.searchDisjoint(ctx, opt); other != nil {
			try(other.Paths)
		}
	}
	found.Elapsed += time.Since(start)
}

func (t task) byStreams(one, two string) string {
	if t.Session.Streams() == 1 {
		return one
	}
	return two
}

// asBaseline labels a baseline's result. A baseline proves nothing, so its bound
// is the distortion on loss-free links.
func (t task) asBaseline(r *result.Result, opt Options) *result.Result {
	r.Method = opt.Method
	r.SetBound(t.Session.Distortions().D0)
	return r
}

// noBaseline reports that a baseline has no pair, and whether any method would.
func (t task) noBaseline(ctx context.Context, opt Options, reason string) (*result.Result, error) {
	found, err := t.search(ctx, Options{Search: Search{Epsilon: 0.5}}, nil)
	switch {
	case err != nil:
		return nil, err
	case found.Status == bnb.Infeasible:
		reason = t.shared.hops().WhyInfeasible(t.Session)
	case !math.IsInf(found.Distortion, 1):
		reason += ", though --method rlt finds a pair"
	}
	r := result.Empty(result.Infeasible, reason)
	r.Method, r.Seconds = opt.Method, found.Elapsed.Seconds()
	return r, nil
}
