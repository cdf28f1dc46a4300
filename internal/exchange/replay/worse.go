package replay

import (
	"cmp"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
)

// WorseSession is a session whose distortion has risen since its plan was stored.
type WorseSession struct {
	// Session is a place in the plan.
	Session int `json:"session"`
	// Stored is the distortion then, and Distortion that now.
	Stored     float64 `json:"stored_distortion"`
	Distortion float64 `json:"distortion"`
}

// StoredLink is a link that the routes of a stored plan take.
type StoredLink struct {
	// From and To are the ids of its ends, and Name describes it for a person.
	From string `json:"from"`
	To   string `json:"to"`
	Name string `json:"name"`
	// Up is the probability that it delivers now, or its mean over a history. It is 0 if the link is gone.
	Up float64 `json:"up"`
	// StoredUp is that when the plan was stored. It is nil if the plan does not say.
	StoredUp *float64 `json:"stored_up,omitempty"`
	// Sessions are the places of those that take it.
	Sessions []int `json:"sessions"`
}

// rounding is the share by which a figure may change on its way through a file.
const rounding = 1e-9

// storedLinks describes each link of the routes, in the order of their first use.
func (p *player) storedLinks() (hops []hop, links []StoredLink) {
	places := map[hop]int{}
	for i, session := range p.stored.Result.Sessions {
		for h, steps := range p.hops[i] {
			for k, step := range steps {
				if _, ok := places[step]; !ok {
					places[step] = len(links)
					hops, links = append(hops, step), append(links, p.describe(session.Paths[h], k, step))
				}
				if l := &links[places[step]]; len(l.Sessions) == 0 || l.Sessions[len(l.Sessions)-1] != i {
					l.Sessions = append(l.Sessions, i)
				}
			}
		}
	}
	return hops, links
}

// describe is for hop k of a path.
func (p *player) describe(path result.Path, k int, step hop) StoredLink {
	names := path.Nodes
	if len(path.Names) == len(names) {
		names = path.Names
	}
	l := StoredLink{From: step.from, To: step.to, Name: names[k] + " → " + names[k+1]}
	if len(path.Up) == len(names)-1 {
		l.StoredUp = &path.Up[k]
	} else if p.old != nil && slices.Contains(p.old.between[step.ends], step.place) {
		l.StoredUp = &p.old.Links[step.place].Up
	}
	return l
}

// worseSessions lists those that have got worse, the worst first.
func (p *player) worseSessions(e *Evaluation) []WorseSession {
	worse := []WorseSession{}
	for i, was := range p.stored.Result.Sessions {
		if now := e.Sessions[i].Distortion; now > was.Distortion*(1+rounding) {
			worse = append(worse, WorseSession{i, was.Distortion, now})
		}
	}
	fall := func(s WorseSession) float64 { return Decibels(s.Stored) - Decibels(s.Distortion) }
	slices.SortStableFunc(worse, func(a, b WorseSession) int { return cmp.Compare(fall(b), fall(a)) })
	return worse
}

// worseLinks lists those that have got worse in the last score, the worst first.
func (p *player) worseLinks() []StoredLink {
	worse := []StoredLink{}
	fall := func(l StoredLink) float64 { return *cmp.Or(l.StoredUp, new(1.0)) - l.Up }
	hops, links := p.storedLinks()
	for i, l := range links {
		if l.Up = p.upOf(hops[i]); l.Up == 0 || l.StoredUp != nil && fall(l) > rounding {
			worse = append(worse, l)
		}
	}
	slices.SortStableFunc(worse, func(a, b StoredLink) int { return cmp.Compare(fall(b), fall(a)) })
	return worse
}
