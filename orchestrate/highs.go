package orchestrate

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/mdroute/mdroute/model/lp"
)

const highsName = "highs"

// highsOptions serve both the library and the executable.
var highsOptions = [][2]string{
	{"threads", "1"},
	{"solver", "simplex"},
	// Without presolve, warm starts and dual rays work.
	{"presolve", "off"},
	// Steepest-edge weights cost a solve for each row on every warm start.
	{"simplex_dual_edge_weight_strategy", "1"},
	{"primal_feasibility_tolerance", "1e-9"},
	{"dual_feasibility_tolerance", "1e-10"},
	{"small_matrix_value", "1e-12"},
}

func findHighsAPI() (*highsAPI, error) {
	files, err := findHighs()
	if err != nil {
		return nil, err
	}
	return firstWorking(&files, "library", files.libraries, sharedHighs)
}

func locateHighs() (Installation, error) {
	api, err := findHighsAPI()
	if err != nil {
		return Installation{}, err
	}
	return api.Installation, nil
}

func openHighs(set settings) (Solver, error) {
	api, err := findHighsAPI()
	if err != nil {
		return nil, err
	}
	return newHighs(api, set)
}

// highs is HiGHS in process. HiGHS keeps its scheduler in thread-local storage,
// so each instance lives on a thread of its own, which runs the jobs.
type highs struct {
	api     *highsAPI
	timeout time.Duration
	jobs    chan func()
	done    chan struct{}

	instance uintptr
	stop     *atomic.Bool // read by interruptCallback
	pinner   runtime.Pinner
	arrays   highsArrays
}

func newHighs(api *highsAPI, set settings) (Solver, error) {
	h := &highs{api: api, timeout: set.timeout, jobs: make(chan func()), done: make(chan struct{}), stop: new(atomic.Bool)}
	go func(jobs <-chan func()) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		for job := range jobs {
			job()
			h.done <- struct{}{}
		}
	}(h.jobs)
	var err error
	h.onThread(func() { err = h.start() })
	if err != nil {
		return nil, errors.Join(err, h.Close())
	}
	return h, nil
}

func (h *highs) onThread(job func()) {
	h.jobs <- job
	<-h.done
}

func (h *highs) start() error {
	h.instance = h.api.create()
	for _, option := range append([][2]string{{"output_flag", "false"}}, highsOptions...) {
		if h.api.setOption(h.instance, option[0], option[1]) == highsError {
			return fmt.Errorf("%s refuses the option %s=%s", h.api.Path, option[0], option[1])
		}
	}
	h.pinner.Pin(h.stop)
	if h.api.setCallback(h.instance, interruptCallback(), h.stop) == highsError ||
		h.api.startCallback(h.instance, highsSimplexInterrupt) == highsError {
		return fmt.Errorf("%s cannot be interrupted", h.api.Path)
	}
	return nil
}

func (h *highs) Name() string { return highsName }

func (h *highs) Close() error {
	if h.jobs != nil {
		h.onThread(func() { h.api.destroy(h.instance) })
		close(h.jobs)
		h.jobs = nil
		h.pinner.Unpin()
	}
	return nil
}

func (h *highs) Solve(ctx context.Context, p *lp.Problem, warm Basis) (*Solution, error) {
	solution, err := h.solve(ctx, p, warm)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", highsName, err)
	}
	return solution, nil
}

func (h *highs) solve(ctx context.Context, p *lp.Problem, warm Basis) (solution *Solution, err error) {
	if h.jobs == nil {
		return nil, errClosed
	}
	if err := errors.Join(ctx.Err(), check(p)); err != nil {
		return nil, err
	}
	h.arrays.fill(p)
	limited, cancel := limit(ctx, h.timeout)
	defer cancel()
	h.stop.Store(false)
	h.jobs <- func() {
		solution, err = h.attempt(warm)
		if err == nil && solution.Status == Failed && warm != nil && !h.stop.Load() {
			solution, err = h.attempt(nil)
		}
	}
	select {
	case <-h.done:
		return solution, err
	case <-limited.Done():
		h.stop.Store(true)
		<-h.done
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, context.Cause(limited)
	}
}

// attempt passes the whole problem, which clears the instance: an answer depends
// on the problem and the basis alone, never on what was solved before.
func (h *highs) attempt(warm Basis) (*Solution, error) {
	api, a := h.api, &h.arrays
	cols, rows := len(a.cost), len(a.rowLower)
	if api.passLp(h.instance, int32(cols), int32(rows), int32(len(a.value)), highsRowwise, highsMinimize, 0,
		a.cost, a.colLower, a.colUpper, a.rowLower, a.rowUpper, a.start, a.index, a.value) == highsError {
		return nil, errors.New("the problem was refused: a row names a column twice, or a number is too large")
	}
	if a.unpack(warm) {
		api.setBasis(h.instance, a.status[:cols], a.status[cols:]) // A refused basis leaves a cold start.
	}
	if api.run(h.instance) == highsError {
		return &Solution{Status: Failed}, nil
	}
	solution := &Solution{Duals: make([]float64, rows)}
	switch api.modelStatus(h.instance) {
	case highsOptimal:
		solution.Status = Optimal
		solution.Objective = api.objectiveValue(h.instance)
		solution.Primal = make([]float64, cols)
		api.getSolution(h.instance, solution.Primal, nil, nil, solution.Duals)
	case highsInfeasible:
		solution.Status = Infeasible
		var has int32
		if api.getDualRay(h.instance, &has, solution.Duals) == highsError || has == 0 {
			solution.Duals = nil
		}
		return solution, nil
	default:
		return &Solution{Status: Failed}, nil
	}
	if api.getBasis(h.instance, a.status[:cols], a.status[cols:]) != highsError {
		solution.Basis = a.pack()
	}
	return solution, nil
}
