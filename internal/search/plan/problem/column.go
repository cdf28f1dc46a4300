package problem

import (
	"slices"

	"github.com/mdroute/mdroute/model"
)

// Column is one thing to do with a session. It never changes.
type Column struct {
	Session int
	model.Choice
	// Rate has the rate of each path that is not empty.
	Rate []int
	// Cost is its part of the weighted sum of distortions.
	Cost float64
	// Shared lists the links on both paths.
	Shared []int
}

// NewColumn evaluates a pair of paths, and returns nil if it is not feasible alone.
func (p *Problem) NewColumn(session, rung int, paths [2]model.Path) *Column {
	s := &p.Sessions[session]
	outcome, err := s.Rungs[rung].Evaluate(paths)
	if err != nil {
		return nil
	}
	return &Column{session, model.Choice{Rung: rung, Paths: paths}, s.Rungs[rung].Rate, s.Weight * outcome.Distortion, outcome.Shared}
}

// IsDropped reports whether the column drops its session.
func (c *Column) IsDropped() bool { return c.Rung == model.Dropped }

// Same reports whether two columns of a session are equal.
func (c *Column) Same(other *Column) bool {
	return c.Cost == other.Cost && c.Rung == other.Rung &&
		slices.Equal(c.Paths[0], other.Paths[0]) && slices.Equal(c.Paths[1], other.Paths[1])
}

// EachUse visits each of a column's streams on a link, once for the link and once
// for each of its budgets.
func (p *Problem) EachUse(c *Column, visit func(resource, link, rate int)) {
	for h, rate := range c.Rate {
		for _, e := range c.Paths[h] {
			visit(e, e, rate)
			for _, b := range p.BudgetsOf[e] {
				visit(int(b), e, rate)
			}
		}
	}
}

// Solution is a column for each session.
type Solution []*Column

// Cost is the weighted sum of its distortions.
func (s Solution) Cost() (sum float64) {
	for _, c := range s {
		sum += c.Cost
	}
	return sum
}

// Choices states it in the model's terms.
func (s Solution) Choices() []model.Choice {
	choices := make([]model.Choice, len(s))
	for i, c := range s {
		choices[i] = c.Choice
	}
	return choices
}

// Pool holds the columns found so far for each session, the last used at the end.
// Tasks only read it; the coordinator adds what they found, in their order.
type Pool struct {
	bySession [][]*Column
	size      int
}

// NewPool returns an empty pool.
func (p *Problem) NewPool() *Pool {
	return &Pool{make([][]*Column, len(p.Sessions)), p.Tuning.Columns.PoolSize}
}

// Of returns a session's columns, which must not be changed.
func (p *Pool) Of(session int) []*Column { return slices.Clip(p.bySession[session]) }

// Add puts columns at the end. A session that has too many loses the first.
func (p *Pool) Add(columns []*Column) {
	for _, c := range columns {
		if len(c.Rate) == 0 {
			continue
		}
		held := p.bySession[c.Session]
		if i := slices.IndexFunc(held, c.Same); i >= 0 {
			c = held[i]
			held = slices.Delete(held, i, i+1)
		} else if len(held) == p.size {
			held = slices.Delete(held, 0, 1)
		}
		p.bySession[c.Session] = append(held, c)
	}
}

// Work is what a task leaves to the coordinator.
type Work struct {
	// Columns are those that pricing made.
	Columns []*Column
	LPs     int
	// Effort estimates the microseconds spent, from counts alone.
	Effort int
}

// Take moves another task's work into w.
func (w *Work) Take(other *Work) {
	w.Columns = append(w.Columns, other.Columns...)
	w.LPs += other.LPs
	w.Effort += other.Effort
	*other = Work{}
}
