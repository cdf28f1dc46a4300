package primal

import (
	"context"
	"math/rand/v2"

	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Rounding gives each session the column that the LP takes most of, and mends the overloads
// by local search.
type Rounding struct{}

// Name is that of Heuristic.
func (Rounding) Name() string { return "rounding" }

// Delay is that of Heuristic.
func (Rounding) Delay(*State) float64 { return 0 }

// Prepare is that of Heuristic.
func (Rounding) Prepare(s *State) (Task, int) {
	g := newGuide(s)
	start := make(problem.Solution, len(g.wanted))
	for i, wanted := range g.wanted {
		start[i] = wanted[0]
	}
	return func(ctx context.Context, _ *parallel.Worker, rng *rand.Rand, work *problem.Work) (problem.Solution, error) {
		return g.localSearch(ctx, start, s.Problem.Vacant(), s.ceiling(), rng, work), nil
	}, 2
}
