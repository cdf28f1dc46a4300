package master

import (
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
)

// Total bounds the streams on some links, whichever sessions send them.
//
// A lower bound pays for streams, and could make a toll negative, which pricing cannot
// take. So the LP may also meet it with slots: room held on a link for a stream that nobody
// sends. A slot costs nothing and counts as a stream in every row, so its reduced cost is
// that stream's toll, and at the LP's optimum none is negative.
type Total struct {
	// Links are in rising order. Weights has, for each, what a stream of each rate counts.
	Links   []int
	Weights [][]int
	// The streams count at most Bound or, with AtLeast, at least that.
	Bound   int
	AtLeast bool
}

// sign turns a total into a row of the form "at most".
func (t *Total) sign() float64 {
	if t.AtLeast {
		return -1
	}
	return 1
}

func (t *Total) coefficient(link, rate int) float64 {
	at, _ := slices.BinarySearch(t.Links, link)
	return t.sign() * float64(t.Weights[at][rate])
}

// NoSession is the Session of a slot.
const NoSession = -1

// slot is a link and a rate.
type slot struct{ link, rate int }

// admitSlot adds a slot to the LP, and reports whether it was missing.
func (m *Master) admitSlot(s slot) bool {
	if slices.ContainsFunc(m.slots, func(v Variable) bool { return v.Paths[0][0] == s.link && v.Rate[0] == s.rate }) {
		return false
	}
	c := &problem.Column{Session: NoSession, Choice: model.Choice{Paths: [2]model.Path{{s.link}}}, Rate: []int{s.rate}}
	m.slots = append(m.slots, Variable{Column: c, at: -1})
	return true
}

// reserveSlots starts a lower bound with the slots where its streams are now. Recall adds others.
func (m *Master) reserveSlots(t *Total) {
	if !t.AtLeast {
		return
	}
	var wanted []slot
	for v := range m.Support {
		for h, rate := range v.Rate {
			for _, e := range v.Paths[h] {
				if at, listed := slices.BinarySearch(t.Links, e); listed && t.Weights[at][rate] > 0 {
					wanted = append(wanted, slot{e, rate})
				}
			}
		}
	}
	for _, s := range wanted {
		m.admitSlot(s)
	}
}
