// Package proof holds what the presolve concluded and why. Package rlt publishes it in
// types of the same names, which document the fields.
package proof

// Proof is the reasoning on one box.
type Proof struct {
	Symmetric, Corners bool
	Start              [3][2]float64
	Cuts               []Cut
	Cases              *Cases
}

// Cases splits a box in two.
type Cases struct {
	Scalar       int
	At           float64
	Below, Above *Proof
}

// Cut is an inequality, with what follows from it.
type Cut struct {
	Weights     [3]float64
	Toll, Split float64
	Prices      []Price
	Sweep       *Sweep
	Inferences  []Inference
}

// Price is what a link adds to its length for each description.
type Price struct {
	Link int
	Add  [2]float64
}

// Sweep raises a cut's right side.
type Sweep struct {
	Order    []int
	Horizons [][2]int
	Ceiling  float64
}

// Inference is a claim, with the multipliers that show it.
type Inference struct {
	Theta, Nu float64
	Empty     bool
	Bound     *float64
	Removed   [2][]int
	Box       *[3][2]float64
	Kept      [2][]int
	Tangent   float64
	Listed    *float64
}

// Removal sorts each description's links into those that it loses and the rest.
type Removal struct{ Removed, Kept [2][]int }

// Add sorts one link of description h.
func (r *Removal) Add(h int, link int32, removed bool) {
	if removed {
		r.Removed[h] = append(r.Removed[h], int(link))
	} else {
		r.Kept[h] = append(r.Kept[h], int(link))
	}
}
