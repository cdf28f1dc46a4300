package astar

import (
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
)

// Router routes sessions into a room: either by Route, and then nothing may give room back, or
// by Force.
type Router struct {
	*Network
	room *problem.Room
	// Thrifty makes a link cost only the room that it takes, whatever it loses and whoever has it.
	Thrifty bool
	// cuts are those that searches have run into. The room only shrinks, so they hold.
	cuts []cut

	// history is what Discourage has added to each link's length. It is nil until Force is called.
	history []float64
	// scanned counts the arcs looked at.
	scanned int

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

// Route finds routes for a session on the first of some rungs where it can, and takes their
// room. It returns nil if it finds none.
func (r *Router) Route(session int, rungs []int) *problem.Column {
	s := &r.p.Sessions[session]
	for _, k := range rungs {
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

// Force is Route on the lowest rung that fits the empty network, whatever room is left. It only
// prefers links that have some.
func (r *Router) Force(session int) *problem.Column {
	if r.history == nil {
		r.history = make([]float64, len(r.p.Links))
	}
	for _, k := range r.p.Sessions[session].ByRate {
		if c := r.routeRung(session, k); c != nil {
			r.room.Take(c)
			return c
		}
	}
	return nil
}

// Discourage makes a resource's links longer for Force.
func (r *Router) Discourage(resource int) {
	for _, e := range r.p.LinksOf(resource) {
		r.history[e] += r.p.Tuning.Negotiation.History * r.hop
	}
}

// Effort is about the microseconds spent so far.
func (r *Router) Effort() int { return r.scanned / 40 }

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
	source, goal := r.source(session), r.goals[session]
	greed := r.p.Tuning.AStar.Greed
	if r.Thrifty {
		greed = r.p.Tuning.AStar.ThriftyGreed
	}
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
			v := r.graph.Head[arc]
			if r.settled[v] == r.stamp {
				continue
			}
			length, open := r.lengthFor(arc, kbps)
			if !open {
				continue
			}
			if d := r.dist[u] + length; r.reached[v] != r.stamp || d < r.dist[v] {
				r.reached[v], r.dist[v], r.via[v] = r.stamp, d, arc
				r.queue.Push(d+greed*r.estimate(v, goal), v)
			}
		}
	}
	return nil
}

// lengthFor returns what an arc costs a stream, and whether it may take it.
func (r *Router) lengthFor(arc int32, kbps float64) (length float64, open bool) {
	r.scanned++
	e, tuning := int(r.link[arc]), r.p.Tuning
	free := r.room.Width(e) - r.first[e]
	if r.Thrifty {
		return r.hop * r.hops[arc], free >= kbps
	}
	length = r.length[arc]
	if r.history != nil {
		length += r.history[e]
	}
	if r.first[e] > 0 {
		length *= tuning.AStar.Sharing
	}
	if free >= kbps {
		return length * (1 + tuning.AStar.Crowding*kbps/free), true
	}
	return length * tuning.Negotiation.Overload, r.history != nil && r.p.Vacant().Widths()[e] >= r.first[e]+kbps
}

func (r *Router) pathTo(v int32) (path model.Path) {
	for arc := r.via[v]; arc != graph.None; arc = r.via[r.graph.Tail[arc]] {
		path = append(path, int(r.link[arc]))
	}
	slices.Reverse(path)
	return path
}
