package rlt

import (
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// absent marks a column that a program does not have.
const absent = -1

// program is a model under construction. This file has the parts that concern
// links, which all models share.
type program struct {
	*lp.Problem
	d   *Domain
	net *subnet.Net
	// use and both hold each arc's columns for I1, I2 and z.
	use  [2][]int
	both []int
}

func entry(col int, value float64) lp.Entry { return lp.Entry{Col: col, Value: value} }

func (p *program) linkName(prefix string, arc int, suffix string) string {
	return prefix + "_l" + strconv.Itoa(int(p.net.Arcs[arc].Link)) + suffix
}

func (p *program) nodeName(prefix string, h int, v int32, suffix string) string {
	return prefix + strconv.Itoa(h+1) + "_n" + strconv.Itoa(int(p.net.Nodes[v])) + suffix
}

// newProgram starts a model with the objective's constant, the link columns of
// (9) and the flow rows (6). A link that is too narrow for a description has no
// column for it or, when all links are kept, one fixed at 0.
func (d *Domain) newProgram(name string, integer bool) *program {
	p := &program{Problem: &lp.Problem{Name: name}, d: d, net: d.links()}
	p.Cols = make([]lp.Col, 0, 3*len(p.net.Arcs)+16)
	p.Rows = make([]lp.Row, 0, len(p.net.Arcs)+2*len(p.net.Nodes)+16)
	p.AddCol(lp.Col{Name: "one", Cost: 1, Lower: 1, Upper: 1})
	p.both = make([]int, len(p.net.Arcs))
	for h, prefix := range [...]string{"use1", "use2"} {
		p.use[h] = make([]int, len(p.net.Arcs))
		for e, a := range p.net.Arcs {
			p.use[h][e], p.both[e] = absent, absent
			if a.Open.Admits(h) {
				p.use[h][e] = p.AddCol(lp.Col{Name: p.linkName(prefix, e, ""), Cost: a.Toll[h], Upper: 1, Integer: integer})
			} else if d.keepLinks {
				p.use[h][e] = p.AddCol(lp.Col{Name: p.linkName(prefix, e, ""), Cost: a.Toll[h], Integer: integer})
			}
		}
		p.flowRows(h)
	}
	return p
}

// leaving lists description h's columns out of a node, each with coefficient 1.
func (p *program) leaving(h int, v int32, room int) []lp.Entry {
	e, end := p.net.Graph.Out(v)
	entries := make([]lp.Entry, 0, int(end-e)+room)
	for ; e < end; e++ {
		if col := p.use[h][e]; col != absent {
			entries = append(entries, entry(col, 1))
		}
	}
	return entries
}

// flowRows adds (6): one unit of description h goes from source to target.
func (p *program) flowRows(h int) {
	for v := range int32(len(p.net.Nodes)) {
		in := p.net.Graph.In(v)
		entries := p.leaving(h, v, len(in))
		for _, e := range in {
			if col := p.use[h][e]; col != absent {
				entries = append(entries, entry(col, -1))
			}
		}
		supply := 0.0
		switch v {
		case p.net.Source:
			supply = 1
		case p.net.Target:
			supply = -1
		}
		if len(entries) > 0 || supply != 0 {
			p.AddRow(p.nodeName("flow", h, v, "_eq6"), lp.Equal, supply, entries...)
		}
	}
}

// degreeRows adds (7): a path leaves each node at most once, and the target never.
func (p *program) degreeRows() {
	for h := range 2 {
		for v := range int32(len(p.net.Nodes)) {
			most := 1.0
			if v == p.net.Target {
				most = 0
			}
			if entries := p.leaving(h, v, 0); len(entries) > 0 {
				p.AddRow(p.nodeName("leave", h, v, "_eq7"), lp.AtMost, most, entries...)
			}
		}
	}
}

// bandwidthRows adds (8) as published, in units of the two rates' sum, for each
// link on which it can bind.
func (p *program) bandwidthRows() {
	rates := p.d.problem.Instance.Session.Rates
	sum := rates[0] + rates[1]
	for e, a := range p.net.Arcs {
		if a.Fits&problem.Together == 0 {
			bandwidth := p.d.problem.Pricing.RoomOf(a.Link, p.d.problem.Instance.Network.Links[a.Link].Bandwidth)
			p.AddRow(p.linkName("bandwidth", e, "_eq8"), lp.AtMost, bandwidth/sum,
				entry(p.use[0][e], rates[0]/sum), entry(p.use[1][e], rates[1]/sum))
		}
	}
}

// exclusionRows adds I1 + I2 ≤ 1, the strongest form of (8), for each link that
// has room for either description but not for both.
func (p *program) exclusionRows() {
	for e, a := range p.net.Arcs {
		if a.Open == problem.Either {
			p.AddRow(p.linkName("exclusive", e, "_eq8"), lp.AtMost, 1, entry(p.use[0][e], 1), entry(p.use[1][e], 1))
		}
	}
}

// sharingRows adds an arc's column z = I1·I2, with the bound-factor products that
// hold it from below, from above, or both. The fourth product is z ≥ 0.
func (p *program) sharingRows(e int, below, above bool) {
	z := p.AddCol(lp.Col{Name: p.linkName("both", e, ""), Cost: 0 - p.net.Arcs[e].Rebate, Upper: 1})
	p.both[e] = z
	if below {
		p.AddRow(p.linkName("both_ge", e, "_rlt"), lp.AtLeast, -1, entry(z, 1), entry(p.use[0][e], -1), entry(p.use[1][e], -1))
	}
	if above {
		p.AddRow(p.linkName("both_le1", e, "_rlt"), lp.AtMost, 0, entry(z, 1), entry(p.use[0][e], -1))
		p.AddRow(p.linkName("both_le2", e, "_rlt"), lp.AtMost, 0, entry(z, 1), entry(p.use[1][e], -1))
	}
}

// define adds a row of (11): col and the other entries, plus a sum over links,
// make 0. coefficients gives an arc's factors for I1, I2 and z.
func (p *program) define(col int, coefficients func(a *subnet.Arc) [3]float64, others ...lp.Entry) int {
	entries := append(make([]lp.Entry, 0, 3+len(p.net.Arcs)), entry(col, 1))
	entries = append(entries, others...)
	magnitude := 0.0
	for e := range p.net.Arcs {
		a := &p.net.Arcs[e]
		for i, value := range coefficients(a) {
			if col := [...]int{p.use[0][e], p.use[1][e], p.both[e]}[i]; col != absent && math.Abs(value) > negligible(a) {
				entries = append(entries, entry(col, value))
			}
		}
		magnitude += 2*a.C - a.S
	}
	row := p.AddRow("define_"+p.Cols[col].Name+"_eq11", lp.Equal, 0, entries...)
	// s = c − g can cancel, so its error follows c + g and not its own size.
	p.Rows[row].Slack = scalar.Margin * magnitude
	return row
}

// negligible is the size below which an arc's s is only rounding, as it is for
// independent losses, where l = 1/p.
func negligible(a *subnet.Arc) float64 { return scalar.Margin / 16 * a.C }
