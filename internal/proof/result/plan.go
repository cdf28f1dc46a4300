package result

import "github.com/mdroute/mdroute/model"

// Plan is the answer to many sessions on one network, as `mdroute plan --json`
// prints it. A figure that does not exist is nil.
type Plan struct {
	// Status is Optimal, Limit, Infeasible or Heuristic.
	Status string `json:"status"`
	// Reason explains any status but Optimal.
	Reason string `json:"reason,omitempty"`
	// Distortion is the weighted mean over the sessions.
	Distortion *float64 `json:"distortion"`
	// LowerBound holds for any plan, and Gap is 1 − LowerBound/Distortion.
	LowerBound *float64 `json:"lower_bound"`
	Gap        *float64 `json:"gap"`
	// InTurn is the distortion when each session in turn takes the best that is
	// left, or nil if that leaves no room for a required one.
	InTurn *float64 `json:"in_turn_distortion"`
	// Baseline is the best of routing the sessions in turn with all of them capped at
	// each rung, or nil if no cap leaves room for the required ones. Stored results may lack it.
	Baseline *float64 `json:"baseline_distortion"`
	// ShortRoutes is Baseline with short routes in place of the best ones, which can use up
	// the room that others need. It is there only if Baseline drops a session and this does better.
	ShortRoutes *float64 `json:"short_routes_distortion,omitempty"`
	// Sessions are in the order of the input. There are none without a plan.
	Sessions []Session `json:"sessions"`
	// Bottlenecks hold the plan back, the dearest first.
	Bottlenecks []Bottleneck `json:"bottlenecks"`
	// WeakLinks are the lossy links of the routes, the greatest gain first.
	WeakLinks []WeakLink `json:"weak_links"`
	// Clash is set if the status is Infeasible.
	Clash *Clash `json:"clash,omitempty"`
	// Simulation is set if the budgets were fitted by simulation.
	Simulation *Simulation `json:"simulation,omitempty"`
	// LPs counts the master LPs solved, and Subproblems the nodes of the tree.
	LPs         int `json:"lps"`
	Subproblems int `json:"subproblems"`
	// Seconds is the time of the search, and Solver and Epsilon are its settings.
	Seconds float64 `json:"seconds"`
	Solver  string  `json:"solver,omitempty"`
	Epsilon float64 `json:"epsilon,omitempty"`
	// Retries is the most that the figures of a link count.
	Retries int `json:"retries,omitempty"`
}

// Session is what a plan does with one session.
type Session struct {
	Name   string  `json:"name,omitempty"`
	Weight float64 `json:"weight"`
	// Rung is a place in its ladder, or nil if it is dropped.
	Rung *int `json:"rung"`
	// Rates are those of that rung, in kb/s. The second is 0 for one stream.
	Rates *[2]float64 `json:"rates_kbps,omitempty"`
	// Levels are d0, d1 and d2 of that rung. For one stream they are d, d and 1.
	Levels *[3]float64 `json:"levels,omitempty"`
	// Distortion is 1 if it is dropped. It and the next four are as in a Result.
	Distortion  float64    `json:"distortion"`
	PSNR        *float64   `json:"psnr_db,omitempty"`
	Paths       []Path     `json:"paths"`
	SharedLinks []int      `json:"shared_links"`
	Reception   *Reception `json:"reception,omitempty"`
	// WorstHop is the link of its routes that loses most, or nil if none loses anything.
	WorstHop *Hop `json:"worst_hop,omitempty"`
	// Gateways has the ids of those at which its routes end.
	Gateways []string `json:"gateways,omitempty"`
	// Reason says why it is dropped.
	Reason string `json:"reason,omitempty"`
}

// Bottleneck is a link or a budget on which more room would lower the distortion.
type Bottleneck struct {
	// One of Link and Budget is set, as a place in the instance.
	Link   *int `json:"link,omitempty"`
	Budget *int `json:"budget,omitempty"`
	// Name describes either for a person. Stored results may lack it.
	Name string `json:"name,omitempty"`
	// Used and Limit are in kb/s or, for a budget of airtime, shares of the time.
	Used  float64 `json:"used"`
	Limit float64 `json:"limit"`
	// Price estimates the fall of the plan's distortion for each unit more of Limit,
	// from the multipliers of the root's master LP.
	Price float64 `json:"price"`
}

// Clash names required sessions that do not fit together, and the links and
// budgets that they compete for, all as places in the instance.
type Clash struct {
	Sessions []int `json:"sessions"`
	Links    []int `json:"links"`
	Budgets  []int `json:"budgets"`
}

// EmptyPlan returns a result without a plan.
func EmptyPlan(status, reason string) *Plan {
	return &Plan{Status: status, Reason: reason, Sessions: []Session{}, Bottlenecks: []Bottleneck{}, WeakLinks: []WeakLink{}}
}

// OfPlan evaluates a choice for each session. It fails if they are not feasible.
func OfPlan(p *model.Plan, status string, choices []model.Choice) (*Plan, error) {
	out, err := p.Evaluate(choices)
	if err != nil {
		return nil, err
	}
	r := EmptyPlan(status, "")
	r.Distortion, r.Retries = &out.Distortion, MostRetries(p.Network)
	for i, c := range choices {
		s, err := OfSession(p, i, c)
		if err != nil {
			return nil, err
		}
		r.Sessions = append(r.Sessions, s)
	}
	Diagnose(p, r)
	return r, nil
}

// MostRetries returns the most retries that the figures of a link count.
func MostRetries(net *model.Network) (most int) {
	for i := range net.Details {
		most = max(most, net.Details[i].Retries)
	}
	return most
}

// OfSession evaluates the choice for one session of a plan, as if it were alone.
func OfSession(p *model.Plan, session int, c model.Choice) (Session, error) {
	s := &p.Sessions[session]
	if c.Rung == model.Dropped {
		return Session{Name: s.Name, Weight: s.Share(), Distortion: 1, Paths: []Path{}, SharedLinks: []int{}}, nil
	}
	in := &model.Instance{Network: p.Network, Session: s.At(c.Rung)}
	alone, err := Of(in, "", c.Paths)
	if err != nil {
		return Session{}, err
	}
	for h, path := range alone.Paths {
		alone.Paths[h].Up = make([]float64, len(path.Links))
		for k, e := range path.Links {
			alone.Paths[h].Up[k] = p.Network.Links[e].Up
		}
	}
	d := in.Session.Distortions()
	return Session{
		Name: s.Name, Weight: s.Share(), Rung: &c.Rung, Rates: &in.Session.Rates, Levels: &[3]float64{d.D0, d.D1, d.D2},
		Distortion: *alone.Distortion, PSNR: alone.PSNR, Paths: alone.Paths, SharedLinks: alone.SharedLinks, Reception: alone.Reception,
	}, nil
}

// SetBound is for the search, and not for callers. It sets LowerBound and Gap.
func (r *Plan) SetBound(bound float64) {
	one := Result{Distortion: r.Distortion}
	one.SetBound(bound)
	r.LowerBound, r.Gap = one.LowerBound, one.Gap
}

// Choices returns each session's rung and routes, or nil if there is no plan.
func (r *Plan) Choices() (choices []model.Choice) {
	for _, s := range r.Sessions {
		c := model.Choice{Rung: model.Dropped}
		if s.Rung != nil {
			c.Rung = *s.Rung
			c.Paths, _ = (&Result{Paths: s.Paths}).Pair()
		}
		choices = append(choices, c)
	}
	return choices
}
