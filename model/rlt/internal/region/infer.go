package region

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// Slack is the most by which the left side of a cut can exceed its right side at a
// pair of the region. No such pair takes a link whose reduced cost is greater.
type Slack struct {
	Cut    *cut.Cut
	Amount float64
	// Multipliers are those that show it. Their θ is positive.
	Multipliers
}

// Infer raises the bound and narrows the box as far as a proved cut allows, and
// returns the least slack that the cut has left.
func (r *Region) Infer(c *cut.Cut) Slack {
	tuning := &r.Problem.Tuning.Inference
	least := Slack{Cut: c, Amount: math.Inf(1)}
	for range tuning.Passes {
		before := r.Box
		for _, m := range r.Form.Candidates(c, r.candidates[:0]) {
			left := r.Form.Apply(c, m)
			if r.Empty() {
				return Slack{c, 0, m}
			}
			if m.Theta > 0 && left < least.Amount {
				least = Slack{c, left, m}
			}
		}
		if !r.Box.NarrowerThan(&before, tuning.Narrowing) {
			break
		}
	}
	return least
}

// CapByCutoff narrows the box by the objective alone.
func (r *Region) CapByCutoff() { r.Infer(cut.New(0, 0, 0)) }

// Threshold is what H + θ·cutoff must exceed for H to be surely positive.
func (r *Region) Threshold(m Multipliers) float64 { return m.Theta * r.Cutoff() * (1 + scalar.Margin) }

// Enough is the right side with which an objective's cut would leave no pair.
func (r *Region) Enough(c *cut.Cut) float64 {
	proved := c.Least
	c.Least = 0
	enough := r.Threshold(Multipliers{Theta: 1}) - r.Form.Least(c)
	c.Least = proved
	return enough
}

// Conclude takes the least of H + θ·cutoff on the box, and raises the bound or finds the
// region empty. It returns the cut's slack.
func (r *Region) Conclude(c *cut.Cut, m Multipliers, least float64) (slack float64) {
	slack = r.Threshold(m) - least
	switch {
	case slack < 0:
		r.Bound = math.Inf(1)
		if r.Proof != nil {
			r.record(c, m).Empty = true
		}
	case m.Theta > 0 && least/m.Theta > r.Bound:
		r.Bound = least / m.Theta
		if r.Proof != nil {
			r.record(c, m).Bound = new(r.Bound)
		}
	}
	return slack
}
