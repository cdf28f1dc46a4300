package rlt

import "github.com/mdroute/mdroute/model"

// Pricing turns a session into the subproblem of column generation: the objective
// becomes D plus the tolls of both paths, less their rebates. Its slices are only read,
// and may be shared.
type Pricing struct {
	// Tolls has each description's toll for each of the network's links, or nil for
	// none. No toll is negative or infinite.
	Tolls [2][]float64
	// Rebates has what comes off each link's two tolls if both paths take it, or is nil
	// for nothing. A rebate is from 0 to the lesser of those tolls.
	Rebates []float64
	// Weight divides each toll and rebate, in doubles; 0 stands for 1.
	Weight float64
	// Closed lists the links that each description may not take.
	Closed [2][]int
	// Room, if not nil, lowers each link's bandwidth to what is left of it. A Proof
	// does not record it.
	Room []float64
	// Cutoff is the value from which on pairs do not matter. It counts as at most 1e30.
	Cutoff float64
	// Start is a first pair of paths. It is ignored if it is not feasible.
	Start [2]model.Path
	// Quick asks for a good pair soon. The bound holds, but may leave a gap.
	Quick bool
}
