package rlt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/local"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
)

// Relaxation is the linear relaxation of a Domain and of its subproblems. All
// their LPs have the same rows and columns, so one's basis can start another.
type Relaxation struct {
	program  *program
	curves   []curve
	products []product // each after those that are its factors
	sums     []logSum
	root     []lp.Col
}

// Limit confines a column of a relaxation to an interval.
type Limit struct {
	Col          int
	Lower, Upper float64
}

// Relax returns the relaxation of the domain, which must not be reduced after it.
// One stream has none, and gets nil.
func (d *Domain) Relax() *Relaxation {
	if d.problem.Streams == 1 {
		return nil
	}
	build := d.tight
	if d.formulation == Paper {
		build = d.paper
	}
	r := build()
	r.root = slices.Clone(r.program.Cols)
	return r
}

// LP returns the relaxation of the subproblem within the limits, with envelopes
// fitted to its intervals. The next call overwrites it.
func (r *Relaxation) LP(limits []Limit) *lp.Problem {
	p := r.program.Problem
	copy(p.Cols, r.root)
	for _, l := range limits {
		col := &p.Cols[l.Col]
		col.Lower, col.Upper = max(col.Lower, l.Lower), min(col.Upper, l.Upper)
	}
	for _, s := range r.sums {
		s.narrow(p.Cols)
	}
	for i := range r.curves {
		r.curves[i].fit(p)
	}
	for _, pr := range r.products {
		pr.fit(p, [2][2]float64{r.interval(pr.factors[0]), r.interval(pr.factors[1])})
	}
	return p
}

// interval returns a column's bounds in the current LP, narrowed, for a product,
// by those of its factors.
func (r *Relaxation) interval(col int) [2]float64 {
	own := [2]float64{r.program.Cols[col].Lower, r.program.Cols[col].Upper}
	for _, pr := range r.products {
		if pr.value == col {
			u, v := r.interval(pr.factors[0]), r.interval(pr.factors[1])
			implied := [2]float64{u[0] * v[0], u[1] * v[1]}
			if lo, hi := max(own[0], implied[0]), min(own[1], implied[1]); lo <= hi {
				return [2]float64{lo, hi}
			}
			return implied // The subproblem is empty, and its LP will say so.
		}
	}
	return own
}

// Binaries returns the range of the columns that stand for I1 and I2.
func (r *Relaxation) Binaries() (first, end int) {
	end = 1
	for _, cols := range r.program.use {
		for _, col := range cols {
			end = max(end, col+1)
		}
	}
	return 1, end
}

// Fractional returns the link column most worth branching on at a solution x of
// the current LP, if any is fractional. For Paper that is the nearest to 0.5
// and, among equals, a first or last hop, which a path can least easily go round.
func (r *Relaxation) Fractional(x []float64) (col int, found bool) {
	const integral = 1e-7
	p, best := r.program, 0.0
	for _, cols := range p.use {
		for e, j := range cols {
			if j == absent || p.Cols[j].Lower == p.Cols[j].Upper || min(x[j], 1-x[j]) < integral {
				continue
			}
			score := min(x[j], 1-x[j])
			if p.d.formulation != Paper {
				score *= p.stake(e, x)
			} else if p.net.Tail[e] == p.net.Source || p.net.Head[e] == p.net.Target {
				score += 1e-4
			}
			if score > best {
				col, best = j, score
			}
		}
	}
	return col, best > 0
}

// stake estimates how much of the objective hangs on an arc's being fractional.
// Links that cost nothing, as in the cycles of perfect links, come last.
func (p *program) stake(e int, x []float64) float64 {
	a := &p.net.Arcs[e]
	stake := 1e-6 + 0.01*a.C
	if z := p.both[e]; z != absent {
		stake += (math.Abs(a.S) + a.Rebate) * math.Abs(x[z]-x[p.use[0][e]]*x[p.use[1][e]])
	}
	return stake
}

// Error is how far a column of an LP's solution lies from the nonlinear term that
// it stands for, with the split that would cut that solution off.
type Error struct {
	Col          int
	Value, Exact float64
	// Effect estimates by how much the error lowers the objective.
	Effect float64
	// Product tells a product's error from an envelope's.
	Product bool
	// SplitCol is the column to branch on, and SplitAt its value.
	SplitCol int
	SplitAt  float64
}

// Errors lists the relaxation errors at a solution x of the current LP, by
// falling effect.
func (r *Relaxation) Errors(x []float64) []Error {
	cols := r.program.Cols
	// weight is the objective's sensitivity to a column, through all products.
	weight := map[int]float64{}
	var errs []Error
	for _, pr := range slices.Backward(r.products) {
		u, v := pr.factors[0], pr.factors[1]
		w := weight[pr.value] + math.Abs(cols[pr.value].Cost)
		weight[u] += w * math.Abs(x[v])
		weight[v] += w * math.Abs(x[u])
		e := Error{Col: pr.value, Value: x[pr.value], Exact: x[u] * x[v], Product: true}
		e.Effect = w * math.Abs(e.Value-e.Exact)
		if r.room(v, x) > r.room(u, x) {
			u = v
		}
		e.SplitCol, e.SplitAt = r.splitFactor(u, x)
		errs = append(errs, e)
	}
	for _, c := range r.curves {
		e := Error{Col: c.value, Value: x[c.value], Exact: math.Exp(c.sign * x[c.exponent]), SplitCol: c.exponent, SplitAt: x[c.exponent]}
		e.Effect = (weight[c.value] + math.Abs(cols[c.value].Cost)) * math.Abs(e.Value-e.Exact)
		errs = append(errs, e)
	}
	slices.SortStableFunc(errs, func(a, b Error) int { return cmp.Compare(b.Effect, a.Effect) })
	return errs
}

// room is the paper's measure for choosing a factor to split: the width of its
// interval times its distance from the nearer end.
func (r *Relaxation) room(col int, x []float64) float64 {
	s := r.interval(col)
	return (s[1] - s[0]) * min(x[col]-s[0], s[1]-x[col])
}

// splitFactor splits a factor at its value: through its logarithm, if it has one,
// so that its envelope tightens too.
func (r *Relaxation) splitFactor(col int, x []float64) (int, float64) {
	for _, c := range r.curves {
		if c.value == col {
			return c.exponent, c.sign * math.Log(max(x[col], 0))
		}
	}
	return col, x[col]
}

// Rounding is a feasible pair of paths made from an LP's solution.
type Rounding struct {
	Paths [2]model.Path
	// Distortion includes any tolls.
	Distortion float64
	// Improved says that it became the domain's incumbent.
	Improved bool
}

// Round is the paper's local search, with the lengths 1 − Î in place of −Î, which
// has negative cycles. It mends a pair that breaks (8), and for Tight goes on to
// re-route each path in turn. It returns nil if it finds no feasible pair.
func (r *Relaxation) Round(x []float64) *Rounding {
	d, net := r.program.d, r.program.net
	var paths [2][]int32
	for h, cols := range r.program.use {
		for e, col := range cols {
			net.Length[h][e] = math.Inf(1)
			if a := &net.Arcs[e]; a.Open.Admits(h) {
				net.Length[h][e] = max(0, 1-x[col]) + 1e-9*a.C + network.HopCost
			}
		}
		paths[h] = net.Shortest(h)
	}
	search := local.Search{Net: net, Best: &d.region.Best}
	pair, found := search.Repair(paths)
	if !found {
		return nil
	}
	if d.formulation != Paper {
		pair = search.Improve(context.Background(), pair)
	}
	improved := search.Offer(pair)
	return &Rounding{Paths: net.ModelPaths(pair.Paths), Distortion: pair.Loss, Improved: improved}
}
