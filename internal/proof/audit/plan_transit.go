package audit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// mostTransit caps the right side of a transit row, and so the size of its knapsack.
const mostTransit = 255

// transit is a transit row of a budget.
type transit struct {
	*planRecord
	*rundir.Transit
	budget *resource
	// inBudget holds the budget's links, and counts the stated ones of each link.
	inBudget map[int]bool
	counts   map[int][]int
}

// sizes has, for each count from 0 to one more than the right side, at most the least size of
// something that counts just that. The last stands for every higher count too.
type sizes []float64

// checkTransit solves a knapsack: whatever counts more than Most must be too large for the
// budget. Each stream that touches the node passes through it, or belongs to a session that
// starts there. It returns the coefficients of the streams.
func (r *planRecord) checkTransit(budget *resource, stated *rundir.Transit) (coefficient func(e int, rate float64) interval.I, err error) {
	t := &transit{r, stated, budget, map[int]bool{}, map[int][]int{}}
	for _, e := range budget.links {
		t.inBudget[e] = true
	}
	if err := t.checkForm(); err != nil {
		return nil, err
	}
	passing := t.none()
	for rate := range r.rates {
		passing.lower(t.sum(t.taking(r.into[t.Node], rate), t.taking(r.out[t.Node], rate)))
	}
	total := t.only(0)
	for count := range total {
		for more, size := range passing[1:] {
			total.offer(count+1+more, plus(total[count], size))
		}
	}
	for session, ends := range r.ends {
		if slices.Contains(ends.targets, t.Node) {
			return nil, fmt.Errorf("its node is a target of session %d", session)
		}
		if ends.source == t.Node {
			total = t.sum(total, t.starting(session))
		} else if slices.Contains(t.Sessions, session) {
			return nil, fmt.Errorf("session %d does not start at its node", session)
		}
	}
	if size := total[t.Most+1]; !(size > budget.room().Hi) {
		return nil, fmt.Errorf("streams that count more than %d take only %v of its %v", t.Most, size, budget.limit)
	}
	return func(e int, rate float64) interval.I { return interval.Point(float64(t.count(e, rate))) }, nil
}

func (t *transit) checkForm() error {
	wellFormed := func(counts []int, length int) bool {
		return len(counts) == length && !slices.ContainsFunc(counts, func(c int) bool { return c < 0 || c > math.MaxInt32 })
	}
	switch {
	case t.Most < 0 || t.Most > mostTransit:
		return fmt.Errorf("its right side is %d, but must be from 0 to %d", t.Most, mostTransit)
	case !inRange(t.Node, len(t.out)):
		return fmt.Errorf("there is no node %d", t.Node)
	case repeats(t.Rates) || repeats(t.Links) || repeats(t.Sessions) || len(t.Counts) != len(t.Links) || len(t.RungCounts) != len(t.Sessions):
		return errors.New("it must give each of its rates, links and sessions once, and counts for the last two")
	}
	for i, e := range t.Links {
		if !t.inBudget[e] || t.links[e].from != t.Node && t.links[e].to != t.Node || !wellFormed(t.Counts[i], len(t.Rates)) {
			return fmt.Errorf("link %d must be in the budget and at its node, and have a count for each rate", e)
		}
		t.counts[e] = t.Counts[i]
	}
	for i, session := range t.Sessions {
		if !inRange(session, len(t.floors)) || !wellFormed(t.RungCounts[i], len(t.floors[session])) {
			return fmt.Errorf("session %d must exist, and have a count for each rung", session)
		}
	}
	return nil
}

func (t *transit) count(e int, rate float64) int {
	if i := slices.Index(t.Rates, rate); i >= 0 && t.counts[e] != nil {
		return t.counts[e][i]
	}
	return 0
}

// taking is one stream on any of some links. A link outside the budget is free.
func (t *transit) taking(links []int, rate float64) sizes {
	s := t.none()
	for _, e := range links {
		switch {
		case rate > t.links[e].room:
		case t.inBudget[e]:
			s.offer(t.count(e, rate), t.use(t.budget, e, interval.Point(rate)).Lo)
		default:
			s.offer(0, 0)
		}
	}
	return s
}

// starting is a session that is dropped, or takes a rung and sends its streams out of the node.
func (t *transit) starting(session int) sizes {
	choices := t.only(0)
	for k, rung := range t.run.Plan.Sessions[session].Rungs() {
		s := t.only(0)
		if i := slices.Index(t.Sessions, session); i >= 0 {
			s = t.only(t.RungCounts[i][k])
		}
		for _, rate := range rung.Rates[:streams(rung.Rates)] {
			s = t.sum(s, t.taking(t.out[t.Node], rate))
		}
		choices.lower(s)
	}
	return choices
}

func (t *transit) none() sizes { return infinities(t.Most + 2) }

// only is something that has a count and no size.
func (t *transit) only(count int) sizes {
	s := t.none()
	s.offer(count, 0)
	return s
}

// sum is one thing of a together with one of b.
func (t *transit) sum(a, b sizes) sizes {
	s := t.none()
	for i := range a {
		for j := range b {
			s.offer(i+j, plus(a[i], b[j]))
		}
	}
	return s
}

func (s sizes) offer(count int, size float64) {
	count = min(count, len(s)-1)
	s[count] = min(s[count], size)
}

func (s sizes) lower(other sizes) {
	for count, size := range other {
		s.offer(count, size)
	}
}
