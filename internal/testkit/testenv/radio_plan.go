package testenv

import (
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// RadioPlan is a SmallPlan on half-duplex radios of unequal rate, whose airtime holds only a
// few streams. Now and then a link is left out of a radio's budget, as a cable would be.
func RadioPlan(seed uint64) *model.Plan {
	p, rng := SmallPlan(seed), rand.New(rand.NewPCG(seed, 4))
	for e := range p.Network.Links {
		p.Network.Links[e].Bandwidth = []float64{250, 400, 400, 700, 1100, 2000}[rng.IntN(6)]
	}
	p.Budgets = p.Network.HalfDuplex()
	for i := range p.Budgets {
		if b := &p.Budgets[i]; rng.IntN(8) == 0 {
			at := rng.IntN(len(b.Links))
			b.Links = slices.Delete(b.Links, at, at+1)
		}
	}
	return p
}
