package writers_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

func namelessNL(w io.Writer, p *lp.Problem) error { return writers.NL(w, nil, nil, p) }

// everyGroup has a column of each group of a .nl file, in reverse order, and its
// nonlinear row last. Its optimum is everyGroupOptimum, and taking any of its
// columns for the other type, integer or continuous, changes that.
func everyGroup() *lp.Problem {
	return &lp.Problem{
		Name:     "groups",
		Comments: []string{"A header."},
		Cols: []lp.Col{
			{Name: "lin_int", Cost: -1, Upper: 5, Integer: true},
			{Name: "lin_bin", Cost: 1, Upper: 1, Integer: true},
			{Name: "lin", Cost: 1, Lower: 0.25, Upper: math.Inf(1)},
			{Name: "goal_int", Upper: 3, Integer: true},
			{Name: "goal", Lower: 0.5, Upper: 1.5},
			{Name: "row_int", Cost: -1, Lower: 1, Upper: 9, Integer: true},
			{Name: "row", Lower: 1.5, Upper: 2.5},
			{Name: "both_int", Cost: -3, Upper: 4, Integer: true},
			{Name: "both", Lower: 0.5, Upper: 0.75},
		},
		Rows: []lp.Row{
			{Name: "cap", Sense: lp.AtMost, RHS: 5, Entries: []lp.Entry{{Col: 0, Value: 2}}},
			{Name: "half", Sense: lp.AtLeast, RHS: 1, Entries: []lp.Entry{{Col: 1, Value: 2}}},
			{Name: "pick", Sense: lp.AtMost, RHS: 3, Entries: []lp.Entry{{Col: 3, Value: 2}}},
			{Name: "curve", Sense: lp.AtMost, RHS: 7, Entries: []lp.Entry{{Col: 7, Value: 2}}},
		},
		Nonlinear: []lp.Term{
			{Row: 3, Coef: 1, Cols: []int{5, 6}},
			{Row: lp.Objective, Coef: -2, Cols: []int{3, 4}},
			{Row: 3, Coef: 2, Cols: []int{7, 8}},
			{Row: lp.Objective, Coef: 0.5, Cols: []int{8}, Rate: 1},
			{Row: lp.Objective, Coef: 1, Cols: []int{7}, Rate: -2},
		},
	}
}

// The curve is 1.5·row_int + 3·both_int ≤ 7, best met by 2 and 1.
var everyGroupOptimum = -2 + 1 + 0.25 - 2*1.5 - 2 - 3 + 0.5*math.Exp(0.5) + math.Exp(-2)

func TestNLText(t *testing.T) {
	// Each | stands for a tab and a number sign.
	want := strings.ReplaceAll(`g3 1 1 0| problem groups
 9 4 1 0 0| columns, rows, objectives, ranges, equations
 1 1| nonlinear rows, objectives
 0 0| network rows: nonlinear, linear
 4 6 2| nonlinear columns in rows, objectives, both
 0 0 0 1| network columns, functions, arithmetic, flags
 1 1 1 1 1| discrete columns: binary, integer, nonlinear (both, rows, objectives)
 7 8| nonzeros in the Jacobian, the gradient
 5 8| longest names of rows, columns
 0 0 0 0 0| common expressions
x0| A header.
C0| curve
o0| +
o2| *
v3| row_int
v2| row
o2| *
n2
o2| *
v1| both_int
v0| both
C1| cap
n0
C2| half
n0
C3| pick
n0
O0 0| obj
o54| sum
3
o2| *
n-2
o2| *
v5| goal_int
v4| goal
o2| *
n0.5
o44| exp
v0| both
o44| exp
o2| *
n-2
v1| both_int
r| right sides
1 7| curve
1 5| cap
2 1| half
1 3| pick
b| bounds
0 0.5 0.75| both
0 0 4| both_int
0 1.5 2.5| row
0 1 9| row_int
0 0.5 1.5| goal
0 0 3| goal_int
2 0.25| lin
0 0 1| lin_bin
0 0 5| lin_int
k8| where the Jacobian's columns end
1
2
3
4
4
5
5
6
J0 4| curve
0 0
1 2
2 0
3 0
J1 1| cap
8 2
J2 1| half
7 2
J3 1| pick
5 2
G0 8| obj
0 0
1 -3
3 -1
4 0
5 0
6 1
7 1
8 -1
`, "|", "\t#")
	var model, cols, rows strings.Builder
	if err := writers.NL(&model, &cols, &rows, everyGroup()); err != nil {
		t.Fatal(err)
	}
	if model.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &model, want)
	}
	if want := "both\nboth_int\nrow\nrow_int\ngoal\ngoal_int\nlin\nlin_bin\nlin_int\n"; cols.String() != want {
		t.Errorf("columns %q, want %q", &cols, want)
	}
	if want := "curve\ncap\nhalf\npick\nobj\n"; rows.String() != want {
		t.Errorf("rows %q, want %q", &rows, want)
	}
}

func TestNLRefusesBadTerms(t *testing.T) {
	for _, term := range []lp.Term{
		{Row: 4, Cols: []int{0}}, {Row: -2, Cols: []int{0}}, {}, {Cols: []int{9}}, {Cols: []int{-1}},
		{Cols: []int{0}, Coef: math.NaN()}, {Cols: []int{0}, Rate: math.Inf(1)},
	} {
		p := everyGroup()
		p.Nonlinear = append(p.Nonlinear, term)
		var out strings.Builder
		if err := namelessNL(&out, p); err == nil || !strings.Contains(err.Error(), "term 5") || out.Len() > 0 {
			t.Errorf("%+v: wrote %d bytes with error %v", term, out.Len(), err)
		}
	}
}
