package screening

import (
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// metric is Metric with the network's cost for a hop, so that the shortest paths also serve as routes.
func (s *Screen) metric(c *cut.Cut, h int) graph.Metric { return s.Metric(c, h, c.V[h]*s.net.Hop) }

// mostHops is the most that the hops of metric can add to a simple path.
func (s *Screen) mostHops(c *cut.Cut, h int) float64 {
	return c.V[h] * s.net.Hop * float64(s.net.Graph.Nodes())
}

// Metric gives description h's lengths in a cut, each with a cost for the hop.
func (s *Screen) Metric(c *cut.Cut, h int, hop float64) graph.Metric {
	net, pricing := s.net, s.problem.Pricing
	rate, who := s.problem.Instance.Session.Rates[h], problem.Only(h)
	v, perS := c.V[h], shareOfW(c, h)
	var tolls, rebates []float64
	var perToll, perRebate float64
	if c.U > 0 {
		tolls, rebates = pricing.Tolls[h], pricing.Rebates
		perToll = c.U / pricing.Divisor()
		perRebate = [2]float64{c.Split, 1 - c.Split}[h] * perToll
	}

	// No length is below Scale·c, so the distances by c can guide the search.
	m := graph.Metric{Scale: v - max(perS*net.MostGain, -perS*net.MostCost) - scalar.Margin*(v+math.Abs(perS))}
	if m.Scale > 0 {
		m.Ahead = s.distancesToTargets(h)
	}
	links, barred := net.Links, s.barred
	m.Length = func(e int32) float64 {
		l := &links[e]
		if !network.Carries(pricing.RoomOf(l.Place, l.Bandwidth), rate) || barred[l.Place]&who != 0 {
			return math.Inf(1)
		}
		length, sharing := v*l.C, perS*l.S
		if tolls != nil {
			length += perToll * tolls[l.Place]
		}
		if rebates != nil {
			sharing -= perRebate * rebates[l.Place]
		}
		if barred[l.Place]&hasPrice != 0 {
			length += s.prices[l.Place]
		} else if sharing < 0 && s.access(l) == problem.Shareable {
			length = max(0, length+sharing)
		}
		return length + hop
	}
	return m
}

// Search returns description h's distance to the nearest target, or +Inf.
func (s *Screen) Search(h int, m graph.Metric) float64 {
	probe := &s.forward[h]
	s.nearest[h] = probe.Nearest(s.net.Graph, m, s.problem.Source, s.isTarget)
	if m.Ahead == nil {
		s.potential[h].reached.Add(int64(len(probe.Reached)))
	}
	if s.nearest[h] == graph.None {
		return math.Inf(1)
	}
	return probe.Dist[s.nearest[h]]
}

// Path returns the network's arcs that description h's last search found, or nil.
func (s *Screen) Path(h int) []int32 {
	if s.nearest[h] == graph.None {
		return nil
	}
	return s.forward[h].Path(s.net.Graph, s.nearest[h])
}
