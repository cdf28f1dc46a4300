package export

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// checkPlan has a solver take a plan's model to the optimum, which is +Inf if the
// plan is infeasible, and reads the answer back.
func checkPlan(t *testing.T, plan *model.Plan, optimum float64, solver, ext string, opt rlt.ExportOptions) {
	t.Helper()
	tolerance, below := 1e-7, opt.Epsilon
	if opt.Model = "milp"; solver == "scip" {
		opt.Model, tolerance, below = "minlp", 1e-6, 0
	}
	p, err := PlanModel(t.Context(), plan, opt)
	if err != nil {
		t.Fatal(err)
	}
	target := Target{Path: filepath.Join(t.TempDir(), "plan."+ext), Format: ext}
	if err := target.Save(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	got := solvertest.Solve(t, solver, target.Path)
	if got.Infeasible || math.IsInf(optimum, 1) {
		if got.Infeasible != math.IsInf(optimum, 1) {
			t.Errorf("got %+v, but the optimum is %v", got, optimum)
		}
		return
	}
	sol, err := solution.ReadFile(got.File)
	if err != nil {
		t.Fatal(err)
	}
	choices, _, err := sol.Choices(plan)
	if err != nil {
		t.Fatal(err)
	}
	out, err := plan.Evaluate(choices)
	if err != nil || got.Objective > optimum+tolerance || got.Objective < out.Distortion*(1-below)-tolerance {
		t.Errorf("the objective is %.10g, its plan gives %.10g with error %v, and the optimum is %.10g", got.Objective, out.Distortion, err, optimum)
	}
}

func TestPlanModelsReachTheOptimum(t *testing.T) {
	for i, c := range testenv.PlanCases(t) {
		optimum := math.Inf(1)
		if c.Optimum != nil {
			optimum = *c.Optimum
		}
		if i%14 != 0 && os.Getenv("MDROUTE_ALL_CASES") == "" {
			continue
		}
		for solver, ext := range map[string]string{"highs": "mps", "cbc": "lp", "scip": "nl"} {
			t.Run(c.Name+"/"+solver, func(t *testing.T) {
				t.Parallel()
				checkPlan(t, c.Plan, optimum, solver, ext, rlt.ExportOptions{Epsilon: 1e-3})
			})
		}
	}
}

// The drawn plans have the short bursts, levels and budgets that the cases lack.
func TestPlanModelsAgreeWithBruteForce(t *testing.T) {
	seeds := uint64(5)
	if os.Getenv("MDROUTE_ALL_CASES") != "" {
		seeds = 120
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			plan := testenv.SmallPlan(seed)
			opt, optimum := rlt.ExportOptions{Epsilon: 0.01, NoPresolve: seed%3 == 1, Whole: seed%3 == 2}, testenv.BruteForcePlan(plan)
			checkPlan(t, plan, optimum, "highs", "mps", opt)
			checkPlan(t, plan, optimum, []string{"scip", "glpsol"}[seed%2], []string{"nl", "lp"}[seed%2], opt)
		})
	}
}

func TestMixedLaddersAgreeWithBruteForce(t *testing.T) {
	seeds := uint64(6)
	if os.Getenv("MDROUTE_ALL_CASES") != "" {
		seeds = 60
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			plan := testenv.Mixed(testenv.SmallPlan(seed), seed)
			if seed%3 == 2 {
				testenv.WithLocal(plan, seed)
			}
			opt, optimum := rlt.ExportOptions{Epsilon: 0.01, Whole: seed%4 == 3}, testenv.BruteForcePlan(plan)
			checkPlan(t, plan, optimum, "highs", "mps", opt)
			checkPlan(t, plan, optimum, []string{"scip", "cbc"}[seed%2], []string{"nl", "lp"}[seed%2], opt)
		})
	}
}

func TestAHugePlanIsRefusedAtOnce(t *testing.T) {
	plan := testenv.SmallPlan(0)
	plan.Network.Links = slices.Repeat(plan.Network.Links, 200)
	plan.Sessions = slices.Repeat(plan.Sessions[:1], model.MaxSessions)
	if _, err := PlanModel(t.Context(), plan, rlt.ExportOptions{Model: "milp"}); err == nil || !strings.Contains(err.Error(), "the limit is 20000000") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAWholePlanHasNoSymmetryRow(t *testing.T) {
	plan := testenv.PlanCases(t)[0].Plan
	for _, whole := range []bool{false, true} {
		p, err := PlanModel(t.Context(), plan, rlt.ExportOptions{Model: "milp", Epsilon: 0.01, Whole: whole})
		if err != nil {
			t.Fatal(err)
		}
		var rows []string
		for _, row := range p.Rows {
			if strings.HasSuffix(row.Name, "symmetry") {
				rows = append(rows, row.Name)
			}
		}
		// Session 0's first rung has unequal levels.
		if want := map[bool][]string{false: {"s0_r1_symmetry", "s1_r0_symmetry"}}[whole]; !slices.Equal(rows, want) {
			t.Errorf("whole = %v: the rows are %v", whole, rows)
		}
		if !slices.Contains(p.Comments, `s0 = "cam0", weight 2, from "n0" to "n4"`) || strings.Contains(p.Comments[1], "constraints may be added") != whole {
			t.Errorf("whole = %v: the header is %q", whole, p.Comments)
		}
	}
}
