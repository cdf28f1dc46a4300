package cuts

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// knapsacks finds packings, and remembers them. It is safe for concurrent use. Equal
// packings are the same pointer.
type knapsacks struct {
	rates  []float64
	tuning tuning.Cuts

	mu       sync.Mutex
	families map[family][]*master.Packing
	known    map[string]*master.Packing
}

// family stands for the packings that count in fractions of the pivot rate.
type family struct {
	// capacity is in kb/s.
	capacity float64
	pivot    int
	// lifted raises the coefficients as far as the capacity allows. Without it the
	// room for that is left to a tenant.
	lifted bool
}

const (
	// mostUnits caps a packing's right side. Beyond it rounding gains next to nothing.
	mostUnits = 400
	// mostFamilies caps the memory.
	mostFamilies = 1 << 16
)

func newKnapsacks(rates []float64, t tuning.Cuts) *knapsacks {
	return &knapsacks{rates: rates, tuning: t, families: map[family][]*master.Packing{}, known: map[string]*master.Packing{}}
}

// of returns the packings that round each rate down to a multiple of pivot/parts, as a
// Chvátal–Gomory cut does. Their right sides come from an exact knapsack. For rates in
// small whole ratios the lifted ones are the facets of the hull.
func (k *knapsacks) of(key family) []*master.Packing {
	pivot := k.rates[key.pivot]
	if key.capacity > mostUnits*pivot {
		return nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	list, ok := k.families[key]
	if ok {
		return list
	}
	capacity := key.capacity * master.Roomy
	for parts := 1.0; parts <= float64(k.tuning.Parts) && parts*capacity <= mostUnits*pivot; parts++ {
		found := k.round(capacity, pivot/parts, key.lifted)
		name := fmt.Sprint(found.Coefficients, found.Most)
		if k.known[name] == nil {
			k.known[name] = found
		}
		if !slices.Contains(list, k.known[name]) {
			list = append(list, k.known[name])
		}
	}
	if len(k.families) == mostFamilies {
		clear(k.families)
	}
	k.families[key] = list
	return list
}

// round returns the packing that counts each rate in whole units.
func (k *knapsacks) round(capacity, unit float64, lifted bool) *master.Packing {
	coefficients := make([]int, len(k.rates))
	for i, rate := range k.rates {
		coefficients[i] = int(min(rate/unit+1e-9, mostUnits+1))
	}
	lightest := k.lightest(capacity, coefficients)
	most := len(lightest) - 1
	for i, rate := range slices.Backward(k.rates) {
		switch {
		case rate > capacity:
			coefficients[i] = most + 1
		case lifted && len(k.rates) <= k.tuning.LiftedRates:
			if highest := highestCoefficient(rate, capacity, lightest); highest > coefficients[i] {
				coefficients[i] = highest
				lightest = k.lightest(capacity, coefficients)
			}
		}
	}
	divisor := most
	for i, a := range coefficients {
		for k.rates[i] <= capacity && a != 0 { // Euclid's algorithm
			divisor, a = a, divisor%a
		}
	}
	if divisor > 1 {
		for i, a := range coefficients {
			coefficients[i] = (a + divisor - 1) / divisor
		}
		most /= divisor
	}
	return &master.Packing{Coefficients: coefficients, Most: most, Lightest: k.lightest(capacity, coefficients)}
}

// highestCoefficient is the most that a rate may count: any number of its streams, and the most
// that can count beside them, must stay within the right side.
func highestCoefficient(rate, capacity float64, lightest []float64) int {
	most := len(lightest) - 1
	highest, beside := most, most
	// The margin covers another order of summing the same loads.
	for n := 1; float64(n)*rate <= capacity*(1+1e-13) && highest > 0; n++ {
		for beside > 0 && lightest[beside]+float64(n)*rate > capacity*(1+1e-13) {
			beside--
		}
		highest = min(highest, (most-beside)/n)
	}
	return highest
}

// lightest returns the least load whose coefficients add up to v or more, for each v from 0
// at which that fits the capacity.
func (k *knapsacks) lightest(capacity float64, coefficients []int) []float64 {
	var useful []int // A higher rate is of use only with a higher coefficient.
	top := 0
	for i, a := range coefficients {
		if a > top {
			useful = append(useful, i)
			top = a
		}
	}
	for loads := []float64{0}; ; {
		v, load := len(loads), math.Inf(1)
		for _, i := range useful {
			load = min(load, loads[max(0, v-coefficients[i])]+k.rates[i])
		}
		if load > capacity {
			return loads
		}
		loads = append(loads, load)
	}
}
