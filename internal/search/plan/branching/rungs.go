package branching

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/model"
)

// rungs divides a session's rungs, with dropping as the lowest, at each rate that has some
// of the LP's solution on both sides.
type rungs struct{}

func (rungs) Name() string { return "branching on rungs" }

func (rungs) Candidates(m *master.Master) (splits []*Split) {
	for i := range m.Members {
		if s := &m.Members[i]; s.Heaviest().Value < 1-master.Tolerance {
			splits = append(splits, splitRungs(m, s)...)
		}
	}
	return splits
}

func splitRungs(m *master.Master, s *master.Member) (splits []*Split) {
	var open []int
	if m.MayDrop(s) {
		open = append(open, model.Dropped)
	}
	for _, k := range m.Problem.Sessions[s.Session].ByRate {
		if s.Bans.AllowRung(k) {
			open = append(open, k)
		}
	}
	last := 0.0
	for i := 1; i < len(open); i++ {
		var below, above share
		for _, v := range s.Variables {
			if slices.Contains(open[:i], v.Rung) {
				below.add(&v)
			} else if slices.Contains(open[i:], v.Rung) {
				above.add(&v)
			}
		}
		if min(below.mass, above.mass) <= master.Tolerance || below.mass == last {
			continue
		}
		last = below.mass
		splits = append(splits, &Split{
			Decisions: [2]master.Decision{
				{Ban: &master.Ban{Session: s.Session, Rungs: open[:i]}},
				{Ban: &master.Ban{Session: s.Session, Rungs: open[i:]}},
			},
			Distances: [2]float64{below.mass, above.mass},
			Key:       Key{Numbers: [3]int{s.Session, open[i-1]}},
			Promise:   m.Problem.Tuning.Branching.RungBias * below.mass * above.mass * stake(s, below, above),
		})
	}
	return splits
}

// share is some of a session's columns in the LP's solution.
type share struct{ mass, cost float64 }

func (s *share) add(v *master.Variable) {
	s.mass += v.Value
	s.cost += v.Value * v.Cost
}

// stake guesses what a choice between two shares is worth. It is greatest where they trade
// cost for tolls.
func stake(s *master.Member, a, b share) float64 {
	const tollShare = 0.1
	mean := (a.cost + b.cost) / (a.mass + b.mass)
	return math.Abs(a.cost/a.mass-b.cost/b.mass) + tollShare*math.Abs(s.Dual-mean)
}
