// Package region holds what is known of the pairs that can still beat the cutoff: a box
// of x1, x2 and x3, and a lower bound. It narrows both by cuts, and records why.
//
// A cut, the objective D weighted by θ, and the row x1 ≤ x2 weighted by ν add up to
//
//	H(x) = θ·(D(x) − cutoff) + Least − v1·x1 − v2·x2 − w·(x1 + x2 − x3) + ν·(x1 − x2)
//
// which is at most 0 for each such pair. Every reduction is some part of the region on
// which H is positive. Tolls add (θ − u)·tolls, which may be left out since θ ≥ u.
package region

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// Region is the state that all methods of the presolve share.
type Region struct {
	Problem *problem.Problem
	Best    problem.Incumbent
	// Epsilon is the relative gap that counts as closed.
	Epsilon float64
	Form    Form
	Case

	// candidates is the memory of Form.Candidates.
	candidates [21]Multipliers
}

// Case is the part of a region that holds only within one part of a split.
type Case struct {
	Box scalar.Box
	// Bound is at most the value of any pair in the region, and +Inf if there is none.
	Bound float64
	// HasCapped says that a link whose g is capped may still be shared.
	HasCapped bool
	// Proof is nil unless the reasoning is recorded.
	Proof *proof.Proof
}

// Multipliers weigh the objective and the symmetry, beside a cut's weight of 1.
type Multipliers struct {
	Theta, Nu float64
	// Tangent is the S at which a Form linearises the objective, if it does.
	Tangent float64
}

// Form is a way to bound H from below on a box.
type Form interface {
	// ObjectiveCut returns the cut, not yet proved, whose left side best follows the objective on the box.
	ObjectiveCut() *cut.Cut
	// Candidates appends the multipliers that are worth trying on a cut.
	Candidates(c *cut.Cut, list []Multipliers) []Multipliers
	// Apply raises the bound and narrows the box by H, and returns the slack that is left.
	Apply(c *cut.Cut, m Multipliers) float64
	// Least bounds H + cutoff from below on the box, at θ = 1.
	Least(c *cut.Cut) float64
	// Tighten narrows a box by what its intervals imply of each other.
	Tighten(box *scalar.Box)
}

// New returns the region of all pairs, in the Separable form.
func New(p *problem.Problem) *Region {
	r := &Region{Problem: p, Best: problem.NewIncumbent(p)}
	r.Form = Separable{r}
	net := p.Network
	whole := scalar.NewSpan(0, scalar.Roomy*net.SumC)
	r.Box = scalar.Box{whole, whole, scalar.NewSpan(0, scalar.Roomy*(3*net.SumC-net.SumS))}
	r.HasCapped = net.HasCapped
	if p.Levels.D0 >= scalar.Tiniest { // Nearer underflow it has no relative accuracy.
		r.Bound = p.Levels.D0 * (1 - 1e-11)
	}
	return r
}

// Cutoff is the value below which pairs still matter.
func (r *Region) Cutoff() float64 { return r.Best.Cutoff() }

// Empty reports whether no pair is left.
func (r *Region) Empty() bool { return math.IsInf(r.Bound, 1) }

// Closed reports whether the bound is within Epsilon of the cutoff.
func (r *Region) Closed() bool {
	return r.Empty() || r.Best.HasCutoff() && r.Bound >= (1-r.Epsilon)*r.Cutoff()
}

// Done reports whether the gap is closed, or the time is up.
func (r *Region) Done(ctx context.Context) bool { return r.Closed() || ctx.Err() != nil }

// Settled reports whether no LP will follow, so that links need not be removed any more.
// A session alone gets its root LP even with a closed gap, if a proof is asked for.
func (r *Region) Settled() bool { return r.Empty() || r.Problem.Pricing != nil && r.Closed() }

// Split divides interval j of the box at a point, and lets bound work on each part in
// turn. It keeps the lesser of their bounds and any better incumbent, and nothing else.
func (r *Region) Split(j int, at float64, bound func()) {
	whole := r.Case
	least := math.Inf(1)
	var proofs [2]*proof.Proof
	for side := range proofs {
		r.Box[j] = r.Box[j].Slab(side == 1, at)
		r.Form.Tighten(&r.Box)
		if whole.Proof != nil {
			r.Proof = &proof.Proof{Symmetric: whole.Proof.Symmetric, Corners: whole.Proof.Corners, Start: r.Box.Ends()}
		}
		bound()
		least = min(least, r.Bound)
		proofs[side] = r.Proof
		r.Case = whole
	}
	r.Bound = least
	if r.Proof != nil && least > whole.Bound {
		r.Proof.Cases = &proof.Cases{Scalar: j + 1, At: at, Below: proofs[0], Above: proofs[1]}
	}
}
