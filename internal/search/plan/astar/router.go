package astar

import (
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
)

const (
	// greed inflates the estimates, so that a search heads straight for its goal.
	greed = 2
	// sharing is how many times its length a link costs the second stream if the first has it.
	sharing = 4
)

// Router routes sessions into a room, which nothing else may change meanwhile.
type Router struct {
	*Network
	room *problem.Room
	// cuts are those that searches have run into. The room only shrinks, so they hold.
	cuts []cut

	// For the present search, a node has its stamp in reached, settled and isTarget.
	stamp                      int32
	reached, settled, isTarget []int32
	dist                       []float64
	via                        []int32
	queue                      graph.Queue
	// first is the load of the session's first stream on each link.
	first []float64
}

// NewRouter returns a router for a room.
func (n *Network) NewRouter(room *problem.Room) *Router {
	nodes := n.graph.Nodes()
	return &Router{
		Network: n, room: room, first: make([]float64, len(n.p.Links)), dist: make([]float64, nodes), via: make([]int32, nodes),
		reached: make([]int32, nodes), settled: make([]int32, nodes), isTarget: make([]int32, nodes),
	}
}

// Route finds routes for a session on the lowest rung where it can, and takes their room. It
// returns nil if it finds none.
func (r *Router) Route(session int) *problem.Column {
	s := &r.p.Sessions[session]
	for _, k := range s.ByRate {
		if r.blocks(session, &s.Rungs[k]) {
			continue
		}
		if c := r.routeRung(session, k); c != nil && r.room.Fits(c) {
			r.room.Take(c)
			return c
		}
	}
	return nil
}

// routeRung routes the larger stream, and then the other in what that leaves.
func (r *Router) routeRung(session, rung int) *problem.Column {
	s := &r.p.Sessions[session].Rungs[rung]
	rates, large := s.Session.Rates, 0
	if rates[1] > rates[0] {
		large = 1
	}
	var paths [2]model.Path
	paths[large] = r.search(session, rates[large])
	if paths[large] == nil {
		r.noteCut(rates[large])
		return nil
	}
	if small := 1 - large; rates[small] > 0 {
		for _, e := range paths[large] {
			r.first[e] = rates[large]
		}
		paths[small] = r.search(session, rates[small])
		for _, e := range paths[large] {
			r.first[e] = 0
		}
		if paths[small] == nil {
			r.noteCut(rates[small])
			return nil
		}
	}
	return r.p.NewColumn(session, rung, paths)
}

// search returns a path with room for a stream. If there is none, it has reached every node
// that such a path can.
func (r *Router) search(session int, kbps float64) model.Path {
	source, goal := r.sources[session], r.goals[session]
	r.stamp++
	for _, v := range goal.nodes {
		r.isTarget[v] = r.stamp
	}
	r.reached[source], r.dist[source], r.via[source] = r.stamp, 0, graph.None
	r.queue.Clear()
	r.queue.Push(0, source)
	for !r.queue.Empty() {
		u := r.queue.Pop()
		if r.isTarget[u] == r.stamp {
			return r.pathTo(u)
		}
		if r.settled[u] == r.stamp {
			continue
		}
		r.settled[u] = r.stamp
		for arc, end := r.graph.Out(u); arc < end; arc++ {
			v, e := r.graph.Head[arc], int(r.link[arc])
			if r.settled[v] == r.stamp {
				continue
			}
			free := r.room.Width(e) - r.first[e]
			if free < kbps {
				continue
			}
			// A link costs up to twice its length as the stream takes more of what is left.
			length := r.length[arc] * (1 + kbps/free)
			if r.first[e] > 0 {
				length *= sharing
			}
			if d := r.dist[u] + length; r.reached[v] != r.stamp || d < r.dist[v] {
				r.reached[v], r.dist[v], r.via[v] = r.stamp, d, arc
				r.queue.Push(d+greed*r.estimate(v, goal), v)
			}
		}
	}
	return nil
}

func (r *Router) pathTo(v int32) (path model.Path) {
	for arc := r.via[v]; arc != graph.None; arc = r.via[r.graph.Tail[arc]] {
		path = append(path, int(r.link[arc]))
	}
	slices.Reverse(path)
	return path
}
