package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
)

func inspectCommand() *cli.Command {
	return &cli.Command{
		Name:      "inspect",
		Usage:     "print a run's search tree, or explain one subproblem",
		ArgsUsage: "DIR [N]",
		Description: `DIR is a run directory from 'mdroute solve' or 'mdroute plan', finished or not.
Without N, prints the outcome and the tree. With N, or --node N, explains that
subproblem: its decisions and fate, what its LP shows, and the command that solves
its file. The root is 0. For a plan, --session explains one priced problem of that
subproblem: its tolls, its bound and its best routes.

Example:
   mdroute solve fixtures/campus.json --no-presolve --run-dir run
   mdroute inspect run
   mdroute inspect run 0 --json`,
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "node", Aliases: []string{"subproblem"}, Base: 10, DefaultText: "none", Usage: "explain subproblem `N`"},
			&cli.IntFlag{Name: "session", Base: 10, DefaultText: "none", Usage: "explain the priced problem of a plan's session `S`, counted from 0"},
			&cli.IntFlag{Name: "rung", Base: 10, DefaultText: "its cheapest", Usage: "take that session on rung `R`, counted from 0"},
			jsonFlag(),
		},
		Action: runInspect,
	}
}

func runInspect(c *cli.Context) error {
	if err := wantArgs(c, 1, 2); err != nil {
		return err
	}
	id, err := chosenSubproblem(c)
	if err != nil {
		return err
	}
	opt := mdroute.InspectOptions{Subproblem: id, JSON: c.Bool("json")}
	if c.IsSet("session") {
		opt.Session = new(c.Int("session"))
	}
	if c.IsSet("rung") {
		opt.Rung = new(c.Int("rung"))
	}
	return writeOutput("", func(w io.Writer) error { return mdroute.Inspect(w, c.Args().First(), opt) })
}
