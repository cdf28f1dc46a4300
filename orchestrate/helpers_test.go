package orchestrate

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/mdroute/mdroute/model/lp"
)

func mustOpen(t testing.TB, name string, options ...Option) Solver {
	t.Helper()
	solver, err := Open(name, options...)
	need(t, err)
	t.Cleanup(func() { must(t, solver.Close()) })
	return solver
}

func mustLocate(t testing.TB, name string) string {
	t.Helper()
	found, err := Locate(name)
	need(t, err)
	return found.Path
}

// need does what testenv.Missing does, which imports this package.
func need(t testing.TB, err error) {
	t.Helper()
	if errors.Is(err, ErrNotFound) && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	must(t, err)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// ownTemp gives the test a temporary folder of its own, to look for leftovers in.
func ownTemp(t *testing.T) string {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir)
	return dir
}

func listing(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// row has a coefficient for each of the first columns.
func row(sense lp.Sense, rhs float64, values ...float64) lp.Row {
	r := lp.Row{Sense: sense, RHS: rhs}
	for j, v := range values {
		r.Entries = append(r.Entries, lp.Entry{Col: j, Value: v})
	}
	return r
}

// unitBox has a column in [0, 1] for each cost.
func unitBox(costs []float64, rows ...lp.Row) *lp.Problem {
	p := &lp.Problem{Rows: rows}
	for _, cost := range costs {
		p.AddCol(lp.Col{Cost: cost, Upper: 1})
	}
	return p
}

// randomLP is sparse, and feasible at a point inside the box. Its costs span the
// sizes that the relaxations have, from 1e-8 to 1.
func randomLP(seed uint64, cols, rows int) *lp.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	p := new(lp.Problem)
	point := make([]float64, cols)
	for j := range point {
		lower := -float64(random.IntN(2))
		point[j] = lower + random.Float64()
		p.AddCol(lp.Col{Cost: (random.Float64() - 0.3) * math.Pow(10, -float64(random.IntN(9))), Lower: lower, Upper: lower + 1})
	}
	for range rows {
		r := lp.Row{Sense: []lp.Sense{lp.AtMost, lp.AtLeast, lp.Equal}[random.IntN(3)]}
		for j := random.IntN(1 + cols/4); j < cols; j += 1 + random.IntN(1+cols/3) {
			value := float64(random.IntN(9)-4) / 3
			r.Entries = append(r.Entries, lp.Entry{Col: j, Value: value})
			r.RHS += value * point[j]
		}
		p.Rows = append(p.Rows, r)
	}
	return p
}

// solveOptimal checks an answer without another solver: the point is feasible,
// and the duals prove a bound within 1e-9 of its cost.
func solveOptimal(t testing.TB, solver Solver, p *lp.Problem, warm Basis) *Solution {
	t.Helper()
	s, err := solver.Solve(t.Context(), p, warm)
	must(t, err)
	if s.Status != Optimal || len(s.Primal) != len(p.Cols) || len(s.Duals) != len(p.Rows) {
		t.Fatalf("status %s with %d values and %d duals", s.Status, len(s.Primal), len(s.Duals))
	}
	var cost float64
	for j, col := range p.Cols {
		if x := s.Primal[j]; x < col.Lower-1e-8 || x > col.Upper+1e-8 {
			t.Errorf("column %d is %g, outside [%g, %g]", j, x, col.Lower, col.Upper)
		}
		cost += col.Cost * s.Primal[j]
	}
	for i, r := range p.Rows {
		excess := -r.RHS
		for _, e := range r.Entries {
			excess += e.Value * s.Primal[e.Col]
		}
		if r.Sense != lp.AtLeast && excess > 1e-8 || r.Sense != lp.AtMost && excess < -1e-8 {
			t.Errorf("row %d is violated by %g", i, excess)
		}
	}
	if bound, _ := p.Bound(s.Duals); math.Abs(bound-cost) > 1e-9 || math.Abs(s.Objective-cost) > 1e-9 {
		t.Errorf("the point costs %.12g, but the objective is %.12g and the bound %.12g", cost, s.Objective, bound)
	}
	return s
}
