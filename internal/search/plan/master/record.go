package master

import (
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model/lp"
)

// Record states the decision as a run directory does.
func (d Decision) Record(p *problem.Problem) *rundir.Ban {
	switch {
	case d.Quota != nil:
		return &rundir.Ban{Quota: &rundir.Quota{Sessions: d.Quota.Sessions, Rungs: d.Quota.Rungs, Most: d.Quota.Most}}
	case d.Slots != nil:
		slots := &rundir.Slots{Size: d.Slots.Size, Number: d.Slots.Number, AtLeast: d.Slots.AtLeast}
		slots.Link, slots.Budget = p.Places(d.Slots.Resource)
		return &rundir.Ban{Slots: slots}
	case d.Ban.Links != nil:
		return &rundir.Ban{Session: d.Ban.Session, Description: d.Ban.Description + 1, Links: d.Ban.Links}
	}
	return &rundir.Ban{Session: d.Ban.Session, Rungs: d.Ban.Rungs}
}

// Proof returns the rows and tolls of a proof. The rows must be as they were when t was made.
func (m *Master) Proof(t *Tolls) *rundir.PlanProof {
	p := m.Problem
	proof := &rundir.PlanProof{Rows: []rundir.Row{}, Tolls: []rundir.Tolls{}}
	quotas, slots := 0, 0
	for i := range m.rows {
		r, row := &m.rows[i], rundir.Row{Dual: t.multipliers[i]}
		switch {
		case r.Quota != nil:
			row.Quota = new(quotas)
			quotas++
		case r.Slots != nil:
			row.Slots = new(slots)
			slots++
		default:
			row.Link, row.Budget = p.Places(r.Resource)
		}
		if r.Packing != nil {
			row.Packing = &rundir.Packing{Rates: p.Rates, Coefficients: r.Packing.Coefficients, Most: r.Packing.Most, Tenant: r.Tenant}
		}
		if t := r.Transit; t != nil {
			row.Transit = &rundir.Transit{
				Node: t.Node, Rates: p.Rates, Links: t.Links, Counts: t.Counts, Sessions: t.Sources, RungCounts: t.RungCounts, Most: t.Most,
			}
		}
		if row.Dual > 0 {
			proof.Rows = append(proof.Rows, row)
		}
	}
	links := slices.Sorted(slices.Values(t.links))
	for rate, kbps := range p.Rates {
		tolls := rundir.Tolls{Rate: kbps}
		for _, e := range links {
			if toll := t.Of(e, rate); toll > 0 {
				tolls.Links = append(tolls.Links, e)
				tolls.Tolls = append(tolls.Tolls, toll)
			}
		}
		if tolls.Links != nil {
			proof.Tolls = append(proof.Tolls, tolls)
		}
	}
	return proof
}

var legend = []string{
	"mdroute master LP; its optimum estimates the least mean distortion of a subproblem",
	"sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.",
	"sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.",
	"lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.",
	"lE_packN_sS: one that counts session S by its whole load on the link.",
	"quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.",
	"lE_slotsN, bB_slotsN: how many slots its streams fill, likewise. fillerN_lE: a stream",
	"on link E that nobody sends. bB_transitN: a row for the streams through B's node.",
}

// Export states the last LP that was solved, with names and on the scale of the mean
// distortion. Unless complete is set it keeps only the columns in use and the rows
// with a multiplier, which have the same optimum.
func (m *Master) Export(complete bool) (*lp.Problem, *rundir.Solution) {
	weight := m.Problem.Weight
	p := &lp.Problem{Name: "mdroute_master", Comments: slices.Clone(legend)}
	solution := &rundir.Solution{Primal: map[string]float64{}, Duals: map[string]float64{}}
	addColumn := func(col lp.Col, value float64) int {
		if value > 0 {
			solution.Primal[col.Name] = value
		}
		return p.AddCol(col)
	}
	placeOf := map[int]int{}
	for i := range m.rows {
		r := &m.rows[i]
		if r.at < 0 || !complete && r.dual == 0 {
			continue
		}
		name := r.name(m.Problem, len(p.Rows))
		placeOf[i] = p.AddRow(name, lp.AtMost, r.RHS)
		if r.dual > 0 {
			solution.Duals[name] = -r.dual / weight
		}
		if r.isDecision() && r.slack < 0 {
			excess := addColumn(lp.Col{Name: name + "_excess", Cost: m.penalty / weight, Upper: unbounded}, -r.slack)
			addEntry(&p.Rows[placeOf[i]], excess, -1)
		}
	}
	exported := func(v *Variable) bool { return v.at >= 0 && (complete || v.Value > 0) }
	addVariable := func(v *Variable, col lp.Col) int {
		j := addColumn(col, v.Value)
		m.eachEntry(v.Column, func(row int, a float64) {
			if place, kept := placeOf[row]; kept {
				addEntry(&p.Rows[place], j, a)
			}
		})
		return j
	}
	for i := range m.Members {
		s := &m.Members[i]
		choice := p.AddRow(fmt.Sprint("s", s.Session), lp.Equal, 1)
		solution.Duals[p.Rows[choice].Name] = s.Dual / weight
		for k := range s.Variables {
			v := &s.Variables[k]
			if !exported(v) {
				continue
			}
			name := m.variableName(s, k)
			if complete && !v.IsDropped() {
				p.Comments = append(p.Comments, fmt.Sprintf("%s: links %v and %v", name, v.Paths[0], v.Paths[1]))
			}
			j := addVariable(v, lp.Col{Name: name, Cost: m.CostOf(s, v.Column) / weight, Upper: 1})
			addEntry(&p.Rows[choice], j, 1)
		}
	}
	for k := range m.fillers {
		if v := &m.fillers[k]; exported(v) {
			addVariable(v, lp.Col{Name: fmt.Sprintf("filler%d_l%d", k, v.Paths[0][0]), Upper: unbounded})
		}
	}
	return p, solution
}

func (r *Row) name(p *problem.Problem, place int) string {
	name := fmt.Sprint("l", r.Resource)
	if _, budget := p.Places(r.Resource); budget != nil {
		name = fmt.Sprint("b", *budget)
	}
	switch {
	case r.Quota != nil:
		return fmt.Sprint("quota", place)
	case r.Slots != nil:
		return fmt.Sprintf("%s_slots%d", name, place)
	case r.Transit != nil:
		return fmt.Sprintf("%s_transit%d", name, place)
	case r.Tenant != nil:
		return fmt.Sprintf("%s_pack%d_s%d", name, place, *r.Tenant)
	case r.Packing != nil:
		return fmt.Sprintf("%s_pack%d", name, place)
	}
	return name
}

func (m *Master) variableName(s *Member, k int) string {
	switch v := &s.Variables[k]; {
	case !v.IsDropped():
		return fmt.Sprintf("s%d_r%d_c%d", s.Session, v.Rung, k)
	case m.MayDrop(s):
		return fmt.Sprintf("s%d_drop", s.Session)
	}
	return fmt.Sprintf("s%d_unmet", s.Session)
}
