package rlt

import (
	"math"
	"slices"
)

// runFlow sends two units through the domain at least cost, where a link's
// second unit also pays for sharing it. Both descriptions get the cut's lesser
// weight and their mean toll, since a flow cannot tell them apart. It leaves the
// lengths in d.length[0].
func (d *Domain) runFlow(c *cut) bool {
	v := min(c.v[0], c.v[1])
	hop := max(hopCost*min(max(v, math.Abs(c.w), c.u), d.cutoff()), leastHop)
	gainShare := min(c.split, 1-c.split)
	length := d.length[0]
	for e := range d.arcs {
		a := &d.arcs[e]
		base := v*a.c + c.u*(a.toll[0]+a.toll[1])/2
		switch sigma := c.sharing(a); {
		case a.open&either == 0:
			length[e] = math.Inf(1)
		case sigma < 0 && a.open == shareable:
			length[e] = max(0, base+gainShare*sigma) + hop
		default:
			length[e] = base + hop
		}
	}
	return d.flow.Run(d.graph, length, func(e int32) float64 {
		if a := &d.arcs[e]; a.open == shareable {
			return max(0, c.sharing(a))
		}
		return math.Inf(1)
	}, d.source, d.target)
}

// priceByFlow sets the prices to the duals of runFlow, which are the best when
// the two weights are equal and sharing never gains, and offers the flow's paths.
// Where a single link cannot carry both units, it proves the domain empty.
func (d *Domain) priceByFlow(c *cut) {
	for e := range d.arcs {
		d.arcs[e].price = 0
	}
	c.priced = true
	if !d.runFlow(c) {
		if e := d.flow.Bottleneck; e >= 0 {
			d.arcs[e].price = 1
		}
		d.infer(d.prove(&cut{priced: true}))
		return
	}
	for _, path := range d.flow.Paths {
		for _, e := range path {
			if a := &d.arcs[e]; a.open != shareable || c.sharing(a) > 0 {
				_, hi := c.priceRange(a)
				a.price = min(hi, d.flow.Price(d.graph, d.length[0], e))
			}
		}
	}
	d.offerFlow()
}

// offerFlow offers the paths of the last flow, dealt out to the descriptions.
func (d *Domain) offerFlow() {
	if p, ok := d.measure(d.flow.Paths); ok {
		d.offer(p)
	} else {
		d.adopt(p.arcs)
	}
}

// value is a pair's left side in a cut.
func (c *cut) value(s *score) float64 {
	return c.v[0]*s.x[0] + c.v[1]*s.x[1] + c.w*s.shared + c.u*s.toll
}

// patience is how many steps without a better cut halve the step length.
const patience = 8

// ascent holds the state of a subgradient search for better prices. Its slices
// run over the active arcs: those that have, or have had, a price or a path.
type ascent struct {
	d        *Domain
	c        *cut
	active   []int32
	place    []int32 // for each arc, 1 + its index in active, or 0
	uses     []access
	gradient []float64
	best     []float64
	paths    [2][]int32
}

// ascend improves a cut's prices by subgradient steps of Polyak's length,
// for at most that many steps or until the
// cut is within tolerance of a pair of paths. It offers the pairs that it meets.
func (d *Domain) ascend(c *cut, steps int, tolerance float64) {
	c.priced = true
	s := &ascent{d: d, c: c, place: make([]int32, len(d.arcs))}
	for e := range d.arcs {
		if a := &d.arcs[e]; a.price != 0 {
			lo, hi := c.priceRange(a)
			a.price = min(max(a.price, lo), hi)
			s.activate(int32(e))
		}
	}
	d.setLengths(c)

	ceiling, best := d.enough(c), math.Inf(-1)
	if d.found() {
		ceiling = min(ceiling, c.value(&d.best.score))
	}
	var nearest [2][]int32
	boldness, stale := 1.0, 0
	for range steps {
		value := s.search()
		if math.IsInf(value, 1) {
			return
		}
		if p, ok := d.measure(s.paths); ok {
			ceiling = min(ceiling, c.value(&p.score))
			d.offer(p)
		}
		if stale++; value > best {
			best, stale = value, 0
			for i, e := range s.active {
				s.best[i] = d.arcs[e].price
			}
			nearest = [2][]int32{append(nearest[0][:0], s.paths[0]...), append(nearest[1][:0], s.paths[1]...)}
		} else if stale%patience == 0 {
			boldness /= 2
		}
		if ceiling-best <= tolerance || stale >= 4*patience || !s.step(boldness*(ceiling-value)) {
			break
		}
	}
	for i, e := range s.active {
		d.arcs[e].price = s.best[i]
	}
	if ceiling-best > tolerance {
		d.adopt(nearest)
	}
}

func (s *ascent) activate(e int32) int32 {
	if s.place[e] == 0 {
		s.active = append(s.active, e)
		s.uses, s.best = append(s.uses, 0), append(s.best, 0)
		s.gradient = append(s.gradient, 0)
		s.place[e] = int32(len(s.active))
	}
	return s.place[e] - 1
}

// search finds both shortest paths at the current prices, and returns the cut's
// right side, without a margin.
func (s *ascent) search() float64 {
	d := s.d
	clear(s.uses)
	value := -s.c.refund
	for h := range 2 {
		value += d.forward[h].Shortest(d.graph, d.length[h], d.source, d.target)
		s.paths[h] = d.forward[h].Path(d.graph, d.target, slices.Grow(s.paths[h], 16))
		for _, e := range s.paths[h] {
			i := s.activate(e)
			s.uses[i] |= first << h
		}
	}
	return value
}

// step moves the prices so that the last two paths would become dearer by rise.
// It reports false if no price can help.
func (s *ascent) step(rise float64) bool {
	d, c := s.d, s.c
	norm := 0.0
	for i, e := range s.active {
		a := &d.arcs[e]
		use1, use2 := float64(s.uses[i]&first), float64(s.uses[i]>>1)
		g := use1 + use2 - 1
		if c.sharing(a) < 0 && a.open == shareable {
			g = use1 - use2
		}
		lo, hi := c.priceRange(a)
		if g < 0 && a.price <= lo || g > 0 && a.price >= hi {
			g = 0
		}
		s.gradient[i] = g
		norm += g * g
	}
	if norm < 1e-9 {
		return false
	}
	for i, e := range s.active {
		if s.gradient[i] == 0 {
			continue
		}
		a := &d.arcs[e]
		_, _, before := c.linearise(a)
		lo, hi := c.priceRange(a)
		a.price = min(max(a.price+rise/norm*s.gradient[i], lo), hi)
		var after float64
		d.length[0][e], d.length[1][e], after = c.linearise(a)
		c.refund += after - before
	}
	return true
}
