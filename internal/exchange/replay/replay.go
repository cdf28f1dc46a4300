package replay

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Evaluation is the result of a given plan. The JSON keys are a public contract.
type Evaluation struct {
	*result.Plan
	// Stored is the distortion that a stored plan had when it was made.
	Stored    *float64      `json:"stored_distortion,omitempty"`
	Broken    []BrokenRoute `json:"broken_routes"`
	Overloads []Overload    `json:"overloads"`
	// Notes tell what was chosen, left out or not checked.
	Notes []string `json:"-"`
	// Warning is set if a solver's objective is far from its plan's distortion.
	Warning string `json:"-"`

	problem *model.Plan
}

// BrokenRoute is a stored route that can no longer be taken.
type BrokenRoute struct {
	// Session is a place in the plan, and Description is 1 or 2.
	Session     int    `json:"session"`
	Description int    `json:"description"`
	Reason      string `json:"reason"`
}

// Overload is a link or a budget that the streams no longer fit.
type Overload struct {
	// Link is a place in the network, or nil for a budget. Name describes either.
	Link *int   `json:"link,omitempty"`
	Name string `json:"name"`
	// Used and Limit are in kb/s or, with Airtime, shares of the time.
	Used    float64 `json:"used"`
	Limit   float64 `json:"limit"`
	Airtime bool    `json:"airtime,omitempty"`
	// Sessions are the places of those that use it.
	Sessions []int `json:"sessions"`
}

// Intact returns the evaluation of a plan in which nothing is broken or overloaded.
func Intact(p *model.Plan, r *result.Plan) *Evaluation {
	r.Status, r.Reason = result.Heuristic, "the plan was given, so there is no bound"
	return &Evaluation{Plan: r, Broken: []BrokenRoute{}, Overloads: []Overload{}, problem: p}
}

// Score sends a stored plan's streams through a valid network. A broken route
// delivers nothing and loads nothing. An overload is reported, and loses nothing.
func Score(net *model.Network, budgets []model.Budget, stored *Stored) (*Evaluation, error) {
	sessions, err := stored.sessions()
	if err != nil {
		return nil, err
	}
	e := Intact(&model.Plan{Network: net, Sessions: sessions, Budgets: slices.Clone(budgets)}, result.EmptyPlan("", ""))
	e.Stored = stored.Result.Distortion
	links, routes := e.findRoutes(stored)

	roomy := *net
	roomy.Links = slices.Clone(net.Links)
	for i := range roomy.Links {
		roomy.Links[i].Bandwidth = math.Inf(1)
	}
	indexed := roomy.Indexed()
	var sum, total float64
	for i, was := range stored.Result.Sessions {
		now, err := scoreSession(&model.Instance{Network: indexed, Session: sessions[i].Session}, was, routes[i])
		if err != nil {
			return nil, fmt.Errorf("session %d: %w", i, err)
		}
		e.Sessions, sum, total = append(e.Sessions, now), sum+now.Weight*now.Distortion, total+now.Weight
	}
	e.Distortion = new(sum / total)
	result.Diagnose(e.problem, e.Plan)

	e.carryBudgets(stored, links)
	e.findOverloads(routes)
	if len(e.Broken)+len(e.Overloads) > 0 {
		e.Status = result.Infeasible
		e.Reason = fmt.Sprintf("the stored plan no longer holds (broken routes: %d; overloaded links and budgets: %d)", len(e.Broken), len(e.Overloads))
	}
	return e, nil
}

// findRoutes returns today's link for each stored one, and each session's routes
// in those links. A broken route is recorded, and nil.
func (e *Evaluation) findRoutes(stored *Stored) (map[hop]int, [][2]model.Path) {
	now, loads := newSnapshot(e.problem.Network), map[hop]float64{}
	hops := make([][2][]hop, len(stored.Result.Sessions))
	for i, was := range stored.Result.Sessions {
		for h, path := range was.Paths {
			if fault := now.fault(path); fault != "" {
				e.Broken = append(e.Broken, BrokenRoute{i, h + 1, fault})
				continue
			}
			hops[i][h] = hopsOf(path)
			for _, step := range hops[i][h] {
				loads[step] += was.Rates[h]
			}
		}
	}
	var old *snapshot
	if stored.Plan != nil {
		old = newSnapshot(stored.Plan.Network)
	}
	links, chosen := now.match(loads, old)
	if chosen > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("%d of the stored links were not found again among their parallel links; took the best with room", chosen))
	}
	routes := make([][2]model.Path, len(hops))
	for i := range hops {
		for h, steps := range hops[i] {
			for _, step := range steps {
				routes[i][h] = append(routes[i][h], links[step])
			}
		}
	}
	return links, routes
}

// scoreSession scores what is left of a session's routes.
func scoreSession(in *model.Instance, was result.Session, paths [2]model.Path) (result.Session, error) {
	now := was
	now.Distortion, now.SharedLinks, now.Reason = 1, []int{}, ""
	if was.Rung == nil {
		now.Paths = []result.Path{}
		return now, nil
	}
	now.Paths, now.Reception = slices.Clone(was.Paths), &result.Reception{Neither: 1}
	if paths[0] != nil && paths[1] != nil {
		r, err := result.Of(in, "", paths)
		if err != nil {
			return now, err
		}
		now.Distortion, now.Paths, now.SharedLinks, now.Reception = *r.Distortion, r.Paths, r.SharedLinks, r.Reception
	} else {
		for h, path := range paths {
			if now.Paths[h].Links = append([]int{}, path...); path == nil {
				continue
			}
			arrives := 1.0
			for _, link := range path {
				arrives *= in.Network.Links[link].Up
			}
			now.Reception.Neither, now.Distortion = 1-arrives, 1-arrives+arrives*was.Levels[1+h]
			*[...]*float64{&now.Reception.Only1, &now.Reception.Only2}[h] = arrives
		}
	}
	now.PSNR = result.Finite(in.Session.PSNR(now.Distortion))
	return now, nil
}

// carryBudgets adds those of a run directory's budgets whose names today's lack.
// They keep only the links that the plan takes.
func (e *Evaluation) carryBudgets(stored *Stored, links map[hop]int) {
	today := e.problem.Budgets
	if stored.Plan == nil {
		if len(today) == 0 && slices.ContainsFunc(stored.Result.Bottlenecks, func(b result.Bottleneck) bool { return b.Budget != nil }) {
			e.Notes = append(e.Notes, "the plan was made under budgets, which only its run directory holds, so they were not checked")
		}
		return
	}
	for _, b := range stored.Plan.Budgets {
		if slices.ContainsFunc(today, func(other model.Budget) bool { return other.Name == b.Name }) {
			continue
		}
		var taken []int
		for _, place := range b.Links {
			if link, ok := links[hop{endsOf(stored.Plan.Network, place), place}]; ok && !slices.Contains(taken, link) {
				taken = append(taken, link)
			}
		}
		b.Links = taken
		e.problem.Budgets = append(e.problem.Budgets, b)
	}
}

func (e *Evaluation) findOverloads(routes [][2]model.Path) {
	p := e.problem
	loads, users := make([]float64, len(p.Network.Links)), map[int][]int{}
	for i := range routes {
		for h, path := range routes[i] {
			for _, link := range path {
				loads[link], users[link] = loads[link]+p.Sessions[i].Rates[h], append(users[link], i)
			}
		}
	}
	// A link's bandwidth is a budget of that link alone.
	check := func(b model.Budget, link, budget *int) {
		o := Overload{Link: link, Limit: b.Limit, Airtime: b.Airtime}
		for _, link := range b.Links {
			o.Used, o.Sessions = o.Used+b.Use(p.Network.Links[link], loads[link]), append(o.Sessions, users[link]...)
		}
		if o.Used > o.Limit*(1+0x1p-38) { // as Plan.Evaluate forgives
			slices.Sort(o.Sessions)
			o.Name, o.Sessions = result.ResourceLabel(p, link, budget), slices.Compact(o.Sessions)
			o.Used = min(o.Used, math.MaxFloat64) // A link without bandwidth takes endless airtime.
			e.Overloads = append(e.Overloads, o)
		}
	}
	for link, load := range loads {
		if load > 0 {
			check(model.Budget{Links: []int{link}, Limit: p.Network.Links[link].Bandwidth}, &link, nil)
		}
	}
	for i, b := range p.Budgets {
		check(b, nil, &i)
	}
}
