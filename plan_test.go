package mdroute_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// eachSmallPlan visits plans of one and two streams, in which each session has the
// last pair of paths that fits beside the earlier ones.
func eachSmallPlan(t *testing.T, visit func(seed uint64, p *model.Plan, r *mdroute.PlanResult)) {
	for seed := range uint64(200) {
		p := testenv.WithLocal(testenv.Mixed(testenv.SmallPlan(seed), seed), seed)
		choices := make([]model.Choice, len(p.Sessions))
		for i := range choices {
			p.Sessions[i].Required, choices[i].Rung = false, model.Dropped
		}
		for i := range choices {
			s := &p.Sessions[i]
			if local, ok := s.Local(p.Network); ok {
				choices[i] = local
				continue
			}
			rung := int(seed) % len(s.Rungs())
			testenv.Pairs(&model.Instance{Network: p.Network, Session: s.At(rung)}, func(paths [2]model.Path, _ float64) {
				before := choices[i]
				choices[i] = model.Choice{Rung: rung, Paths: [2]model.Path{slices.Clone(paths[0]), slices.Clone(paths[1])}}
				if _, err := p.Evaluate(choices); err != nil {
					choices[i] = before
				}
			})
		}
		r, err := result.OfPlan(p, mdroute.Heuristic, choices)
		if err != nil {
			t.Fatal(err)
		}
		visit(seed, p, r)
	}
}

func TestAWeakLinksGainIsThatOfMendingIt(t *testing.T) {
	listed := 0
	eachSmallPlan(t, func(seed uint64, p *model.Plan, r *mdroute.PlanResult) {
		gains, last := map[int]float64{}, math.Inf(1)
		for _, l := range r.WeakLinks {
			if l.Gain > last || l.From != p.Network.Nodes[p.Network.Links[l.Link].From].ID {
				t.Errorf("seed %d: %+v is out of order, or has other ends", seed, l)
			}
			gains[l.Link], last = l.Gain, l.Gain
		}
		listed += len(gains)
		for e, l := range p.Network.Links {
			p.Network.Links[e].Up = 1
			mended, err := p.Evaluate(r.Choices())
			p.Network.Links[e] = l
			if want := *r.Distortion - mended.Distortion; err != nil || math.Abs(gains[e]-want) > 1e-12 {
				t.Errorf("seed %d: link %d has the gain %v, want %v (%v)", seed, e, gains[e], want, err)
			}
		}
	})
	if listed < 200 {
		t.Errorf("only %d links were weak", listed)
	}
}

// distortionWithout scores a plan from which every stream through a node is gone.
func distortionWithout(p *model.Plan, r *mdroute.PlanResult, node string) float64 {
	var sum, weight float64
	for _, s := range r.Sessions {
		d := s.Distortion
		cut := func(path result.Path) bool { return slices.Contains(path.Nodes, node) }
		if slices.ContainsFunc(s.Paths, cut) {
			d = 1
			for h, path := range s.Paths {
				arrives := 1.0
				for _, e := range path.Links {
					arrives *= p.Network.Links[e].Up
				}
				if !cut(path) {
					d = 1 - arrives*(1-s.Levels[1+h])
				}
			}
		}
		sum, weight = sum+s.Weight*d, weight+s.Weight
	}
	return sum / weight
}

func TestAPlansFailuresLoseTheStreamsThroughEachNode(t *testing.T) {
	degraded := 0
	eachSmallPlan(t, func(seed uint64, p *model.Plan, r *mdroute.PlanResult) {
		failures, err := mdroute.FailuresPlan(p, r)
		if err != nil {
			t.Fatal(err)
		}
		costs, last := map[string]float64{}, math.Inf(1)
		for _, f := range failures {
			if f.Cost > last || math.Abs(f.Distortion-*r.Distortion-f.Cost) > 1e-12 {
				t.Errorf("seed %d: %+v is out of order, or does not add up", seed, f)
			}
			costs[f.Node], last = f.Cost, f.Cost
			degraded += len(f.Degraded)
		}
		for _, node := range p.Network.Nodes {
			if want := distortionWithout(p, r, node.ID) - *r.Distortion; math.Abs(costs[node.ID]-want) > 1e-12 {
				t.Errorf("seed %d: the loss of %s costs %v, want %v", seed, node.ID, costs[node.ID], want)
			}
		}
	})
	if degraded < 20 {
		t.Errorf("only %d sessions kept one stream", degraded)
	}
}
