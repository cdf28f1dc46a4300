package region

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// MostTheta keeps every product in a proof far from overflow.
const MostTheta = 1e60

// Separable is the Form that takes H as a constant and one term each in x1, x2 and x3,
// and minimises the terms one by one.
type Separable struct{ r *Region }

// ObjectiveCut has the slopes of the root LP's objective: chords of the concave terms,
// and the tangent at the incumbent of a convex one.
func (f Separable) ObjectiveCut() *cut.Cut {
	kappa, box := &f.r.Problem.Kappa, &f.r.Box
	w := kappa[2] * box[2].Fall()
	if kappa[2] >= 0 {
		w = kappa[2] * math.Exp(-min(max(f.r.Best.X[2], box[2].Lo), box[2].Hi))
	}
	return cut.OfObjective(f.r.Problem, -kappa[0]*box[0].Fall()-w, -kappa[1]*box[1].Fall()-w, w)
}

// Candidates are the multipliers that make one or two concave terms equal at both
// ends of their intervals, where minimising them loses least.
func (f Separable) Candidates(c *cut.Cut, list []Multipliers) []Multipliers {
	p, box := f.r.Problem, &f.r.Box
	// The terms of H are θ·κ·exp(−x) − m·x, and the chords of κ·exp(−x) have these slopes.
	m := [3]float64{c.V[0] + c.W, c.V[1] + c.W, -c.W}
	var slope [3]float64
	for j := range box {
		slope[j] = -p.Kappa[j] * box[j].Fall()
	}
	add := func(theta float64) {
		if !(theta >= c.U && theta < MostTheta) {
			return
		}
		for _, other := range list {
			if math.Abs(other.Theta-theta) <= 1e-12*theta {
				return
			}
		}
		list = append(list, Multipliers{Theta: theta})
		for _, nu := range [...]float64{theta*slope[1] - m[1], m[0] - theta*slope[0]} {
			if p.Symmetric && nu > 1e-12*math.Abs(m[0]) {
				list = append(list, Multipliers{Theta: theta, Nu: nu})
			}
		}
	}
	add(0)
	add(1)
	add(m[0] / slope[0])
	add(m[1] / slope[1])
	if p.Kappa[2] < 0 {
		add(m[2] / slope[2])
	} else if c.W > 0 && c.V == [2]float64{} {
		// The cut says only that π00 ≥ A·B. Its useful tangents are at the box's corners.
		x1, x2 := &box[0], &box[1]
		for _, both := range [...]float64{x1.AtLo * x2.AtHi, x1.AtHi * x2.AtLo, x1.AtLo * x2.AtLo} {
			add(c.W / (p.Kappa[2] * both))
		}
	}
	return list
}

// terms returns H + θ·cutoff as a constant and three terms, each understated by the
// margin. Unless k > 0 no part of D cancels another, so its margin is relative.
func (f Separable) terms(c *cut.Cut, m Multipliers) (constant float64, terms [3]scalar.Term) {
	const margin = scalar.Margin
	p, d := f.r.Problem, &f.r.Problem.Levels
	theta := m.Theta * (1 - margin)
	wError := margin * math.Abs(c.W)
	kError := margin / 16 * ((1 - max(d.D1, d.D2)) + (min(d.D1, d.D2) - d.D0))
	// Scaling by 1 + margin could cancel where v + w is near 0, so the errors are added.
	terms = [3]scalar.Term{
		{Kappa: theta * p.Kappa[0], M: c.V[0] + c.W - m.Nu + wError + margin*(c.V[0]+m.Nu)},
		{Kappa: theta * p.Kappa[1], M: c.V[1] + c.W + m.Nu + wError + margin*(c.V[1]+m.Nu)},
		{Kappa: theta * (p.Kappa[2] + kError), M: -c.W + wError},
	}
	d0 := d.D0 * (1 + margin - p.LevelError)
	if p.Kappa[2] > 0 {
		d0 -= margin
	}
	return c.Least + theta*d0 - scalar.Tiniest, terms
}

// Least is the sum of the terms' minima.
func (f Separable) Least(c *cut.Cut) float64 {
	least, terms := f.terms(c, Multipliers{Theta: 1})
	for j, t := range terms {
		least += t.Least(f.r.Box[j])
	}
	return least
}

// Apply trims each interval where its term is too great, with the other two at their minima.
func (f Separable) Apply(c *cut.Cut, m Multipliers) float64 {
	r := f.r
	constant, terms := f.terms(c, m)
	var least [3]float64
	for j, t := range terms {
		least[j] = t.Least(r.Box[j])
	}
	slack := r.Conclude(c, m, constant+least[0]+least[1]+least[2])
	if r.Empty() {
		return slack
	}
	before := r.Box
	for j, t := range terms {
		// The others are summed afresh, since taking least[j] from the whole could cancel.
		others := constant + least[(j+1)%3] + least[(j+2)%3]
		r.Box[j] = t.Trim(before[j], r.Threshold(m)-others)
	}
	if r.Box != before {
		r.RecordBox(c, m)
	}
	return slack
}

// Tighten has nothing to do: this form's intervals are independent.
func (Separable) Tighten(*scalar.Box) {}
