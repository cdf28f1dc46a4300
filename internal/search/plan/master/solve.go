package master

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/orchestrate"
)

// ErrImprecise says that an LP solver gave no usable answer, though every master
// has an optimum.
var ErrImprecise = errors.New("the LP solver found no optimum of a master LP")

// unbounded is the upper bound of fillers and excesses, which no solution comes near.
const unbounded = 1e6

var lpMemory = sync.Pool{New: func() any { return new(lp.Problem) }}

// Solve hands the LP to a solver as it stands, and takes in the answer.
func (m *Master) Solve(ctx context.Context, solver orchestrate.Solver) error {
	p := lpMemory.Get().(*lp.Problem)
	defer lpMemory.Put(p)
	costScale := 16 / m.dearest()
	m.build(p, costScale)
	answer, err := solver.Solve(ctx, p, m.warmStart(len(p.Cols)))
	if err != nil {
		return err
	}
	m.Work.Effort += effortOf(p)
	if answer.Status != orchestrate.Optimal || !wellFormed(answer.Primal, len(p.Cols)) || !wellFormed(answer.Duals, len(p.Rows)) {
		return ErrImprecise
	}
	m.Work.LPs++
	m.Solved, m.basis, m.width = true, answer.Basis, len(p.Cols)
	m.readColumns(answer.Primal, m.readRows(p, answer, costScale))
	m.dismiss()
	return nil
}

// SolveEffort is about what Solve would take from a warm start.
func (m *Master) SolveEffort() int {
	p := lpMemory.Get().(*lp.Problem)
	defer lpMemory.Put(p)
	m.build(p, 1)
	return effortOf(p)
}

func effortOf(p *lp.Problem) int {
	entries := 0
	for i := range p.Rows {
		entries += len(p.Rows[i].Entries)
	}
	return 100 + entries*(100+len(p.Rows))/400
}

// dearest is the greatest cost in the LP.
func (m *Master) dearest() (cost float64) {
	if slices.ContainsFunc(m.rows, func(r Row) bool { return r.isDecision() }) {
		return m.penalty
	}
	for i := range m.Members {
		s := &m.Members[i]
		cost = max(cost, m.CostOf(s, s.Variables[0].Column))
	}
	return cost
}

// build states the LP. Its rows are the members' and then the master's, each divided by
// its scale. Its columns are the members', the fillers, and the excess of each decision's row.
func (m *Master) build(p *lp.Problem, costScale float64) {
	rows := len(m.Members) + len(m.rows)
	p.Cols, p.Rows = p.Cols[:0], slices.Grow(p.Rows[:0], rows)[:rows]
	limits := p.Rows[len(m.Members):]
	for i := range m.rows {
		limits[i] = lp.Row{Entries: limits[i].Entries[:0], Sense: lp.AtMost, RHS: m.rows[i].RHS}
	}
	add := func(v *Variable, col lp.Col) int {
		j := p.AddCol(col)
		m.eachEntry(v.Column, func(row int, a float64) { addEntry(&limits[row], j, a) })
		return j
	}
	for i := range m.Members {
		s := &m.Members[i]
		p.Rows[i] = lp.Row{Entries: p.Rows[i].Entries[:0], Sense: lp.Equal, RHS: 1}
		if s.leaving {
			p.Rows[i].RHS = 0
		}
		for k := range s.Variables {
			v := &s.Variables[k]
			col := lp.Col{Cost: costScale * m.CostOf(s, v.Column), Upper: unbounded}
			if v.leaving {
				col.Upper = 0
			}
			addEntry(&p.Rows[i], add(v, col), 1)
		}
	}
	for k := range m.fillers {
		add(&m.fillers[k], lp.Col{Upper: unbounded})
	}
	for i := range m.rows {
		if m.rows[i].isDecision() {
			addEntry(&limits[i], p.AddCol(lp.Col{Cost: costScale * m.penalty, Upper: unbounded}), -1)
		} else if scale := m.rows[i].scale(m.Problem); scale != 1 {
			limits[i].RHS /= scale
			for k := range limits[i].Entries {
				limits[i].Entries[k].Value /= scale
			}
		}
	}
}

// addEntry adds to a row's coefficient of the last column so far.
func addEntry(row *lp.Row, col int, value float64) {
	if last := len(row.Entries) - 1; last >= 0 && row.Entries[last].Col == col {
		row.Entries[last].Value += value
	} else {
		row.Entries = append(row.Entries, lp.Entry{Col: col, Value: value})
	}
}

// warmStart carries the last basis over to the present columns and rows.
func (m *Master) warmStart(cols int) orchestrate.Basis {
	if m.basis == nil {
		return nil
	}
	colsFrom, rowsFrom := make([]int, 0, cols), make([]int, 0, len(m.Members)+len(m.rows))
	for i := range m.Members {
		for _, v := range m.Members[i].Variables {
			colsFrom = append(colsFrom, v.at)
		}
		rowsFrom = append(rowsFrom, m.Members[i].at)
	}
	for _, v := range m.fillers {
		colsFrom = append(colsFrom, v.at)
	}
	for i := range m.rows {
		rowsFrom = append(rowsFrom, m.rows[i].at)
		if m.rows[i].isDecision() {
			colsFrom = append(colsFrom, m.rows[i].excessAt)
		}
	}
	return m.basis.Rearranged(m.width, colsFrom, rowsFrom)
}

func wellFormed(values []float64, length int) bool {
	return len(values) == length && !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) < 1e50) })
}

// readRows takes each row's multiplier and slack from an answer, and returns what the
// multipliers charge each column.
func (m *Master) readRows(p *lp.Problem, answer *orchestrate.Solution, costScale float64) (charges []float64) {
	charges = make([]float64, len(p.Cols))
	for i := range m.rows {
		r := &m.rows[i]
		r.at = len(m.Members) + i
		dual := -answer.Duals[r.at]
		if dual < 1e-13 { // only noise
			dual = 0
		}
		r.dual = dual / costScale / r.scale(m.Problem)
		r.slack = p.Rows[r.at].RHS
		for _, e := range p.Rows[r.at].Entries {
			r.slack -= e.Value * answer.Primal[e.Col]
			charges[e.Col] += e.Value * dual / costScale
		}
	}
	return charges
}

// readColumns takes each column's value, in the order of build.
func (m *Master) readColumns(primal, charges []float64) {
	j := 0
	read := func(v *Variable, cost float64) {
		v.at, v.Value, v.priced = j, max(0, primal[j]), cost+charges[j]
		j++
	}
	m.Objective = m.fixedCost
	for i := range m.Members {
		s := &m.Members[i]
		s.at, s.Dual = i, math.Inf(1)
		for k := range s.Variables {
			v := &s.Variables[k]
			cost := m.CostOf(s, v.Column)
			read(v, cost)
			v.Value = min(v.Value, 1)
			if !v.leaving {
				s.Dual = min(s.Dual, v.priced)
				m.Objective += v.Value * cost
			}
		}
	}
	for k := range m.fillers {
		read(&m.fillers[k], 0)
	}
	for i := range m.rows {
		if r := &m.rows[i]; r.isDecision() {
			excess := max(0, primal[j])
			r.excessAt = j
			r.slack -= excess
			m.Objective += excess * m.penalty
			j++
		}
	}
}

// dismiss removes the members and columns that are leaving.
func (m *Master) dismiss() {
	m.Members = slices.DeleteFunc(m.Members, func(s Member) bool { return s.leaving })
	for i := range m.Members {
		s := &m.Members[i]
		s.Variables = slices.DeleteFunc(s.Variables, func(v Variable) bool { return v.leaving })
	}
}
