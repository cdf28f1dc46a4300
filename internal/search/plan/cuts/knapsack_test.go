package cuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// eachFit visits every vector of numbers of streams that fits the capacity.
func eachFit(rates []float64, capacity float64, numbers []int, visit func([]int)) {
	if len(numbers) == len(rates) {
		visit(numbers)
		return
	}
	rate := rates[len(numbers)]
	for n := 0; float64(n)*rate <= capacity+1e-9; n++ {
		eachFit(rates, capacity-float64(n)*rate, append(numbers, n), visit)
	}
}

// mostCounted is the greatest left side of streams that fit, or −1 if the capacity is negative.
func mostCounted(pack *master.Packing, rates []float64, capacity float64) int {
	most := -1
	eachFit(rates, capacity, nil, func(numbers []int) {
		sum := 0
		for i, n := range numbers {
			sum += n * pack.Coefficients[i]
		}
		most = max(most, sum)
	})
	return most
}

func TestPackingsHoldAndTouch(t *testing.T) {
	rng, checked := rand.New(rand.NewPCG(1, 1)), 0
	for range 300 {
		var rates []float64
		for range 1 + rng.IntN(4) {
			rates = append(rates, []float64{0.1 * float64(300+rng.IntN(2000)), 32 * float64(1+rng.IntN(8))}[rng.IntN(2)])
		}
		slices.Sort(rates)
		rates = slices.Compact(rates)
		capacity := []float64{float64(rng.IntN(600)), rates[0] + 2*rates[len(rates)-1]}[rng.IntN(2)]
		for _, pack := range newKnapsacks(rates, tuning.Default().Cuts).of(family{capacity, rng.IntN(len(rates)), rng.IntN(2) == 0}) {
			most := mostCounted(pack, rates, capacity)
			for _, load := range []float64{rates[0], rates[len(rates)-1], 2 * rates[0], rates[0] + rates[len(rates)-1]} {
				if got := pack.TenantCount(load, capacity); got != most-mostCounted(pack, rates, capacity-load) {
					t.Errorf("rates %v on %v: in %+v, a tenant's %v kb/s count %d", rates, capacity, *pack, load, got)
				}
			}
			if checked++; most != pack.Most {
				t.Errorf("rates %v on %v: %+v, but streams that fit reach %d", rates, capacity, *pack, most)
			}
		}
	}
	if checked < 300 {
		t.Errorf("only %d packings were made", checked)
	}
}

func TestPackingsIncludeTheFacets(t *testing.T) {
	p := newKnapsacks([]float64{64, 128, 192}, tuning.Default().Cuts)
	all := slices.Concat(p.of(family{300, 0, true}), p.of(family{300, 1, true}), p.of(family{300, 2, true}))
	for _, want := range []master.Packing{{Coefficients: []int{1, 2, 3}, Most: 4}, {Coefficients: []int{0, 1, 2}, Most: 2}} {
		if !slices.ContainsFunc(all, func(p *master.Packing) bool {
			return p.Most == want.Most && slices.Equal(p.Coefficients, want.Coefficients)
		}) {
			t.Errorf("%+v is missing", want)
		}
	}
}
