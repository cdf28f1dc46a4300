package parallel

import (
	"context"
	"sync"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/orchestrate"
)

// shared is the caller's solver. It solves one LP at a time.
type shared struct {
	orchestrate.Solver
	mu sync.Mutex
}

func (s *shared) Solve(ctx context.Context, p *lp.Problem, warm orchestrate.Basis) (*orchestrate.Solution, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.Solver.Solve(ctx, p, warm)
}

// lazy is a solver that is opened for its first LP.
type lazy struct {
	name   string
	open   func() (orchestrate.Solver, error)
	solver orchestrate.Solver
}

func (l *lazy) Name() string { return l.name }

func (l *lazy) Solve(ctx context.Context, p *lp.Problem, warm orchestrate.Basis) (*orchestrate.Solution, error) {
	if l.solver == nil {
		solver, err := l.open()
		if err != nil {
			return nil, err
		}
		l.solver = solver
	}
	return l.solver.Solve(ctx, p, warm)
}

func (l *lazy) Close() error {
	if l.solver == nil {
		return nil
	}
	return l.solver.Close()
}
