package plan

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// laddered draws a plan with threeRungs and a codec's levels.
func laddered(b *testing.B, nodes, sessions, gateways int) *model.Plan {
	p, err := generate.Plan(generate.Options{Nodes: nodes, Seed: 1, Loss: &generate.Range{Min: 0.001, Max: 0.05}},
		generate.PlanOptions{Sessions: sessions, Gateways: gateways, Codec: true, Ladder: threeRungs})
	if err != nil {
		b.Fatal(err)
	}
	return p
}

// BenchmarkOverrun reports by how much a search exceeds its time limit, whose target is a
// second, and how many sessions it has served by then.
func BenchmarkOverrun(b *testing.B) {
	solver := testenv.Solver(b, "highs")
	for _, size := range [][2]int{{1000, 1000}, {5000, 3000}, {10000, 10000}} {
		for _, limit := range []time.Duration{time.Second, 5 * time.Second} {
			b.Run(fmt.Sprintf("%dx%d/%v", size[0], size[1], limit), func(b *testing.B) {
				p, served := laddered(b, size[0], size[1], 0), 0
				for b.Loop() {
					r, err := Solve(b.Context(), p, route.Options{Search: route.Search{Solver: solver, TimeLimit: limit}}, openHighs)
					if err != nil {
						b.Fatal(err)
					}
					for _, s := range r.Sessions {
						if s.Rung != nil {
							served++
						}
					}
				}
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)-limit.Seconds(), "s-over")
				b.ReportMetric(float64(served)/float64(b.N), "served")
			})
		}
	}
}

func sharedPlans(b *testing.B, pattern string) (plans []*model.Plan) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(b, "cases"), pattern))
	if err != nil || len(paths) == 0 {
		b.Fatalf("no plans match %s: %v", pattern, err)
	}
	for _, path := range paths {
		file, err := netio.LoadFile(path, netio.Options{})
		if err != nil {
			b.Fatal(err)
		}
		plans = append(plans, file.Plan)
	}
	return plans
}

// BenchmarkWithout switches off one mechanism at a time. For each set of plans it reports the
// geometric mean of the times, and the mean gap.
func BenchmarkWithout(b *testing.B) {
	solver := testenv.Solver(b, "highs")
	mechanisms := []string{"nothing", "estimates", "negotiation", "packing rows", "tenant rows", "transit rows", "branching on counts", "branching on slots"}
	for _, h := range primal.Heuristics {
		mechanisms = append(mechanisms, h.Name())
	}
	small := sharedPlans(b, "plans/*-50x*.json")
	for seed := range uint64(6) {
		p, err := generate.Plan(generate.Options{Nodes: 50, Seed: 1 + seed}, generate.PlanOptions{Sessions: []int{25, 12}[seed%2], Gateways: int(seed % 2), Ladder: threeRungs})
		if err != nil {
			b.Fatal(err)
		}
		small = append(small, p)
	}
	for _, set := range []struct {
		name  string
		plans []*model.Plan
		limit time.Duration
	}{
		{"small", small, 3 * time.Second},
		{"wifi", sharedPlans(b, "wifi/*.json"), 3 * time.Second},
		{"large", append(sharedPlans(b, "plans/*-200x*.json"), laddered(b, 250, 50, 5), laddered(b, 200, 160, 0), laddered(b, 200, 300, 0)), 10 * time.Second},
	} {
		for _, off := range mechanisms {
			b.Run(set.name+"/"+off, func(b *testing.B) {
				parameters := tuning.Default()
				parameters.Off = []string{off}
				var logTimes, gaps float64
				for b.Loop() {
					for _, p := range set.plans {
						r, err := solveWith(b.Context(), p, route.Options{Search: route.Search{Solver: solver, TimeLimit: set.limit}}, openHighs, parameters)
						if err != nil {
							b.Fatal(err)
						}
						logTimes += math.Log(r.Seconds)
						gaps += *r.Gap
					}
				}
				runs := float64(b.N * len(set.plans))
				b.ReportMetric(math.Exp(logTimes/runs), "s/plan")
				b.ReportMetric(100*gaps/runs, "%gap")
			})
		}
	}
}
