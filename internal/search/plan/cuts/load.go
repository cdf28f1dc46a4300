package cuts

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// Load is what the LP's solution puts on a resource.
type Load struct {
	Problem  *problem.Problem
	Resource int
	// Used is what the streams take of the resource, which has Limit for them.
	Used, Limit float64
	// Streams counts them by rate, the commonest first.
	Streams []Streams
	// Users are the sessions' columns on it, session by session.
	Users []*master.Variable
}

// Streams is a fractional number of streams of one rate.
type Streams struct {
	Rate   int
	Number float64
}

// pivots are the rates that packings are tried in fractions of.
func (l *Load) pivots() []Streams {
	return l.Streams[:min(len(l.Streams), l.Problem.Tuning.Cuts.Pivots)]
}

// excess is by how much the streams exceed a packing, and norm the length of their coefficients.
func (l *Load) excess(p *master.Packing) (excess, norm float64) {
	for _, s := range l.Streams {
		a := float64(p.Coefficients[s.Rate])
		excess += a * s.Number
		norm += a * a
	}
	return excess - float64(p.Most), math.Sqrt(norm)
}

// loose reports whether no row can be violated: streams that each fit, and together take
// half, are a mixture of sets that fit.
func (l *Load) loose() bool {
	unit := l.Problem.LeastUse(l.Resource)
	return l.Used <= l.Limit/2 && !slices.ContainsFunc(l.Streams, func(s Streams) bool { return unit*l.Problem.Rates[s.Rate] > l.Limit })
}

func (l *Load) add(v *master.Variable, link, rate int) {
	l.Used += v.Value * l.Problem.Use(l.Resource, link, rate)
	if v.Session != master.NoSession && (len(l.Users) == 0 || l.Users[len(l.Users)-1] != v) {
		l.Users = append(l.Users, v)
	}
	for i := range l.Streams {
		if l.Streams[i].Rate == rate {
			l.Streams[i].Number += v.Value
			return
		}
	}
	l.Streams = append(l.Streams, Streams{rate, v.Value})
}

// loadTable is memory for the loads of one solution.
type loadTable struct {
	loads []Load
	// place has each resource's place in loads, counted from 1. It is 0 between uses.
	place []int32
}

var loadMemory = sync.Pool{New: func() any { return new(loadTable) }}

// tight yields the loads that may violate a row.
func (t *loadTable) tight(m *master.Master, room *problem.Room) iter.Seq[*Load] {
	t.count(m)
	return func(yield func(*Load) bool) {
		for i := range t.loads {
			l := &t.loads[i]
			l.Limit = m.Problem.Limit[l.Resource]
			if room != nil {
				l.Limit = room.Left(l.Resource)
			}
			if l.loose() {
				continue
			}
			slices.SortStableFunc(l.Streams, func(a, b Streams) int { return cmp.Compare(b.Number, a.Number) })
			if !yield(l) {
				return
			}
		}
	}
}

func (t *loadTable) count(m *master.Master) {
	p := m.Problem
	if len(t.place) < len(p.Limit) {
		t.place = make([]int32, len(p.Limit))
	}
	t.loads = t.loads[:0]
	for v := range m.Support {
		p.EachUse(v.Column, func(resource, link, rate int) {
			if t.place[resource] == 0 {
				t.loads = slices.Grow(t.loads, 1)[:len(t.loads)+1]
				last := &t.loads[len(t.loads)-1]
				*last = Load{Problem: p, Resource: resource, Streams: last.Streams[:0], Users: last.Users[:0]}
				t.place[resource] = int32(len(t.loads))
			}
			t.loads[t.place[resource]-1].add(v, link, rate)
		})
	}
	for i := range t.loads {
		t.place[t.loads[i].Resource] = 0
	}
}
