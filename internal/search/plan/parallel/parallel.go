// Package parallel spreads the planner's tasks over the cores. What a task does never
// depends on the worker that runs it, or on the other tasks of its batch, so neither
// does the plan.
package parallel

import (
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/mdroute/mdroute/orchestrate"
)

// Worker stands for one core.
type Worker struct {
	// Solver is the worker's own LP solver, or nil if there is none.
	Solver orchestrate.Solver
	// idle holds the workers that have no task.
	idle chan *Worker
}

// Start returns the caller's own worker, which has the solver. The others open one when
// they first need it or, if open is nil, take turns with the first. stop closes theirs.
func Start(solver orchestrate.Solver, open func() (orchestrate.Solver, error)) (first *Worker, stop func() error) {
	idle := make(chan *Worker, runtime.GOMAXPROCS(0))
	first = &Worker{idle: idle}
	if solver != nil {
		first.Solver = &shared{Solver: solver}
	}
	var opened []*lazy
	for range cap(idle) - 1 {
		w := &Worker{Solver: first.Solver, idle: idle}
		if solver != nil && open != nil {
			own := &lazy{name: solver.Name(), open: open}
			w.Solver = own
			opened = append(opened, own)
		}
		idle <- w
	}
	return first, func() (err error) {
		for _, own := range opened {
			err = errors.Join(err, own.Close())
		}
		return err
	}
}

// Each runs the tasks from 0 to n−1 on w and on whichever workers are idle. A task
// may call it again.
func (w *Worker) Each(n int, task func(w *Worker, i int)) {
	var taken atomic.Int64
	next := func() int { return int(taken.Add(1)) - 1 }
	var helpers sync.WaitGroup
	for i := next(); i < n; i = next() {
		for spare := n - 1 - i; spare > 0 && len(w.idle) > 0; spare-- {
			select {
			case helper := <-w.idle:
				helpers.Go(func() {
					for i := next(); i < n; i = next() {
						task(helper, i)
					}
					w.idle <- helper
				})
			default:
			}
		}
		task(w, i)
	}
	helpers.Wait()
}
