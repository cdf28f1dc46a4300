package peer_test

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/exchange/peer"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

// eachSolver runs a test for every solver. CI need not have the commercial ones.
func eachSolver(t *testing.T, test func(*testing.T, *peer.Solver)) {
	for _, name := range append(peer.Names(), peer.HighsLibrary) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, err := peer.Find(t.Context(), name, "")
			if err != nil && (name == "gurobi" || name == "cplex") {
				t.Skip(err)
			} else if err != nil {
				testenv.Missing(t, err.Error())
			}
			test(t, s)
		})
	}
}

func solve(t *testing.T, s *peer.Solver, p *lp.Problem, job peer.Job) peer.Outcome {
	t.Helper()
	job.Model = filepath.Join(t.TempDir(), "model.mps")
	if err := atomicfile.WriteUnsynced(job.Model, func(w io.Writer) error { return writers.MPS(w, p) }); err != nil {
		t.Fatal(err)
	}
	out, err := s.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// pick asks for two binaries, of costs 0.25 and 0.5, that add up to sum.
func pick(sum float64) *lp.Problem {
	p := &lp.Problem{Name: "pick", Cols: []lp.Col{{Name: "xa", Cost: 0.25, Upper: 1, Integer: true}, {Name: "xb", Cost: 0.5, Upper: 1, Integer: true}}}
	p.AddRow("sum", lp.Equal, sum, lp.Entry{Col: 0, Value: 1}, lp.Entry{Col: 1, Value: 1})
	return p
}

// marketSplit is the problem of Cornuéjols and Dawande, on which solvers take
// very long. The optimum is 1 plus the least deviation.
func marketSplit(rows, cols int) *lp.Problem {
	rng := rand.New(rand.NewPCG(1, 1))
	p := &lp.Problem{Name: "split"}
	for j := range cols {
		p.AddCol(lp.Col{Name: "x" + strconv.Itoa(j), Upper: 1, Integer: true})
	}
	p.AddCol(lp.Col{Name: "one", Cost: 1, Lower: 1, Upper: 1})
	for i := range rows {
		row := lp.Row{Name: "r" + strconv.Itoa(i), Sense: lp.Equal}
		for j := range cols {
			row.Entries = append(row.Entries, lp.Entry{Col: j, Value: float64(1 + rng.IntN(999))})
			row.RHS += math.Floor(row.Entries[j].Value / 2)
		}
		row.Entries = append(row.Entries, lp.Entry{Col: p.AddCol(lp.Col{Name: "short" + strconv.Itoa(i), Cost: 1, Upper: row.RHS}), Value: 1})
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestStatuses(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *peer.Solver) {
		job := peer.Job{TimeLimit: time.Minute, Quiet: true}
		got := solve(t, s, pick(1), job)
		text, _ := os.ReadFile(got.Solution)
		if got.Status != peer.Optimal || got.Bound == nil || *got.Bound != 0.25 || !(got.Seconds > 0) || !strings.Contains(string(text), "xa") || s.Version == "" {
			t.Errorf("version %q gives %+v, and the solution\n%s", s.Version, got, text)
		}
		for _, sum := range []float64{1.5, 3} { // The first has a feasible LP.
			if got := solve(t, s, pick(sum), job); got.Status != peer.Infeasible || got.Bound != nil {
				t.Errorf("the sum %v gives %+v", sum, got)
			}
		}
		got = solve(t, s, marketSplit(7, 60), peer.Job{TimeLimit: 300 * time.Millisecond})
		if got.Status != peer.TimeLimit || got.Bound != nil && *got.Bound > 2 {
			t.Errorf("a hard problem gives %+v", got)
		}
	})
}

func TestHighsOutOfTimeWhileReading(t *testing.T) {
	s, err := peer.Find(t.Context(), "highs", "")
	if err != nil {
		testenv.Missing(t, err.Error())
	}
	if got := solve(t, s, marketSplit(20, 500), peer.Job{TimeLimit: time.Nanosecond}); got.Status != peer.TimeLimit {
		t.Errorf("got %+v", got)
	}
}

func TestInterruptIsNoOutcome(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *peer.Solver) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		model := filepath.Join(t.TempDir(), "model.mps")
		if err := os.WriteFile(model, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := s.Run(ctx, peer.Job{Model: model, TimeLimit: time.Minute}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}
