package master

import (
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Tolls are what some multipliers of a master's rows charge: a stream for each link that it
// takes, and a session for its rung. They never change, and none is negative.
type Tolls struct {
	p *problem.Problem
	// multipliers go with the master's rows, and priced has the rows where they are not 0.
	multipliers []float64
	priced      []pricedRow
	// byRung has those that count rungs.
	byRung []*pricedRow
	// tenants has the rows of each session that is a tenant.
	tenants map[int][]*pricedRow
	// charged has the resources of the priced rows.
	charged map[int]bool
	// links are those with a toll, and place has each one's place there, counted from 1.
	links []int
	place []int32
	// byRate has a toll for each rate on each of links, rounded down.
	byRate []float64
	// wanted are the fillers whose tolls the multipliers would have made negative.
	wanted []stream
}

type pricedRow struct {
	Row
	// place is the row's in the master.
	place      int
	multiplier float64
}

// A charge is rounded down, and a payment up, by more than the error of their sum.
const roundedDown, roundedUp = 1 - 0x1p-40, 1 + 0x1p-40

// Tolls returns those of a mixture of multipliers: the share smoothing of the best bound's,
// and the rest of the LP's.
func (m *Master) Tolls(smoothing float64) *Tolls {
	t := &Tolls{p: m.Problem, charged: map[int]bool{}, multipliers: make([]float64, len(m.rows)), place: make([]int32, len(m.Problem.Links))}
	for i := range m.rows {
		r := &m.rows[i]
		t.multipliers[i] = smoothing*r.centre + (1-smoothing)*r.dual
		if t.multipliers[i] > 0 {
			t.priced = append(t.priced, pricedRow{*r, i, t.multipliers[i]})
		}
	}
	var lowerBounds []*pricedRow
	for i := range t.priced {
		r := &t.priced[i]
		switch {
		case r.countsRungs():
			t.byRung = append(t.byRung, r)
		case r.pays():
			lowerBounds = append(lowerBounds, r)
		case r.Tenant != nil:
			if t.tenants == nil {
				t.tenants = map[int][]*pricedRow{}
			}
			t.tenants[*r.Tenant] = append(t.tenants[*r.Tenant], r)
		}
		if r.Quota != nil || t.charged[r.Resource] {
			continue
		}
		t.charged[r.Resource] = true
		for _, e := range r.links(t.p) {
			if t.place[e] == 0 {
				t.links = append(t.links, e)
				t.place[e] = int32(len(t.links))
			}
		}
	}
	t.byRate = make([]float64, len(t.links)*len(t.p.Rates))
	for i := range t.priced {
		if r := &t.priced[i]; !r.pays() {
			t.charge(t.byRate, r, r.multiplier*roundedDown)
		}
	}
	if lowerBounds != nil {
		t.deduct(lowerBounds)
	}
	return t
}

// at is the place in byRate of a link that has one.
func (t *Tolls) at(link, rate int) int { return int(t.place[link]-1)*len(t.p.Rates) + rate }

// charge adds a multiple of a row's coefficients to a table like byRate.
func (t *Tolls) charge(table []float64, r *pricedRow, multiple float64) {
	rates := t.p.Rates
	for _, e := range r.links(t.p) {
		tolls := table[t.at(e, 0):][:len(rates)]
		switch { // The first two cases only save time on large budgets.
		case r.isPlain():
			perKbps := multiple * t.p.Use(r.Resource, e, 0) / rates[0]
			for rate, kbps := range rates {
				tolls[rate] += perKbps * kbps
			}
		case r.Packing != nil:
			for rate, count := range r.Packing.Coefficients {
				tolls[rate] += multiple * float64(count)
			}
		default:
			for rate := range rates {
				tolls[rate] += multiple * r.coefficient(t.p, e, rate)
			}
		}
	}
}

// deduct takes off the tolls what lower bounds on slots pay. Where one would pay more than
// a toll, because a filler is missing or by rounding, its multiplier is first cut to fit.
func (t *Tolls) deduct(lowerBounds []*pricedRow) {
	paid := make([]float64, len(t.byRate))
	for _, r := range lowerBounds {
		t.charge(paid, r, -r.multiplier*roundedUp)
	}
	for _, r := range lowerBounds {
		share, worst := 1.0, stream{}
		for _, e := range r.links(t.p) {
			for rate := range t.p.Rates {
				if at := t.at(e, rate); t.byRate[at] < share*paid[at] && r.coefficient(t.p, e, rate) < 0 {
					share, worst = t.byRate[at]/paid[at], stream{e, rate}
				}
			}
		}
		if share < 1-1e-9 {
			t.wanted = append(t.wanted, worst)
		}
		r.multiplier *= share
		t.multipliers[r.place] = r.multiplier
	}
	for _, r := range lowerBounds {
		t.charge(t.byRate, r, r.multiplier*roundedUp)
	}
	for at, toll := range t.byRate {
		t.byRate[at] = max(0, toll) // The margins leave room for this.
	}
}

// Of returns the toll for a stream on a link, unless it is a tenant's.
func (t *Tolls) Of(link, rate int) float64 {
	if t.place[link] == 0 {
		return 0
	}
	return t.byRate[t.at(link, rate)]
}

// Charges reports whether a row of a resource has a multiplier.
func (t *Tolls) Charges(resource int) bool { return t.charged[resource] }

// Links returns those that may have a toll.
func (t *Tolls) Links() []int { return t.links }

// Fee is what the rows charge a session for a rung, or for model.Dropped.
func (t *Tolls) Fee(session, rung int) (fee float64) {
	for _, r := range t.byRung {
		fee += r.multiplier * r.rungCoefficient(session, rung)
	}
	return fee
}

// Priced is a column's cost with all that it is charged.
func (t *Tolls) Priced(c *problem.Column) float64 {
	sum := c.Cost + t.Fee(c.Session, c.Rung)
	for h, rate := range c.Rate {
		for _, e := range c.Paths[h] {
			sum += t.Of(e, rate)
		}
	}
	if t.tenants != nil {
		for _, r := range t.tenants[c.Session] {
			sum += r.multiplier * r.TenantSurplus(t.p, c)
		}
	}
	return sum
}

// Refund is the sum of multiplier times right side, rounded up by more than the error of
// that sum and the 2⁻³⁶ by which the certificate lets a load exceed its limit. No plan
// within the master's decisions is charged more.
func (t *Tolls) Refund() float64 {
	var charged, paid float64
	for i := range t.priced {
		if r := &t.priced[i]; r.RHS >= 0 {
			charged += r.multiplier * r.RHS
		} else {
			paid -= r.multiplier * r.RHS
		}
	}
	return charged*(1+0x1p-34) - paid*(1-0x1p-34)
}

// Rent is what a rung of a tenant pays on a link, in place of the tolls of its rates.
type Rent struct {
	Link  int
	Tolls [2]float64
	// Rebate comes off if both streams take the link. It is at most either toll.
	Rebate float64
}

// Rents returns a session's, for streams of these rates.
func (t *Tolls) Rents(session int, rate []int) (rents []Rent) {
	for _, r := range t.tenants[session] {
		i := slices.IndexFunc(rents, func(rent Rent) bool { return rent.Link == r.Resource })
		if i < 0 {
			i = len(rents)
			rents = append(rents, Rent{Link: r.Resource})
			for h := range rate {
				rents[i].Tolls[h] = t.Of(r.Resource, rate[h])
			}
		}
		for h := range rate {
			rents[i].Tolls[h] += r.multiplier * r.tenantExtra(t.p, rate[h]) * roundedDown
		}
		rents[i].Rebate += r.multiplier * r.tenantRebate(t.p, rate)
	}
	for i := range rents {
		// Neither stream may pay more than both do. Only a lower bound on slots can ask that.
		r := &rents[i]
		if both := max(0, r.Tolls[0]+r.Tolls[1]-r.Rebate); r.Rebate > min(r.Tolls[0], r.Tolls[1]) {
			r.Tolls = [2]float64{min(r.Tolls[0], both), min(r.Tolls[1], both)}
			r.Rebate = min(r.Tolls[0], r.Tolls[1])
		}
	}
	return rents
}

// Recentre makes the multipliers of some Tolls those of the best bound. The rows must be
// as they were then.
func (m *Master) Recentre(t *Tolls) {
	for i := range m.rows {
		m.rows[i].centre = t.multipliers[i]
	}
}

// Uncentre forgets the multipliers of the best bound, so that Prune may drop their rows.
func (m *Master) Uncentre() {
	for i := range m.rows {
		m.rows[i].centre = 0
	}
}

// Worth is what the multipliers of a resource's rows make of it.
type Worth struct {
	Resource int
	// Value is the sum of multiplier times right side, where one of 0 counts as a stream's.
	Value float64
	// Price is the value of a unit. A packing's right side is taken to grow in proportion.
	Price float64
}

// Worths lists the resources whose rows have a multiplier.
func (t *Tolls) Worths() (list []Worth) {
	at := map[int]int{}
	for i := range t.priced {
		r := &t.priced[i]
		if r.isDecision() {
			continue
		}
		if _, listed := at[r.Resource]; !listed {
			at[r.Resource] = len(list)
			list = append(list, Worth{Resource: r.Resource})
		}
		w, value := &list[at[r.Resource]], r.multiplier*max(r.RHS, r.scale(t.p))
		w.Value += value
		if r.isPlain() {
			w.Price += r.multiplier
		} else {
			w.Price += value / t.p.Limit[r.Resource]
		}
	}
	return list
}
