package plan

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// firstPlans routes the sessions in turn under each cap on their rungs, which gives the
// baseline. Where that takes long, a quick start comes first.
func (s *search) firstPlans(ctx context.Context) error {
	// No cap and the lowest go first, since the better of them cuts the others short.
	uncapped := primal.Caps(s.p)
	passes := []pass{{cap: uncapped}}
	if s.needsQuickStart() {
		if err := s.quickStart(ctx); err != nil {
			return err
		}
		passes = append(passes, pass{polish: true})
	}
	for few := 1; few < uncapped; few++ {
		passes = append(passes, pass{cap: few})
	}
	baseline := math.Inf(1)
	for batch := range slices.Chunk(passes, 2) {
		err := s.runPasses(ctx, batch, baseline)
		for _, p := range batch {
			baseline = min(baseline, p.distortion)
		}
		s.inTurn = passes[0].distortion
		if err != nil {
			return err
		}
	}
	if len(s.p.Sessions) > 1 && slices.ContainsFunc(passes, func(p pass) bool { return p.distortion == baseline && p.drops }) {
		if err := s.tryShortRoutes(ctx, uncapped, baseline); err != nil {
			return err
		}
	}
	s.baseline = baseline
	if s.upper == min(baseline, s.shortRoutes) && s.upper < s.inTurn { // A cap has left room that some can use.
		return s.runPasses(ctx, []pass{{polish: true}}, baseline)
	}
	return nil
}

// pass routes the sessions in turn: anew under a cap, or to polish the incumbent.
type pass struct {
	polish bool
	cap    int
	// distortion is that of a pass under a cap. It is +Inf if the pass was stopped, left out a
	// required session, or could not get below the ceiling.
	distortion float64
	drops      bool
}

// tryShortRoutes gives the baseline a second chance. The best routes can be long, and use up
// the airtime that later sessions need.
func (s *search) tryShortRoutes(ctx context.Context, uncapped int, baseline float64) error {
	for _, thrifty := range []bool{false, true} {
		for few := 1; few <= uncapped; few++ {
			d := primal.NewDraft(s.p, nil, nil)
			if err := d.InTurnOnShortRoutes(ctx, s.landmarks(), few, thrifty); err != nil {
				return err
			}
			if distortion := s.distortionOf(d.Columns); distortion < min(baseline, s.shortRoutes) {
				s.shortRoutes = distortion
				s.adopt(d.Columns, distortion)
			}
		}
	}
	return nil
}

// runPasses runs some passes side by side, and offers their plans.
func (s *search) runPasses(ctx context.Context, passes []pass, ceiling float64) error {
	drafts, finished, errs := make([]*primal.Draft, len(passes)), make([]bool, len(passes)), make([]error, len(passes))
	s.worker.Each(len(passes), func(w *parallel.Worker, i int) {
		if passes[i].polish {
			drafts[i] = primal.NewDraft(s.p, s.incumbent, w.Solver)
			errs[i] = drafts[i].Polish(ctx)
		} else {
			drafts[i] = primal.NewDraft(s.p, nil, w.Solver)
			finished[i], errs[i] = drafts[i].InTurn(ctx, passes[i].cap, ceiling*s.p.Weight)
		}
	})
	for i, d := range drafts {
		s.gather(&d.Work)
		passes[i].distortion = math.Inf(1)
		if finished[i] {
			passes[i].distortion = s.distortionOf(d.Columns)
			passes[i].drops = slices.ContainsFunc(d.Columns, (*problem.Column).IsDropped)
			s.adopt(d.Columns, passes[i].distortion)
		} else {
			s.offer(d.Columns)
		}
	}
	return cmp.Or(errs...)
}

// needsQuickStart reports whether the first good plan would take a noticeable time.
func (s *search) needsQuickStart() bool {
	slow := len(s.p.Sessions) > 1 && len(s.p.Sessions)*len(s.p.Links) >= s.p.Tuning.Schedule.QuickStartWork
	return (slow || s.p.Large()) && len(s.p.Rates) > 0
}

// quickStart serves the sessions on their lowest rungs, and negotiates room for those left out.
func (s *search) quickStart(ctx context.Context) (err error) {
	d := primal.NewDraft(s.p, nil, nil)
	d.Serve(ctx, s.landmarks())
	s.offer(d.Columns)
	if dropped := d.Dropped(s.landmarks()); len(dropped) > 0 && ctx.Err() == nil {
		err = d.Negotiate(ctx, s.landmarks(), dropped, rand.New(rand.NewPCG(0, 0)))
		s.offer(d.Columns)
	}
	s.gather(&d.Work)
	return cmp.Or(err, ctx.Err())
}
