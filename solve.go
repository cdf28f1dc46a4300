package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// The values of a result's Status.
const (
	// Optimal means that the gap is at most Epsilon.
	Optimal = result.Optimal
	// Limit means that a limit or the context ended the search. The bound holds.
	Limit = result.Limit
	// Infeasible means that nothing fits, and Reason says why.
	Infeasible = result.Infeasible
	// Heuristic is the status of a baseline, of routes that were given, and of a
	// gap left open for want of an LP solver.
	Heuristic = result.Heuristic
)

// Solve finds the best two routes for one session on an empty network, or those of
// a baseline. If a solver or a write fails midway, it returns the result so far
// beside the error.
func Solve(ctx context.Context, in *model.Instance, opt Options) (r *Result, err error) {
	if err := cmp.Or(in.Validate(), rlt.CheckEpsilon(cmp.Or(opt.Epsilon, rlt.DefaultEpsilon))); err != nil {
		return nil, badInput(err)
	}
	if !slices.Contains([]string{"", Optimum, TwoShortest, Disjoint}, opt.Method) {
		return nil, badInput(fmt.Errorf("the method is %q, but must be %s, %s or %s", opt.Method, Optimum, TwoShortest, Disjoint))
	}
	if opt.RunDir != "" && cmp.Or(opt.Method, Optimum) != Optimum {
		return nil, badInput(fmt.Errorf("a run directory records a proof, and the method %s has none", opt.Method))
	}
	if opt.Pricing != nil {
		return nil, badInput(errors.New("a result has no place for tolls; call bnb.Solve for a search with Pricing"))
	}
	if opt.Method == TwoShortest {
		opt.SolverName = "none"
	}
	err = withSolver(opt, func(opt Options) (err error) {
		r, err = route.Solve(ctx, in, opt)
		return err
	})
	if errors.Is(err, rundir.ErrOccupied) {
		err = badInput(err)
	}
	return r, err
}
