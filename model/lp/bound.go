package lp

import (
	"math"
	"slices"
	"strconv"
)

// margin is the share of every magnitude that a bound gives up. It is 256
// roundings wide, so it covers the arithmetic here, coefficients that came from
// ln and exp, and the enclosures of a checker that repeats the work.
const margin = 0x1p-44

// Bound returns a lower bound on the objective from any row multipliers y, as in
// Neumaier and Shcherbina (2004), and the reduced costs c − Aᵀy. A multiplier is
// positive on an AtLeast row and negative on an AtMost row; one of the wrong
// sign, or that is not finite, counts as 0, and so does a y of the wrong length.
//
// If column j is moved from the end of its interval that its reduced cost
// favours to the other end, the bound rises by |reduced[j]| times the distance.
func (p *Problem) Bound(y []float64) (bound float64, reduced []float64) {
	return p.lagrangian(y, 1)
}

// Refutes reports whether y, signed as for Bound, is a Farkas ray: a proof that
// no point satisfies the rows and the column bounds.
func (p *Problem) Refutes(y []float64) bool {
	bound, _ := p.lagrangian(y, 0)
	return bound > 0
}

// lagrangian is the least of weight·cᵀx + yᵀ(b − Ax) over the box, less the margin.
func (p *Problem) lagrangian(y []float64, weight float64) (float64, []float64) {
	if len(y) != len(p.Rows) {
		y = nil
	}
	sums := make([]sum, len(p.Cols))
	var total sum
	var magnitude float64
	for i, yi := range y {
		row := &p.Rows[i]
		if yi == 0 || math.IsNaN(yi) || math.IsInf(yi, 0) || row.Sense == AtMost && yi > 0 || row.Sense == AtLeast && yi < 0 {
			continue
		}
		scale := math.Abs(row.RHS)
		for _, e := range row.Entries {
			sums[e.Col].add(-yi * e.Value)
			scale += math.Abs(e.Value) * p.Cols[e.Col].reach()
		}
		total.add(yi * row.RHS)
		total.add(-math.Abs(yi) * row.Slack)
		magnitude += math.Abs(yi) * scale
	}
	reduced := make([]float64, len(p.Cols))
	for j := range p.Cols {
		col := &p.Cols[j]
		sums[j].add(weight * col.Cost)
		reduced[j] = sums[j].value()
		total.add(min(reduced[j]*col.Lower, reduced[j]*col.Upper))
		magnitude += math.Abs(weight*col.Cost) * col.reach()
	}
	// The last term outweighs whatever underflowed.
	bound := total.value() - margin*magnitude - 0x1p-900
	if math.IsNaN(bound) || math.IsInf(bound, 0) {
		return math.Inf(-1), make([]float64, len(p.Cols))
	}
	return bound, reduced
}

// reach is the largest magnitude that the column can take.
func (c *Col) reach() float64 { return max(math.Abs(c.Lower), math.Abs(c.Upper)) }

// sum adds with Neumaier's compensation, so that its error does not grow with
// the number of terms.
type sum struct{ hi, lo float64 }

func (s *sum) add(v float64) {
	t := s.hi + v
	if math.Abs(s.hi) >= math.Abs(v) {
		s.lo += (s.hi - t) + v
	} else {
		s.lo += (v - t) + s.hi
	}
	s.hi = t
}

func (s *sum) value() float64 { return s.hi + s.lo }

// Elastic returns the problem of violating p's rows as little as possible. It
// has the same rows and is always feasible. If p is infeasible, its optimal
// multipliers are a Farkas ray for p, which serves where a solver gives none.
func (p *Problem) Elastic() *Problem {
	q := &Problem{Name: p.Name, Cols: slices.Clone(p.Cols), Rows: slices.Clone(p.Rows)}
	for j := range q.Cols {
		q.Cols[j].Cost = 0
	}
	for i := range q.Rows {
		row := &q.Rows[i]
		most := 1 + math.Abs(row.RHS)
		for _, e := range row.Entries {
			most += math.Abs(e.Value) * p.Cols[e.Col].reach()
		}
		stretch := func(prefix string, sign float64) {
			col := q.AddCol(Col{Name: prefix + strconv.Itoa(i), Cost: 1, Upper: most})
			row.Entries = append(slices.Clip(row.Entries), Entry{col, sign})
		}
		if row.Sense != AtMost {
			stretch("stretch_up_", 1)
		}
		if row.Sense != AtLeast {
			stretch("stretch_down_", -1)
		}
	}
	return q
}
