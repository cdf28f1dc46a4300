package screening

import (
	"slices"

	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// LoadWithin fills a subnet with the links whose reduced cost lies within a slack. Its
// cut must be the last one proved, and have searched for both descriptions.
func (s *Screen) LoadWithin(slack region.Slack, into *subnet.Net) {
	g, c := s.net.Graph, slack.Cut
	s.startNodes(into)
	for h := range 2 {
		who := problem.Only(h)
		if c.SameLengths {
			who = problem.Either
		}
		limit := c.Limit(h, slack.Amount+2*s.mostHops(c, h))
		s.forward[h].Extend(g, limit)
		s.backward.Backward(g, s.metric(c, h).Length, s.problem.Targets, s.forward[h].Dist, limit, func(e int32) {
			s.arcMark[e] |= who
			s.addNode(into, g.Tail[e])
			s.addNode(into, g.Head[e])
		})
		if c.SameLengths {
			break
		}
	}
	if s.region.Proof != nil {
		s.recordUnmarked(slack)
	}
	s.loadMarked(into)
}

// LoadAll fills a subnet with all usable links.
func (s *Screen) LoadAll(into *subnet.Net) {
	s.startNodes(into)
	for v := range int32(s.net.Graph.Nodes()) {
		s.addNode(into, v)
		if s.isTarget[v] && len(s.problem.Targets) > 1 {
			continue
		}
		for e, end := s.net.Graph.Out(v); e < end; e++ {
			s.arcMark[e] = problem.Either
		}
	}
	s.loadMarked(into)
}

// recordUnmarked records the removal of the links that arcMark does not keep.
func (s *Screen) recordUnmarked(slack region.Slack) {
	var removal proof.Removal
	for e := range s.net.Links {
		l := &s.net.Links[e]
		access := s.access(l)
		for h := range 2 {
			if access.Admits(h) {
				removal.Add(h, l.Place, !s.arcMark[e].Admits(h))
			}
		}
	}
	s.region.RecordRemoval(slack, &removal)
}

// startNodes begins a subnet with the source and the first target, which stands for all targets.
func (s *Screen) startNodes(into *subnet.Net) {
	into.Nodes = into.Nodes[:0]
	s.addNode(into, s.problem.Source)
	s.addNode(into, s.problem.Targets[0])
	for _, v := range s.problem.Targets {
		s.nodeMark[v] = 1
	}
}

// addNode adds a node, unless it is marked as there.
func (s *Screen) addNode(into *subnet.Net, v int32) {
	if s.nodeMark[v] == 0 {
		s.nodeMark[v] = 1
		into.Nodes = append(into.Nodes, v)
	}
}

// loadMarked completes a subnet that has its nodes. It opens each arc to the descriptions
// in arcMark, and clears all marks.
func (s *Screen) loadMarked(into *subnet.Net) {
	p, g := s.problem, s.net.Graph
	slices.Sort(into.Nodes)
	number, arcs := s.nodeMark, 0
	for i, v := range into.Nodes {
		number[v] = int32(i)
		for e, end := g.Out(v); e < end; e++ {
			if s.arcMark[e] != 0 {
				arcs++
			}
		}
	}
	into.Problem, into.Source, into.Target = p, number[p.Source], number[p.Targets[0]]
	for _, v := range p.Targets {
		number[v] = into.Target
	}

	into.Arcs = slices.Grow(into.Arcs[:0], arcs)
	into.Tail = slices.Grow(into.Tail[:0], arcs)
	into.Head = slices.Grow(into.Head[:0], arcs)
	for _, v := range into.Nodes {
		for e, end := g.Out(v); e < end; e++ {
			if s.arcMark[e] != 0 {
				into.Arcs = append(into.Arcs, s.takeArc(e))
				into.Tail = append(into.Tail, number[v])
				into.Head = append(into.Head, number[g.Head[e]])
			}
		}
	}
	for _, nodes := range [...][]int32{into.Nodes, p.Targets} {
		for _, v := range nodes {
			number[v] = 0
		}
	}
	into.Index()
	s.region.HasCapped = into.HasCapped()
}

// takeArc returns a marked arc as the subnet has it, and clears its mark.
func (s *Screen) takeArc(e int32) subnet.Arc {
	l, pricing := &s.net.Links[e], s.problem.Pricing
	fits := s.access(l)
	open := fits & (s.arcMark[e] | problem.Together)
	s.arcMark[e] = 0
	return subnet.Arc{
		C: l.C, S: l.S, Link: l.Place, Fits: fits, Open: open,
		Toll:   [2]float64{pricing.TollOf(0, l.Place), pricing.TollOf(1, l.Place)},
		Rebate: pricing.RebateOf(l.Place),
	}
}
