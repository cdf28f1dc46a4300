package cuts

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// hub is a budget whose links all meet at one node.
type hub struct {
	p              *problem.Problem
	resource, node int
	// links are in rising order, and sources are the sessions that start at the node.
	links, sources []int
	// least is, for each side, the least that 1 kb/s takes on any link there. That is 0 if the
	// node has a link outside the budget.
	least [2]float64
}

// newTransit finds the budgets that are small enough for transit rows.
func newTransit(p *problem.Problem) transit {
	t := transit{hubs: map[int]*hub{}}
	if len(p.Plan.Budgets) == 0 || len(p.Rates) > p.Tuning.Cuts.LiftedRates {
		return t
	}
	sources, isTarget := map[int][]int{}, map[int]bool{}
	for i := range p.Sessions {
		s := &p.Sessions[i]
		sources[s.Source] = append(sources[s.Source], i)
		for _, v := range s.Targets {
			isTarget[v] = true
		}
	}
	degree := make([][2]int, len(p.Leaving))
	for _, l := range p.Links {
		if l.Usable() {
			degree[l.To][arriving]++
			degree[l.From][leaving]++
		}
	}
	for resource := len(p.Links); resource < len(p.Limit); resource++ {
		links := p.LinksOf(resource)
		node, ok := commonNode(p, links)
		if !ok || isTarget[node] || len(sources[node]) > p.Tuning.Cuts.TransitSources || len(links) > p.Tuning.Cuts.TransitLinks {
			continue
		}
		h := &hub{p: p, resource: resource, node: node, links: slices.Sorted(slices.Values(links)), sources: sources[node]}
		h.measure(degree[node])
		t.hubs[resource] = h
	}
	return t
}

// commonNode returns a node at which all the links begin or end.
func commonNode(p *problem.Problem, links []int) (node int, ok bool) {
	if len(links) == 0 {
		return 0, false
	}
	for _, v := range []int{p.Links[links[0]].From, p.Links[links[0]].To} {
		if !slices.ContainsFunc(links, func(e int) bool { return p.Links[e].From != v && p.Links[e].To != v }) {
			return v, true
		}
	}
	return 0, false
}

// measure sets least, given the number of the node's usable links on each side.
func (h *hub) measure(degree [2]int) {
	h.least = [2]float64{math.Inf(1), math.Inf(1)}
	for at, e := range h.links {
		if h.p.Links[e].Usable() {
			it := h.stream(at, 0)
			h.least[it.side] = min(h.least[it.side], it.use/h.p.Rates[0])
			degree[it.side]--
		}
	}
	for side, outside := range degree {
		if outside > 0 {
			h.least[side] = 0
		}
	}
}

// The sides of a hub that an item can be on.
const (
	arriving = iota
	leaving
	starting
)

// item is a stream of some rate on the link at a place in the hub's list, or else, if it is
// starting, a rung of the source at that place.
type item struct {
	side, at, rate, rung int
	// use is what a stream takes of the budget, and the least that a rung does.
	use float64
}

func (h *hub) stream(at, rate int) item {
	it := item{side: arriving, at: at, rate: rate, use: h.p.Use(h.resource, h.links[at], rate)}
	if h.p.Links[h.links[at]].From == h.node {
		it.side = leaving
	}
	return it
}

func (h *hub) rung(at, rung int) item {
	return item{side: starting, at: at, rung: rung, use: h.least[leaving] * h.p.Sessions[h.sources[at]].Rungs[rung].TotalRate()}
}
