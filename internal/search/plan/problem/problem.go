// Package problem holds what all parts of the planner share: a plan in indexed form,
// its columns, and the room that some columns leave.
package problem

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// Problem is what the search derives once from a plan. It is only read.
//
// A resource is a link or a budget. The links keep their places, and the budgets
// are numbered after them. A rate is known by its place in Rates.
type Problem struct {
	Plan     *model.Plan
	Links    []model.Link
	Prepared *rlt.Prepared
	Tuning   *tuning.Parameters
	Sessions []Session
	// Weight is the sum of the sessions' weights.
	Weight float64
	// Rates has every rate of a stream once, in rising order.
	Rates []float64
	// Limit is each resource's bandwidth, capacity or airtime.
	Limit []float64
	// BudgetsOf lists, for each link, the budgets that it belongs to, as resources.
	BudgetsOf [][]int32
	// Leaving lists the usable links out of each node.
	Leaving [][]int
	// Groups are all sessions that need routes, and those with an end in common, each in rising order.
	Groups [][]int

	// budgetLinks lists each budget's links that can carry something.
	budgetLinks [][]int
	// places holds 0, 1, 2 and so on, for the list of a link's own links.
	places []int
	// leastUse is, for each budget, the least that 1 kb/s on one of its links takes.
	leastUse []float64
	vacant   *Room
}

// Session is a session with its ladder worked out.
type Session struct {
	Weight   float64
	Required bool
	// Source and Targets are nodes. Sessions with the same targets share the slice.
	Source  int
	Targets []int
	Rungs   []Rung
	// ByRate lists the rungs by rising total rate, and ByQuality by rising Floor.
	ByRate, ByQuality []int
	// Idle is the column that takes no link. It drops the session, unless that is at its own
	// target: then it serves it, and the session has no other rungs and is not Required.
	Idle *Column
}

// Rung is a session at one rung of its ladder.
type Rung struct {
	model.Instance
	// Rate has the rate of each of its streams.
	Rate []int
	// Floor is the distortion on links without loss.
	Floor float64
}

// Floor is at most the cost of any of the session's columns.
func (s *Session) Floor() float64 {
	if len(s.Rungs) == 0 {
		return s.Idle.Cost
	}
	return s.Weight * s.Rungs[s.ByQuality[0]].Floor
}

// TotalRate is that of its streams together, in kb/s.
func (r *Rung) TotalRate() float64 { return r.Session.Rates[0] + r.Session.Rates[1] }

// New indexes a valid plan. prepared is its network.
func New(plan *model.Plan, prepared *rlt.Prepared, parameters *tuning.Parameters) *Problem {
	p := &Problem{Plan: plan, Links: plan.Network.Links, Prepared: prepared, Tuning: parameters}
	p.Rates = ratesOf(plan)
	targets := map[model.Session][]int{}
	for i := range plan.Sessions {
		s := &plan.Sessions[i]
		key := model.Session{Target: s.Target, Targets: s.Targets}
		if targets[key] == nil {
			_, targets[key], _ = s.Ends(plan.Network) // The plan is valid.
		}
		p.Sessions = append(p.Sessions, p.newSession(i, targets[key]))
		p.Weight += p.Sessions[i].Weight
	}
	p.Groups = p.groups()
	p.indexResources()
	p.vacant = p.emptyRoom()
	return p
}

func ratesOf(plan *model.Plan) (rates []float64) {
	for i := range plan.Sessions {
		for _, r := range plan.Sessions[i].Rungs() {
			rates = append(rates, r.Rates[:]...)
		}
	}
	rates = slices.DeleteFunc(rates, func(rate float64) bool { return rate == 0 })
	slices.Sort(rates)
	return slices.Clone(slices.Compact(rates))
}

func (p *Problem) newSession(i int, targets []int) Session {
	from := &p.Plan.Sessions[i]
	s := Session{Weight: from.Share(), Targets: targets}
	s.Source, _ = p.Plan.Network.Find(from.Source)
	if slices.Contains(targets, s.Source) {
		local, _ := from.Local(p.Plan.Network)
		s.Idle = &Column{Session: i, Choice: local, Cost: s.Weight * from.At(local.Rung).Distortions().D0}
		return s
	}
	s.Required = from.Required
	s.Idle = &Column{Session: i, Choice: model.Choice{Rung: model.Dropped}, Cost: s.Weight}
	for k := range from.Rungs() {
		r := Rung{Instance: model.Instance{Network: p.Plan.Network, Session: from.At(k)}}
		r.Floor = r.Session.Distortions().D0 * (1 - 1e-11)
		if r.Floor < 0x1p-900 { // too near underflow to have that relative accuracy
			r.Floor = 0
		}
		for _, kbps := range r.Session.Rates {
			if rate, sent := slices.BinarySearch(p.Rates, kbps); sent {
				r.Rate = append(r.Rate, rate)
			}
		}
		s.Rungs = append(s.Rungs, r)
		s.ByRate = append(s.ByRate, k)
	}
	s.ByQuality = slices.Clone(s.ByRate)
	slices.SortStableFunc(s.ByRate, func(a, b int) int { return cmp.Compare(s.Rungs[a].TotalRate(), s.Rungs[b].TotalRate()) })
	slices.SortStableFunc(s.ByQuality, func(a, b int) int { return cmp.Compare(s.Rungs[a].Floor, s.Rungs[b].Floor) })
	return s
}

func (p *Problem) groups() [][]int {
	groups, places := [][]int{nil}, map[model.Session]int{}
	for i := range p.Sessions {
		if !p.Sessions[i].Idle.IsDropped() {
			continue
		}
		s := &p.Plan.Sessions[i]
		groups[0] = append(groups[0], i)
		for _, end := range []model.Session{{Target: s.Target, Targets: s.Targets}, {Source: s.Source}} {
			if places[end] == 0 {
				places[end] = len(groups)
				groups = append(groups, nil)
			}
			groups[places[end]] = append(groups[places[end]], i)
		}
	}
	if len(groups[0]) < 2 {
		return nil
	}
	others := slices.DeleteFunc(groups[1:], func(g []int) bool { return len(g) < 2 || len(g) == len(groups[0]) })
	return groups[:1+len(others)]
}

func (p *Problem) indexResources() {
	p.BudgetsOf = make([][]int32, len(p.Links))
	p.Leaving = make([][]int, len(p.Plan.Network.Nodes))
	for e, l := range p.Links {
		p.Limit = append(p.Limit, l.Bandwidth)
		p.places = append(p.places, e)
		if l.Usable() {
			p.Leaving[l.From] = append(p.Leaving[l.From], e)
		}
	}
	for _, b := range p.Plan.Budgets {
		links := slices.DeleteFunc(slices.Clone(b.Links), func(e int) bool { return p.Links[e].Bandwidth == 0 })
		least := math.Inf(1)
		for _, e := range links {
			p.BudgetsOf[e] = append(p.BudgetsOf[e], int32(len(p.Limit)))
			least = min(least, b.Use(p.Links[e], 1))
		}
		p.Limit = append(p.Limit, b.Limit)
		p.budgetLinks = append(p.budgetLinks, links)
		p.leastUse = append(p.leastUse, least)
	}
}

// Large reports whether the plan has so many sessions that the simplex method is slow on it.
func (p *Problem) Large() bool { return len(p.Sessions) >= p.Tuning.Estimates.Sessions }

// Estimated reports whether the plan's first masters and long dives are only estimated.
func (p *Problem) Estimated() bool { return p.Large() && !p.Tuning.IsOff("estimates") }

// Order lists the sessions as the input does, but the required ones first.
func (p *Problem) Order() (sessions []int) {
	for _, required := range []bool{true, false} {
		for i := range p.Sessions {
			if p.Sessions[i].Required == required {
				sessions = append(sessions, i)
			}
		}
	}
	return sessions
}

// IsLink reports whether a resource is a link, and no budget.
func (p *Problem) IsLink(resource int) bool { return resource < len(p.Links) }

// Use returns what a stream on a link takes of a resource that holds the link.
func (p *Problem) Use(resource, link, rate int) float64 {
	if p.IsLink(resource) {
		return p.Rates[rate]
	}
	return p.Plan.Budgets[resource-len(p.Links)].Use(p.Links[link], p.Rates[rate])
}

// LeastUse is the least that 1 kb/s takes of a resource, on any of its links.
func (p *Problem) LeastUse(resource int) float64 {
	if p.IsLink(resource) {
		return 1
	}
	return p.leastUse[resource-len(p.Links)]
}

// LinksOf returns the links of a resource that can carry something.
func (p *Problem) LinksOf(resource int) []int {
	if p.IsLink(resource) {
		return p.places[resource : resource+1 : resource+1]
	}
	return p.budgetLinks[resource-len(p.Links)]
}

// Places tells a resource as the one of a link and a budget that it is.
func (p *Problem) Places(resource int) (link, budget *int) {
	if p.IsLink(resource) {
		return &resource, nil
	}
	return nil, new(resource - len(p.Links))
}
