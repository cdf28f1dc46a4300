package writers

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model/lp"
)

// The operators of .nl expressions, which are written in prefix form.
const (
	nlPlus  = "o0"
	nlTimes = "o2"
	nlExp   = "o44"
	nlSum   = "o54" // of three or more operands, whose number follows
)

// NL writes a problem, which may have nonlinear terms, as AMPL .nl text (Gay,
// "Writing .nl Files"). The format has no names, and prescribes an order for
// columns and rows. Their names go to cols and rows, one a line in that order,
// with the objective's last. Solvers look for them beside the model, in files
// that end in .col and .row. Either writer may be nil.
func NL(model, cols, rows io.Writer, p *lp.Problem) error {
	if err := errors.Join(check(p), checkTerms(p)); err != nil {
		return err
	}
	f := &nlFile{stream: newStream(model), nlLayout: layOut(p)}
	f.header()
	// The format has comments only at the ends of lines. An empty list of starting
	// values is a line that means nothing.
	f.comments("x0\t#", p.Comments)
	f.expressions()
	f.limits()
	f.coefficients()
	if err := f.close(); err != nil {
		return err
	}
	if cols != nil {
		s := newStream(cols)
		for _, j := range f.cols {
			s.text(p.Cols[j].Name).end()
		}
		if err := s.close(); err != nil {
			return err
		}
	}
	if rows == nil {
		return nil
	}
	s := newStream(rows)
	for _, i := range f.rows {
		s.text(p.Rows[i].Name).end()
	}
	s.text(objectiveName).end()
	return s.close()
}

func checkTerms(p *lp.Problem) error {
	outside := func(j int) bool { return j < 0 || j >= len(p.Cols) }
	for i, t := range p.Nonlinear {
		switch {
		case t.Row != lp.Objective && (t.Row < 0 || t.Row >= len(p.Rows)):
			return fmt.Errorf("nonlinear term %d is in row %d, but there are %d", i, t.Row, len(p.Rows))
		case len(t.Cols) == 0 || slices.ContainsFunc(t.Cols, outside):
			return fmt.Errorf("nonlinear term %d has the columns %v, but needs one or more of the problem's %d", i, t.Cols, len(p.Cols))
		case !finite(t.Coef) || !finite(t.Rate):
			return fmt.Errorf("nonlinear term %d has the coefficient %v and the rate %v", i, t.Coef, t.Rate)
		}
	}
	return nil
}

type nlFile struct {
	*stream
	*nlLayout
}

func (f *nlFile) header() {
	line := func(comment string, counts ...int) {
		for _, n := range counts {
			f.text(" ").int(n)
		}
		f.text("\t# ").text(comment).end()
	}
	equations, rowName, colName := 0, len(objectiveName), 0
	for i := range f.p.Rows {
		if rowName = max(rowName, len(f.p.Rows[i].Name)); f.p.Rows[i].Sense == lp.Equal {
			equations++
		}
	}
	for _, col := range f.p.Cols {
		colName = max(colName, len(col.Name))
	}
	nonzeros := 0
	for _, n := range f.colSizes {
		nonzeros += n
	}
	n := f.groupSizes
	both := n[inBoth] + n[inBothInteger]
	rows := both + n[inRows] + n[inRowsInteger]
	// This is no count but the end of the last group that is in the objective.
	objective := both
	if only := n[inObjective] + n[inObjectiveInteger]; only > 0 {
		objective = rows + only
	}
	f.text("g3 1 1 0\t# problem ").text(problemName(f.p)).end()
	line("columns, rows, objectives, ranges, equations", len(f.cols), len(f.rows), 1, 0, equations)
	line("nonlinear rows, objectives", f.nonlinearRows, min(1, len(f.terms[lp.Objective])))
	line("network rows: nonlinear, linear", 0, 0)
	line("nonlinear columns in rows, objectives, both", rows, objective, both)
	line("network columns, functions, arithmetic, flags", 0, 0, 0, 1)
	line("discrete columns: binary, integer, nonlinear (both, rows, objectives)",
		n[linearBinary], n[linearInteger], n[inBothInteger], n[inRowsInteger], n[inObjectiveInteger])
	line("nonzeros in the Jacobian, the gradient", nonzeros, len(f.support(lp.Objective)))
	line("longest names of rows, columns", rowName, colName)
	line("common expressions", 0, 0, 0, 0, 0)
}

// expressions writes the nonlinear part of each row and of the objective.
func (f *nlFile) expressions() {
	for at, i := range f.rows {
		f.text("C").int(at).label(f.p.Rows[i].Name)
		f.sum(f.terms[i])
	}
	f.text("O0 0").label(objectiveName) // The second 0 says to minimise.
	f.sum(f.terms[lp.Objective])
}

func (f *nlFile) sum(terms []lp.Term) {
	switch n := len(terms); {
	case n == 0:
		f.text("n0").end()
	case n == 2:
		f.text(nlPlus).label("+")
	case n > 2:
		f.text(nlSum).label("sum")
		f.int(n).end()
	}
	for _, t := range terms {
		f.factor(t.Coef)
		if t.Rate != 0 {
			f.text(nlExp).label("exp")
			f.factor(t.Rate)
		}
		for k, j := range t.Cols {
			if k < len(t.Cols)-1 {
				f.text(nlTimes).label("*")
			}
			f.text("v").int(f.place[j]).label(f.p.Cols[j].Name)
		}
	}
}

// factor multiplies the expression that follows by v.
func (f *nlFile) factor(v float64) {
	if v != 1 {
		f.text(nlTimes).label("*")
		f.text("n").number(v).end()
	}
}

// limits writes the right sides and the bounds. Each line starts with a digit
// for its kind: 0 between, 1 at most, 2 at least, 3 free, 4 equal.
func (f *nlFile) limits() {
	if len(f.rows) > 0 {
		f.text("r").label("right sides")
	}
	kinds := map[lp.Sense]string{lp.AtMost: "1 ", lp.AtLeast: "2 ", lp.Equal: "4 "}
	for _, i := range f.rows {
		row := &f.p.Rows[i]
		f.text(kinds[row.Sense]).number(row.RHS).label(row.Name)
	}
	f.text("b").label("bounds")
	for _, j := range f.cols {
		col := f.p.Cols[j]
		switch noLower, noUpper := math.IsInf(col.Lower, -1), math.IsInf(col.Upper, 1); {
		case col.Lower == col.Upper:
			f.text("4 ").number(col.Lower)
		case noLower && noUpper:
			f.text("3")
		case noUpper:
			f.text("2 ").number(col.Lower)
		case noLower:
			f.text("1 ").number(col.Upper)
		default:
			f.text("0 ").number(col.Lower).text(" ").number(col.Upper)
		}
		f.label(col.Name)
	}
}

// coefficients writes the linear parts, after the running totals of the
// columns' sizes that readers need first.
func (f *nlFile) coefficients() {
	f.text("k").int(len(f.cols) - 1).label("where the Jacobian's columns end")
	total := 0
	for _, n := range f.colSizes[:len(f.cols)-1] {
		total += n
		f.int(total).end()
	}
	segment := func(kind string, at int, name string, entries []lp.Entry) {
		if len(entries) > 0 { // Readers refuse an empty segment.
			f.text(kind).int(at).text(" ").int(len(entries)).label(name)
		}
		slices.SortFunc(entries, func(a, b lp.Entry) int { return cmp.Compare(a.Col, b.Col) })
		for _, e := range entries {
			f.int(e.Col).text(" ").number(e.Value).end()
		}
	}
	for at, i := range f.rows {
		segment("J", at, f.p.Rows[i].Name, f.support(i))
	}
	segment("G", 0, objectiveName, f.support(lp.Objective))
}

// label ends a line of a .nl file with a comment.
func (s *stream) label(text string) { s.text("\t# ").text(text).end() }
