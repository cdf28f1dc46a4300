package rlt

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// routeInTurn offers a first pair: the best path for the description that needs
// more or matters more, and the best for the other beside it. It returns where
// the first path has held the second up.
func (s *survey) routeInTurn(shortest [2][]int32) []delay {
	d, rates := s.d, s.d.in.Session.Rates
	guess := score{x: [3]float64{d.box[0].lo, d.box[1].lo}}
	if d.rate(&guess); d.found() {
		guess = d.best.score
	}
	h := 0
	if rates[1] > rates[0] || rates[1] == rates[0] && d.kappa[1] < d.kappa[0] {
		h = 1
	}
	v, w := d.slopes(&guess)
	c := d.objectiveCut(max(v[0], 1e-100), max(v[1], 1e-100), 0)
	if c.u > 0 {
		s.search(h, s.metric(c, h))
		shortest[h] = s.path(h)
	}
	for _, e := range shortest[h] {
		s.kept[e] = first
	}
	m := s.metric(c, 1-h)
	alone := m.Length
	m.Length = func(e int32) float64 {
		switch l := &s.net.links[e]; {
		case s.kept[e] == 0:
			return alone(e)
		case s.access(l) == shareable:
			return max(0, alone(e)+max(0, w*l.s)-c.u*d.pricing.rebate(l.place))
		}
		return math.Inf(1)
	}
	s.search(1-h, m)
	for _, e := range shortest[h] {
		s.kept[e] = 0
	}
	shortest[1-h] = s.path(1 - h)
	s.offer(shortest)
	if shortest[1-h] == nil || !d.alike {
		return nil
	}
	return s.delays(shortest[h], 1-h, alone, c.v[1-h])
}

// delay is how much longer a description's path gets because the other takes an arc:
// by x in units of c, and by rest in tolls and in the cost of sharing.
type delay struct {
	arc     int32
	x, rest float64
}

// delays compares a path with description h's last search, which had to keep out of
// its way and weighed c by v. How far that search is behind at each of the path's
// nodes, at least from there on, is nearly the potential of a least-cost flow.
func (s *survey) delays(path []int32, h int, length func(int32) float64, v float64) (delays []delay) {
	g, probe := s.net.graph, &s.forward[h]
	ahead, x := make([]float64, len(path)+1), make([]float64, len(path)+1)
	for i, e := range path {
		ahead[i+1], x[i+1] = ahead[i]+length(e), x[i]+s.net.links[e].c
	}
	xBehind := func(i int, node int32) float64 {
		behind := -x[i]
		for _, e := range probe.Path(g, node) {
			behind += s.net.links[e].c
		}
		return behind
	}
	after, xAfter := probe.Dist[s.nearest[h]]-ahead[len(path)], xBehind(len(path), s.nearest[h])
	for i, e := range slices.Backward(path) {
		if before := probe.Dist[g.Tail[e]] - ahead[i]; before < after-1e-9*ahead[len(path)] {
			xBefore := xBehind(i, g.Tail[e])
			delays = append(delays, delay{e, xAfter - xBefore, after - before - v*(xAfter-xBefore)})
			after, xAfter = before, xBefore
		}
	}
	return delays
}

// charges turns delays into a cut's prices. They take most of the cost of keeping two
// paths apart out of its slack.
func (s *survey) charges(c *cut, delays []delay) (prices []Price) {
	for _, d := range delays {
		l, price := &s.net.links[d.arc], d.x*min(c.v[0], c.v[1])+d.rest
		if s.access(l) == shareable {
			price = min(price, c.w*l.s-c.u*s.d.pricing.rebate(l.place))
		}
		if price > 0 {
			prices = append(prices, Price{int(l.place), [2]float64{price, price}})
		}
	}
	return prices
}

// offer is Domain.offer for two paths of the network's arcs.
func (s *survey) offer(arcs [2][]int32) score {
	d := s.d
	if arcs[0] == nil || arcs[1] == nil {
		return score{}
	}
	var paths [2]model.Path
	total, ok := score{hops: len(arcs[0]) + len(arcs[1])}, true
	for h, path := range arcs[:d.streams] {
		paths[h] = make(model.Path, len(path))
		for i, e := range path {
			l := &s.net.links[e]
			paths[h][i], ok = int(l.place), ok && s.access(l).admits(h)
			total.x[h], total.toll = total.x[h]+l.c, total.toll+d.pricing.toll(h, l.place)
			if h == 0 {
				s.kept[e] = first
			} else if s.kept[e] != 0 {
				total.shared, ok = total.shared+l.s, ok && s.access(l) == shareable
				total.toll -= d.pricing.rebate(l.place)
			}
		}
	}
	for _, e := range arcs[0] {
		s.kept[e] = 0
	}
	if d.rate(&total) {
		paths[0], paths[1] = paths[1], paths[0]
	}
	if !ok {
		return total
	}
	if d.seen.add(&total); !d.found() || total.beats(&d.best.score) {
		d.accept(paths, total, math.Inf(1))
	}
	return total
}

// arcs returns the network's arcs for a list of links, or nil if one is not usable.
func (s *survey) arcs(links model.Path) (arcs []int32) {
	all := s.net.net.Links
	for _, link := range links {
		if link < 0 || link >= len(all) || !all[link].Usable() {
			return nil
		}
		e, end := s.net.graph.Out(int32(all[link].From))
		i, _ := slices.BinarySearchFunc(s.net.links[e:end], link, func(l usableLink, link int) int { return int(l.place) - link })
		arcs = append(arcs, e+int32(i))
	}
	return arcs
}
