package bnb_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

func smallStream(seed uint64) *model.Instance {
	draw := []func(uint64) *model.Instance{testenv.SmallInstance, testenv.SmallInstance, testenv.SmallTargets, testenv.SmallDistortion}
	return testenv.OneStream(draw[seed%4](seed))
}

func TestOneStreamAgainstBruteForce(t *testing.T) {
	solver := testenv.Solver(t, "highs")
	for seed := range 2 * *seeds {
		in := smallStream(seed)
		optimum := testenv.BruteForce(in)
		for _, opt := range []bnb.Options{{Epsilon: 1e-6}, {Epsilon: 1e-10}, {Epsilon: 1e-6, Solver: solver, Formulation: rlt.Paper, Certify: true}} {
			r, err := bnb.Solve(t.Context(), in, opt)
			if err == nil {
				err = checkSolved(in, r, optimum, 1e-14*min(1, optimum), opt.Epsilon)
			}
			if err != nil || r.Status == bnb.Stalled || r.LPs > 0 || r.Paths[1] != nil {
				t.Errorf("seed %d, epsilon %v: got %+v, %v", seed, opt.Epsilon, r, err)
			}
		}
	}
}

func TestPricedStreamAgainstBruteForce(t *testing.T) {
	split := 0
	for seed := range 2 * *seeds {
		rng := rand.New(rand.NewPCG(seed, 7))
		in := smallStream(seed)
		p, optimum, paths := drawPricing(in.Network, rng), math.Inf(1), 0
		var start [2]model.Path
		testenv.Pairs(in, func(path [2]model.Path, distortion float64) {
			paths++
			if rng.IntN(paths) == 0 {
				start = path
			}
			optimum = min(optimum, priced(in, p, path, distortion))
		})
		opt := bnb.Options{Epsilon: 1e-6, Prepared: prepare(t, in.Network), Pricing: p, Certify: true}
		opt.Observe = func(e *bnb.Event) error {
			if e.Proof.Cases != nil {
				split++
			}
			return nil
		}
		for _, cutoff := range []float64{optimum, 0.99 * optimum, 1.01 * optimum, 0.5 * optimum, 1, 1000, math.Inf(1), -1} {
			p.Cutoff, p.Start, p.Quick = cutoff, [][2]model.Path{{}, start}[rng.IntN(2)], rng.IntN(8) == 0
			r, err := bnb.Solve(t.Context(), in, opt)
			if err == nil {
				err = checkPriced(in, opt, r, optimum)
			}
			if err != nil {
				t.Errorf("seed %d, cutoff %v: %v", seed, cutoff, err)
			}
		}
	}
	if split == 0 {
		t.Error("no interval was split")
	}
}

// Each of many parallel links is a corner of the hull of losses and tolls, and all are
// nearly as good as the best. So the search must split its interval at most of them.
func TestPricedStreamOnManyNearTies(t *testing.T) {
	in := &model.Instance{
		Network: &model.Network{Nodes: []model.Node{{ID: "s"}, {ID: "t"}}},
		Session: model.Session{Source: "s", Target: "t", Rates: [2]float64{1}, Levels: &model.Levels{D2: 1}},
	}
	const links, best = 200, 137
	tolls := make([]float64, links)
	for e := range tolls {
		tolls[e] = 1 - float64(e)/links
		in.Network.Links = append(in.Network.Links, model.Link{To: 1, Bandwidth: 1, Up: tolls[e], Burst: 1000})
	}
	tolls[best] -= 3e-6
	r, err := bnb.Solve(t.Context(), in, bnb.Options{Pricing: &rlt.Pricing{Tolls: [2][]float64{tolls}, Cutoff: 2}})
	if err != nil || r.Status != bnb.Optimal || r.Paths[0][0] != best {
		t.Errorf("got %+v, %v", r, err)
	}
}
