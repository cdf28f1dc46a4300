package solution

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// Pair returns the path that each stream's links form, and how many links
// it left out because they lie on cycles apart from it. The models allow such
// cycles, and dropping one never raises the distortion. It does not check the
// paths against the session: Instance.Evaluate does.
func (s *Solution) Pair(in *model.Instance) (paths [2]model.Path, stray int, err error) {
	net := in.Network
	if s.highest.Session != None {
		return paths, 0, errors.New("it solves the model of a plan, not of one session; give the sessions that the model was exported with")
	}
	if err := s.checkLinks(net); err != nil {
		return paths, 0, err
	}
	return pathsOf(net, s.ones, in.Session.Streams())
}

// Choices is Pair for the model of a plan: a rung and paths for each session.
// Plan.Evaluate checks them.
func (s *Solution) Choices(p *model.Plan) (choices []model.Choice, stray int, err error) {
	switch last := s.highest.Session; {
	case last == None:
		return nil, 0, errors.New("it solves the model of one session, not of a plan")
	case last >= len(p.Sessions):
		return nil, 0, fmt.Errorf("it names session %d, but the plan has %d, so it solves a model of another plan", last, len(p.Sessions))
	}
	if err := s.checkLinks(p.Network); err != nil {
		return nil, 0, err
	}
	rungs, links := make([][]int, len(p.Sessions)), map[[2]int][]Column{}
	for _, col := range s.ones {
		if key := [2]int{col.Session, col.Rung}; col.Link != None {
			links[key] = append(links[key], col)
		} else {
			rungs[col.Session] = append(rungs[col.Session], col.Rung)
		}
	}
	for i, taken := range rungs {
		if len(taken) != 1 {
			return nil, 0, fmt.Errorf("session %d has %d of its take and drop columns at 1, and must have one; is the file complete, and was its model exported from this plan?", i, len(taken))
		}
		choice, cycles := model.Choice{Rung: taken[0]}, 0
		if choice.Rung != model.Dropped {
			if choice.Paths, cycles, err = pathsOf(p.Network, links[[2]int{i, choice.Rung}], routesOf(p, i, choice.Rung)); err != nil {
				return nil, 0, fmt.Errorf("session %d: %w", i, err)
			}
		}
		choices, stray = append(choices, choice), stray+cycles
	}
	return choices, stray, nil
}

// routesOf returns how many routes a session needs on a rung. Plan.Evaluate refuses an unknown rung.
func routesOf(p *model.Plan, session, rung int) int {
	s := &p.Sessions[session]
	if _, isLocal := s.Local(p.Network); isLocal || rung >= len(s.Rungs()) {
		return 0
	}
	return s.Rungs()[rung].Streams()
}

func (s *Solution) checkLinks(net *model.Network) error {
	if s.highest.Link >= len(net.Links) {
		return fmt.Errorf("it names link %d, but the network has %d links, so it solves a model of another network", s.highest.Link, len(net.Links))
	}
	return nil
}

// pathsOf lets a description have no links only if it is beyond the needed routes.
func pathsOf(net *model.Network, ones []Column, needed int) (paths [2]model.Path, stray int, err error) {
	var taken [2][]int
	for _, col := range ones {
		taken[col.Description] = append(taken[col.Description], col.Link)
	}
	for h, links := range taken {
		if len(links) == 0 && h >= needed {
			continue
		}
		source, target, err := flowEnds(net, links)
		if err != nil {
			return paths, 0, fmt.Errorf("the links of description %d are no route: %w; is the file complete, and was its model exported from this network?", h+1, err)
		}
		paths[h] = fewestHops(net, links, source, target)
		stray += len(links) - len(paths[h])
	}
	return paths, stray, nil
}

// flowEnds checks that the links carry one unit of flow, and returns its ends.
func flowEnds(net *model.Network, links []int) (source, target int, err error) {
	surplus := map[int]int{} // links out, less links in
	for _, e := range links {
		surplus[net.Links[e].From]++
		surplus[net.Links[e].To]--
	}
	var starts, ends []int
	for _, v := range slices.Sorted(maps.Keys(surplus)) {
		starts = append(starts, slices.Repeat([]int{v}, max(surplus[v], 0))...)
		ends = append(ends, slices.Repeat([]int{v}, max(-surplus[v], 0))...)
	}
	switch len(starts) {
	case 0:
		return 0, 0, fmt.Errorf("the %d that are set to 1 lead nowhere", len(links))
	case 1:
		return starts[0], ends[0], nil
	}
	return 0, 0, fmt.Errorf("they form %d pieces, which end at %s and %s", len(starts), quote(net.Nodes[ends[0]]), quote(net.Nodes[ends[1]]))
}

// fewestHops searches breadth first among links, which must lead from source to target.
func fewestHops(net *model.Network, links []int, source, target int) model.Path {
	out := map[int][]int{}
	for _, e := range links {
		out[net.Links[e].From] = append(out[net.Links[e].From], e)
	}
	via := map[int]int{source: -1}
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		for _, e := range out[queue[0]] {
			next := net.Links[e].To
			if _, reached := via[next]; !reached {
				via[next] = e
				queue = append(queue, next)
			}
		}
	}
	var path model.Path
	for at := target; at != source; at = net.Links[via[at]].From {
		path = append(path, via[at])
	}
	slices.Reverse(path)
	return path
}
