// Package problem states one session on a network: its objective, the links that it
// may take, any tolls, and the best pair of paths found.
package problem

import (
	"errors"
	"math"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/tuning"
)

// Problem does not change once the search has begun.
type Problem struct {
	Instance *model.Instance
	Network  *network.Network
	// Pricing is nil for a session alone.
	Pricing *Pricing
	Tuning  *tuning.Parameters

	// Source and Targets are nodes of the network.
	Source  int32
	Targets []int32
	// Streams is 1 or 2.
	Streams int

	Levels model.Levels
	// LevelError bounds the levels' relative error, and is at least the margin.
	LevelError float64
	// Kappa holds −a, −b and k, the objective's weights on exp(−x).
	Kappa [3]float64

	// Alike says that both descriptions start with the same links and tolls.
	Alike bool
	// Symmetric says that they are interchangeable, so only pairs with x1 ≤ x2 are searched.
	Symmetric bool
}

// New validates a session, and a pricing that may be nil.
func New(net *network.Network, in *model.Instance, pricing *Pricing) (*Problem, error) {
	if in.Network != net.Model {
		return nil, errors.New("the instance's network is not the one that was prepared")
	}
	if err := in.Session.Validate(); err != nil {
		return nil, err
	}
	source, targets, err := in.AllEnds()
	if err != nil {
		return nil, err
	}
	if err := pricing.validate(len(net.Model.Links)); err != nil {
		return nil, err
	}
	d := in.Session.Distortions()
	p := &Problem{
		Instance:   in,
		Network:    net,
		Pricing:    pricing,
		Tuning:     &tuning.Default,
		Source:     int32(source),
		Targets:    make([]int32, len(targets)),
		Streams:    in.Session.Streams(),
		Levels:     d,
		LevelError: scalar.Margin,
		Kappa:      [3]float64{d.D1 - 1, d.D2 - 1, (1 - max(d.D1, d.D2)) - (min(d.D1, d.D2) - d.D0)},
		Alike:      in.Session.Rates[0] == in.Session.Rates[1] && pricing.alike(),
	}
	for i, v := range targets {
		p.Targets[i] = int32(v)
	}
	p.Symmetric = p.Alike && d.D1 == d.D2
	if in.Session.Levels == nil { // Equation (1) magnifies the rounding of its exponent.
		p.LevelError *= 1 - math.Log2(max(d.D0, scalar.Tiniest))/16
	}
	return p, nil
}

// Quick reports whether a good pair is wanted soon, even if a gap is left.
func (p *Problem) Quick() bool { return p.Pricing != nil && p.Pricing.Quick }

// Access says which descriptions may take a link.
type Access uint8

// The parts of an Access.
const (
	First     Access = 1 << iota // description 1 may take it
	Second                       // description 2 may take it
	Together                     // it has room for both at once
	Either    = First | Second
	Shareable = Either | Together
)

// Only is the access of description h alone, which counts from 0.
func Only(h int) Access { return First << h }

// Admits reports whether description h may take the link.
func (a Access) Admits(h int) bool { return a&Only(h) != 0 }

// Fits is what a link's bandwidth allows, as far as the pricing has left it.
func (p *Problem) Fits(l *network.Link) (fits Access) {
	room, rates := p.Pricing.RoomOf(l.Place, l.Bandwidth), &p.Instance.Session.Rates
	if network.Carries(room, rates[0]) {
		fits |= First
	}
	if network.Carries(room, rates[1]) && p.Streams == 2 {
		fits |= Second
	}
	if network.Carries(room, rates[0]+rates[1]) {
		fits |= Together
	}
	return fits
}
