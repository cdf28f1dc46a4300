package branching

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// rated is a split with a guess of its worth.
type rated struct {
	*Split
	score float64
}

// Choose returns where to branch on a solved master, or nil if its solution is a plan. A few
// candidates get strong branching: the best by their pseudocosts, and the most promising of those
// that have none yet. enough is the bound that fathoms.
func Choose(ctx context.Context, g *colgen.Generator, pool *problem.Pool, known Pseudocosts, enough float64) (*Split, []Observation, error) {
	m := g.Master
	parameters, ceiling := &m.Problem.Tuning.Branching, enough*m.Problem.Weight
	// A split's score is the product of its children's gains, where none counts as quite 0.
	score := func(s *Split, unitGains [2]float64) float64 {
		product := 1.0
		for side, gain := range unitGains {
			product *= max(min(gain*s.Distances[side], ceiling-m.Objective), 1e-7*m.Objective)
		}
		return product
	}
	var tried, untried []rated
	for _, rule := range tuning.Enabled(m.Problem.Tuning, Rules) {
		for _, s := range rule.Candidates(m) {
			s.Key.Rule = rule
			if unitGains, ok := known[s.Key]; ok {
				tried = append(tried, rated{s, score(s, unitGains)})
			} else {
				untried = append(untried, rated{s, s.Promise})
			}
		}
	}
	trials := parameters.Trials
	if len(known) == 0 {
		trials = parameters.RootTrials
	}
	candidates := slices.Concat(best(untried, trials), best(tried, parameters.Retrials))
	if len(candidates) == 0 {
		return nil, nil, nil
	}
	var observed []Observation
	for i, objectives := range strongBranch(ctx, g, pool, candidates) {
		c := &candidates[i]
		o := c.Observe(m.Objective, objectives, ceiling)
		c.score = score(c.Split, o.unitGains)
		observed = append(observed, o)
	}
	return best(candidates, 1)[0].Split, observed, ctx.Err()
}

// best sorts some splits, and returns the few of highest score.
func best(splits []rated, few int) []rated {
	slices.SortStableFunc(splits, func(a, b rated) int { return cmp.Compare(b.score, a.score) })
	return splits[:min(len(splits), few)]
}

// strongBranch returns the objectives of each split's children, from a few LPs on the columns
// at hand. A child whose LP fails counts as no gain.
func strongBranch(ctx context.Context, g *colgen.Generator, pool *problem.Pool, splits []rated) [][2]float64 {
	m := g.Master
	objectives, work := make([][2]float64, len(splits)), make([]problem.Work, 2*len(splits))
	g.Worker.Each(len(work), func(w *parallel.Worker, i int) {
		if ctx.Err() != nil {
			return
		}
		child := colgen.Generator{Master: m.Child(splits[i/2].Decisions[i%2], pool), Worker: w, Passes: m.Problem.Tuning.Branching.Passes}
		if child.Reoptimise(ctx) == nil {
			objectives[i/2][i%2] = child.Master.Objective
		}
		work[i] = child.Master.Work
	})
	for i := range work {
		m.Work.Take(&work[i])
	}
	return objectives
}
