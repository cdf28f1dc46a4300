package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// Plan chooses every session's rung and routes together, for the least weighted
// mean of their distortions, and bounds how far from optimal that can be.
//
// An Epsilon of 0 stands for 0.01 here. Proving much less can take very long, so
// set a TimeLimit. Plan works on all cores, and gives the same answer on any
// number of them unless time runs out. A Solver that is given solves one LP at a
// time, while SolverName opens one for each core. Method, Formulation, NoPresolve
// and Observe do not apply. If a solver or a write fails midway, Plan returns the
// result so far beside the error.
func Plan(ctx context.Context, p *model.Plan, opt Options) (r *PlanResult, err error) {
	if err := cmp.Or(p.Validate(), rlt.CheckEpsilon(cmp.Or(opt.Epsilon, plan.DefaultEpsilon))); err != nil {
		return nil, badInput(err)
	}
	if cmp.Or(opt.Method, Optimum) != Optimum {
		return nil, badInput(fmt.Errorf("the method %s routes one session, and no plan", opt.Method))
	}
	var open func() (orchestrate.Solver, error)
	if opt.Solver == nil {
		open = opt.OpenSolver
	}
	err = withSolver(opt, func(opt Options) (err error) {
		r, err = plan.Solve(ctx, p, opt, open)
		return err
	})
	if errors.Is(err, rundir.ErrOccupied) {
		err = badInput(err)
	}
	return r, err
}
