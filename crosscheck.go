package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/exchange/crosscheck"
	"github.com/mdroute/mdroute/internal/exchange/peer"
	"github.com/mdroute/mdroute/model"
)

// CrosscheckOptions control [Crosscheck]. The zero value holds the defaults.
type CrosscheckOptions struct {
	// Solvers are any of highs, cbc, glpk, scip, gurobi and cplex; by default all.
	Solvers []string
	// TimeLimit is for each solver, for writing each model, and for mdroute. It is a
	// minute by default.
	TimeLimit time.Duration
	// Epsilon, NoPresolve and Whole choose the models, as in [ExportOptions].
	// Epsilon is also mdroute's own gap.
	Epsilon           float64
	NoPresolve, Whole bool
	// Keep is a new or empty folder, which receives the models, logs and solutions.
	Keep string
	// Started, if not nil, is told each solver's name as it starts.
	Started func(solver string)
}

// Crosscheck solves a problem, has other solvers solve its exported model, and
// evaluates their answers exactly. A solver that is missing, fails or is wrong gets
// a row that says so. If ctx ends, the rows so far come beside the error.
func Crosscheck[P Problem](ctx context.Context, problem P, opt CrosscheckOptions) (_ *Comparison, err error) {
	if err := cmp.Or(opt.check(), checkProblem(problem, opt.Epsilon)); err != nil {
		return nil, badInput(err)
	}
	check := crosscheck.Check{Epsilon: epsilonOf(problem, opt.Epsilon), Solvers: opt.Solvers,
		TimeLimit: cmp.Or(opt.TimeLimit, time.Minute), Dir: opt.Keep, Started: opt.Started}
	if len(opt.Solvers) == 0 {
		check.Solvers = peer.Names()
	}
	if opt.Keep == "" {
		if check.Dir, err = os.MkdirTemp("", "mdroute-"); err != nil {
			return nil, err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(check.Dir)) }()
	} else if err := os.MkdirAll(opt.Keep, 0o777); err != nil {
		return nil, badInput(err)
	}

	// mdroute's LP solver may be the very one that is broken. Then it does without.
	search := Options{Search: Search{Epsilon: check.Epsilon, TimeLimit: check.TimeLimit}}
	if check.Own, err = ownAnswer(ctx, problem, search); err != nil && ctx.Err() == nil {
		search.SolverName = "none"
		failure := err
		check.Own, err = ownAnswer(ctx, problem, search)
		check.Own.Reason = "it went without an LP solver: " + failure.Error()
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	check.WriteModel = func(ctx context.Context, kind, path string) error {
		_, err := Export(ctx, problem, path, ExportOptions{Model: kind, Epsilon: check.Epsilon, NoPresolve: opt.NoPresolve, Whole: opt.Whole})
		return err
	}
	check.Evaluate = func(path string) (float64, error) { return distortionOf(problem, path) }
	return check.Run(ctx)
}

func (opt CrosscheckOptions) check() error {
	for i, name := range opt.Solvers {
		if !slices.Contains(peer.Names(), name) {
			return fmt.Errorf("there is no solver %q; the solvers are %s", name, strings.Join(peer.Names(), ", "))
		} else if slices.Contains(opt.Solvers[:i], name) {
			return fmt.Errorf("the solver %s is named twice", name)
		}
	}
	if opt.TimeLimit < 0 {
		return fmt.Errorf("the time limit is %v, but must not be negative", opt.TimeLimit)
	}
	if files, _ := os.ReadDir(opt.Keep); len(files) > 0 { // Any other fault shows when it is made.
		return fmt.Errorf("%s already holds files; the folder to keep must be new or empty", opt.Keep)
	}
	return nil
}

func ownAnswer(ctx context.Context, problem any, opt Options) (SolverAnswer, error) {
	if p, ok := problem.(*model.Plan); ok {
		r, err := Plan(ctx, p, opt)
		if err != nil {
			return SolverAnswer{}, err
		}
		return SolverAnswer{Name: "mdroute", Status: r.Status, Reason: r.Reason, Distortion: r.Distortion, LowerBound: r.LowerBound, Seconds: r.Seconds}, nil
	}
	r, err := Solve(ctx, problem.(*model.Instance), opt)
	if err != nil {
		return SolverAnswer{}, err
	}
	return SolverAnswer{Name: "mdroute", Status: r.Status, Reason: r.Reason, Distortion: r.Distortion, LowerBound: r.LowerBound, Seconds: r.Seconds}, nil
}

func distortionOf(problem any, solution string) (float64, error) {
	if p, ok := problem.(*model.Plan); ok {
		e, err := EvaluatePlan(p, Answer{Solution: solution})
		if err != nil {
			return 0, err
		}
		return *e.Distortion, nil
	}
	e, err := Evaluate(problem.(*model.Instance), Answer{Solution: solution})
	if err != nil {
		return 0, err
	}
	return *e.Distortion, nil
}
