// Package scalar has the arithmetic in one variable: intervals of x with exp(−x) at
// their ends, the terms κ·exp(−x) − m·x, and the margins that cover rounding.
package scalar

import "math"

const (
	// Margin is the share of each magnitude that a claim gives up to rounding, here
	// and in a checker's interval arithmetic.
	Margin = 0x1p-44
	// Tiniest outweighs whatever underflows.
	Tiniest = 0x1p-900
	// Roomy is a factor that covers the rounding of a sum over all links.
	Roomy = 1 + 1e-6
)

// Decay returns exp(−x) and 1 − exp(−x), each to a few roundings.
func Decay(x float64) (at, loss float64) {
	if x < 0.25 {
		loss = -math.Expm1(-x)
		return 1 - loss, loss
	}
	at = math.Exp(-x)
	return at, 1 - at
}

// Between returns the x at which exp(−x) has gone a share of the way between its
// values at two points.
func Between(from, to, share float64) float64 {
	if to < from {
		from, to, share = to, from, 1-share
	}
	return min(to, from-math.Log1p(share*math.Expm1(from-to)))
}

// Span is an interval of x, with exp(−x) and 1 − exp(−x) at its ends.
type Span struct{ Lo, Hi, AtLo, AtHi, LossLo, LossHi float64 }

// NewSpan returns the interval from lo to hi.
func NewSpan(lo, hi float64) (s Span) {
	s.SetLo(lo)
	s.SetHi(hi)
	return s
}

// SetLo moves the lower end.
func (s *Span) SetLo(x float64) {
	s.Lo = x
	s.AtLo, s.LossLo = Decay(x)
}

// SetHi moves the upper end.
func (s *Span) SetHi(x float64) {
	s.Hi = x
	s.AtHi, s.LossHi = Decay(x)
}

// Slab returns the part from x to the upper or the lower end.
func (s Span) Slab(upper bool, x float64) Span {
	if upper {
		s.SetLo(x)
	} else {
		s.SetHi(x)
	}
	return s
}

// Width is the distance between the ends.
func (s Span) Width() float64 { return s.Hi - s.Lo }

// Surrounds reports whether x lies strictly inside.
func (s Span) Surrounds(x float64) bool { return s.Lo < x && x < s.Hi }

// Fall is how steeply the chord of exp(−x) descends.
func (s Span) Fall() float64 {
	w := s.Width()
	switch {
	case w > 1e-3:
		return (s.AtLo - s.AtHi) / w
	case w > 0:
		return s.AtLo * -math.Expm1(-w) / w
	}
	return s.AtLo
}

// AboveChord is exp(−x) less its chord, which is not positive within the span.
func (s Span) AboveChord(x float64) float64 {
	along := x - s.Lo
	return s.AtLo*math.Expm1(-along) + s.Fall()*along
}

// End is one of a span's.
type End struct{ X, At, Loss float64 }

// Ends returns the lower and the upper end.
func (s *Span) Ends() [2]End { return [2]End{{s.Lo, s.AtLo, s.LossLo}, {s.Hi, s.AtHi, s.LossHi}} }

// Box holds the intervals of x1, x2 and x3.
type Box [3]Span

// Ends returns the box as a proof states it.
func (b *Box) Ends() [3][2]float64 {
	return [3][2]float64{{b[0].Lo, b[0].Hi}, {b[1].Lo, b[1].Hi}, {b[2].Lo, b[2].Hi}}
}

// NarrowerThan reports whether some interval has lost a share of its width since an
// earlier box. Intervals that were already as good as points do not count.
func (b *Box) NarrowerThan(earlier *Box, share float64) bool {
	point := 1e-6 * min(1, max(earlier[0].Hi, earlier[1].Hi))
	for j := range earlier {
		width := earlier[j].Width()
		if width > point && b[j].Width() < (1-share)*width {
			return true
		}
	}
	return false
}
