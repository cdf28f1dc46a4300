package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/orchestrate"
)

// InspectOptions say what [Inspect] writes.
type InspectOptions struct {
	// Subproblem, if not nil, is the one to explain in place of the whole run. The root is 0.
	Subproblem *int
	// Session, if not nil, asks for its priced problem in that subproblem of a plan,
	// or else in the root. Rung chooses which; by default it is the cheapest.
	Session, Rung *int
	// JSON asks for one line of JSON, whose keys docs/report.md lists, in place of text.
	JSON bool
}

// Inspect explains the run directory of a session or a plan, finished or not: its
// outcome and its tree, one subproblem, or one priced problem. It verifies nothing:
// [Audit] does.
func Inspect(w io.Writer, dir string, opt InspectOptions) error {
	run, plan, err := openRun(dir)
	switch {
	case err != nil:
		return err
	case opt.Session == nil && opt.Rung != nil:
		return badInput(errors.New("a rung needs its session"))
	case opt.Session != nil && plan == nil:
		return badInput(fmt.Errorf("%s records one session, and only a plan has priced problems", dir))
	case opt.Session != nil:
		return explainPriced(w, plan, opt)
	case plan != nil:
		return explain(w, plan, opt)
	}
	return explain(w, run, opt)
}

// openRun reads a run directory of either kind, and returns one of the two.
func openRun(dir string) (run *inspect.Run, plan *inspect.PlanRun, err error) {
	folder, err := rundir.ReadFolder(dir)
	switch {
	case err != nil:
	case folder.IsPlan():
		plan, err = inspect.OpenPlan(dir)
	default:
		run, err = inspect.Open(dir)
	}
	return run, plan, badInput(err)
}

func explain[O, S any](w io.Writer, run inspect.Explainer[O, S], opt InspectOptions) error {
	if opt.Subproblem == nil && opt.JSON {
		return safetext.WriteJSON(w, run.Overview())
	} else if opt.Subproblem == nil {
		return run.WriteTree(w)
	}
	s, err := run.Explain(*opt.Subproblem, highsProgram())
	switch {
	case err != nil:
		return badInput(err)
	case opt.JSON:
		return safetext.WriteJSON(w, s)
	}
	return run.WriteSubproblem(w, s)
}

// pricedTime is for finding the best routes of a priced problem, which mostly takes milliseconds.
const pricedTime = time.Second

func explainPriced(w io.Writer, run *inspect.PlanRun, opt InspectOptions) error {
	id := *cmp.Or(opt.Subproblem, new(0))
	return withSolver(Options{Search: Search{TimeLimit: pricedTime}}, func(search Options) error {
		priced, err := run.ExplainPriced(context.Background(), id, *opt.Session, opt.Rung, search.Search)
		switch {
		case err != nil:
			return badInput(err)
		case opt.JSON:
			return safetext.WriteJSON(w, priced)
		}
		return run.WritePriced(w, priced)
	})
}

// highsProgram is how a shell starts HiGHS, which `mdroute setup` does not put on PATH.
func highsProgram() string {
	if _, err := exec.LookPath("highs"); err != nil {
		if found, err := orchestrate.Locate("highs-exec"); err == nil {
			return found.Path
		}
	}
	return "highs"
}
