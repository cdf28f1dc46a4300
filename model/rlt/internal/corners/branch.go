package corners

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// Loosest returns the interval whose width costs a plane the most, and about how far
// the plane can lie below D on the box.
func (f Form) Loosest() (j int, planeError float64) {
	box, k, tangent := &f.r.Box, f.r.Problem.Kappa[2], f.tangent()
	// extent is the range of each description's loss, and bend the error of its chord.
	var extent, bend [2]float64
	for h := range 2 {
		width := box[h].Width()
		extent[h] = box[h].Fall() * width
		bend[h] = f.edgeSlope(h, box[1-h].LossHi, tangent) * width * min(width/8, 1)
	}
	// The error of the product y1·y2 is laid to both, in proportion to their extents.
	product := k * extent[0] * extent[1] / 2
	share := extent[0] / (extent[0] + extent[1])
	if bend[1]+product*(1-share) > bend[0]+product*share {
		j = 1
	}
	planeError = bend[0] + bend[1] + product
	if f.r.Best.Shared <= 0 {
		return j, planeError
	}

	// The incumbent shares links, so pairs all along the interval of S may matter. The
	// weight on S errs by the extents, and the tangent by the square of the distance.
	s := &box[2]
	below := max(0, tangent-s.Lo)
	farthest := min(1, max(tangent-s.Lo, s.Hi-tangent))
	weightError := below * (extent[0]*box[1].AtLo + extent[1]*box[0].AtLo)
	tangentError := box[0].AtLo * box[1].AtLo * farthest * farthest / 2
	sharing := k * math.Exp(tangent) * (weightError + tangentError)
	if sharing > planeError && s.Width() > max(box[0].Width(), box[1].Width())/4 {
		j = 2
	}
	return j, planeError + sharing
}

// Middle returns where to split interval j: halfway in S, or in exp(−x).
func (f Form) Middle(j int) float64 {
	s := &f.r.Box[j]
	if j == 2 {
		return (s.Lo + s.Hi) / 2
	}
	return scalar.Between(s.Lo, s.Hi, 0.5)
}
