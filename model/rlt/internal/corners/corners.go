// Package corners is a second region.Form, for k > 0. With S = Σ s·z, A = exp(−x1),
// B = exp(−x2), y1 = 1 − A and y2 = 1 − B,
//
//	D = d0 + (d2−d0)·y1 + (d1−d0)·y2 + k·(y1·y2 + A·B·(exp(S) − 1))
//
// No large terms cancel here, and a product is bounded far better than the difference
// of three exponentials. With a tangent in place of exp(S), H is linear in S and concave
// in y1 and in y2. So on a box of x1, x2 and S it is least at a corner.
package corners

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// LeastK is the k above which this form is of use.
const LeastK = 1e-9

// mostTangent keeps exp(S) far from overflow.
const mostTangent = 100

// Form bounds H at the corners of a region's box, whose third interval is that of S.
type Form struct{ r *region.Region }

// Enter gives a region this form. No inference may have been drawn yet.
func Enter(r *region.Region) Form {
	f, net := Form{r}, r.Problem.Network
	r.Form = f
	r.Box[2] = scalar.Span{Lo: -scalar.Roomy * (2*net.SumC - net.SumS), Hi: scalar.Roomy * net.SumC}
	if r.Proof != nil {
		r.Proof.Corners = true
		r.Proof.Start = r.Box.Ends()
	}
	return f
}

// Leave gives the box back its interval of x3, for the LPs. No inference may follow.
func (f Form) Leave() {
	x1, x2, s := f.r.Box[0], f.r.Box[1], f.r.Box[2]
	rounding := 0x1p-50 * (x1.Hi + x2.Hi + max(s.Hi, -s.Lo))
	f.r.Box[2] = scalar.NewSpan(max(0, x1.Lo+x2.Lo-s.Hi-rounding), x1.Hi+x2.Hi-s.Lo+rounding)
	f.r.Form = nil
}

// Tighten narrows a box by S ≤ x1, S ≤ x2 and any symmetry.
func (f Form) Tighten(box *scalar.Box) {
	x1, x2, s := &box[0], &box[1], &box[2]
	if x1.Lo < s.Lo {
		x1.SetLo(s.Lo)
	}
	if x2.Lo < s.Lo {
		x2.SetLo(s.Lo)
	}
	if f.r.Problem.Symmetric && x2.Lo < x1.Lo {
		x2.Lo, x2.AtLo, x2.LossLo = x1.Lo, x1.AtLo, x1.LossLo
	}
	if f.r.Problem.Symmetric && x1.Hi > x2.Hi {
		x1.Hi, x1.AtHi, x1.LossHi = x2.Hi, x2.AtHi, x2.LossHi
	}
	s.Hi = min(s.Hi, x1.Hi, x2.Hi)
}

// tangent returns the S at which to linearise: the incumbent's, within the box.
func (f Form) tangent() float64 {
	s := min(max(f.r.Best.Shared, f.r.Box[2].Lo), f.r.Box[2].Hi)
	return min(max(s, -mostTangent), mostTangent)
}

// edgeSlope is the slope of D's chord along the interval of description h, where S is
// the tangent and the other description loses a given share of its packets.
func (f Form) edgeSlope(h int, otherLoss, tangent float64) float64 {
	p := f.r.Problem
	lossOf := [2]float64{p.Levels.D2, p.Levels.D1}[h] - p.Levels.D0
	return f.r.Box[h].Fall() * (lossOf + p.Kappa[2]*(otherLoss-(1-otherLoss)*math.Expm1(tangent)))
}

// soleScalar returns the only one of x1, x2 and S on which a cut has a weight, if there is one.
func soleScalar(c *cut.Cut) (j int, ok bool) {
	switch [3]bool{c.V[0] != 0, c.V[1] != 0, c.W != 0} {
	case [3]bool{true, false, false}:
		return 0, true
	case [3]bool{false, true, false}:
		return 1, true
	case [3]bool{false, false, true}:
		return 2, true
	}
	return 0, false
}

// Candidates are θ = 0, θ = 1, and each θ that makes H equal at both ends of an edge of the box.
func (f Form) Candidates(c *cut.Cut, list []region.Multipliers) []region.Multipliers {
	tangent := f.tangent()
	if c.U > 0 {
		return append(list, region.Multipliers{Theta: c.U, Tangent: tangent})
	}
	list = append(list, region.Multipliers{})
	if _, isSole := soleScalar(c); isSole && !c.Priced {
		return list
	}
	list = append(list, region.Multipliers{Theta: 1, Tangent: tangent})
	for h, v := range c.V {
		theta := v / f.edgeSlope(h, f.r.Box[1-h].LossLo, tangent)
		if theta > 0 && theta < region.MostTheta {
			list = append(list, region.Multipliers{Theta: theta, Tangent: tangent})
		}
	}
	return list
}

// Least is the minimum over the corners.
func (f Form) Least(c *cut.Cut) float64 {
	h := f.bilinear(c, region.Multipliers{Theta: 1, Tangent: f.tangent()})
	return h.least(&f.r.Box)
}

// Apply cuts from each end of each interval a slab on which H is positive.
func (f Form) Apply(c *cut.Cut, m region.Multipliers) float64 {
	r := f.r
	h, threshold := f.bilinear(c, m), r.Threshold(m)
	least := h.least(&r.Box)
	slack := r.Conclude(c, m, least)
	if r.Empty() {
		return slack
	}
	cutOff := func(j int, upper bool, x float64) {
		r.Box[j] = r.Box[j].Slab(!upper, x)
		r.RecordBox(c, m)
		f.Tighten(&r.Box)
	}
	if j, isSole := soleScalar(c); isSole && m.Theta == 0 { // The cut bounds this interval directly.
		x := (c.Least - 4*scalar.Margin*math.Abs(c.Least) - 4*scalar.Tiniest) / (c.V[0] + c.V[1] + c.W)
		if r.Box[j].Lo < x && x <= r.Box[j].Hi && h.leastOnSlab(j, false, x) > threshold {
			cutOff(j, false, x)
		}
		return slack
	}
	for j := range r.Box {
		for _, upper := range [...]bool{true, false} {
			if x, found := h.findSlab(j, upper, threshold, least); found {
				cutOff(j, upper, x)
			}
		}
	}
	return slack
}
