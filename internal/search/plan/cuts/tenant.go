package cuts

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// tenant gives packing rows of a link that count one session by its whole load.
type tenant struct{ *knapsacks }

func (tenant) Name() string { return "tenant rows" }

func (k tenant) Separate(load *Load, offer Offer) {
	p := load.Problem
	fractional := func(v *master.Variable) bool { return v.Value < 1-master.Tolerance }
	// Where many streams fit, one session makes little difference.
	roomy := load.Limit > k.tuning.TenantStreams*p.Rates[load.Streams[0].Rate]
	if !p.IsLink(load.Resource) || len(load.Users) < 2 || load.Used <= load.Limit/2 || roomy || !slices.ContainsFunc(load.Users, fractional) {
		return
	}
	for _, pivot := range load.pivots() {
		for _, pack := range k.of(family{capacity: load.Limit, pivot: pivot.Rate}) {
			excess, norm := load.excess(pack)
			for users := load.Users; len(users) > 0; {
				row := master.Row{Resource: load.Resource, Packing: pack, Tenant: &users[0].Session, RHS: float64(pack.Most)}
				surplus := 0.0
				for ; len(users) > 0 && users[0].Session == *row.Tenant; users = users[1:] {
					surplus += users[0].Value * row.TenantSurplus(p, users[0].Column)
				}
				if depth := (excess + surplus) / math.Hypot(norm, 1); surplus > 0 && depth > k.tuning.TenantDepth {
					offer(row, depth)
				}
			}
		}
	}
}
