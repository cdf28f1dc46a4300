package replay

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Evaluation is the result of a given plan, with no bound, as `mdroute evaluate --json` prints it.
type Evaluation struct {
	*result.Plan
	// Stored is the distortion that a stored plan had when it was made.
	Stored *float64 `json:"stored_distortion,omitempty"`
	// Broken and Overloads make its status Infeasible. For a history they are of its mean network.
	Broken    []BrokenRoute `json:"broken_routes"`
	Overloads []Overload    `json:"overloads"`
	// WorseSessions and WorseLinks have got worse since it was stored, the worst first.
	WorseSessions []WorseSession `json:"worse_sessions"`
	WorseLinks    []StoredLink   `json:"worse_links"`
	// Timeline is nil unless it was scored over a history.
	*Timeline
	// Notes tell what was chosen, left out or not checked.
	Notes []string `json:"-"`
	// Warning is set if a solver's objective is far from its plan's distortion.
	Warning string `json:"-"`

	problem *model.Plan
	player  *player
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
	return &Evaluation{Plan: r, Broken: []BrokenRoute{}, Overloads: []Overload{}, WorseSessions: []WorseSession{}, WorseLinks: []StoredLink{}, problem: p}
}

// Score sends a stored plan's streams through a valid network. A broken route
// delivers nothing and loads nothing. An overload is reported, and loses nothing.
func Score(net *model.Network, budgets []model.Budget, stored *Stored) (*Evaluation, error) {
	p, err := newPlayer(net, budgets, stored)
	if err != nil {
		return nil, err
	}
	e, err := p.score()
	if err != nil {
		return nil, err
	}
	e.player, e.WorseSessions, e.WorseLinks = p, p.worseSessions(e), p.worseLinks()
	result.Diagnose(e.problem, e.Plan)
	hadRetries := stored.Result.Retries > 0 || p.old != nil && result.MostRetries(p.old.Network) > 0
	if hadRetries && result.MostRetries(net) == 0 {
		e.Warning = "the plan was made with retries, and this network has none; give --retries or --wifi as then"
	}
	return e, nil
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
	isToday := map[string]bool{}
	for _, b := range today {
		isToday[b.Name] = true
	}
	for _, b := range stored.Plan.Budgets {
		if isToday[b.Name] {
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
