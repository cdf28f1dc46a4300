package mdroute

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"

	"github.com/mdroute/mdroute/internal/base/await"
	"github.com/mdroute/mdroute/internal/exchange/export"
	"github.com/mdroute/mdroute/internal/search/plan"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
)

// Problem is one session on a network, or a plan of many.
type Problem interface {
	*model.Instance | *model.Plan
	Validate() error
}

// ExportOptions choose a model and its file. The zero value holds the defaults.
// docs/export.md describes each model.
type ExportOptions struct {
	// Model is "milp", the default, "minlp", or "lp", the root relaxation of a session.
	Model       string
	Formulation rlt.Formulation
	// Epsilon is the share by which a MILP may understate the distortion: by
	// default 1e-6 for a session, and 0.01 for a plan.
	Epsilon float64
	// NoPresolve keeps every link. Whole keeps every feasible pair of paths too, and
	// is the one to choose for adding constraints.
	NoPresolve, Whole bool
	// Format is "mps", "lp" or "nl". It is needed only if the path does not tell.
	Format string
	// Output receives the model if the path is "" or "-".
	Output io.Writer
}

// Exported says what [Export] wrote.
type Exported struct {
	// Files has the model's path and, for a .nl file, those of its names.
	Files         []string
	Format        string
	Columns, Rows int
}

// Export writes a model for another solver, whose solution [Evaluate] or
// [EvaluatePlan] reads back. The path ends in .mps or .lp, either with .gz, or in
// .nl. An old file is replaced only once the new one is complete. If ctx ends, Export
// returns at once, and may go on reading the problem for a while.
func Export[P Problem](ctx context.Context, problem P, path string, opt ExportOptions) (*Exported, error) {
	target, err := export.NewTarget(path, opt.Format, opt.Model == "minlp")
	if err == nil && target.Path == "" && opt.Output == nil {
		err = errors.New("the model needs a path, or an Output")
	}
	if err := cmp.Or(err, checkProblem(problem, opt.Epsilon)); err != nil {
		return nil, badInput(err)
	}
	choice := rlt.ExportOptions{Model: cmp.Or(opt.Model, "milp"), Formulation: opt.Formulation,
		Epsilon: epsilonOf(problem, opt.Epsilon), NoPresolve: opt.NoPresolve, Whole: opt.Whole}
	p, err := await.Result(ctx, func() (*lp.Problem, error) {
		if plan, ok := any(problem).(*model.Plan); ok {
			return export.PlanModel(ctx, plan, choice)
		}
		return export.Model(any(problem).(*model.Instance), choice)
	})
	if err := cmp.Or(ctx.Err(), badInput(err)); err != nil {
		return nil, err
	}
	done := &Exported{Format: target.Format, Columns: len(p.Cols), Rows: len(p.Rows)}
	if target.Path == "" {
		err = target.Write(ctx, opt.Output, p)
	} else if err = target.Save(ctx, p); errors.Is(err, fs.ErrNotExist) {
		err = badInput(err)
	} else {
		done.Files = append([]string{target.Path}, target.NameFiles()...)
	}
	if err != nil {
		return nil, err
	}
	return done, nil
}

// errNoProblem is for a nil one, such as the Plan of a File that has none.
var errNoProblem = errors.New("the instance or plan is nil")

func checkProblem[P Problem](problem P, epsilon float64) error {
	if problem == nil {
		return errNoProblem
	}
	return cmp.Or(problem.Validate(), rlt.CheckEpsilon(epsilonOf(problem, epsilon)))
}

// epsilonOf replaces an epsilon of 0 by the problem's default.
func epsilonOf[P Problem](problem P, epsilon float64) float64 {
	if _, isPlan := any(problem).(*model.Plan); isPlan {
		return cmp.Or(epsilon, plan.DefaultEpsilon)
	}
	return cmp.Or(epsilon, rlt.DefaultEpsilon)
}
