package baseline

import (
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model"
)

// TwoShortest is the paper's 2-SP: two simple paths of fewest hops, blind to link
// quality. Description 1 takes a shortest path that carries its rate. Description
// 2 takes the shortest other path that fits beside it, where a shared link must
// carry both rates, or failing that the same path. If neither fits, description 2
// chooses first. The order of the links settles ties.
//
// The first path is never reconsidered, so 2-SP can fail on a feasible session.
// One stream takes the first path alone.
func (n *Network) TwoShortest(session model.Session) (pair [2]model.Path, ok bool) {
	s, err := n.begin(session)
	if err != nil {
		return pair, false
	}
	defer s.end()
	s.aim()
	for h := range 2 {
		first := s.guided(s.rates[h])
		if first == nil {
			break
		}
		if session.Streams() == 1 {
			return [2]model.Path{n.links(first)}, true
		}
		undo := s.occupy(first)
		second := first // With equal rates and room beside it, a search would find it again.
		if s.rates[0] != s.rates[1] || len(s.narrow(first)) > 0 {
			second = s.guided(s.rates[1-h])
		}
		if slices.Equal(first, second) {
			second = s.nextShortest(first, s.rates[1-h])
		}
		undo()
		if second != nil {
			pair[h], pair[1-h] = n.links(first), n.links(second)
			return pair, true
		}
	}
	return pair, false
}

// TwoShortest is [Network.TwoShortest] for a network that has only one session.
func TwoShortest(in *model.Instance) ([2]model.Path, bool) {
	return Prepare(in.Network).TwoShortest(in.Session)
}

// nextShortest returns the shortest simple path other than path, which is itself
// a shortest one, or path if it is the only one.
//
// The answer leaves path once and rejoins it further on, so each of its nodes
// starts a breadth-first search for a detour, as in Yen's algorithm. Unlike
// Yen's, the searches share their labels: what a node offers to a later search it
// offered to the earlier ones, so it is visited again only at a smaller depth.
func (s *search) nextShortest(path []int32, load float64) []int32 {
	defer s.follow(path)()
	hops := int32(len(path))
	best, fewest := path, int32(unseen)
	s.forget()
	for i, skip := range path {
		spur, at := s.Tail[skip], len(s.reached)
		for s.reach(spur, int32(i), graph.None); at < len(s.reached) && s.depth[s.reached[at]]+1 < fewest; at++ {
			u := s.reached[at]
			depth := s.depth[u] + 1
			for e, end := s.Out(u); e < end; e++ {
				switch v, j := s.Head[e], s.place[s.Head[e]]; {
				case j < 0 && depth < s.depth[v] && s.open(e, load):
					s.reach(v, depth, e)
				case j > int32(i) && depth+hops-j < fewest && e != skip && s.open(e, load):
					best = slices.Concat(path[:i], s.trace(spur, u), []int32{e}, path[j:])
					if fewest = int32(len(best)); fewest == hops {
						return best
					}
				}
			}
		}
	}
	return best
}
