package lagrange

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// Base is an arc's length for description h before any price.
func Base(c *cut.Cut, a *subnet.Arc, h int) float64 { return c.V[h]*a.C + c.U*a.Toll[h] }

// Sharing is what an arc adds to a cut's left side if both descriptions take it.
func Sharing(c *cut.Cut, a *subnet.Arc) float64 { return c.W*a.S - c.U*a.Rebate }

// adds returns λ1 and λ2, the slopes of the linear function that stands for an arc's cost
// of sharing. Where sharing costs, both descriptions pay the price. Where it gains,
// the price moves some of the gain from description 1 to description 2.
func adds(c *cut.Cut, a *subnet.Arc) (add1, add2 float64) {
	price := 0.0
	if c.Priced {
		price = a.Price
	}
	if sigma := Sharing(c, a); sigma < 0 && a.Open == problem.Shareable {
		return c.Split*sigma + price, (1-c.Split)*sigma - price
	}
	return price, price
}

// priceRange is the interval in which an arc's price can raise the cut.
func priceRange(c *cut.Cut, a *subnet.Arc) (lo, hi float64) {
	sigma := Sharing(c, a)
	switch {
	case a.Open&problem.Either != problem.Either:
		return 0, 0
	case a.Open != problem.Shareable:
		return 0, math.Inf(1)
	case sigma >= 0:
		return 0, sigma
	}
	lo = max(sigma, -Base(c, a, 0)) - c.Split*sigma
	hi = min(0, sigma+Base(c, a, 1)) - c.Split*sigma
	return min(lo, 0), max(hi, 0)
}

// setPrice gives an arc the nearest price within its range.
func setPrice(c *cut.Cut, a *subnet.Arc, price float64) {
	lo, hi := priceRange(c, a)
	a.Price = min(max(price, lo), hi)
}

// Linearise returns an arc's two lengths, +Inf where it is closed, and its refund.
func Linearise(c *cut.Cut, a *subnet.Arc) (length1, length2, refund float64) {
	add1, add2 := adds(c, a)
	length1, length2 = math.Inf(1), math.Inf(1)
	if a.Open.Admits(0) {
		add1 = max(add1, -Base(c, a, 0))
		length1 = max(0, Base(c, a, 0)+add1)
		refund = max(refund, add1)
	}
	if a.Open.Admits(1) {
		add2 = max(add2, -Base(c, a, 1))
		length2 = max(0, Base(c, a, 1)+add2)
		refund = max(refund, add2)
	}
	if a.Open == problem.Shareable {
		refund = max(refund, add1+add2-Sharing(c, a))
	}
	return length1, length2, refund
}
