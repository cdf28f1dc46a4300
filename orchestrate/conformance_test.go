package orchestrate

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/mdroute/mdroute/model/lp"
)

type opener func(testing.TB) Solver

// TestConformance holds every back end, with each file format, to the contract
// of Solver, and to leaving no file behind.
func TestConformance(t *testing.T) {
	checks := []struct {
		name string
		run  func(*testing.T, opener)
	}{
		{"known", knownOptima}, {"random", randomOptima}, {"infeasible", infeasibleProblems},
		{"warm", warmStarts}, {"dive", dive}, {"invalid", invalidProblems}, {"cancel", cancellation},
		{"concurrent", concurrentSolvers}, {"close", closing},
	}
	for _, name := range Names() {
		for _, format := range []string{"mps", "lp"} {
			if name == highsName && format == "lp" {
				continue // It reads no file.
			}
			open := func(t testing.TB) Solver {
				return mustOpen(t, name, WithFormat(format))
			}
			for _, check := range checks {
				t.Run(name+"/"+format+"/"+check.name, func(t *testing.T) {
					temp := ownTemp(t)
					t.Chdir(temp)
					check.run(t, open)
					if left := listing(t, temp); left != nil {
						t.Errorf("left behind: %v", left)
					}
				})
			}
		}
	}
}

func knownOptima(t *testing.T, open opener) {
	tiny := make([]float64, 200)
	for j := range tiny {
		tiny[j] = 2e-8 + 1e-10*float64(j)
	}
	tiny[0] = 1
	solver := open(t)
	for name, c := range map[string]struct {
		p    *lp.Problem
		want float64
	}{
		"at least":           {unitBox([]float64{1, 2}, row(lp.AtLeast, 1.5, 1, 1)), 2},
		"at most":            {unitBox([]float64{-1, -2}, row(lp.AtMost, 1.5, 1, 1)), -2.5},
		"equal":              {unitBox([]float64{1, 3}, row(lp.Equal, -0.25, 1, -1)), 0.75},
		"no rows":            {unitBox([]float64{1, -2}), -2},
		"no costs":           {unitBox([]float64{0, 0}, row(lp.AtLeast, 1, 1, 1)), 0},
		"empty rows":         {unitBox([]float64{-1}, row(lp.AtMost, 1), row(lp.Equal, 0), row(lp.AtLeast, -1, 0), row(lp.AtMost, 0.5, 1)), -0.5},
		"only an empty row":  {unitBox([]float64{-1}, row(lp.Equal, 0, 0)), -1},
		"costs come last":    {unitBox([]float64{0, 0, 0, 1}, row(lp.AtLeast, 0.25, 0, -1, 0, 1), row(lp.Equal, 0.5, 0, 1)), 0.75},
		"small right side":   {unitBox([]float64{1}, row(lp.AtLeast, 3e-8, 1)), 3e-8},
		"small coefficient":  {unitBox([]float64{1e3, 0}, row(lp.AtLeast, 1e-3, 1, 5e-10)), 1 - 5e-7},
		"small reduced cost": {unitBox(tiny, row(lp.AtLeast, 2, slices.Repeat([]float64{1}, len(tiny))...)), tiny[1] + tiny[2]},
		"constant":           {&lp.Problem{Cols: []lp.Col{{Cost: 1.0 / 3, Lower: 1, Upper: 1}, {Cost: 1, Lower: -3, Upper: -2}}}, 1.0/3 - 3},
		"integers relax":     {&lp.Problem{Cols: []lp.Col{{Cost: 1, Upper: 1, Integer: true}}, Rows: []lp.Row{row(lp.AtLeast, 0.5, 1)}}, 0.5},
		"any names":          {&lp.Problem{Cols: []lp.Col{{Name: "inf", Cost: -1, Upper: 1}, {Name: "inf", Cost: -1, Upper: 2}, {Name: "a b\n"}}}, -3},
	} {
		t.Run(name, func(t *testing.T) {
			if got := solveOptimal(t, solver, c.p, nil).Objective; math.Abs(got-c.want) > 1e-9 {
				t.Errorf("objective %.12g, want %.12g", got, c.want)
			}
		})
	}
}

func randomOptima(t *testing.T, open opener) {
	solver := open(t)
	for seed := range uint64(12) {
		cols, rows := 5+25*int(seed), 3+10*int(seed)
		p := randomLP(seed, cols, rows)
		solveOptimal(t, solver, p, nil)
		if !reflect.DeepEqual(p, randomLP(seed, cols, rows)) {
			t.Fatal("Solve changed the problem")
		}
	}
}

func infeasibleProblems(t *testing.T, open opener) {
	contradiction := randomLP(1, 60, 30)
	first := contradiction.Rows[0]
	contradiction.AddRow("", lp.AtLeast, first.RHS+1e-4, first.Entries...)
	contradiction.AddRow("", lp.AtMost, first.RHS, first.Entries...)
	fixed := unitBox([]float64{1, 1, 1}, row(lp.AtMost, 5, 1, 1, 1), row(lp.AtMost, 0.5, 1, 1), row(lp.AtLeast, 1.25, 1, 0, 1))
	fixed.Cols[1].Lower, fixed.Cols[1].Upper = 0.375, 0.375
	solver := open(t)
	for name, p := range map[string]*lp.Problem{
		"at least":      unitBox([]float64{1, 2}, row(lp.AtLeast, 2.5, 1, 1)),
		"at most":       unitBox([]float64{1, 2}, row(lp.AtMost, -0.5, 1, 1)),
		"two equations": unitBox([]float64{1, 1}, row(lp.Equal, 1, 1, 1), row(lp.Equal, 3, 2, 2)),
		"empty row":     unitBox([]float64{1}, row(lp.AtMost, 1, 1), row(lp.Equal, 1)),
		"no entries":    unitBox([]float64{1}, row(lp.Equal, 1)),
		"contradiction": contradiction,
		"by a fixing":   fixed,
	} {
		t.Run(name, func(t *testing.T) {
			s, err := solver.Solve(t.Context(), p, nil)
			must(t, err)
			if s.Status != Infeasible {
				t.Fatalf("status %s", s.Status)
			}
			if s.Duals != nil && !p.Refutes(s.Duals) {
				t.Errorf("%v is no ray", s.Duals)
			}
			// HiGHS gives none unless the simplex method runs.
			if s.Duals == nil && solver.Name() == highsName && name != "no entries" && name != "empty row" {
				t.Error("there is no ray")
			}
			if !p.Refutes(solveOptimal(t, solver, p.Elastic(), nil).Duals) {
				t.Error("the elastic duals are no ray")
			}
		})
	}
}

func warmStarts(t *testing.T, open opener) {
	solver := open(t)
	p := randomLP(2, 80, 20)
	parent := solveOptimal(t, solver, p, nil)
	if want := solver.Name() == highsName || solver.Name() == highsProgram.name; (parent.Basis != nil) != want {
		t.Errorf("has a basis: %t, want %t", !want, want)
	}
	kept := Solution{Optimal, parent.Objective, slices.Clone(parent.Primal), slices.Clone(parent.Duals), slices.Clone(parent.Basis)}

	p.Cols[3].Upper, p.Cols[9].Lower = p.Cols[3].Upper-0.01, p.Cols[9].Lower+0.01
	p.Rows[1].Entries[0].Value += 0.001
	child := solveOptimal(t, solver, p, parent.Basis)
	size := len(p.Cols) + len(p.Rows)
	for _, useless := range []Basis{{1, 2}, make(Basis, size), slices.Repeat(Basis{1}, size), slices.Repeat(Basis{200}, size)} {
		solveOptimal(t, solver, p, useless)
	}
	if again := solveOptimal(t, solver, p, parent.Basis); !reflect.DeepEqual(again, child) {
		t.Error("the same problem and basis gave another answer")
	}
	if !reflect.DeepEqual(*parent, kept) {
		t.Error("later solves changed an earlier solution")
	}
	if parent.Basis == nil {
		return
	}
	// Each vertex of this face is optimal, so only a warm start stays where it was.
	for _, costs := range [][]float64{{1, 2, 2}, {2, 1, 2}, {2, 2, 1}} {
		vertex := solveOptimal(t, solver, unitBox(costs, row(lp.Equal, 0.5, 1, 1, 1)), nil)
		face := solveOptimal(t, solver, unitBox([]float64{1, 1, 1}, row(lp.Equal, 0.5, 1, 1, 1)), vertex.Basis)
		if !slices.Equal(face.Primal, vertex.Primal) {
			t.Errorf("a warm start at %v moved to %v", vertex.Primal, face.Primal)
		}
	}
}

// dive fixes more and more columns, as a branch does, each time from the last
// basis. Then it frees them again, from the basis of the leaf.
func dive(t *testing.T, open opener) {
	solver := open(t)
	p := randomLP(6, 60, 40)
	free := slices.Clone(p.Cols)
	root := solveOptimal(t, solver, p, nil)
	last := root
	for step := range 4 {
		for j := step; j < len(p.Cols); j += 4 {
			p.Cols[j].Lower, p.Cols[j].Upper = last.Primal[j], last.Primal[j]
			p.Cols[(j+1)%len(p.Cols)].Cost *= -1
		}
		solveOptimal(t, solver, p, nil)
		last = solveOptimal(t, solver, p, last.Basis)
	}
	p.Cols = free
	if again := solveOptimal(t, solver, p, last.Basis); math.Abs(again.Objective-root.Objective) > 1e-9 {
		t.Errorf("the objective is %.12g, but was %.12g", again.Objective, root.Objective)
	}
}

func invalidProblems(t *testing.T, open opener) {
	solver := open(t)
	good := func() *lp.Problem { return unitBox([]float64{1, 2}, row(lp.AtLeast, 1.5, 1, 1)) }
	for name, spoil := range map[string]func(*lp.Problem){
		"NaN cost":        func(p *lp.Problem) { p.Cols[0].Cost = math.NaN() },
		"NaN bound":       func(p *lp.Problem) { p.Cols[0].Upper = math.NaN() },
		"NaN entry":       func(p *lp.Problem) { p.Rows[0].Entries[0].Value = math.NaN() },
		"infinite side":   func(p *lp.Problem) { p.Rows[0].RHS = math.Inf(1) },
		"crossed bounds":  func(p *lp.Problem) { p.Cols[1].Lower = 2 },
		"unknown column":  func(p *lp.Problem) { p.Rows[0].Entries[0].Col = 2 },
		"repeated column": func(p *lp.Problem) { p.Rows[0].Entries[0].Col = 1 },
		"no sense":        func(p *lp.Problem) { p.Rows[0].Sense = 0 },
		"nonlinear":       func(p *lp.Problem) { p.Nonlinear = []lp.Term{{Coef: 1, Cols: []int{0, 1}}} },
		"no columns":      func(p *lp.Problem) { *p = lp.Problem{} },
	} {
		p := good()
		spoil(p)
		if s, err := solver.Solve(t.Context(), p, nil); err == nil {
			t.Errorf("%s: got %+v, want an error", name, s)
		}
	}
	solveOptimal(t, solver, good(), nil)
}

// cancellation stops an LP that would take minutes.
func cancellation(t *testing.T, open opener) {
	long := randomLP(3, 20000, 10000)
	solver := open(t)
	ctx, cancel := context.WithTimeout(t.Context(), 150*time.Millisecond)
	defer cancel()
	for _, p := range []*lp.Problem{long, unitBox([]float64{1})} {
		if _, err := solver.Solve(ctx, p, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v, want the context's error", err)
		}
	}
	solveOptimal(t, solver, randomLP(4, 50, 20), nil)
}

func concurrentSolvers(t *testing.T, open opener) {
	p := randomLP(5, 100, 40)
	want := solveOptimal(t, open(t), p, nil)
	var group sync.WaitGroup
	for range 4 {
		solver := open(t)
		group.Go(func() {
			for range 3 {
				if got, err := solver.Solve(t.Context(), p, nil); err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("another answer than when alone, or the error %v", err)
				}
			}
			if err := solver.Close(); err != nil { // while others still work
				t.Error(err)
			}
		})
	}
	group.Wait()
}

func closing(t *testing.T, open opener) {
	solver := open(t)
	must(t, solver.Close())
	if _, err := solver.Solve(t.Context(), unitBox([]float64{1}), nil); !errors.Is(err, errClosed) {
		t.Errorf("Solve after Close gave %v", err)
	}
}
