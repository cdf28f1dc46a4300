package master

import "github.com/mdroute/mdroute/internal/search/plan/problem"

// Row is a constraint of the form "at most RHS". It is a decision's Quota or Total, or else
// it limits a Resource: by a Packing or, without one, by what each stream uses.
type Row struct {
	Quota    *Quota
	Total    *Total
	Resource int
	Packing  *Packing
	// Tenant, if not nil, is a session that a link's Packing counts by its whole load.
	Tenant *int
	RHS    float64

	// dual is the LP's multiplier, and centre that of the best bound so far. Neither is
	// negative, and both are on the scale of the weighted sum of distortions.
	dual, centre float64
	// slack is what the LP's solution leaves of it. A decision's row may be broken at a
	// penalty, and then its slack is negative.
	slack float64
	// at is its place in the master's basis, and excessAt that of a decision's excess, or −1.
	at, excessAt int
}

func (r *Row) isDecision() bool { return r.Quota != nil || r.Total != nil }

// links are those on which a stream may count.
func (r *Row) links(p *problem.Problem) []int {
	switch {
	case r.Quota != nil:
		return nil
	case r.Total != nil:
		return r.Total.Links
	}
	return p.LinksOf(r.Resource)
}

// coefficient is what a stream counts on one of the row's links, unless it is the tenant's.
func (r *Row) coefficient(p *problem.Problem, link, rate int) float64 {
	switch {
	case r.Packing != nil:
		return float64(r.Packing.Coefficients[rate])
	case r.Total != nil:
		return r.Total.coefficient(link, rate)
	}
	return p.Use(r.Resource, link, rate)
}

// scale brings a plain row's coefficients near 1, as the others' are.
func (r *Row) scale(p *problem.Problem) float64 {
	if r.Packing == nil && !r.isDecision() && p.Limit[r.Resource] > 0 {
		return p.Limit[r.Resource] / 4
	}
	return 1
}

// lower takes from the right side what a fixed column counts.
func (r *Row) lower(count float64) {
	r.RHS -= count
	if !r.isDecision() {
		r.RHS = max(0, r.RHS)
	}
}

// AddRow adds a row to the LP.
func (m *Master) AddRow(r Row) {
	r.at, r.excessAt = -1, -1
	m.rows = append(m.rows, r)
	if m.index != nil {
		m.index.add(&r, len(m.rows)-1)
	}
}

// HasRow reports whether the master has a resource's row already, which only an imprecise
// solver can then violate.
func (m *Master) HasRow(wanted *Row) bool {
	x := m.indexed()
	for i := x.first[wanted.Resource]; i > 0; i = x.entries[i-1].next {
		r := &m.rows[x.entries[i-1].row]
		sameTenant := r.Tenant == wanted.Tenant || r.Tenant != nil && wanted.hasTenant(*r.Tenant)
		if !r.isDecision() && r.Packing == wanted.Packing && sameTenant && r.RHS <= wanted.RHS*(1+1e-9) {
			return true
		}
	}
	return false
}

// rowIndex finds a master's rows by their resource, and a total by each of its links.
type rowIndex struct {
	// first has, for each resource, the start of its list in entries. Places count from 1.
	first   []int32
	entries []indexEntry
	quotas  []int
}

type indexEntry struct{ row, next int32 }

func (m *Master) indexed() *rowIndex {
	if m.index == nil {
		m.index = &rowIndex{first: make([]int32, len(m.Problem.Limit)), entries: make([]indexEntry, 0, 2*len(m.rows))}
		for i := range m.rows {
			m.index.add(&m.rows[i], i)
		}
	}
	return m.index
}

func (x *rowIndex) add(r *Row, place int) {
	under := func(resource int) {
		x.entries = append(x.entries, indexEntry{int32(place), x.first[resource]})
		x.first[resource] = int32(len(x.entries))
	}
	switch {
	case r.Quota != nil:
		x.quotas = append(x.quotas, place)
	case r.Total != nil:
		for _, e := range r.Total.Links {
			under(e)
		}
	default:
		under(r.Resource)
	}
}

// eachEntry visits a column's coefficients, one stream and link at a time.
func (m *Master) eachEntry(c *problem.Column, visit func(row int, coefficient float64)) {
	p, x := m.Problem, m.indexed()
	for _, i := range x.quotas {
		if m.rows[i].Quota.counts(c.Session, c.Rung) {
			visit(i, 1)
		}
	}
	p.EachUse(c, func(resource, link, rate int) {
		for i := x.first[resource]; i > 0; i = x.entries[i-1].next {
			row := int(x.entries[i-1].row)
			r := &m.rows[row]
			a := r.coefficient(p, link, rate)
			if r.hasTenant(c.Session) {
				a += r.tenantExtra(p, rate)
			}
			if a != 0 {
				visit(row, a)
			}
		}
	})
	for _, e := range c.Shared {
		for i := x.first[e]; i > 0; i = x.entries[i-1].next {
			row := int(x.entries[i-1].row)
			if r := &m.rows[row]; r.hasTenant(c.Session) {
				visit(row, -r.tenantRebate(p, c.Rate))
			}
		}
	}
}
