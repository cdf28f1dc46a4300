package branching

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// slots divides by how many slots the streams on a link or a budget fill, where the LP's
// solution has that in part. Each stream's use gives a size to try. Sessions that share
// gateways stand in for each other, so that when one is banned from a link, another takes its
// place at the same cost. A bound on the total leaves no such way out.
type slots struct{}

func (slots) Name() string { return "branching on slots" }

// flow is a fractional number of streams of one rate on one link.
type flow struct {
	link, rate int
	number     float64
}

func (slots) Candidates(m *master.Master) (splits []*Split) {
	p, tolls := m.Problem, m.Tolls(0)
	var resources []int
	flows := map[int][]flow{}
	for v := range m.Support {
		p.EachUse(v.Column, func(resource, link, rate int) {
			if tolls.Of(link, rate) == 0 && p.IsLink(resource) || !p.IsLink(resource) && !tolls.Charges(resource) {
				return
			}
			own := flows[resource]
			if own == nil {
				resources = append(resources, resource)
			}
			if i := slices.IndexFunc(own, func(f flow) bool { return f.link == link && f.rate == rate }); i >= 0 {
				own[i].number += v.Value
			} else {
				flows[resource] = append(own, flow{link, rate, v.Value})
			}
		})
	}
	for _, resource := range resources {
		var uses []float64
		for _, f := range flows[resource] {
			uses = append(uses, p.Use(resource, f.link, f.rate))
		}
		slices.Sort(uses)
		for _, use := range slices.Compact(uses) {
			if s := splitSlots(m, tolls, resource, use, flows[resource]); s != nil {
				splits = append(splits, s)
			}
		}
	}
	return splits
}

// splitSlots returns the split by slots that just hold some use, or nil if it cuts off little.
func splitSlots(m *master.Master, tolls *master.Tolls, resource int, use float64, flows []flow) *Split {
	p := m.Problem
	// The size is a little less, so that no count depends on how a quotient rounds.
	atMost := master.Slots{Resource: resource, Size: use * (1 - 0x1p-30)}
	if !(use > 0) {
		return nil
	}
	var filled, charged float64
	for _, f := range flows {
		if each := atMost.Filled(p, f.link, f.rate); each > 0 {
			filled += f.number * each
			charged += f.number * tolls.Of(f.link, f.rate)
		}
	}
	whole, fraction := math.Modf(filled)
	if min(fraction, 1-fraction) < p.Tuning.Branching.SlotFraction || filled > p.Tuning.Branching.MaxSlots {
		return nil
	}
	atMost.Number = int(whole)
	atLeast := master.Slots{Resource: resource, Size: atMost.Size, Number: atMost.Number + 1, AtLeast: true}
	return &Split{
		Decisions: [2]master.Decision{{Slots: &atMost}, {Slots: &atLeast}},
		Distances: [2]float64{fraction, 1 - fraction},
		Key:       Key{Numbers: [3]int{resource, int(math.Float32bits(float32(use)))}},
		Promise:   p.Tuning.Branching.SlotBias * charged / filled * fraction * (1 - fraction),
	}
}
