package master

import (
	"context"
	"math"
	"sync"

	"github.com/mdroute/mdroute/internal/search/plan/multipliers"
)

var estimateMemory = sync.Pool{New: func() any { return new(multipliers.LP) }}

// Estimate is Solve without a solver, and without fillers. Its solution may break the rows a
// little, and its multipliers serve a bound like any others.
func (m *Master) Estimate(ctx context.Context) error {
	m.dismiss()
	m.Solved, m.basis, m.fillers = false, nil, nil
	if len(m.Members) == 0 {
		m.Objective = m.fixedCost
		return nil
	}
	p := estimateMemory.Get().(*multipliers.LP)
	defer estimateMemory.Put(p)
	m.buildEstimate(p)
	sweeps := m.Problem.Tuning.Estimates.Sweeps
	if err := p.Solve(ctx, sweeps); err != nil {
		return err
	}
	m.Work.Effort += sweeps * p.Entries() / 300

	m.Objective = m.fixedCost
	for i := range m.rows {
		r, from := &m.rows[i], &p.Rows[i]
		r.dual, r.slack = from.Multiplier, -from.Excess/r.scale(m.Problem)
		m.Objective += from.Multiplier * from.Excess // what making the row fit would cost
	}
	columns := p.Columns
	for i := range m.Members {
		s := &m.Members[i]
		s.Dual = math.Inf(1)
		for k := range s.Variables {
			v, from := &s.Variables[k], &columns[k]
			v.Value, v.priced = from.Value, p.Priced(from)
			s.Dual = min(s.Dual, v.priced)
			m.Objective += from.Value * from.Cost
		}
		columns = columns[len(s.Variables):]
	}
	return nil
}

// buildEstimate starts from the master's last solution and multipliers. What a member had
// of the columns that have left, it drops.
func (m *Master) buildEstimate(p *multipliers.LP) {
	p.Reset()
	for i := range m.rows {
		r, most := &m.rows[i], math.Inf(1)
		switch {
		case r.pays():
			most = 0
		case r.isDecision():
			most = m.penalty
		}
		p.AddRow(r.RHS, max(r.RHS, r.scale(m.Problem)), min(r.dual, most), most)
	}
	for i := range m.Members {
		s, rest := &m.Members[i], 1.0
		for _, v := range s.Variables[1:] {
			rest -= v.Value
		}
		s.Variables[0].Value = max(0, rest)
		for _, v := range s.Variables {
			p.AddColumn(m.CostOf(s, v.Column), v.Value, func(visit func(int, float64)) { m.eachEntry(v.Column, visit) })
		}
		p.EndBlock()
	}
}
