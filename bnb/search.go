package bnb

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

var errNodeLimit = errors.New("node limit")

// mostFailures is how many unverifiable answers a solver may give before the
// search gives up on it.
const mostFailures = 10

// search is the state of one Solve.
type search struct {
	Options
	domain     *rlt.Domain
	relaxation *rlt.Relaxation
	start      time.Time
	gap        float64
	// oneStream says that there is no relaxation, and only rounding can leave a gap.
	oneStream bool

	open problemList
	// upper is the incumbent's distortion, or a pricing's cutoff if that is less.
	upper float64
	// settled is the least bound of the leaves that have left the list. They were
	// only within ε of the incumbent, so they still limit the lower bound.
	settled float64
	// pending is the bound of the part of the space that is being split, or +Inf.
	pending float64

	lps, failures int
	limits        []rlt.Limit // scratch space
}

// lower is equation (13), over every leaf and whatever the reductions cut off,
// which is no better than the incumbent.
func (s *search) lower() float64 {
	lower := min(s.upper, s.settled, s.pending)
	if len(s.open) > 0 {
		lower = min(lower, s.open[0].bound)
	}
	return lower
}

// closes reports whether a subproblem with this bound can be fathomed.
func (s *search) closes(bound float64) bool { return bound >= min(s.upper, (1-s.gap)*s.upper) }

// run solves the root, then splits the subproblem of least bound until none is
// more than ε below the incumbent.
func (s *search) run(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.relaxation = s.domain.Relax()
	if err := s.visit(ctx, nil, rlt.Limit{}, true); err != nil {
		return err
	}
	for len(s.open) > 0 && !s.closes(s.open[0].bound) && s.failures < mostFailures {
		n := heap.Pop(&s.open).(*node)
		s.pending = n.bound
		for i, decision := range n.split.children() {
			if err := s.visit(ctx, n, decision, i == 1); err != nil {
				return err
			}
		}
		n.basis = nil
	}
	return nil
}

// visit bounds a new subproblem, searches near its solution, and files it.
// last says that its parent has no other child left to visit.
func (s *search) visit(ctx context.Context, parent *node, decision rlt.Limit, last bool) error {
	if s.NodeLimit > 0 && s.lps >= s.NodeLimit {
		return errNodeLimit
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	n := &node{id: s.lps, parent: parent}
	sub := &Subproblem{ID: n.id, Parent: -1, Decision: decision, LPBound: math.Inf(-1)}
	var warm orchestrate.Basis
	if parent != nil {
		sub.Parent, warm, n.limits = parent.id, parent.basis, []rlt.Limit{decision}
	}
	s.limits = n.inherited(s.limits[:0])
	sub.LP = s.relaxation.LP(s.limits)

	reduced, basis, solveErr := s.solveLP(ctx, sub, warm)
	if solveErr != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		solveErr = fmt.Errorf("subproblem %d: %w", n.id, solveErr)
	}
	s.lps++
	if sub.Duals == nil {
		s.failures++
	}
	sub.Bound = max(s.pending, sub.LPBound)
	if sub.Primal != nil {
		sub.Rounding = s.relaxation.Round(sub.Primal)
		s.upper = s.domain.Upper()
		sub.Errors = s.relaxation.Errors(sub.Primal)
	}
	sub.Fathomed = s.closes(sub.Bound)
	if !sub.Fathomed && sub.Primal != nil {
		sub.Split = s.chooseSplit(sub)
	}

	if sub.Split == nil {
		s.settled = min(s.settled, sub.Bound)
	} else {
		sub.Fixed = s.fixByReducedCost(sub, reduced)
		n.bound, n.split, n.basis = sub.Bound, *sub.Split, basis
		n.limits = append(n.limits, sub.Fixed...)
		heap.Push(&s.open, n)
	}
	if last {
		s.pending = math.Inf(1)
	}
	return errors.Join(solveErr, s.emit(&Event{Subproblem: sub}))
}
