package wifi

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// DefaultShare is the airtime that a radio and its neighbours may fill with what
// they send. It is far below 1, because neighbours that cannot hear each other
// collide at the radio, and their retries collide again. docs/wifi.md has the
// measurements.
const DefaultShare = 0.2

// wideFactor times the share is for all senders within two hops. A signal disturbs
// further than it can be received, and the neighbours acknowledge what they receive.
const wideFactor = 2

// Budgets returns the airtime that the radios share, without the budgets that
// others imply, be they its own or given. A share of 0 stands for DefaultShare, and
// for the wide share where all radios hear each other.
func (m *Mesh) Budgets(share float64, given []model.Budget) []model.Budget {
	var budgets []model.Budget
	for r := range m.Radios {
		if m.isCovered(r) {
			continue
		}
		if share != 0 || m.hasHiddenNeighbours(r) {
			budgets = append(budgets, m.nearBudget(r, cmp.Or(share, DefaultShare)))
		}
		budgets = append(budgets, m.wideBudget(r, wideFactor*cmp.Or(share, DefaultShare)))
	}
	return withoutImplied(budgets, given)
}

func (m *Mesh) nearBudget(radio int, limit float64) model.Budget {
	r := m.Radios[radio]
	return m.budget("air at "+r.Name, r.Near, limit)
}

func (m *Mesh) wideBudget(radio int, limit float64) model.Budget {
	var senders []int
	for _, neighbour := range m.Radios[radio].Near {
		senders = append(senders, m.Radios[neighbour].Near...)
	}
	slices.Sort(senders)
	return m.budget("air within two hops of "+m.Radios[radio].Name, slices.Compact(senders), limit)
}

// budget limits what the senders send. A link of unlimited bandwidth takes no airtime.
func (m *Mesh) budget(name string, senders []int, limit float64) model.Budget {
	b := model.Budget{Name: name, Limit: limit, Airtime: true}
	for _, sender := range senders {
		for _, e := range m.Radios[sender].Sends {
			if !math.IsInf(m.Network.Links[e].Bandwidth, 1) {
				b.Links = append(b.Links, e)
			}
		}
	}
	slices.Sort(b.Links)
	return b
}

// isCovered reports whether a neighbour hears all that a radio hears, so that its
// budgets imply the radio's. Of two that hear the same, the first stays.
func (m *Mesh) isCovered(radio int) bool {
	near := m.Radios[radio].Near
	return slices.ContainsFunc(near, func(other int) bool {
		wider := m.Radios[other].Near
		return (len(wider) > len(near) || other < radio) && isSubset(near, wider)
	})
}

// hasHiddenNeighbours reports whether two of a radio's neighbours cannot hear each other.
func (m *Mesh) hasHiddenNeighbours(radio int) bool {
	near := m.Radios[radio].Near
	return slices.ContainsFunc(near, func(other int) bool { return !isSubset(near, m.Radios[other].Near) })
}

// withoutImplied leaves out each budget that is empty, or whose links all lie in
// another with no higher limit. Of equals, the given one or else the first stays.
func withoutImplied(budgets, given []model.Budget) (kept []model.Budget) {
	var all []model.Budget
	for _, b := range given {
		if b.Airtime {
			b.Links = slices.Sorted(slices.Values(b.Links))
			all = append(all, b)
		}
	}
	start := len(all)
	all = append(all, budgets...)
	holding := map[int][]int{}
	for i, b := range all {
		for _, e := range b.Links {
			holding[e] = append(holding[e], i)
		}
	}
	for i := start; i < len(all); i++ {
		b := all[i]
		implies := func(j int) bool {
			other := all[j]
			isStronger := j < i || other.Limit < b.Limit || len(other.Links) > len(b.Links)
			return isStronger && other.Limit <= b.Limit && isSubset(b.Links, other.Links)
		}
		if len(b.Links) > 0 && !slices.ContainsFunc(holding[b.Links[0]], implies) {
			kept = append(kept, b)
		}
	}
	return kept
}

// isSubset takes two lists in order.
func isSubset(part, whole []int) bool {
	return len(part) <= len(whole) && !slices.ContainsFunc(part, func(x int) bool { return !contains(whole, x) })
}

// Caps returns budgets that let no radio link carry more than its load, in kb/s.
func (m *Mesh) Caps(loads []float64) (budgets []model.Budget) {
	closed := model.Budget{Name: "fitted air of the other radio links"}
	for e, load := range loads {
		from, to, isRadio := m.Ends(e)
		switch {
		case isRadio && load > 0:
			name := fmt.Sprintf("fitted air of link %d (%s → %s)", e, m.Radios[from].Name, m.Radios[to].Name)
			budgets = append(budgets, model.Budget{Name: name, Links: []int{e}, Limit: load})
		case isRadio:
			closed.Links = append(closed.Links, e)
		}
	}
	if closed.Links != nil {
		budgets = append(budgets, closed)
	}
	return budgets
}
