package mdroute

import (
	"context"
	"errors"

	"github.com/mdroute/mdroute/internal/proof/audit"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/orchestrate"
)

// AuditOptions control [Audit]. The zero value checks the whole proof, with no solver.
type AuditOptions struct {
	// Subproblem, if not nil, is the only one to check, with what it rests on. The
	// report then says nothing of the run's lower bound.
	Subproblem *int
	// With, if not nil, solves each LP file again once the audit has passed. Its
	// opinion goes into the report, and changes no verdict.
	With orchestrate.Solver
}

// Audit checks the proof in a run directory of [Solve] or [Plan]. It trusts neither
// the search nor a solver. The error is nil only if the audit passed. If it is an
// *[AuditFailure], the report beside it holds that failure too.
func Audit(ctx context.Context, dir string, opt AuditOptions) (*AuditReport, error) {
	var second *audit.Solver
	if opt.With != nil {
		second = &audit.Solver{Name: opt.With.Name(), Solve: func(ctx context.Context, p *lp.Problem) (string, float64, error) {
			solution, err := opt.With.Solve(ctx, p, nil)
			if err != nil {
				return "", 0, err
			}
			return string(solution.Status), solution.Objective, nil
		}}
	}
	report, err := audit.Directory(ctx, dir, audit.Options{Subproblem: opt.Subproblem, Second: second})
	if failure, ok := errors.AsType[*AuditFailure](err); ok {
		return &AuditReport{Failure: failure}, err
	} else if errors.Is(err, rundir.ErrNotRun) || errors.Is(err, audit.ErrNoSubproblem) {
		return nil, badInput(err)
	} else if err != nil {
		return nil, err
	}
	return report, nil
}
