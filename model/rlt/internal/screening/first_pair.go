package screening

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
)

// OfferStart offers the pricing's first pair, if it has one.
func (s *Screen) OfferStart() {
	if p := s.problem.Pricing; p != nil {
		s.Offer([2][]int32{s.net.Arcs(p.Start[0]), s.net.Arcs(p.Start[1])})
	}
}

// Offer makes a path for each stream, in the network's arcs, the incumbent if they are
// feasible and better. It returns their score, which is zero if one is missing.
func (s *Screen) Offer(arcs [2][]int32) (score problem.Score) {
	p, best := s.problem, &s.region.Best
	given := arcs[:p.Streams]
	if slices.ContainsFunc(given, func(path []int32) bool { return path == nil }) {
		return score
	}
	var paths [2]model.Path
	feasible := true
	s.markArcs(arcs[0], problem.First)
	for h, path := range given {
		score.Hops += len(path)
		paths[h] = make(model.Path, len(path))
		for i, e := range path {
			l := &s.net.Links[e]
			paths[h][i] = int(l.Place)
			score.X[h] += l.C
			score.Toll += p.Pricing.TollOf(h, l.Place)
			feasible = feasible && s.access(l).Admits(h)
			if h == 1 && s.arcMark[e] != 0 {
				score.Shared += l.S
				score.Toll -= p.Pricing.RebateOf(l.Place)
				feasible = feasible && s.access(l) == problem.Shareable
			}
		}
	}
	s.markArcs(arcs[0], 0)
	if p.Complete(&score) {
		paths[0], paths[1] = paths[1], paths[0]
	}
	if feasible && best.Consider(&score) {
		best.Accept(paths, score, math.Inf(1))
	}
	return score
}

func (s *Screen) markArcs(path []int32, mark problem.Access) {
	for _, e := range path {
		s.arcMark[e] = mark
	}
}

// RouteInTurn offers a first pair: the best path for the description that needs more or
// matters more, and the best for the other beside it. It takes each description's path
// of least x, and returns estimates of the prices that keep the two apart.
func (s *Screen) RouteInTurn(paths [2][]int32) []Dual {
	p, rates := s.problem, s.problem.Instance.Session.Rates
	ideal := problem.Score{X: [3]float64{s.region.Box[0].Lo, s.region.Box[1].Lo}}
	p.Complete(&ideal)
	v, w := p.Gradient(&ideal)
	c := cut.OfObjective(p, max(v[0], cut.LeastWeight), max(v[1], cut.LeastWeight), 0)

	first, second := 0, 1
	if rates[1] > rates[0] || rates[1] == rates[0] && p.Kappa[1] < p.Kappa[0] {
		first, second = 1, 0
	}
	if c.U > 0 {
		s.Search(first, s.metric(c, first))
		paths[first] = s.Path(first)
	}

	beside := s.metric(c, second)
	alone := beside.Length
	beside.Length = func(e int32) float64 {
		switch l := &s.net.Links[e]; {
		case s.arcMark[e] == 0:
			return alone(e)
		case s.access(l) == problem.Shareable:
			return max(0, alone(e)+max(0, w*l.S)-c.U*p.Pricing.RebateOf(l.Place))
		}
		return math.Inf(1)
	}
	s.markArcs(paths[first], problem.First)
	s.Search(second, beside)
	s.markArcs(paths[first], 0)
	paths[second] = s.Path(second)

	s.Offer(paths)
	if paths[second] == nil || !p.Alike {
		return nil
	}
	return s.duals(paths[first], second, alone, c.V[second])
}

// Dual estimates an arc's dual in a least-cost flow of two units: how much longer one
// description's path gets because the other takes the arc. Its part x is in units of c,
// so that it can serve a cut with another weight. The rest is tolls and the cost of sharing.
type Dual struct {
	arc     int32
	x, rest float64
}

// duals compares a path with description h's last search, which had to keep out of its way
// and weighed c by v. How far that search lags at each node of the path, at least from there
// on, is nearly the flow's potential. The duals are its rises.
func (s *Screen) duals(path []int32, h int, length func(int32) float64, v float64) (duals []Dual) {
	g, probe := s.net.Graph, &s.forward[h]
	// The path has these lengths and x up to each of its nodes.
	lengthTo, xTo := make([]float64, len(path)+1), make([]float64, len(path)+1)
	for i, e := range path {
		lengthTo[i+1] = lengthTo[i] + length(e)
		xTo[i+1] = xTo[i] + s.net.Links[e].C
	}
	xLag := func(i int, node int32) float64 {
		lag := -xTo[i]
		for _, e := range probe.Path(g, node) {
			lag += s.net.Links[e].C
		}
		return lag
	}
	whole := lengthTo[len(path)]
	after, xAfter := probe.Dist[s.nearest[h]]-whole, xLag(len(path), s.nearest[h])
	for i, e := range slices.Backward(path) {
		if before := probe.Dist[g.Tail[e]] - lengthTo[i]; before < after-1e-9*whole {
			xBefore := xLag(i, g.Tail[e])
			duals = append(duals, Dual{e, xAfter - xBefore, after - before - v*(xAfter-xBefore)})
			after, xAfter = before, xBefore
		}
	}
	return duals
}

// Price turns duals into a cut's prices. They take most of the cost of keeping two
// paths apart out of its slack.
func (s *Screen) Price(c *cut.Cut, duals []Dual) {
	for _, d := range duals {
		l := &s.net.Links[d.arc]
		price := d.x*min(c.V[0], c.V[1]) + d.rest
		if s.access(l) == problem.Shareable {
			price = min(price, c.W*l.S-c.U*s.problem.Pricing.RebateOf(l.Place))
		}
		if price > 0 {
			c.Prices = append(c.Prices, proof.Price{Link: int(l.Place), Add: [2]float64{price, price}})
		}
	}
}
