package corners

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
)

// ObjectiveCut is the cut of Plane.
func (f Form) ObjectiveCut() *cut.Cut {
	c, _ := f.Plane()
	return c
}

// Plane chooses a cut's weights, and returns the least slack that the cut can have.
//
// The natural plane goes through the two corners where one path is as good, and the other
// as poor, as the box allows. But a cut ranges over pairs outside the box too, where that
// plane can lie far below D. So flatter and steeper ones are tried on the recent pairs:
// no cut's right side exceeds its left side at one of those.
func (f Form) Plane() (c *cut.Cut, leastSlack float64) {
	r, tangent := f.r, f.tangent()
	var slopes [2][5]float64
	for h := range slopes {
		low := f.edgeSlope(h, r.Box[1-h].LossLo, tangent)
		high := f.edgeSlope(h, r.Box[1-h].LossHi, tangent)
		slopes[h] = [...]float64{(low + high) / 2, low, high, low / 2, low / 8}
	}
	// The lowest weight on S is exact where S is least. If the incumbent shares links,
	// weights nearer the true slope are tried too.
	x1, x2 := &r.Box[0], &r.Box[1]
	steepness := r.Problem.Kappa[2] * math.Exp(tangent)
	sharing := []float64{
		steepness * min(x1.AtLo*x2.AtHi, x1.AtHi*x2.AtLo),
		steepness * x1.AtLo * (x2.AtLo + x2.AtHi) / 2,
		2 * steepness * x1.AtLo * x2.AtLo,
	}
	if r.Best.Shared <= 0 {
		sharing = sharing[:1]
	}

	best := [3]float64{slopes[0][0], slopes[1][0], sharing[0]}
	leastSlack = math.Inf(1)
	cutoff, better := r.Cutoff(), r.Problem.Tuning.Corners.BetterPlane
	var cornerMemory [4]affine
	var pairMemory [2 * (problem.RecentPairs + 1)]affine
	for _, w := range sharing {
		corners := f.atCorners(w, cornerMemory[:0])
		pairs := f.atPairs(w, pairMemory[:0])
		for _, v1 := range slopes[0] {
			for _, v2 := range slopes[1] {
				slack := cutoff - lowest(pairs, v1, v2) - lowest(corners, -v1, -v2)
				if leastSlack > 0 && slack < better*leastSlack {
					best, leastSlack = [3]float64{v1, v2, w}, slack
				}
			}
		}
	}
	return cut.OfObjective(r.Problem, best[0], best[1], best[2]), max(leastSlack, 0)
}

// affine is the function v1·x1 + v2·x2 + rest of a cut's weights.
type affine struct{ x1, x2, rest float64 }

func lowest(functions []affine, v1, v2 float64) float64 {
	least := math.Inf(1)
	for _, f := range functions {
		if value := v1*f.x1 + v2*f.x2 + f.rest; value < least {
			least = value
		}
	}
	return least
}

// atCorners appends, for each corner of x1 and x2, the least of D − w·S as the rest.
func (f Form) atCorners(w float64, list []affine) []affine {
	p, box, tangent := f.r.Problem, &f.r.Box, f.tangent()
	rise := math.Expm1(tangent)
	for _, one := range box[0].Ends() {
		for _, two := range box[1].Ends() {
			both := p.Kappa[2] * one.At * two.At
			slope := both*(1+rise) - w
			sharing := min(slope*box[2].Lo, slope*box[2].Hi) + both*(rise-(1+rise)*tangent)
			list = append(list, affine{one.X, two.X, p.Independent(one.Loss, two.Loss) + sharing})
		}
	}
	return list
}

// atPairs appends a cut's left side at each recent pair and at the incumbent.
func (f Form) atPairs(w float64, list []affine) []affine {
	add := func(p problem.Point) {
		list = append(list, affine{p.X1, p.X2, w*p.Shared + p.Toll})
		if f.r.Problem.Alike {
			list = append(list, affine{p.X2, p.X1, w*p.Shared + p.Toll})
		}
	}
	best := &f.r.Best
	for _, p := range best.Recent() {
		add(p)
	}
	if best.Found() {
		add(problem.Point{X1: best.X[0], X2: best.X[1], Shared: best.Shared, Toll: best.Toll})
	}
	return list
}
