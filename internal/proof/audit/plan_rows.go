package audit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

const (
	// overload is how far a load may exceed its limit, for the rounding of its sum.
	overload = 1 + 0x1p-36
	// mostPacked caps the right side of a packing row, and so the size of its knapsack.
	mostPacked = 1 << 16
)

// resource is what sessions compete for: a link's bandwidth, or a budget.
type resource struct {
	links   []int
	limit   float64
	airtime bool
}

func resourcesOf(plan *model.Plan) []resource {
	var all []resource
	for e, l := range plan.Network.Links {
		all = append(all, resource{links: []int{e}, limit: l.Bandwidth})
	}
	for _, b := range plan.Budgets {
		all = append(all, resource{b.Links, b.Limit, b.Airtime})
	}
	return all
}

// resourceAt finds a resource by the keys of a row or a bottleneck.
func (r *planRecord) resourceAt(link, budget *int) (int, error) {
	switch {
	case link != nil && budget == nil && inRange(*link, len(r.links)):
		return *link, nil
	case link == nil && budget != nil && inRange(*budget, len(r.resources)-len(r.links)):
		return len(r.links) + *budget, nil
	}
	return 0, errors.New("it must name one link or one budget that exists")
}

func (r *planRecord) resourceName(place int) string {
	if place < len(r.links) {
		return fmt.Sprint("link ", place)
	}
	return fmt.Sprint("budget ", place-len(r.links))
}

// room encloses the most that any plan takes of a resource with a finite limit.
func (s *resource) room() interval.I { return interval.Point(s.limit).Scale(overload) }

// use encloses what a load takes of a resource, on one of its links that has bandwidth.
func (n *network) use(s *resource, e int, load interval.I) interval.I {
	switch bandwidth := n.net.Links[e].Bandwidth; {
	case !s.airtime:
		return load
	case math.IsInf(bandwidth, 1):
		return interval.I{}
	default:
		return load.Div(interval.Point(bandwidth))
	}
}

// row is a constraint on a resource that every plan meets, with its dual.
type row struct {
	*resource
	*rundir.Row
	// coefficient is what a stream that link e carries counts, unless it is the tenant's.
	coefficient func(e int, rate float64) interval.I
	// counts has, for each rung of its tenant, the coefficient of each stream and of both.
	counts [][3]int
}

// prices are what the rows of a proof charge.
type prices struct {
	// onLink holds the rows that each link is in.
	onLink map[int][]row
	// paid lists the links on which a row has negative coefficients.
	paid []int
	// tolls are by rate and link.
	tolls map[float64][]float64
	// surcharges are by session and rung, and rounded down.
	surcharges map[[2]int]float64
	// refund is the sum of dual times right side.
	refund interval.Sum
}

// checkRows confirms each row of a subproblem with these bans.
func (r *planRecord) checkRows(stated []rundir.Row, b bans) (*prices, error) {
	p := &prices{onLink: map[int][]row{}, surcharges: map[[2]int]float64{}}
	for i := range stated {
		var err error
		switch row := &stated[i]; {
		case !(row.Dual >= 0 && moderate(row.Dual)):
			err = fmt.Errorf("its dual is %v, but must be from 0 to %v", row.Dual, largest)
		case row.Quota != nil:
			err = p.addQuota(row, b.quotas)
		case row.Slots != nil:
			err = r.addSlots(p, row, b.slots)
		default:
			err = r.addResource(p, row)
		}
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", i, err)
		}
	}
	return p, r.checkPaid(p)
}

func (p *prices) add(w row) {
	for _, e := range w.links {
		p.onLink[e] = append(p.onLink[e], w)
	}
}

// surcharge charges a session for a rung, by a dual and a count.
func (p *prices) surcharge(session, rung int, dual float64, count int) {
	choice := [2]int{session, rung}
	p.surcharges[choice] = interval.AddDown(p.surcharges[choice], interval.Point(dual).Scale(float64(count)).Lo)
}

func (p *prices) addQuota(stated *rundir.Row, quotas []*rundir.Quota) error {
	if !inRange(*stated.Quota, len(quotas)) || *stated != (rundir.Row{Quota: stated.Quota, Dual: stated.Dual}) {
		return fmt.Errorf("it must name one of the subproblem's %d quotas, and nothing else", len(quotas))
	}
	q := quotas[*stated.Quota]
	p.refund.AddProduct(stated.Dual, float64(q.Most))
	for _, session := range q.Sessions {
		for _, rung := range q.Rungs {
			p.surcharge(session, rung, stated.Dual, 1)
		}
	}
	return nil
}

func (r *planRecord) addResource(p *prices, stated *rundir.Row) error {
	place, err := r.resourceAt(stated.Link, stated.Budget)
	if err != nil {
		return err
	}
	s := &r.resources[place]
	checked := row{resource: s, Row: stated}
	switch {
	case !moderate(s.limit):
		return fmt.Errorf("%s has no limit", r.resourceName(place))
	case stated.Packing != nil && stated.Transit != nil:
		return errors.New("it cannot be both a packing row and a transit row")
	case stated.Packing != nil:
		if err := r.addPacking(p, &checked); err != nil {
			return fmt.Errorf("it is no packing row of %s: %w", r.resourceName(place), err)
		}
	case stated.Transit != nil:
		if err := r.addTransit(p, &checked); err != nil {
			return fmt.Errorf("it is no transit row of %s: %w", r.resourceName(place), err)
		}
	default:
		checked.coefficient = func(e int, rate float64) interval.I { return r.use(s, e, interval.Point(rate)) }
		p.refund.Add(s.room().Scale(stated.Dual))
	}
	p.add(checked)
	return nil
}

func (r *planRecord) addPacking(p *prices, w *row) error {
	packing := w.Packing
	least, err := r.checkPacking(w.resource, packing)
	if err == nil && packing.Tenant != nil {
		w.counts, err = r.tenantCounts(*w, least)
	}
	w.coefficient = func(_ int, rate float64) interval.I {
		if i := slices.Index(packing.Rates, rate); i >= 0 {
			return interval.Point(float64(packing.Coefficients[i]))
		}
		return interval.I{}
	}
	p.refund.AddProduct(w.Dual, float64(packing.Most))
	return err
}

func (r *planRecord) addTransit(p *prices, w *row) (err error) {
	if w.coefficient, err = r.checkTransit(w.resource, w.Transit); err != nil {
		return err
	}
	for i, session := range w.Transit.Sessions {
		for rung, count := range w.Transit.RungCounts[i] {
			p.surcharge(session, rung, w.Dual, count)
		}
	}
	p.refund.AddProduct(w.Dual, float64(w.Transit.Most))
	return nil
}

// checkPacking solves a knapsack: any streams that count more than Most must be too
// large for the resource. For each v up to Most, it bounds from below the size of streams
// that count v or more.
func (n *network) checkPacking(s *resource, p *rundir.Packing) ([]float64, error) {
	switch {
	case len(p.Coefficients) != len(p.Rates) || repeats(p.Rates):
		return nil, errors.New("it must give each of its rates once, with a coefficient")
	case p.Most < 0 || p.Most > mostPacked:
		return nil, fmt.Errorf("its right side is %d, but must be from 0 to %d", p.Most, mostPacked)
	}
	least := infinities(p.Most + 2)
	least[0] = 0
	for i, rate := range p.Rates {
		coefficient := p.Coefficients[i]
		if coefficient < 0 || coefficient > math.MaxInt32 || !(rate > 0) {
			return nil, fmt.Errorf("the rate %v cannot have the coefficient %d", rate, coefficient)
		}
		size := math.Inf(1)
		for _, e := range s.links {
			if rate <= n.links[e].room {
				size = min(size, n.use(s, e, interval.Point(rate)).Lo)
			}
		}
		for v := 1; v < len(least) && coefficient > 0; v++ {
			least[v] = min(least[v], plus(least[max(0, v-coefficient)], size))
		}
	}
	if size := least[p.Most+1]; !(size > s.room().Hi) {
		return nil, fmt.Errorf("streams that count more than %d take only %v of its %v", p.Most, size, s.limit)
	}
	return least[:p.Most+1], nil
}
