package cuts

import (
	"math"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// capacity gives a resource's own row, in which each stream counts with what it uses.
type capacity struct{}

func (capacity) Name() string { return "capacity rows" }

func (capacity) Separate(load *Load, offer Offer) {
	if load.Used <= load.Limit {
		return
	}
	var kbps, squares float64
	for _, s := range load.Streams {
		rate := load.Problem.Rates[s.Rate]
		kbps += s.Number * rate
		squares += rate * rate
	}
	// Of rows that cut equally deep, a packing is the stronger elsewhere, so it wins a tie.
	const tie = 1.001
	norm := tie * math.Sqrt(squares) * load.Used / kbps
	offer(master.Row{Resource: load.Resource, RHS: load.Limit}, (load.Used-load.Limit)/norm)
}
