package sweep_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/lagrange"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/screening"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
	"github.com/mdroute/mdroute/model/rlt/internal/sweep"
)

var seeds = flag.Uint64("seeds", 750, "how many random networks to check against brute force")

// payingInstance is a small instance with k < 0. Every third has tolls and bans,
// and every fourth two targets.
func payingInstance(seed uint64) (*model.Instance, *problem.Pricing) {
	rng := rand.New(rand.NewPCG(seed, 3))
	in := testenv.SmallInstance(seed)
	net := in.Network
	for _, l := range net.Links[:len(net.Links)/2] { // links back, on which paths can cross
		l.From, l.To = l.To, l.From
		net.Links = append(net.Links, l)
	}
	d1 := 0.5 + rng.Float64()/2
	d2 := []float64{d1, 1, 0.5 + rng.Float64()/2}[rng.IntN(3)]
	in.Session.Levels = &model.Levels{D0: rng.Float64() * (d1 + d2 - 1), D1: d1, D2: d2}
	if seed%4 == 0 {
		in.Session.Target, in.Session.Targets = "", model.AnyOf(in.Session.Target, "n"+strconv.Itoa(len(net.Nodes)-2))
	}
	if seed%3 != 0 {
		return in, nil
	}
	pricing := &problem.Pricing{Weight: 1, Cutoff: 0.5 + rng.Float64()}
	for h := range 2 {
		for range net.Links {
			pricing.Tolls[h] = append(pricing.Tolls[h], float64(rng.IntN(2))*rng.Float64()/20)
		}
		pricing.Closed[h] = []int{rng.IntN(len(net.Links))}
	}
	return in, pricing
}

// bestPriced is the least distortion plus tolls, by enumeration, or else the cutoff.
func bestPriced(in *model.Instance, pricing *problem.Pricing) float64 {
	if pricing == nil {
		return testenv.BruteForce(in)
	}
	best := pricing.Cutoff
	testenv.Pairs(in, func(paths [2]model.Path, value float64) {
		for h, path := range paths {
			for _, e := range path {
				if value += pricing.Tolls[h][e]; slices.Contains(pricing.Closed[h], e) {
					return
				}
			}
		}
		best = min(best, value)
	})
	return best
}

func countSweeps(p *proof.Proof, counts map[string]int) {
	for _, c := range p.Cuts {
		if c.Sweep != nil {
			counts["sweeps"]++
			counts["horizons"] += len(c.Sweep.Horizons)
			counts["tolls"] += int(c.Toll)
			counts["removals"] += len(c.Inferences[len(c.Inferences)-1].Removed[0])
		}
	}
	if c := p.Cases; c != nil {
		counts["cases"]++
		countSweeps(c.Below, counts)
		countSweeps(c.Above, counts)
	}
}

// The other reductions are left out, and so is their incumbent where there is a
// cutoff, so that the sweeps must find the optimum as well as prove it.
func TestSweepsAloneProveTheOptimum(t *testing.T) {
	const epsilon = 1e-7
	acted := map[string]int{}
	for seed := range *seeds {
		in, pricing := payingInstance(seed)
		net, err := network.New(in.Network)
		if err != nil {
			t.Fatal(err)
		}
		p, err := problem.New(net, in, pricing)
		if err != nil {
			t.Fatal(err)
		}
		r := region.New(p)
		r.Epsilon = epsilon
		r.StartProof()
		prover := &lagrange.Prover{Region: r, Net: new(subnet.Net)}
		new(screening.Shared).Begin(r).LoadAll(prover.Net)
		if pricing == nil {
			prover.PriceByFlow(t.Context(), cut.New(1, 1, 0))
		}
		if !r.Best.HasCutoff() {
			continue
		}
		sweep.Run(t.Context(), prover)
		best, lower := bestPriced(in, pricing), min(r.Bound, r.Cutoff())
		if !math.IsInf(best, 1) && (lower > best*(1+1e-12) || lower < (1-epsilon)*r.Cutoff()) {
			t.Fatalf("seed %d: the bounds are %v and %v, but the optimum is %v", seed, lower, r.Cutoff(), best)
		}
		countSweeps(r.Proof, acted)
	}
	for _, what := range []string{"sweeps", "horizons", "tolls", "removals", "cases"} {
		if acted[what] < int(*seeds)/50 {
			t.Errorf("too few %s: %v", what, acted)
		}
	}
	t.Log(acted)
}
