package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/orchestrate"
)

var threeRungs = []model.Rung{{Rates: [2]float64{64, 64}}, {Rates: [2]float64{128, 128}}, {Rates: [2]float64{192, 192}}}

func openHighs() (orchestrate.Solver, error) { return orchestrate.Open("highs") }

func TestThePlanDoesNotDependOnTheCores(t *testing.T) {
	p, err := generate.Plan(generate.Options{Nodes: 50, Seed: 1, Loss: &generate.Range{Min: 0.001, Max: 0.05}}, generate.PlanOptions{Sessions: 12, Gateways: 1, Codec: true, Ladder: threeRungs})
	if err != nil {
		t.Fatal(err)
	}
	if r := onAnyCores(t, p, 9); r.Subproblems < 9 {
		t.Errorf("the plan is too easy to tell: %d subproblems", r.Subproblems)
	}
	onAnyCores(t, crowded(t, 1), 1)
	p, err = generate.Plan(generate.HD(generate.Options{Nodes: 30, Seed: 101}, generate.PlanOptions{Sessions: 8}))
	if err != nil {
		t.Fatal(err)
	}
	onAnyCores(t, p, 9)
}

func onAnyCores(t *testing.T, p *model.Plan, subproblems int) (first *result.Plan) {
	t.Helper()
	solver := testenv.Solver(t, "highs")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		opt := exact(solver)
		opt.NodeLimit = subproblems
		r, err := Solve(t.Context(), p, opt, openHighs)
		if err != nil {
			t.Fatal(err)
		}
		if r.Seconds = 0; first == nil {
			first = r
		} else if !reflect.DeepEqual(r, first) {
			t.Errorf("%d cores give %v above %v in %d LPs, and one %v above %v in %d", cores, *r.Distortion, *r.LowerBound, r.LPs, *first.Distortion, *first.LowerBound, first.LPs)
		}
	}
	return first
}

// tampered lets a function change or replace each answer of a solver.
type tampered struct {
	orchestrate.Solver
	change func(*orchestrate.Solution) error
}

func (s tampered) Solve(ctx context.Context, p *lp.Problem, warm orchestrate.Basis) (*orchestrate.Solution, error) {
	answer, err := s.Solver.Solve(ctx, p, warm)
	if err != nil {
		return nil, err
	}
	return answer, s.change(answer)
}

func TestNoBoundTrustsTheSolver(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 2))
		opt := exact(tampered{solver, func(answer *orchestrate.Solution) error {
			for _, values := range [][]float64{answer.Duals, answer.Primal} {
				for i := range values {
					values[i] *= []float64{1, 1, 1, 1, 1, 1, 0, -1, 30, rng.Float64()}[rng.IntN(10)]
				}
			}
			if rng.IntN(20) == 0 {
				answer.Status = orchestrate.Infeasible
			}
			return nil
		}})
		opt.NodeLimit = 15
		p := testenv.SmallPlan(seed)
		r, _ := Solve(t.Context(), p, opt, nil) // It may well give up on this solver.
		encloses(t, fmt.Sprint("seed ", seed), p, r, testenv.BruteForcePlan(p))
	}
}

func TestEveryStopLeavesAValidBound(t *testing.T) {
	solver, crash, stops := testenv.Solver(t, "highs"), errors.New("crash"), 0
	for seed := range uint64(60) {
		p := testenv.SmallPlan(seed)
		optimum := testenv.BruteForcePlan(p)
		for _, crashes := range []bool{false, true} {
			ctx, cancel := context.WithCancel(t.Context())
			left := 1 + int(seed%7)
			r, err := Solve(ctx, p, exact(tampered{solver, func(*orchestrate.Solution) error {
				if left--; left <= 0 && crashes {
					return crash
				} else if left <= 0 {
					cancel()
				}
				return nil
			}}), nil)
			cancel()
			encloses(t, fmt.Sprint("seed ", seed), p, r, optimum)
			if r.Status != result.Limit {
				continue
			}
			if stops++; crashes != errors.Is(err, crash) || !crashes && (err != nil || r.Reason != "interrupted") {
				t.Errorf("seed %d: %q with the error %v", seed, r.Reason, err)
			}
		}
	}
	if stops < 20 {
		t.Errorf("only %d searches were stopped", stops)
	}
}

func TestAClashIsInfeasibleAndMinimal(t *testing.T) {
	solver, several := testenv.Solver(t, "highs"), 0
	for seed := range uint64(100) {
		p := testenv.SmallPlan(seed)
		for i := range p.Sessions {
			p.Sessions[i].Required = true
		}
		r := solve(t, p, route.Options{Search: route.Search{Solver: solver}})
		if r.Clash == nil {
			continue
		}
		fits := func(sessions []int) bool {
			part := &model.Plan{Network: p.Network, Budgets: p.Budgets}
			for _, i := range sessions {
				part.Sessions = append(part.Sessions, p.Sessions[i])
			}
			return !math.IsInf(testenv.BruteForcePlan(part), 1)
		}
		clash := r.Clash.Sessions
		if fits(clash) {
			t.Errorf("seed %d: %s, but they do", seed, r.Reason)
		}
		if len(clash) == 1 {
			continue
		}
		if several++; len(r.Clash.Links)+len(r.Clash.Budgets) == 0 {
			t.Errorf("seed %d: %s, with no place", seed, r.Reason)
		}
		for i := range clash {
			if !fits(slices.Delete(slices.Clone(clash), i, i+1)) {
				t.Errorf("seed %d: %s, even without session %d", seed, r.Reason, clash[i])
			}
		}
	}
	if several < 5 {
		t.Errorf("only %d clashes had several sessions", several)
	}
}

func TestAFailedWriteIsNamedAndLeavesNoResult(t *testing.T) {
	opt := exact(testenv.Solver(t, "highs"))
	opt.RunDir = t.TempDir()
	opt.Progress = func(route.Progress) { _ = os.RemoveAll(filepath.Join(opt.RunDir, "lp")) }
	r, err := Solve(t.Context(), testenv.PlanCases(t)[0].Plan, opt, nil)
	if err == nil || r.Status != result.Limit || !strings.Contains(r.Reason, "the run directory is incomplete") || !strings.Contains(r.Reason, "000000.mps") {
		t.Errorf("%s: %s (%v)", r.Status, r.Reason, err)
	}
	if _, err := os.Stat(filepath.Join(opt.RunDir, "result.json")); err == nil {
		t.Error("the incomplete directory has a result")
	}
}
