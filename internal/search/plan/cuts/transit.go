package cuts

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// transit gives the rows of a budget whose links all meet at a node that is no target. For each
// right side up to a small number, it raises the coefficients of the LP's solution as far as the
// knapsack allows, in a few random orders. The row that is violated most is then lifted.
type transit struct {
	// hubs are by resource.
	hubs map[int]*hub
}

func (transit) Name() string { return "transit rows" }

// term is something that a row may count, with its value in the LP's solution.
type term struct {
	item
	value float64
	count int
}

func (t transit) Separate(load *Load, offer Offer) {
	h, tuning := t.hubs[load.Resource], &load.Problem.Tuning.Cuts
	if h == nil || load.Used < tuning.TransitLoad*load.Limit {
		return
	}
	support := h.support(load)
	if !slices.ContainsFunc(support, func(t term) bool { return math.Abs(t.value-math.Round(t.value)) > tuning.TransitDepth }) {
		return
	}
	var best []term
	most, deepest := 0, tuning.TransitDepth
	rng := rand.New(rand.NewPCG(uint64(load.Resource), uint64(len(support))))
	k := newHubKnapsack(h, tuning.TransitMost)
	for rhs := 1; rhs <= tuning.TransitMost; rhs++ {
		for try := range tuning.TransitTries {
			k.reset(rhs)
			if depth := raiseInTurn(k, support, priorities(support, try, rng))/float64(rhs) - 1; depth > deepest {
				best, most, deepest = slices.Clone(support), rhs, depth
			}
		}
	}
	if best != nil {
		k.reset(most)
		offer(master.Row{Resource: load.Resource, Transit: lift(k, best), RHS: float64(most)}, deepest)
	}
}

// support returns what the LP's solution has of the hub's items.
func (h *hub) support(load *Load) (terms []term) {
	add := func(it item, value float64) {
		if i := slices.IndexFunc(terms, func(t term) bool { return t.item == it }); i >= 0 {
			terms[i].value += value
		} else {
			terms = append(terms, term{item: it, value: value})
		}
	}
	for _, v := range load.Users {
		for d, rate := range v.Rate {
			for _, e := range v.Paths[d] {
				if at, ok := slices.BinarySearch(h.links, e); ok {
					add(h.stream(at, rate), v.Value)
				}
			}
		}
		if at := slices.Index(h.sources, v.Session); at >= 0 {
			add(h.rung(at, v.Rung), v.Value)
		}
	}
	return terms
}

// priorities says in what proportions to raise the terms' counts. The first try rounds their
// uses, as a Chvátal–Gomory cut would. The others stray from that, some towards the common terms.
func priorities(terms []term, try int, rng *rand.Rand) []float64 {
	spread := [...]float64{0.3, 0.5, 1.2}[try%3] * float64(min(try, 1))
	weights := make([]float64, len(terms))
	for i, t := range terms {
		weights[i] = t.use * math.Exp(spread*rng.NormFloat64())
		if try%3 == 1 {
			weights[i] *= math.Sqrt(t.value)
		}
	}
	return weights
}

// raiseInTurn sets the terms' counts, from 0 until none can rise, and returns the left side.
func raiseInTurn(k *hubKnapsack, terms []term, weights []float64) (sum float64) {
	for i := range terms {
		terms[i].count = 0
	}
	for {
		next, least := -1, math.Inf(1)
		for i, weight := range weights {
			if level := float64(terms[i].count+1) / weight; level < least {
				next, least = i, level
			}
		}
		if next < 0 {
			return sum
		}
		if t := &terms[next]; k.allow(t.item, t.count+1) {
			t.count++
			sum += t.value
		} else {
			weights[next] = 0
		}
	}
}

// lift completes a row: each other item in turn counts as much as it can. The LP would flee
// to other links at the same rates first, so those go first, and the small before the large.
func lift(k *hubKnapsack, fixed []term) *master.Transit {
	h := k.hub
	counts := map[item]int{}
	late := make([]int, len(h.p.Rates))
	for rate := range late {
		late[rate] = 1
	}
	for _, t := range fixed {
		if t.count > 0 && k.allow(t.item, t.count) {
			counts[t.item] = t.count
			if t.side != starting {
				late[t.rate] = 0
			}
		}
	}
	row := &master.Transit{Node: h.node, Links: h.links, Sources: h.sources, Most: k.most}
	var streams []item
	for at := range h.links {
		row.Counts = append(row.Counts, make([]int, len(h.p.Rates)))
		for rate := range h.p.Rates {
			streams = append(streams, h.stream(at, rate))
		}
	}
	slices.SortStableFunc(streams, func(a, b item) int { return cmp.Or(late[a.rate]-late[b.rate], cmp.Compare(a.use, b.use)) })
	highest := func(it item) int {
		count := counts[it]
		for k.allow(it, count+1) {
			count++
		}
		return count
	}
	for _, it := range streams {
		row.Counts[it.at][it.rate] = highest(it)
	}
	for at, session := range h.sources {
		row.RungCounts = append(row.RungCounts, make([]int, len(h.p.Sessions[session].Rungs)))
		for rung := range row.RungCounts[at] {
			row.RungCounts[at][rung] = highest(h.rung(at, rung))
		}
	}
	return row
}
