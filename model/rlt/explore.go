package rlt

// lpPrecision is about the least gap that an LP solver's multipliers can prove.
const lpPrecision = 1e-9

// explore bounds the session by a survey, and builds the graph of the links that
// are left. It builds none if the domain is empty, or a pricing's gap is closed.
func (r reducer) explore() {
	s := r.beginSurvey()
	defer r.endSurvey()
	if p := r.pricing; p != nil {
		s.offer([2][]int32{s.arcs(p.Start[0]), s.arcs(p.Start[1])})
	}
	if r.keepLinks {
		r.loadAll()
		return
	}

	one, two := r.prove(newCut(1, 0, 0)), newCut(0, 1, 0)
	shortest := [2][]int32{s.path(0), s.path(0)}
	if two.least = one.least; !r.alike {
		r.prove(two)
		shortest[1] = s.path(1)
	}
	r.chooseForm(one.least, two.least)
	for _, c := range [...]*cut{one, two} {
		if r.infer(c); r.empty() {
			return
		}
	}
	r.narrowDown(shortest)
}

// narrowDown proves one cut of the objective's slopes, and builds the domain that it leaves.
func (r reducer) narrowDown(shortest [2][]int32) {
	s := r.survey
	var delays []delay
	if !r.found() {
		delays = s.routeInTurn(shortest)
	}
	r.capBox()
	if r.settled() {
		return
	}
	c := r.evened(r.chordCut())
	if r.symmetric && c.u == 0 {
		c = r.objectiveCut(min(c.v[0], c.v[1]), min(c.v[0], c.v[1]), c.w)
	}
	for h := range c.v { // so that both descriptions are searched
		c.v[h] = max(c.v[h], 1e-100)
	}
	c.charges = s.charges(c, delays)
	at, slack := r.infer(r.prove(c))
	if !r.settled() {
		s.keep(c, at, slack)
	}
}

// settled reports whether no links need be left for an LP, not even for show.
func (r reducer) settled() bool { return r.empty() || r.pricing != nil && r.closed() }

// chooseForm settles how the reductions will reason, from the least x1 and x2. Where
// no LP is at hand or precise enough, they must close the gap alone.
func (r reducer) chooseForm(x1, x2 float64) {
	_, y1 := decay(x1)
	_, y2 := decay(x2)
	r.listing = r.pricing != nil || r.epsilon*r.independent(y1, y2) < lpPrecision
	if r.listing && r.kappa[2] > 1e-9 {
		r.enterCorners()
	}
}
