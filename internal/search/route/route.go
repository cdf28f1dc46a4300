// Package route answers one session by any method, as `mdroute solve` does.
package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// Solve answers a session. If a solver or a write fails midway, it returns the
// result so far beside the error.
func Solve(ctx context.Context, in *model.Instance, opt Options) (*result.Result, error) {
	if in.Network == nil {
		return nil, in.Validate()
	}
	return alone(in.Network).Solve(ctx, in.Session, opt)
}

func (t task) solve(ctx context.Context, opt Options) (*result.Result, error) {
	opt.Epsilon = cmp.Or(opt.Epsilon, rlt.DefaultEpsilon)
	opt.Formulation = cmp.Or(opt.Formulation, rlt.Tight)
	if opt.TimeLimit > 0 { // An answer can take several searches, which share the limit.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}
	switch opt.Method {
	case "", RLT:
		if opt.RunDir != "" {
			return t.recorded(ctx, opt)
		}
		return t.optimum(ctx, opt, nil)
	case TwoShortest:
		return t.twoShortest(ctx, opt)
	case Disjoint:
		return t.mostReliableDisjoint(ctx, opt)
	}
	return nil, fmt.Errorf("unknown method %q", opt.Method)
}

// search runs branch and bound, recording it if dir is not nil.
func (t task) search(ctx context.Context, opt Options, dir *rundir.Writer) (*bnb.Result, error) {
	search := opt.Search
	if t.shared.prepared != nil {
		var err error
		if search.Prepared, err = t.shared.prepared(); err != nil {
			return nil, err
		}
	}
	search.Certify = search.Certify || dir != nil
	search.Observe = func(e *bnb.Event) (err error) {
		if opt.Progress != nil {
			opt.Progress(Progress{e.LPs, e.Lower, e.Upper, e.Elapsed.Seconds()})
		}
		if dir != nil {
			err = record(dir, e)
		}
		if err == nil && opt.Observe != nil {
			err = opt.Observe(e)
		}
		return err
	}
	return bnb.Solve(ctx, t.Instance, search)
}

// verdicts gives the status and the reason that users see for each end of a search.
var verdicts = map[bnb.Status][2]string{
	bnb.Optimal:     {result.Optimal},
	bnb.Infeasible:  {result.Infeasible},
	bnb.NoSolver:    {result.Heuristic, "no LP solver is in use; `mdroute setup` installs one, which will close the gap"},
	bnb.TimeLimit:   {result.Limit, "the time limit was reached"},
	bnb.NodeLimit:   {result.Limit, "the node limit was reached"},
	bnb.Interrupted: {result.Limit, "interrupted"},
	bnb.Stalled:     {result.Limit, "the LP solver failed, or is not precise enough for this epsilon"},
}

// Reason returns the words for an end of a search. Plans use the same.
func Reason(status bnb.Status) string { return verdicts[status][1] }

// Incomplete is the reason of a search that ended because its proof could not be written.
func Incomplete(cause error) string { return "the run directory is incomplete: " + cause.Error() }

// describe turns the end of a search into a result on the instance in.
func describe(in *model.Instance, found *bnb.Result) (*result.Result, error) {
	verdict := verdicts[found.Status]
	r := result.Empty(verdict[0], "")
	switch {
	case !math.IsInf(found.Distortion, 1):
		var err error
		if r, err = result.Of(in, verdict[0], found.Paths); err != nil {
			return nil, err
		}
	case found.Status == bnb.NoSolver:
		r.Status = result.Limit // There are no routes to call heuristic.
	}
	r.Reason, r.LPs, r.Seconds = verdict[1], found.LPs, found.Elapsed.Seconds()
	return r, nil
}

func (t task) optimum(ctx context.Context, opt Options, dir *rundir.Writer) (*result.Result, error) {
	found, searchErr := t.search(ctx, opt, dir)
	if found == nil {
		return nil, searchErr
	}
	if found.Status == bnb.Optimal {
		t.tryBaselines(ctx, opt, found)
	}
	r, err := describe(t.Instance, found)
	if err != nil {
		return nil, err
	}
	r.SetBound(found.LowerBound)
	if r.Status == result.Infeasible {
		r.Reason = t.shared.hops().WhyInfeasible(t.Session)
	}
	if failed, ok := errors.AsType[recordError](searchErr); ok && r.Status != result.Optimal && r.Status != result.Infeasible {
		r.Status, r.Reason = result.Limit, Incomplete(failed)
	}
	r.Method, r.Formulation, r.Solver, r.Epsilon = RLT, string(opt.Formulation), NameOf(opt.Solver), opt.Epsilon
	return r, searchErr
}

func (t task) recorded(ctx context.Context, opt Options) (*result.Result, error) {
	if err := errors.Join(t.validate(), rlt.CheckEpsilon(opt.Epsilon)); err != nil {
		return nil, err
	}
	dir, err := rundir.Create(opt.RunDir, cmp.Or(opt.Format, "mps"), rundir.Manifest{
		Formulation: string(opt.Formulation), Epsilon: opt.Epsilon, NoPresolve: opt.NoPresolve, Solver: NameOf(opt.Solver),
	}, t.Instance)
	if err != nil {
		return nil, err
	}
	r, err := t.optimum(ctx, opt, dir)
	if _, incomplete := errors.AsType[recordError](err); r == nil || incomplete {
		return r, errors.Join(err, dir.Close())
	}
	return r, errors.Join(err, dir.Finish(r))
}
