package baseline

import (
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
)

// guide speeds up a run of sessions to the same targets, and changes no path.
type guide struct {
	targets []int
	load    float64
	// spent counts the nodes that searches to these targets have reached. Once they
	// have cost as much as a search of the whole network, toGo is worth filling.
	spent int
	// toGo is empty, or each node's hops to a target over the links that carry load.
	toGo []int32
}

// aim keeps the guide if it serves this session, and otherwise starts a new one.
func (s *search) aim() {
	g, load := &s.guide, min(s.rates[0], s.rates[1])
	if s.rates[1] == 0 {
		load = s.rates[0]
	}
	if g.load != load || !slices.Equal(g.targets, s.targets) {
		*g = guide{targets: s.targets, load: load, toGo: g.toGo[:0]}
	}
	if len(g.toGo) > 0 || g.spent < s.Nodes() {
		return
	}
	s.indexed()
	s.forget()
	for _, v := range s.targets {
		s.reach(int32(v), 0, graph.None)
	}
	for at := 0; at < len(s.reached); at++ {
		v := s.reached[at]
		for _, e := range s.In(v) {
			if u := s.Tail[e]; s.depth[u] == unseen && s.carries(e, load) {
				s.reach(u, s.depth[v]+1, e)
			}
		}
	}
	g.toGo = append(g.toGo, s.depth...)
}

// guided is shortest for one of the session's rates, after aim. It first tries the
// nodes that lie on the shortest paths, or nearly so.
func (s *search) guided(load float64) []int32 {
	if toGo := s.guide.toGo; len(toGo) > 0 {
		if toGo[s.source] == unseen {
			return nil
		}
		for _, slack := range []int32{0, 1, 3} {
			if path := s.within(load, toGo, toGo[s.source]+slack); path != nil {
				return path
			}
		}
	}
	path := s.shortest(load)
	s.guide.spent += len(s.reached)
	return path
}
