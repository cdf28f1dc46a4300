package baseline

import (
	"slices"

	"github.com/mdroute/mdroute/model"
)

// The optimum of a DisjointSession on a DisjointNetwork is the most reliable
// link-disjoint pair of paths of the original session. For one stream it is the most
// reliable path.

// DisjointNetwork returns the network with its links in their places, and none with
// room for more than the larger rate.
func DisjointNetwork(net *model.Network, rates [2]float64) *model.Network {
	if rates[1] == 0 {
		return net
	}
	narrowed := *net
	narrowed.Links = slices.Clone(net.Links)
	for i := range narrowed.Links {
		if l := &narrowed.Links[i]; l.Carries(min(rates[0], rates[1])) {
			l.Bandwidth = min(max(l.Bandwidth, leastRate(rates)), max(rates[0], rates[1]))
		}
	}
	return &narrowed
}

// DisjointSession returns the session with d0 = 0 and d1 = d2 = 1, so D = 1 − A·B.
func DisjointSession(s model.Session) model.Session {
	s.Variance = 0
	if s.Streams() == 1 {
		s.Levels = &model.Levels{D2: 1}
		return s
	}
	s.Levels = &model.Levels{D0: 0, D1: 1, D2: 1}
	s.Rates = [2]float64{max(s.Rates[0], leastRate(s.Rates)), max(s.Rates[1], leastRate(s.Rates))}
	return s
}

// leastRate replaces a rate too small to change the sum of the two, which would
// still share links.
func leastRate(rates [2]float64) float64 { return max(rates[0], rates[1]) * 1e-12 }
