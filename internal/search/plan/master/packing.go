package master

import (
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Packing is an inequality on the numbers of streams of each rate that fit into a
// resource: Σ coefficient·number ≤ Most. It is far stronger than the sum of the rates
// where only a few streams fit.
//
// A link's row may have a tenant: a session that it counts by its whole load there, as much
// as that load keeps the other sessions from counting. Rates alone cannot say that a stream
// which is always there bars a larger one. Beside 128 kb/s on 300 no stream of 192 fits, yet
// by their counts half of one does: 128 + 128 half of the time, and 192 the rest. A tenant's
// 128 counts as much as 192, and its 128 + 128 no more.
type Packing struct {
	// Coefficients go with the problem's Rates.
	Coefficients []int
	Most         int
	// Lightest is, for each count up to Most, the least load of streams that count so much or more.
	Lightest []float64
}

// Roomy widens a capacity by more than the 2⁻³⁶ that the certificate allows a load.
const Roomy = 1 + 0x1p-34

// TenantCount is the coefficient of a tenant's load on a capacity. It does not fall as
// the load rises, and is at least the sum of its streams' coefficients.
func (p *Packing) TenantCount(load, capacity float64) int {
	others := p.Most
	for others >= 0 && p.Lightest[others]+load > capacity*Roomy {
		others--
	}
	return p.Most - others
}

// hasTenant reports whether a session is the row's tenant.
func (r *Row) hasTenant(session int) bool { return r.Tenant != nil && *r.Tenant == session }

// tenantExtra is how much more a stream of the tenant counts than another session's.
func (r *Row) tenantExtra(p *problem.Problem, rate int) float64 {
	return float64(r.Packing.TenantCount(p.Rates[rate], p.Limit[r.Resource]) - r.Packing.Coefficients[rate])
}

// tenantRebate is how much less the tenant's two streams count together than apart.
func (r *Row) tenantRebate(p *problem.Problem, rate []int) float64 {
	if len(rate) < 2 {
		return 0
	}
	one, two, capacity := p.Rates[rate[0]], p.Rates[rate[1]], p.Limit[r.Resource]
	if one+two > capacity*Roomy {
		return 0
	}
	count := r.Packing.TenantCount
	return float64(max(0, count(one, capacity)+count(two, capacity)-count(one+two, capacity)))
}

// TenantSurplus is how much more a column of the tenant counts than another session's would.
func (r *Row) TenantSurplus(p *problem.Problem, c *problem.Column) (more float64) {
	for h, rate := range c.Rate {
		if slices.Contains(c.Paths[h], r.Resource) {
			more += r.tenantExtra(p, rate)
		}
	}
	if slices.Contains(c.Shared, r.Resource) {
		more -= r.tenantRebate(p, c.Rate)
	}
	return more
}
