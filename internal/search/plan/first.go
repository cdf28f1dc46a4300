package plan

import (
	"cmp"
	"context"
	"math"

	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
)

// firstPlans routes the sessions in turn under each cap on their rungs, which also gives the
// baseline, and polishes the best plan. Where that takes long, A* serves every session first.
func (s *search) firstPlans(ctx context.Context) error {
	if s.needsQuickStart() {
		d := primal.NewDraft(s.p, nil, nil)
		d.Serve(ctx, s.landmarks())
		s.gather(&d.Work)
		s.offer(d.Columns)
	}
	// No cap and the lowest go first, since the better of them cuts the others short.
	caps := []int{primal.Caps(s.p)}
	for few := 1; few < caps[0]; few++ {
		caps = append(caps, few)
	}
	baseline := math.Inf(1)
	for from := 0; from < len(caps); from += 2 {
		distortions, err := s.inTurnUnder(ctx, caps[from:min(from+2, len(caps))], baseline)
		if from == 0 {
			s.inTurn = distortions[0]
		}
		if err != nil {
			return err
		}
		for _, distortion := range distortions {
			baseline = min(baseline, distortion)
		}
	}
	s.baseline = baseline
	if len(s.p.Sessions) == 1 || s.incumbent == nil || s.upper == s.inTurn {
		return nil
	}
	d := primal.NewDraft(s.p, s.incumbent, nil)
	err := d.Polish(ctx)
	s.gather(&d.Work)
	s.offer(d.Columns)
	return err
}

// needsQuickStart reports whether routing each session exactly would take a noticeable time.
func (s *search) needsQuickStart() bool {
	return len(s.p.Sessions) > 1 && len(s.p.Sessions)*len(s.p.Links) >= s.p.Tuning.Schedule.QuickStartWork
}

// inTurnUnder routes the sessions in turn under some caps, side by side. A distortion is +Inf
// if that was stopped, left out a required session, or could not get below the ceiling.
func (s *search) inTurnUnder(ctx context.Context, caps []int, ceiling float64) (distortions []float64, err error) {
	drafts, finished, errs := make([]*primal.Draft, len(caps)), make([]bool, len(caps)), make([]error, len(caps))
	s.worker.Each(len(caps), func(w *parallel.Worker, i int) {
		drafts[i] = primal.NewDraft(s.p, nil, w.Solver)
		finished[i], errs[i] = drafts[i].InTurn(ctx, caps[i], ceiling*s.p.Weight)
	})
	for i, d := range drafts {
		s.gather(&d.Work)
		distortion := math.Inf(1)
		if finished[i] {
			distortion = s.distortionOf(d.Columns)
			s.adopt(d.Columns, distortion)
		} else {
			s.offer(d.Columns)
		}
		distortions = append(distortions, distortion)
	}
	return distortions, cmp.Or(errs...)
}
