// Package cut has the one kind of inequality that every method of the presolve proves
// or uses.
package cut

import (
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// LeastWeight stands for a weight of 0 where a description's shortest path is needed all the same.
const LeastWeight = 1e-100

// Cut is an inequality that every pair of paths on the remaining links satisfies:
//
//	v1·x1 + v2·x2 + w·Σ s·z + u·tolls ≥ Least
//
// Least is a Lagrangian bound. A price on each link replaces its cost of sharing,
// (w·s − u·rebate)·z, by a linear function of I1 and I2, which leaves two shortest-path
// problems. Any prices give a valid cut. A new cut has a Least of 0, which holds with
// no proof if all its weights are 0.
type Cut struct {
	V [2]float64 // not negative
	W float64
	U float64 // 0 or 1
	// Split is description 1's part of a negative cost of sharing.
	Split float64
	// Priced says that the cut uses the prices of the subnet's arcs.
	Priced bool

	Least float64
	Derivation
}

// Derivation is how a Prover came to a cut's right side.
type Derivation struct {
	// Distance is each description's shortest path, or 0 if it was not Searched.
	Distance [2]float64
	Searched [2]bool
	// SameLengths says that one search has served both descriptions.
	SameLengths bool
	// Refund is the constant part of the linear functions. Clipped is the part of it
	// that pays for lengths raised to 0.
	Refund, Clipped float64
	// Magnitude is that of the terms whose rounding can disturb Refund and the lengths.
	Magnitude float64
	// SumError bounds the relative error of a path's length.
	SumError float64

	// Prices and Sweep are what a proof states beside the weights.
	Prices []proof.Price
	Sweep  *proof.Sweep
	// Recorded says that the proof has the cut already.
	Recorded bool
}

// Prover derives cuts on some set of links.
type Prover interface {
	// Prove fills in a cut's right side, and returns the cut.
	Prove(*Cut) *Cut
	// MostGain is at least −s/c of each link that may be shared, and at least 0.
	MostGain() float64
}

// New returns a cut without tolls. Gains from sharing are split in proportion to the
// weights, so that the two descriptions' lengths stay proportional.
func New(v1, v2, w float64) *Cut {
	c := &Cut{V: [2]float64{max(v1, 0), max(v2, 0)}, W: w, Split: 0.5}
	if sum := c.V[0] + c.V[1]; sum > 0 {
		c.Split = c.V[0] / sum
	}
	return c
}

// OfObjective returns a cut whose weights are slopes of the objective, so that tolls count in full.
func OfObjective(p *problem.Problem, v1, v2, w float64) *Cut {
	c := New(v1, v2, w)
	if p.Pricing.HasTolls() {
		c.U = 1
	}
	return c
}

// Derive sets the right side, once the refunds are known, from searches on a graph of so
// many nodes. It skips a description whose lengths are 0 but for gains from sharing,
// since 0 bounds any distance.
func (c *Cut) Derive(nodes int, shortest func(h int) float64) {
	for h := range 2 {
		c.Searched[h] = c.V[h] > 0 || c.U > 0 || c.Priced
		switch {
		case !c.Searched[h]:
			c.Distance[h] = 0
		case h == 1 && c.OneSearch():
			c.Distance[1] = c.Distance[0]
		default:
			c.Distance[h] = shortest(h)
		}
	}
	c.SumError = SumError(nodes)
	c.Least = (c.Distance[0]+c.Distance[1])*(1-c.SumError) - c.Refund - scalar.Margin*c.Magnitude
}

// OneSearch reports whether description 1's search stands for description 2's.
func (c *Cut) OneSearch() bool { return c.SameLengths && c.Searched[0] }

// SumError bounds the relative error of a simple path's length, whose terms are good
// to the margin and number fewer than the nodes.
func SumError(nodes int) float64 { return scalar.Margin + float64(nodes)*0x1p-50 }

// Limit is a length that description h's path cannot exceed within some slack.
func (c *Cut) Limit(h int, slack float64) float64 {
	return (c.Distance[h] + slack) * (1 + 2*c.SumError)
}

// LeftSide is its value at a pair.
func (c *Cut) LeftSide(s *problem.Score) float64 {
	return c.V[0]*s.X[0] + c.V[1]*s.X[1] + c.W*s.Shared + c.U*s.Toll
}
