package batch

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/mdroute/mdroute/internal/result"
	"github.com/mdroute/mdroute/internal/route"
	"github.com/mdroute/mdroute/model"
)

// mostAhead caps the finished rows that wait in memory behind a slow session.
const mostAhead = 4096

// worker solves one session at a time.
type worker func(context.Context, *model.Instance) (*result.Result, error)

// Batch is a list of jobs and the way to solve them.
type Batch struct {
	// Jobs are in the order of their numbers.
	Jobs   []Job
	Format Format
	// Timings adds the seconds to each row. Without them, the bytes do not depend
	// on the number of workers or on interruptions.
	Timings bool
	// Progress, if not nil, hears how many jobs are done: at the start, and after
	// each. Problem hears of each job without an answer. Calls do not overlap.
	Progress func(done int)
	Problem  func(job int, reason string)

	workers []worker
	// options spells out every setting of the workers that can change a result.
	options string
}

// Add adds a worker; a batch needs one or more. All have the same options, but
// each has a Solver of its own.
func (b *Batch) Add(opt route.Options) {
	solver := "none"
	if opt.Solver != nil {
		solver = opt.Solver.Name()
	}
	b.options = fmt.Sprintln(opt.Method, opt.Epsilon, opt.Formulation, opt.NoPresolve, opt.TimeLimit, opt.NodeLimit, solver)
	b.workers = append(b.workers, func(ctx context.Context, in *model.Instance) (*result.Result, error) {
		return route.Solve(ctx, in, opt)
	})
}

// Tally counts the rows of the output.
type Tally struct {
	ByStatus map[string]int
	// Rows counts them all, and Resumed those that an earlier run left.
	Rows, Resumed int
}

func (t *Tally) add(status string) {
	if t.ByStatus == nil {
		t.ByStatus = map[string]int{}
	}
	t.ByStatus[status]++
	t.Rows++
}

// Stream solves every job and writes the rows to w, in order. If ctx ends first,
// it writes those that are finished and returns the context's error.
func (b *Batch) Stream(ctx context.Context, w io.Writer) (Tally, error) {
	var tally Tally
	if _, err := io.WriteString(w, b.Format.header()); err != nil {
		return tally, err
	}
	err := b.run(ctx, b.Jobs, w, &tally)
	return tally, err
}

// run writes each row as soon as those before it are written.
func (b *Batch) run(ctx context.Context, jobs []Job, w io.Writer, tally *Tally) error {
	type finished struct {
		status string
		line   []byte
	}
	var (
		mu       sync.Mutex
		waiting  = map[int]finished{}
		next     int
		writeErr error
		taken    atomic.Int64
		ahead    = make(chan struct{}, mostAhead)
	)
	write := func(i int) {
		if writeErr == nil { // Nothing may follow a torn line.
			if _, writeErr = w.Write(waiting[i].line); writeErr == nil {
				tally.add(waiting[i].status)
			}
		}
		delete(waiting, i)
		<-ahead
	}
	progress := func() {
		if b.Progress != nil {
			b.Progress(tally.Rows + len(waiting))
		}
	}
	deliver := func(i int, r *row, line []byte) error {
		mu.Lock()
		defer mu.Unlock()
		if b.Problem != nil && (r.Status == Invalid || r.Status == Failed) {
			b.Problem(r.Job, r.Reason)
		}
		for waiting[i] = (finished{r.Status, line}); waiting[next].line != nil; next++ {
			write(next)
		}
		progress()
		return writeErr
	}

	progress()
	group, ctx := errgroup.WithContext(ctx)
	for _, work := range b.workers {
		group.Go(func() error {
			for {
				select {
				case ahead <- struct{}{}:
				case <-ctx.Done():
				}
				i := int(taken.Add(1)) - 1
				if i >= len(jobs) {
					return nil
				}
				if ctx.Err() != nil {
					return ctx.Err()
				}
				r := b.solve(ctx, work, &jobs[i])
				if ctx.Err() != nil { // The search may have been cut short, and then it is no answer.
					return ctx.Err()
				}
				line, err := b.Format.encode(r)
				if err == nil {
					err = deliver(i, r, line)
				}
				if err != nil {
					return err
				}
			}
		})
	}
	err := group.Wait()
	for _, i := range slices.Sorted(maps.Keys(waiting)) {
		write(i)
	}
	if writeErr != nil {
		return writeErr
	}
	return err
}

func (b *Batch) keyOptions() string { return fmt.Sprint(b.options, " timings=", b.Timings) }

// solve turns whatever happens to a job into its row.
func (b *Batch) solve(ctx context.Context, work worker, job *Job) (r *row) {
	r = &row{FormatVersion: formatVersion, Job: job.Number, File: job.file}
	defer func() {
		if cause := recover(); cause != nil {
			r.Result = result.Empty(Failed, fmt.Sprint("internal error: ", cause))
		}
	}()
	in, key, err := job.load(b.keyOptions())
	if in != nil {
		r.Source, r.Target = in.Session.Source, in.Session.Target
	}
	if err != nil {
		r.Result = result.Empty(Invalid, err.Error())
		return r
	}
	r.Key, r.Rates = key, in.Session.Rates[:]
	if r.Result, err = work(ctx, in); err != nil {
		r.Result = result.Empty(Failed, err.Error())
	} else if b.Timings {
		r.Seconds = &r.Result.Seconds
	}
	return r
}
