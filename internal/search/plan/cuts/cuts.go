// Package cuts finds rows that the solution of a master LP violates. A kind of row is a
// file with a Separator, and a line in All.
package cuts

import (
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// Separator finds rows of one kind.
type Separator interface {
	Name() string
	// Separate offers the rows of its kind that the load on a resource may violate.
	Separate(load *Load, offer Offer)
}

// Offer takes a row, and the distance in streams by which it cuts off the solution.
type Offer func(row master.Row, depth float64)

// Set is the separators of one problem. It is safe for concurrent use.
type Set struct {
	// rounds are tried in order, until one has a row for the resource.
	rounds [][]Separator
}

// All returns every separator. Those of the second round cost more than they gain in a dive.
func All(p *problem.Problem) Set {
	k := newKnapsacks(p.Rates, p.Tuning.Cuts)
	return Set{[][]Separator{
		tuning.Enabled(p.Tuning, []Separator{capacity{}, packing{k}}),
		tuning.Enabled(p.Tuning, []Separator{tenant{k}}),
	}}
}

// Cheap returns the first round alone.
func (s Set) Cheap() Set { return Set{s.rounds[:1]} }

// Separate adds to a solved master, for each resource, the row that cuts deepest. It reports
// whether there was any. In a dive, room is what the fixed columns leave; otherwise it is nil.
func (s Set) Separate(m *master.Master, room *problem.Room) (added bool) {
	loads := loadMemory.Get().(*loadTable)
	defer loadMemory.Put(loads)
	var best master.Row
	var deepest float64
	offer := func(row master.Row, depth float64) {
		if depth > deepest && !m.HasRow(&row) {
			best, deepest = row, depth
		}
	}
	const noise = 1e-7
	for load := range loads.tight(m, room) {
		deepest = noise
		for _, round := range s.rounds {
			for _, separator := range round {
				separator.Separate(load, offer)
			}
			if deepest > noise {
				m.AddRow(best)
				added = true
				break
			}
		}
	}
	return added
}
