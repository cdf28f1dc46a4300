package rlt

import (
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// The four high-order terms of equation (4), in the order of their columns.
// φ = p_jnt·(1 − Λ) is the product of p·(1 − α) over the shared links.
const (
	pJnt = iota
	pDj1
	pDj2
	phi
)

// highOrder holds the columns of those terms and of their logarithms, and the
// rows of (11) that define the logarithms.
type highOrder struct{ value, log, row [4]int }

// logSums gives each logarithm's row of (11), as an arc's factors for I1, I2 and z.
var logSums = [4]func(a *subnet.Arc) [3]float64{
	pJnt: func(a *subnet.Arc) [3]float64 { return [3]float64{0, 0, a.C} },
	pDj1: func(a *subnet.Arc) [3]float64 { return [3]float64{a.C, 0, -a.C} },
	pDj2: func(a *subnet.Arc) [3]float64 { return [3]float64{0, a.C, -a.C} },
	phi:  func(a *subnet.Arc) [3]float64 { return [3]float64{0, 0, 2*a.C - a.S} },
}

// addHighOrder adds the terms, on the intervals that the box implies.
func (p *program) addHighOrder() (t highOrder) {
	box := p.d.padded()
	most := [4]float64{min(box[0].Hi, box[1].Hi), box[0].Hi, box[1].Hi, box[2].Hi}
	for i, name := range [...]string{"pjnt", "pdj1", "pdj2", "phi"} {
		t.value[i] = p.AddCol(lp.Col{Name: name, Lower: scalar.NewSpan(0, most[i]).AtHi, Upper: 1})
		t.log[i] = p.AddCol(lp.Col{Name: "log_" + name, Lower: -most[i]})
		t.row[i] = p.define(t.log[i], logSums[i])
	}
	return t
}

// logSum says that a logarithm and some others add up to −x, as those of p_jnt and
// p_dj1 add up to −x1. So a split of one narrows the others' envelopes too.
type logSum struct {
	col    int
	others []int
	x      scalar.Span
}

// narrow confines the logarithm to what the others' intervals leave for it, unless
// that is next to nothing. The LP can tell if it is nothing.
func (s logSum) narrow(cols []lp.Col) {
	lo, hi, size := -s.x.Hi, -s.x.Lo, 1+s.x.Hi
	for _, j := range s.others {
		lo -= cols[j].Upper
		hi -= cols[j].Lower
		size -= cols[j].Lower
	}
	col, pad := &cols[s.col], leastWidth+1e-12*size
	lo, hi = max(col.Lower, lo-pad), min(col.Upper, hi+pad)
	if hi-lo >= leastWidth {
		col.Lower, col.Upper = lo, hi
	}
}

// paper builds L-MR. With z1 = p_jnt·p_dj1, z2 = p_jnt·p_dj2 and z3 = z0·φ, where
// z0 = p_dj1·p_dj2, the objective (5) is 1 − a·z1 − b·z2 + k·z3.
func (d *Domain) paper() *Relaxation {
	const tangents = 4
	p := d.newProgram("mdroute_paper", false)
	p.degreeRows()
	p.bandwidthRows()
	for e := range p.net.Arcs {
		p.sharingRows(e, true, true)
	}
	r := &Relaxation{program: p}
	t := p.addHighOrder()
	for i := range t.value {
		r.curves = append(r.curves, p.addCurve(t.value[i], t.log[i], 1, true, tangents))
	}
	box, log := d.padded(), t.log
	r.sums = []logSum{
		{log[pJnt], []int{log[pDj1]}, box[0]}, {log[pJnt], []int{log[pDj2]}, box[1]},
		{log[pDj1], []int{log[pJnt]}, box[0]}, {log[pDj2], []int{log[pJnt]}, box[1]},
		{log[phi], []int{log[pDj1], log[pDj2]}, box[2]},
	}

	z0 := p.AddCol(lp.Col{Name: "z0", Lower: p.Cols[t.value[pDj1]].Lower * p.Cols[t.value[pDj2]].Lower, Upper: 1})
	r.products = append(r.products, p.addProduct(z0, t.value[pDj1], t.value[pDj2]))
	factors := [3][2]int{{t.value[pJnt], t.value[pDj1]}, {t.value[pJnt], t.value[pDj2]}, {z0, t.value[phi]}}
	for j, s := range box {
		z := p.AddCol(lp.Col{Name: [...]string{"z1", "z2", "z3"}[j], Cost: d.problem.Kappa[j], Lower: s.AtHi, Upper: s.AtLo})
		r.products = append(r.products, p.addProduct(z, factors[j][0], factors[j][1]))
	}
	return r
}
