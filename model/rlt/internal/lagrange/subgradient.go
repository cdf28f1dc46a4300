package lagrange

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// subgradient is the state of a search for better prices.
type subgradient struct {
	// active holds the arcs that have, or have had, a price or a path.
	active []activeArc
	// place has, for each arc, 1 + its index in active, or 0.
	place []int32
	// paths are the shortest at the present prices, and bestPaths those at the best.
	paths, bestPaths [2][]int32
}

type activeArc struct {
	arc int32
	// takenBy says which of the present paths take it.
	takenBy   problem.Access
	gradient  float64
	bestPrice float64
}

// Ascend improves the arcs' prices for a cut by subgradient steps of Polyak's length. It
// takes at most so many steps, and stops once no prices could raise the cut's right
// side by more than tolerance. It offers the pairs that it meets. The cut must be proved afterwards.
func (p *Prover) Ascend(ctx context.Context, c *cut.Cut, steps int, tolerance float64) {
	r, net, s := p.Region, p.Net, &p.subgradient
	tuning := &r.Problem.Tuning.Subgradient
	c.Priced = true
	s.start(c, net)
	p.setLengths(c)

	// target is a right side that the cut cannot, or need not, exceed.
	target := math.Inf(1)
	if r.Problem.Pricing != nil {
		target = r.Enough(c)
	}
	if r.Best.Found() {
		target = min(target, c.LeftSide(&r.Best.Score))
	}
	best, scale, stalled := math.Inf(-1), 1.0, 0
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		value := s.search(c, net)
		if math.IsInf(value, 1) {
			return
		}
		if pair, feasible := net.Measure(s.paths); feasible {
			target = min(target, c.LeftSide(&pair.Score))
			p.Local().Offer(pair)
		}
		stalled++
		if value > best {
			best, stalled = value, 0
			s.keepAsBest(net)
		} else if stalled%tuning.Patience == 0 {
			scale /= 2
		}
		if target-best <= tolerance || stalled >= tuning.Halvings*tuning.Patience {
			break
		}
		if moved := s.step(c, net, scale*(target-value)); !moved {
			break
		}
	}
	for _, a := range s.active {
		net.Arcs[a.arc].Price = a.bestPrice
	}
	if target-best > tolerance && !math.IsInf(best, -1) {
		p.Local().StartFrom(ctx, s.bestPaths)
	}
}

// start takes over the prices of the last cut, as far as they suit this one.
func (s *subgradient) start(c *cut.Cut, net *subnet.Net) {
	s.active = s.active[:0]
	s.place = subnet.Resize(s.place, len(net.Arcs))
	clear(s.place)
	for e := range net.Arcs {
		if a := &net.Arcs[e]; a.Price != 0 {
			setPrice(c, a, a.Price)
			s.activate(int32(e))
		}
	}
}

func (s *subgradient) activate(e int32) *activeArc {
	if s.place[e] == 0 {
		s.active = append(s.active, activeArc{arc: e})
		s.place[e] = int32(len(s.active))
	}
	return &s.active[s.place[e]-1]
}

// search finds both shortest paths, and returns the Lagrangian bound without a margin.
func (s *subgradient) search(c *cut.Cut, net *subnet.Net) float64 {
	for i := range s.active {
		s.active[i].takenBy = 0
	}
	value := -c.Refund
	for h := range 2 {
		value += net.Distance(h)
		s.paths[h] = net.Forward[h].Path(&net.Graph, net.Target, s.paths[h])
		for _, e := range s.paths[h] {
			s.activate(e).takenBy |= problem.Only(h)
		}
	}
	return value
}

func (s *subgradient) keepAsBest(net *subnet.Net) {
	for i := range s.active {
		s.active[i].bestPrice = net.Arcs[s.active[i].arc].Price
	}
	for h, path := range s.paths {
		s.bestPaths[h] = append(s.bestPaths[h][:0], path...)
	}
}

// step moves the prices so that the present paths would become dearer by rise. It
// reports false if no price can help.
func (s *subgradient) step(c *cut.Cut, net *subnet.Net, rise float64) bool {
	norm := 0.0
	for i := range s.active {
		active := &s.active[i]
		active.gradient = gradient(c, &net.Arcs[active.arc], active.takenBy)
		norm += active.gradient * active.gradient
	}
	if norm == 0 {
		return false
	}
	for _, active := range s.active {
		if active.gradient == 0 {
			continue
		}
		e := active.arc
		a := &net.Arcs[e]
		_, _, before := Linearise(c, a)
		setPrice(c, a, a.Price+rise/norm*active.gradient)
		length1, length2, after := Linearise(c, a)
		net.Length[0][e], net.Length[1][e] = length1, length2
		c.Refund += after - before
	}
	return true
}

// gradient is that of the Lagrangian bound in an arc's price, projected on the price's range.
func gradient(c *cut.Cut, a *subnet.Arc, takenBy problem.Access) float64 {
	var use [2]float64
	for h := range use {
		if takenBy.Admits(h) {
			use[h] = 1
		}
	}
	g := use[0] + use[1] - 1
	if Sharing(c, a) < 0 && a.Open == problem.Shareable {
		g = use[0] - use[1]
	}
	if lo, hi := priceRange(c, a); g < 0 && a.Price <= lo || g > 0 && a.Price >= hi {
		return 0
	}
	return g
}
