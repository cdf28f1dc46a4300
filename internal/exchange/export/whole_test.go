package export

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
)

// solveWithout adds a user's row to the whole model, which bars both descriptions
// from a link.
func solveWithout(t *testing.T, in *model.Instance, link int, solver string, opt rlt.ExportOptions) solvertest.Answer {
	t.Helper()
	opt.Whole = true
	p, err := Model(in, opt)
	if err != nil {
		t.Fatal(err)
	}
	var entries []lp.Entry
	for j, col := range p.Cols {
		if c, ok := solution.ParseColumn(col.Name); ok && c.Link == link {
			entries = append(entries, lp.Entry{Col: j, Value: 1})
		}
	}
	p.AddRow("barred", lp.AtMost, 0, entries...)
	ext := map[string]string{"milp": "mps", "minlp": "nl"}[opt.Model]
	target := Target{Path: filepath.Join(t.TempDir(), "whole."+ext), Format: ext}
	if err := target.Save(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	return solvertest.Solve(t, solver, target.Path)
}

func TestWholeCampusWithoutALinkOfItsOptimum(t *testing.T) {
	for solver, kind := range map[string]string{"cbc": "milp", "scip": "minlp"} {
		t.Run(solver, func(t *testing.T) {
			t.Parallel()
			if got := solveWithout(t, fixture(t, "campus.json"), 62, solver, rlt.ExportOptions{Model: kind}); math.Abs(got.Objective-0.643476) > 1.5e-6 {
				t.Errorf("got %+v", got)
			}
		})
	}
}

// withTargets gives a drawn session a second target.
func withTargets(in *model.Instance) *model.Instance {
	nodes := in.Network.Nodes
	in.Session.Target, in.Session.Targets = "", model.AnyOf(in.Session.Target, nodes[len(nodes)-2].ID)
	return in
}

func TestWholeMILPWithoutALinkAgreesWithBruteForce(t *testing.T) {
	const epsilon, tolerance = 1e-3, 1e-7
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			// A link of the best pair is the one whose loss an incumbent's intervals cannot bear.
			in, best := testenv.SmallInstance(seed), math.Inf(1)
			if seed%3 == 0 {
				in = withTargets(in)
			}
			links := []int{0}
			testenv.Pairs(in, func(paths [2]model.Path, distortion float64) {
				if distortion < best {
					best, links = distortion, slices.Concat(paths[:]...)
				}
			})
			link := links[rand.New(rand.NewPCG(seed, 2)).IntN(len(links))]
			got := solveWithout(t, in, link, []string{"highs", "cbc"}[seed%2], rlt.ExportOptions{Model: "milp", Epsilon: epsilon})
			in.Network.Links[link].Up = 0
			if want := testenv.BruteForce(in); got.Infeasible != math.IsInf(want, 1) ||
				!got.Infeasible && (got.Objective < want*(1-epsilon)-tolerance || got.Objective > want+tolerance) {
				t.Errorf("without link %d it gives %+v, want %.10g", link, got, want)
			}
		})
	}
}

// violation puts a pair of paths into a compact MINLP, and names what it breaks.
func violation(p *lp.Problem, paths [2]model.Path) string {
	x := make([]float64, len(p.Cols))
	for j, col := range p.Cols {
		c, _ := solution.ParseColumn(strings.Replace(col.Name, "both", "use1", 1))
		taken := slices.Contains(paths[c.Description], c.Link) && (!strings.HasPrefix(col.Name, "both") || slices.Contains(paths[1], c.Link))
		if taken || col.Name == "one" {
			x[j] = 1
		}
	}
	for _, row := range p.Rows {
		excess := -row.RHS
		for _, e := range row.Entries {
			excess += e.Value * x[e.Col]
		}
		if strings.HasPrefix(row.Name, "define") {
			x[row.Entries[0].Col] = -excess
		} else if row.Sense != lp.AtLeast && excess > 0 || row.Sense != lp.AtMost && excess < 0 {
			return row.Name
		}
	}
	for j, col := range p.Cols {
		if x[j] < col.Lower-1e-12 || x[j] > col.Upper {
			return col.Name
		}
	}
	return ""
}

func TestWholeModelHoldsEveryPair(t *testing.T) {
	pairs, lost := 0, 0
	for seed := range uint64(300) {
		in := testenv.SmallInstance(seed)
		whole, err := Model(in, rlt.ExportOptions{Model: "minlp", Whole: true})
		if err != nil {
			t.Fatal(err)
		}
		narrow, err := Model(in, rlt.ExportOptions{Model: "minlp", NoPresolve: true})
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(whole.Comments[1], "every feasible pair") || !strings.Contains(narrow.Comments[1], "only an optimal pair") {
			t.Fatalf("the headers say %q and %q", whole.Comments[1], narrow.Comments[1])
		}
		testenv.Pairs(in, func(paths [2]model.Path, _ float64) {
			if broken := violation(whole, paths); broken != "" {
				t.Fatalf("seed %d: %v breaks %s", seed, paths, broken)
			}
			if pairs++; violation(narrow, paths) != "" {
				lost++
			}
		})
	}
	if lost < pairs/10 || pairs < 1000 {
		t.Errorf("of %d pairs, a model that is not whole loses only %d", pairs, lost)
	}
}
