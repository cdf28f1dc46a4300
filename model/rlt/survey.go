package rlt

import (
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
)

// survey proves a session's first cuts on the prepared network itself. They have few
// prices or none, so a length is computed only when a search meets its link. Only the
// links that the last cut keeps are copied into the domain.
//
// Its memory is as large as the network, and passes from session to session. So each
// session clears just what it has touched.
type survey struct {
	d   *Domain
	net *Prepared

	// barred has, for each of the network's links, the descriptions that may not take it.
	barred []access
	// kept has, for each arc, the descriptions that the last cut leaves it to.
	kept []access
	// goal marks the targets.
	goal []bool
	// charged has the prices of the current cut, by the link's place. Those links are
	// marked in barred.
	charged map[int32]float64
	// number is 0, or 1 + a node's number in the domain.
	number []int32

	guides   [2]*guide
	forward  [2]graph.Probe
	nearest  [2]int32 // the target that each found, or graph.None
	backward graph.Probe
}

// hasPrice is the mark of a link in survey.charged.
const hasPrice = together << 1

// beginSurvey sets d.survey, until endSurvey.
func (d *Domain) beginSurvey() *survey {
	p := d.net
	s, _ := p.surveys.Get().(*survey)
	if s == nil {
		n := p.graph.Nodes()
		s = &survey{net: p, barred: make([]access, len(p.net.Links)), kept: make([]access, len(p.links)), goal: make([]bool, n), number: make([]int32, n)}
		s.charged = map[int32]float64{}
	}
	s.d, d.survey = d, s
	for h, rate := range d.in.Session.Rates[:d.streams] {
		s.guides[h] = p.guides.guide(d.to, rate)
	}
	s.mark(true)
	return s
}

func (d *Domain) endSurvey() {
	s := d.survey
	s.charge(nil)
	s.mark(false)
	s.d, d.survey = nil, nil
	d.net.surveys.Put(s)
}

// mark sets or clears the session's targets and closed links. Several targets count
// as one node, which no path leaves.
func (s *survey) mark(on bool) {
	bar := func(link int32, who access) {
		if s.barred[link] |= who; !on {
			s.barred[link] = 0
		}
	}
	for _, v := range s.d.to {
		s.goal[v] = on
		for e, end := s.net.graph.Out(v); e < end && len(s.d.to) > 1; e++ {
			bar(s.net.links[e].place, either)
		}
	}
	if p := s.d.pricing; p != nil {
		for h, closed := range p.Closed {
			for _, link := range closed {
				bar(int32(link), first<<h)
			}
		}
	}
}

// access says what a link's bandwidth and the pricing allow.
func (s *survey) access(l *usableLink) (open access) {
	room, rates := s.d.pricing.room(l.place, l.bandwidth), &s.d.in.Session.Rates
	if carries(room, rates[0]) {
		open |= first
	}
	if carries(room, rates[1]) {
		open |= second
	}
	if carries(room, rates[0]+rates[1]) {
		open |= together
	}
	if s.d.streams == 1 {
		open &^= second
	}
	return open &^ s.barred[l.place]
}

// shares returns each description's part of w, on a link where sharing gains.
func (c *cut) shares() [2]float64 { return [2]float64{c.split * c.w, (1 - c.split) * c.w} }

// weigh is setLengths for a survey. It overstates the refunds, since it looks at
// neither bandwidths nor tolls, which cover their rebates.
func (s *survey) weigh(c *cut) {
	p, refund := s.net, 0.0
	for h, share := range c.shares() {
		if share < 0 {
			refund += max(0, -share-c.v[h]) * p.sumC // No s exceeds its c.
			continue
		}
		for _, e := range p.short {
			clipped := -share*p.links[e].s - c.v[h]*p.links[e].c
			if clipped <= 0 {
				break
			}
			refund += clipped
		}
	}
	c.refund, c.clipped, c.noise = roomy*refund, refund, 2*c.w*p.shortSize
	if c.w < 0 {
		c.noise = -2 * c.w * (2*p.sumC - p.sumS)
	}
	if c.u > 0 {
		c.noise += 3 * c.u * s.d.pricing.allRebates()
	}
	s.charge(c.charges)
	for _, price := range c.charges {
		cost, sharing := linkCosts(p.net.Links[price.Link])
		c.refund += price.Add[0] * (1 + float64(len(c.charges)+1)*0x1p-52)
		c.noise += 2*price.Add[0] + math.Abs(c.w)*(2*cost-sharing)
	}
	c.twins = s.d.alike && c.v[0] == c.v[1] && c.split == 0.5
}

// charge replaces the prices.
func (s *survey) charge(prices []Price) {
	for link := range s.charged {
		s.barred[link] &^= hasPrice
	}
	clear(s.charged)
	for _, price := range prices {
		s.barred[price.Link] |= hasPrice
		s.charged[int32(price.Link)] = price.Add[0]
	}
}

// metric gives description h's lengths in a cut, each with a cost for the hop, so
// that the shortest paths also serve as routes.
func (s *survey) metric(c *cut, h int) graph.Metric { return s.metricWithHop(c, h, c.v[h]*s.net.hop) }

func (s *survey) metricWithHop(c *cut, h int, hop float64) graph.Metric {
	p, pricing, rate := s.net, s.d.pricing, s.d.in.Session.Rates[h]
	v, share := c.v[h], c.shares()[h]
	var tolls, rebates []float64
	u, part := 0.0, [...]float64{c.split, 1 - c.split}[h]
	if c.u > 0 {
		tolls, rebates, u = pricing.Tolls[h], pricing.Rebates, c.u/pricing.weight()
	}
	links, barred, who := p.links, s.barred, first<<h
	m := graph.Metric{Scale: v - max(share*p.mostGain, -share*p.mostCost) - margin*(v+math.Abs(share))}
	if m.Scale > 0 {
		m.Ahead = p.distances(s.guides[h], s.d.to, rate, &s.backward)
	}
	m.Length = func(e int32) float64 {
		l := &links[e]
		if !carries(pricing.room(l.place, l.bandwidth), rate) || barred[l.place]&who != 0 {
			return math.Inf(1)
		}
		length, sigma := v*l.c, share*l.s
		if tolls != nil {
			length += u * tolls[l.place]
		}
		if rebates != nil {
			sigma -= part * u * rebates[l.place]
		}
		if barred[l.place]&hasPrice != 0 {
			length += s.charged[l.place]
		} else if sigma < 0 && s.access(l) == shareable {
			length = max(0, length+sigma)
		}
		return length + hop
	}
	return m
}

// search runs description h's search, and returns the distance that it finds.
func (s *survey) search(h int, m graph.Metric) float64 {
	probe := &s.forward[h]
	s.nearest[h] = probe.Nearest(s.net.graph, m, s.d.from, s.goal)
	if m.Ahead == nil {
		s.guides[h].reached.Add(int64(len(probe.Reached)))
	}
	if s.nearest[h] == graph.None {
		return math.Inf(1)
	}
	return probe.Dist[s.nearest[h]]
}

// hops is the most that the hops can add to description h's length of a simple path.
func (s *survey) hops(c *cut, h int) float64 {
	return c.v[h] * s.net.hop * float64(s.net.graph.Nodes())
}

// distance bounds description h's shortest path in a cut from below.
func (s *survey) distance(c *cut, h int) float64 {
	return max(0, s.search(h, s.metric(c, h))-s.hops(c, h))
}

// path returns what description h's last search found, or nil.
func (s *survey) path(h int) []int32 {
	if s.nearest[h] == graph.None {
		return nil
	}
	return s.forward[h].Path(s.net.graph, s.nearest[h])
}
