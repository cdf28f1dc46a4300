package primal

import (
	"context"
	"math/rand/v2"

	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// neighbourhoodDive plans a few competing sessions of the incumbent anew, with new columns.
type neighbourhoodDive struct{}

func (neighbourhoodDive) Name() string { return "neighbourhood dive" }

func (neighbourhoodDive) Delay(*State) float64 { return 0 }

func (neighbourhoodDive) Prepare(s *State) (Task, int) {
	if s.Incumbent == nil {
		return nil, 0
	}
	n, tuning := newNeighbourhoods(s), &s.Problem.Tuning.Diving
	return func(ctx context.Context, w *parallel.Worker, rng *rand.Rand, work *problem.Work) (problem.Solution, error) {
		freed, room := n.draw(tuning.MinSessions+rng.IntN(1+tuning.MaxSessions-tuning.MinSessions), rng)
		var sessions []int
		for _, c := range freed {
			sessions = append(sessions, c.Session)
		}
		cost := s.Incumbent.Cost()
		m := master.New(s.Problem, sessions, cost-freed.Cost(), s.Pool)
		defer work.Take(&m.Work)
		for i, c := range freed {
			m.Members[i].Admit(c)
		}
		better, err := dive(ctx, &colgen.Generator{Master: m, Worker: w, Cuts: s.Cuts, Room: room}, cost*(1-1e-7), rng)
		return n.with(better), err
	}, 4 + 2*(len(s.Incumbent)/50)
}
