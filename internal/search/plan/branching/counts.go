package branching

import (
	"math"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/model"
)

// counts divides by how many of a group's sessions stay below a rung, where the LP's
// solution has that in part. Behind one bottleneck the sessions stand in for each other, so
// that a ban on one of them gains next to nothing.
type counts struct{}

func (counts) Name() string { return "branching on counts" }

// leastFraction is how far from whole a sum over many sessions must be to be split.
const leastFraction = 1e-4

func (counts) Candidates(m *master.Master) (splits []*Split) {
	for place, group := range m.Problem.Groups {
		height := 0
		for _, i := range group {
			height = max(height, len(m.Problem.Sessions[i].Rungs))
		}
		choices := make([]int, 1+height)
		for k := range choices {
			choices[k] = k + model.Dropped
		}
		last := -1.0
		for k := range height {
			number, mostAtStake := countBelow(m, group, k)
			most, fraction := math.Modf(number)
			if mostAtStake < 0 || min(fraction, 1-fraction) < leastFraction || number == last {
				continue
			}
			last = number
			splits = append(splits, &Split{
				Decisions: [2]master.Decision{
					{Quota: &master.Quota{Sessions: group, Rungs: choices[:k+1], Most: int(most)}},
					{Quota: &master.Quota{Sessions: group, Rungs: choices[k+1:], Most: len(group) - int(most) - 1}},
				},
				Distances: [2]float64{fraction, 1 - fraction},
				Key:       Key{Numbers: [3]int{place, k}},
				Promise:   m.Problem.Tuning.Branching.CountBias * mostAtStake * fraction * (1 - fraction),
			})
		}
	}
	return splits
}

// countBelow returns how many of the sessions are below a rung, and the greatest stake of one
// that is so in part, or −1 if none is.
func countBelow(m *master.Master, sessions []int, rung int) (number, mostAtStake float64) {
	mostAtStake = -1
	for _, i := range sessions {
		s := &m.Members[i]
		var below, above share
		for k := range s.Variables {
			if v := &s.Variables[k]; v.Rung < rung {
				below.add(v)
			} else {
				above.add(v)
			}
		}
		number += below.mass
		if min(below.mass, above.mass) > master.Tolerance {
			mostAtStake = max(mostAtStake, stake(s, below, above))
		}
	}
	return number, mostAtStake
}
