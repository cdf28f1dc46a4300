package writers

import (
	"io"
	"math"

	"github.com/mdroute/mdroute/model/lp"
)

// MPS writes a linear problem in free MPS format, with its columns and rows in
// their own order. The objective row is called obj. Since MPS goes column by
// column, it needs memory for one copy of the nonzero coefficients.
func MPS(w io.Writer, p *lp.Problem) error {
	if err := checkLinear(p, "MPS"); err != nil {
		return err
	}
	s := newStream(w)
	s.comments("*", p.Comments)
	s.text("NAME ").text(problemName(p)).text(" FREE").end() // Without FREE, COIN guesses fixed format.
	s.text("ROWS\n N " + objectiveName).end()
	for i := range p.Rows {
		s.buf = append(s.buf, ' ', byte(p.Rows[i].Sense), ' ')
		s.text(p.Rows[i].Name).end()
	}
	mpsColumns(s, p)
	s.text("RHS").end() // COIN needs the header even if nothing follows.
	for i := range p.Rows {
		if row := &p.Rows[i]; row.RHS != 0 {
			s.text(" RHS ").text(row.Name).text(" ").number(row.RHS).end()
		}
	}
	s.text("BOUNDS").end()
	for _, col := range p.Cols {
		mpsBounds(s, col)
	}
	s.text("ENDATA").end()
	return s.close()
}

func mpsColumns(s *stream, p *lp.Problem) {
	const integersStart, integersEnd = " MARKER 'MARKER' 'INTORG'", " MARKER 'MARKER' 'INTEND'"
	s.text("COLUMNS").end()
	cells, ends := transpose(p)
	integer, start := false, 0
	for j, col := range p.Cols {
		if col.Integer && !integer {
			s.text(integersStart).end()
		} else if integer && !col.Integer {
			s.text(integersEnd).end()
		}
		integer = col.Integer
		if col.Cost != 0 || start == ends[j] { // A column exists only by its lines here.
			s.text(" ").text(col.Name).text(" " + objectiveName + " ").number(col.Cost).end()
		}
		for _, c := range cells[start:ends[j]] {
			s.text(" ").text(col.Name).text(" ").text(p.Rows[c.row].Name).text(" ").number(c.value).end()
		}
		start = ends[j]
	}
	if integer {
		s.text(integersEnd).end()
	}
}

// mpsBounds states both bounds, because solvers differ on what a missing one is
// for an integer column or beside a negative upper bound.
func mpsBounds(s *stream, col lp.Col) {
	bound := func(kind string) *stream { return s.text(kind).text(" BND ").text(col.Name) }
	noLower, noUpper := math.IsInf(col.Lower, -1), math.IsInf(col.Upper, 1)
	switch {
	case col.Lower == col.Upper:
		bound(" FX").text(" ").number(col.Lower).end()
		return
	case noLower && noUpper:
		bound(" FR").end()
		return
	case noLower:
		bound(" MI").end()
	default:
		bound(" LO").text(" ").number(col.Lower).end()
	}
	if noUpper {
		bound(" PL").end()
	} else {
		bound(" UP").text(" ").number(col.Upper).end()
	}
}

type cell struct {
	row   int
	value float64
}

// transpose lists the nonzero coefficients by column. Those of column j end at ends[j].
func transpose(p *lp.Problem) (cells []cell, ends []int) {
	next := make([]int, len(p.Cols)+1)
	for i := range p.Rows {
		for _, e := range p.Rows[i].Entries {
			if e.Value != 0 {
				next[e.Col+1]++
			}
		}
	}
	for j := range p.Cols {
		next[j+1] += next[j]
	}
	cells = make([]cell, next[len(p.Cols)])
	for i := range p.Rows {
		for _, e := range p.Rows[i].Entries {
			if e.Value != 0 {
				cells[next[e.Col]] = cell{i, e.Value}
				next[e.Col]++
			}
		}
	}
	return cells, next[:len(p.Cols)]
}
