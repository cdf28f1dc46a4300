package crosscheck

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

// row takes 0 for a figure that does not exist.
func row(status string, distortion, bound float64) (r Row) {
	if r.Status = status; distortion > 0 {
		r.Distortion = &distortion
	}
	if bound > 0 {
		r.LowerBound = &bound
	}
	return r
}

func TestVerdicts(t *testing.T) {
	solved, stopped, none := row("optimal", 0.5, 0.499), row("limit", 0.5, 0.3), row("infeasible", 0, 0)
	for _, c := range []struct {
		own, other      Row
		verdict, reason string
	}{
		{solved, row("optimal", 0.5, 0.5), agrees, ""},
		{solved, row("optimal", 0.499, 0.499), agrees, ""},
		{solved, row("optimal", 0.504, 0.5), agrees, ""},
		{none, row("infeasible", 0, 0), agrees, ""},
		{solved, row("optimal", 0.49899999, 0.49), refutes, "below mdroute's bound"},
		{solved, row("failed", 0.4, 0), refutes, "below mdroute's bound"},
		{none, row("time_limit", 0.9, 0), refutes, "says that none do"},
		{solved, row("infeasible", 0, 0), disagrees, "calls the model infeasible"},
		{solved, row("optimal", 0, 0.1), disagrees, "does not serve: broken"},
		{solved, row("optimal", 0.5, 0.1), disagrees, "claims the optimum 0.1"},
		{solved, row("optimal", 0.6, 0.5), disagrees, "calls routes of 0.6 optimal"},
		{solved, row("time_limit", 0, 0.501), disagrees, "claims the bound 0.501"},
		{row("optimal", 1e-12, 1e-12), row("optimal", 1e-9, 1e-9), disagrees, "calls routes of 1e-09 optimal"},
		{stopped, row("optimal", 0.4, 0.4), improves, "better"},
		{row("limit", 0, 0.3), row("time_limit", 0.9, 0), improves, "better"},
		{row("limit", 0, 0.3), row("infeasible", 0, 0), undecided, ""},
		{solved, row("time_limit", 0.7, 0.1), undecided, ""},
		{solved, row("licence_limit", 0, 0), undecided, ""},
	} {
		if verdict, reason := judge(c.own, c.other, 0.01, "broken"); verdict != c.verdict || !strings.Contains(reason, c.reason) {
			t.Errorf("want %s (%s), got %s (%s)", c.verdict, c.reason, verdict, reason)
		}
	}
}

func TestASlowExportKeepsTheLimit(t *testing.T) {
	solvertest.Need(t, "cbc", "glpsol")
	exports := 0
	c, err := Check{Solvers: []string{"cbc", "glpk"}, TimeLimit: time.Millisecond, WriteModel: func(ctx context.Context, _, _ string) error {
		exports++
		<-ctx.Done()
		return ctx.Err()
	}}.Run(t.Context())
	if err != nil || exports != 1 || len(c.Solvers) != 2 || c.Solvers[1].Status != "time_limit" || c.Solvers[1].Verdict != undecided {
		t.Errorf("error %v after %d exports: %+v", err, exports, c)
	}
}

// No true bound can be refuted, so this one is false on purpose.
func TestFalseBoundIsRefuted(t *testing.T) {
	solvertest.Need(t, "cbc", "glpsol")
	p := &lp.Problem{Name: "m", Cols: []lp.Col{{Name: "x", Cost: 0.25, Upper: 1, Integer: true}}}
	p.AddRow("r", lp.AtLeast, 1, lp.Entry{Value: 1})
	exports := 0
	c, err := Check{
		Own: row("optimal", 0.5, 0.5), Solvers: []string{"cbc", "glpk"}, TimeLimit: time.Minute, Dir: t.TempDir(),
		WriteModel: func(_ context.Context, _, path string) error {
			var text strings.Builder
			exports++
			if err := writers.MPS(&text, p); err != nil {
				return err
			}
			return os.WriteFile(path, []byte(text.String()), 0o600)
		},
		Evaluate: func(path string) (float64, error) {
			if filepath.Base(path) == "glpk.sol" {
				return 0, io.ErrUnexpectedEOF
			}
			return 0.25, nil
		},
	}.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := c.WriteText(&text); err != nil || !c.Refuted || exports != 1 || c.Solvers[1].Verdict != disagrees ||
		!strings.HasSuffix(text.String(), "mdroute's bound is refuted.\n") {
		t.Errorf("error %v after %d exports:\n%s", err, exports, &text)
	}
}
