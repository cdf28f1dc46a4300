package report

import (
	"context"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/show/inspect"
)

// data is all that the page's script is told. Its text has passed through
// safetext, because a browser too obeys the characters that reorder a line.
type data struct {
	Network network `json:"network"`
	// One of Session and Plan is set.
	Session *session `json:"session"`
	Plan    *plan    `json:"plan"`
	Epsilon float64  `json:"epsilon"`
	// Recorded says that there was a run directory, and so a place for the tree.
	Recorded    bool         `json:"recorded"`
	Convergence *convergence `json:"convergence"`
	Subproblems []subproblem `json:"subproblems"`
}

type subproblem struct {
	inspect.Entry
	Why       string        `json:"why"`
	Facts     inspect.Facts `json:"facts"`
	Warnings  []string      `json:"warnings"`
	Commands  []string      `json:"commands"`
	SplitLink *int          `json:"split_link"`
	// These are the rows of tables: three for a session, and two for a plan.
	Flows     [][3]float64  `json:"flows"`
	Intervals [][4]any      `json:"intervals"`
	Errors    [][4]any      `json:"errors"`
	Rounds    [][3]any      `json:"rounds"`
	Rows      []inspect.Row `json:"rows"`
}

func subproblemOf(a inspect.Account) subproblem {
	s := subproblem{Entry: a.Entry, Why: safetext.Line(a.Why), Facts: safeFacts(a.Facts), Commands: a.Commands.List()}
	if s.Decision != nil {
		s.Decision.Meaning = safetext.Line(s.Decision.Meaning)
	}
	for _, warning := range a.Warnings {
		s.Warnings = append(s.Warnings, safetext.Line(warning))
	}
	return s
}

// describeAll describes so many subproblems, a few at a time.
func describeAll(ctx context.Context, count int, describe func(id int) subproblem) ([]subproblem, error) {
	all := make([]subproblem, count)
	var group errgroup.Group
	group.SetLimit(min(4, runtime.GOMAXPROCS(0))) // Each holds an LP or a proof in memory.
	for id := 0; id < count && ctx.Err() == nil; id++ {
		group.Go(func() error {
			all[id] = describe(id)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return all, ctx.Err()
}

// convergence is the chart's data. A step's x is First more than its place in the list.
type convergence struct {
	Axis  string `json:"axis"`
	First int    `json:"first"`
	Steps []step `json:"steps"`
}

type step struct {
	Label string   `json:"label"`
	Lower *float64 `json:"lower"`
	Upper *float64 `json:"upper"`
	// Master is the objective of a plan's master LP, which is no bound.
	Master     *float64 `json:"master"`
	Subproblem *int     `json:"subproblem"`
}

// boundFigures starts the numbers at the head of the page.
func boundFigures(measure string, lower, upper *float64) (f inspect.Facts) {
	if upper != nil {
		f.Add(measure, "%.7g", *upper)
	}
	if lower != nil {
		f.Add("Lower bound", "%.7g", *lower)
	}
	return f
}

// treeNote is a head's TreeNote. A click on a subproblem shows what.
func treeNote(subproblems int, status, what string) string {
	switch {
	case subproblems == 0:
		return "No LP was solved, so there is no tree."
	case subproblems == 1 && (status == result.Optimal || status == result.Infeasible):
		return "No branching was needed. Click the root to see its LP."
	}
	return "Click a subproblem to see its " + what + " on the map."
}

// arrivals describes what one route or two deliver. Each pointer may be nil.
func arrivals(routes int, psnr *float64, p *result.Reception) (f inspect.Facts) {
	if psnr != nil {
		f.Add("PSNR", "%.2f dB", *psnr)
	}
	if p != nil && routes == 1 {
		f.Add("Lost", "%.4g%%", 100*p.Neither)
	} else if p != nil {
		f.Add("Both arrive", "%.4g%%", 100*p.Both)
		f.Add("Only one", "%.4g%% the first, %.4g%% the second", 100*p.Only1, 100*p.Only2)
		f.Add("Neither", "%.4g%%", 100*p.Neither)
	}
	return f
}

func safeFacts(facts inspect.Facts) inspect.Facts {
	for i := range facts {
		facts[i].Text = safetext.Line(facts[i].Text)
	}
	return facts
}

// round keeps the significant digits that the page shows.
func round(v float64, digits int) float64 {
	if rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64); err == nil {
		return rounded
	}
	return v
}

// chance rounds a number from 0 to 1, but never to either end.
func chance(v float64, digits int) float64 {
	for v < 1 && round(v, digits) == 1 {
		digits++
	}
	return round(v, digits)
}
