package pricing

import (
	"sync"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// tollTables are tolls and rebates as bnb takes them, with a figure for every link. They
// are quick to fill where few links have one.
type tollTables struct {
	tolls   [2][]float64
	rebates []float64
	// filled are the links that may have a figure other than 0.
	filled []int
}

var tableMemory = sync.Pool{New: func() any { return new(tollTables) }}

// fill returns the tables for streams of some rates, which are valid until the next call.
func (t *tollTables) fill(links int, from *master.Tolls, rate []int, rents []master.Rent) (tolls [2][]float64, rebates []float64) {
	if len(t.rebates) != links {
		*t = tollTables{tolls: [2][]float64{make([]float64, links), make([]float64, links)}, rebates: make([]float64, links)}
	}
	for _, e := range t.filled {
		t.tolls[0][e], t.tolls[1][e], t.rebates[e] = 0, 0, 0
	}
	t.filled = from.Links()
	for h := range rate {
		if h == 1 && rate[1] == rate[0] {
			tolls[1] = tolls[0] // bnb then sees at once that the two are alike.
			break
		}
		tolls[h] = t.tolls[h]
		for _, e := range t.filled {
			tolls[h][e] = from.Of(e, rate[h])
		}
	}
	for _, rent := range rents {
		for h := range rate {
			tolls[h][rent.Link] = rent.Tolls[h]
		}
		if rent.Rebate > 0 {
			rebates = t.rebates
			rebates[rent.Link] = rent.Rebate
		}
	}
	return tolls, rebates
}
