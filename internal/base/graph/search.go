package graph

import (
	"math"
	"slices"
)

// Search is Dijkstra's algorithm. Lengths must not be negative, and +Inf closes
// an arc. The zero value is ready to use.
type Search struct {
	// Dist is final for settled nodes. For the others it is an upper bound, and
	// the true distance is at least that of every settled node.
	Dist []float64

	via   []int32
	queue heap
}

func (s *Search) start(g *Graph, root int32) {
	n := g.Nodes()
	s.Dist = slices.Grow(s.Dist[:0], n)[:n]
	s.via = slices.Grow(s.via[:0], n)[:n]
	for v := range s.Dist {
		s.Dist[v] = math.Inf(1)
	}
	s.Dist[root], s.via[root] = 0, None
	s.queue = append(slices.Grow(s.queue[:0], min(n, 256)), entry{0, root})
}

func (s *Search) relax(v, via int32, dist float64) {
	s.Dist[v], s.via[v] = dist, via
	s.queue.push(dist, v)
}

// Shortest returns the distance from source to target, or +Inf.
func (s *Search) Shortest(g *Graph, length []float64, source, target int32) float64 {
	s.start(g, source)
	s.grow(g, length, target, math.Inf(1))
	return s.Dist[target]
}

// Extend continues Shortest until every node within limit is settled.
func (s *Search) Extend(g *Graph, length []float64, limit float64) { s.grow(g, length, None, limit) }

func (s *Search) grow(g *Graph, length []float64, goal int32, limit float64) {
	dist := s.Dist
	for len(s.queue) > 0 && s.queue[0].key <= limit && s.queue[0].node != goal {
		top := s.queue.pop()
		if top.key > dist[top.node] {
			continue
		}
		first, end := g.Out(top.node)
		lengths := length[first:end]
		for i, v := range g.Head[first:end] {
			if d := top.key + lengths[i]; d < dist[v] {
				s.relax(v, first+int32(i), d)
			}
		}
	}
}

// Path returns the arcs of the path that Shortest found to target, in buf's
// memory, or nil if there is none.
func (s *Search) Path(g *Graph, target int32, buf []int32) []int32 {
	if math.IsInf(s.Dist[target], 1) {
		return nil
	}
	return trace(g, s.via, target, buf)
}

// trace follows a tree's arcs from a node back to its root.
func trace(g *Graph, via []int32, to int32, buf []int32) []int32 {
	const usualHops = 16
	path := slices.Grow(buf[:0], usualHops)
	for e := via[to]; e != None; e = via[g.Tail[e]] {
		path = append(path, e)
	}
	slices.Reverse(path)
	return path
}

// Backward finds the distance to target from each node that lies on a walk no
// longer than limit, given the distances from the source. It leaves +Inf elsewhere.
func (s *Search) Backward(g *Graph, length []float64, target int32, fromSource []float64, limit float64) {
	s.start(g, target)
	for len(s.queue) > 0 {
		top := s.queue.pop()
		if top.key > s.Dist[top.node] {
			continue
		}
		for _, e := range g.In(top.node) {
			v := g.Tail[e]
			if d := top.key + length[e]; d < s.Dist[v] && d+fromSource[v] <= limit {
				s.relax(v, e, d)
			}
		}
	}
}
