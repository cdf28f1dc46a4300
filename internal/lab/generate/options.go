// Package generate draws seeded networks: radio meshes by the recipe of the
// paper's section V, grids, and plans on them. The same options give the same
// result on every platform and in every release.
package generate

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/model"
)

// DefaultRates are those of a session that has none, in kb/s.
var DefaultRates = [2]float64{128, 128}

// Range is a closed interval that a figure is drawn from uniformly.
type Range struct{ Min, Max float64 }

// Options describe a network. What is left zero follows the paper.
type Options struct {
	// Nodes is the size of a Radio network.
	Nodes int
	// Rows and Columns are the size of a Grid.
	Rows, Columns int
	Seed          uint64
	// Side is that of a Radio network's square, in metres. The default is the
	// paper's for 20, 30 and 50 nodes, and otherwise keeps the density of 50.
	Side float64
	// Reach is the radio range, and a Grid's spacing, in metres: 150.
	Reach float64
	// Loss is a link's failure probability: 0.01 to 0.3.
	Loss *Range
	// Burst is a link's mean burst length: 2 to 6. A drawn length that the link's
	// loss makes impossible is raised to the least possible.
	Burst *Range
	// Bandwidths is the set to draw from, in kb/s: 100 to 400 in steps of 50.
	// +Inf stands for no limit.
	Bandwidths []float64
	// ByDistance takes them in order, from the shortest links to the longest.
	ByDistance bool
	// Far puts the ends at opposite corners of the largest connected part.
	// Otherwise they are any two nodes, which no route need join.
	Far bool
	// Session is copied to the instance, with the drawn ends and, if it has no
	// rates, DefaultRates.
	Session model.Session
}

// withDefaults fills in and checks the options that radio networks and grids share.
func (o Options) withDefaults() (Options, error) {
	if o.Reach == 0 {
		o.Reach = 150
	}
	if o.Loss == nil {
		o.Loss = &Range{0.01, 0.3}
	}
	if o.Burst == nil {
		o.Burst = &Range{2, 6}
	}
	if len(o.Bandwidths) == 0 {
		o.Bandwidths = []float64{100, 150, 200, 250, 300, 350, 400}
	}
	if o.Session.Rates == [2]float64{} {
		o.Session.Rates = DefaultRates
	}
	if r := *o.Loss; !(0 <= r.Min && r.Min <= r.Max && r.Max < 1) {
		return o, fmt.Errorf("loss is %v to %v, but must satisfy 0 ≤ least ≤ most < 1", r.Min, r.Max)
	}
	if r := *o.Burst; !(1 <= r.Min && r.Min <= r.Max && r.Max <= 1e9) {
		return o, fmt.Errorf("burst is %v to %v, but must satisfy 1 ≤ least ≤ most ≤ 1e9", r.Min, r.Max)
	}
	for _, b := range o.Bandwidths {
		if !(b >= 0) {
			return o, fmt.Errorf("a bandwidth is %v kb/s, but must be 0 or more", b)
		}
	}
	return o, errors.Join(checkLength("the radio range", o.Reach), o.Session.Validate())
}

func checkLength(what string, metres float64) error {
	if !(metres >= 1e-6 && metres <= 1e9) {
		return fmt.Errorf("%s is %v m, but must be from 1e-6 to 1e9", what, metres)
	}
	return nil
}

// defaultSide is the side in metres of the square for so many nodes.
func defaultSide(nodes int) float64 {
	switch nodes {
	case 20:
		return 300
	case 30:
		return 400
	}
	return 500 * math.Sqrt(float64(nodes)/50)
}
