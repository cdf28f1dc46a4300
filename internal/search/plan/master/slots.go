package master

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/model"
)

// Slots bounds the streams on a resource, whichever sessions send them. A stream fills as
// many whole slots of some size as go into its use.
//
// A lower bound pays for streams, and could make a toll negative, which pricing cannot
// take. So the LP may also meet it with fillers: streams on one link that nobody sends. A
// filler costs nothing and counts in every row, so its reduced cost is its link's toll, and at
// the LP's optimum none is negative.
type Slots struct {
	Resource int
	Size     float64
	// The streams fill at most Number slots or, with AtLeast, at least that.
	Number  int
	AtLeast bool
}

// Filled is how many slots a stream fills.
func (s *Slots) Filled(p *problem.Problem, link, rate int) float64 {
	return math.Floor(p.Use(s.Resource, link, rate) / s.Size)
}

// sign turns the bound into a row of the form "at most".
func (s *Slots) sign() float64 {
	if s.AtLeast {
		return -1
	}
	return 1
}

// NoSession is the Session of a filler.
const NoSession = -1

// stream is a rate on a link.
type stream struct{ link, rate int }

// admitFiller adds a filler to the LP, and reports whether it was missing.
func (m *Master) admitFiller(s stream) bool {
	if slices.ContainsFunc(m.fillers, func(v Variable) bool { return v.Paths[0][0] == s.link && v.Rate[0] == s.rate }) {
		return false
	}
	c := &problem.Column{Session: NoSession, Choice: model.Choice{Paths: [2]model.Path{{s.link}}}, Rate: []int{s.rate}}
	m.fillers = append(m.fillers, Variable{Column: c, at: -1})
	return true
}

// seedFillers starts a lower bound with fillers where its streams are now. Recall adds others.
func (m *Master) seedFillers(s *Slots) {
	var streams []stream
	for v := range m.Support {
		m.Problem.EachUse(v.Column, func(resource, link, rate int) {
			if resource == s.Resource && s.Filled(m.Problem, link, rate) > 0 {
				streams = append(streams, stream{link, rate})
			}
		})
	}
	for _, filler := range streams {
		m.admitFiller(filler)
	}
}
