package rlt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// DefaultEpsilon is the relative gap that an Epsilon of 0 stands for. It is small
// because D lies near 1 on long routes, where a gap of 0.01 accepts almost any.
const DefaultEpsilon = 1e-6

// CheckEpsilon reports whether a relative gap can be asked for.
func CheckEpsilon(epsilon float64) error {
	if !(epsilon >= 1e-12 && epsilon < 1) {
		return fmt.Errorf("epsilon is %v, but must be at least 1e-12 and less than 1", epsilon)
	}
	return nil
}

// ExportOptions choose a model for Export.
type ExportOptions struct {
	// Model is one of:
	//   - "lp", the relaxation at the root of the search;
	//   - "milp", the compact form with piecewise-linear exponentials, whose
	//     optimum lies between (1−Epsilon)·D* and D*;
	//   - "minlp", the exact problem: the compact form for Tight, P-MR for Paper.
	Model       string
	Formulation Formulation
	// NoPresolve keeps every link, as Paper always does. The intervals of the
	// continuous variables still come from an incumbent.
	NoPresolve bool
	Epsilon    float64
	// Whole keeps every feasible pair of paths, so that constraints may be added:
	// all links stay, and there are no intervals from an incumbent and no symmetry row.
	Whole bool
	// Negligible is an amount by which the MILP may understate the distortion even
	// where Epsilon allows less. It saves pieces if the distortion is near 0.
	Negligible float64
}

// Export builds a model of an instance for another solver. An optimal pair of
// paths is always feasible in it, and its objective is on the scale of D.
func Export(in *model.Instance, opt ExportOptions) (*lp.Problem, error) {
	epsilon := cmp.Or(opt.Epsilon, DefaultEpsilon)
	if err := CheckEpsilon(epsilon); err != nil {
		return nil, err
	}
	if in.Session.Streams() == 1 {
		return nil, errors.New("these models are for two descriptions, and the session is one stream")
	}
	d, err := NewDomain(in, opt.Formulation, opt.NoPresolve || opt.Whole)
	if err != nil {
		return nil, err
	}
	if opt.Whole {
		d.admitAll()
	} else {
		d.Reduce(context.Background(), epsilon, false)
	}
	if opt.Model != "lp" {
		// The optimum lies on the box's edge, where a solver's presolve can lose it.
		for j, s := range d.region.Box {
			d.region.Box[j] = scalar.NewSpan(max(0, s.Lo-leastWidth), s.Hi+leastWidth)
		}
	}

	var p *lp.Problem
	var title string
	switch {
	case opt.Model == "lp":
		p, title = d.Relax().LP(nil), "root relaxation; its optimum is a lower bound on the distortion"
	case opt.Model == "milp":
		title = fmt.Sprintf("MILP; its optimum is the least distortion, less a share of at most %g", epsilon)
		p, err = d.piecewise(epsilon, opt.Negligible)
		if err != nil {
			return nil, err
		}
	case opt.Model == "minlp" && d.formulation == Paper:
		p, title = d.polynomial(), "problem P-MR; its optimum is the least distortion"
	case opt.Model == "minlp":
		p, title = d.exponential(), "compact MINLP; its optimum is the least distortion"
	default:
		return nil, fmt.Errorf("unknown model %q; the models are lp, milp and minlp", opt.Model)
	}
	p.Comments = slices.Concat([]string{"mdroute " + title}, d.holds(opt.Whole), d.legend())
	return p, nil
}

// admitAll takes the place of Reduce. It fits the box to what any two simple paths
// can reach: none is shorter than the shortest, and each leaves a node at most once.
func (d *Domain) admitAll() {
	d.problem.Symmetric = false
	net := d.links()
	var lo, hi [3]float64
	for h := range 2 {
		for e, a := range net.Arcs {
			net.Length[h][e] = math.Inf(1)
			if a.Open.Admits(h) {
				net.Length[h][e] = a.C
			}
		}
		lo[h] = net.SumC(net.Shortest(h))
	}
	lo[2] = max(lo[0], lo[1])
	for v := range int32(len(net.Nodes)) {
		var most [3]float64
		for e, end := net.Graph.Out(v); e < end; e++ {
			a := &net.Arcs[e]
			for h := range 2 {
				if a.Open.Admits(h) {
					most[h] = max(most[h], a.C)
				}
			}
			if a.Open == problem.Shareable {
				most[2] = max(most[2], 2*a.C-a.S)
			}
		}
		hi[0] += most[0]
		hi[1] += most[1]
		hi[2] += max(most[0]+most[1], most[2])
	}
	const rounding = 1e-9
	for j := range d.region.Box {
		d.region.Box[j] = scalar.NewSpan(lo[j]*(1-rounding), hi[j]*(1+rounding))
	}
}

// holds says which pairs of paths are feasible in a model.
func (d *Domain) holds(whole bool) []string {
	const advice = "To add constraints, export with --whole, which holds every feasible pair."
	switch {
	case whole:
		return []string{"It holds every feasible pair of paths, so constraints may be added."}
	case d.keepLinks:
		return []string{"It has every link, but holds only an optimal pair of paths and those about as good.", advice}
	}
	return []string{"It holds an optimal pair of paths; presolve has removed most others.", advice}
}

// legend explains a model's names to a person.
func (d *Domain) legend() []string {
	rates := d.problem.Instance.Session.Rates
	return []string{
		fmt.Sprintf("Formulation %s, %d of %d links, rates %g and %g kb/s.",
			d.formulation, len(d.net.Arcs), len(d.problem.Instance.Network.Links), rates[0], rates[1]),
		"Distortion is relative to the source variance. The column one is fixed at 1.",
		"use1_lE, use2_lE: description 1 or 2 takes link E. both_lE: both take it.",
		"nV is node V. Links and nodes count from 0, in the order of the native file.",
		"eqN is equation (N) of Kompella, Mao, Hou and Sherali.",
	}
}

// exponential is the compact form with its exact objective.
func (d *Domain) exponential() *lp.Problem {
	p, x := d.compactForm("mdroute_minlp", true)
	for j, kappa := range d.problem.Kappa {
		if kappa != 0 {
			p.Nonlinear = append(p.Nonlinear, lp.Term{Row: lp.Objective, Coef: kappa, Cols: []int{x[j]}, Rate: -1})
		}
	}
	return p.Problem
}

// polynomial is P-MR: a polynomial objective, and the quadratic rows (11). The
// logarithms are exact, where the paper goes on to the envelopes (12).
func (d *Domain) polynomial() *lp.Problem {
	p := d.newProgram("mdroute_pmr", true)
	p.degreeRows()
	p.bandwidthRows()
	t := p.addHighOrder()
	for i, row := range t.row {
		for e := range p.net.Arcs {
			if coef := logSums[i](&p.net.Arcs[e])[2]; coef != 0 && p.net.Arcs[e].Open == problem.Shareable {
				p.Nonlinear = append(p.Nonlinear, lp.Term{Row: row, Coef: coef, Cols: []int{p.use[0][e], p.use[1][e]}})
			}
		}
		exp := p.AddRow("exp_"+p.Cols[t.value[i]].Name+"_eq10", lp.Equal, 0, entry(t.value[i], 1))
		p.Nonlinear = append(p.Nonlinear, lp.Term{Row: exp, Coef: -1, Cols: []int{t.log[i]}, Rate: 1})
	}
	v := t.value
	for j, cols := range [3][]int{{v[pJnt], v[pDj1]}, {v[pJnt], v[pDj2]}, {v[phi], v[pDj1], v[pDj2]}} {
		if d.problem.Kappa[j] != 0 {
			p.Nonlinear = append(p.Nonlinear, lp.Term{Row: lp.Objective, Coef: d.problem.Kappa[j], Cols: cols})
		}
	}
	return p.Problem
}
