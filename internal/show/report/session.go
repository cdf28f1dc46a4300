package report

import (
	"context"
	"fmt"
	"io"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/show/inspect"
)

// pair is a session's ends and routes, alone or in a plan.
type pair struct {
	inspect.Ends
	Routes [2][]int      `json:"routes"`
	Shared []int         `json:"shared"`
	Facts  inspect.Facts `json:"facts"`
}

type session struct {
	pair
	Caption  string   `json:"caption"`
	Presolve presolve `json:"presolve"`
}

type presolve struct {
	Facts     inspect.Facts       `json:"facts"`
	Intervals []inspect.Narrowing `json:"intervals"`
}

// Write writes the page for the run of one session. It returns the warnings of
// subproblems whose files could not be read, which the page shows too.
func Write(ctx context.Context, w io.Writer, run *inspect.Run) (warnings []string, err error) {
	best, reduced := run.Best(), run.ExplainPresolve()
	s := &session{
		pair{Ends: run.Ends, Shared: best.SharedLinks, Facts: safeFacts(routeFacts(run, best))},
		caption(run, best), presolve{Facts: reduced.Facts(run.Manifest)},
	}
	if pair, ok := best.Pair(); ok {
		s.Routes = [2][]int{pair[0], pair[1]}
	}
	d := &data{Network: columns(run.Network), Session: s, Epsilon: run.Manifest.Epsilon, Recorded: run.Dir != ""}
	if d.Recorded {
		d.Convergence = new(converge(run))
	}
	if reduced != nil {
		d.Network.Left, s.Presolve.Intervals = reduced.Left, reduced.Box
	}
	rates := run.Instance.Session.Rates
	for e, l := range run.Network.Links {
		if run.Status() == result.Infeasible && l.Usable() && !l.Carries(rates[0]+rates[1]) {
			d.Network.Narrow = append(d.Network.Narrow, e)
		}
	}
	if d.Subproblems, err = describeAll(ctx, len(run.Nodes), func(id int) subproblem { return describe(run, id) }); err != nil {
		return nil, err
	}
	return render(w, head{
		Title: run.Title(run.Ends), Status: run.Status(), Verdict: run.Verdict(), Warning: result.LevelsWarning(run.Instance.Session),
		Figures: figures(run), TreeNote: treeNote(len(run.Nodes), run.Status(), "flows"),
	}, d)
}

// searched tells a search for the optimum from a baseline, or from routes that were given.
func searched(run *inspect.Run) bool { return run.Dir != "" || run.Manifest.Formulation != "" }

func figures(run *inspect.Run) inspect.Facts {
	lower, upper := run.Bounds()
	if !searched(run) {
		lower = nil // It is only d0.
	}
	f := boundFigures(inspect.Measure(run.Instance.Session), lower, upper)
	if gap := inspect.Gap(lower, upper); gap != nil {
		f.Add("Gap", "%.2g%s", *gap, result.InDecibels(*gap))
	}
	if run.Dir != "" {
		f.Add("LPs", "%s", inspect.Grouped(len(run.Nodes)))
	}
	if run.Result != nil && run.Result.Seconds > 0 {
		f.Add("Time", "%s", inspect.Duration(run.Result.Seconds))
	}
	return f
}

func caption(run *inspect.Run, best *result.Result) string {
	_, found := best.Pair()
	switch {
	case best.Status == result.Infeasible:
		return "No pair of routes fits"
	case !found:
		return "The run recorded no routes"
	case run.Result == nil:
		return "The best routes on record"
	case best.Status == result.Optimal:
		return "The optimal routes"
	case !searched(run):
		return "The routes"
	}
	return "The best routes found"
}

func routeFacts(run *inspect.Run, best *result.Result) inspect.Facts {
	var f inspect.Facts
	session := run.Instance.Session
	f.Add("Rates", "%s", inspect.Rates(session.Rates))
	if best.Distortion != nil {
		meaning := "of the source variance"
		if inspect.Measure(session) != inspect.Distortion {
			meaning = "of the packets"
		}
		f.Add(inspect.Measure(session), "%.9g %s", *best.Distortion, meaning)
	}
	if len(best.Paths) == 2 {
		f.Add("Shared links", "%d", len(best.SharedLinks))
	}
	if _, upper := run.Bounds(); upper != nil && (best.Distortion == nil || *upper < *best.Distortion*(1-1e-9)) {
		f.Add("Not recorded", "the presolve's routes, with distortion %.9g", *upper)
	}
	f = append(f, arrivals(len(best.Paths), best.PSNR, best.Reception)...)
	if searched(run) {
		return append(f, run.Setup()...)
	}
	if best.Method != "" {
		f.Add("Method", "%s", best.Method)
	}
	return f
}

func describe(run *inspect.Run, id int) subproblem {
	full := run.Describe(id)
	s := subproblemOf(full.Account)
	if full.Branch != nil && len(full.Children) > 0 {
		if _, e, ok := run.LinkColumn(full.Branch.Column); ok {
			s.SplitLink = &e
		}
	}
	for _, f := range full.Flows {
		s.Flows = append(s.Flows, [3]float64{float64(f.Link), chance(f.Use[0], 4), chance(f.Use[1], 4)})
	}
	for _, i := range full.Intervals {
		if i.Value != nil {
			i.Value = new(round(*i.Value, 5))
		}
		s.Intervals = append(s.Intervals, [4]any{i.Column, round(i.Lower, 5), round(i.Upper, 5), i.Value})
	}
	for _, e := range full.Errors {
		s.Errors = append(s.Errors, [4]any{safetext.Line(e.Column), round(e.Value, 5), round(e.Exact, 5), round(e.Effect, 2)})
	}
	return s
}

// converge lists the bounds after the presolve and after each LP. A run without
// a tree did its work in the presolve, so there each cut is a step.
func converge(run *inspect.Run) convergence {
	c := convergence{Axis: "LPs solved", Steps: []step{{Label: "After the presolve"}}}
	if p := run.Presolve; p != nil {
		c.Steps[0].Lower, c.Steps[0].Upper = p.Bound, p.Incumbent
		if len(run.Nodes) <= 1 && len(p.Cuts) > 0 && p.Bound != nil {
			c = convergence{Axis: "Presolve cuts", Steps: presolveSteps(run)}
			if len(run.Nodes) == 1 {
				c.Axis += ", then the root LP"
			}
		}
	}
	for _, n := range run.Nodes {
		c.Steps = append(c.Steps, step{fmt.Sprint("After subproblem ", n.ID), n.Lower, n.Upper, nil, &n.ID})
	}
	return c
}

// presolveSteps has a step for the start, each cut and the cases. Only the presolve's
// last incumbent is recorded, so that is the upper bound throughout.
func presolveSteps(run *inspect.Run) []step {
	p := run.Presolve
	bound := min(run.Instance.Session.Distortions().D0, *p.Bound)
	steps := []step{{Label: "At the start", Lower: new(bound), Upper: p.Incumbent}}
	for k, cut := range p.Cuts {
		for _, inference := range cut.Inferences {
			for _, claim := range []*float64{inference.Bound, inference.Listed} {
				if claim != nil {
					bound = min(max(bound, *claim), *p.Bound)
				}
			}
		}
		steps = append(steps, step{Label: fmt.Sprint("After cut ", k+1), Lower: new(bound), Upper: p.Incumbent})
	}
	if p.Cases != nil {
		steps = append(steps, step{Label: "After the cases", Lower: p.Bound, Upper: p.Incumbent})
	}
	return steps
}
