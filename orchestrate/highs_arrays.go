package orchestrate

import (
	"bytes"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model/lp"
)

// highsArrays is a problem as Highs_passLp takes it, in buffers that are reused.
//
// A warm start takes few iterations, so most of its time goes on HiGHS's passes
// over the problem, and deep in a tree most columns are fixed. Those are left
// out, and so are the rows that then cannot bind, wherever the basis needs neither.
type highsArrays struct {
	cost, colLower, colUpper []float64
	rowLower, rowUpper       []float64
	start, index             []int32
	value                    []float64
	// status is the basis: each column's status, then each row's.
	status []int32
	// colAt and rowAt give the place here of the problem's columns and rows.
	colAt, rowAt []int32
}

// leftOut is the place of a column or row that HiGHS does not see.
const leftOut = -1

// fill takes the problem and a basis that fits it, or nil.
func (a *highsArrays) fill(p *lp.Problem, warm Basis) {
	a.cost, a.colLower, a.colUpper, a.colAt = a.cost[:0], a.colLower[:0], a.colUpper[:0], a.colAt[:0]
	a.rowLower, a.rowUpper, a.rowAt = a.rowLower[:0], a.rowUpper[:0], a.rowAt[:0]
	a.start, a.index, a.value, a.status = a.start[:0], a.index[:0], a.value[:0], a.status[:0]
	for j := range p.Cols {
		col, status := &p.Cols[j], warm.status(j, highsAtLower)
		if j > 0 && col.Lower == col.Upper && status != highsBasic { // HiGHS needs one column.
			a.colAt = append(a.colAt, leftOut)
			continue
		}
		a.colAt, a.status = append(a.colAt, int32(len(a.cost))), append(a.status, status)
		a.cost, a.colLower, a.colUpper = append(a.cost, col.Cost), append(a.colLower, col.Lower), append(a.colUpper, col.Upper)
	}
	for i := range p.Rows {
		a.addRow(p, &p.Rows[i], warm.status(len(p.Cols)+i, highsBasic))
	}
}

func (a *highsArrays) addRow(p *lp.Problem, row *lp.Row, status int32) {
	start, side := len(a.index), row.RHS
	var least, most float64 // of the entries that stay
	for _, e := range row.Entries {
		switch k := a.colAt[e.Col]; {
		case k == leftOut:
			side -= e.Value * p.Cols[e.Col].Lower
			continue
		case e.Value > 0:
			least, most = least+e.Value*a.colLower[k], most+e.Value*a.colUpper[k]
		case e.Value < 0:
			least, most = least+e.Value*a.colUpper[k], most+e.Value*a.colLower[k]
		default:
			continue
		}
		a.index, a.value = append(a.index, a.colAt[e.Col]), append(a.value, e.Value)
	}
	lower, upper := side, side
	if row.Sense == lp.AtMost {
		lower = math.Inf(-1)
	}
	if row.Sense == lp.AtLeast {
		upper = math.Inf(1)
	}
	if status == highsBasic && lower <= least && most <= upper {
		a.rowAt, a.index, a.value = append(a.rowAt, leftOut), a.index[:start], a.value[:start]
		return
	}
	a.rowAt, a.status = append(a.rowAt, int32(len(a.start))), append(a.status, status)
	a.start, a.rowLower, a.rowUpper = append(a.start, int32(start)), append(a.rowLower, lower), append(a.rowUpper, upper)
}

// primal puts the columns that were left out back among the values x.
func (a *highsArrays) primal(p *lp.Problem, x []float64) []float64 {
	whole := make([]float64, len(a.colAt))
	for j, k := range a.colAt {
		if whole[j] = p.Cols[j].Lower; k != leftOut {
			whole[j] = x[k]
		}
	}
	return whole
}

// duals gives the rows that were left out a multiplier of 0.
func (a *highsArrays) duals(y []float64) []float64 {
	whole := make([]float64, len(a.rowAt))
	for i, k := range a.rowAt {
		if k != leftOut {
			whole[i] = y[k]
		}
	}
	return whole
}

// basis extends status to the whole problem.
func (a *highsArrays) basis() Basis {
	whole := make(Basis, 0, len(a.colAt)+len(a.rowAt))
	extend := func(places, status []int32, otherwise byte) {
		for _, k := range places {
			if k == leftOut {
				whole = append(whole, otherwise)
			} else {
				whole = append(whole, byte(status[k]))
			}
		}
	}
	extend(a.colAt, a.status, highsAtLower)
	extend(a.rowAt, a.status[len(a.cost):], highsBasic)
	return whole
}

// status is that of the i-th column or row, and cold in a nil basis.
func (b Basis) status(i int, cold int32) int32 {
	if b == nil {
		return cold
	}
	return int32(b[i])
}

// fitsHighs reports whether b is a HiGHS basis for a problem of that size: a
// known status for each column and row, and as many basic ones as there are rows.
func (b Basis) fitsHighs(cols, rows int) bool {
	return len(b) == cols+rows && bytes.Count(b, []byte{highsBasic}) == rows && slices.Max(b) <= highsLastStatus
}
