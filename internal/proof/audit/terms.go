package audit

import "github.com/mdroute/mdroute/internal/proof/audit/interval"

// terms is H − G + θ·γ: a constant, and κ·(exp(−x) − 1) − m·x for each of x1, x2
// and x3. With φ(x) = exp(−x) − 1 + x, such a term is also κ·φ(x) + slope·x. That
// form keeps its relative precision where x and the distortion are small.
type terms struct {
	constant        interval.I
	kappa, m, slope [3]interval.I
	// count is 3, or 1 for one stream, whose H has x1 alone.
	count int
	// onBox holds each term's least value on box, the domain's.
	box   [3]interval.I
	onBox [3]float64
}

func (d *domain) newTerms(v [3]float64, theta, nu float64) *terms {
	t := &terms{constant: d.d0.Sub(d.capCost()).Scale(theta), box: d.box, count: 2*d.streams - 1}
	// The parts of κ and m cancel in the slope, so they are summed before any rounding.
	levels := [3][]interval.I{{one.Neg(), d.d1}, {one.Neg(), d.d2}, {one, d.d0, d.d1.Neg(), d.d2.Neg()}}
	factors := [3][3]float64{{v[0], v[2], -nu}, {v[1], v[2], nu}, {-v[2]}}
	for j, parts := range factors[:t.count] {
		var total interval.Sum
		for _, part := range parts {
			total.Add(interval.Point(part))
		}
		t.kappa[j], t.m[j] = d.weights[j].Scale(theta), total.Value()
		for _, level := range levels[j] {
			total.AddScaled(theta, level)
		}
		t.slope[j] = total.Value().Neg()
		t.onBox[j] = t.leastOf(j, d.box[j])
	}
	return t
}

// least bounds the terms from below on a box.
func (t *terms) least(box [3]interval.I) float64 {
	least := t.onBox
	for j, x := range box[:t.count] {
		if x != t.box[j] {
			least[j] = t.leastOf(j, x)
		}
	}
	return sum(t.constant, interval.Point(least[0]), interval.Point(least[1]), interval.Point(least[2])).Lo
}

// leastOf bounds term j from below on an interval. Neither x nor φ(x) is negative,
// so each coefficient can be rounded to one side.
func (t *terms) leastOf(j int, x interval.I) float64 {
	kappa := t.kappa[j]
	least := interval.AddDown(leastTerm(kappa.Lo, t.m[j].Hi, x), -kappa.Hi)
	if x.Lo < 1 {
		least = max(least, leastNearZero(kappa.Lo, t.slope[j].Lo, x))
	}
	return least
}

// leastTerm bounds κ·exp(−x) − m·x from below on an interval of x.
func leastTerm(kappa, m float64, x interval.I) float64 {
	at := func(end float64) float64 {
		return interval.Exp(interval.Point(-end)).Scale(kappa).Sub(interval.Point(end).Scale(m)).Lo
	}
	least := min(at(x.Lo), at(x.Hi))
	if kappa > 0 && m < 0 {
		// The term is convex, and has the value −m·(1 + x) where it is flat.
		flat := interval.Log(interval.Point(kappa).Div(interval.Point(-m)))
		if !flat.Meet(x).Empty() {
			least = min(least, one.Add(flat).Scale(-m).Lo)
		}
	}
	return least
}

// leastNearZero bounds κ·φ(x) + slope·x from below on an interval of x ≥ 0.
func leastNearZero(kappa, slope float64, x interval.I) float64 {
	on := func(x interval.I) float64 { return interval.Phi(x).Scale(kappa).Add(x.Scale(slope)).Lo }
	least := min(on(interval.Point(x.Lo)), on(interval.Point(x.Hi)))
	if slope < 0 && -slope < kappa {
		// The term is convex, and flat where κ·(1 − exp(−x)) + slope = 0.
		flat := interval.Log1p(interval.Point(slope).Div(interval.Point(kappa))).Neg().Meet(x)
		if !flat.Empty() {
			least = min(least, on(flat))
		}
	}
	return least
}
