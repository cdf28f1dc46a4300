package plan

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model"
)

// blame adds each resource's share in the bound of a subproblem without a plan.
func (t *tree) blame(m *master.Master) {
	worths, total := m.Tolls(1).Worths(), 0.0
	for _, w := range worths {
		total += w.Value
	}
	for _, w := range worths {
		t.blamed[w.Resource] += w.Value / total
	}
}

// clash explains an infeasible plan. It leaves out required sessions for as long as
// the rest are still proved not to fit, in ever smaller groups.
func (s *search) clash(ctx context.Context) (*result.Clash, string) {
	clash := &result.Clash{Links: []int{}, Budgets: []int{}}
	sessions := slices.DeleteFunc(s.p.Order(), func(i int) bool { return !s.p.Sessions[i].Required })
	var explainer explainer
	for _, i := range sessions {
		if why := explainer.whyUnroutable(ctx, s, i); why != "" {
			clash.Sessions = []int{i}
			return clash, fmt.Sprintf("the required session %s has no routes: %s", result.SessionLabel(s.p.Plan, i), why)
		}
	}
	blamed, allowed := s.blamed, s.p.Tuning.Schedule.ClashEffort+3*s.effort
	for group := (len(sessions) + 1) / 2; group > 0; group /= 2 {
		for from := 0; from < len(sessions) && len(sessions) > group && allowed > 0 && ctx.Err() == nil; {
			rest := slices.Concat(sessions[:from], sessions[min(from+group, len(sessions)):])
			trial := s.among(ctx, rest, allowed/4)
			allowed -= trial.effort
			if trial.incumbent == nil && trial.closed() {
				sessions, blamed = rest, trial.blamed
			} else {
				from += group
			}
		}
	}

	clash.Sessions = sessions
	var names, places []string
	for _, i := range sessions {
		names = append(names, result.SessionLabel(s.p.Plan, i))
	}
	for _, resource := range slices.Sorted(maps.Keys(blamed)) {
		if blamed[resource] < 1e-3 {
			continue
		}
		link, budget := s.p.Places(resource)
		places = append(places, result.ResourceLabel(s.p.Plan, link, budget))
		if link != nil {
			clash.Links = append(clash.Links, *link)
		} else {
			clash.Budgets = append(clash.Budgets, *budget)
		}
	}
	reason := "the required sessions " + listed(names) + " do not fit together"
	if len(names) == 1 {
		reason = "the required session " + names[0] + " does not fit"
	}
	if places != nil {
		reason += "; there is too little room on " + listed(places)
	}
	return clash, reason
}

// among looks for any plan of some of the sessions, with about that much effort at most.
func (s *search) among(ctx context.Context, sessions []int, effort int) *search {
	part := &model.Plan{Network: s.p.Plan.Network, Budgets: s.p.Plan.Budgets}
	for _, i := range sessions {
		part.Sessions = append(part.Sessions, s.p.Plan.Sessions[i])
	}
	opt := route.Options{Search: route.Search{Solver: s.opt.Solver, Epsilon: 1}}
	trial := newSearch(problem.New(part, s.p.Prepared, s.p.Tuning), opt, s.worker)
	trial.mostEffort = 1 + effort
	_ = trial.run(ctx) // However it ends, its bound holds.
	return trial
}

func listed(items []string) string {
	const most = 6
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return items[0]
}
