package mdroute

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mdroute/mdroute/internal/show/geojson"
	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/internal/show/report"
	"github.com/mdroute/mdroute/model"
)

// Report writes the run directory of a session or a plan, finished or not, as one
// HTML page that works offline. It verifies nothing: [Audit] does. The warnings name
// files of subproblems that could not be read; the page shows the rest.
func Report(ctx context.Context, w io.Writer, dir string) (warnings []string, err error) {
	run, plan, err := openRun(dir)
	switch {
	case err != nil:
		return nil, err
	case plan != nil:
		return report.WritePlan(ctx, w, plan, nil)
	}
	return report.Write(ctx, w, run)
}

// HTML is [Report] for a result with no run directory, such as that of a
// baseline. The page has the map and the hops, but no tree and no chart.
func HTML(w io.Writer, in *model.Instance, r *Result) error {
	if err := checkResultOf(in, r); err != nil {
		return err
	}
	_, err := report.Write(context.Background(), w, inspect.Of(in, r))
	return err
}

// HTMLPlan is [HTML] for a plan. Its chart draws the history, which is what
// Options.Progress was called with. That may be nil.
func HTMLPlan(w io.Writer, p *model.Plan, r *PlanResult, history []Progress) error {
	run, _, err := checkResultOfPlan(p, r)
	if err == nil {
		_, err = report.WritePlan(context.Background(), w, run, history)
	}
	return err
}

// GeoJSON writes a result's routes, hops and nodes as an RFC 7946 feature collection,
// whose properties docs/report.md lists. It makes up no position: a node without a
// latitude and a longitude has a null geometry, as have its hops, and the warnings
// say so.
func GeoJSON(w io.Writer, in *model.Instance, r *Result) (warnings []string, err error) {
	if err := checkResultOf(in, r); err != nil {
		return nil, err
	}
	return geojson.Write(w, in, r)
}

// GeoJSONPlan is [GeoJSON] for all the sessions of a plan.
func GeoJSONPlan(w io.Writer, p *model.Plan, r *PlanResult) (warnings []string, err error) {
	_, loads, err := checkResultOfPlan(p, r)
	if err != nil {
		return nil, err
	}
	return geojson.WritePlan(w, p, r, loads)
}

// checkResultOf makes sure that a result's routes are routes of the instance.
func checkResultOf(in *model.Instance, r *Result) error {
	if in == nil || r == nil {
		return badInput(errors.New("an instance and its result are both needed"))
	}
	if err := in.Validate(); err != nil {
		return badInput(err)
	}
	if pair, ok := r.Pair(); ok {
		if _, err := in.Evaluate(pair); err != nil {
			return badInput(fmt.Errorf("the result does not fit the instance: %w", err))
		}
	}
	return nil
}

// checkResultOfPlan is checkResultOf for a plan. It also returns each link's load.
func checkResultOfPlan(p *model.Plan, r *PlanResult) (run *inspect.PlanRun, loads []float64, err error) {
	if p == nil || r == nil {
		return nil, nil, badInput(errors.New("a plan and its result are both needed"))
	}
	if err := p.Validate(); err != nil {
		return nil, nil, badInput(err)
	}
	var outcome model.PlanOutcome
	if run, err = inspect.OfPlan(p, r); err == nil && len(r.Sessions) > 0 {
		outcome, err = p.Evaluate(r.Choices())
	}
	if err != nil {
		return nil, nil, badInput(fmt.Errorf("the result does not fit the plan: %w", err))
	}
	return run, outcome.Loads, nil
}
