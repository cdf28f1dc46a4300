package audit

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// cut derives G and the links' excesses from a cut's prices. Every length and
// distance in it is rounded down, and every refund up. One cut value serves a whole
// presolve, so that a cut costs time only for the links that are left.
type cut struct {
	*domain
	// length is +Inf for a link outside the description's set, live or not.
	length               [2][]float64
	fromSource, toTarget [2][]float64 // toTarget is nil until needed
	shortest             [2]float64   // 0 for the empty second path of one stream
	refunds              float64
	swept                *swept // nil unless the cut has a sweep
}

func newCut(d *domain) *cut {
	c := &cut{domain: d}
	for h := range c.length {
		c.length[h] = infinities(len(d.links))
	}
	return c
}

// price sets the cut up on the domain's present sets.
func (c *cut) price(stated *rundir.Cut) error {
	v, mu := stated.Weights, stated.Split
	if !moderate(v[0], v[1], v[2], mu, stated.Toll) {
		return errors.New("a weight is too large")
	}
	if c.streams == 1 && (v[1] != 0 || v[2] != 0 || len(stated.Prices) > 0 || stated.Sweep != nil) {
		return errors.New("with one stream it may weigh only x1 and the tolls, and have no prices or sweep")
	}
	listed := make(map[int][2]float64, len(stated.Prices))
	for _, price := range stated.Prices {
		switch _, twice := listed[price.Link]; {
		case price.Link < 0 || price.Link >= len(c.links):
			return fmt.Errorf("it prices link %d, which does not exist", price.Link)
		case twice:
			return fmt.Errorf("it prices link %d twice", price.Link)
		case !moderate(price.Add[:]...):
			return fmt.Errorf("the price of link %d is too large", price.Link)
		}
		listed[price.Link] = price.Add
	}

	var refunds interval.Sum
	for _, e := range c.live {
		l, open := &c.links[e], c.open(e)
		sigma := l.s().Scale(v[2]).Lo
		if rebate := c.rebate(e); rebate != 0 {
			sigma = interval.AddDown(sigma, interval.Point(-rebate).Scale(stated.Toll).Lo)
		}
		lambda, isListed := listed[e]
		if !isListed && open && sigma < 0 {
			// The two parts add up to no more than σ, so that rounding causes no refund.
			lambda[0] = float64(mu * sigma)
			lambda[1] = interval.AddDown(sigma, -lambda[0])
		}
		refund := 0.0
		for h := range lambda {
			c.length[h][e] = math.Inf(1)
			if c.may[h][e] {
				cost := l.c.Scale(v[h]).Lo
				if toll := c.toll(h, e); toll != 0 {
					cost = interval.AddDown(cost, interval.Point(toll).Scale(stated.Toll).Lo)
				}
				lambda[h] = max(lambda[h], -cost)
				c.length[h][e] = interval.AddDown(cost, lambda[h])
				refund = max(refund, lambda[h])
			}
		}
		if open {
			refund = max(refund, interval.AddUp(interval.AddUp(lambda[0], lambda[1]), -sigma))
		}
		if refund != 0 {
			refunds.Add(interval.Point(refund))
		}
	}
	// A length can be NaN, which Dijkstra would take for a missing link, only if its refund is.
	if c.refunds = refunds.Value().Hi; !(c.refunds < math.MaxFloat64) {
		return errors.New("its refunds are not finite")
	}
	for h := range c.streams {
		c.fromSource[h], c.toTarget[h] = c.distances(c.out, c.length[h], c.source), nil
		c.shortest[h] = math.Inf(1)
		for _, target := range c.targets {
			c.shortest[h] = min(c.shortest[h], c.fromSource[h][target])
		}
	}
	c.update()
	return nil
}

// rightSide bounds G from below.
func (c *cut) rightSide() float64 { return c.swept.raise(c.total(0, c.shortest[0])) }

// through bounds G plus a link's excess for description h from below.
func (c *cut) through(h, e int) float64 {
	l := &c.links[e]
	return c.swept.raiseThrough(h, e, c.total(h, plus(plus(c.fromSource[h][l.from], c.length[h][e]), c.remaining(h)[l.to])))
}

// remaining bounds description h's distance from each node to a target from below.
func (c *cut) remaining(h int) []float64 {
	if c.toTarget[h] == nil {
		c.toTarget[h] = c.distances(c.into, c.length[h], c.targets...)
	}
	return c.toTarget[h]
}

// total joins a walk of description h to the other's shortest path, less the refunds.
func (c *cut) total(h int, walk float64) float64 {
	return plus(plus(walk, c.shortest[1-h]), -c.refunds)
}

// plus rounds a sum down, and lets +Inf, which stands for the impossible, stay.
func plus(a, b float64) float64 {
	if math.IsInf(a, 1) || math.IsInf(b, 1) {
		return math.Inf(1)
	}
	return interval.AddDown(a, b)
}
