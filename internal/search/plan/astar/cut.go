package astar

import (
	"math/big"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// cut is a set of nodes that at most so many streams of some rate or more can leave.
type cut struct {
	inside  *big.Int
	kbps    float64
	streams int
}

// noteCut keeps the nodes that a failed search has reached, unless two streams can leave them.
func (r *Router) noteCut(kbps float64) {
	// The margin leaves a stream that fits but for rounding to the exact search.
	const margin = 1 + 1e-9
	if r.history != nil { // Room is given back, so no cut would last.
		return
	}
	c := cut{inside: new(big.Int), kbps: kbps}
	for u := int32(r.graph.Nodes()) - 1; u >= 0; u-- {
		if r.reached[u] != r.stamp {
			continue
		}
		c.inside.SetBit(c.inside, int(u), 1)
		for arc, end := r.graph.Out(u); arc < end; arc++ {
			if r.reached[r.graph.Head[arc]] != r.stamp {
				c.streams += int(min(2, margin*r.room.Width(int(r.link[arc]))/kbps))
			}
		}
	}
	if c.streams < 2 {
		r.cuts = append(r.cuts, c)
	}
}

// blocks reports whether a known cut leaves no room for a session's rung.
func (r *Router) blocks(session int, rung *problem.Rung) bool {
	return slices.ContainsFunc(r.cuts, func(c cut) bool {
		streams := 0
		for _, kbps := range rung.Session.Rates {
			if kbps >= c.kbps {
				streams++
			}
		}
		inside := func(v int) bool { return c.inside.Bit(v) == 1 }
		return streams > c.streams && inside(r.p.Sessions[session].Source) && !slices.ContainsFunc(r.goals[session].nodes, inside)
	})
}

// Blocked reports whether the cuts found so far prove that no rung of a session fits.
func (r *Router) Blocked(session int) bool {
	rungs := r.p.Sessions[session].Rungs
	for k := range rungs {
		if !r.blocks(session, &rungs[k]) {
			return false
		}
	}
	return true
}
