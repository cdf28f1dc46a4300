package audit

import (
	"errors"
	"fmt"
	"sort"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// checkTolls makes sure that no toll is more than the rows charge. It
// returns them by rate and link.
func (r *planRecord) checkTolls(stated []rundir.Tolls, onLink map[int][]row) (map[float64][]float64, error) {
	byRate := make(map[float64][]float64, len(stated))
	for _, t := range stated {
		if byRate[t.Rate] != nil || !r.rates[t.Rate] || len(t.Links) != len(t.Tolls) {
			return nil, fmt.Errorf("the tolls of %v kb/s must be given once, for a rate of the plan, with a toll for each link", t.Rate)
		}
		tolls, listed := make([]float64, len(r.links)), make([]bool, len(r.links))
		for i, e := range t.Links {
			if !inRange(e, len(r.links)) || listed[e] {
				return nil, fmt.Errorf("the tolls of %v kb/s list link %d, which does not exist, or twice", t.Rate, e)
			}
			if listed[e] = true; t.Rate > r.links[e].room {
				continue // No such stream takes the link.
			}
			most := charge(onLink[e], func(w row) interval.I { return w.coefficient(e, t.Rate) })
			tolls[e] = t.Tolls[i]
			if !(0 <= tolls[e] && tolls[e] <= most && moderate(tolls[e])) {
				return nil, fmt.Errorf("the toll for %v kb/s on link %d is %v, but the duals give %v", t.Rate, e, tolls[e], most)
			}
		}
		byRate[t.Rate] = tolls
	}
	return byRate, nil
}

// netCharge is at most the sum of dual times coefficient, over the rows of a link.
func netCharge(rows []row, coefficient func(row) interval.I) float64 {
	var total interval.Sum
	for _, row := range rows {
		total.AddScaled(row.Dual, coefficient(row))
	}
	return total.Value().Lo
}

// charge is netCharge, once checkPaid has shown that no true sum is negative.
func charge(rows []row, coefficient func(row) interval.I) float64 {
	return max(0, netCharge(rows, coefficient))
}

// tenantCounts bounds from below what a row's tenant counts: the right side, less the
// most that other streams can count beside its load. least is from the row's knapsack.
func (r *planRecord) tenantCounts(w row, least []float64) ([][3]int, error) {
	if w.Link == nil || !inRange(*w.Packing.Tenant, len(r.floors)) {
		return nil, errors.New("a tenant must be a session that exists, on the row of a link")
	}
	var counts [][3]int
	for _, rung := range r.run.Plan.Sessions[*w.Packing.Tenant].Rungs() {
		var count [3]int
		for i, load := range [...]float64{rung.Rates[0], rung.Rates[1], interval.AddDown(rung.Rates[0], rung.Rates[1])} {
			count[i] = len(least) - sort.Search(len(least), func(v int) bool { return plus(least[v], load) > w.room().Hi })
		}
		counts = append(counts, count)
	}
	return counts, nil
}

// setTolls gives a priced problem the tolls of its rates, and its rents in their place.
func (p *problem) setTolls(stated *rundir.Priced, rows *prices) error {
	p.tolls = [2][]float64{rows.tolls[p.session.Rates[0]], rows.tolls[p.session.Rates[1]]}
	if len(stated.Rents) == 0 {
		return nil
	}
	for h, byRate := range p.tolls {
		p.tolls[h] = make([]float64, len(p.links))
		copy(p.tolls[h], byRate)
	}
	p.rebates = map[int]float64{}
	for _, rent := range stated.Rents {
		e := rent.Link
		if _, twice := p.rebates[e]; twice || !inRange(e, len(p.links)) {
			return fmt.Errorf("it has a rent for link %d, which does not exist, or two", e)
		} else if err := p.checkRent(rent, stated, rows.onLink[e]); err != nil {
			return fmt.Errorf("its rent for link %d: %w", e, err)
		}
		p.tolls[0][e], p.tolls[1][e], p.rebates[e] = rent.Tolls[0], rent.Tolls[1], rent.Rebate
	}
	return nil
}

// checkRent makes sure that no way to take a link costs more than its rows charge.
func (p *problem) checkRent(rent rundir.Rent, stated *rundir.Priced, rows []row) error {
	e, t, rates := rent.Link, rent.Tolls, p.session.Rates
	switch {
	case !(rent.Rebate >= 0 && rent.Rebate <= min(t[0], t[1]) && moderate(t[:]...)):
		return fmt.Errorf("the rebate is %v, but must be from 0 to the lesser of the tolls %v", rent.Rebate, t)
	case p.streams == 1 && t[1] != 0:
		return errors.New("one stream has no second toll")
	case rates[0] == rates[1] && t[0] != t[1]:
		return errors.New("equal rates must pay equal tolls")
	}
	for i, way := range [...]struct {
		who      string
		possible bool
		rates    []float64
		pays     float64
	}{
		{"description 1 pays", p.carries(0, e), rates[:1], t[0]},
		{"description 2 pays", p.carries(1, e), rates[1:], t[1]},
		{"both pay", p.shareable(e), rates[:], interval.AddUp(interval.AddUp(t[0], -rent.Rebate), t[1])},
	} {
		if !way.possible {
			continue
		}
		most := charge(rows, func(w row) (sum interval.I) {
			if w.counts != nil && *w.Packing.Tenant == stated.Session {
				return interval.Point(float64(w.counts[stated.Rung][i]))
			}
			for _, rate := range way.rates {
				sum = sum.Add(w.coefficient(e, rate))
			}
			return sum
		})
		if !(way.pays <= most) {
			return fmt.Errorf("%s %v, but the duals give %v", way.who, way.pays, most)
		}
	}
	return nil
}
