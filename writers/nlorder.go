package writers

import (
	"slices"

	"github.com/mdroute/mdroute/model/lp"
)

// The groups of columns in a .nl file, in their order: first by where a column
// is part of a nonlinear term, then by its type. A reader learns which columns
// are integers from nothing but the sizes of these groups.
const (
	inBoth = iota
	inBothInteger
	inRows
	inRowsInteger
	inObjective
	inObjectiveInteger
	linear
	linearBinary
	linearInteger
	groups
)

// nlLayout is a problem in the order of a .nl file.
type nlLayout struct {
	p *lp.Problem
	// cols and rows list the problem's indices in the file's order, and place is
	// the inverse of cols. Nonlinear rows come first.
	cols, rows, place []int
	nonlinearRows     int
	groupSizes        [groups]int
	colSizes          []int             // entries in the Jacobian, by place
	terms             map[int][]lp.Term // by row, or lp.Objective
	scratch           []lp.Entry
}

func layOut(p *lp.Problem) *nlLayout {
	l := &nlLayout{p: p, terms: map[int][]lp.Term{}}
	rowTerm, objectiveTerm := map[int]bool{}, map[int]bool{}
	for _, t := range p.Nonlinear {
		l.terms[t.Row] = append(l.terms[t.Row], t)
		for _, j := range t.Cols {
			if t.Row == lp.Objective {
				objectiveTerm[j] = true
			} else {
				rowTerm[j] = true
			}
		}
	}

	var members [groups][]int
	for j, col := range p.Cols {
		g := group(col, rowTerm[j], objectiveTerm[j])
		members[g] = append(members[g], j)
		l.groupSizes[g]++
	}
	l.cols = slices.Concat(members[:]...)
	l.place = make([]int, len(p.Cols))
	for at, j := range l.cols {
		l.place[j] = at
	}

	var linearRows []int
	l.colSizes = make([]int, len(p.Cols))
	for i := range p.Rows {
		if len(l.terms[i]) > 0 {
			l.rows = append(l.rows, i)
		} else {
			linearRows = append(linearRows, i)
		}
		for _, e := range l.support(i) {
			l.colSizes[e.Col]++
		}
	}
	l.nonlinearRows = len(l.rows)
	l.rows = append(l.rows, linearRows...)
	return l
}

func group(col lp.Col, rowTerm, objectiveTerm bool) int {
	var g int
	switch {
	case rowTerm && objectiveTerm:
		g = inBoth
	case rowTerm:
		g = inRows
	case objectiveTerm:
		g = inObjective
	case !col.Integer:
		return linear
	case col.Lower == 0 && col.Upper == 1:
		return linearBinary
	default:
		return linearInteger
	}
	if col.Integer {
		g++
	}
	return g
}

// support returns the linear coefficients of a row or of lp.Objective, by place
// in the file. A column that is only in its nonlinear terms is listed with a 0,
// as the format asks. The next call overwrites the result.
func (l *nlLayout) support(row int) []lp.Entry {
	entries := l.scratch[:0]
	add := func(col int, value float64) {
		if value != 0 {
			entries = append(entries, lp.Entry{Col: l.place[col], Value: value})
		}
	}
	if row == lp.Objective {
		for j, col := range l.p.Cols {
			add(j, col.Cost)
		}
	} else {
		for _, e := range l.p.Rows[row].Entries {
			add(e.Col, e.Value)
		}
	}
	if terms := l.terms[row]; len(terms) > 0 {
		listed := make(map[int]bool, len(entries))
		for _, e := range entries {
			listed[e.Col] = true
		}
		for _, t := range terms {
			for _, j := range t.Cols {
				if at := l.place[j]; !listed[at] {
					listed[at] = true
					entries = append(entries, lp.Entry{Col: at})
				}
			}
		}
	}
	l.scratch = entries
	return entries
}
