package plan

import (
	"context"
	"slices"
	"time"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/search/baseline"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// grace is how long a search that has been stopped may go on serving and explaining its
// dropped sessions.
const grace = 500 * time.Millisecond

// withGrace returns a context that ends a little after ctx does.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() { stop(); cancel() }
}

var reasonOfFit = map[primal.Fit]string{
	primal.Untried:  "the search was stopped before it could try this session in what is left",
	primal.NotFound: "no routes were found that fit what is left, though not all were tried",
	primal.NoRoom:   "no room is left for it",
}

// serveDropped routes the incumbent's dropped sessions wherever they fit, since a gap of ε can
// hide any of little weight. It returns the reason for each one that stays dropped.
func (s *search) serveDropped(ctx context.Context) (reasons map[int]string, err error) {
	if !slices.ContainsFunc(s.incumbent, (*problem.Column).IsDropped) {
		return nil, nil
	}
	stopped := ctx.Err() != nil
	ctx, cancel := withGrace(ctx)
	defer cancel()
	d, fits := primal.NewDraft(s.p, s.incumbent, s.worker.Solver), make([]primal.Fit, len(s.incumbent))
	if stopped && s.needsQuickStart() {
		fits = d.Serve(ctx, s.landmarks())
	}
	err = d.Fill(ctx, fits)
	s.gather(&d.Work)
	if !slices.Equal(d.Columns, s.incumbent) {
		// Rounding could make routes that deliver nothing count as worse than dropping.
		if distortion := s.distortionOf(d.Columns); distortion <= s.upper*(1+1e-14) {
			s.incumbent, s.upper = d.Columns, distortion
		} else {
			clear(fits)
		}
	}

	reasons = map[int]string{}
	var explainer explainer
	for i, c := range s.incumbent {
		if !c.IsDropped() {
			continue
		}
		reasons[i] = reasonOfFit[fits[i]]
		if why := explainer.whyUnroutable(ctx, s, i); why != "" {
			reasons[i] = why
		}
	}
	return reasons, err
}

// explainer says why sessions have no routes. The zero value is ready to use.
type explainer struct{ network *baseline.Network }

// whyUnroutable explains why a session has no routes even on the empty network, or
// returns "" if it may have some.
func (x *explainer) whyUnroutable(ctx context.Context, s *search, session int) string {
	if len(s.pool.Of(session)) > 0 || ctx.Err() != nil {
		return ""
	}
	own := &s.p.Sessions[session]
	opt := bnb.Options{Prepared: s.p.Prepared, Solver: s.opt.Solver, Epsilon: 0.5, NodeLimit: s.p.Tuning.Columns.FewLPs}
	for _, k := range own.ByRate {
		found, err := bnb.Solve(ctx, &own.Rungs[k].Instance, opt)
		if err != nil || found.Status != bnb.Infeasible {
			return ""
		}
	}
	if x.network == nil {
		x.network = baseline.Prepare(s.p.Plan.Network)
	}
	return x.network.WhyInfeasible(own.Rungs[own.ByRate[0]].Session)
}
