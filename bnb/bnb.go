// Package bnb finds the pair of paths with the least distortion, by branch and
// bound over the relaxations of package rlt: the paper's ALG(ε).
//
// It trusts no solver. Every bound is derived from the solver's multipliers on
// the coordinator's own matrix, so a faulty solver can slow or stop the search
// but cannot make it claim too much. The same input gives the same tree.
//
// Most programs start at the root package, [github.com/mdroute/mdroute].
package bnb

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// Options control Solve. The zero value asks for the tight formulation, a gap of
// rlt.DefaultEpsilon, no limits and no LP solver.
type Options struct {
	// Solver solves the LPs. Without one, Solve returns the incumbent and the
	// bound of the reductions, which often close the gap alone.
	Solver orchestrate.Solver
	// Epsilon is the relative gap at which to stop.
	Epsilon     float64
	Formulation rlt.Formulation
	// NoPresolve removes no link before the root LP.
	NoPresolve bool
	// TimeLimit and NodeLimit, the most subproblems to solve, count if positive.
	TimeLimit time.Duration
	NodeLimit int

	// The rest is for the planner and the run directory, and not for callers of package mdroute.

	// Certify makes events carry all that a checker needs, and has the root LP
	// solved even if the reductions close the gap.
	Certify bool
	// Observe, if not nil, is called after the reductions and after each
	// subproblem. An error from it ends the search.
	Observe func(*Event) error
	// Prepared, if not nil, is the instance's network, made ready for many sessions.
	Prepared *rlt.Prepared
	// Pricing, if not nil, adds tolls to every distortion and bound, and its cutoff
	// acts as an incumbent's distortion from the start. Optimal with no Paths then
	// says that no pair is more than Epsilon below the cutoff. Certify forces no LP.
	Pricing *rlt.Pricing
}

// Status is why a search ended.
type Status string

const (
	// Optimal means that the gap is at most Epsilon.
	Optimal Status = "optimal"
	// Infeasible means that no pair of paths fits.
	Infeasible Status = "infeasible"
	// NoSolver means that closing the gap needs an LP solver.
	NoSolver Status = "no solver"
	// TimeLimit means that Options.TimeLimit or the context's deadline passed.
	TimeLimit Status = "time limit"
	// NodeLimit means that Options.NodeLimit subproblems were solved.
	NodeLimit Status = "node limit"
	// Interrupted means that the context was cancelled.
	Interrupted Status = "interrupted"
	// Stalled means that the solver failed, or that Epsilon is below the precision at hand.
	Stalled Status = "stalled"
)

// Result is the best pair of paths found, and how far from optimal it can be.
type Result struct {
	Status Status
	// Paths are nil, and Distortion is +Inf, if no pair was found.
	Paths      [2]model.Path
	Distortion float64
	// LowerBound holds for every feasible pair, whatever the Status.
	LowerBound float64
	// LPs counts the subproblems solved.
	LPs     int
	Elapsed time.Duration
}

// Solve searches for the best pair of paths. A session of one stream needs no LP,
// whatever the options, and its second path is nil. A limit, a cancelled context and
// an infeasible instance are each a Status, not an error. If the solver or the
// observer fails, Solve returns the error together with the result so far.
func Solve(ctx context.Context, in *model.Instance, opt Options) (*Result, error) {
	start := time.Now()
	opt.Epsilon = cmp.Or(opt.Epsilon, rlt.DefaultEpsilon)
	if err := rlt.CheckEpsilon(opt.Epsilon); err != nil {
		return nil, err
	}
	if opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}
	if opt.Prepared == nil {
		var err error
		if opt.Prepared, err = rlt.Prepare(in.Network); err != nil {
			return nil, err
		}
	}
	domain, err := opt.Prepared.Domain(in, opt.Formulation, opt.NoPresolve, opt.Pricing)
	if err != nil {
		return nil, err
	}
	// The slightly smaller gap survives the rounding of users' own check of it.
	s := &search{Options: opt, domain: domain, start: start, gap: opt.Epsilon - 1e-15, settled: math.Inf(1)}
	s.oneStream = in.Session.Streams() == 1
	proof := domain.Reduce(ctx, s.gap, opt.Certify)
	s.pending = domain.Bound()
	s.upper = domain.Upper()
	err = s.emit(&Event{Proof: proof})
	if err == nil && s.wantsRoot() {
		err = s.run(ctx)
	}

	r := &Result{LowerBound: s.lower(), LPs: s.lps}
	r.Paths, r.Distortion = domain.Incumbent()
	r.Status, err = s.status(ctx, err)
	r.Elapsed = time.Since(start)
	return r, err
}

// wantsRoot reports whether to solve the root LP. Those who switch the reductions
// off do so to see the LP, so they get it even when the gap is closed.
func (s *search) wantsRoot() bool {
	if s.Solver == nil || s.oneStream {
		return false
	}
	if s.Pricing != nil {
		return !s.Pricing.Quick && !s.closes(s.pending)
	}
	unreduced := s.NoPresolve || s.Formulation == rlt.Paper
	return s.Certify || !s.closes(s.pending) || unreduced && !math.IsInf(s.pending, 1)
}

// status names the end of a search, and drops the errors that a Status tells.
func (s *search) status(ctx context.Context, err error) (Status, error) {
	stopped := Stalled
	switch {
	case errors.Is(err, errNodeLimit):
		stopped, err = NodeLimit, nil
	case ctx.Err() != nil && (err == nil || errors.Is(err, ctx.Err())):
		stopped, err = Interrupted, nil
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			stopped = TimeLimit
		}
	case s.Solver == nil && !s.oneStream || s.Pricing != nil && s.Pricing.Quick:
		stopped = NoSolver
	case err == nil && s.failures > 0 && !s.closes(s.lower()):
		err = fmt.Errorf("%s gave no verifiable answer for %d of %d subproblems", s.Solver.Name(), s.failures, s.lps)
	}
	switch {
	case math.IsInf(s.lower(), 1):
		return Infeasible, err
	case s.closes(s.lower()):
		return Optimal, err
	}
	return stopped, err
}
