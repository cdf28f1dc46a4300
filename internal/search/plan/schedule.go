package plan

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// activity is one way to narrow the gap: a heuristic, or the tree.
type activity struct {
	// heuristic is nil for the tree.
	heuristic primal.Heuristic
	// used is the effort that it has had, each part divided by its share at the time. The
	// activity that has used least goes next.
	used float64
	// gain and effort are those of its recent turns, and idle counts the turns since
	// the last that gained.
	gain, effort, idle float64
}

func (a *activity) rate() float64 { return a.gain / max(a.effort, 1) }

// schedule runs the tree and the heuristics in turn until the gap is closed. A heuristic's
// share of the effort follows how fast it has lately narrowed the gap, but none is ever given up.
func (s *search) schedule(ctx context.Context) error {
	var activities []*activity
	for _, h := range tuning.Enabled(s.p.Tuning, primal.Heuristics) {
		activities = append(activities, &activity{heuristic: h, used: h.Delay(s.state()) * float64(s.effort)})
	}
	// The cheap heuristics go before the tree, since they often end the search.
	tree := &activity{used: float64(s.effort) / 2}
	activities = append(activities, tree)
	for !s.closed() && (s.root != nil || s.hasOpenNodes()) && (s.mostEffort == 0 || s.effort <= s.mostEffort) {
		next := slices.MinFunc(activities, func(a, b *activity) int { return cmp.Compare(a.used, b.used) })
		gap, effort := s.gap(), s.effort
		ran, err := s.turn(ctx, next.heuristic)
		if err != nil {
			return err
		}
		if !ran {
			next.used = tree.used + 1
			continue
		}
		s.report()
		s.account(next, activities, gap-s.gap(), float64(s.effort-effort+len(s.p.Sessions)))
	}
	return nil
}

func (s *search) turn(ctx context.Context, h primal.Heuristic) (ran bool, err error) {
	switch {
	case h != nil:
		return s.attempt(ctx, h)
	case s.root != nil:
		return true, s.advanceRoot(ctx)
	}
	return true, s.branch(ctx)
}

// account charges an activity for its turn.
func (s *search) account(a *activity, all []*activity, gain, effort float64) {
	a.idle++
	if gain > 0 {
		a.idle = 0
	}
	a.gain, a.effort = a.gain/2+gain, a.effort/2+effort
	fastest := math.SmallestNonzeroFloat64
	for _, other := range all {
		fastest = max(fastest, other.rate())
		if other != a {
			other.gain *= s.p.Tuning.Schedule.Memory
		}
	}
	share := s.treeShare()
	if a.heuristic != nil {
		share = max(a.rate()/fastest, 1/(s.p.Tuning.Schedule.Patience+s.p.Tuning.Schedule.Fatigue*a.idle))
	}
	a.used += effort / share
}

// treeShare is 1, but less for an unfinished root whose LP leaves more of the gap to the
// plan than to the bound.
func (s *search) treeShare() float64 {
	if s.root == nil {
		return 1
	}
	objective := s.root.Master.Objective / s.p.Weight
	if toBound, toPlan := max(0, objective-s.root.bound.Value), s.upper-objective; toBound < toPlan {
		return max(0.25, toBound/toPlan)
	}
	return 1
}

// gap is how far the bound is from enough. A small plan that is far off counts as one a
// little off, so that no activity is rewarded for long for having come first.
func (s *search) gap() float64 {
	enough := s.enough()
	if !s.p.Large() {
		enough = min(enough, 1.05*s.lower()+1e-300)
	}
	return max(0, enough-s.lower())
}

func (s *search) state() *primal.State {
	n := s.best()
	return &primal.State{
		Problem: s.p, Pool: s.pool, Cuts: s.cuts, Landmarks: s.landmarks, Incumbent: s.incumbent, Lower: s.lower(), Upper: s.upper,
		Master: n.Master, Estimated: n.Estimated,
	}
}

// attempt gives a heuristic a turn, and reports whether it had anything to do. Where its
// tasks change different sessions of the incumbent, their changes are tried together.
func (s *search) attempt(ctx context.Context, h primal.Heuristic) (ran bool, err error) {
	task, times := h.Prepare(s.state())
	plans, work, errs := make([]problem.Solution, times), make([]problem.Work, times), make([]error, times)
	s.worker.Each(times, func(w *parallel.Worker, i int) {
		if ctx.Err() == nil {
			plans[i], errs[i] = task(ctx, w, rand.New(rand.NewPCG(uint64(s.attempts+i), 0)), &work[i])
		}
	})
	s.attempts += times
	base, before := s.incumbent, s.upper
	for i, plan := range plans {
		s.gather(&work[i])
		if !errors.Is(errs[i], master.ErrImprecise) {
			err = cmp.Or(err, errs[i])
		}
		if base != nil && s.upper < before && ctx.Err() == nil {
			s.offer(merged(s.incumbent, base, plan))
		}
		s.offer(plan)
	}
	return times > 0, cmp.Or(err, ctx.Err())
}

// merged returns a plan with the changes that another has made to base.
func merged(plan, base, other problem.Solution) problem.Solution {
	plan = slices.Clone(plan)
	for i, c := range other {
		if c != base[i] {
			plan[i] = c
		}
	}
	return plan
}
