package inspect

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// leastPriced tries all routes at the tolls that are listed.
func leastPriced(in *model.Instance, p *Priced) float64 {
	least := math.Inf(1)
	testenv.Pairs(in, func(paths [2]model.Path, value float64) {
		for h, banned := range p.Banned {
			if slices.ContainsFunc(paths[h], func(e int) bool { return slices.Contains(banned, e) }) {
				return
			}
		}
		for _, toll := range p.Tolls {
			for h, amount := range toll.Tolls {
				if slices.Contains(paths[h], toll.Link) {
					value += amount
				}
			}
			if slices.Contains(paths[0], toll.Link) && slices.Contains(paths[1], toll.Link) {
				value -= toll.Rebate
			}
		}
		least = min(least, value)
	})
	return least
}

// The best routes are those of brute force, and the sessions' least choices, less the
// worth of the rows, give the bound of the proof.
func TestPricedProblemsAddUpToTheProof(t *testing.T) {
	search := bnb.Options{Solver: testenv.Solver(t, "auto")}
	tolled, slots, transits := 0, 0, 0
	for seed := range uint64(60) {
		draw := []func(uint64) *model.Plan{testenv.CrowdedPlan, testenv.RadioPlan}[seed%2]
		r := planned(t, draw(seed/2))
		for _, n := range r.Nodes[:min(len(r.Nodes), 4)] {
			if n.Proof == "" {
				continue
			}
			var paid, weight float64
			for i := range r.Plan.Sessions {
				s := &r.Plan.Sessions[i]
				p := must(r.ExplainPriced(t.Context(), n.ID, i, nil, search))
				must(0, r.WritePriced(new(strings.Builder), p))
				got, want := math.Inf(1), leastPriced(&model.Instance{Network: r.Network, Session: s.At(p.Rung)}, p)
				if p.Best != nil {
					got = p.Best.Value
				}
				if got != want && !(math.Abs(got-want) <= 2e-6*want) || p.Bound > want*(1+1e-9) {
					t.Errorf("seed %d, subproblem %d, session %d: the best is %v over a bound of %v, want %v", seed, n.ID, i, got, p.Bound, want)
				}
				least := slices.MinFunc(p.Rungs, byCost)
				paid, weight = paid+s.Share()*(least.Bound+least.Surcharge), weight+s.Share()
				tolled += min(1, len(p.Tolls))
			}
			bound := paid / weight
			for _, row := range r.Describe(n.ID).Rows {
				bound -= row.Worth
				if row.Slots != nil {
					slots++
				} else if row.Transit != nil {
					transits++
				}
			}
			if want := must(r.Proof(n)).Bound; want <= 1 && math.Abs(bound-want) > 1e-7*max(1, paid/weight) {
				t.Errorf("seed %d, subproblem %d: the priced problems leave %v, and the bound is %v", seed, n.ID, bound, want)
			}
		}
	}
	if tolled < 20 || slots == 0 || transits == 0 {
		t.Errorf("only %d problems had tolls, with %d rows of slots and %d knapsack cuts", tolled, slots, transits)
	}
}
