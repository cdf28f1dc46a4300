package problem

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// Score sums up a pair of paths.
type Score struct {
	X [3]float64
	// Shared is S = Σ s·z, which X holds only to the precision of x1 + x2.
	Shared float64
	// Toll is net of rebates.
	Toll float64
	Hops int
	// Loss is D plus the tolls, and Gain is 1 − Loss. Each keeps its precision where it is small.
	Loss, Gain float64
}

// Beats reports whether s is better than a rival or, within rounding, as good with fewer hops.
func (s *Score) Beats(rival *Score) bool {
	lead, tie := s.Gain-rival.Gain, 2e-15*math.Abs(rival.Gain)
	if rival.Loss < 0.25 {
		lead, tie = rival.Loss-s.Loss, 2e-15*math.Abs(rival.Loss)
	}
	return lead > tie || lead >= -tie && s.Hops < rival.Hops
}

// Independent is D for two paths that share nothing, and lose y1 and y2 of their packets.
func (p *Problem) Independent(y1, y2 float64) float64 {
	d := &p.Levels
	return d.D0 + (d.D2-d.D0)*y1 + (d.D1-d.D0)*y2 + p.Kappa[2]*y1*y2
}

// Complete fills in a score from its x1, x2, Shared and Toll. It reports whether it
// has swapped the descriptions, to keep x1 ≤ x2.
func (p *Problem) Complete(s *Score) (swapped bool) {
	swapped = p.Symmetric && s.X[0] > s.X[1]
	if swapped {
		s.X[0], s.X[1] = s.X[1], s.X[0]
	}
	s.X[2] = s.X[0] + s.X[1] - s.Shared
	a, y1 := scalar.Decay(s.X[0])
	b, y2 := scalar.Decay(s.X[1])
	// Both descriptions arrive with the probability both, of which sharing adds extra.
	both, extra := a*b, 0.0
	if math.Abs(s.Shared) > 1 {
		both = math.Exp(-s.X[2])
		extra = both - a*b
	} else if s.Shared != 0 {
		extra = both * math.Expm1(s.Shared)
		both += extra
	}
	s.Loss = p.Independent(y1, y2) + p.Kappa[2]*extra + s.Toll
	s.Gain = -p.Kappa[0]*a - p.Kappa[1]*b - p.Kappa[2]*both - s.Toll
	return swapped
}

// Gradient returns the derivatives of D at a pair with respect to x1 and x2, and to S.
func (p *Problem) Gradient(s *Score) (v [2]float64, w float64) {
	lossOf := [2]float64{p.Levels.D2 - p.Levels.D0, p.Levels.D1 - p.Levels.D0}
	for h := range v {
		v[h] = math.Exp(-s.X[h]) * (lossOf[h] - p.Kappa[2]*math.Expm1(s.Shared-s.X[1-h]))
	}
	return v, p.Kappa[2] * math.Exp(-s.X[2])
}

// WorstChord returns the scalar whose chord across a box lies furthest below its term
// of the objective at x, and how far.
func (p *Problem) WorstChord(box *scalar.Box, x [3]float64) (worst int, by float64) {
	for j, s := range box {
		if below := p.Kappa[j] * s.AboveChord(x[j]); below > by {
			worst, by = j, below
		}
	}
	return worst, by
}
