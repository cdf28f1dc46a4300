package master

import (
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Decision is what a subproblem adds to its parent: one of a ban, a quota and a bound on slots.
type Decision struct {
	Ban   *Ban
	Quota *Quota
	Slots *Slots
}

// Child returns the master of a subproblem with one more decision.
func (m *Master) Child(d Decision, pool *problem.Pool) *Master {
	c := m.Fork(pool)
	c.Solved = false
	switch {
	case d.Ban != nil:
		s := &c.Members[d.Ban.Session]
		s.Bans = s.Bans.with(d.Ban)
		s.exclude(s.Bans.forbid)
	case d.Quota != nil:
		c.AddRow(Row{Quota: d.Quota, RHS: float64(d.Quota.Most)})
	default:
		c.AddRow(Row{Slots: d.Slots, Resource: d.Slots.Resource, RHS: d.Slots.sign() * float64(d.Slots.Number)})
		if d.Slots.AtLeast {
			c.seedFillers(d.Slots)
		}
	}
	return c
}

// Ban rules out some rungs of a session, or some links for one of its descriptions.
type Ban struct {
	Session int
	// Rungs may hold model.Dropped.
	Rungs       []int
	Description int
	Links       []int
}

// Bans are all those on one session.
type Bans struct {
	// rungs has the bit 1 + rung, and so bit 0 for dropping.
	rungs uint64
	// Closed lists the links that each description may not take.
	Closed [2][]int
}

func (b Bans) with(more *Ban) Bans {
	for _, rung := range more.Rungs {
		b.rungs |= 1 << (1 + rung)
	}
	b.Closed[more.Description] = slices.Concat(b.Closed[more.Description], more.Links)
	return b
}

func (b *Bans) empty() bool { return b.rungs == 0 && len(b.Closed[0])+len(b.Closed[1]) == 0 }

// AllowRung reports whether a rung, or model.Dropped, is still open.
func (b *Bans) AllowRung(rung int) bool { return b.rungs&(1<<(1+rung)) == 0 }

func (b *Bans) forbid(c *problem.Column) bool {
	for h, closed := range b.Closed {
		for _, e := range closed {
			if slices.Contains(c.Paths[h], e) {
				return true
			}
		}
	}
	return !b.AllowRung(c.Rung)
}

// Quota lets at most so many of some sessions take one of some rungs.
type Quota struct {
	// Sessions are in rising order, and Rungs may hold model.Dropped.
	Sessions, Rungs []int
	Most            int
}

func (q *Quota) counts(session, rung int) bool {
	if !slices.Contains(q.Rungs, rung) {
		return false
	}
	_, listed := slices.BinarySearch(q.Sessions, session)
	return listed
}
