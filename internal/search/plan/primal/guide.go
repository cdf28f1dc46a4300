package primal

import (
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// guide is what a subproblem's LP says of where a plan could be better.
type guide struct {
	*State
	// tolls are those of its best bound, and scarce has the resources that they charge for.
	tolls  *master.Tolls
	scarce map[int]master.Worth
	// wanted has, for each session, the columns that the LP takes some of, the heaviest first.
	wanted [][]*problem.Column
}

func newGuide(s *State) *guide {
	m := s.Master
	g := &guide{State: s, tolls: m.Tolls(1), scarce: map[int]master.Worth{}}
	for _, w := range g.tolls.Worths() {
		g.scarce[w.Resource] = w
	}
	for i := range m.Members {
		g.wanted = append(g.wanted, []*problem.Column{m.Members[i].Heaviest().Column})
	}
	for v := range m.Support {
		if v.Session != master.NoSession && v.Column != g.wanted[v.Session][0] {
			g.wanted[v.Session] = append(g.wanted[v.Session], v.Column)
		}
	}
	return g
}

// neighbourhoods draws sets of sessions that compete with each other in the incumbent.
type neighbourhoods struct {
	*guide
	// room is what the incumbent leaves, and users lists its sessions on each scarce resource.
	room  *problem.Room
	users map[int][]int
	// reducedCost is that of each session's column.
	reducedCost []float64
}

func newNeighbourhoods(s *State) *neighbourhoods {
	n := &neighbourhoods{guide: newGuide(s), room: s.Problem.RoomBeside(s.Incumbent), users: map[int][]int{}}
	n.room.Widths() // once, and not in every copy
	for i, c := range s.Incumbent {
		s.Problem.EachUse(c, func(resource, _, _ int) {
			if _, scarce := n.scarce[resource]; scarce {
				n.users[resource] = append(n.users[resource], i)
			}
		})
		n.reducedCost = append(n.reducedCost, n.tolls.Priced(c)-n.tolls.Priced(n.wanted[i][0]))
	}
	return n
}

// draw returns the incumbent's columns of some sessions, and the room that the others leave.
// It starts from a session of high reduced cost, and goes on to those on a scarce resource
// that one already drawn has or wants.
func (n *neighbourhoods) draw(size int, rng *rand.Rand) (freed problem.Solution, room *problem.Room) {
	room = n.room.Clone()
	drawn := make([]bool, len(n.Incumbent))
	var rivals []int
	for len(freed) < min(size, len(drawn)) {
		var next int
		if len(rivals) > 0 {
			next = rivals[rng.IntN(len(rivals))]
		} else {
			next = n.tournament(drawn, rng)
		}
		if drawn[next] {
			continue
		}
		drawn[next] = true
		freed = append(freed, n.Incumbent[next])
		room.Release(n.Incumbent[next])
		for _, c := range append(slices.Clip(n.wanted[next]), n.Incumbent[next]) {
			n.Problem.EachUse(c, func(resource, _, _ int) { rivals = append(rivals, n.users[resource]...) })
		}
		rivals = slices.DeleteFunc(rivals, func(s int) bool { return drawn[s] })
	}
	return freed, room
}

// tournament returns the session of highest reduced cost among up to an eighth of them.
func (n *neighbourhoods) tournament(drawn []bool, rng *rand.Rand) int {
	best := rng.IntN(len(drawn))
	for range rng.IntN(2 + len(drawn)/8) {
		if other := rng.IntN(len(drawn)); !drawn[other] && n.reducedCost[other] > n.reducedCost[best] {
			best = other
		}
	}
	return best
}

// with returns the incumbent with some columns replaced, or nil if there are none.
func (n *neighbourhoods) with(better problem.Solution) problem.Solution {
	if better == nil {
		return nil
	}
	plan := slices.Clone(n.Incumbent)
	for _, c := range better {
		plan[c.Session] = c
	}
	return plan
}
