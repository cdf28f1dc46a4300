// Package multipliers estimates the solution of a master LP by the method of multipliers.
//
// A row's multiplier rises with its excess, and each block of columns in turn moves some
// of its mixture to its cheapest column, as in a traffic assignment. A sweep takes time
// in proportion to the entries, where the simplex method takes seconds on a crowded network.
package multipliers

import (
	"context"
	"math"
)

// LP is to choose a convex combination of the columns of each block, at the least cost,
// under rows of the form "at most". The zero value is empty. Add its rows first.
type LP struct {
	Rows    []Row
	Columns []Column
	// ends has the end of each block in Columns.
	ends  []int
	terms []term
	// moved is scratch space.
	moved []term
}

// Column has a Cost, and a Value from 0 to 1.
type Column struct {
	Cost, Value float64
	// from and to delimit its terms, which name no row twice.
	from, to int32
}

type term struct {
	row         int32
	coefficient float32
}

// Row has the Multiplier max(0, base + slope·Excess).
type Row struct {
	// Excess is its left side less its right side.
	Excess, Multiplier float64
	base, slope        float64
	// size is the excess that about doubles the multiplier, and most caps base.
	size, most float64
	// mean is the multiplier over the later sweeps.
	mean float64
	// change is scratch space, and 0 between uses.
	change float64
}

func (r *Row) load(more float64) {
	r.Excess += more
	r.Multiplier = r.base + r.slope*r.Excess
	if r.Multiplier < 0 {
		r.Multiplier = 0
	}
}

// Reset empties the LP, and keeps its memory.
func (p *LP) Reset() {
	p.Rows, p.Columns, p.ends, p.terms = p.Rows[:0], p.Columns[:0], p.ends[:0], p.terms[:0]
}

// AddRow adds a row whose multiplier begins at start and stays below most. An excess of
// size is a large one.
func (p *LP) AddRow(rhs, size, start, most float64) {
	p.Rows = append(p.Rows, Row{Excess: -rhs, base: start, size: size, most: most})
}

// AddColumn adds a column to the present block. Its entries may repeat a row.
func (p *LP) AddColumn(cost, value float64, entries func(visit func(row int, coefficient float64))) {
	from := len(p.terms)
	entries(func(row int, coefficient float64) {
		if p.Rows[row].change == 0 {
			p.terms = append(p.terms, term{row: int32(row)})
		}
		p.Rows[row].change += coefficient
	})
	for i := from; i < len(p.terms); i++ {
		r := &p.Rows[p.terms[i].row]
		p.terms[i].coefficient = float32(r.change)
		r.Excess += value * r.change
		r.change = 0
	}
	p.Columns = append(p.Columns, Column{cost, value, int32(from), int32(len(p.terms))})
}

// EndBlock closes the present block, whose values must add up to 1.
func (p *LP) EndBlock() { p.ends = append(p.ends, len(p.Columns)) }

// Entries is the number of coefficients.
func (p *LP) Entries() int { return len(p.terms) }

func (p *LP) termsOf(c *Column) []term { return p.terms[c.from:c.to] }

// Priced is a column's cost with what the multipliers charge it.
func (p *LP) Priced(c *Column) float64 {
	sum := c.Cost
	for _, t := range p.termsOf(c) {
		sum += float64(t.coefficient) * p.Rows[t.row].Multiplier
	}
	return sum
}

// Solve runs an even number of sweeps, and leaves each row at its mean multiplier over
// the second half.
func (p *LP) Solve(ctx context.Context, sweeps int) error {
	// Multipliers move in proportion to themselves, since they span many magnitudes.
	// One that is 0 starts from this share of a block's priced cost.
	const start = 0.02
	total := 0.0
	for _, c := range p.Columns {
		total += c.Value * c.Cost
	}
	for sweep := range sweeps {
		if err := ctx.Err(); err != nil {
			return err
		}
		total = p.sweep(start * total / float64(len(p.ends)))
		for i := range p.Rows {
			r := &p.Rows[i]
			r.base = min((r.base+r.Multiplier)/2, r.most)
			if sweep >= sweeps/2 {
				r.mean += min(r.Multiplier, r.most) / float64(sweeps/2)
			}
		}
	}
	for i := range p.Rows {
		r := &p.Rows[i]
		r.Multiplier = r.mean
		if r.mean < 1e-9*r.slope { // only what is left of an old multiplier
			r.Multiplier = 0
		}
	}
	return nil
}

// sweep improves each block once, and returns the sum of their least priced costs.
func (p *LP) sweep(leastStep float64) (total float64) {
	for i := range p.Rows {
		r := &p.Rows[i]
		r.slope = (r.base + leastStep/r.size) / r.size
		r.load(0)
	}
	first := 0
	for _, end := range p.ends {
		total += p.improve(p.Columns[first:end])
		first = end
	}
	return total
}

// improve moves a block's mixture towards its cheapest column, and returns that one's priced cost.
func (p *LP) improve(block []Column) float64 {
	best, least := 0, math.Inf(1)
	for i := range block {
		if priced := p.Priced(&block[i]); priced < least {
			best, least = i, priced
		}
	}
	for i := range block {
		if i != best && block[i].Value > 0 {
			p.shift(&block[i], &block[best])
		}
	}
	return least
}

// shift takes a Newton step from one column to another.
func (p *LP) shift(from, to *Column) {
	for _, t := range p.termsOf(to) {
		p.Rows[t.row].change += float64(t.coefficient)
	}
	for _, t := range p.termsOf(from) {
		p.Rows[t.row].change -= float64(t.coefficient)
	}
	gain, curvature := from.Cost-to.Cost, 0.0
	p.moved = p.moved[:0]
	for _, c := range [...]*Column{from, to} {
		for _, t := range p.termsOf(c) {
			r := &p.Rows[t.row]
			if r.change == 0 {
				continue
			}
			gain -= r.change * r.Multiplier
			if r.Multiplier > 0 || r.base+r.slope*(r.Excess+r.change*from.Value) > 0 {
				curvature += r.slope * r.change * r.change
			}
			p.moved = append(p.moved, term{t.row, float32(r.change)})
			r.change = 0
		}
	}
	if gain <= 0 {
		return
	}
	step := min(from.Value, gain/curvature)
	from.Value -= step
	to.Value += step
	for _, t := range p.moved {
		p.Rows[t.row].load(step * float64(t.coefficient))
	}
}
