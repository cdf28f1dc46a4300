package plan

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/internal/proof/audit"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

func TestSmallPlansTakenForLargeAgainstBruteForce(t *testing.T) {
	parameters := tuning.Default()
	parameters.Estimates.Sessions, parameters.Schedule.QuickStartWork = 1, 0
	solver := testenv.Solver(t, "highs")
	for seed := range *seeds {
		againstBruteForce(t, fmt.Sprint("seed ", seed), randomPlan(seed), solver, parameters)
	}
}

// crowded has too many sessions for its links, so that some must be dropped.
func crowded(t *testing.T, seed uint64) *model.Plan {
	t.Helper()
	ladder := []model.Rung{{Rates: [2]float64{64, 64}}, {Rates: [2]float64{128, 128}}}
	p, err := generate.Plan(generate.Options{Nodes: 20, Seed: seed, Loss: &generate.Range{Min: 0.001, Max: 0.05}},
		generate.PlanOptions{Sessions: 2 * tuning.Default().Estimates.Sessions, Codec: true, Ladder: ladder, HalfDuplex: seed%2 == 0})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestEstimatesComeNearTheSolver(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for seed := range uint64(4) {
		p := crowded(t, seed)
		prepared, err := rlt.Prepare(p.Network)
		if err != nil {
			t.Fatal(err)
		}
		worker, _ := parallel.Start(solver, nil)
		s := newSearch(problem.New(p, prepared, tuning.Default()), route.Options{Search: route.Search{Solver: solver, Epsilon: 1e-3}}, worker)
		if err := s.beginRoot(t.Context()); err != nil {
			t.Fatal(err)
		}
		m := s.root.Master
		estimate := m.Objective
		if s.lps > 0 {
			t.Errorf("seed %d: the solver has had %d LPs already", seed, s.lps)
		}
		if err := m.Solve(t.Context(), solver); err != nil {
			t.Fatal(err)
		}
		if math.Abs(estimate/m.Objective-1) > 0.01 || s.lower() < 0.9*m.Objective/s.p.Weight {
			t.Errorf("seed %d: the LP has %v, its estimate %v, and the bound is %v", seed, m.Objective/s.p.Weight, estimate/s.p.Weight, s.lower())
		}
	}
}

func TestAPlanThatEstimatesProveHasAMasterLP(t *testing.T) {
	opt := route.Options{Search: route.Search{Solver: testenv.Solver(t, "highs"), Epsilon: 0.2}, RunDir: t.TempDir()}
	r := solve(t, crowded(t, 1), opt)
	if r.Status != result.Optimal || r.LPs != 1 || *r.Distortion >= *r.InTurn {
		t.Errorf("%s after %d LPs, with %v against %v in turn", r.Status, r.LPs, *r.Distortion, *r.InTurn)
	}
	if report, err := audit.Directory(t.Context(), opt.RunDir, audit.Options{}); err != nil || report.Warnings != nil {
		t.Errorf("the audit gives %+v, %v", report, err)
	}
	if run, err := rundir.ReadPlan(opt.RunDir); err != nil || run.Nodes[0].File == "" {
		t.Errorf("the root has no master LP: %v", err)
	}
}
