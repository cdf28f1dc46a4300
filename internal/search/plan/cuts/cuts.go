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

// Set is some separators, in groups. The groups are tried in order, until one has a row for
// the resource. It is safe for concurrent use.
type Set [][]Separator

// Sets are the separators of one problem.
type Sets struct {
	// Dive serves the heuristics, and Tree the subproblems after each LP.
	Dive, Tree Set
	// Dear is tried a few times in a subproblem, once Tree finds nothing.
	Dear Set
}

// All returns every separator.
func All(p *problem.Problem) Sets {
	group := func(separators ...Separator) []Separator { return tuning.Enabled(p.Tuning, separators) }
	k := newKnapsacks(p.Rates, p.Tuning.Cuts)
	first := group(capacity{}, packing{k})
	return Sets{Dive: Set{first}, Tree: Set{first, group(tenant{k})}, Dear: Set{group(newTransit(p))}}
}

// Separate adds to a solved master, for each resource, the row that cuts deepest. It reports
// whether there was any. In a dive, room is what the fixed columns leave; otherwise it is nil.
func (s Set) Separate(m *master.Master, room *problem.Room) (added bool) {
	if len(s) == 0 {
		return false
	}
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
		for _, group := range s {
			for _, separator := range group {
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
