// Command mdroute-bench measures mdroute against SCIP, Gurobi and the MIP solver of
// HiGHS. It is a tool for developers: run it from a clone, and see --help.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/lab/bench"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, stop) // A second signal kills the process.
	if err := newApp().RunContext(ctx, os.Args); err != nil {
		fmt.Fprintln(os.Stderr, "mdroute-bench:", safetext.Line(err.Error()))
		os.Exit(1)
	}
}

func newApp() *cli.App {
	families := func(list []bench.Family) string {
		text := "\n\nFamilies:"
		for _, f := range list {
			text += fmt.Sprintf("\n  %-17s%s", f.Name, f.About)
		}
		return text
	}
	var scenarios string
	for _, s := range bench.Scenarios {
		scenarios += fmt.Sprintf("\n  %-20s%s", s.Name, s.About)
	}
	programFlag := &cli.StringFlag{Name: "mdroute", Usage: "measure this `PROGRAM`", DefaultText: "a build of the clone, or the one on PATH"}
	arithmeticFlag := &cli.BoolFlag{Name: "arithmetic", Usage: "show arithmetic means of times", DisableDefaultText: true}
	common := []cli.Flag{
		&cli.StringSliceFlag{Name: "families", Usage: "run only these `NAMES`, with commas between them"},
		&cli.StringSliceFlag{Name: "contenders", Usage: "run only these `NAMES`"},
		&cli.IntFlag{Name: "memory-limit", Value: 8192, Usage: "stop a peer at `MB` of memory"},
		&cli.StringFlag{Name: "python", Usage: "the `PROGRAM` that runs the peers", DefaultText: "the first on PATH that has each"},
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write every run to `FILE`.csv or .jsonl, as it ends"},
		&cli.BoolFlag{Name: "resume", Usage: "keep the runs that the output has, and make only the others", DisableDefaultText: true},
		programFlag,
	}
	briefly := func(_ *cli.Context, err error, _ bool) error { return fmt.Errorf("%w; see --help", err) }
	return &cli.App{
		Name:  "mdroute-bench",
		Usage: "time mdroute against SCIP, HiGHS and Gurobi, and print a Markdown table",
		Description: "It needs 'mdroute setup' and 'pip install pyscipopt', and can use 'pip install gurobipy'.\n\n" +
			bench.Method + families(bench.Families) + `

Examples:
  go run ./cmd/mdroute-bench --networks meshes -o runs.csv --resume
  go run ./cmd/mdroute-bench --families paper20,grid --instances 2
  go run ./cmd/mdroute-bench --contenders tight --families far10000 --cpuprofile cpu.out
  go run ./cmd/mdroute-bench --contenders paper --families paper20,paper30,paper50 --epsilon 0.01 --instances 100 --arithmetic`,
		Flags: slices.Concat(common, []cli.Flag{
			&cli.IntFlag{Name: "instances", Value: 5, Usage: "take `N` instances from each family and each real mesh, or half as many where they take long"},
			&cli.Float64Flag{Name: "epsilon", Value: 1e-6, Usage: "the relative `GAP` to close"},
			&cli.DurationFlag{Name: "time-limit", Value: 20 * time.Second, Usage: "stop a run after `DURATION`"},
			&cli.StringFlag{Name: "networks", Usage: "take the real meshes from `FOLDER`, whose optima.csv lists a file, a source and a target on each line"},
			&cli.StringFlag{Name: "cpuprofile", Usage: "solve inside the benchmark, and write a CPU profile to `FILE`; the solves are under runOwn"},
			arithmeticFlag,
		}),
		Action: func(c *cli.Context) error { return measure(c, bench.Run, bench.Families, bench.Contenders, "networks") },
		Commands: []*cli.Command{airCommand(briefly), {
			Name:        "plans",
			Usage:       "measure the gaps, memory and proofs of plans, beside SCIP and HiGHS at equal time",
			Description: bench.PlanMethod + families(bench.PlanFamilies),
			Flags: slices.Concat(common, []cli.Flag{
				&cli.IntFlag{Name: "instances", Value: 2, Usage: "draw `N` plans for each family, or half as many of over 50 nodes"},
				&cli.Float64Flag{Name: "epsilon", Value: 0.01, Usage: "the relative `GAP` to close"},
				&cli.DurationFlag{Name: "time-limit", Usage: "give every plan this `DURATION`", DefaultText: "by its size"},
				&cli.StringFlag{Name: "plans", Usage: "take the known plans from `FOLDER`, whose known.csv lists a file and its best distortion on each line"},
			}),
			Action: func(c *cli.Context) error {
				return measure(c, bench.RunPlans, bench.PlanFamilies, bench.PlanContenders, "plans")
			},
			OnUsageError: briefly,
		}, {
			Name:        "process",
			Usage:       "measure the time and memory of the whole program on large networks, against --method 2sp",
			Description: bench.ProcessMethod + "\n\nScenarios:" + scenarios,
			Flags: []cli.Flag{
				&cli.StringSliceFlag{Name: "scenarios", Usage: "run only these `NAMES`, with commas between them"},
				&cli.IntFlag{Name: "instances", Value: 3, Usage: "draw `N` networks for each scenario"},
				&cli.IntFlag{Name: "runs", Value: 3, Usage: "run each command `N` times"},
				&cli.DurationFlag{Name: "time-limit", Value: time.Minute, Usage: "stop a solve after `DURATION`"},
				programFlag,
			},
			Action:       compareProcesses,
			OnUsageError: briefly,
		}, {
			Name:         "table",
			Usage:        "print the tables of the runs in a file that --output wrote",
			ArgsUsage:    "FILE",
			Flags:        []cli.Flag{arithmeticFlag},
			Action:       printStored,
			OnUsageError: briefly,
		}},
		HideHelpCommand: true,
		OnUsageError:    briefly,
	}
}
