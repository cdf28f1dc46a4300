// Package master is the restricted master LP, which mixes each session's known columns
// under the rows of the links and budgets. It holds only the rows that have been violated
// and the columns that have been of use. It knows nothing of how either are found.
package master

import (
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/orchestrate"
)

// Master belongs to one task. Others may Fork it while it rests.
type Master struct {
	Problem *problem.Problem
	// Members are the sessions that it has to decide. Until one is fixed, a master of the
	// whole plan has each at its own place.
	Members []Member
	// Objective is that of the last solution, with the cost of the fixed columns.
	Objective float64
	// Solved says that a solver has solved the LP since the last decision.
	Solved bool
	Work   problem.Work

	rows []Row
	// index is nil until it is needed.
	index *rowIndex
	// fillers are streams that no session sends. See Slots.
	fillers []Variable
	// fixedCost is that of the sessions that are no members.
	fixedCost float64
	// penalty is the cost of dropping a session that may not be dropped, and of
	// breaking a decision's row. It keeps the LP feasible.
	penalty float64
	basis   orchestrate.Basis
	// width is the number of columns in basis.
	width int
}

// Member is a session in a master.
type Member struct {
	Session int
	Bans    Bans
	// Variables are its columns in the LP. The first is the session's Idle.
	Variables []Variable
	// Reserve holds the columns that may join those, and may repeat them.
	Reserve []*problem.Column
	// Dual is the multiplier of its convexity row: the least priced cost of its
	// Variables. Searched is what that was after the last search for a better one.
	Dual, Searched float64
	// at is the place of its row in the basis, or −1.
	at int
	// leaving says that it has been fixed, and stays for one more solve.
	leaving bool
}

// Variable is a column in the LP.
type Variable struct {
	*problem.Column
	Value float64
	// priced is its cost with the tolls of the LP's multipliers.
	priced float64
	// at is its place in the basis, or −1.
	at int
	// leaving says that it is ruled out. It stays at 0 for one more solve, since the basis may need it.
	leaving bool
}

// Tolerance is how far from a whole number a value counts as fractional.
const Tolerance = 1e-6

// Improvement is the least share of a session's priced cost that a new column must save.
const Improvement = 1e-10

// New returns a master of some sessions, beside others that cost so much.
func New(p *problem.Problem, sessions []int, fixedCost float64, pool *problem.Pool) *Master {
	m := &Master{Problem: p, fixedCost: fixedCost, penalty: 2 * p.Weight}
	for _, s := range sessions {
		idle := Variable{Column: p.Sessions[s].Idle, at: -1}
		m.Members = append(m.Members, Member{Session: s, Variables: []Variable{idle}, at: -1})
	}
	m.stock(pool)
	return m
}

// Fork returns a copy for another task, with the pool's columns in reserve.
func (m *Master) Fork(pool *problem.Pool) *Master {
	c := *m
	c.Work, c.index = problem.Work{}, nil
	c.Members, c.rows, c.fillers = slices.Clone(m.Members), slices.Clone(m.rows), slices.Clone(m.fillers)
	for i := range c.Members {
		c.Members[i].Variables = slices.Clone(c.Members[i].Variables)
	}
	c.stock(pool)
	return &c
}

// stock fills the reserves with those of the pool's columns that the bans allow.
func (m *Master) stock(pool *problem.Pool) {
	for i := range m.Members {
		s := &m.Members[i]
		s.Reserve = slices.Clone(pool.Of(s.Session))
		if !s.Bans.empty() {
			s.exclude(s.Bans.forbid)
		}
	}
}

// Shelve frees what a master does not need while its subproblem waits.
func (m *Master) Shelve() {
	m.index = nil
	for i := range m.Members {
		m.Members[i].Reserve = nil
	}
}

// Exclude rules out some columns, but never dropping.
func (m *Master) Exclude(out func(*problem.Column) bool) {
	for i := range m.Members {
		m.Members[i].exclude(out)
	}
}

func (s *Member) exclude(out func(*problem.Column) bool) {
	s.Reserve = slices.DeleteFunc(s.Reserve, out)
	for k := 1; k < len(s.Variables); k++ {
		v := &s.Variables[k]
		v.leaving = v.leaving || out(v.Column)
	}
}

// Fix gives a member a column for good. The member leaves with the next solve.
func (m *Master) Fix(s *Member, c *problem.Column) {
	s.leaving, s.Reserve = true, nil
	for k := range s.Variables {
		s.Variables[k].leaving = true
	}
	m.fixedCost += c.Cost
	if c.IsDropped() && m.Problem.Sessions[c.Session].Required {
		m.fixedCost += m.penalty
	}
	m.eachEntry(c, func(row int, a float64) { m.rows[row].lower(a) })
}

// MayDrop reports whether the member may be dropped.
func (m *Master) MayDrop(s *Member) bool {
	return !m.Problem.Sessions[s.Session].Required && s.Bans.AllowRung(model.Dropped)
}

// CostOf is the cost in the LP of one of a member's columns.
func (m *Master) CostOf(s *Member, c *problem.Column) float64 {
	if c.IsDropped() && !m.MayDrop(s) {
		return m.penalty
	}
	return c.Cost
}

// Penalised reports whether the LP's solution drops some of a session that it may not,
// or breaks a decision's row.
func (m *Master) Penalised() bool {
	return slices.ContainsFunc(m.Members, func(s Member) bool { return s.Variables[0].Value > 1e-9 && !m.MayDrop(&s) }) ||
		slices.ContainsFunc(m.rows, func(r Row) bool { return r.isDecision() && r.slack < -1e-7 })
}

// RaisePenalty raises the penalty if the LP pays it, and reports whether it did. The
// bound of a subproblem without a plan grows with the penalty.
func (m *Master) RaisePenalty() bool {
	if !m.Penalised() || m.penalty > 1e9*m.Problem.Weight {
		return false
	}
	m.penalty *= m.Problem.Tuning.Columns.PenaltyGrowth
	return true
}

// Admit adds a column to the LP, and reports whether it was missing.
func (s *Member) Admit(c *problem.Column) bool {
	if slices.ContainsFunc(s.Variables, func(v Variable) bool { return v.Same(c) }) {
		return false
	}
	s.Variables = append(s.Variables, Variable{Column: c, at: -1})
	return true
}

// Recall moves into a solved LP each member's best column of the reserve, if its reduced
// cost is negative, and any filler that is missing. It reports whether there was any.
func (m *Master) Recall() (recalled bool) {
	tolls := m.Tolls(0)
	for _, s := range tolls.wanted {
		recalled = m.admitFiller(s) || recalled
	}
	for i := range m.Members {
		s := &m.Members[i]
		var best *problem.Column
		least := s.Dual * (1 - Improvement)
		for _, c := range s.Reserve {
			if c.Cost >= least {
				continue
			}
			if priced := tolls.Priced(c); priced < least {
				best, least = c, priced
			}
		}
		m.Work.Effort += len(s.Reserve) / 16
		recalled = best != nil && s.Admit(best) || recalled
	}
	return recalled
}

// Prune takes out of a solved LP the rows that do not bind, and all but each member's few
// best unused columns. That changes neither its solution nor its basis.
func (m *Master) Prune() {
	tuning := &m.Problem.Tuning.Columns
	before := len(m.rows)
	m.rows = slices.DeleteFunc(m.rows, func(r Row) bool {
		return !r.isDecision() && r.slack > tuning.LooseRow && r.dual == 0 && r.centre == 0
	})
	if len(m.rows) < before {
		m.index = nil
	}
	m.fillers = slices.DeleteFunc(m.fillers, func(v Variable) bool { return v.Value == 0 && v.priced > 1e-3*m.Objective })
	for i := range m.Members {
		m.Members[i].keepBest(tuning.Spare)
	}
}

func (s *Member) keepBest(spare int) {
	var unused []float64
	for _, v := range s.Variables[1:] {
		if v.Value == 0 && v.priced > s.Dual*(1+1e-9) {
			unused = append(unused, v.priced)
		}
	}
	if len(unused) <= spare {
		return
	}
	slices.Sort(unused)
	kept := slices.DeleteFunc(s.Variables[1:], func(v Variable) bool { return v.Value == 0 && v.priced >= unused[spare] })
	s.Variables = s.Variables[:1+len(kept)]
}

// Support yields the columns that the LP's solution takes some of, member by member, and
// then the fillers, whose Session is NoSession.
func (m *Master) Support(yield func(*Variable) bool) {
	each := func(variables []Variable) bool {
		for k := range variables {
			if v := &variables[k]; v.Value > 1e-9 && !yield(v) {
				return false
			}
		}
		return true
	}
	for i := range m.Members {
		if !each(m.Members[i].Variables) {
			return
		}
	}
	each(m.fillers)
}

// Heaviest returns the column that the LP's solution takes most of.
func (s *Member) Heaviest() *Variable {
	best := &s.Variables[0]
	for k := range s.Variables {
		if s.Variables[k].Value > best.Value {
			best = &s.Variables[k]
		}
	}
	return best
}

// Integral returns a column for each member if the LP's solution is that, and else nil.
func (m *Master) Integral() problem.Solution {
	if slices.ContainsFunc(m.Members, func(s Member) bool { return s.Heaviest().Value < 1-Tolerance }) {
		return nil
	}
	columns := make(problem.Solution, len(m.Members))
	for i := range m.Members {
		columns[i] = m.Members[i].Heaviest().Column
	}
	return columns
}
