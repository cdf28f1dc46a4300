package orchestrate

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var glpkProgram = &program{
	name:           "glpk",
	find:           onPath("glpsol", "glpk-utils", "glpk"),
	versionArg:     "--version",
	versionPattern: regexp.MustCompile(`GLPK LP/MIP Solver,? v?(\d[\d.]*\d)`),
	prepare:        prepareGLPK,
	read:           readGLPK,
}

// prepareGLPK turns presolve off, since it drops small right sides. GLPK can cycle
// for ever on an ill-conditioned LP, and has no iteration limit, so it gets a time
// far above what an LP of this size takes, after which its status is Failed.
func prepareGLPK(j *job) ([]string, error) {
	format := "--freemps"
	if j.format == "lp" {
		format = "--lp"
	}
	size := float64(len(j.Cols) + len(j.Rows))
	seconds := strconv.Itoa(int(min(3+size*size/1e5, 1e6)))
	return []string{format, j.model(), "--nopresol", "--dual", "--tmlim", seconds, "-w", "solution.txt"}, nil
}

// readGLPK reads the format of glp_write_sol. It has no names, and an LP file's
// columns are numbered by first appearance, which writers.LP makes their order.
func readGLPK(j *job) (*Solution, error) {
	a := j.text("solution.txt")
	for strings.HasPrefix(a.rest, "c") {
		a.next()
	}
	head := a.fields(a.expect(fmt.Sprintf("s bas %d %d ", len(j.Rows), len(j.Cols))), 3)
	switch primal, dual := head[0], head[1]; {
	case primal == "n":
		return &Solution{Status: Infeasible}, nil
	case primal != "f" || dual != "f":
		return &Solution{Status: Failed}, a.err
	}
	solution := &Solution{Status: Optimal, Objective: a.number(head[2])}
	for i := range j.Rows {
		solution.Duals = append(solution.Duals, a.number(a.fields(a.expect(fmt.Sprintf("i %d ", i+1)), 3)[2]))
	}
	for k := range j.Cols {
		solution.Primal = append(solution.Primal, a.number(a.fields(a.expect(fmt.Sprintf("j %d ", k+1)), 3)[1]))
	}
	a.expect("e o f")
	return solution, a.err
}
