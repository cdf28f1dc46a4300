package rlt

import (
	"math"
)

// hopCost, relative to a search's weight on c, makes it prefer fewer hops among
// equal paths. Only heuristics use it; bounds never do.
const hopCost = 1e-12

// leastHop stands for it where the weight is 0.
const leastHop = 0x1p-1000

// slopes returns the derivatives of D at a pair with respect to x1, x2 and Σ s·z.
func (d *Domain) slopes(s *score) (v [2]float64, w float64) {
	alone := [2]float64{d.levels.D2 - d.levels.D0, d.levels.D1 - d.levels.D0}
	for h := range v {
		v[h] = math.Exp(-s.x[h]) * (alone[h] - d.kappa[2]*math.Expm1(s.shared-s.x[1-h]))
	}
	return v, d.kappa[2] * math.Exp(-s.x[2])
}

// exchangeRates returns what a unit of s and a unit of toll are worth to
// description h at a pair, in units of c. Where D ignores x[h], a small weight
// still keeps the path sensible.
func (d *Domain) exchangeRates(h int, s *score) (sharing, toll float64) {
	v, w := d.slopes(s)
	weight := max(v[h], 1e-6*math.Abs(w)*min(1, s.x[0]+s.x[1]), math.SmallestNonzeroFloat64)
	return min(w/weight, 1e100), min(1/weight, 1e100)
}

// reroute returns the best path for description h beside the other's path, for
// the objective linearised at s, or nil if none fits.
func (d *Domain) reroute(h int, other []int32, s *score) []int32 {
	sharing, toll := d.exchangeRates(h, s)
	length, hop := d.length[h], hopCost*min(1, 1e3*(s.x[0]+s.x[1]))+leastHop
	for e := range d.arcs {
		length[e] = math.Inf(1)
		if a := &d.arcs[e]; a.fits.admits(h) {
			length[e] = a.c + toll*a.toll[h] + hop
		}
	}
	for _, e := range other {
		length[e] = math.Inf(1)
		if a := &d.arcs[e]; a.fits == shareable {
			length[e] = max(0, a.c+toll*(a.toll[h]-a.rebate)+sharing*a.s) + hop
		}
	}
	return d.shortest(h)
}

// shortest returns a shortest path by d.length[h], or nil.
func (d *Domain) shortest(h int) []int32 {
	d.forward[h].Shortest(d.graph, d.length[h], d.source, d.target)
	return d.forward[h].Path(d.graph, d.target, make([]int32, 0, 16))
}

// repair makes a feasible pair out of two paths that may clash, by keeping one
// and re-routing the other.
func (d *Domain) repair(arcs [2][]int32) (best pair, found bool) {
	clashing, ok := d.measure(arcs)
	if ok || arcs[0] == nil || arcs[1] == nil {
		return clashing, ok
	}
	for h := range 2 {
		trial := arcs
		trial[h] = d.reroute(h, trial[1-h], &clashing.score)
		p, ok := d.measure(trial)
		if !ok && trial[h] != nil { // The kept path is itself too narrow.
			trial[1-h] = d.reroute(1-h, trial[h], &clashing.score)
			p, ok = d.measure(trial)
		}
		if ok && (!found || p.beats(&best.score)) {
			best, found = p, true
		}
	}
	return best, found
}

// improve re-routes the two paths in turn, until neither gains.
func (d *Domain) improve(p pair) pair {
	const mostSearches = 8
	for turn, idle := 0, 0; turn < mostSearches && idle < 2; turn++ {
		h := 1 - turn%2
		trial := p.arcs
		trial[h] = d.reroute(h, trial[1-h], &p.score)
		idle++
		if q, ok := d.measure(trial); ok && q.beats(&p.score) {
			p, idle = q, 0
		}
	}
	return p
}

func (d *Domain) cost(path []int32) (x float64) {
	for _, e := range path {
		x += d.arcs[e].c
	}
	return x
}

// adopt offers the best pair that local search makes of two paths.
func (d *Domain) adopt(arcs [2][]int32) {
	if p, ok := d.repair(arcs); ok {
		d.offer(d.improve(p))
	}
}
