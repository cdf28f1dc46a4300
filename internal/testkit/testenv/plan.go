package testenv

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// PlanCase is a plan with its least distortion, which is nil if it is infeasible.
type PlanCase struct {
	Name    string
	Plan    *model.Plan
	Optimum *float64
}

// PlanCases returns those of fixtures/plans.jsonl.
func PlanCases(t testing.TB) (cases []PlanCase) {
	t.Helper()
	eachCase(t, "plans.jsonl", func(name string, file *netio.File, optimum *float64) {
		cases = append(cases, PlanCase{name, file.Plan, optimum})
	})
	return cases
}

// SmallPlan draws a plan small enough for BruteForcePlan, on links so narrow that
// its sessions compete. Over the seeds it has every key of a plan, both signs of k
// and of s, unequal rates, and budgets that one session can break alone.
func SmallPlan(seed uint64) *model.Plan {
	rng := rand.New(rand.NewPCG(seed, 1))
	pick := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }

	n := 4 + rng.IntN(3)
	net := &model.Network{Nodes: make([]model.Node, n)}
	for v := range net.Nodes {
		net.Nodes[v].ID = "n" + strconv.Itoa(v)
	}
	worst, shortShare := pick(0.3, 0.7, 0.97), pick(0, 0.3, 1)
	for e := range 2*n + rng.IntN(4) {
		l := model.Link{From: e % (n - 1), Up: pick(between(worst, 1), between(worst, 1), between(worst, 1), 1), Burst: between(2, 6)}
		if l.To = min(n-1, l.From+1+rng.IntN(2)); e >= 2*n && l.From > 0 {
			l.To = l.From - 1
		}
		if l.Burst = max(l.Burst, 1/l.Up); rng.Float64() < shortShare {
			l.Burst = between(max(1, (1-l.Up)/l.Up), 1/l.Up)
		}
		l.Bandwidth = pick(100, 128, 200, 200, 256, 300, 300, 400, 500, math.Inf(1))
		net.Links = append(net.Links, l)
	}

	p := &model.Plan{Network: net}
	for i := range 2 + rng.IntN(3) {
		s := model.PlanSession{Weight: pick(0, 0, 1, 0.3, 5), Required: rng.IntN(4) == 0}
		if s.Source, s.Target = net.Nodes[rng.IntN(2)].ID, net.Nodes[n-1-rng.IntN(2)].ID; rng.IntN(4) == 0 {
			s.Name, s.Target, s.Targets = "cam"+strconv.Itoa(i), "", model.AnyOf(net.Nodes[n-1].ID, net.Nodes[n-2].ID)
		}
		for range 1 + rng.IntN(3) {
			rate := pick(64, 64, 100, 128, 192)
			rung := model.Rung{Rates: [2]float64{rate, pick(rate, rate, 64, 37.5)}}
			if rng.IntN(2) == 0 {
				d1 := pick(between(0, 1), between(0.5, 1), between(0.01, 0.02))
				d2 := pick(d1, d1, between(0, 1), 1)
				rung.Levels = &model.Levels{D0: min(d1, d2) * pick(between(0, 1), between(0, 0.3), 0), D1: d1, D2: d2}
			}
			s.Ladder = append(s.Ladder, rung)
		}
		if len(s.Ladder) == 1 && rng.IntN(2) == 0 {
			s.Rates, s.Levels, s.Ladder = s.Ladder[0].Rates, s.Ladder[0].Levels, nil
		}
		p.Sessions = append(p.Sessions, s)
	}
	for range int(pick(0, 0, 1, 2)) {
		b := model.Budget{Links: rng.Perm(len(net.Links))[:2+rng.IntN(4)], Limit: pick(0, 150, 300, 450, 700)}
		if b.Airtime = rng.IntN(2) == 0; b.Airtime {
			b.Limit = pick(0.5, 1, 1, 1.5)
		}
		p.Budgets = append(p.Budgets, b)
	}
	return p
}

// CrowdedPlan is a SmallPlan in which every link holds only a few streams, and no budget
// decides before the links do.
func CrowdedPlan(seed uint64) *model.Plan {
	p, rng := SmallPlan(seed), rand.New(rand.NewPCG(seed, 2))
	p.Budgets = nil
	for e := range p.Network.Links {
		p.Network.Links[e].Bandwidth = float64(150 + 50*rng.IntN(5))
	}
	return p
}

// Mixed gives a SmallPlan or CrowdedPlan rungs of one stream, and returns it. Over the
// seeds, some rungs or all lose their second description, and some gain a rival that
// sends the same total as one better stream.
func Mixed(p *model.Plan, seed uint64) *model.Plan {
	rng := rand.New(rand.NewPCG(seed, 4))
	share := []float64{0.3, 0.3, 0.6, 1}[rng.IntN(4)]
	for i := range p.Sessions {
		s := &p.Sessions[i]
		rungs := s.Rungs()
		for k, r := range rungs {
			if rng.Float64() < share {
				rungs[k] = alone(r)
			} else if len(rungs) < 4 && rng.IntN(2) == 0 {
				d := s.At(k).Distortions().D0 * (0.5 + 0.5*rng.Float64())
				rungs = append(rungs, model.Rung{Rates: [2]float64{r.Rates[0] + r.Rates[1]}, Levels: &model.Levels{D0: d, D1: d, D2: 1}})
			}
		}
		if len(rungs) == 1 && s.Ladder == nil {
			s.Rates, s.Levels = rungs[0].Rates, rungs[0].Levels
		} else {
			s.Rates, s.Levels, s.Ladder = [2]float64{}, nil, rungs
		}
	}
	return p
}

// WithLocal moves one session of a plan to its own target, or now and then all of
// them, and returns the plan.
func WithLocal(p *model.Plan, seed uint64) *model.Plan {
	rng := rand.New(rand.NewPCG(seed, 5))
	one, all := rng.IntN(len(p.Sessions)), rng.IntN(8) == 0
	for i := range p.Sessions {
		if s := &p.Sessions[i]; all || i == one {
			s.Source = append(s.Targets.Names(), s.Target)[0]
		}
	}
	return p
}

// option is a choice for one session, by its weighted distortion and its loads.
type option struct {
	cost  float64
	loads []float64
}

// optionsOf lists a session's choices from the best down, but for those that load
// every link at least as much as a better one does.
func optionsOf(p *model.Plan, s *model.PlanSession) (options []option) {
	links := len(p.Network.Links)
	var all []option
	if !s.Required {
		all = append(all, option{s.Share(), make([]float64, links)})
	}
	for rung, r := range s.Rungs() {
		Pairs(&model.Instance{Network: p.Network, Session: s.At(rung)}, func(paths [2]model.Path, distortion float64) {
			o := option{s.Share() * distortion, make([]float64, links)}
			for h, path := range paths {
				for _, e := range path {
					o.loads[e] += r.Rates[h]
				}
			}
			all = append(all, o)
		})
	}
	slices.SortStableFunc(all, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	for _, o := range all {
		if !slices.ContainsFunc(options, func(better option) bool {
			return slices.EqualFunc(better.loads, o.loads, func(less, more float64) bool { return less <= more })
		}) {
			options = append(options, o)
		}
	}
	return options
}

// BruteForcePlan returns the least distortion of any plan, or +Inf if none is
// feasible. It tries each session's options, and leaves a branch only if it cannot win
// even when each of the other sessions gets the best that still fits.
func BruteForcePlan(p *model.Plan) float64 {
	best, total := math.Inf(1), 0.0
	sum := make([]float64, len(p.Network.Links))
	add := func(a, b []float64) []float64 {
		for e := range sum {
			sum[e] = a[e] + b[e]
		}
		return sum
	}
	var extend func(cost float64, loads []float64, open [][]option)
	extend = func(cost float64, loads []float64, open [][]option) {
		open, least := slices.Clone(open), cost
		for i := range open {
			open[i] = slices.DeleteFunc(slices.Clone(open[i]), func(o option) bool { return cost+o.cost >= best || !loadsFit(p, add(loads, o.loads)) })
			if len(open[i]) == 0 {
				return
			}
			least += open[i][0].cost
		}
		if len(open) == 0 {
			best = min(best, cost)
			return
		}
		for _, o := range open[0] {
			if least-open[0][0].cost+o.cost < best {
				extend(cost+o.cost, slices.Clone(add(loads, o.loads)), open[1:])
			}
		}
	}
	var options [][]option
	for i := range p.Sessions {
		options, total = append(options, optionsOf(p, &p.Sessions[i])), total+p.Sessions[i].Share()
	}
	extend(0, make([]float64, len(sum)), options)
	return best / total
}

func loadsFit(p *model.Plan, loads []float64) bool {
	const slack = 1 + 1e-12
	for e, load := range loads {
		if load > slack*p.Network.Links[e].Bandwidth {
			return false
		}
	}
	for _, b := range p.Budgets {
		used := 0.0
		for _, e := range b.Links {
			if load := loads[e]; b.Airtime && load > 0 {
				used += load / p.Network.Links[e].Bandwidth
			} else {
				used += load
			}
		}
		if used > slack*b.Limit {
			return false
		}
	}
	return true
}
