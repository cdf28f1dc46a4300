// Package primal finds plans: the first ones by routing the sessions one at a time, and
// better ones by heuristics that a master LP guides. A heuristic is a file with a Heuristic,
// and a line in Heuristics.
package primal

import (
	"context"
	"math/rand/v2"

	"github.com/mdroute/mdroute/internal/search/plan/astar"
	"github.com/mdroute/mdroute/internal/search/plan/cuts"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Heuristic is a way to look for a better plan.
type Heuristic interface {
	Name() string
	// Delay is the effort that the others get before its first turn, as a multiple of
	// what the search has spent when the root has its first bound.
	Delay(s *State) float64
	// Prepare returns the search of one turn, and how many times to run it side by side.
	// That is 0 if the heuristic has nothing to work on yet.
	Prepare(s *State) (task Task, times int)
}

// Heuristics are all that there are. Of those with the same Delay, the first goes first.
var Heuristics = []Heuristic{diving{}, NeighbourhoodSearch{}, neighbourhoodDive{}}

// Task searches once, and adds to work what that took. It returns nil if it finds nothing.
type Task func(ctx context.Context, w *parallel.Worker, rng *rand.Rand, work *problem.Work) (problem.Solution, error)

// State is what the search knows. A heuristic only reads it.
type State struct {
	Problem   *problem.Problem
	Pool      *problem.Pool
	Cuts      cuts.Sets
	Landmarks func() *astar.Network
	// Incumbent is the best plan, or nil. Upper is its distortion, or +Inf, and Lower the bound.
	Incumbent    problem.Solution
	Lower, Upper float64
	// Master is the solved LP of the open subproblem of least bound, and Estimated says that
	// no solver has seen it.
	Master    *master.Master
	Estimated bool
}
