package scalar

import "math"

// Term is the function Kappa·(exp(−x) − 1) − M·x: convex if Kappa > 0, else concave.
type Term struct{ Kappa, M float64 }

// at is the term at x, whose 1 − exp(−x) is loss.
func (t Term) at(x, loss float64) float64 { return -t.Kappa*loss - t.M*x }

// Least is the term's minimum on s.
func (t Term) Least(s Span) float64 {
	if t.Kappa > 0 && t.Kappa*s.AtHi < -t.M && -t.M < t.Kappa*s.AtLo {
		return -t.M*(1+math.Log(t.Kappa)-math.Log(-t.M)) - t.Kappa // where the slope is 0
	}
	return min(t.at(s.Lo, s.LossLo), t.at(s.Hi, s.LossHi))
}

// Trim cuts from the ends of s the parts on which the term exceeds level, which
// it must not do everywhere.
func (t Term) Trim(s Span, level float64) Span {
	shortest := 1e-3 * min(s.Width(), 1, 1e3*s.Lo) // A shorter part is not worth finding.
	if above := t.at(s.Hi, s.LossHi) - level; above > 0 && above > shortest*(-t.Kappa*s.AtHi-t.M) {
		s.SetHi(t.newEnd(s, true, level))
	}
	if above := t.at(s.Lo, s.LossLo) - level; above > 0 && above > shortest*(t.Kappa*s.AtLo+t.M) {
		s.SetLo(t.newEnd(s, false, level))
	}
	return s
}

// newEnd moves one end of s towards the other, for as long as the term stays above level.
func (t Term) newEnd(s Span, upper bool, level float64) float64 {
	end, other := s.Lo, s.Hi
	if upper {
		end, other = s.Hi, s.Lo
	}
	// From these starts Newton's method converges monotonically.
	x := other
	if t.Kappa > 0 {
		x = end
	}
	for range 50 {
		at, loss := Decay(x)
		step := (t.at(x, loss) - level) / (t.Kappa*at + t.M)
		x += step
		if !(math.Abs(step) > 1e-9*min(1, math.Abs(x))) {
			break
		}
	}
	// The root is not trusted: x backs off until Least confirms the whole slab.
	for back := 1e-15*math.Abs(x) + 1e-30; (x-end)*(other-x) > 0; back *= 8 {
		if t.Least(s.Slab(upper, x)) > level {
			return x
		}
		x += math.Copysign(back, end-other)
	}
	return end
}
