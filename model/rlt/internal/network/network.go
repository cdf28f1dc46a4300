// Package network holds what all sessions on one network have in common: its usable
// links as a graph, their logarithms, and sums over them.
package network

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model"
)

const (
	// maxDecay caps g = −ln(1−α), which is infinite at α = 1.
	maxDecay = 36
	// CapError exceeds exp(−36), the most by which that cap overstates π00.
	CapError = 2.4e-16
	// SurelyPositive is the least s/c that rounding cannot have made of a negative one.
	SurelyPositive = 1e-9
)

const (
	// HopCost breaks ties in favour of fewer hops. It is relative to a search's weight
	// on c, and no bound counts it.
	HopCost = 1e-12
	// LeastHop stands for it where the weight is 0.
	LeastHop = 0x1p-1000
)

// Link holds the figures of a usable link that do not depend on the session.
type Link struct {
	// C = −ln p, and S = c − g. S is positive where sharing the link makes it more
	// likely that both descriptions arrive together or not at all.
	C, S      float64
	Bandwidth float64
	// Place is its index in the model's links.
	Place int32
}

// Network is only read after New, so it is safe for concurrent use.
type Network struct {
	Model *model.Network
	// Graph has an arc for each of Links.
	Graph *graph.Graph
	Links []Link

	SumC, SumS float64
	// Every link has −MostGain·c ≤ s ≤ MostCost·c.
	MostGain, MostCost float64
	// ShortBursts lists the arcs whose s is not surely positive, by rising s/c.
	// ShortBurstSize is their sum of c + g.
	ShortBursts    []int32
	ShortBurstSize float64
	// HasCapped says that some link's g is capped.
	HasCapped bool
	// Hop is HopCost, on the scale of this network's c.
	Hop float64
}

// New validates and indexes a network, which must not change afterwards.
func New(net *model.Network) (*Network, error) {
	if net == nil {
		return nil, errors.New("the instance has no network")
	}
	if err := net.Validate(); err != nil {
		return nil, err
	}
	g, places := graph.Build(len(net.Nodes), len(net.Links), func(i int) (from, to int, keep bool) {
		l := &net.Links[i]
		return l.From, l.To, l.Usable()
	})
	g.IndexHeads()
	n := &Network{Model: net, Graph: g, Links: make([]Link, 0, len(places))}
	for _, place := range places {
		n.add(place)
	}
	ratio := func(e int32) float64 { return n.Links[e].S / n.Links[e].C }
	slices.SortFunc(n.ShortBursts, func(e, f int32) int { return cmp.Compare(ratio(e), ratio(f)) })
	n.Hop = HopCost*min(1, 10*n.SumC/float64(len(places)+1)) + LeastHop
	return n, nil
}

func (n *Network) add(place int32) {
	l := &n.Model.Links[place]
	c, s := Costs(*l)
	n.SumC += c
	n.SumS += s
	n.HasCapped = n.HasCapped || IsCapped(c, s)
	if s > n.MostCost*c {
		n.MostCost = s / c
	}
	if s < SurelyPositive*c {
		n.ShortBursts = append(n.ShortBursts, int32(len(n.Links)))
		n.ShortBurstSize = n.ShortBurstSize + 2*c - s
		n.MostGain = max(n.MostGain, -s/c)
	}
	n.Links = append(n.Links, Link{c, s, l.Bandwidth, place})
}

// Arcs returns the arcs of a path of the model's links, or nil if one is not usable.
func (n *Network) Arcs(path model.Path) (arcs []int32) {
	arcs = slices.Grow(arcs, len(path))
	for _, place := range path {
		if place < 0 || place >= len(n.Model.Links) || !n.Model.Links[place].Usable() {
			return nil
		}
		first, end := n.Graph.Out(int32(n.Model.Links[place].From))
		i, _ := slices.BinarySearchFunc(n.Links[first:end], place, func(l Link, place int) int { return int(l.Place) - place })
		arcs = append(arcs, first+int32(i))
	}
	return arcs
}

// Costs returns c = −ln p and s = c − g, where g = −ln(1−α). Each of c and g is good
// to a few roundings.
func Costs(l model.Link) (c, s float64) {
	p := l.Up
	if p == 1 {
		return 0, 0
	}
	c = -math.Log(p)
	if p < 0x1p-1000 { // math.Log misreads subnormal numbers on some processors.
		c = 1000*math.Ln2 - math.Log(p*0x1p1000)
	}
	if alpha := l.Alpha(); alpha < 0.5 {
		return c, c + math.Log1p(-alpha)
	}
	// 1−α = (p·l + p − 1)/(p·l) cancels near α = 1, so p − 1 is split into two exact parts.
	hi := p - 1
	stays := (math.FMA(p, l.Burst, hi) + (p - (hi + 1))) / (p * l.Burst)
	if stays <= 0 {
		return c, c - maxDecay
	}
	return c, c + max(math.Log(stays), -maxDecay)
}

// IsCapped reports whether a link's g is capped, or so nearly that a checker cannot tell.
func IsCapped(c, s float64) bool { return c-s > maxDecay-1 }

// Carries reports whether a bandwidth has room for a rate.
func Carries(bandwidth, rate float64) bool { return model.Link{Bandwidth: bandwidth}.Carries(rate) }
