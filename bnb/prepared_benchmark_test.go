package bnb_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// job is one call of Solve.
type job struct {
	in  *model.Instance
	opt bnb.Options
}

// runJobs reports the mean time of a solve, and the share whose gap stays open
// without an LP solver. It prepares the network anew for each pass, but not for
// priced jobs, which come by the thousand.
func runJobs(b *testing.B, jobs []job) {
	solves, open := 0, 0
	prepared := jobs[0].opt.Prepared
	b.ReportAllocs()
	for b.Loop() {
		if jobs[0].opt.Pricing == nil {
			b.StopTimer()
			prepared = prepare(b, jobs[0].in.Network)
			b.StartTimer()
		}
		for _, j := range jobs {
			j.opt.Prepared = prepared
			r, err := bnb.Solve(b.Context(), j.in, j.opt)
			if err != nil {
				b.Fatal(err)
			}
			if solves++; r.Status == bnb.NoSolver {
				open++
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(solves), "µs/solve")
	b.ReportMetric(100*float64(open)/float64(solves), "%open")
}

func prepare(tb testing.TB, net *model.Network) *rlt.Prepared {
	prepared, err := rlt.Prepare(net)
	if err != nil {
		tb.Fatal(err)
	}
	return prepared
}

func radio(tb testing.TB, recipe generate.Options) *model.Instance {
	in, err := generate.Radio(recipe)
	if err != nil {
		tb.Fatal(err)
	}
	in.Network = in.Network.Indexed()
	return in
}

// sessionJobs draws sessions on one network: all to one gateway, or each to a neighbour.
func sessionJobs(tb testing.TB, nodes, sessions int, neighbours bool) (jobs []job) {
	in, rng := radio(tb, generate.Options{Nodes: nodes, Seed: 1}), rand.New(rand.NewPCG(1, 1))
	net := in.Network
	for len(jobs) < sessions {
		l, s := net.Links[rng.IntN(len(net.Links))], in.Session
		if s.Source = net.Nodes[l.From].ID; neighbours {
			s.Target = net.Nodes[l.To].ID
		}
		if s.Source != s.Target {
			jobs = append(jobs, job{in: &model.Instance{Network: net, Session: s}})
		}
	}
	return jobs
}

// BenchmarkSessions solves 500 sessions on one network. Between neighbours the
// time should not depend on the network's size.
func BenchmarkSessions(b *testing.B) {
	for _, nodes := range []int{1000, 10000} {
		b.Run(fmt.Sprint("gateway/", nodes), func(b *testing.B) { runJobs(b, sessionJobs(b, nodes, 500, false)) })
		b.Run(fmt.Sprint("neighbours/", nodes), func(b *testing.B) { runJobs(b, sessionJobs(b, nodes, 500, true)) })
	}
}

// contest is sessions that compete for a network, with three rungs each.
type contest struct {
	name                      string
	nodes, sessions, gateways int
	codec                     bool
	streams                   int
}

var contests = []contest{
	{"pairs/50", 50, 25, 0, false, 2}, {"gateway/50", 50, 12, 1, false, 2},
	{"codec-pairs/50", 50, 25, 0, true, 2}, {"codec-gateway/50", 50, 12, 1, true, 2},
	{"gateways/1000", 1000, 60, 5, false, 2}, {"codec-pairs/1000", 1000, 60, 0, true, 2}, {"codec-gateways/1000", 1000, 60, 5, true, 2},
	{"one-stream/50", 50, 25, 0, true, 1}, {"one-stream/1000", 1000, 60, 5, true, 1},
}

// rungs returns the network, and each session's instance on each of its rungs.
func (m contest) rungs(tb testing.TB) (net *model.Network, sessions [][]*model.Instance) {
	recipe, rng := generate.Options{Nodes: m.nodes, Seed: 3}, rand.New(rand.NewPCG(3, 3))
	if m.codec {
		recipe.Loss = &generate.Range{Min: 0.002, Max: 0.05}
	}
	net = radio(tb, recipe).Network
	for range m.sessions {
		var gateways []string
		for _, node := range net.Nodes[:m.gateways] {
			gateways = append(gateways, node.ID)
		}
		ends := rng.Perm(m.nodes - m.gateways)
		s := model.Session{Source: net.Nodes[m.gateways+ends[0]].ID, Targets: model.AnyOf(gateways...)}
		if m.gateways == 0 {
			s.Target = net.Nodes[ends[1]].ID
		}
		var ladder []*model.Instance
		for i, levels := range []model.Levels{{D0: 0.011, D1: 0.017, D2: 0.017}, {D0: 0.005, D1: 0.012, D2: 0.012}, {D0: 0.003, D1: 0.01, D2: 0.01}} {
			s.Rates = [2]float64{64 * float64(i+1), 64 * float64(i+1)}
			if m.streams == 1 {
				s.Rates, levels = [2]float64{2 * s.Rates[0]}, model.Levels{D0: levels.D0, D1: levels.D0, D2: 1}
			}
			if m.codec {
				s.Levels = &levels
			}
			ladder = append(ladder, &model.Instance{Network: net, Session: s})
		}
		sessions = append(sessions, ladder)
	}
	return net, sessions
}

// jobs finds tolls by subgradient steps on the links' bandwidths, and returns the last
// round's priced problems. As in column generation, a cutoff is the session's best value.
func (m contest) jobs(tb testing.TB) (jobs []job) {
	net, sessions := m.rungs(tb)
	prepared, price, step := prepare(tb, net), make([]float64, len(net.Links)), 0.03
	if m.codec {
		step = 0.003
	}
	for round := range 20 {
		tolls, load := make([][]float64, 3), make([]float64, len(net.Links))
		for i := range tolls {
			for _, p := range price {
				tolls[i] = append(tolls[i], p*float64(i+1))
			}
		}
		jobs = jobs[:0]
		for _, ladder := range sessions {
			best, rate := &bnb.Result{Distortion: 1}, 0.0
			for i, in := range ladder {
				p := &rlt.Pricing{Tolls: [2][]float64{tolls[i], tolls[i]}, Cutoff: best.Distortion}
				jobs = append(jobs, job{in, bnb.Options{Prepared: prepared, Pricing: p}})
				r, err := bnb.Solve(tb.Context(), in, jobs[len(jobs)-1].opt)
				if err != nil {
					tb.Fatal(err)
				}
				if r.Distortion < best.Distortion {
					best, rate = r, in.Session.Rates[0]
				}
			}
			for _, j := range jobs[len(jobs)-len(ladder):] {
				j.opt.Pricing.Cutoff = best.Distortion
			}
			for _, path := range best.Paths {
				for _, e := range path {
					load[e] += rate
				}
			}
		}
		for e, l := range net.Links {
			price[e] = max(0, price[e]+step/math.Sqrt(float64(round+1))*min(1, load[e]/l.Bandwidth-1))
		}
	}
	return jobs
}

// BenchmarkPricing solves the priced problems of a plan's last round.
func BenchmarkPricing(b *testing.B) {
	for _, m := range contests {
		b.Run(m.name, func(b *testing.B) { runJobs(b, m.jobs(b)) })
	}
}
