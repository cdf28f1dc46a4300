package orchestrate

import (
	"fmt"
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model/lp"
)

const (
	colPrefix = "x"
	rowPrefix = "r"
)

// scaled is a problem as a solver process gets it. GLPK's tolerances are fixed
// at 1e-7 and HiGHS rounds its output to 1e-13, both in absolute terms, so larger
// numbers get more digits. The factors are powers of two, and lose nothing.
type scaled struct {
	*lp.Problem
	// cost multiplies the costs, and so the duals. size multiplies the bounds and
	// right sides, and so the point.
	cost, size float64
	rows       int
}

// rescale also names columns and rows by their index, and drops integrality.
func rescale(p *lp.Problem) scaled {
	s := scaled{Problem: &lp.Problem{Name: "mdroute"}, cost: costFactor(p), size: 1024, rows: len(p.Rows)}
	s.Comments = []string{fmt.Sprintf("Scaled: costs by %g, bounds and right sides by %g.", s.cost, s.size)}
	s.Cols = make([]lp.Col, len(p.Cols))
	for j, col := range p.Cols {
		s.Cols[j] = lp.Col{Name: colPrefix + strconv.Itoa(j), Cost: s.cost * col.Cost, Lower: s.size * col.Lower, Upper: s.size * col.Upper}
	}
	for i, row := range p.Rows {
		s.AddRow(rowPrefix+strconv.Itoa(i), row.Sense, s.size*row.RHS, row.Entries...)
	}
	if len(p.Rows) == 0 { // An LP file needs a row.
		s.AddRow(rowPrefix+"0", lp.AtMost, 1)
	}
	return s
}

// costFactor brings the largest cost into [256, 512). GLPK would scale one above
// 1,000 down again.
func costFactor(p *lp.Problem) float64 {
	var largest float64
	for j := range p.Cols {
		largest = max(largest, math.Abs(p.Cols[j].Cost))
	}
	_, exponent := math.Frexp(largest)
	return math.Ldexp(1, min(9-exponent, 200))
}

// restore turns a solution of the scaled problem into one of the original.
func (s scaled) restore(solution *Solution) *Solution {
	if solution.Status != Optimal {
		return solution
	}
	solution.Objective /= s.cost * s.size
	for j := range solution.Primal {
		solution.Primal[j] /= s.size
	}
	solution.Duals = solution.Duals[:s.rows]
	for i := range solution.Duals {
		solution.Duals[i] /= s.cost
	}
	return solution
}
