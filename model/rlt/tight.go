package rlt

import (
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// receptions names the columns for exp(−x1), exp(−x2) and exp(−x3): the
// probabilities that description 1, description 2 and both arrive.
var receptions = [3]string{"recv1", "recv2", "recv12"}

// leastWidth is that of an interval which no solver's tolerances take for empty.
// A chord across it errs by about 1e-11.
const leastWidth = 1e-5

// looseBound keeps a probability's bounds away from the rows that really hold it.
// GLPK's presolve drops a row that improves a bound by less than 1e-3.
const looseBound = 0.01

// padded returns the box with no interval narrower than leastWidth.
func (d *Domain) padded() (box scalar.Box) {
	for j, s := range d.region.Box {
		box[j] = s
		if s.Width() < leastWidth {
			box[j] = scalar.NewSpan(max(0, s.Lo-leastWidth/2), s.Hi+leastWidth/2)
		}
	}
	return box
}

// compactForm builds all of the compact form but its objective, and returns the
// columns of x1, x2 and x3. It leaves out (7), since a cycle never lowers D.
func (d *Domain) compactForm(name string, integer bool) (*program, [3]int) {
	p := d.newProgram(name, integer)
	p.exclusionRows()
	for e := range p.net.Arcs {
		a := &p.net.Arcs[e]
		if matters := math.Abs(a.S) > negligible(a); a.Open == problem.Shareable && (matters || a.Rebate > 0) {
			// D pushes z one way only, and a rebate up. Any other way needs no row.
			costs := (d.problem.Kappa[2] >= 0) == (a.S > 0)
			p.sharingRows(e, matters && costs, !costs || a.Rebate > 0)
		}
	}
	var x [3]int
	for j, s := range d.padded() {
		x[j] = p.AddCol(lp.Col{Name: "x" + strconv.Itoa(j+1), Lower: s.Lo, Upper: s.Hi})
	}
	p.define(x[0], func(a *subnet.Arc) [3]float64 { return [3]float64{-a.C, 0, 0} })
	p.define(x[1], func(a *subnet.Arc) [3]float64 { return [3]float64{0, -a.C, 0} })
	p.define(x[2], func(a *subnet.Arc) [3]float64 { return [3]float64{0, 0, a.S} }, entry(x[0], -1), entry(x[1], -1))
	if d.problem.Symmetric {
		p.AddRow("symmetry", lp.AtMost, 0, entry(x[0], 1), entry(x[1], -1))
	}
	return p, x
}

// tight relaxes the compact form: chords for the concave terms of the objective,
// and tangents for a convex one.
func (d *Domain) tight() *Relaxation {
	const tangents = 6
	p, x := d.compactForm("mdroute_tight", false)
	r := &Relaxation{program: p}
	for j, kappa := range d.problem.Kappa {
		value := p.AddCol(lp.Col{Name: receptions[j], Cost: kappa})
		var c curve
		if kappa <= 0 {
			c = p.addCurve(value, x[j], -1, true, 0)
		} else {
			c = p.addCurve(value, x[j], -1, false, tangents)
		}
		c.focus, c.room = d.region.Best.X[j], looseBound
		r.curves = append(r.curves, c)
	}
	return r
}
