package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/model"
)

func evaluateCommand() *cli.Command {
	return &cli.Command{
		Name:      "evaluate",
		Usage:     "give the distortion of two routes, of another solver's solution, or of a stored plan",
		ArgsUsage: "NETWORK",
		Description: `Give each route by its nodes or by its links. Where parallel links join two of
the nodes, those that fit and give the least distortion are taken. Or give the
solution that HiGHS, SCIP, Gurobi, CPLEX, Cbc or GLPK found for a model of
'mdroute export', with the same network, session and plan flags. A session without
ends takes those of the routes.

--plan scores a stored plan on a newer snapshot of its mesh, by node ids. It names
the routes that broke and what no longer fits, and then exits 3.

Examples:
   mdroute evaluate fixtures/diamond.json --path1 cam,north,gw --path2 cam,south,gw
   mdroute evaluate fixtures/campus.json --solution campus.sol --json
   mdroute evaluate today.json --plan yesterday-plan.json --default-bandwidth 5Mbps`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "path1", Usage: "route 1 as `NODES`: ids or host names, with commas between them"},
			&cli.StringFlag{Name: "path2", Usage: "route 2 as `NODES`"},
			&cli.StringFlag{Name: "links1", Usage: "route 1 as `LINKS`: places counted from 0, as solve prints them"},
			&cli.StringFlag{Name: "links2", Usage: "route 2 as `LINKS`"},
			&cli.StringFlag{Name: "solution", Usage: "take all routes from a solver's solution `FILE`", TakesFile: true},
			&cli.StringFlag{Name: "plan", Usage: "take the sessions and routes from a stored plan: a `FILE` of 'plan --json', or a run directory", TakesFile: true},
			jsonFlag(),
		}, sessionFlags(), planFlags(), inputFlags()),
		Action: runEvaluate,
	}
}

func runEvaluate(c *cli.Context) error {
	answer, err := answerOf(c)
	if err := cmp.Or(wantArgs(c, 1, 1), badInput(err)); err != nil {
		return err
	}
	file, err := readFile(c.Context, c, c.Args().First())
	if err != nil {
		return err
	}
	if answer.Plan != "" || answer.Solution != "" && wantsPlan(c, file) {
		return evaluatePlan(c, file, answer)
	}
	if given := flagsGiven(c, planFlags()); given != nil {
		return badInput(fmt.Errorf("%s belongs to a plan, whose routes come from --solution or --plan", given[0]))
	}
	in, summary := file.WithoutPlan()
	logSummary(c.Args().First(), summary)
	if err := applySession(c, in); err != nil {
		return err
	}
	e, err := await(c.Context, func() (*mdroute.Evaluation, error) { return mdroute.Evaluate(in, answer) })
	if route, ok := errors.AsType[*solution.RouteError](err); ok {
		return badInput(fmt.Errorf("--%s: %w", routeFlags(c, route.Description)[0], route.Err))
	} else if err != nil {
		return err
	}
	logRemarks(e.Notes, e.Warning)
	in.Session = e.Session
	return printResult(c, in, e.Result)
}

func evaluatePlan(c *cli.Context, file *mdroute.File, answer mdroute.Answer) error {
	load := planOf
	if answer.Plan != "" {
		load = snapshotOf
	}
	p, err := load(c, file)
	if err != nil {
		return err
	}
	e, err := await(c.Context, func() (*mdroute.PlanEvaluation, error) { return mdroute.EvaluatePlan(p, answer) })
	if err != nil {
		return err
	}
	logRemarks(e.Notes, e.Warning)
	err = writeOutput("-", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, e)
		}
		return e.WriteText(w)
	})
	if err == nil && e.Status == mdroute.Infeasible {
		return &exitError{code: exitInfeasible}
	}
	return err
}

// snapshotOf is planOf for a stored plan, which brings its own sessions.
func snapshotOf(c *cli.Context, file *mdroute.File) (p *model.Plan, err error) {
	logSummary(c.Args().First(), file.Summary)
	idle := flagsGiven(c, slices.Concat(endFlags(), targetsFlags(), streamFlags(), []cli.Flag{codingFlag()}, planFlags()))
	used := flagsGiven(c, budgetFlags(""))
	if idle = slices.DeleteFunc(idle, func(flag string) bool { return slices.Contains(used, flag) }); len(idle) > 0 {
		log.Warn().Msgf("ignored %s, since a stored plan brings its own sessions", strings.Join(idle, ", "))
	}
	p = new(model.Plan)
	if file.Plan != nil {
		p.Budgets = slices.Clone(file.Plan.Budgets)
	}
	if p.Network, err = avoid(c, file.Instance.Network); err != nil {
		return nil, err
	}
	return p, addBudgets(c, p)
}

func flagsGiven(c *cli.Context, flags []cli.Flag) (given []string) {
	for _, flag := range flags {
		if name := flag.Names()[0]; c.IsSet(name) {
			given = append(given, "--"+name)
		}
	}
	return given
}

func logRemarks(notes []string, warning string) {
	for _, note := range notes {
		log.Info().Msg(note)
	}
	if warning != "" {
		log.Warn().Msg(warning)
	}
}

// routeFlags lists the flags that give route h, counted from 0.
func routeFlags(c *cli.Context, h int) []string {
	flags := []string{fmt.Sprint("path", h+1), fmt.Sprint("links", h+1), "solution", "plan"}
	return slices.DeleteFunc(flags, func(flag string) bool { return !c.IsSet(flag) })
}

// answerOf reads the flags that give the routes, each in one way.
func answerOf(c *cli.Context) (answer mdroute.Answer, err error) {
	answer.Solution, answer.Plan = c.String("solution"), c.String("plan")
	for h := range 2 {
		given := routeFlags(c, h)
		switch {
		case len(given) == 0:
			return answer, fmt.Errorf("route %d is missing: give --path%[1]d, --links%[1]d, --solution or --plan", h+1)
		case len(given) > 1:
			return answer, fmt.Errorf("--%s and --%s both give route %d", given[0], given[1], h+1)
		case strings.HasPrefix(given[0], "path"):
			answer.Nodes[h], err = solution.SplitNodes(c.String(given[0]))
		case strings.HasPrefix(given[0], "links"):
			answer.Links[h], err = solution.SplitLinks(c.String(given[0]))
		case c.String(given[0]) == "":
			err = errors.New("the file's name is empty")
		}
		if err != nil {
			return answer, fmt.Errorf("--%s: %w", given[0], err)
		}
	}
	return answer, nil
}
