// Package astar routes sessions in tens of microseconds, with no regard for the optimum, by
// weighted A* with landmarks (Goldberg and Harrelson, 2005). It gives a large plan its first
// routes, and finds cuts that show which sessions have no room.
package astar

import (
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

const landmarks = 8

// position is a node's distance from each landmark.
type position [landmarks]float32

// unreached is the distance where there is no path. Two of them differ by 0.
const unreached = 1e30

// Network is a plan's network with its landmarks. It is only read.
type Network struct {
	p     *problem.Problem
	graph *graph.Graph
	// link is each arc's, and length what it costs when idle: a hop, and its loss.
	link   []int32
	length []float64
	// hop is the length of one hop, and hops has how many each arc counts as.
	hop  float64
	hops []float64
	at   []position
	// goals are by session.
	goals []*goal
}

// goal is some targets. Each landmark's distances to them lie from near to far.
type goal struct {
	nodes     []int
	near, far position
}

// New picks landmarks that lie far apart.
func New(p *problem.Problem) *Network {
	n := &Network{p: p, at: make([]position, len(p.Leaving))}
	n.graph, n.link = graph.Build(len(p.Leaving), len(p.Links), func(e int) (from, to int, keep bool) {
		l := &p.Links[e]
		return l.From, l.To, l.Usable() && l.Carries(p.Rates[0])
	})
	n.hop = 1e-9 // even if no link loses anything
	for _, e := range n.link {
		n.length = append(n.length, -math.Log(p.Links[e].Up))
		n.hop += p.Tuning.AStar.Hop * n.length[len(n.length)-1] / float64(len(n.link))
	}
	n.hops = n.countHops()
	for arc, hops := range n.hops {
		n.length[arc] += n.hop * hops
	}
	goals := map[*int]*goal{}
	for i := range p.Sessions {
		s := &p.Sessions[i]
		shared := &s.Targets[0]
		if goals[shared] == nil {
			goals[shared] = &goal{nodes: s.Targets}
		}
		n.goals = append(n.goals, goals[shared])
	}
	n.placeLandmarks()
	for _, g := range goals {
		g.near, g.far = n.at[g.nodes[0]], n.at[g.nodes[0]]
		for _, v := range g.nodes {
			for k, d := range n.at[v] {
				g.near[k], g.far[k] = min(g.near[k], d), max(g.far[k], d)
			}
		}
	}
	return n
}

// countHops counts each arc as one, unless it is in budgets. Then it counts by the share that a
// stream takes of those, against the mean of such arcs, so that slow radio links are long.
func (n *Network) countHops() []float64 {
	hops := make([]float64, len(n.link))
	var sum, budgeted float64
	for arc, e := range n.link {
		for _, b := range n.p.BudgetsOf[e] {
			if share := n.p.Use(int(b), int(e), 0) / n.p.Limit[b]; share <= 1 { // No stream fits the others.
				hops[arc] += share
			}
		}
		if hops[arc] > 0 {
			sum += hops[arc]
			budgeted++
		}
	}
	for arc, share := range hops {
		hops[arc] = 1
		if share > 0 {
			hops[arc] = share * budgeted / sum
		}
	}
	return hops
}

// placeLandmarks puts each where it is furthest from a source and from the earlier ones.
func (n *Network) placeLandmarks() {
	var search graph.Search
	var nearest []float64
	root := n.source(0)
	for k := -1; k < landmarks; k++ {
		search.Shortest(n.graph, n.length, root, root)
		search.Extend(n.graph, n.length, math.Inf(1))
		if k <= 0 {
			nearest = append(nearest[:0], search.Dist...)
		}
		for v, d := range search.Dist {
			nearest[v] = min(nearest[v], d)
			if k >= 0 {
				n.at[v][k] = float32(min(d, unreached))
			}
		}
		for v, d := range nearest {
			if d > nearest[root] && !math.IsInf(d, 1) {
				root = int32(v)
			}
		}
	}
}

func (n *Network) source(session int) int32 { return int32(n.p.Sessions[session].Source) }

// estimate is about the distance from a node to a goal, by the triangle inequality.
func (n *Network) estimate(v int32, g *goal) float64 {
	var most float32
	for k, d := range &n.at[v] {
		if gap := g.near[k] - d; gap > most {
			most = gap
		}
		if gap := d - g.far[k]; gap > most {
			most = gap
		}
	}
	return float64(most)
}

// Distance is about the length of a session's routes.
func (n *Network) Distance(session int) float64 {
	return n.estimate(n.source(session), n.goals[session])
}
