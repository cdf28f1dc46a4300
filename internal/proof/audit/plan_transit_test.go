package audit

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// mostCounted is the greatest left side of a transit row over the plans that fit its budget.
func mostCounted(p *model.Plan, b *model.Budget, row *rundir.Transit) int {
	least := map[int]float64{0: 0} // use, by count
	for i := range p.Sessions {
		own := map[int]float64{0: 0}
		for k, rung := range p.Sessions[i].Rungs() {
			testenv.Pairs(&model.Instance{Network: p.Network, Session: p.Sessions[i].At(k)}, func(paths [2]model.Path, _ float64) {
				count, use := 0, 0.0
				if at := slices.Index(row.Sessions, i); at >= 0 {
					count = row.RungCounts[at][k]
				}
				for h, path := range paths {
					for _, e := range path {
						if at := slices.Index(row.Links, e); at >= 0 {
							count += row.Counts[at][slices.Index(row.Rates, rung.Rates[h])]
							use += b.Use(p.Network.Links[e], rung.Rates[h])
						}
					}
				}
				if old, ok := own[count]; !ok || use < old {
					own[count] = use
				}
			})
		}
		next := map[int]float64{}
		for a, first := range least {
			for c, second := range own {
				if old, ok := next[a+c]; first+second <= b.Limit && (!ok || first+second < old) {
					next[a+c] = first + second
				}
			}
		}
		least = next
	}
	most := 0
	for count := range least {
		most = max(most, count)
	}
	return most
}

func randomTransit(p *model.Plan, budget int, rng *rand.Rand) *rundir.Transit {
	b := &p.Budgets[budget]
	node, _ := p.Network.Find(strings.TrimPrefix(b.Name, "radio of "))
	row := &rundir.Transit{Node: node, Links: b.Links}
	for i := range p.Sessions {
		for _, rung := range p.Sessions[i].Rungs() {
			row.Rates = append(row.Rates, rung.Rates[:rung.Streams()]...)
		}
	}
	row.Rates = slices.Compact(slices.Sorted(slices.Values(row.Rates)))
	for _, e := range b.Links {
		var counts []int
		for _, rate := range row.Rates {
			counts = append(counts, int(math.Round(8*rng.Float64()*b.Use(p.Network.Links[e], rate))))
		}
		row.Counts = append(row.Counts, counts)
	}
	for i, s := range p.Sessions {
		if s.Source == p.Network.Nodes[node].ID || rng.IntN(30) == 0 {
			row.Sessions = append(row.Sessions, i)
			row.RungCounts = append(row.RungCounts, rng.Perm(len(s.Rungs())))
		}
	}
	return row
}

// The least right side that the auditor accepts must hold for every plan, and often be reached.
func TestAcceptedTransitRowsHold(t *testing.T) {
	accepted, reached := 0, 0
	for seed := range 2 * *seeds {
		p, rng := testenv.RadioPlan(seed), rand.New(rand.NewPCG(seed, 5))
		if seed%2 == 1 {
			p = testenv.Mixed(p, seed)
		}
		r, err := newPlanRecord(&rundir.PlanRun{Plan: p}, formulation{})
		must(t, err)
		for budget := range p.Budgets {
			row := randomTransit(p, budget, rng)
			for ; row.Most < 40; row.Most++ {
				if _, err := r.checkRows([]rundir.Row{{Budget: &budget, Dual: 1, Transit: row}}, bans{}); err != nil {
					continue
				}
				most := mostCounted(p, &p.Budgets[budget], row)
				if accepted++; most > row.Most {
					t.Errorf("seed %d: %+v is accepted, but a plan counts %d", seed, row, most)
				} else if most == row.Most && most > 0 {
					reached++
				}
				break
			}
		}
	}
	if reached < accepted/10 || accepted == 0 {
		t.Errorf("%d rows were accepted, and %d of them reached", accepted, reached)
	}
}
