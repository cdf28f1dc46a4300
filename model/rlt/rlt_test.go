package rlt

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/tuning"
)

var seeds = flag.Uint64("seeds", 1500, "how many random networks to check against brute force")

// lift gives every named quantity its value at a pair of paths, from the model's
// figures alone.
func lift(in *model.Instance, paths [2]model.Path) map[string]float64 {
	v := map[string]float64{"one": 1}
	for h, path := range paths {
		description := strconv.Itoa(h + 1)
		for _, e := range path {
			c, s := network.Costs(in.Network.Links[e])
			v["use"+description+"_l"+strconv.Itoa(e)] = 1
			v["x"+description] += c
			if !slices.Contains(paths[1-h], e) {
				v["log_pdj"+description] -= c
			} else if h == 0 {
				v["both_l"+strconv.Itoa(e)] = 1
				v["log_pjnt"] -= c
				v["log_phi"] -= 2*c - s
			}
		}
	}
	v["x3"] = -v["log_phi"] - v["log_pdj1"] - v["log_pdj2"]
	for _, name := range []string{"pjnt", "pdj1", "pdj2", "phi"} {
		v[name] = math.Exp(v["log_"+name])
	}
	v["z0"] = v["pdj1"] * v["pdj2"]
	v["z1"], v["z2"], v["z3"] = v["pjnt"]*v["pdj1"], v["pjnt"]*v["pdj2"], v["z0"]*v["phi"]
	v["recv1"], v["recv2"], v["recv12"] = math.Exp(-v["x1"]), math.Exp(-v["x2"]), math.Exp(-v["x3"])
	return v
}

// admits checks that a lifted pair is a point of p, and returns its objective.
func admits(p *lp.Problem, point map[string]float64) (objective float64, err error) {
	const tolerance = 1e-12
	x := make([]float64, len(p.Cols))
	present := map[string]bool{}
	for j, col := range p.Cols {
		x[j], present[col.Name] = point[col.Name], true
		if x[j] < col.Lower-tolerance || x[j] > col.Upper+tolerance {
			return 0, fmt.Errorf("%s = %v is outside [%v, %v]", col.Name, x[j], col.Lower, col.Upper)
		}
	}
	for name := range point {
		if strings.HasPrefix(name, "use") && !present[name] {
			return 0, fmt.Errorf("%s was removed", name)
		}
	}
	nonlinear := map[int]float64{}
	for _, term := range p.Nonlinear {
		value := 1.0
		for _, j := range term.Cols {
			value *= x[j]
		}
		if term.Rate != 0 {
			value = math.Exp(term.Rate * value)
		}
		nonlinear[term.Row] += term.Coef * value
	}
	for i, row := range p.Rows {
		excess := nonlinear[i] - row.RHS
		for _, e := range row.Entries {
			excess += e.Value * x[e.Col]
		}
		if !(row.Sense == lp.AtLeast || excess <= tolerance) || !(row.Sense == lp.AtMost || excess >= -tolerance) {
			return 0, fmt.Errorf("row %s is off by %v", row.Name, excess)
		}
	}
	return p.Value(x) + nonlinear[lp.Objective], nil
}

// around returns random limits that a point meets, as a deep subproblem has.
func around(p *lp.Problem, point map[string]float64, rng *rand.Rand) (limits []Limit) {
	for j, col := range p.Cols {
		if branchable := col.Name[0] == 'x' || col.Name == "z0" || strings.HasPrefix(col.Name, "log_"); branchable {
			x, reach := min(max(point[col.Name], col.Lower), col.Upper), math.Pow(10, -6*rng.Float64())
			limits = append(limits, Limit{j, x - reach*rng.Float64(), x + reach*rng.Float64()})
		}
	}
	return limits
}

// worsen gives a domain a poor incumbent that it cannot improve, so that many
// pairs must survive the reductions.
func worsen(d *Domain, paths [2]model.Path, distortion float64) {
	v := lift(d.problem.Instance, paths)
	best := &d.region.Best
	best.Paths, best.Value = paths, distortion
	best.Score = problem.Score{X: [3]float64{v["x1"], v["x2"], v["x3"]}, Shared: v["x1"] + v["x2"] - v["x3"], Loss: -1}
}

// Every pair as good as the incumbent must survive every reduction, meet the
// bound, and be a point of each relaxation and exact model with its own distortion.
func TestEveryGoodPairSurvives(t *testing.T) {
	removed, checked := 0, 0
	for seed := range *seeds {
		in := testenv.SmallInstance(seed)
		rng := rand.New(rand.NewPCG(seed, 1))
		type scored struct {
			paths      [2]model.Path
			distortion float64
		}
		var pairs []scored
		testenv.Pairs(in, func(paths [2]model.Path, distortion float64) { pairs = append(pairs, scored{paths, distortion}) })
		if len(pairs) == 0 {
			continue
		}
		for variant := range 6 {
			d, err := NewDomain(in, []Formulation{Tight, Tight, Paper}[variant%3], variant%3 == 1)
			if err != nil {
				t.Fatal(err)
			}
			if variant >= 3 {
				p := pairs[rng.IntN(len(pairs))]
				worsen(d, p.paths, p.distortion)
			}
			before := len(d.links().Arcs)
			d.Reduce(t.Context(), []float64{1e-7, 1e-12}[seed%2], false) // The second brings in corners and lists.
			removed += before - len(d.links().Arcs)
			relaxation, exact := d.Relax(), d.exponential()
			if d.formulation == Paper {
				exact = d.polynomial()
			}

			budget := 30
			for _, i := range rng.Perm(len(pairs)) {
				p := pairs[i]
				if p.distortion > d.Upper() || budget == 0 {
					continue
				}
				point := lift(in, p.paths)
				if d.problem.Symmetric && point["x1"] > point["x2"] {
					continue
				}
				budget, checked = budget-1, checked+1
				if p.distortion < d.Bound() {
					t.Fatalf("seed %d, variant %d: bound %v, but %v has %v", seed, variant, d.Bound(), p.paths, p.distortion)
				}
				check := func(program *lp.Problem) {
					if objective, err := admits(program, point); err != nil || math.Abs(objective-p.distortion) > 1e-14 {
						t.Fatalf("seed %d, variant %d, %s, pair %v: %v; objective %v for %v", seed, variant, program.Name, p.paths, err, objective, p.distortion)
					}
				}
				check(exact)
				check(relaxation.LP(nil))
				check(relaxation.LP(around(relaxation.LP(nil), point, rng)))
			}
		}
	}
	if removed == 0 || checked == 0 {
		t.Fatalf("%d links removed and %d pairs checked: nothing was tested", removed, checked)
	}
}

func TestPiecesAreFewAndClose(t *testing.T) {
	const tolerance = 1e-6
	pieces := splitEvenly(scalar.NewSpan(0, 3), func(float64) float64 { return tolerance })
	// The least possible number is the integral of √(exp(−x)/(8·tolerance)).
	if least := 2 * (1 - math.Exp(-1.5)) / math.Sqrt(8*tolerance); float64(len(pieces)) > least+1 {
		t.Errorf("%d pieces, where %.1f suffice", len(pieces), least)
	}
	end := 0.0
	for _, s := range pieces {
		if sag := (s.AtLo+s.AtHi)/2 - math.Exp(-(s.Lo+s.Hi)/2); s.Lo != end || sag > tolerance*(1+1e-9) {
			t.Fatalf("piece %+v follows %v and sags by %v", s, end, sag)
		}
		end = s.Hi
	}
	if end != 3 {
		t.Errorf("the pieces end at %v", end)
	}
}

// The parameters decide how far the gap closes, and never whether a bound holds.
func TestBoundsHoldWithTheLeastEffort(t *testing.T) {
	least := tuning.Parameters{
		Inference:   tuning.Inference{Passes: 1},
		Schedule:    tuning.Schedule{Rounds: 1, LPPrecision: 1e-7},
		Subgradient: tuning.Subgradient{Steps: 1, Patience: 1},
		Corners:     tuning.Corners{Rounds: 1, Cases: 2, BetterPlane: 1},
		Listing:     tuning.Listing{Failures: 1, LastSteps: 3},
		Sweep:       tuning.Sweep{Sweeps: 2, Steps: 20},
	}
	open := 0
	for seed := range *seeds / 3 {
		in := testenv.SmallInstance(seed)
		d, err := NewDomain(in, Tight, false)
		if err != nil {
			t.Fatal(err)
		}
		d.problem.Tuning = &least
		d.Reduce(t.Context(), []float64{1e-6, 1e-9}[seed%2], false)
		if optimum := testenv.BruteForce(in); min(d.Bound(), d.Upper()) > optimum*(1+1e-14) {
			t.Errorf("seed %d: the bound is %v, and the optimum %v", seed, d.Bound(), optimum)
		}
		if !d.region.Closed() {
			open++
		}
	}
	if open == 0 {
		t.Error("every gap was closed, so the parameters had no effect")
	}
}

func TestAnEndedContextLeavesAFirstPairAndNoCopy(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d, err := NewDomain(payingMesh(t, 150, 1, payingLevels["layered"]), Tight, false)
	if err != nil {
		t.Fatal(err)
	}
	proof := d.Reduce(ctx, DefaultEpsilon, true)
	if !(d.Bound() < d.Upper() && d.Upper() < 1) || d.net != nil || len(proof.Cuts) > 3 {
		t.Errorf("the bounds are %v and %v after %d cuts", d.Bound(), d.Upper(), len(proof.Cuts))
	}
}

func TestOneStreamHasNoRelaxation(t *testing.T) {
	in := testenv.OneStream(testenv.SmallInstance(1))
	if _, err := Export(in, ExportOptions{Model: "lp"}); err == nil || !strings.Contains(err.Error(), "one stream") {
		t.Errorf("got %v", err)
	}
}
