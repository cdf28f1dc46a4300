package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/await"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/model"
)

func evaluateCommand() *cli.Command {
	return &cli.Command{
		Name:      "evaluate",
		Usage:     "give the distortion of routes, of a solver's solution or of a stored plan, now or over time",
		ArgsUsage: "NETWORK",
		Description: `Give each route by its nodes or by its links. Where parallel links join two of
the nodes, those that fit and give the least distortion are taken. Or give the
solution that HiGHS, SCIP, Gurobi, CPLEX, Cbc or GLPK found for a model of
'mdroute export', with the same network, session and plan flags. A session without
ends takes those of the routes.

--plan scores a stored plan on a newer snapshot of its mesh, by node ids. It names
the sessions and links that got worse. If a route broke or no longer fits, it exits 3.

If NETWORK is a history (a folder of snapshots, a table with times, a k7 trace), the
routes are scored in each snapshot: the mean, the worst, the share of time that each
camera is dark, and the links to blame.

Examples:
   mdroute evaluate fixtures/diamond.json --path1 cam,north,gw --path2 cam,south,gw
   mdroute evaluate fixtures/campus.json --solution campus.sol --json
   mdroute evaluate today.json --plan yesterday-plan.json --default-bandwidth 5Mbps
   mdroute evaluate snapshots/ --plan plan.json --report week.html`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "path1", Usage: "route 1 as `NODES`: ids or host names, with commas between them"},
			&cli.StringFlag{Name: "path2", Usage: "route 2 as `NODES`"},
			&cli.StringFlag{Name: "links1", Usage: "route 1 as `LINKS`: places counted from 0, as solve prints them"},
			&cli.StringFlag{Name: "links2", Usage: "route 2 as `LINKS`"},
			&cli.StringFlag{Name: "solution", Usage: "take all routes from a solver's solution `FILE`", TakesFile: true},
			&cli.StringFlag{Name: "plan", Usage: "take the sessions and routes from a stored plan: a `FILE` of 'plan --json', or a run directory; or the routes from those of 'solve'", TakesFile: true},
			&cli.StringFlag{Name: "report", Usage: "draw the quality over a history on one HTML page, in `FILE`", TakesFile: true},
			jsonFlag(),
		}, sessionFlags(), planFlags(), inputFlags()),
		Action: runEvaluate,
	}
}

func runEvaluate(c *cli.Context) error {
	answer, err := answerOf(c)
	if err := cmp.Or(wantArgs(c, 1, 1), badInput(err), checkDrawings(c)); err != nil {
		return err
	}
	file, err := readFile(c.Context, c, c.Args().First())
	if err != nil {
		return err
	}
	if answer.Over = file.History; answer.Over == nil && c.IsSet("report") {
		return badInput(fmt.Errorf("--report draws a history, but %s is one snapshot; give a folder of them, or a table with times", inputName(c.Args().First())))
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
	if in.Session.Streams() == 2 && len(routeFlags(c, 1)) == 0 {
		return badInput(errNoRoute(1))
	}
	e, err := await.Result(c.Context, func() (*mdroute.Evaluation, error) { return mdroute.Evaluate(in, answer) })
	if route, ok := errors.AsType[*solution.RouteError](err); ok {
		return badInput(fmt.Errorf("--%s: %w", routeFlags(c, route.Description)[0], route.Err))
	} else if err != nil {
		return err
	}
	logRemarks(e.Notes, e.Warning)
	in.Session = e.Session
	if e.Timeline == nil {
		return printResult(c, in, e.Result)
	}
	return printEvaluation(c, e, e.Timeline.WriteText, e.Timeline)
}

// printEvaluation prints e or its text, and draws its timeline if --report asks for that.
func printEvaluation(c *cli.Context, e any, writeText func(io.Writer) error, t *mdroute.Timeline) error {
	err := writeOutput("-", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, e)
		}
		return writeText(w)
	})
	return errors.Join(err, writeDrawing(c, "report", func(w io.Writer) ([]string, error) {
		return nil, mdroute.HTMLTimeline(w, filepath.Base(inputName(c.Args().First())), t)
	}))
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
	evaluate := func() (*mdroute.PlanEvaluation, error) { return mdroute.EvaluatePlan(p, answer) }
	e, err := await.Result(c.Context, evaluate)
	if errors.Is(err, replay.ErrOtherSession) { // It is the JSON of a solve.
		if err := applySession(c, file.Instance); err != nil {
			return err
		}
		p.Sessions = []model.PlanSession{{Session: file.Instance.Session}}
		e, err = await.Result(c.Context, evaluate)
	}
	if err != nil {
		return err
	}
	if p.Sessions == nil {
		warnOfSessionFlags(c)
	}
	logRemarks(e.Notes, e.Warning)
	err = printEvaluation(c, e, e.WriteText, e.Timeline)
	if err == nil && e.Status == mdroute.Infeasible {
		return &exitError{code: exitInfeasible}
	}
	return err
}

// snapshotOf is planOf for a stored plan, which brings its own sessions.
func snapshotOf(c *cli.Context, file *mdroute.File) (p *model.Plan, err error) {
	logSummary(c.Args().First(), file.Summary)
	p = new(model.Plan)
	if file.Plan != nil {
		p.Budgets = slices.Clone(file.Plan.Budgets)
	}
	if p.Network, err = avoid(c, file.Instance.Network); err != nil {
		return nil, err
	}
	return p, addBudgets(c, p)
}

func warnOfSessionFlags(c *cli.Context) {
	idle := flagsGiven(c, slices.Concat(endFlags(), targetsFlags(), streamFlags(), []cli.Flag{codingFlag()}, planFlags()))
	used := flagsGiven(c, budgetFlags(""))
	if idle = slices.DeleteFunc(idle, func(flag string) bool { return slices.Contains(used, flag) }); len(idle) > 0 {
		log.Warn().Msgf("ignored %s, since a stored plan brings its own sessions", strings.Join(idle, ", "))
	}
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

func errNoRoute(h int) error {
	return fmt.Errorf("route %d is missing: give --path%[1]d, --links%[1]d, --solution or --plan", h+1)
}

// answerOf reads the flags that give the routes, each in one way.
func answerOf(c *cli.Context) (answer mdroute.Answer, err error) {
	answer.Solution, answer.Plan = c.String("solution"), c.String("plan")
	for h := range 2 {
		given := routeFlags(c, h)
		switch {
		case len(given) == 0 && h == 0:
			return answer, errNoRoute(h)
		case len(given) == 0: // The session may have one stream.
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
