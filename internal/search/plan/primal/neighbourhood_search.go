package primal

import (
	"context"
	"math/rand/v2"

	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// NeighbourhoodSearch runs the local search on some competing sessions of the incumbent.
type NeighbourhoodSearch struct{}

// Name is that of Heuristic.
func (NeighbourhoodSearch) Name() string { return "neighbourhood search" }

// Delay is that of Heuristic.
func (NeighbourhoodSearch) Delay(*State) float64 { return 0 }

// Prepare is that of Heuristic.
func (NeighbourhoodSearch) Prepare(s *State) (Task, int) {
	if s.Incumbent == nil {
		return nil, 0
	}
	n, size := newNeighbourhoods(s), s.Problem.Tuning.LocalSearch.Sessions
	return func(ctx context.Context, _ *parallel.Worker, rng *rand.Rand, work *problem.Work) (problem.Solution, error) {
		freed, room := n.draw(size/2+rng.IntN(size), rng)
		return n.with(n.localSearch(ctx, freed, room, rng, work)), nil
	}, 2 + 2*(len(s.Incumbent)/100)
}
