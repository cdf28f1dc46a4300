// Package screening proves a session's first cuts on the shared network itself. They have
// few prices or none, so a length is computed only when a search meets its link. Only the
// links that the last cut keeps are copied into a subnet. So a session takes time for the
// part of the network that its routes might cross, and not for the rest.
package screening

import (
	"math"
	"sync"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// Shared is what the screens of one network have in common. Its zero value is ready,
// and it is safe for concurrent use.
type Shared struct {
	potentials potentials
	idle       sync.Pool
}

// Screen is a cut.Prover for one session on the whole network. Its memory is as large as
// the network and passes from session to session, so each clears just what it has touched.
type Screen struct {
	shared  *Shared
	region  *region.Region
	problem *problem.Problem
	net     *network.Network

	// barred has, for each of the model's links, the descriptions that may not take it,
	// and hasPrice if it is in prices.
	barred []problem.Access
	// prices are those of the present cut, by the link's place.
	prices   map[int32]float64
	isTarget []bool
	// arcMark and nodeMark are 0, but while one function uses them.
	arcMark  []problem.Access
	nodeMark []int32

	potential [2]*potential
	forward   [2]graph.Probe
	// nearest is the target that each forward search found, or graph.None.
	nearest  [2]int32
	backward graph.Probe
}

// hasPrice saves most links a look into Screen.prices.
const hasPrice = problem.Together << 1

// Begin returns the screen of a region, which must be ended.
func (sh *Shared) Begin(r *region.Region) *Screen {
	p, net := r.Problem, r.Problem.Network
	s, _ := sh.idle.Get().(*Screen)
	if s == nil {
		s = &Screen{
			shared:   sh,
			net:      net,
			barred:   make([]problem.Access, len(net.Model.Links)),
			prices:   map[int32]float64{},
			isTarget: make([]bool, net.Graph.Nodes()),
			arcMark:  make([]problem.Access, len(net.Links)),
			nodeMark: make([]int32, net.Graph.Nodes()),
		}
	}
	s.region, s.problem = r, p
	for h := range p.Streams {
		s.potential[h] = sh.potentials.of(p.Targets, p.Instance.Session.Rates[h])
	}
	for _, v := range p.Targets {
		s.isTarget[v] = true
	}
	s.eachBar(func(link int32, who problem.Access) { s.barred[link] |= who })
	return s
}

// End passes the screen's memory on.
func (s *Screen) End() {
	s.setPrices(nil)
	for _, v := range s.problem.Targets {
		s.isTarget[v] = false
	}
	s.eachBar(func(link int32, _ problem.Access) { s.barred[link] = 0 })
	s.region, s.problem = nil, nil
	s.shared.idle.Put(s)
}

// eachBar visits the links that the pricing has closed. If there are several targets it
// also visits the links out of them, since they count as one node that no path leaves.
func (s *Screen) eachBar(visit func(link int32, who problem.Access)) {
	p := s.problem
	if len(p.Targets) > 1 {
		for _, v := range p.Targets {
			first, end := s.net.Graph.Out(v)
			for _, l := range s.net.Links[first:end] {
				visit(l.Place, problem.Either)
			}
		}
	}
	if p.Pricing != nil {
		for h, closed := range p.Pricing.Closed {
			for _, link := range closed {
				visit(int32(link), problem.Only(h))
			}
		}
	}
}

// access says what a link's bandwidth and the pricing allow.
func (s *Screen) access(l *network.Link) problem.Access {
	return s.problem.Fits(l) &^ s.barred[l.Place]
}

// Prove derives a cut's right side. Each of the cut's Prices must be the same for both
// descriptions, and no more than sharing its link costs.
func (s *Screen) Prove(c *cut.Cut) *cut.Cut {
	s.setPrices(c.Prices)
	s.sumRefunds(c)
	c.SameLengths = s.problem.Alike && c.V[0] == c.V[1] && c.Split == 0.5
	c.Derive(s.net.Graph.Nodes(), func(h int) float64 {
		return max(0, s.Search(h, s.metric(c, h))-s.mostHops(c, h))
	})
	return c
}

// MostGain is that of the whole network.
func (s *Screen) MostGain() float64 { return s.net.MostGain }

func (s *Screen) setPrices(prices []proof.Price) {
	if len(s.prices) > 0 {
		for link := range s.prices {
			s.barred[link] &^= hasPrice
		}
		clear(s.prices)
	}
	for _, price := range prices {
		s.barred[price.Link] |= hasPrice
		s.prices[int32(price.Link)] = price.Add[0]
	}
}

// shareOfW is description h's part of w, on a link where sharing gains.
func shareOfW(c *cut.Cut, h int) float64 { return [2]float64{c.Split, 1 - c.Split}[h] * c.W }

// sumRefunds overstates a cut's refunds, without a look at most links. It ignores
// bandwidths, and the tolls, which cover their rebates.
func (s *Screen) sumRefunds(c *cut.Cut) {
	net := s.net
	c.Clipped = 0
	for h := range 2 {
		share := shareOfW(c, h)
		if share < 0 {
			c.Clipped += max(0, -share-c.V[h]) * net.SumC // No s exceeds its c.
			continue
		}
		for _, e := range net.ShortBursts {
			belowZero := -share*net.Links[e].S - c.V[h]*net.Links[e].C
			if belowZero <= 0 {
				break
			}
			c.Clipped += belowZero
		}
	}
	c.Refund = scalar.Roomy * c.Clipped
	c.Magnitude = 2 * c.W * net.ShortBurstSize
	if c.W < 0 {
		c.Magnitude = -2 * c.W * (2*net.SumC - net.SumS)
	}
	if c.U > 0 {
		c.Magnitude += 3 * c.U * s.problem.Pricing.AllRebates()
	}
	for _, price := range c.Prices {
		linkC, linkS := network.Costs(net.Model.Links[price.Link])
		c.Refund += price.Add[0] * (1 + float64(len(c.Prices)+1)*0x1p-52)
		c.Magnitude += 2*price.Add[0] + math.Abs(c.W)*(2*linkC-linkS)
	}
}
