package replay

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// ends are the ids of the nodes that a link joins.
type ends struct{ from, to string }

func endsOf(net *model.Network, link int) ends {
	return ends{net.Nodes[net.Links[link].From].ID, net.Nodes[net.Links[link].To].ID}
}

// hop is a link as a stored route names it. place is −1 if the route has none.
type hop struct {
	ends
	place int
}

func hopsOf(path result.Path) []hop {
	hops := make([]hop, len(path.Nodes)-1)
	for i := range hops {
		if hops[i] = (hop{ends{path.Nodes[i], path.Nodes[i+1]}, -1}); len(path.Links) == len(hops) {
			hops[i].place = path.Links[i]
		}
	}
	return hops
}

// snapshot is a network by ids.
type snapshot struct {
	*model.Network
	nodes   map[string]model.Node
	between map[ends][]int
}

func newSnapshot(net *model.Network) *snapshot {
	s := &snapshot{net, map[string]model.Node{}, map[ends][]int{}}
	for _, node := range net.Nodes {
		s.nodes[node.ID] = node
	}
	for e := range net.Links {
		s.between[endsOf(net, e)] = append(s.between[endsOf(net, e)], e)
	}
	return s
}

func (s *snapshot) usable(at ends) []int {
	return slices.DeleteFunc(slices.Clone(s.between[at]), func(e int) bool { return !s.Links[e].Usable() })
}

// fault says why a route cannot be taken, or is "".
func (s *snapshot) fault(path result.Path) string {
	for _, id := range path.Nodes {
		if _, ok := s.nodes[id]; !ok {
			return fmt.Sprintf("node %q is gone", id)
		}
	}
	for _, h := range hopsOf(path) {
		from, to := s.nodes[h.from], s.nodes[h.to]
		switch {
		case len(s.usable(h.ends)) > 0:
		case from.Offline:
			return fmt.Sprintf("node %q is offline", from.Label())
		case to.Offline:
			return fmt.Sprintf("node %q is offline", to.Label())
		default:
			return fmt.Sprintf("no link is up from %q to %q", from.Label(), to.Label())
		}
	}
	return ""
}

// same finds a stored link again, or returns −1. With the old network that is the
// link of the same ends, type and addresses, and of the same rank among such. Without
// it, only a link of the same ends and place is known to be the same.
func (s *snapshot) same(h hop, old *snapshot) int {
	if old == nil || !slices.Contains(old.between[h.ends], h.place) {
		if slices.Contains(s.between[h.ends], h.place) {
			return h.place
		}
		return -1
	}
	alike := func(in *snapshot) []int {
		return slices.DeleteFunc(slices.Clone(in.between[h.ends]), func(e int) bool { return in.Detail(e).Identity() != old.Detail(h.place).Identity() })
	}
	if rank, now := slices.Index(alike(old), h.place), alike(s); rank < len(now) {
		return now[rank]
	}
	return -1
}

// match gives each stored link one of today's, of which there must be one. Streams
// that shared a link still do, and those on parallel links stay apart while enough
// remain. It also counts the links for which it had to choose.
func (s *snapshot) match(loads map[hop]float64, old *snapshot) (links map[hop]int, chosen int) {
	hops := slices.SortedFunc(maps.Keys(loads), func(a, b hop) int {
		return cmp.Or(cmp.Compare(loads[b], loads[a]), cmp.Compare(a.place, b.place))
	})
	links = map[hop]int{}
	carried := map[int]float64{}
	var open []hop
	for _, h := range hops {
		if e := s.same(h, old); e >= 0 && s.Links[e].Usable() {
			links[h], carried[e] = e, carried[e]+loads[h]
		} else {
			open = append(open, h)
		}
	}
	for _, h := range open {
		// Room comes first, then being free, then quality.
		merit := func(e int) float64 {
			m := s.Links[e].Up
			if s.Links[e].Carries(carried[e] + loads[h]) {
				m += 4
			}
			if carried[e] == 0 {
				m += 2
			}
			return m
		}
		e := slices.MaxFunc(s.usable(h.ends), func(a, b int) int { return cmp.Compare(merit(a), merit(b)) })
		if links[h], carried[e] = e, carried[e]+loads[h]; len(s.between[h.ends]) > 1 {
			chosen++
		}
	}
	return links, chosen
}
