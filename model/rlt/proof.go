package rlt

import "github.com/mdroute/mdroute/model/rlt/internal/proof"

// Proof records what Reduce concluded and why, in the one form that docs/certificate.md
// specifies. It and its parts serve the run directory, and are not for callers.
type Proof struct {
	// Symmetric says that only pairs with x1 ≤ x2 are kept.
	Symmetric bool
	// Corners says that the third interval of each box is that of x1 + x2 − x3, and
	// that inferences hold at a box's corners.
	Corners bool
	// Cases, if not nil, raises the bound on what the cuts leave.
	Cases *Cases
	// Start holds the first intervals of x1, x2 and x3.
	Start [3][2]float64
	Cuts  []Cut
}

// Cases splits a box in two, and bounds each part by a proof of its own.
type Cases struct {
	// Scalar is 1, 2 or 3, for the interval that is split.
	Scalar       int
	At           float64
	Below, Above *Proof
}

// Cut is an inequality v1·x1 + v2·x2 + w·(x1 + x2 − x3) + u·tolls ≥ G, where G
// follows from two shortest paths under the prices.
type Cut struct {
	// Weights are v1, v2 and w.
	Weights [3]float64
	// Split is description 1's part of the gain from sharing an unpriced link.
	Split      float64
	Prices     []Price
	Inferences []Inference
	// Toll is u.
	Toll float64
	// Sweep, if not nil, raises G.
	Sweep *Sweep
}

// Price is what a link adds to its length for each description.
type Price struct {
	Link int
	Add  [2]float64
}

// Sweep raises a cut's right side by a shortest path over pairs of positions.
type Sweep struct {
	// Order lists nodes by rank. The targets come after them.
	Order []int
	// Horizons holds a link and its horizon, for each that differs from the default.
	Horizons [][2]int
	// Ceiling is the most that the sweep proves.
	Ceiling float64
}

// Inference is what follows from a cut, the objective weighted by Theta, and
// x1 ≤ x2 weighted by Nu.
type Inference struct {
	Theta, Nu float64
	// Empty says that no pair of paths is left.
	Empty bool
	// Bound, if not nil, is a new lower bound.
	Bound *float64
	// Removed lists the links that each description loses.
	Removed [2][]int
	// Box, if not nil, holds new intervals.
	Box *[3][2]float64
	// Kept, where it is not nil, stands for Removed: the description loses all others.
	Kept [2][]int
	// Tangent is the x1 + x2 − x3 at which the objective is linearised, with Corners.
	Tangent float64
	// Listed, if not nil, is a lower bound that each pair of paths meets, by the
	// cut or else by its own distortion.
	Listed *float64
}

// publish returns the presolve's proof, which may be nil, in this package's types.
func publish(p *proof.Proof) *Proof {
	if p == nil {
		return nil
	}
	public := &Proof{Symmetric: p.Symmetric, Corners: p.Corners, Start: p.Start}
	for _, c := range p.Cuts {
		cut := Cut{Weights: c.Weights, Split: c.Split, Toll: c.Toll, Sweep: (*Sweep)(c.Sweep)}
		for _, price := range c.Prices {
			cut.Prices = append(cut.Prices, Price(price))
		}
		cut.Inferences = make([]Inference, len(c.Inferences))
		for i, inference := range c.Inferences {
			cut.Inferences[i] = Inference(inference)
		}
		public.Cuts = append(public.Cuts, cut)
	}
	if c := p.Cases; c != nil {
		public.Cases = &Cases{c.Scalar, c.At, publish(c.Below), publish(c.Above)}
	}
	return public
}
