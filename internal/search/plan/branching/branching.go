// Package branching chooses how to split a subproblem whose LP solution is no plan. A
// branching rule is a file with a Rule, and a line in Rules.
package branching

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// Rule proposes splits of one kind.
type Rule interface {
	Name() string
	// Candidates returns splits that cut off the solution of a master of the whole plan.
	Candidates(m *master.Master) []*Split
}

// Rules are all that there are. Those on rungs and paths can cut off any fractional solution.
var Rules = []Rule{rungs{}, paths{}, counts{}, slots{}}

// Split is two decisions, no plan breaking both, that each cut off the LP's solution.
type Split struct {
	Decisions [2]master.Decision
	// Distances say by how much each cuts it off.
	Distances [2]float64
	// Key is the same for splits in different subproblems that share a pseudocost.
	Key Key
	// Promise guesses, from the solution alone, how much the split will raise the bound.
	Promise float64
}

// Key names what is branched on. The meaning of the numbers is the rule's own.
type Key struct {
	Rule    Rule
	Numbers [3]int
}

// Choose returns where to branch on a solved master, or nil if its solution is a plan. It
// goes by pseudocosts where there are some, and tries the most promising of the other splits
// by strong branching on the columns at hand. enough is the bound that fathoms.
func Choose(ctx context.Context, w *parallel.Worker, m *master.Master, pool *problem.Pool, known Pseudocosts, enough float64) (*Split, []Observation, error) {
	parameters := &m.Problem.Tuning.Branching
	ceiling := enough * m.Problem.Weight
	var best *Split
	most := -1.0
	// A split's score is the product of its children's gains.
	score := func(s *Split, unitGains [2]float64) {
		product := 1.0
		for side, gain := range unitGains {
			product *= max(min(gain*s.Distances[side], ceiling-m.Objective), 1e-7*m.Objective)
		}
		if product > most {
			best, most = s, product
		}
	}
	var untried []*Split
	for _, rule := range tuning.Enabled(m.Problem.Tuning, Rules) {
		for _, s := range rule.Candidates(m) {
			s.Key.Rule = rule
			if unitGains, ok := known[s.Key]; ok {
				score(s, unitGains)
			} else {
				untried = append(untried, s)
			}
		}
	}
	slices.SortStableFunc(untried, func(a, b *Split) int { return cmp.Compare(b.Promise, a.Promise) })
	trials := parameters.Trials
	if len(known) == 0 {
		trials = parameters.RootTrials
	}
	untried = untried[:min(len(untried), trials)]

	var observed []Observation
	for i, objectives := range strongBranch(ctx, w, m, pool, untried) {
		o := untried[i].Observe(m.Objective, objectives, ceiling)
		observed = append(observed, o)
		score(untried[i], o.unitGains)
	}
	return best, observed, ctx.Err()
}

// strongBranch returns the objectives of each split's children, from one LP each. A child
// whose LP fails counts as no gain.
func strongBranch(ctx context.Context, w *parallel.Worker, m *master.Master, pool *problem.Pool, splits []*Split) [][2]float64 {
	objectives, work := make([][2]float64, len(splits)), make([]problem.Work, 2*len(splits))
	w.Each(len(work), func(w *parallel.Worker, i int) {
		child := m.Child(splits[i/2].Decisions[i%2], pool)
		if child.Solve(ctx, w.Solver) == nil {
			objectives[i/2][i%2] = child.Objective
		}
		work[i] = child.Work
	})
	for i := range work {
		m.Work.Take(&work[i])
	}
	return objectives
}
