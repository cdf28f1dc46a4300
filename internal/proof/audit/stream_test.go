package audit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

func TestOneStreamPasses(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for seed := range 3 * *seeds {
		draw := []func(uint64) *model.Instance{testenv.SmallInstance, testenv.SmallTargets, testenv.SmallDistortion}
		in := testenv.OneStream(draw[seed%3](seed))
		provesOptimum(t, fmt.Sprint("seed ", seed), in, solver, testenv.BruteForce(in))
	}
}

// randomStream has tolls, and perhaps a ban.
func randomStream(t *testing.T, seed uint64, rng *rand.Rand) *problem {
	draw := []func(uint64) *model.Instance{testenv.SmallInstance, testenv.SmallTargets, testenv.SmallDistortion}
	p, size := problemOf(t, testenv.OneStream(draw[seed%3](seed))), math.Pow(10, -3*rng.Float64())
	for range p.links {
		p.tolls[0] = append(p.tolls[0], size*rng.Float64())
	}
	p.weight, p.closed[0] = 0.5+rng.Float64(), rng.Perm(len(p.links))[:rng.IntN(2)]
	return p
}

func TestPricedStreamsHoldUnderTheirTollsAlone(t *testing.T) {
	cases, falsified := 0, 0
	for seed := range 8 * *seeds {
		rng := rand.New(rand.NewPCG(seed, 10))
		p := randomStream(t, seed, rng)
		r, proof := priceAndRecord(t, p, bnb.Options{}, 2*rng.Float64())
		if proof.Presolve.Cases != nil {
			cases++
		}
		for lowered := range 3 {
			isFalse := slices.ContainsFunc(allPairs(p), func(path pair) bool { return proof.Bound > path.distortion*(1+1e-13) })
			if _, err := r.checkPriced(t.Context(), proof, p); lowered == 0 && err != nil || isFalse && err == nil {
				t.Fatalf("seed %d, with %d tolls waived: got %v, and the bound is false: %v", seed, lowered, err, isFalse)
			}
			if isFalse {
				falsified++
			}
			p.tolls[0][rng.IntN(len(p.links))] = 0
		}
	}
	if cases == 0 || falsified == 0 {
		t.Errorf("%d proofs had cases, and %d were made false", cases, falsified)
	}
}

func TestAcceptedInferencesKeepEveryStream(t *testing.T) {
	accepted := map[string]int{}
	for seed := range 4 * *seeds {
		rng := rand.New(rand.NewPCG(seed, 11))
		p := randomStream(t, seed, rng)
		paths := allPairs(p)
		if len(paths) == 0 {
			continue
		}
		d, err := startDomain(p, &rundir.Presolve{Start: rundir.Box{{0, 4000}, {0, 4000}, {0, 8000}}}, paths[rng.IntN(len(paths))].distortion*min(1, 4*rng.Float64()))
		must(t, err)
		c := newCut(d)
		for range 40 {
			stated := &rundir.Cut{Weights: [3]float64{rng.NormFloat64()}, Toll: float64(rng.IntN(2)) * rng.Float64()}
			must(t, c.price(stated))
			for range 20 {
				if what, claim := randomClaim(rng, d); d.infer(t.Context(), c, stated, claim) == nil {
					accepted[what]++
				}
			}
		}
		for _, path := range paths {
			kept := !slices.ContainsFunc(path.paths[0], func(e int) bool { return !d.may[0][e] })
			if path.candidate(d) && (!kept || !path.within(quantity{kind: x1}, d.box[0]) || path.distortion < d.bound-1e-9) {
				t.Fatalf("seed %d: %+v is lost to the box %v, the set %v or the bound %v", seed, path, d.box, d.may[0], d.bound)
			}
		}
	}
	if len(accepted) < 5 {
		t.Errorf("some kind of claim was never accepted: %v", accepted)
	}
}

func TestOneStreamCannotBeForged(t *testing.T) {
	two := load(t, "testdata/tight")
	honest := solve(t, testenv.OneStream(load(t, "testdata/tight").Instance), route.Options{})
	cut := func(c *certificate) *rundir.Cut { return &c.Presolve.Cuts[0] }
	for _, f := range []forgery{
		{"raised lower_bound", func(c *certificate) { c.Result.SetBound(*c.Result.Distortion) }, `^result.json: lower_bound`},
		{"raised presolve bound", func(c *certificate) { *c.Presolve.Bound *= 1 + 1e-9 }, `^presolve.json: it claims the bound`},
		{"second path", func(c *certificate) { c.Result.Paths = append(c.Result.Paths, c.Result.Paths[0]) }, `it must have one path`},
		{"both arrive", func(c *certificate) { r := c.Result.Reception; r.Both, r.Only1 = r.Only1, 0 }, `a reception probability`},
		{"better link", func(c *certificate) {
			net := c.Instance.Network
			net.Links = append(net.Links, model.Link{To: len(net.Nodes) - 1, Bandwidth: 1e6, Up: 1, Burst: 1})
		}, `^presolve.json: cut`},
		{"no second path, so no candidate", func(c *certificate) {
			c.Presolve.Cuts = []rundir.Cut{{Inferences: []rundir.Inference{{Empty: true}}}}
		}, `it claims that no pair of paths is left`},
		{"weight on x2", func(c *certificate) { cut(c).Weights[1] = 1 }, `may weigh only x1`},
		{"weight on sharing", func(c *certificate) { cut(c).Weights[2] = -1 }, `may weigh only x1`},
		{"sweep", func(c *certificate) { cut(c).Sweep = &rundir.Sweep{Ceiling: 1} }, `no prices or sweep`},
		{"list", func(c *certificate) { cut(c).Inferences[0] = rundir.Inference{Theta: 1, Listed: new(1.0)} }, `it lists pairs`},
		{"symmetry", func(c *certificate) { c.Presolve.Symmetric = true }, `but there is one stream`},
		{"corners", func(c *certificate) { c.Presolve.Corners = true }, `but there is one stream`},
		{"subproblem", func(c *certificate) { c.Nodes, c.lps, c.solutions = two.Nodes, two.lps, two.solutions }, `one stream has no subproblems`},
	} {
		t.Run(f.name, func(t *testing.T) {
			c, dir := load(t, honest), t.TempDir()
			f.edit(c)
			must(t, c.save(dir))
			refused(t, dir, f.want)
		})
	}
	refused(t, edited(t, honest, `("rates_kbps": \[[\d.]+)`, `$1, 0`), `^instance.json`)
}

// localPlan has a required session at its own target, and a dropped one.
func localPlan(t *testing.T) string {
	p := tenancy()
	p.Sessions[0].Source = "gw"
	p.Sessions[0].Ladder = append(p.Sessions[0].Ladder, model.Rung{Rates: [2]float64{64}, Levels: &model.Levels{D0: 0.005, D1: 0.005, D2: 1}})
	best, _ := p.Sessions[0].Local(p.Network)
	r, err := result.OfPlan(p, result.Heuristic, []model.Choice{best, {Rung: model.Dropped}})
	must(t, err)
	r.SetBound((0.005 + 0.01) / 2 * (1 - 1e-12))
	dir := t.TempDir()
	w, err := rundir.CreatePlan(dir, "mps", rundir.Manifest{}, p)
	must(t, err)
	must(t, w.Finish(r))
	return dir
}

func TestASessionAtItsTargetHasItsLeastLevel(t *testing.T) {
	honest := localPlan(t)
	_, err := auditDir(t, honest)
	must(t, err)
	if version := loadPlan(t, honest).Manifest.Version; version != 3 {
		t.Errorf("the version is %d", version)
	}
	allRefused(t, honest, []planForgery{
		{"raised bound", func(c *planCertificate) { c.Result.SetBound(0.0076) }, `lower_bound`},
		{"no route elsewhere", func(c *planCertificate) { c.Plan.Sessions[0].Source = "a" }, `ends at "a", which is no target`},
	})
	r, err := newPlanRecord(loadPlan(t, honest).PlanRun, formulations["tight"])
	must(t, err)
	p, err := r.problem(0, 0)
	must(t, err)
	_, err = r.checkPriced(t.Context(), &rundir.Priced{Cutoff: 1, Bound: 1, Presolve: &rundir.Presolve{}}, p)
	if err == nil || !strings.Contains(err.Error(), "at its own target") {
		t.Errorf("a priced problem: got %v", err)
	}
}

func TestMixedPlansPass(t *testing.T) {
	search, rented := route.Search{Solver: testenv.Solver(t, "highs"), Epsilon: 1e-6, NodeLimit: 100}, 0
	for seed := range *seeds {
		draw := []func(uint64) *model.Plan{testenv.SmallPlan, testenv.CrowdedPlan}
		p := testenv.Mixed(draw[seed%2](seed), seed)
		if seed%5 == 0 {
			p = testenv.WithLocal(p, seed)
		}
		planPasses(t, fmt.Sprint("seed ", seed), p, search, testenv.BruteForcePlan(p), func(c *planCertificate) {
			for _, proof := range c.proofs {
				for _, priced := range proof.Priced {
					if len(priced.Rents) > 0 && p.Sessions[priced.Session].At(priced.Rung).Streams() == 1 {
						rented++
					}
				}
			}
		})
	}
	if rented == 0 {
		t.Error("no rung of one stream paid a rent")
	}
}
