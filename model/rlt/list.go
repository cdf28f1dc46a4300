package rlt

import (
	"cmp"
	"math"
	"slices"
)

// listed is a path whose detour lies within a cut's slack.
type listed struct {
	arcs         []int32
	length, toll float64
	at, loss     float64 // exp(−x) and 1 − exp(−x)
}

// lister finds one description's paths up to some length, depth first.
type lister struct {
	d     *Domain
	h     int
	to    []float64
	limit float64
	// steps is the work that is still allowed.
	steps int

	path, store []int32
	paths       []listed
}

// walk lists the paths that continue l.path from a node, until the steps run out.
func (l *lister) walk(v int32, length float64) {
	d := l.d
	if v == d.target {
		l.store = append(l.store, l.path...)
		p, x := listed{arcs: l.store[len(l.store)-len(l.path):], length: length}, 0.0
		for _, e := range l.path {
			x, p.toll = x+d.arcs[e].c, p.toll+d.arcs[e].toll[l.h]
		}
		p.at, p.loss = decay(x)
		l.paths = append(l.paths, p)
		return
	}
	d.mark[v] = 1
	for e, end := d.graph.Out(v); e < end && l.steps > 0; e++ {
		if next, longer := d.graph.Head[e], length+d.length[l.h][e]; longer+l.to[next] <= l.limit && d.mark[next] == 0 {
			l.path, l.steps = append(l.path, e), l.steps-1
			l.walk(next, longer)
			l.path = l.path[:len(l.path)-1]
		}
	}
	d.mark[v] = 0
}

// thin reports whether so few links lie within a cut's slack that a list is worth trying.
func (d *Domain) thin(c *cut, slack float64, t detours) bool {
	g := d.graph
	for h := range 2 {
		from, to, limit, room := t.from[h], t.to[h], d.limit(c, h, slack), (50+3*d.best.hops)*4/(4+d.failedLists)
		if from == nil {
			return false
		}
		for e, length := range d.length[h] {
			if from[g.Tail[e]]+length+to[g.Head[e]] <= limit {
				room--
			}
			if room < 0 {
				return false
			}
		}
	}
	return true
}

// list closes the gap by evaluating every pair of paths within a cut's slack, unless
// that takes more steps than it is given. The cut must be the last one proved.
func (r reducer) list(c *cut, at combination, slack float64, t detours, steps int) bool {
	if t.to[0] == nil || t.to[1] == nil || !r.bounded() {
		return false
	}
	// A checker's value of a pair may differ from the one here by this share, at most.
	spare := max(r.epsilon/1024, 0x1p-47*float64(16+2*r.graph.Nodes())+2*r.levelError)
	// Pairs that exceed the cut by more than this are no better than the bound to be claimed.
	least := r.level(at) - slack
	allowed := func() float64 { return min(slack, r.level(at)*(1-spare)-least+margin*(slack+math.Abs(least))) }

	var paths [2][]listed
	mirrored := c.twins && r.symmetric
	for h := range paths {
		if h == 1 && mirrored {
			paths[1] = paths[0]
			break
		}
		l := lister{d: r.Domain, h: h, to: t.to[h], limit: r.limit(c, h, allowed()), steps: steps}
		if l.walk(r.source, 0); l.steps <= 0 {
			r.failedLists++
			return false
		}
		slices.SortFunc(l.paths, func(a, b listed) int { return cmp.Compare(a.length, b.length) })
		paths[h] = l.paths
	}

	reach := func() float64 { return r.limit(c, 0, c.distance[1]+allowed()) }
	if pairs := countPairs(paths, reach()); pairs > pairsPerStep*steps {
		return false
	}

	capCost := r.capCost()
	type rival struct {
		arcs  []int32
		value float64
	}
	var rivals []rival
	for i := range paths[0] {
		one, others := &paths[0][i], paths[1]
		if mirrored {
			others = others[i:]
		}
		if r.ctx.Err() != nil {
			return false
		}
		limit := reach() - one.length
		rivals = rivals[:0]
		r.setUsed(one.arcs, true)
		for j := 0; j < len(others) && others[j].length <= limit; j++ {
			if value := r.estimate(one, &others[j]) - capCost; !(value >= r.cutoff()*(1-spare/8)) {
				rivals = append(rivals, rival{others[j].arcs, value})
			}
		}
		r.setUsed(one.arcs, false)
		for _, two := range rivals {
			if !(two.value >= r.cutoff()*(1-spare/8)) {
				p, _ := r.measure([2][]int32{one.arcs, two.arcs})
				r.accept(r.links(p), p.score, r.best.distortion)
			}
		}
	}

	if bound := r.cutoff() * (1 - spare); bound > r.bound {
		r.bound = bound
		inference := at.inference()
		inference.Listed = new(bound)
		r.record(c, inference)
	}
	return true
}

// pairsPerStep is how many pairs a list may evaluate for each step that it may walk.
const pairsPerStep = 4

// countPairs counts the pairs from two sorted lists whose lengths add up to at most limit.
func countPairs(paths [2][]listed, limit float64) (pairs int) {
	j := len(paths[1])
	for i := range paths[0] {
		for j > 0 && paths[0][i].length+paths[1][j-1].length > limit {
			j--
		}
		pairs += j
	}
	return pairs
}

// estimate returns the value of two paths, the first of which is marked as used, or
// +Inf if they do not fit. It may be too great only by a few roundings for each hop.
func (d *Domain) estimate(one, two *listed) float64 {
	var shared, size, rebates float64
	for _, e := range two.arcs {
		if a := &d.arcs[e]; d.used[e] {
			if a.open != shareable {
				return math.Inf(1)
			}
			shared, size, rebates = shared+a.s, size+2*a.c-a.s, rebates+a.rebate
		}
	}
	value := d.independent(one.loss, two.loss) + one.toll + two.toll - rebates
	if size > 0 { // Here terms can cancel.
		rise := math.Expm1(shared)
		value += one.at * two.at * (d.kappa[2]*rise - d.sumError()*size*(2+rise))
	}
	return value
}
