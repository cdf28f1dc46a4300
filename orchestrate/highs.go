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

// highsOptions serve both the library and the executable. Scaling and cost
// perturbation stay on: without the latter, a degenerate flow can stall.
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

// highs is HiGHS in process, on the caller's goroutine. HiGHS keeps a scheduler
// for each thread, which a run starts and Highs_destroy ends. With threads=1 it has
// no workers and no state between runs, so any thread will do for the next LP.
type highs struct {
	api      *highsAPI
	timeout  time.Duration
	instance uintptr      // 0 once closed
	stop     *atomic.Bool // read by interruptCallback
	arrays   highsArrays
}

func newHighs(api *highsAPI, set settings) (Solver, error) {
	h := &highs{api: api, timeout: set.timeout, stop: new(atomic.Bool)}
	if err := h.start(); err != nil {
		return nil, errors.Join(err, h.Close())
	}
	return h, nil
}

func (h *highs) start() error {
	h.instance = h.api.create()
	for _, option := range append([][2]string{{"output_flag", "false"}}, highsOptions...) {
		if h.api.setOption(h.instance, option[0], option[1]) == highsError {
			return fmt.Errorf("%s refuses the option %s=%s", h.api.Path, option[0], option[1])
		}
	}
	if h.api.setCallback(h.instance, interruptCallback(), h.stop) == highsError ||
		h.api.startCallback(h.instance, highsSimplexInterrupt) == highsError {
		return fmt.Errorf("%s cannot be interrupted", h.api.Path)
	}
	return nil
}

func (h *highs) Name() string { return highsName }

func (h *highs) Close() error {
	if h.instance != 0 {
		h.api.destroy(h.instance)
		h.instance = 0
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

func (h *highs) solve(ctx context.Context, p *lp.Problem, warm Basis) (*Solution, error) {
	if h.instance == 0 {
		return nil, errClosed
	}
	if err := errors.Join(ctx.Err(), check(p)); err != nil {
		return nil, err
	}
	if !warm.fitsHighs(len(p.Cols), len(p.Rows)) {
		warm = nil
	}
	limited, cancel := limit(ctx, h.timeout)
	defer cancel()
	defer h.stopWith(limited)()
	// HiGHS reads stop only in a run. A longer pin would panic if a caller dropped h unclosed.
	var pinner runtime.Pinner
	pinner.Pin(h.stop)
	defer pinner.Unpin()
	// Highs_getDualRay may need the scheduler that the run has started.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	solution, err := h.attempt(p, warm)
	if err == nil && solution.Status == Failed && warm != nil && limited.Err() == nil {
		solution, err = h.attempt(p, nil)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, context.Cause(limited)
	}
	return solution, err
}

// stopWith interrupts HiGHS when ctx ends, until release is called.
func (h *highs) stopWith(ctx context.Context) (release func()) {
	h.stop.Store(false)
	stored := make(chan struct{})
	withdraw := context.AfterFunc(ctx, func() {
		h.stop.Store(true)
		close(stored)
	})
	return func() {
		if !withdraw() {
			<-stored // or it could stop the next LP
		}
	}
}

// attempt passes the whole problem, which clears the instance: an answer depends
// on the problem and the basis alone, never on what was solved before.
func (h *highs) attempt(p *lp.Problem, warm Basis) (*Solution, error) {
	api, a := h.api, &h.arrays
	a.fill(p, warm)
	cols, rows := len(a.cost), len(a.rowLower)
	if api.passLp(h.instance, int32(cols), int32(rows), int32(len(a.value)), highsRowwise, highsMinimize, 0,
		a.cost, a.colLower, a.colUpper, a.rowLower, a.rowUpper, a.start, a.index, a.value) == highsError {
		return nil, errors.New("the problem was refused: a row names a column twice, or a number is too large")
	}
	if warm != nil {
		api.setBasis(h.instance, a.status[:cols], a.status[cols:]) // A refused basis leaves a cold start.
	}
	if api.run(h.instance) == highsError {
		return &Solution{Status: Failed}, nil
	}
	y := make([]float64, rows)
	switch api.modelStatus(h.instance) {
	case highsOptimal:
		x := make([]float64, cols)
		api.getSolution(h.instance, x, nil, nil, y)
		solution := &Solution{Status: Optimal, Primal: a.primal(p, x), Duals: a.duals(y)}
		solution.Objective = p.Value(solution.Primal)
		if api.getBasis(h.instance, a.status[:cols], a.status[cols:]) != highsError {
			solution.Basis = a.basis()
		}
		return solution, nil
	case highsInfeasible:
		var has int32
		if api.getDualRay(h.instance, &has, y) == highsError || has == 0 {
			return &Solution{Status: Infeasible}, nil
		}
		return &Solution{Status: Infeasible, Duals: a.duals(y)}, nil
	}
	return &Solution{Status: Failed}, nil
}
