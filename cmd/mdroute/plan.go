package main

import (
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

func planCommand() *cli.Command {
	return &cli.Command{
		Name:      "plan",
		Usage:     "choose the rates and routes of many sessions that share a network, and bound how far from optimal they can be",
		ArgsUsage: "NETWORK",
		Description: `The sessions come from the file's "sessions", or from a table. Each takes one rung
of its ladder and a route for each stream, or is dropped, for the least weighted
mean distortion. The answer also ranks the bottlenecks and the links worth mending.
The session flags override the file's sessions, and fill in what a table's rows lack.
A limit or Ctrl-C prints the best plan so far with a valid bound, and exits 4.
If the required sessions do not fit, plan says which clash and exits 3.

Examples:
   mdroute plan fixtures/campus-plan.json
   mdroute plan meshviewer.json --sessions cameras.csv --to-gateways --wifi --default-bandwidth 30Mbps \
      --ladder 250,500,1000 --levels h264 --coding best --width 1280 --height 720 --fps 25 --failures
   mdroute plan meshviewer.json --sessions cameras.csv --to-gateways --wifi --default-bandwidth 30Mbps --simulate`,
		Flags: slices.Concat(planFlags(), sessionFlags(), fitFlags(), []cli.Flag{
			&cli.StringFlag{Name: "epsilon", DefaultText: "0.01", Usage: "the relative `GAP` that counts as optimal"},
			&cli.StringFlag{Name: "time-limit", DefaultText: "60s", Usage: "stop searching after this `TIME`, such as 30s or 5m"},
			nodeLimitFlag(),
		}, solverFlags(), []cli.Flag{
			&cli.StringFlag{Name: "run-dir", Usage: "record every subproblem and the proof in `DIR`, which must be new or empty", TakesFile: true},
			&cli.BoolFlag{Name: "failures", Usage: "list the nodes whose loss costs most, on the routes as they are", DisableDefaultText: true},
			jsonFlag(),
		}, drawingFlags(), inputFlags()),
		Action: runPlan,
	}
}

func runPlan(c *cli.Context) error {
	if err := wantArgs(c, 1, 1); err != nil {
		return err
	}
	opt, err := planOptions(c)
	if err != nil {
		return err
	}
	if err := checkDrawings(c); err != nil {
		return err
	}
	file, err := readFile(c.Context, c, c.Args().First())
	if err != nil {
		return err
	}
	p, err := planOf(c, file)
	if err != nil {
		return err
	}

	// Pricing makes much garbage and keeps little. These pages are never touched, but
	// they spare a small plan most of its collections, which stop all cores.
	defer runtime.KeepAlive(make([]byte, 24<<20))
	live := startLiveBounds(os.Stderr, showProgress() && !c.Bool("simulate"))
	var history []mdroute.Progress
	opt.Progress = func(now mdroute.Progress) {
		live.update(now)
		history = append(history, now)
	}
	r, planErr := planOrFit(c, p, opt)
	live.stop()
	if r == nil {
		return planErr
	}
	if err := errors.Join(planErr, printPlan(c, p, r), writeDrawings(c,
		func(w io.Writer) ([]string, error) { return mdroute.GeoJSONPlan(w, p, r) },
		func(w io.Writer) error { return mdroute.HTMLPlan(w, p, r, history) },
	)); err != nil {
		return err
	}
	return exitFor(c, r.Status, r.Reason)
}

// planOptions are those of solve with other defaults. They name the solver, so that
// each core gets its own.
func planOptions(c *cli.Context) (mdroute.Options, error) {
	opt, err := solveOptions(c)
	if err != nil {
		return opt, err
	}
	if !c.IsSet("epsilon") {
		opt.Epsilon = 0
	}
	if !c.IsSet("time-limit") {
		opt.TimeLimit = time.Minute
	}
	solver, err := openSolver(c)
	if opt.SolverName, opt.LPTimeout = "none", c.Duration("lp-timeout"); solver != nil {
		opt.SolverName, err = solver.Name(), solver.Close()
	}
	return opt, err
}

func printPlan(c *cli.Context, p *model.Plan, r *mdroute.PlanResult) error {
	var failures []mdroute.PlanFailure
	if c.Bool("failures") {
		failures = result.PlanFailures(p, r)
	}
	return writeOutput("-", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, struct {
				*mdroute.PlanResult
				Failures []mdroute.PlanFailure `json:"failures,omitzero"`
			}{r, failures})
		}
		return result.WritePlan(w, p, r, failures)
	})
}
