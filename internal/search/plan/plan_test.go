package plan

import (
	"flag"
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/audit"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/orchestrate"
)

var seeds = flag.Uint64("seeds", 150, "how many random plans to compare with brute force")

func exact(solver orchestrate.Solver) route.Options {
	return route.Options{Search: route.Search{Solver: solver, Epsilon: 1e-6}}
}

func solve(t *testing.T, p *model.Plan, opt route.Options) *result.Plan {
	t.Helper()
	return solveTuned(t, p, opt, tuning.Default())
}

func solveTuned(t *testing.T, p *model.Plan, opt route.Options, parameters *tuning.Parameters) *result.Plan {
	t.Helper()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	r, err := solveWith(t.Context(), p, opt, nil, parameters)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// encloses checks that a result's plan is feasible and its bounds hold the optimum.
func encloses(t *testing.T, name string, p *model.Plan, r *result.Plan, optimum float64) {
	t.Helper()
	if r.Status == result.Infeasible && !math.IsInf(optimum, 1) {
		t.Errorf("%s: infeasible (%s), but the optimum is %v", name, r.Reason, optimum)
	}
	if r.LowerBound != nil && *r.LowerBound > optimum*(1+1e-12) {
		t.Errorf("%s: the bound %v is above the optimum %v", name, *r.LowerBound, optimum)
	}
	if r.Distortion == nil {
		return
	}
	if outcome, err := p.Evaluate(r.Choices()); err != nil || outcome.Distortion != *r.Distortion || *r.Distortion < optimum*(1-1e-12) {
		t.Errorf("%s: the plan claims %v, has %v (%v), and the optimum is %v", name, *r.Distortion, outcome.Distortion, err, optimum)
	}
}

// proves checks that a result also closes its gap.
func proves(t *testing.T, name string, p *model.Plan, r *result.Plan, optimum float64) {
	t.Helper()
	encloses(t, name, p, r, optimum)
	want := result.Optimal
	if math.IsInf(optimum, 1) {
		want = result.Infeasible
	}
	if r.Status != want || want == result.Optimal && *r.Gap > r.Epsilon {
		t.Errorf("%s: %s (%s), want %s", name, r.Status, r.Reason, want)
	}
}

func orInf(v *float64) float64 {
	if v == nil {
		return math.Inf(1)
	}
	return *v
}

func TestReferencePlans(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for _, c := range testenv.PlanCases(t) {
		proves(t, c.Name, c.Plan, solve(t, c.Plan, exact(solver)), orInf(c.Optimum))
	}
}

func TestBruteForceFindsTheReferenceOptima(t *testing.T) {
	for _, c := range testenv.PlanCases(t) {
		if got, want := testenv.BruteForcePlan(c.Plan), orInf(c.Optimum); got != want && !(math.Abs(got-want) < 1e-12) {
			t.Errorf("%s: %v, want %v", c.Name, got, want)
		}
	}
}

func TestProcessesSolveTheMasters(t *testing.T) {
	for _, name := range orchestrate.Names()[1:] {
		t.Run(name, func(t *testing.T) {
			solver := testenv.Solver(t, name)
			for i, c := range testenv.PlanCases(t) {
				if i%18 == 0 {
					proves(t, c.Name, c.Plan, solve(t, c.Plan, exact(solver)), orInf(c.Optimum))
				}
			}
		})
	}
}

// againstBruteForce plans with and without a solver, and returns the audited run with one.
func againstBruteForce(t *testing.T, name string, p *model.Plan, solver orchestrate.Solver, parameters *tuning.Parameters) (r *result.Plan, dir string) {
	t.Helper()
	optimum := testenv.BruteForcePlan(p)
	encloses(t, name+" without a solver", p, solveTuned(t, p, exact(nil), parameters), optimum)
	opt := exact(solver)
	opt.RunDir, opt.NodeLimit = t.TempDir(), 100 // A few need thousands.
	if r = solveTuned(t, p, opt, parameters); r.Subproblems+2 > opt.NodeLimit {
		encloses(t, name, p, r, optimum)
	} else {
		proves(t, name, p, r, optimum)
	}
	if _, err := audit.Directory(t.Context(), opt.RunDir, audit.Options{}); err != nil {
		t.Errorf("%s: %v", name, err)
	}
	return r, opt.RunDir
}

// randomPlan draws plans of every kind in turn.
func randomPlan(seed uint64) *model.Plan {
	p := []func(uint64) *model.Plan{testenv.SmallPlan, testenv.RadioPlan, testenv.CrowdedPlan}[seed%3](seed)
	if seed%4 == 1 {
		p = testenv.Mixed(p, seed)
	}
	if seed%11 == 1 {
		p = testenv.WithLocal(p, seed)
	}
	return p
}

// countMechanisms notes the kinds of decision and row in a run directory.
func countMechanisms(t *testing.T, dir string, seen map[string]int) {
	t.Helper()
	run, err := rundir.ReadPlan(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range run.Nodes {
		switch d := n.Decision; {
		case d == nil:
		case d.Slots != nil:
			seen["split by slots"]++
		case d.Quota != nil:
			seen["split by count"]++
		case d.Rungs != nil:
			seen["split by rung"]++
		default:
			seen["split by path"]++
		}
		proof, err := run.Proof(n)
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range proof.Rows {
			switch {
			case row.Transit != nil:
				seen["transit row"]++
			case row.Packing != nil && row.Packing.Tenant != nil:
				seen["tenant row"]++
			case row.Slots != nil && n.Decision.Slots != nil && n.Decision.Slots.AtLeast:
				seen["least slots"]++
			}
		}
	}
}

func TestRandomPlansAgainstBruteForce(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	seen := map[string]int{}
	for seed := range *seeds {
		r, dir := againstBruteForce(t, fmt.Sprint("seed ", seed), randomPlan(seed), solver, tuning.Default())
		seen[r.Status]++
		countMechanisms(t, dir, seen)
	}
	for _, want := range []string{result.Infeasible, "split by slots", "split by count", "split by rung", "split by path", "transit row", "tenant row", "least slots"} {
		if seen[want] == 0 {
			t.Errorf("the seeds gave no %s", want)
		}
	}
	if seen[result.Limit] > seen[result.Optimal]/10 {
		t.Error("too many seeds reached the node limit")
	}
	t.Log(seen)
}

func TestAPlanOfOneIsSolve(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for _, c := range testenv.Cases(t) {
		alone, err := route.Solve(t.Context(), c.Instance, route.Options{Search: route.Search{Solver: solver}})
		if err != nil {
			t.Fatal(err)
		}
		p := &model.Plan{Network: c.Instance.Network, Sessions: []model.PlanSession{{Session: c.Instance.Session}}}
		r := solve(t, p, route.Options{Search: route.Search{Solver: solver}})
		pair, _ := alone.Pair()
		if s := r.Sessions[0]; r.Status != result.Optimal {
			t.Errorf("%s: %s: %s", c.Name, r.Status, r.Reason)
		} else if alone.Distortion == nil && (s.Rung != nil || s.Reason != alone.Reason) {
			t.Errorf("%s: %+v, but solve says %s", c.Name, s, alone.Reason)
		} else if alone.Distortion != nil && (s.Distortion != *alone.Distortion || !reflect.DeepEqual(r.Choices()[0].Paths, pair)) {
			t.Errorf("%s: %v on %v, but solve gives %v on %v", c.Name, s.Distortion, s.Paths, *alone.Distortion, alone.Paths)
		}
	}
}
