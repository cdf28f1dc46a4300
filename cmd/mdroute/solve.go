package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the two routes with the least distortion, and bound how far from optimal they can be",
		ArgsUsage: "NETWORK",
		Description: `NETWORK is a topology file in any known format, or - for standard input.
A limit or Ctrl-C prints the best routes so far with a valid bound, and exits 4.
If no pair of paths fits, solve says why and exits 3.

Examples:
   mdroute solve meshviewer.json --source camera --target gateway --rates 128,128
   mdroute solve meshviewer.json --source camera --to-gateways --rates 128,128 --failures --report routes.html`,
		Flags: slices.Concat(sessionFlags(), searchFlags(), solverFlags(), []cli.Flag{
			&cli.StringFlag{Name: "run-dir", Usage: "record every subproblem and the proof in `DIR`, which must be new or empty", TakesFile: true},
			&cli.BoolFlag{Name: "failures", Usage: "solve again without each node and link of the routes, and list the worst first", DisableDefaultText: true},
			jsonFlag(),
		}, drawingFlags(), inputFlags()),
		Action: solve,
	}
}

func solve(c *cli.Context) (err error) {
	if err := wantArgs(c, 1, 1); err != nil {
		return err
	}
	opt, err := solveOptions(c)
	if err != nil {
		return err
	}
	if err := checkDrawings(c); err != nil {
		return err
	}
	in, err := loadInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	if opt.Method != mdroute.TwoShortest {
		if opt.Solver, err = openSolver(c); err != nil {
			return err
		}
	}
	if opt.SolverName = "none"; opt.Solver != nil {
		defer func() { err = errors.Join(err, opt.Solver.Close()) }()
	}

	live := startLiveBounds(os.Stderr, showProgress())
	opt.Progress = live.update
	r, failures, err := solveWithFailures(c, in, opt)
	live.stop()
	cutShort := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
	if cutShort && r != nil {
		log.Warn().Msg(strings.NewReplacer(context.DeadlineExceeded.Error(), "the time limit was reached", context.Canceled.Error(), "interrupted").Replace(err.Error()))
		err = nil
	}
	if r == nil {
		return err
	}
	if err := errors.Join(err, printResult(c, in, r, failures...), writeDrawings(c,
		func(w io.Writer) ([]string, error) { return mdroute.GeoJSON(w, in, r) },
		func(w io.Writer) error { return mdroute.HTML(w, in, r) },
	)); err != nil {
		return err
	}
	if cutShort || slices.ContainsFunc(failures, func(f mdroute.Failure) bool { return f.Status == mdroute.Limit }) {
		return &exitError{code: exitLimit}
	}
	return exitFor(c, r.Status, r.Reason)
}

// solveWithFailures holds the session and any --failures to one time limit.
func solveWithFailures(c *cli.Context, in *model.Instance, opt mdroute.Options) (*mdroute.Result, []mdroute.Failure, error) {
	ctx := c.Context
	if opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}
	r, err := mdroute.Solve(ctx, in, opt)
	if err != nil || !c.Bool("failures") {
		return r, nil, err
	}
	failures, err := mdroute.Failures(ctx, in, r, opt)
	return r, failures, err
}

func solveOptions(c *cli.Context) (opt mdroute.Options, err error) {
	if opt, err = searchOptions(c); err != nil {
		return opt, err
	}
	if opt.RunDir = c.String("run-dir"); c.IsSet("run-dir") && opt.RunDir == "" {
		return opt, badInput(errors.New("--run-dir needs the name of a directory"))
	}
	opt.Format, err = choice(c, "format", "mps", "lp")
	return opt, err
}

// printResult prints a result, and below it any failures of its routes.
func printResult(c *cli.Context, in *model.Instance, r *mdroute.Result, failures ...mdroute.Failure) error {
	return writeOutput("-", func(w io.Writer) (err error) {
		if c.Bool("json") {
			return safetext.WriteJSON(w, struct {
				*mdroute.Result
				Failures []mdroute.Failure `json:"failures,omitzero"`
			}{r, failures})
		}
		var twoSP *mdroute.Result
		if r.Method != mdroute.TwoShortest && r.Distortion != nil {
			if twoSP, err = mdroute.Solve(c.Context, in, mdroute.Options{Method: mdroute.TwoShortest}); err != nil {
				return err
			}
		}
		if err := r.WriteText(w, in, twoSP); err != nil || len(failures) == 0 {
			return err
		}
		fmt.Fprintln(w)
		return result.WriteFailures(w, in, r, failures)
	})
}
