// Package rlt bounds the routing problem from below: first by reductions that
// need only shortest paths, then by the linear relaxations of the
// Reformulation-Linearization Technique. docs/formulation.md has the mathematics.
//
// Throughout, a pair of paths is summed up by three scalars,
//
//	x1 = Σ c·I1    x2 = Σ c·I2    x3 = x1 + x2 − Σ s·I1·I2
//
// and its distortion is D = 1 − a·exp(−x1) − b·exp(−x2) + k·exp(−x3).
//
// Package bnb drives it. Most programs need only the Formulation constants, and
// start at the root package, [github.com/mdroute/mdroute].
package rlt

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model"
)

// Formulation names a relaxation. The empty one means Tight.
type Formulation string

const (
	// Tight relaxes the compact form in x1, x2 and x3, after removing the links
	// that no better pair of paths can take.
	Tight Formulation = "tight"
	// Paper is the published relaxation L-MR, on the whole network.
	Paper Formulation = "paper"
)

// margin is the share of each magnitude that a claim gives up to rounding, here
// and in a checker's interval arithmetic.
const margin = 0x1p-44

// tiniest outweighs whatever underflows.
const tiniest = 0x1p-900

// roomy covers the rounding of a sum over all links.
const roomy = 1 + 1e-6

// maxDecay caps g = −ln(1−α), which is infinite at α = 1. The cap overstates
// π00 by at most exp(−36), which is less than capError.
const (
	maxDecay = 36
	capError = 2.4e-16
)

// access says which descriptions may take an arc.
type access uint8

const (
	first     access = 1 << iota // description 1 may take it
	second                       // description 2 may take it
	together                     // it has room for both at once
	either    = first | second
	shareable = either | together
)

func (a access) admits(h int) bool { return a&(first<<h) != 0 }

// arc is a link of the domain.
type arc struct {
	// c = −ln p. s = ln(q/p²) is positive where sharing the link makes it more
	// likely that both descriptions arrive together or not at all.
	c, s float64
	// toll is what each description pays for the link, and rebate what comes off if both do.
	toll   [2]float64
	rebate float64
	// price is the link's Lagrange multiplier in the current cut.
	price float64
	link  int32
	// fits is what the bandwidth allows, and open what the reductions have left of it.
	fits, open access
}

// Domain is what remains of an instance to be searched: some links for each
// description, and intervals for x1, x2 and x3. It holds every pair of paths that
// is as good as the incumbent, up to swapping interchangeable descriptions.
// A Domain is not safe for concurrent use.
type Domain struct {
	in          *model.Instance
	net         *Prepared
	pricing     *Pricing // nil unless the problem is priced
	formulation Formulation
	// streams is 1 or 2.
	streams int
	// keepLinks limits Reduce to the incumbent and the intervals.
	keepLinks bool
	// alike says that both descriptions start with the same links and tolls.
	alike bool
	// symmetric restricts the domain to x1 ≤ x2.
	symmetric bool
	levels    model.Levels
	// levelError bounds the levels' relative error, and is at least the margin.
	levelError float64
	// kappa holds −a, −b and k, the objective's weights on exp(−x).
	kappa [3]float64

	// from and to are the places in the network of the source and the targets.
	from int32
	to   []int32
	// survey is set while the cuts run on the whole network, before graph is built.
	survey *survey

	// In graph, several targets are one node.
	graph          *graph.Graph
	arcs           []arc
	node           []int32 // the place in the network of each node of graph
	source, target int32

	// corners says that box[2] is the interval of Σ s·z, as corners.go has it. It
	// is set only during Reduce.
	corners bool
	// listing lets Reduce finish by listing pairs of paths.
	listing bool
	// failedLists counts the lists that ran out of steps while walking, as they do
	// among many perfect links.
	failedLists int
	box         [3]span
	// ceiling is the value from which on pairs do not matter, incumbent or not.
	ceiling float64
	bound   float64
	best    incumbent
	seen    seen
	proof   *Proof // nil unless it is being recorded

	// Scratch space.
	length   [2][]float64
	forward  [2]graph.Search
	backward [2]graph.Search
	flow     graph.Flow
	mark     []int32 // for each node; all 0 between uses
	used     []bool  // for each arc; all false between uses
}

// NewDomain validates an instance and returns its whole search space. With
// keepLinks, and always for Paper, Reduce will remove no link.
func NewDomain(in *model.Instance, f Formulation, keepLinks bool) (*Domain, error) {
	net, err := Prepare(in.Network)
	if err != nil {
		return nil, err
	}
	d, err := net.Domain(in, f, keepLinks, nil)
	if err == nil {
		d.loadAll()
	}
	return d, err
}

// Domain is NewDomain for an instance on the prepared network, with a pricing that
// may be nil. Its cost does not grow with the network, but for a look at each toll.
func (p *Prepared) Domain(in *model.Instance, f Formulation, keepLinks bool, pricing *Pricing) (*Domain, error) {
	switch {
	case f != "" && f != Tight && f != Paper:
		return nil, fmt.Errorf("unknown formulation %q", f)
	case in.Network != p.net:
		return nil, errors.New("the instance's network is not the one that was prepared")
	}
	if err := in.Session.Validate(); err != nil {
		return nil, err
	}
	source, targets, err := in.AllEnds()
	if err != nil {
		return nil, err
	}
	levels := in.Session.Distortions()
	d := &Domain{
		in:          in,
		net:         p,
		pricing:     pricing,
		formulation: f,
		streams:     in.Session.Streams(),
		keepLinks:   keepLinks || f == Paper,
		alike:       in.Session.Rates[0] == in.Session.Rates[1],
		levels:      levels,
		levelError:  margin,
		kappa:       [3]float64{levels.D1 - 1, levels.D2 - 1, (1 - max(levels.D1, levels.D2)) - (min(levels.D1, levels.D2) - levels.D0)},
		from:        int32(source),
		ceiling:     noCutoff,
		bound:       levels.D0 * (1 - 1e-11),
		best:        incumbent{distortion: math.Inf(1)},
	}
	for _, v := range targets {
		d.to = append(d.to, int32(v))
	}
	if pricing != nil {
		if err := pricing.validate(len(p.net.Links)); err != nil {
			return nil, err
		}
		d.ceiling, d.alike = min(pricing.Cutoff, mostCutoff), d.alike && pricing.alike()
	}
	d.symmetric = f != Paper && d.alike && levels.D1 == levels.D2
	if in.Session.Levels == nil { // Equation (1) magnifies the rounding of its exponent.
		d.levelError *= 1 - math.Log2(max(levels.D0, tiniest))/16
	}
	if levels.D0 < tiniest { // too near underflow to have that relative accuracy
		d.bound = 0
	}
	d.box = [3]span{newSpan(0, roomy*p.sumC), newSpan(0, roomy*p.sumC), newSpan(0, roomy*(3*p.sumC-p.sumS))}
	return d, nil
}

// compact drops the arcs that no description may take, and the nodes left bare.
// It renumbers both.
func (d *Domain) compact() {
	g, number := d.graph, d.mark
	number[d.source], number[d.target] = 1, 1
	for e := range d.arcs {
		if d.arcs[e].open&either != 0 {
			number[g.Tail[e]], number[g.Head[e]] = 1, 1
		}
	}
	n := int32(0)
	for v := range d.node {
		if number[v] != 0 {
			number[v], d.node[n] = n, d.node[v]
			n++
		}
	}
	m := 0
	for e := range d.arcs {
		if d.arcs[e].open&either != 0 {
			d.arcs[m], g.Tail[m], g.Head[m] = d.arcs[e], number[g.Tail[e]], number[g.Head[e]]
			m++
		}
	}
	d.source, d.target = number[d.source], number[d.target]
	clear(number)
	d.node, d.mark, d.arcs = d.node[:n], number[:n], d.arcs[:m]
	d.length = [2][]float64{d.length[0][:m], d.length[1][:m]}
	d.graph = graph.New(int(n), g.Tail[:m], g.Head[:m])
}

// Bound is a lower bound on the distortion of every pair of paths in the domain.
// It is +Inf once the instance is proved infeasible.
func (d *Domain) Bound() float64 { return d.bound }

// Incumbent returns the best pair of paths found so far. Its distortion, which
// includes any tolls, is +Inf if there is none below the pricing's cutoff.
func (d *Domain) Incumbent() (paths [2]model.Path, distortion float64) {
	if d.best.distortion >= d.ceiling {
		return paths, math.Inf(1)
	}
	return [2]model.Path{slices.Clone(d.best.paths[0]), slices.Clone(d.best.paths[1])}, d.best.distortion
}

// Upper is the value below which pairs of paths still matter: the incumbent's
// distortion or, if that is less, the pricing's cutoff.
func (d *Domain) Upper() float64 {
	if d.pricing == nil {
		return d.best.distortion
	}
	return d.cutoff()
}
