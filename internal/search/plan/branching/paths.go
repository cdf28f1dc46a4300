package branching

import (
	"cmp"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// paths divides the links out of a node where a description's paths part (Barnhart, Hane
// and Vance, 2000). A simple path takes at most one of those.
type paths struct{}

func (paths) Name() string { return "branching on paths" }

func (paths) Candidates(m *master.Master) (splits []*Split) {
	for i := range m.Members {
		s := &m.Members[i]
		if s.Heaviest().Value >= 1-master.Tolerance {
			continue
		}
		for h := range 2 {
			flows, nodes := flowsOf(m, s, h)
			for _, v := range nodes {
				if split := splitLinks(s, h, m.Problem.Leaving[v], flows); split != nil {
					splits = append(splits, split)
				}
			}
		}
	}
	return splits
}

// flowsOf returns what a description has on each link, and the nodes that it leaves by more
// than one.
func flowsOf(m *master.Master, s *master.Member, h int) (flows map[int]share, forks []int) {
	flows = map[int]share{}
	left := map[int]int{}
	for k := range s.Variables {
		v := &s.Variables[k]
		if v.Value <= master.Tolerance {
			continue
		}
		for _, e := range v.Paths[h] {
			flow, seen := flows[e]
			flow.add(v)
			flows[e] = flow
			if from := m.Problem.Links[e].From; !seen {
				left[from]++
				if left[from] == 2 {
					forks = append(forks, from)
				}
			}
		}
	}
	return flows, forks
}

// splitLinks deals the open links out of a node to two bans, with about equal flows.
func splitLinks(s *master.Member, h int, leaving []int, flows map[int]share) *Split {
	out := slices.DeleteFunc(slices.Clone(leaving), func(e int) bool { return slices.Contains(s.Bans.Closed[h], e) })
	slices.SortStableFunc(out, func(a, b int) int { return cmp.Compare(flows[b].mass, flows[a].mass) })
	if len(out) < 2 || flows[out[1]].mass == 0 {
		return nil
	}
	bans := [2]*master.Ban{{Session: s.Session, Description: h}, {Session: s.Session, Description: h}}
	var shares [2]share
	for _, e := range out {
		side := 1 // Without the unused links, the second child keeps to the heaviest.
		if flows[e].mass > 0 && shares[0].mass <= shares[1].mass {
			side = 0
		}
		bans[side].Links = append(bans[side].Links, e)
		shares[side].mass += flows[e].mass
		shares[side].cost += flows[e].cost
	}
	return &Split{
		Decisions: [2]master.Decision{{Ban: bans[0]}, {Ban: bans[1]}},
		Distances: [2]float64{shares[0].mass, shares[1].mass},
		Key:       Key{Numbers: [3]int{s.Session, h, out[0]}},
		Promise:   shares[0].mass * shares[1].mass * stake(s, shares[0], shares[1]),
	}
}
