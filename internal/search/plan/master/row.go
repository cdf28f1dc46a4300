package master

import "github.com/mdroute/mdroute/internal/search/plan/problem"

// Row is a constraint of the form "at most RHS". It is a decision's Quota, or else counts the
// streams on a Resource: by a decision's Slots, by a Packing, by a Transit or, with none of those,
// by what each uses.
type Row struct {
	Quota    *Quota
	Resource int
	Slots    *Slots
	Packing  *Packing
	Transit  *Transit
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

func (r *Row) isDecision() bool { return r.Quota != nil || r.Slots != nil }

func (r *Row) isPlain() bool { return !r.isDecision() && r.Packing == nil && r.Transit == nil }

// pays reports whether the row's coefficients are negative.
func (r *Row) pays() bool { return r.Slots != nil && r.Slots.AtLeast }

// countsRungs reports whether the row has a rungCoefficient for some session.
func (r *Row) countsRungs() bool {
	return r.Quota != nil || r.Transit != nil && len(r.Transit.Sources) > 0
}

// rungCoefficient is what a session counts for taking a rung, or model.Dropped, if the row countsRungs.
func (r *Row) rungCoefficient(session, rung int) float64 {
	switch {
	case r.Transit != nil:
		return r.Transit.rungCoefficient(session, rung)
	case r.Quota.counts(session, rung):
		return 1
	}
	return 0
}

// links are those on which a stream may count.
func (r *Row) links(p *problem.Problem) []int {
	if r.Quota != nil {
		return nil
	}
	return p.LinksOf(r.Resource)
}

// coefficient is what a stream counts on one of the row's links, unless it is the tenant's.
func (r *Row) coefficient(p *problem.Problem, link, rate int) float64 {
	switch {
	case r.Packing != nil:
		return float64(r.Packing.Coefficients[rate])
	case r.Transit != nil:
		return r.Transit.coefficient(link, rate)
	case r.Slots != nil:
		return r.Slots.sign() * r.Slots.Filled(p, link, rate)
	}
	return p.Use(r.Resource, link, rate)
}

// scale brings a plain row's coefficients near 1, as the others' are.
func (r *Row) scale(p *problem.Problem) float64 {
	if r.isPlain() && p.Limit[r.Resource] > 0 {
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
		if !r.isDecision() && r.Packing == wanted.Packing && r.Transit == wanted.Transit && sameTenant && r.RHS <= wanted.RHS*(1+1e-9) {
			return true
		}
	}
	return false
}

// rowIndex finds a master's rows by their resource.
type rowIndex struct {
	// first has, for each resource, the start of its list in entries. Places count from 1.
	first   []int32
	entries []indexEntry
	// byRung lists the rows that count rungs.
	byRung []int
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
	if r.countsRungs() {
		x.byRung = append(x.byRung, place)
	}
	if r.Quota == nil {
		x.entries = append(x.entries, indexEntry{int32(place), x.first[r.Resource]})
		x.first[r.Resource] = int32(len(x.entries))
	}
}

// eachEntry visits a column's coefficients, one stream and link at a time.
func (m *Master) eachEntry(c *problem.Column, visit func(row int, coefficient float64)) {
	p, x := m.Problem, m.indexed()
	for _, i := range x.byRung {
		if a := m.rows[i].rungCoefficient(c.Session, c.Rung); a != 0 {
			visit(i, a)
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
