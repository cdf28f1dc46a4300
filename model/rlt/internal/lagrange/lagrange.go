// Package lagrange proves cuts on a subnet by Lagrangian relaxation, finds good prices for
// them, and removes the links whose reduced cost exceeds a cut's slack.
package lagrange

import (
	"math"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/local"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// Prover is a cut.Prover on a subnet. Its memory may serve session after session.
type Prover struct {
	Region *region.Region
	Net    *subnet.Net

	flow        graph.Flow
	subgradient subgradient
	// through is the memory of Detours.
	through [2][]float64
}

// Local is the local search on the same subnet.
func (p *Prover) Local() local.Search { return local.Search{Net: p.Net, Best: &p.Region.Best} }

// Prove derives a cut's right side. It leaves the cut's lengths and searches in the subnet.
func (p *Prover) Prove(c *cut.Cut) *cut.Cut {
	p.setLengths(c)
	c.Derive(len(p.Net.Nodes), p.Net.Distance)
	if c.Priced && p.Region.Proof != nil {
		c.Prices = nil
		for e := range p.Net.Arcs {
			if a := &p.Net.Arcs[e]; a.Price != 0 {
				add1, add2 := adds(c, a)
				c.Prices = append(c.Prices, proof.Price{Link: int(a.Link), Add: [2]float64{add1, add2}})
			}
		}
	}
	return c
}

// MostGain is the greatest −s/c of a link that may be shared, or 0.
func (p *Prover) MostGain() (ratio float64) {
	for e := range p.Net.Arcs {
		if a := &p.Net.Arcs[e]; a.Open == problem.Shareable && a.S < 0 {
			ratio = max(ratio, -a.S/a.C)
		}
	}
	return ratio
}

// Split is Region.Split, and gives each part the links as they are now.
func (p *Prover) Split(j int, at float64, bound func()) {
	p.Net.Push()
	p.Region.Split(j, at, func() {
		bound()
		p.Net.Restore()
	})
	p.Net.Pop()
}

// setLengths fills the subnet's lengths for a cut, and sums its refunds.
func (p *Prover) setLengths(c *cut.Cut) {
	var refunds, clipped, magnitude float64
	same, terms := true, 0
	length1, length2 := p.Net.Length[0], p.Net.Length[1]
	arcs := p.Net.Arcs
	for e := range arcs {
		a := &arcs[e]
		// Most arcs have no price, and a cost of sharing that is surely not negative.
		plain := (!c.Priced || a.Price == 0) &&
			(a.Open != problem.Shareable || Sharing(c, a) >= network.SurelyPositive*(math.Abs(c.W)*a.C+c.U*a.Rebate))
		if plain {
			length1[e], length2[e] = math.Inf(1), math.Inf(1)
			if a.Open.Admits(0) {
				length1[e] = Base(c, a, 0)
			}
			if a.Open.Admits(1) {
				length2[e] = Base(c, a, 1)
			}
		} else {
			var refund float64
			length1[e], length2[e], refund = Linearise(c, a)
			add1, add2 := adds(c, a)
			magnitude += math.Abs(add1) + math.Abs(add2) + math.Abs(c.W)*(2*a.C-a.S) + c.U*a.Rebate
			if refund > 0 {
				refunds += refund
				terms++
				if add1 < 0 || add2 < 0 {
					clipped += refund
				}
			}
		}
		same = same && length1[e] == length2[e]
	}
	c.Refund = refunds * (1 + float64(terms)*0x1p-52)
	c.Clipped, c.Magnitude, c.SameLengths = clipped, magnitude, same
}
