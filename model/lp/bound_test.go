package lp_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mdroute/mdroute/model/lp"
)

func rat(v float64) *big.Rat { return new(big.Rat).SetFloat64(v) }

// exactBound is the bound of multipliers of the right signs, in rationals.
func exactBound(p *lp.Problem, y []float64) *big.Rat {
	total := new(big.Rat)
	reduced := make([]*big.Rat, len(p.Cols))
	for j, col := range p.Cols {
		reduced[j] = rat(col.Cost)
	}
	for i, row := range p.Rows {
		total.Add(total, new(big.Rat).Mul(rat(y[i]), rat(row.RHS)))
		for _, e := range row.Entries {
			reduced[e.Col].Sub(reduced[e.Col], new(big.Rat).Mul(rat(y[i]), rat(e.Value)))
		}
	}
	for j, col := range p.Cols {
		end := col.Lower
		if reduced[j].Sign() < 0 {
			end = col.Upper
		}
		total.Add(total, new(big.Rat).Mul(reduced[j], rat(end)))
	}
	return total
}

func TestBoundNeverExceedsExactArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	number := func() float64 { return rng.NormFloat64() * math.Pow(10, float64(rng.IntN(7)-4)) }
	for trial := range 500 {
		var p lp.Problem
		for range 8 {
			lower := number()
			p.AddCol(lp.Col{Cost: number(), Lower: lower, Upper: lower + math.Abs(number())})
		}
		var y, signed []float64
		for range 6 {
			sense := []lp.Sense{lp.AtMost, lp.AtLeast, lp.Equal}[rng.IntN(3)]
			var entries []lp.Entry
			for _, j := range rng.Perm(8)[:4] {
				entries = append(entries, lp.Entry{Col: j, Value: number()})
			}
			p.AddRow("", sense, number(), entries...)
			yi := number()
			y = append(y, yi)
			signed = append(signed, map[lp.Sense]float64{lp.AtMost: min(yi, 0), lp.AtLeast: max(yi, 0), lp.Equal: yi}[sense])
		}
		got, _ := p.Bound(y)
		exact := exactBound(&p, signed)
		if want, _ := exact.Float64(); rat(got).Cmp(exact) > 0 || got < want-1e-5 {
			t.Fatalf("trial %d: bound %v, exactly %v", trial, got, want)
		}
	}
}

// pinched is min x on [0, 1], subject to x ≥ floor and x ≤ 0.5.
func pinched(floor float64) *lp.Problem {
	p := &lp.Problem{}
	x := lp.Entry{Col: p.AddCol(lp.Col{Cost: 1, Upper: 1}), Value: 1}
	p.AddRow("floor", lp.AtLeast, floor, x)
	p.AddRow("ceiling", lp.AtMost, 0.5, x)
	return p
}

func TestBadMultipliersProveNothing(t *testing.T) {
	p := pinched(0.25)
	if bound, _ := p.Bound([]float64{1, 0}); bound > 0.25 || bound < 0.25-1e-12 {
		t.Errorf("the optimal multipliers give %v, want 0.25", bound)
	}
	for _, y := range [][]float64{nil, {1}, {math.NaN(), 0}, {math.Inf(1), -1}, {-5, 5}, {1e308, -1e308}, {1, -1}} {
		if bound, _ := p.Bound(y); !(bound <= 0.25) || p.Refutes(y) {
			t.Errorf("%v gives bound %v, refutes %v", y, bound, p.Refutes(y))
		}
	}
}

func TestRefutes(t *testing.T) {
	ray := []float64{1, -1}
	if !pinched(0.6).Refutes(ray) || pinched(0.5).Refutes(ray) {
		t.Error("the ray must refute a floor of 0.6, and not one of 0.5")
	}
	loose := pinched(0.6)
	loose.Rows[0].Slack = 0.2
	if loose.Refutes(ray) {
		t.Error("a row's slack was not charged")
	}
	if bound, _ := pinched(0.6).Elastic().Bound(ray); math.Abs(bound-0.1) > 1e-12 {
		t.Errorf("the elastic problem's bound is %v, want 0.1", bound)
	}
}
