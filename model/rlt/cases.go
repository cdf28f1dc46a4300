package rlt

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
)

// Cases splits a box in two, and bounds each part by a proof of its own.
type Cases struct {
	// Scalar is 1, 2 or 3, for the interval that is split.
	Scalar       int
	At           float64
	Below, Above *Proof
}

// mostCases limits the splits of one box.
func (d *Domain) mostCases() int {
	switch {
	case d.quick():
		return 2
	case d.pricing != nil:
		return 40
	}
	return 400
}

// settle is shrink for the form of corners.go. Where no plane promises much less
// slack, it settles two parts of the box in turn. It returns how many of the cases
// that has spent.
func (r reducer) settle(cases int) int {
	const mostRounds = 5
	slack, arcs, ascended := math.Inf(1), len(r.arcs), false
	for round := 0; !r.done(); round++ {
		if r.box[2].lo < -1e-6*r.cutoff() {
			r.capBox()
		}
		c, hope := r.planeCut()
		j, loss := r.loosest()
		// What the box's width does not account for may be the fault of the prices.
		stuck := round >= mostRounds || hope > slack/2 && len(r.arcs) > arcs/2
		if stuck && (loss > slack/2 || ascended || r.quick()) {
			if cases == 0 || loss < slack/16 {
				break
			}
			spent, allowed := 1, (cases-1)*3/4
			r.inCases(j, r.splitPoint(j), func() {
				spent += r.settle(allowed)
				allowed = cases - spent
			})
			return spent
		}
		if arcs, ascended = len(r.arcs), stuck; round == 0 {
			c = r.evened(c)
		}
		if r.priceByFlow(c); stuck && !r.empty() {
			r.ascend(c, 10+r.best.hops/2, 0)
		}
		if slack = r.use(c); !r.bounded() {
			return 0
		}
	}
	if r.pricing == nil || len(r.arcs) < 300 && r.failedLists < 4 { // Else a plan's short list would fail.
		r.finish()
	}
	return 0
}

// loosest returns the interval whose width costs a plane the most, and about how
// much the plane can lie below D.
func (d *Domain) loosest() (j int, loss float64) {
	var extent, bend [2]float64
	tangent, k := d.tangent(), d.kappa[2]
	for h := range 2 {
		s := d.box[h]
		extent[h] = s.fall() * s.width()
		bend[h] = d.edgeSlope(h, d.box[1-h].lossHi, tangent) * s.width() * min(s.width()/8, 1)
	}
	twist := k * extent[0] * extent[1] / 2
	share := extent[0] / (extent[0] + extent[1])
	if bend[1]+twist*(1-share) > bend[0]+twist*share {
		j = 1
	}
	loss = bend[0] + bend[1] + twist
	if s := d.box[2]; d.best.shared > 0 { // Then pairs all along the interval of S may matter.
		below, farthest := max(0, tangent-s.lo), min(1, max(tangent-s.lo, s.hi-tangent))
		sharing := k * math.Exp(tangent) * (below*(extent[0]*d.box[1].atLo+extent[1]*d.box[0].atLo) + d.box[0].atLo*d.box[1].atLo*farthest*farthest/2)
		if sharing > loss && s.width() > max(d.box[0].width(), d.box[1].width())/4 {
			j = 2
		}
		loss += sharing
	}
	return j, loss
}

// splitPoint returns the middle of interval j.
func (d *Domain) splitPoint(j int) float64 {
	s := d.box[j]
	if j == 2 {
		return (s.lo + s.hi) / 2
	}
	return between(s.lo, s.hi, 0.5)
}

// inCases splits interval j, lets settle bound each part, and keeps the lesser bound.
// It leaves the box and the links as they were.
func (d *Domain) inCases(j int, at float64, settle func()) {
	whole, least := *d, math.Inf(1)
	var proofs [2]*Proof
	for side := range proofs {
		d.arcs, d.node = slices.Clone(whole.arcs), slices.Clone(whole.node)
		d.graph = graph.New(len(d.node), slices.Clone(whole.graph.Tail), slices.Clone(whole.graph.Head))
		if d.box[j] = d.box[j].slab(side == 1, at); d.corners {
			d.tighten(&d.box)
		}
		if whole.proof != nil {
			d.proof = &Proof{Symmetric: d.symmetric, Corners: d.corners, Start: ends(d.box)}
		}
		settle()
		least, proofs[side] = min(least, d.bound), d.proof
		whole.best, whole.seen, whole.failedLists = d.best, d.seen, d.failedLists
		whole.forward, whole.backward, whole.flow = d.forward, d.backward, d.flow
		*d = whole
	}
	if d.bound = least; d.proof != nil && least > whole.bound {
		d.proof.Cases = &Cases{j + 1, at, proofs[0], proofs[1]}
	}
}
