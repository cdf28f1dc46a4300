package export

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
	"github.com/mdroute/mdroute/model/rlt"
)

// variants are the models of each kind. Paper has no presolve to turn off.
var variants = map[string]rlt.ExportOptions{
	"tight":       {Formulation: rlt.Tight},
	"no-presolve": {Formulation: rlt.Tight, NoPresolve: true},
	"paper":       {Formulation: rlt.Paper},
}

// sessions returns the networks in fixtures/. One without a session gets one
// along its first usable link.
func sessions(t *testing.T) map[string]*model.Instance {
	t.Helper()
	files, err := filepath.Glob("../../../fixtures/*.json")
	if err != nil {
		t.Fatal(err)
	}
	others, err := filepath.Glob("../../../fixtures/formats/*")
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]*model.Instance{}
	for _, file := range append(files, others...) {
		in, _, err := netio.ReadFile(file, netio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, l := range in.Network.Links {
			if in.Session.Source == "" && l.Usable() {
				in.Session = model.Session{Source: in.Network.Nodes[l.From].ID, Target: in.Network.Nodes[l.To].ID, Rates: [2]float64{64, 64}}
			}
		}
		found[filepath.Base(file)] = in
	}
	if found["diamond.json"] == nil || found["campus.json"] == nil || found["infeasible.json"] == nil {
		t.Fatalf("only these fixtures were found: %v", found)
	}
	return found
}

// agreeOnLP has each solver read both formats of an LP, and returns their answer.
func agreeOnLP(t *testing.T, in *model.Instance, opt rlt.ExportOptions) solvertest.Answer {
	t.Helper()
	opt.Model = "lp"
	var first solvertest.Answer
	for _, ext := range []string{"mps", "lp"} {
		file := save(t, in, opt, ext)
		for _, solver := range []string{"highs", "glpsol", "clp", "cbc"} {
			got := solvertest.Solve(t, solver, file)
			if first.File == "" {
				first = got
			}
			if got.Infeasible != first.Infeasible || math.Abs(got.Objective-first.Objective) > 1e-7 {
				t.Errorf("%s reads the %s as %+v, and highs the mps as %+v", solver, ext, got, first)
			}
		}
	}
	return first
}

func TestSolversAgreeOnEachFixturesLP(t *testing.T) {
	for name, in := range sessions(t) {
		for variant, opt := range variants {
			t.Run(name+"/"+variant, func(t *testing.T) {
				t.Parallel()
				if got := agreeOnLP(t, in, opt); got.Infeasible && name != "infeasible.json" {
					t.Error("the LP is infeasible")
				}
			})
		}
	}
}

func TestSolversReadGzip(t *testing.T) {
	in, opt := fixture(t, "campus.json"), rlt.ExportOptions{Model: "lp"}
	want := solvertest.Solve(t, "highs", save(t, in, opt, "mps"))
	for _, ext := range []string{"mps.gz", "lp.gz"} {
		for _, solver := range []string{"highs", "glpsol", "clp", "cbc", "scip"} {
			t.Run(ext+"/"+solver, func(t *testing.T) {
				if got := solvertest.Solve(t, solver, save(t, in, opt, ext)); math.Abs(got.Objective-want.Objective) > 1e-7 {
					t.Errorf("got %+v, want %v", got, want.Objective)
				}
			})
		}
	}
}

// onTheEdge are cases whose models solvers have called infeasible, when the
// intervals left no room around the optimum.
var onTheEdge = []string{"plain-9", "near-perfect-8"}

// spread returns the first feasible case of each family, the first infeasible
// one, and those onTheEdge. With MDROUTE_ALL_CASES set it returns every case.
func spread(t *testing.T) []testenv.Case {
	t.Helper()
	var cases []testenv.Case
	seen := map[string]bool{}
	for _, c := range testenv.Cases(t) {
		family := c.Name[:strings.LastIndex(c.Name, "-")]
		if c.Optimum == nil {
			family = "infeasible"
		}
		if !seen[family] || slices.Contains(onTheEdge, c.Name) || os.Getenv("MDROUTE_ALL_CASES") != "" {
			seen[family], cases = true, append(cases, c)
		}
	}
	return cases
}

// checkAnswer compares a solver's objective, which may lie below and above the
// optimum by these shares of it, and the true distortion of its routes.
func checkAnswer(t *testing.T, c testenv.Case, got solvertest.Answer, below, above float64) {
	t.Helper()
	if got.Infeasible || c.Optimum == nil {
		if got.Infeasible != (c.Optimum == nil) {
			t.Errorf("got %+v, but the case is feasible: %v", got, c.Optimum != nil)
		}
		return
	}
	optimum := *c.Optimum
	if got.Objective < optimum*(1-below) || got.Objective > optimum*(1+above) {
		t.Errorf("the objective is %.10g, and the optimum %.10g", got.Objective, optimum)
	}
	sol, err := solution.Read(strings.NewReader(content(t, got.File)))
	if err != nil {
		t.Fatal(err)
	}
	paths, _, err := sol.Pair(c.Instance)
	if err != nil {
		t.Fatal(err)
	}
	out, err := c.Instance.Evaluate(paths)
	if err != nil || out.Distortion*(1-below) > optimum*(1+above) || sol.Objective != got.Objective {
		t.Errorf("the routes give %.10g, with error %v and the objective read as %.10g; the optimum is %.10g", out.Distortion, err, sol.Objective, optimum)
	}
}

func TestModelsReachTheOptimum(t *testing.T) {
	const printed = 1e-7 // Cbc prints eight decimals.
	for _, c := range spread(t) {
		small := len(c.Instance.Network.Links) < 100
		for variant, opt := range variants {
			for _, run := range []struct {
				solver, model, ext    string
				epsilon, below, above float64
				when                  bool
			}{
				{"highs", "milp", "mps", 1e-6, 1e-6, printed, variant != "paper"},
				{"cbc", "milp", "lp", 1e-6, 1e-6, printed, variant == "tight" || variant != "paper" && small},
				{"highs", "milp", "lp", 1e-2, 1e-2, printed, small},
				{"glpsol", "milp", "mps", 1e-4, 1e-4, printed, variant == "tight"},
				{"scip", "minlp", "nl", 0, 1e-5, 1e-5, variant != "paper" || small},
			} {
				if !run.when {
					continue
				}
				opt := opt
				opt.Model, opt.Epsilon = run.model, run.epsilon
				t.Run(fmt.Sprintf("%s/%s/%s.%s", c.Name, variant, run.solver, run.ext), func(t *testing.T) {
					t.Parallel()
					checkAnswer(t, c, solvertest.Solve(t, run.solver, save(t, c.Instance, opt, run.ext)), run.below, run.above)
				})
			}
		}
	}
}

// The drawn networks have the awkward links and levels that the cases lack. Their
// distortion can be tiny, so a solver's absolute tolerance is allowed for.
func TestMILPAgreesWithBruteForce(t *testing.T) {
	const epsilon, tolerance = 1e-4, 1e-7
	seeds := []uint64{48, 247, 269, 288} // On their lossy routes exp(−x) spans less than a solver's tolerance.
	for seed := range uint64(24) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			in := testenv.SmallInstance(seed)
			if seed < 24 && seed%2 == 1 {
				in = withTargets(in)
			}
			file, want := save(t, in, rlt.ExportOptions{Model: "milp", NoPresolve: seed%3 == 1, Epsilon: epsilon}, "mps"), testenv.BruteForce(in)
			for _, solver := range []string{"highs", "cbc", "glpsol"} {
				got := solvertest.Solve(t, solver, file)
				if got.Infeasible != math.IsInf(want, 1) || !got.Infeasible && (got.Objective < want*(1-epsilon)-tolerance || got.Objective > want+tolerance) {
					t.Errorf("%s gives %+v, want %.10g", solver, got, want)
				}
			}
		})
	}
}

func TestAwkwardIDsChangeNothing(t *testing.T) {
	plain, awkward := fixture(t, "campus.json"), fixture(t, "campus.json")
	source, target, err := plain.Ends()
	if err != nil {
		t.Fatal(err)
	}
	nodes := awkward.Network.Nodes
	for i, id := range []string{"inf", "st", "1e5", "Küche 2", "a:b[1]", strings.Repeat("x", 300), strings.Repeat("語", 300), "a\nENDATA\nEnd", `\* "`} {
		nodes[i].ID, nodes[i+1].Name = id, id
	}
	awkward.Session.Source, awkward.Session.Target = nodes[source].ID, nodes[target].ID

	comments := regexp.MustCompile(`(?m)^(\*|\\|x0\t#).*\n`)
	for ext, kind := range map[string]string{"mps": "milp", "lp": "milp", "nl": "minlp"} {
		opt := rlt.ExportOptions{Model: kind, NoPresolve: true}
		got, want := content(t, save(t, awkward, opt, ext)), content(t, save(t, plain, opt, ext))
		if comments.ReplaceAllString(got, "") != comments.ReplaceAllString(want, "") || !strings.Contains(got, ` n3 = "Küche 2"`) {
			t.Errorf("%s: the ids changed the model, or are not in its map", ext)
		}
	}
	opt := rlt.ExportOptions{Model: "minlp", NoPresolve: true}
	if got, want := agreeOnLP(t, awkward, opt), agreeOnLP(t, plain, opt); got.Objective != want.Objective {
		t.Errorf("the LP gives %v, and %v with plain ids", got.Objective, want.Objective)
	}
	if got, want := solvertest.Solve(t, "scip", save(t, awkward, opt, "nl")), solvertest.Solve(t, "scip", save(t, plain, opt, "nl")); got.Objective != want.Objective {
		t.Errorf("the MINLP gives %v, and %v with plain ids", got.Objective, want.Objective)
	}
}
