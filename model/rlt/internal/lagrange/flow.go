package lagrange

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
)

// Flow sends two units through the subnet at least cost, where a link's second unit
// also pays for sharing it, and returns their paths. Both descriptions get the cut's
// lesser weight and their mean toll, since a flow cannot tell them apart.
func (p *Prover) Flow(c *cut.Cut) (paths [2][]int32, found bool) {
	net := p.Net
	v := min(c.V[0], c.V[1])
	hop := max(network.HopCost*min(max(v, math.Abs(c.W), c.U), p.Region.Cutoff()), network.LeastHop)
	gainShare := min(c.Split, 1-c.Split)
	length := net.Length[0]
	for e := range net.Arcs {
		a := &net.Arcs[e]
		base := v*a.C + c.U*(a.Toll[0]+a.Toll[1])/2
		switch sigma := Sharing(c, a); {
		case a.Open&problem.Either == 0:
			length[e] = math.Inf(1)
		case sigma < 0 && a.Open == problem.Shareable:
			length[e] = max(0, base+gainShare*sigma) + hop
		default:
			length[e] = base + hop
		}
	}
	secondUnit := func(e int32) float64 {
		if a := &net.Arcs[e]; a.Open == problem.Shareable {
			return max(0, Sharing(c, a))
		}
		return math.Inf(1)
	}
	found = p.flow.Run(&net.Graph, length, secondUnit, net.Source, net.Target)
	return p.flow.Paths, found
}

// PriceByFlow gives a cut the duals of its Flow as prices. They are the best if the two
// weights are equal and sharing never gains. It offers the flow's paths or, if there
// is no flow, proves the region empty.
func (p *Prover) PriceByFlow(ctx context.Context, c *cut.Cut) {
	net := p.Net
	for e := range net.Arcs {
		net.Arcs[e].Price = 0
	}
	c.Priced = true
	paths, found := p.Flow(c)
	if !found {
		// Both descriptions must pay a price on the bottleneck, which is refunded only once.
		if e := p.flow.Bottleneck; e != graph.None {
			net.Arcs[e].Price = 1
		}
		p.Region.Infer(p.Prove(&cut.Cut{Priced: true}))
		return
	}
	for _, path := range paths {
		for _, e := range path {
			if a := &net.Arcs[e]; a.Open != problem.Shareable || Sharing(c, a) > 0 {
				setPrice(c, a, p.flow.Price(&net.Graph, net.Length[0], e))
			}
		}
	}
	if pair, feasible := net.Measure(paths); feasible {
		p.Local().Offer(pair)
	} else {
		p.Local().StartFrom(ctx, pair.Paths)
	}
}
