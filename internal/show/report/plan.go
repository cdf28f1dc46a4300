package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/model"
)

const (
	// mostRows is how many of a subproblem's rows the page holds. A large plan has
	// hundreds in each of them.
	mostRows = 20
	// mostRanked is how many weak links and failures it holds.
	mostRanked = 100
)

// plan leaves it to the script to add up the loads.
type plan struct {
	Caption     string              `json:"caption"`
	Distortion  *float64            `json:"distortion"`
	Facts       inspect.Facts       `json:"facts"`
	Sessions    []planSession       `json:"sessions"`
	Budgets     []budget            `json:"budgets"`
	Bottlenecks []result.Bottleneck `json:"bottlenecks"`
	Clash       *result.Clash       `json:"clash"`
	WeakLinks   []weakLink          `json:"weak_links"`
	Failures    []failure           `json:"failures"`
}

type weakLink struct {
	Link int     `json:"link"`
	Gain float64 `json:"gain"`
}

// failure has a node's place, and counts of sessions.
type failure struct {
	Node       int     `json:"node"`
	Distortion float64 `json:"distortion"`
	Lost       int     `json:"lost"`
	Degraded   int     `json:"degraded"`
}

type planSession struct {
	pair
	Name   string  `json:"name"`
	Title  string  `json:"title"`
	Weight float64 `json:"weight"`
	// Distortion is nil if there is no plan. Rates is nil then, and if it is dropped.
	Distortion *float64    `json:"distortion"`
	Rates      *[2]float64 `json:"rates"`
	PSNR       *float64    `json:"psnr"`
	// Simulated is its distortion in the plan's simulation, if that has one.
	Simulated *float64 `json:"simulated"`
}

type budget struct {
	Label   string  `json:"label"`
	Links   []int   `json:"links"`
	Limit   float64 `json:"limit"`
	Airtime bool    `json:"airtime"`
}

// WritePlan is Write for the run of a plan. If that has no directory, the chart
// shows the history instead, and is left out without one.
func WritePlan(ctx context.Context, w io.Writer, run *inspect.PlanRun, history []route.Progress) (warnings []string, err error) {
	best := run.Best()
	p := &plan{Caption: planCaption(best), Distortion: best.Distortion, Facts: safeFacts(run.Facts()), Bottlenecks: best.Bottlenecks, Clash: best.Clash}
	choices := best.Choices()
	for i := range run.Plan.Sessions {
		p.Sessions = append(p.Sessions, describeSession(run, i, choices))
	}
	p.diagnose(run, run.Scored())
	for i, b := range run.Plan.Budgets {
		p.Budgets = append(p.Budgets, budget{safetext.Line(result.ResourceLabel(run.Plan, nil, &i)), b.Links, b.Limit, b.Airtime})
	}
	d := &data{Network: columns(run.Network), Plan: p, Epsilon: run.Manifest.Epsilon, Recorded: run.Dir != ""}
	if d.Recorded {
		d.Convergence = convergePlan(run)
	} else if len(history) > 0 {
		d.Convergence = progressChart(history)
	}
	if d.Subproblems, err = describeAll(ctx, len(run.Nodes), func(id int) subproblem { return describePlan(run, id) }); err != nil {
		return nil, err
	}
	title := "A plan for one session"
	if n := len(p.Sessions); n > 1 {
		title = "A plan for " + inspect.Grouped(n) + " sessions"
	}
	f := boundFigures("Mean distortion", best.LowerBound, best.Distortion)
	if gap := inspect.Gap(best.LowerBound, best.Distortion); gap != nil {
		f.Add("Gap", "%s%s", result.Percent(*gap), result.InDecibels(*gap))
	}
	f.Add("LPs", "%s", inspect.Grouped(best.LPs))
	if best.Seconds > 0 {
		f.Add("Time", "%s", inspect.Duration(best.Seconds))
	}
	return render(w, head{
		Title: title, Status: best.Status, Verdict: run.Verdict(), Warning: levelsWarning(run.Plan),
		Figures: f, TreeNote: treeNote(len(run.Nodes), best.Status, "dearest rows"),
	}, d)
}

// diagnose adds what follows from the routes of a plan, which may be empty.
func (p *plan) diagnose(run *inspect.PlanRun, scored *result.Plan) {
	for i, s := range scored.Sessions {
		shown := &p.Sessions[i]
		if s.Rung != nil && len(s.Paths[0].Links) > 0 {
			shown.Title = safetext.Line(s.Paths[0].Names[0] + " → " + result.Ends(s.Paths))
		} else if s.Rung != nil {
			shown.Title = safetext.Line(s.Paths[0].Names[0]) + ", which is its target"
		}
		if s.WorstHop != nil {
			shown.Facts.Add("Worst hop", "%s", safetext.Line(result.HopLoss(s.WorstHop)))
		}
	}
	for _, l := range scored.WeakLinks[:min(len(scored.WeakLinks), mostRanked)] {
		p.WeakLinks = append(p.WeakLinks, weakLink{l.Link, l.Gain})
	}
	relays := result.Relays(scored, result.PlanFailures(run.Plan, scored))
	for _, f := range relays[:min(len(relays), mostRanked)] {
		node, _ := run.Network.Find(f.Node) // It is an id.
		p.Failures = append(p.Failures, failure{node, f.Distortion, len(f.Lost), len(f.Degraded)})
	}
}

// levelsWarning returns that of the first rung that has one.
func levelsWarning(p *model.Plan) string {
	for i := range p.Sessions {
		for rung := range p.Sessions[i].Rungs() {
			if warning := result.LevelsWarning(p.Sessions[i].At(rung)); warning != "" {
				return warning
			}
		}
	}
	return ""
}

func planCaption(best *result.Plan) string {
	switch {
	case best.Status == result.Infeasible:
		return "The required sessions do not fit"
	case len(best.Sessions) == 0:
		return "The run recorded no plan"
	}
	return "Width is load; shade is how full a link is"
}

// describeSession takes the choices of the run's result, which may have none.
func describeSession(run *inspect.PlanRun, i int, choices []model.Choice) planSession {
	asked := &run.Plan.Sessions[i]
	s := planSession{Name: safetext.Line(asked.Name), Weight: asked.Share()}
	s.Ends = run.SessionEnds(i)
	s.Title = safetext.Line(run.Title(s.Ends))
	switch rungs := asked.Rungs(); {
	case choices == nil:
		low, high := rungs[0].Rates, rungs[len(rungs)-1].Rates
		if len(rungs) == 1 {
			s.Facts.Add("Asks for", "%s", inspect.Rates(low))
		} else {
			s.Facts.Add("Asks for", "one of %d rungs, from %s to %s kb/s", len(rungs), result.Rates(low), result.Rates(high))
		}
	case choices[i].Rung == model.Dropped:
		s.Distortion = new(1.0)
		s.Facts.Add("Dropped", "%s", safetext.Line(cmp.Or(run.Result.Sessions[i].Reason, "it is not sent")))
		s.Facts.Add("Distortion", "1, as for all that are dropped")
	default:
		c, got := choices[i], &run.Result.Sessions[i]
		s.Routes, s.Shared = [2][]int{c.Paths[0], c.Paths[1]}, got.SharedLinks
		s.Distortion, s.Rates, s.PSNR = &got.Distortion, &rungs[c.Rung].Rates, got.PSNR
		s.Facts.Add("Rates", "%s", inspect.Rates(*s.Rates))
		if len(rungs) > 1 {
			s.Facts.Add("Rung", "%d, of 0 to %d", c.Rung, len(rungs)-1)
		}
		s.Facts.Add(inspect.Measure(asked.At(c.Rung)), "%.9g", got.Distortion)
		s.Facts = append(s.Facts, arrivals(len(got.Paths), got.PSNR, got.Reception)...)
		if played := run.Result.Simulation; played != nil {
			q := played.Sessions[i].Simulated
			s.Simulated = &q.Distortion
			s.Facts.Add("Simulated", "a distortion of %.4g, with all lost for %s of the time", q.Distortion, result.Percent(q.AllLost))
		}
	}
	if s.Weight != 1 {
		s.Facts.Add("Weight", "%v", s.Weight)
	}
	if asked.Required {
		s.Facts.Add("Required", "it may not be dropped")
	}
	return s
}

func describePlan(run *inspect.PlanRun, id int) subproblem {
	full := run.Describe(id)
	s := subproblemOf(full.Account)
	for _, r := range full.Rounds {
		if r.Objective != nil {
			r.Objective = new(round(*r.Objective, 7))
		}
		s.Rounds = append(s.Rounds, [3]any{r.Objective, round(r.Bound, 7), r.Columns})
	}
	full.Rows = slices.DeleteFunc(full.Rows, func(row inspect.Row) bool { return row.Quota != nil }) // They have no place on the map.
	for _, row := range full.Rows[:min(len(full.Rows), mostRows)] {
		row.Packing, row.Dual, row.Worth = nil, round(row.Dual, 3), round(row.Worth, 3)
		s.Rows = append(s.Rows, row)
	}
	return s
}

// convergePlan lists the bounds after each round of the root, where a subproblem's
// bound is that of the whole search, then after each other subproblem and at the end.
func convergePlan(run *inspect.PlanRun) *convergence {
	c := &convergence{Axis: "Rounds of pricing, then the result", First: 1}
	if len(run.Nodes) > 1 {
		c.Axis = "The root's rounds, then subproblems"
	} else if run.Best().Status == result.Infeasible {
		c.Axis = "Rounds of pricing; a bound above 1 leaves no plan"
	}
	for _, n := range run.Nodes {
		if n.ID > 0 || len(n.Rounds) == 0 {
			c.Steps = append(c.Steps, step{fmt.Sprint("After subproblem ", n.ID), &n.Lower, n.Upper, nil, &n.ID})
			continue
		}
		for k, r := range n.Rounds {
			c.Steps = append(c.Steps, step{fmt.Sprint("After round ", k+1), &r.Bound, r.Upper, r.Objective, &n.ID})
		}
	}
	if r := run.Result; r != nil && r.Distortion != nil {
		c.Steps = append(c.Steps, step{Label: "At the end", Lower: r.LowerBound, Upper: r.Distortion})
	}
	return c
}

// progressChart has a step for each time that a bound moved.
func progressChart(history []route.Progress) *convergence {
	c := &convergence{Axis: "Changes of a bound"}
	for k, p := range history {
		if k == 0 || p.Lower != history[k-1].Lower || p.Upper != history[k-1].Upper {
			c.Steps = append(c.Steps, step{Label: "After " + inspect.Duration(p.Seconds), Lower: result.Finite(p.Lower), Upper: result.Finite(p.Upper)})
		}
	}
	return c
}
