package rlt

import "math"

// span is an interval of x, with exp(−x) at its ends.
type span struct{ lo, hi, atLo, atHi float64 }

func newSpan(lo, hi float64) span { return span{lo, hi, math.Exp(-lo), math.Exp(-hi)} }

func (s span) width() float64 { return s.hi - s.lo }

// fall is how steeply the chord of exp(−x) descends.
func (s span) fall() float64 {
	w := s.width()
	switch {
	case w > 1e-3:
		return (s.atLo - s.atHi) / w
	case w > 0:
		return s.atLo * -math.Expm1(-w) / w
	}
	return s.atLo
}

// term is the function κ·exp(−x) − m·x: convex if κ > 0, else concave.
type term struct{ kappa, m float64 }

// least is the term's minimum on s.
func (t term) least(s span) float64 {
	if t.kappa > 0 && t.kappa*s.atHi < -t.m && -t.m < t.kappa*s.atLo {
		return -t.m * (1 + math.Log(t.kappa) - math.Log(-t.m)) // where the slope is 0
	}
	return min(t.kappa*s.atLo-t.m*s.lo, t.kappa*s.atHi-t.m*s.hi)
}

// trim cuts from the ends of s the parts on which the term exceeds level, which
// it must not do everywhere.
func (t term) trim(s span, level float64) span {
	step := 1e-3 * min(s.width(), 1) // A shorter cut is not worth finding.
	if t.kappa*s.atHi-t.m*s.hi-level > step*(-t.kappa*s.atHi-t.m) {
		s.hi, s.atHi = t.cutBack(s.hi, s.atHi, s.lo, level)
	}
	if t.kappa*s.atLo-t.m*s.lo-level > step*(t.kappa*s.atLo+t.m) {
		s.lo, s.atLo = t.cutBack(s.lo, s.atLo, s.hi, level)
	}
	return s
}

// cutBack moves an end of an interval towards the other, for as long as the term
// stays above level. It returns the new end and its exponential.
func (t term) cutBack(end, atEnd, other, level float64) (float64, float64) {
	if t.kappa*atEnd-t.m*end <= level {
		return end, atEnd
	}
	// From these starts Newton's method converges monotonically.
	x := other
	if t.kappa > 0 {
		x = end
	}
	step := 0.0
	for range 50 {
		y := t.kappa * math.Exp(-x)
		step = (y - t.m*x - level) / (y + t.m)
		if x += step; !(math.Abs(step) > 1e-9) {
			break
		}
	}
	// Only this test is relied on. It backs off until the slab is certain.
	for back := 1e-15 * (1 + math.Abs(x)); (x-end)*(other-x) > 0; back *= 8 {
		at := math.Exp(-x)
		slab := span{min(x, end), max(x, end), max(at, atEnd), min(at, atEnd)}
		if t.least(slab) > level {
			return x, at
		}
		x += math.Copysign(back, end-other)
	}
	return end, atEnd
}
