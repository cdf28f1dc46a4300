package result

import (
	"cmp"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// PlanFailure is what the loss of one node does to a plan whose routes stay as they are.
type PlanFailure struct {
	// Node is the node's id, and Name its host name, if any.
	Node string `json:"node"`
	Name string `json:"name,omitempty"`
	// Distortion is the plan's weighted mean without the node, and Cost how much more that is.
	Distortion float64 `json:"distortion"`
	Cost       float64 `json:"cost"`
	// Lost has the places of the sessions that lose every stream, and Degraded of
	// those that keep one of two.
	Lost     []int `json:"lost"`
	Degraded []int `json:"degraded"`
}

// PlanFailures lists each node of a feasible plan's routes, the costliest first.
func PlanFailures(p *model.Plan, r *Plan) []PlanFailure {
	net, weight := p.Network.Indexed(), r.totalWeight()
	byNode := make([]PlanFailure, len(net.Nodes))
	// carried has a bit for each stream of the present session that passes a node.
	carried := make([]uint8, len(net.Nodes))
	for i, choice := range r.Choices() {
		if choice.Rung == model.Dropped {
			continue
		}
		s, sent := &r.Sessions[i], p.Sessions[i].At(choice.Rung)
		source, _ := net.Find(sent.Source) // The plan is valid.
		nodes, all := []int{source}, uint8(1<<len(s.Paths)-1)
		carried[source] = all
		// without has the distortion if the streams of some bits are lost.
		levels, without := sent.Distortions(), [4]float64{1, 1, 1, 1}
		for h, path := range s.Paths {
			arrives := 1.0
			for _, e := range path.Links {
				l := net.Links[e]
				if carried[l.To] == 0 {
					nodes = append(nodes, l.To)
				}
				carried[l.To] |= 1 << h
				arrives *= l.Up
			}
			without[all&^(1<<h)] = 1 - arrives + arrives*[2]float64{levels.D1, levels.D2}[h]
		}
		for _, v := range nodes {
			f := &byNode[v]
			f.Cost += s.Weight / weight * max(0, without[carried[v]]-s.Distortion)
			if carried[v] == all {
				f.Lost = append(f.Lost, i)
			} else {
				f.Degraded = append(f.Degraded, i)
			}
			carried[v] = 0
		}
	}
	failures := []PlanFailure{}
	for v, f := range byNode {
		if f.Lost != nil || f.Degraded != nil {
			node := &net.Nodes[v]
			failures = append(failures, PlanFailure{node.ID, node.Name, min(1, *r.Distortion+f.Cost), f.Cost, orEmpty(f.Lost), orEmpty(f.Degraded)})
		}
	}
	slices.SortStableFunc(failures, func(a, b PlanFailure) int { return cmp.Compare(b.Cost, a.Cost) })
	return failures
}

// Relays leaves out the failures of nodes that only their own sessions need.
func Relays(r *Plan, failures []PlanFailure) []PlanFailure {
	return slices.DeleteFunc(slices.Clone(failures), func(f PlanFailure) bool {
		startsElsewhere := func(i int) bool { return r.Sessions[i].Paths[0].Nodes[0] != f.Node }
		return len(f.Degraded) == 0 && !slices.ContainsFunc(f.Lost, startsElsewhere)
	})
}

// orEmpty returns a list that JSON does not write as null.
func orEmpty(places []int) []int {
	if places == nil {
		return []int{}
	}
	return places
}
