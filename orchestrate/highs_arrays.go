package orchestrate

import (
	"bytes"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model/lp"
)

// highsArrays is a problem as Highs_passLp takes it, in buffers that are reused.
type highsArrays struct {
	cost, colLower, colUpper []float64
	rowLower, rowUpper       []float64
	start, index             []int32
	value                    []float64
	// status is the basis: each column's status, then each row's.
	status []int32
}

func (a *highsArrays) fill(p *lp.Problem) {
	cols, rows, entries := len(p.Cols), len(p.Rows), 0
	a.cost, a.colLower, a.colUpper = resize(a.cost, cols), resize(a.colLower, cols), resize(a.colUpper, cols)
	for j := range p.Cols {
		col := &p.Cols[j]
		a.cost[j], a.colLower[j], a.colUpper[j] = col.Cost, col.Lower, col.Upper
	}
	for i := range p.Rows {
		entries += len(p.Rows[i].Entries)
	}
	a.rowLower, a.rowUpper, a.start = resize(a.rowLower, rows), resize(a.rowUpper, rows), resize(a.start, rows)
	a.index, a.value = slices.Grow(a.index[:0], entries), slices.Grow(a.value[:0], entries)
	for i := range p.Rows {
		row := &p.Rows[i]
		a.rowLower[i], a.rowUpper[i] = row.RHS, row.RHS
		if row.Sense == lp.AtMost {
			a.rowLower[i] = math.Inf(-1)
		}
		if row.Sense == lp.AtLeast {
			a.rowUpper[i] = math.Inf(1)
		}
		a.start[i] = int32(len(a.index))
		for _, e := range row.Entries {
			if e.Value != 0 {
				a.index, a.value = append(a.index, int32(e.Col)), append(a.value, e.Value)
			}
		}
	}
	a.status = resize(a.status, cols+rows)
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (a *highsArrays) pack() Basis {
	basis := make(Basis, len(a.status))
	for i, status := range a.status {
		basis[i] = byte(status)
	}
	return basis
}

// unpack takes a basis that fits, and reports whether it did.
func (a *highsArrays) unpack(basis Basis) bool {
	if !basis.fitsHighs(len(a.cost), len(a.rowLower)) {
		return false
	}
	for i, status := range basis {
		a.status[i] = int32(status)
	}
	return true
}

// fitsHighs reports whether b is a HiGHS basis for a problem of that size: a
// known status for each column and row, and as many basic ones as there are rows.
func (b Basis) fitsHighs(cols, rows int) bool {
	return len(b) == cols+rows && bytes.Count(b, []byte{highsBasic}) == rows && slices.Max(b) <= highsLastStatus
}
