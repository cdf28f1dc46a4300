package rlt

import (
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
)

// streamSearch solves a session of one stream, with no LP and no copy of the network.
// Its objective, 1 − a·exp(−x1) plus the tolls, is concave in x1. So a chord across
// an interval of x1 leaves one shortest path, whose length bounds that interval. The
// bound is exact unless the path lies inside, and then the interval is split there.
type streamSearch struct{ reducer }

func (r reducer) solveStream() {
	s := r.beginSurvey()
	defer r.endSurvey()
	if r.pricing != nil {
		s.offer([2][]int32{s.arcs(r.pricing.Start[0]), {}})
	}
	streamSearch{r}.settle()
}

// settle bounds the present interval of x1.
func (r streamSearch) settle() {
	const mostRounds = 50
	last := r.best.score
	r.infer(newCut(0, 0, 0))
	for round := 0; round < mostRounds && !r.closed(); round++ {
		if r.found() && r.ctx.Err() != nil {
			return
		}
		if r.spoilsChord(&last) {
			if !r.quick() {
				r.split(last.x[0])
			}
			if !r.quick() || round > 0 {
				return
			}
		}
		interval, cutoff := r.box[0], r.cutoff()
		last = r.cutByChord()
		if !r.empty() {
			r.infer(newCut(0, 0, 0))
		}
		if r.box[0] == interval && r.cutoff() == cutoff && !r.spoilsChord(&last) {
			return // Only rounding is left.
		}
	}
}

// spoilsChord reports whether a path lies so far above the chord that no cut can close the gap.
func (r streamSearch) spoilsChord(path *score) bool {
	if x := path.x[0]; !(r.box[0].lo < x && x < r.box[0].hi) {
		return false
	}
	_, chordError := r.worstChord(r.box, path.x)
	return path.loss-chordError < (1-r.epsilon/2)*r.cutoff()
}

// cutByChord proves and uses the cut of the chord, and offers and returns its path.
func (r streamSearch) cutByChord() (found score) {
	s := r.survey
	c := r.objectiveCut(max(-r.kappa[0]*r.box[0].fall(), 1e-100), 0, 0)
	limit := math.Inf(1)
	if c.u == 0 {
		c.v[0] = 1
	} else {
		limit = max(0, r.enough(c))
	}
	// The cost of a hop, which breaks ties, may take only a small part of the gap.
	nodes := float64(r.net.graph.Nodes())
	hop := min(r.net.hop, r.epsilon*r.cutoff()/(8*nodes)) + leastHop
	m := s.metricWithHop(c, 0, hop)
	m.Limit = (limit + hop*nodes) * (1 + 1e-9)
	distance := min(s.search(0, m), m.Limit)
	if s.nearest[0] != graph.None {
		found = s.offer([2][]int32{s.path(0), {}})
	}
	c.least = max(0, distance-hop*nodes) * (1 - r.sumError())
	r.infer(c)
	return found
}

// split settles the two parts of the interval in turn, and keeps the lesser bound.
func (r streamSearch) split(at float64) {
	box, bound, proof := r.box, r.bound, r.proof
	least := math.Inf(1)
	var proofs [2]*Proof
	for side := range proofs {
		r.box[0] = box[0].slab(side == 1, at)
		if proof != nil {
			r.proof = &Proof{Start: ends(r.box)}
		}
		r.settle()
		least, proofs[side] = min(least, r.bound), r.proof
		r.box, r.bound, r.proof = box, bound, proof
	}
	r.bound = least
	if proof != nil && least > bound {
		proof.Cases = &Cases{1, at, proofs[0], proofs[1]}
	}
}
