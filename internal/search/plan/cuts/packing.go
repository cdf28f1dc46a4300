package cuts

import "github.com/mdroute/mdroute/internal/search/plan/master"

// packing gives rows that count the streams of each rate. On a budget, each stream is
// taken to use as little as on the best of its links.
type packing struct{ *knapsacks }

func (packing) Name() string { return "packing rows" }

func (k packing) Separate(load *Load, offer Offer) {
	unit := load.Problem.LeastUse(load.Resource)
	if unit == 0 {
		return
	}
	for _, pivot := range load.pivots() {
		for _, p := range k.of(family{capacity: load.Limit / unit, pivot: pivot.Rate, lifted: true}) {
			if excess, norm := load.excess(p); excess > 0 {
				offer(master.Row{Resource: load.Resource, Packing: p, RHS: float64(p.Most)}, excess/norm)
			}
		}
	}
}
