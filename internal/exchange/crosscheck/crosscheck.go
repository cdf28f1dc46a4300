// Package crosscheck sets general solvers on a problem's exported models, and
// compares their answers, evaluated exactly, with mdroute's own.
package crosscheck

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/exchange/peer"
)

// grace is how far a solver may overrun the time limit, and the least time for writing a model.
const grace = time.Second

// Missing is the status of a solver that is not installed.
const Missing = "missing"

// Row is one solver's answer. A figure that does not exist is nil. The JSON keys
// are a public contract.
type Row struct {
	Name    string `json:"name"`
	Version string `json:"version,omitempty"`
	// Model is "milp" or "minlp".
	Model string `json:"model,omitempty"`
	// Status is what the solver claims: optimal, infeasible, time_limit, memory_limit
	// or licence_limit. Otherwise it is failed or missing.
	Status string `json:"status"`
	// Distortion is that of its routes, by the exact formula.
	Distortion *float64 `json:"distortion"`
	// LowerBound is its claim, which nothing has verified.
	LowerBound *float64 `json:"lower_bound"`
	Seconds    float64  `json:"seconds"`
	// Verdict is agrees, improves, undecided, disagrees or refutes.
	Verdict string `json:"verdict,omitempty"`
	// Reason explains the status or the verdict.
	Reason string `json:"reason,omitempty"`
}

// Comparison is mdroute's answer beside those of other solvers.
type Comparison struct {
	// Own has the status and the verified bound of mdroute's result.
	Own     Row     `json:"mdroute"`
	Solvers []Row   `json:"solvers"`
	Epsilon float64 `json:"epsilon"`
	// Refuted says that a solver's routes beat mdroute's bound: a fault in mdroute.
	Refuted bool `json:"refuted"`
}

// Check is a cross-check to run.
type Check struct {
	Own       Row
	Epsilon   float64
	Solvers   []string
	TimeLimit time.Duration
	// Dir receives the models, logs and solutions.
	Dir string
	// WriteModel writes the model "milp" or "minlp" to a file.
	WriteModel func(ctx context.Context, model, path string) error
	// Evaluate gives the distortion of the routes in a solution file.
	Evaluate func(path string) (float64, error)
	// Started, if not nil, is told of each solver as it starts.
	Started func(name string)
}

// Run takes the solvers one at a time, so that their times compare. Beside an
// error it returns the rows so far.
func (c Check) Run(ctx context.Context) (*Comparison, error) {
	out := &Comparison{Own: c.Own, Solvers: []Row{}, Epsilon: c.Epsilon}
	written := map[string]bool{} // of each model that was tried
	for _, name := range c.Solvers {
		row := Row{Name: name, Model: peer.Model(name), Status: Missing, Verdict: undecided}
		solver, err := peer.Find(ctx, name, "")
		if ctx.Err() != nil {
			return out, ctx.Err()
		} else if err != nil {
			row.Reason = err.Error()
			out.Solvers = append(out.Solvers, row)
			continue
		}
		path := filepath.Join(c.Dir, map[string]string{"milp": "model.mps", "minlp": "model.nl"}[row.Model])
		if _, tried := written[path]; !tried {
			if written[path], err = c.export(ctx, row.Model, path); err != nil {
				return out, err
			}
		}
		if !written[path] {
			row.Version, row.Status, row.Reason = solver.Version, peer.TimeLimit, "it did not run, as writing its model took more than the time limit"
		} else if err := c.solve(ctx, solver, path, &row); err != nil {
			return out, fmt.Errorf("%s: %w", name, err)
		}
		out.Solvers, out.Refuted = append(out.Solvers, row), out.Refuted || row.Verdict == refutes
	}
	return out, nil
}

// export writes a model, and reports whether that took no more than the time limit.
func (c Check) export(ctx context.Context, model, path string) (inTime bool, err error) {
	limited, cancel := context.WithTimeout(ctx, max(c.TimeLimit, grace))
	defer cancel()
	if err = c.WriteModel(limited, model, path); err != nil && limited.Err() != nil {
		return false, ctx.Err()
	}
	return true, err
}

func (c Check) solve(ctx context.Context, solver *peer.Solver, model string, row *Row) error {
	if c.Started != nil {
		c.Started(solver.Name)
	}
	claim, err := solver.Run(ctx, peer.Job{Model: model, TimeLimit: c.TimeLimit, Grace: grace})
	if err != nil {
		return err
	}
	row.Version, row.Status, row.Reason, row.LowerBound, row.Seconds = solver.Version, claim.Status, claim.Reason, claim.Bound, claim.Seconds
	unusable := "it wrote none"
	if claim.Solution != "" {
		if distortion, err := c.Evaluate(claim.Solution); err == nil {
			row.Distortion = &distortion
		} else {
			unusable = strings.TrimPrefix(err.Error(), claim.Solution+": ")
		}
	}
	var why string
	if row.Verdict, why = judge(c.Own, *row, c.Epsilon, unusable); why != "" {
		row.Reason = why
	}
	return nil
}
