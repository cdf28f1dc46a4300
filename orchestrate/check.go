package orchestrate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/mdroute/mdroute/model/lp"
)

var errClosed = errors.New("the solver is closed")

// check refuses what solvers would misread: HiGHS calls a problem with a NaN
// optimal, and none of them proves crossed bounds infeasible.
func check(p *lp.Problem) error {
	if len(p.Nonlinear) > 0 {
		return errors.New("the problem is not linear")
	}
	if len(p.Cols) == 0 {
		return errors.New("the problem has no columns")
	}
	for j := range p.Cols {
		col := &p.Cols[j]
		if !finite(col.Cost) || !(col.Lower <= col.Upper) || math.IsInf(col.Lower, 1) || math.IsInf(col.Upper, -1) {
			return fmt.Errorf("column %d (%q) has cost %g and bounds [%g, %g]", j, col.Name, col.Cost, col.Lower, col.Upper)
		}
	}
	for i := range p.Rows {
		row := &p.Rows[i]
		if !finite(row.RHS) || row.Sense != lp.AtMost && row.Sense != lp.AtLeast && row.Sense != lp.Equal {
			return fmt.Errorf("row %d (%q) has sense %q and right side %g", i, row.Name, row.Sense, row.RHS)
		}
		for _, e := range row.Entries {
			if !finite(e.Value) || e.Col < 0 || e.Col >= len(p.Cols) {
				return fmt.Errorf("row %d (%q) has %g in column %d of %d", i, row.Name, e.Value, e.Col, len(p.Cols))
			}
		}
	}
	return nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// limit applies the time-out for one LP. Its cause is not
// context.DeadlineExceeded, which callers take for a limit of their own.
func limit(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, timeout, timedOut(timeout))
}

type timedOut time.Duration

func (t timedOut) Error() string { return fmt.Sprintf("no answer within %v", time.Duration(t)) }
