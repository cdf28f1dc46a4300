package route

import (
	"cmp"
	"time"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/orchestrate"
)

// The methods.
const (
	RLT         = "rlt"
	TwoShortest = "2sp"
	Disjoint    = "disjoint"
)

// Search controls the search for the optimum: its gap, limits and LP solver.
type Search = bnb.Options

// Options control Solve and Plan. The zero value asks for the optimum, with no limits.
type Options struct {
	// Search has the gap, the limits and the LP solver.
	Search
	// Method is "rlt", the default, or for one session the baseline "2sp" or "disjoint".
	Method string
	// RunDir, if set, receives the proof of the search. It must be new or empty.
	RunDir string
	// Format is that of the LP files: "mps", the default, or "lp".
	Format string
	// SolverName is the LP solver to open if Search.Solver is nil: one of
	// orchestrate.Names, "none", or "auto", the default, which is the first installed.
	SolverName string
	// LPTimeout, if positive, is the time that this solver has for one LP.
	LPTimeout time.Duration
	// Progress, if not nil, is called as the bounds move.
	Progress func(Progress)
}

// Progress is the state of a search, after so many LPs and Seconds.
type Progress struct {
	LPs int
	// Lower and Upper bound the least distortion. Upper is +Inf until there are routes.
	Lower, Upper float64
	Seconds      float64
}

// OpenSolver opens the LP solver that the options name. For "none" it returns nil.
func (opt Options) OpenSolver() (orchestrate.Solver, error) {
	if opt.SolverName == "none" {
		return nil, nil
	}
	return orchestrate.Open(cmp.Or(opt.SolverName, "auto"), orchestrate.WithFormat(cmp.Or(opt.Format, "mps")), orchestrate.WithTimeout(opt.LPTimeout))
}

// NameOf returns a solver's name in a result, which is "none" for nil.
func NameOf(solver orchestrate.Solver) string {
	if solver == nil {
		return "none"
	}
	return solver.Name()
}
