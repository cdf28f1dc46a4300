// Package plan routes many sessions on one network and chooses their rates, by
// branch and price. docs/plan-method.md describes the method.
//
// A column is a session on one rung with a pair of paths. A master LP mixes columns under
// the rows of the links and budgets. Its multipliers become tolls, and pricing finds each
// session's best column at those tolls, with a bound. Those bounds give a Lagrangian bound
// for the whole plan, whatever the multipliers are, so no LP solver is trusted.
//
// This package has the tree, the schedule and the answer. The parts are below it, and each
// imports only those before it: tuning, parallel, multipliers, problem, astar, master, cuts,
// pricing, colgen, branching, primal.
package plan

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// DefaultEpsilon is the relative gap that an Epsilon of 0 stands for.
const DefaultEpsilon = 0.01

// Solve plans a valid plan. Of the options it reads Solver, Epsilon, the limits,
// RunDir, Format and Progress. Each further core gets a solver from open or, if
// that is nil, takes turns with Solver. If a solver or a write fails midway, Solve
// returns the result so far beside the error.
func Solve(ctx context.Context, plan *model.Plan, opt route.Options, open func() (orchestrate.Solver, error)) (*result.Plan, error) {
	return solveWith(ctx, plan, opt, open, tuning.Default())
}

func solveWith(ctx context.Context, plan *model.Plan, opt route.Options, open func() (orchestrate.Solver, error), parameters *tuning.Parameters) (*result.Plan, error) {
	opt.Epsilon = cmp.Or(opt.Epsilon, DefaultEpsilon)
	var dir *rundir.PlanWriter
	if opt.RunDir != "" {
		manifest := rundir.Manifest{Epsilon: opt.Epsilon, Solver: route.NameOf(opt.Solver)}
		var err error
		if dir, err = rundir.CreatePlan(opt.RunDir, cmp.Or(opt.Format, "mps"), manifest, plan); err != nil {
			return nil, err
		}
	}
	worker, stopWorkers := parallel.Start(opt.Solver, open)
	r, complete, err := searchPlan(ctx, plan, opt, parameters, worker, dir)
	switch {
	case dir == nil:
	case complete:
		err = errors.Join(err, dir.Finish(r))
	default:
		err = errors.Join(err, dir.Close())
	}
	return r, errors.Join(err, stopWorkers())
}

// searchPlan is all that the time limit covers, and a result's seconds count. complete says
// that there is a result, and that its whole proof was written.
func searchPlan(ctx context.Context, plan *model.Plan, opt route.Options, parameters *tuning.Parameters, w *parallel.Worker, dir *rundir.PlanWriter) (r *result.Plan, complete bool, err error) {
	start := time.Now()
	if opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}
	indexed := *plan
	indexed.Network = plan.Network.Indexed()
	prepared, err := rlt.Prepare(indexed.Network)
	if err != nil {
		return nil, false, err
	}
	s := newSearch(problem.New(&indexed, prepared, parameters), opt, w)
	s.dir, s.start = dir, start
	r, err = s.answer(ctx, s.run(ctx))
	return r, r != nil && s.unwritten == nil, err
}
