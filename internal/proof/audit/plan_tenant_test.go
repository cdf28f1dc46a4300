package audit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// tenancy is a plan whose root closes only by a row with a tenant. Link 0 has 300 kb/s.
// Session 0 must put a stream of 128 on it, so session 1 cannot put one of 192 beside that,
// though by their counts it could half of the time.
func tenancy() *model.Plan {
	link := func(from, to int, bandwidth, up float64) model.Link {
		return model.Link{From: from, To: to, Bandwidth: bandwidth, Up: up, Burst: 4}
	}
	rung := func(r1, r2, d0 float64) model.Rung {
		return model.Rung{Rates: [2]float64{r1, r2}, Levels: &model.Levels{D0: d0, D1: 0.3, D2: 0.3}}
	}
	return &model.Plan{
		Network: &model.Network{
			Nodes: []model.Node{{ID: "hub"}, {ID: "gw"}, {ID: "a"}, {ID: "b"}},
			Links: []model.Link{
				link(0, 1, 300, 0.9), link(2, 0, 1000, 1), link(2, 1, 128, 0.9), link(3, 0, 1000, 1), link(3, 1, 192, 0.9), link(3, 1, 192, 0.3),
			},
		},
		Sessions: []model.PlanSession{
			{Session: model.Session{Source: "a", Target: "gw"}, Ladder: []model.Rung{rung(128, 128, 0.01)}, Required: true},
			{Session: model.Session{Source: "b", Target: "gw"}, Ladder: []model.Rung{rung(192, 192, 0.01)}},
		},
		Budgets: []model.Budget{{Links: []int{0}, Limit: 300}},
	}
}

func (c *planCertificate) tenantRow() *rundir.Row {
	rows := c.proofs[0].Rows
	return &rows[slices.IndexFunc(rows, func(r rundir.Row) bool { return r.Packing != nil && r.Packing.Tenant != nil })]
}

func TestATenantClosesTheRootAndCannotBeForged(t *testing.T) {
	p := tenancy()
	honest := makePlan(t, p, route.Search{Solver: testenv.Solver(t, "highs"), Epsilon: 1e-6})
	report, err := auditDir(t, honest)
	must(t, err)
	if optimum := testenv.BruteForcePlan(p); report.Checked.Subproblems != 1 || *report.Result.LowerBound < optimum*(1-2e-6) {
		t.Fatalf("got %+v after %+v, want the optimum %v at the root", report.Result, report.Checked, optimum)
	}
	rent := func(c *planCertificate) *rundir.Rent { return &c.priced(0, 0, 0).Rents[0] }
	allRefused(t, honest, []planForgery{
		{"no tenant", func(c *planCertificate) { c.tenantRow().Packing.Tenant = nil }, `session 0, rung 0: its rent for link 0: description 1 pays`},
		{"another tenant", func(c *planCertificate) { *c.tenantRow().Packing.Tenant = 1 }, `session 0, rung 0: its rent for link 0: description 1 pays`},
		{"unknown tenant", func(c *planCertificate) { *c.tenantRow().Packing.Tenant = 2 }, `a tenant must be a session that exists`},
		{"tenant of a budget", func(c *planCertificate) { r := c.tenantRow(); r.Link, r.Budget = nil, new(0) }, `on the row of a link`},
		{"rebate withheld", func(c *planCertificate) { rent(c).Rebate *= 1 - 1e-9 }, `its rent for link 0: both pay`},
		{"rebate above a toll", func(c *planCertificate) { rent(c).Rebate = 1.001 * rent(c).Tolls[0] }, `the rebate is .* lesser of the tolls`},
		{"negative rebate", func(c *planCertificate) { *rent(c) = rundir.Rent{Rebate: -1} }, `the rebate is -1`},
		{"raised rent", func(c *planCertificate) { r := rent(c); r.Tolls = [2]float64{1.001 * r.Tolls[0], 1.001 * r.Tolls[0]} }, `description 1 pays`},
		{"unequal rents", func(c *planCertificate) { rent(c).Tolls[1] *= 2 }, `equal rates must pay equal tolls`},
		{"rent of another link", func(c *planCertificate) { rent(c).Link = 2 }, `its rent for link 2: description 1 pays .* give 0$`},
		{"rent of no link", func(c *planCertificate) { rent(c).Link = 6 }, `a rent for link 6, which does not exist`},
		{"rent given twice", func(c *planCertificate) { p := c.priced(0, 0, 0); p.Rents = append(p.Rents, p.Rents[0]) }, `or two`},
		{"rent left out", func(c *planCertificate) { c.priced(0, 0, 0).Rents = nil }, `session 0, rung 0: presolve`},
	})
}

// Whatever rent passes, the tenant and the streams that fit beside it pay no more than
// the dual times the right side. And some must come up to that.
func TestAcceptedRentsAgainstEnumeration(t *testing.T) {
	rng, tight, rates := rand.New(rand.NewPCG(8, 8)), 0, []float64{64, 96, 192}
	for range 50 * *seeds {
		p := tenancy()
		capacity, own := float64(32*(2+rng.IntN(14))), [2]float64{rates[rng.IntN(3)], rates[rng.IntN(3)]}
		p.Network.Links[0].Bandwidth, p.Sessions[0].Ladder[0].Rates = capacity, own
		pack := &rundir.Packing{Rates: rates, Coefficients: []int{rng.IntN(2), rng.IntN(3), rng.IntN(5)}, Tenant: new(0)}
		var most func(room float64) int
		most = func(room float64) (count int) {
			for i, rate := range rates {
				if rate <= room {
					count = max(count, pack.Coefficients[i]+most(room-rate))
				}
			}
			return count
		}
		pack.Most = most(capacity) + rng.IntN(2)
		r, err := newPlanRecord(&rundir.PlanRun{Plan: p}, formulations["tight"])
		must(t, err)
		rows, err := r.checkRows([]rundir.Row{{Link: new(0), Dual: 1, Packing: pack}}, bans{})
		must(t, err)

		rent := rundir.Rent{Tolls: [2]float64{float64(rng.IntN(4)), float64(rng.IntN(4))}}
		if own[0] == own[1] {
			rent.Tolls[1] = rent.Tolls[0]
		}
		rent.Rebate = float64(rng.IntN(1 + int(min(rent.Tolls[0], rent.Tolls[1]))))
		spare := 1.0
		for load, pays := range map[float64]float64{own[0]: rent.Tolls[0], own[1]: rent.Tolls[1], own[0] + own[1]: rent.Tolls[0] + rent.Tolls[1] - rent.Rebate} {
			if load <= capacity {
				spare = min(spare, float64(pack.Most-most(capacity-load))-pays)
			}
		}
		if _, err := r.pricedProblem(&rundir.Priced{Rents: []rundir.Rent{rent}}, rows, [2][]int{}); (err == nil) != (spare >= 0) {
			t.Fatalf("%+v for %v on %v, with %+v: got %v, but the row has %v to spare", rent, own, capacity, pack, err, spare)
		} else if spare == 0 && rent.Rebate > 0 {
			tight++
		}
	}
	if tight == 0 {
		t.Error("no rent with a rebate filled its row")
	}
}

func TestCrowdedPlansPass(t *testing.T) {
	search, rebates := route.Search{Solver: testenv.Solver(t, "highs"), Epsilon: 1e-6, NodeLimit: 100}, 0
	for seed := range *seeds {
		p := testenv.CrowdedPlan(seed)
		planPasses(t, fmt.Sprint("seed ", seed), p, search, testenv.BruteForcePlan(p), func(c *planCertificate) {
			for _, proof := range c.proofs {
				for _, priced := range proof.Priced {
					if slices.ContainsFunc(priced.Rents, func(r rundir.Rent) bool { return r.Rebate > 0 }) {
						rebates++
					}
				}
			}
		})
	}
	if rebates == 0 {
		t.Error("no proof had a rebate")
	}
}
