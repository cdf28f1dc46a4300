package master

import "slices"

// Transit is an inequality on a budget whose links all meet at one node, such as a radio's
// airtime. It is a knapsack cut that knows flow conservation: a stream that comes in must go
// out again, and so takes the budget twice, unless it starts at the node.
//
// If a stream takes 0.5 of the airtime on its way in, two fit by that link's use alone. But
// each also takes some on its way out, so the row can allow only one.
type Transit struct {
	Node int
	// Links are the budget's, in rising order. Counts has, for each, what a stream of each
	// rate counts there.
	Links  []int
	Counts [][]int
	// Sources are the sessions that start at the node. RungCounts has, for each, what it
	// counts on each of its rungs, beside its streams.
	Sources    []int
	RungCounts [][]int
	Most       int
}

func (t *Transit) coefficient(link, rate int) float64 {
	at, _ := slices.BinarySearch(t.Links, link)
	return float64(t.Counts[at][rate])
}

func (t *Transit) rungCoefficient(session, rung int) float64 {
	if at := slices.Index(t.Sources, session); at >= 0 && rung >= 0 {
		return float64(t.RungCounts[at][rung])
	}
	return 0
}
