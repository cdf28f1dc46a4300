package generate

import (
	"cmp"
	"math"

	"github.com/mdroute/mdroute/model"
)

// HDLadder is like H.264 at 720p, with the even and the odd frames as descriptions.
func HDLadder() []model.Rung {
	rung := func(kbps, both, one float64) model.Rung {
		return model.Rung{Rates: [2]float64{kbps, kbps}, Levels: &model.Levels{D0: both, D1: one, D2: one}}
	}
	return []model.Rung{rung(500, 0.0062, 0.0135), rung(1000, 0.0033, 0.0096), rung(2000, 0.0018, 0.0076), rung(4000, 0.001, 0.0066)}
}

// HD returns the options for HD cameras on half-duplex Wi-Fi radios, whose links lose
// little and slow down with distance. Each camera may end at any gateway. What the
// options already set stays.
func HD(o Options, p PlanOptions) (Options, PlanOptions) {
	o.ByDistance = true
	o.Loss = cmp.Or(o.Loss, &Range{0.001, 0.03})
	if o.Bandwidths == nil { // about what UDP gets at each rate of 802.11a
		o.Bandwidths = []float64{31000, 28000, 25000, 20000, 14000, 11000, 7500, 4000}
	}
	if p.Ladder == nil {
		p.Ladder = HDLadder()
	}
	const camerasToAGateway = 7
	p.Gateways = cmp.Or(p.Gateways, max(2, (p.Sessions+camerasToAGateway/2)/camerasToAGateway))
	p.AnyGateway, p.HalfDuplex = true, true
	return o, p
}

// slowWithDistance gives each link one of the bandwidths, the first to the shortest and the
// last to those at the edge of the range, or by chance a neighbour of that one.
func slowWithDistance(net *model.Network, o Options) {
	s := newStream(o.Seed, distanceStream)
	chance := resolve(Range{-1, 1}, 2, 1e3)
	for i := range net.Links {
		l := &net.Links[i]
		dx, dy := net.Nodes[l.From].X-net.Nodes[l.To].X, net.Nodes[l.From].Y-net.Nodes[l.To].Y
		share := math.Sqrt(float64(dx*dx)+float64(dy*dy)) / o.Reach
		step := int(float64(share*float64(len(o.Bandwidths))) + s.within(chance))
		l.Bandwidth = o.Bandwidths[min(max(step, 0), len(o.Bandwidths)-1)]
	}
}
