package result

import (
	"cmp"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// Hop is a link that a route takes.
type Hop struct {
	// Link is a place in the network's Links.
	Link int `json:"link"`
	// From and To are the ids of its ends, and FromName and ToName their host names, if any.
	From     string `json:"from"`
	To       string `json:"to"`
	FromName string `json:"from_name,omitempty"`
	ToName   string `json:"to_name,omitempty"`
	// Up is the probability that it delivers a packet, after any retries.
	Up float64 `json:"up"`
}

// WeakLink is a lossy link of a plan's routes.
type WeakLink struct {
	Hop
	// Gain is the exact fall of the plan's distortion if this link alone lost
	// nothing, with all rates and routes as they are.
	Gain float64 `json:"gain"`
	// Sessions counts those that take it.
	Sessions int `json:"sessions"`
}

// leastGain is the share of the distortion below which a gain may be rounding.
const leastGain = 1e-12

// Diagnose fills in what follows from a plan's routes: the weak links, and each
// session's worst hop and gateways. Its time is linear in the routes' length.
func Diagnose(p *model.Plan, r *Plan) {
	net := p.Network
	gains, users := make([]float64, len(net.Links)), make([]int, len(net.Links))
	var steps []step
	for i := range r.Sessions {
		s := &r.Sessions[i]
		s.WorstHop, s.Gateways = worstHop(net, s.Paths), gateways(net, s.Paths)
		steps = appendSteps(steps[:0], net, s.Paths)
		for k, gain := range repairGains(s, steps) {
			gains[steps[k].link] += s.Weight * gain
			users[steps[k].link]++
		}
	}
	r.WeakLinks = []WeakLink{}
	weight := r.totalWeight()
	for e, gain := range gains {
		if gain > 0 && gain/weight > leastGain**r.Distortion {
			r.WeakLinks = append(r.WeakLinks, WeakLink{hopOf(net, e), gain / weight, users[e]})
		}
	}
	slices.SortStableFunc(r.WeakLinks, func(a, b WeakLink) int { return cmp.Compare(b.Gain, a.Gain) })
}

// NameBottlenecks gives each its Name.
func NameBottlenecks(p *model.Plan, bottlenecks []Bottleneck) {
	for i, b := range bottlenecks {
		bottlenecks[i].Name = ResourceLabel(p, b.Link, b.Budget)
	}
}

func (r *Plan) totalWeight() (sum float64) {
	for i := range r.Sessions {
		sum += r.Sessions[i].Weight
	}
	return sum
}

func hopOf(net *model.Network, link int) Hop {
	l := net.Links[link]
	from, to := &net.Nodes[l.From], &net.Nodes[l.To]
	return Hop{link, from.ID, to.ID, from.Name, to.Name, l.Up}
}

// worstHop returns the first of the links that lose most, or nil if none loses anything.
func worstHop(net *model.Network, paths []Path) *Hop {
	worst, least := -1, 1.0
	for _, path := range paths {
		for _, e := range path.Links {
			if up := net.Links[e].Up; up < least {
				worst, least = e, up
			}
		}
	}
	if worst < 0 {
		return nil
	}
	return new(hopOf(net, worst))
}

// gateways returns the ids of those at which the paths end, each once.
func gateways(net *model.Network, paths []Path) (ids []string) {
	for _, path := range paths {
		end := -1
		if n := len(path.Links); n > 0 {
			end = net.Links[path.Links[n-1]].To
		} else if len(path.Nodes) == 1 {
			end, _ = net.Find(path.Nodes[0]) // It is −1 if the node has gone.
		}
		if end >= 0 && net.Nodes[end].Gateway {
			ids = append(ids, net.Nodes[end].ID)
		}
	}
	return slices.Compact(ids)
}

// arrival has the probabilities that the first stream gets through, that the second
// does, and that both do. Along a route each of them multiplies.
type arrival struct{ first, second, both float64 }

func (a arrival) times(b arrival) arrival {
	return arrival{a.first * b.first, a.second * b.second, a.both * b.both}
}

// step is a link of a session's routes, with what gets through it.
type step struct {
	link int
	arrival
}

// appendSteps adds the links of the paths, and a shared one once.
func appendSteps(steps []step, net *model.Network, paths []Path) []step {
	for h, path := range paths {
		var other []int
		if len(paths) == 2 {
			other = slices.Clone(paths[1-h].Links)
			slices.Sort(other)
		}
		for _, e := range path.Links {
			l := net.Links[e]
			switch _, shared := slices.BinarySearch(other, e); {
			case !shared && h == 0:
				steps = append(steps, step{e, arrival{l.Up, 1, l.Up}})
			case !shared:
				steps = append(steps, step{e, arrival{1, l.Up, l.Up}})
			case h == 0:
				steps = append(steps, step{e, arrival{l.Up, l.Up, l.Up * (1 - l.Alpha())}})
			}
		}
	}
	return steps
}

// broken reports whether a stored route can no longer be taken.
func (p Path) broken() bool { return len(p.Links) == 0 && len(p.Nodes) > 1 }

// sends reports whether the session has this stream, and a route for it.
func (s *Session) sends(h int) bool { return h < len(s.Paths) && !s.Paths[h].broken() }

// repairGains returns the fall of a session's distortion if each step alone lost
// nothing. The distortion is linear in the three probabilities of arrival, so the
// products over the steps before and after one are all that it takes.
func repairGains(s *Session, steps []step) []float64 {
	if s.Levels == nil {
		return nil
	}
	before := arrival{1, 1, 1}
	if !s.sends(0) {
		before = before.times(arrival{second: 1})
	}
	if !s.sends(1) {
		before = before.times(arrival{first: 1})
	}
	others := make([]arrival, len(steps))
	for k, step := range steps {
		others[k], before = before, before.times(step.arrival)
	}
	d0, d1, d2 := s.Levels[0], s.Levels[1], s.Levels[2]
	gains, after := make([]float64, len(steps)), arrival{1, 1, 1}
	for k, step := range slices.Backward(steps) {
		won := others[k].times(after).times(arrival{1 - step.first, 1 - step.second, 1 - step.both})
		gains[k] = (1-d1)*won.first + (1-d2)*won.second - (1-d1-d2+d0)*won.both
		after = after.times(step.arrival)
	}
	return gains
}
