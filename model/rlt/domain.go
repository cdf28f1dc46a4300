// Package rlt bounds the routing problem from below, by the linear relaxations of the
// Reformulation-Linearization Technique: the paper's L-MR, and a tighter one. A presolve
// by shortest paths comes first. docs/formulation.md has the mathematics.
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
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/presolve"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/screening"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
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

// Prepared is what all sessions on one network have in common. With it a session
// takes time for the part of the network that its routes might cross, and not for
// the rest. It is safe for concurrent use, and changes no result.
type Prepared struct {
	network *network.Network
	screens screening.Shared
}

// Prepare validates and indexes a network, which must not change afterwards.
func Prepare(net *model.Network) (*Prepared, error) {
	indexed, err := network.New(net)
	if err != nil {
		return nil, err
	}
	return &Prepared{network: indexed}, nil
}

// Domain is what remains of an instance to be searched: some links for each
// description, and intervals for x1, x2 and x3. It holds every pair of paths that
// is as good as the incumbent, up to swapping interchangeable descriptions.
// A Domain is not safe for concurrent use.
type Domain struct {
	formulation Formulation
	// keepLinks limits Reduce to the incumbent and the intervals.
	keepLinks bool

	problem *problem.Problem
	region  *region.Region
	screens *screening.Shared
	// net has the links that are left. Nil stands for all of them.
	net *subnet.Net
}

// NewDomain validates an instance and returns its whole search space. With
// keepLinks, and always for Paper, Reduce will remove no link.
func NewDomain(in *model.Instance, f Formulation, keepLinks bool) (*Domain, error) {
	prepared, err := Prepare(in.Network)
	if err != nil {
		return nil, err
	}
	return prepared.Domain(in, f, keepLinks, nil)
}

// Domain is NewDomain for an instance on the prepared network, with a pricing that
// may be nil. Its cost does not grow with the network, but for a look at each toll.
func (p *Prepared) Domain(in *model.Instance, f Formulation, keepLinks bool, pricing *Pricing) (*Domain, error) {
	f = cmp.Or(f, Tight)
	if f != Tight && f != Paper {
		return nil, fmt.Errorf("unknown formulation %q", f)
	}
	session, err := problem.New(p.network, in, (*problem.Pricing)(pricing))
	if err != nil {
		return nil, err
	}
	if f == Paper {
		keepLinks, session.Symmetric = true, false
	}
	return &Domain{formulation: f, keepLinks: keepLinks, problem: session, region: region.New(session), screens: &p.screens}, nil
}

// Reduce finds an incumbent and shrinks the domain around it, until the bound is
// within epsilon of the incumbent or little more is gained. Call it once. If ctx
// ends it stops early, though never before it has looked for an incumbent. It
// returns its reasoning if record is set.
func (d *Domain) Reduce(ctx context.Context, epsilon float64, record bool) *Proof {
	r := d.region
	r.Epsilon = epsilon
	if record {
		r.StartProof()
	}
	switch {
	case r.Bound >= r.Cutoff(): // Not even perfect links would beat the pricing's cutoff.
	case d.keepLinks && d.problem.Streams == 2:
		d.net = presolve.BoundIntervals(ctx, r, d.screens)
	default:
		d.net = presolve.Reduce(ctx, r, d.screens)
	}
	return publish(r.Proof)
}

// links returns those that are left.
func (d *Domain) links() *subnet.Net {
	if d.net == nil {
		d.net = new(subnet.Net)
		screen := d.screens.Begin(d.region)
		screen.LoadAll(d.net)
		screen.End()
	}
	return d.net
}

// Bound is a lower bound on the distortion of every pair of paths in the domain.
// It is +Inf once the instance is proved infeasible.
func (d *Domain) Bound() float64 { return d.region.Bound }

// Incumbent returns the best pair of paths found so far. Its distortion, which
// includes any tolls, is +Inf if there is none below the pricing's cutoff.
func (d *Domain) Incumbent() (paths [2]model.Path, distortion float64) {
	best := &d.region.Best
	if best.Value >= best.Ceiling {
		return paths, math.Inf(1)
	}
	return [2]model.Path{slices.Clone(best.Paths[0]), slices.Clone(best.Paths[1])}, best.Value
}

// Upper is the value below which pairs of paths still matter: the incumbent's
// distortion or, if that is less, the pricing's cutoff.
func (d *Domain) Upper() float64 {
	if d.problem.Pricing == nil {
		return d.region.Best.Value
	}
	return d.region.Cutoff()
}
