// Package peer runs general solvers on a whole exported model, each in a process
// of its own. It reports what they claim, and believes none of it.
package peer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/base/child"
)

// The values of Outcome.Status.
const (
	Optimal      = "optimal"
	Infeasible   = "infeasible"
	TimeLimit    = "time_limit"
	MemoryLimit  = "memory_limit"
	LicenceLimit = "licence_limit"
	Failed       = "failed"
)

// HighsLibrary is HiGHS called through Python, which times it more finely than its
// program does. Find takes it beside Names.
const HighsLibrary = "highs-library"

// kind is a way to run one solver.
type kind struct {
	name, title string
	nonlinear   bool
	// find sets the solver's Path, Version and command.
	find func(ctx context.Context, s *Solver, python string) error
	// run fills in the outcome. An error makes it Failed.
	run func(r *run) error
}

var kinds = []kind{
	{"highs", "HiGHS", false, findHighs, runHighs},
	{"cbc", "Cbc", false, findCbc, runCbc},
	{"glpk", "GLPK", false, findGLPK, runGLPK},
	{"scip", "SCIP", true, findPackage("pyscipopt"), runDriver},
	{"gurobi", "Gurobi", false, findPackage("gurobipy"), runDriver},
	{"cplex", "CPLEX", false, findPackage("cplex"), runDriver},
	{HighsLibrary, "HiGHS", false, findHighsLibrary, runDriver},
}

// Names lists the solvers.
func Names() (names []string) {
	for _, k := range kinds {
		if k.name != HighsLibrary {
			names = append(names, k.name)
		}
	}
	return names
}

// Model returns the model that a solver is given: "milp", or "minlp" as a .nl file.
func Model(name string) string {
	if slices.ContainsFunc(kinds, func(k kind) bool { return k.name == name && k.nonlinear }) {
		return "minlp"
	}
	return "milp"
}

// Solver is one that is installed.
type Solver struct {
	// Title is its name in prose, and Path its program, or the Python that has it.
	Name, Title, Version, Path string

	command child.Command
	library string
	run     func(*run) error
}

// Find looks for a solver, and otherwise says why it is missing. A package is
// looked for in the interpreter python or, if that is "", as docs/crosscheck.md says.
func Find(ctx context.Context, name, python string) (*Solver, error) {
	for _, k := range kinds {
		if k.name == name {
			s := &Solver{Name: name, Title: k.title, run: k.run}
			if err := k.find(ctx, s, python); err != nil {
				return nil, err
			}
			s.Path = s.command.Path
			return s, nil
		}
	}
	return nil, fmt.Errorf("there is no solver %q; the solvers are %s", name, strings.Join(Names(), ", "))
}

// Job is one solve, on one thread.
type Job struct {
	// Model is an MPS or .nl file. The solver runs in its folder, and leaves there
	// files that are named after the solver, among them NAME.log and NAME.sol.
	Model string
	// TimeLimit must be positive. A solver that overruns it by Grace, beyond the time to
	// read the model, is killed. A Grace of 0 stands for 3 s and a tenth of the limit.
	TimeLimit, Grace time.Duration
	// Gap is the relative gap at which it may stop.
	Gap float64

	// The rest is for solvers that run through Python.

	// Tolerance, if positive, is the feasibility tolerance, and leaves all others
	// at their defaults. Otherwise they are those of docs/export.md.
	Tolerance float64
	// MemoryMB, if positive, caps the address space, on Linux.
	MemoryMB int
	// Quiet turns the solver's log off, which would count in its time.
	Quiet bool
}

// Outcome is what a solver claims.
type Outcome struct {
	Status string
	// Reason explains Failed and LicenceLimit, and a solver that had to be killed.
	Reason string
	// Seconds is the time of the solve call, or of the whole process for a program.
	Seconds float64
	// Bound is its lower bound on the model's optimum, if it gave one.
	Bound *float64
	// Solution is the path of its solution file, or "". Unless the status is Optimal,
	// the file may hold no solution, or half of one.
	Solution string
}

// run is a job under way.
type run struct {
	Job
	Outcome
	solver  *Solver
	ctx     context.Context
	command child.Command
}

var errOverrun = errors.New("it overran its time limit, and was killed")

// Run solves a model. Whatever the solver does is an outcome: the error is that of
// ctx, or of the folder.
func (s *Solver) Run(ctx context.Context, job Job) (Outcome, error) {
	r := &run{Job: job, solver: s, command: s.command}
	model, err := os.Stat(job.Model)
	if err != nil {
		return Outcome{}, err
	}
	if err := os.Remove(r.path(".sol")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Outcome{}, err
	}
	log, err := os.Create(r.path(".log"))
	if err != nil {
		return Outcome{}, err
	}
	r.command.Log = log

	// Solvers look at the clock only now and then, and not while they start or read.
	grace := cmp.Or(job.Grace.Seconds(), 3+job.TimeLimit.Seconds()/10) + float64(model.Size())/5e6
	limited, cancel := context.WithTimeoutCause(ctx, time.Duration(min(job.TimeLimit.Seconds()+grace, 1e9)*1e9), errOverrun)
	defer cancel()
	r.ctx = limited
	if err := s.run(r); errors.Is(err, errOverrun) {
		r.Status, r.Reason = TimeLimit, errOverrun.Error()
	} else if err != nil {
		r.Status, r.Reason, r.Bound = Failed, err.Error(), nil
	}
	if info, err := os.Stat(r.path(".sol")); err == nil && info.Mode().IsRegular() {
		r.Solution = r.path(".sol")
	}
	if r.Status == Infeasible || r.Bound != nil && !(math.Abs(*r.Bound) < 1e19) { // 1e20 is infinity to some.
		r.Bound = nil
	}
	return r.Outcome, cmp.Or(ctx.Err(), log.Close())
}

// file names one of the solver's files, as the solver sees it.
func (r *run) file(ext string) string { return r.solver.Name + ext }

func (r *run) path(ext string) string { return filepath.Join(filepath.Dir(r.Model), r.file(ext)) }

// start runs the solver's process to its end, and returns the end of its output.
func (r *run) start(args ...string) (*child.Tail, error) {
	began := time.Now()
	output, err := r.command.Run(r.ctx, filepath.Dir(r.Model), args...)
	r.Seconds = time.Since(began).Seconds()
	return output, withLastLine(err, output)
}

func withLastLine(err error, output *child.Tail) error {
	if lines := output.Lines(); err != nil && len(lines) > 0 {
		return fmt.Errorf("%w; its last line: %.200s", err, lines[len(lines)-1])
	}
	return err
}
