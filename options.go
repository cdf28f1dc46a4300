package mdroute

import (
	"cmp"
	"errors"

	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/orchestrate"
)

// The values of Options.Method.
const (
	// Optimum is the least distortion, with a proof.
	Optimum = route.RLT
	// TwoShortest is the baseline 2-SP: two paths of fewest hops.
	TwoShortest = route.TwoShortest
	// Disjoint is the baseline of the most reliable link-disjoint pair.
	Disjoint = route.Disjoint
)

// withSolver calls run with the solver of the options, which it opens and closes
// if they only name it.
func withSolver(opt Options, run func(Options) error) error {
	if opt.Solver != nil {
		return run(opt)
	}
	solver, err := opt.OpenSolver()
	if solver == nil && (err == nil || errors.Is(err, orchestrate.ErrNotFound) && cmp.Or(opt.SolverName, "auto") == "auto") {
		return run(opt)
	} else if err != nil {
		return err
	}
	opt.Solver = solver
	return errors.Join(run(opt), solver.Close())
}
