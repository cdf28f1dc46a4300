package model

import (
	"errors"
	"fmt"
)

// Dropped stands in Choice.Rung for a session that is not sent.
const Dropped = -1

// Choice is what a plan does with one session.
type Choice struct {
	// Rung is a place in the session's Rungs, or Dropped.
	Rung int
	// Paths has a path for each stream. The second is empty on a rung of one stream.
	Paths [2]Path
}

// PlanOutcome is what a choice for every session gives.
type PlanOutcome struct {
	// Distortion is the weighted mean over the sessions.
	Distortion float64
	// Sessions are in the plan's order. One that is dropped receives nothing.
	Sessions []Outcome
	// Loads has the kb/s on each link, and Used what is taken of each budget.
	Loads, Used []float64
}

// Evaluate scores a choice for each session of a valid plan. It fails unless each
// pair of paths is feasible alone, no required session is dropped, and all loads
// fit their links and budgets.
func (p *Plan) Evaluate(choices []Choice) (PlanOutcome, error) {
	if len(choices) != len(p.Sessions) {
		return PlanOutcome{}, fmt.Errorf("there are %d choices for %d sessions", len(choices), len(p.Sessions))
	}
	links := p.Network.Links
	out := PlanOutcome{Sessions: make([]Outcome, len(choices)), Loads: make([]float64, len(links)), Used: make([]float64, len(p.Budgets))}
	total := 0.0
	for i, c := range choices {
		s := &p.Sessions[i]
		var err error
		if out.Sessions[i], err = s.evaluate(p.Network, c, out.Loads); err != nil {
			return PlanOutcome{}, fmt.Errorf("%s: %w", p.describeSession(i), err)
		}
		out.Distortion += s.Share() * out.Sessions[i].Distortion
		total += s.Share()
	}
	out.Distortion /= total
	for e, load := range out.Loads {
		if !fits(load, links[e].Bandwidth) {
			return PlanOutcome{}, fmt.Errorf("%s has %v kb/s, and its streams need %.12g", p.Network.describe(e), links[e].Bandwidth, load)
		}
	}
	for i := range p.Budgets {
		b := &p.Budgets[i]
		for _, e := range b.Links {
			out.Used[i] += b.Use(links[e], out.Loads[e])
		}
		if !fits(out.Used[i], b.Limit) {
			return PlanOutcome{}, fmt.Errorf("%s has the limit %v, and its links take %.12g", p.describeBudget(i), b.Limit, out.Used[i])
		}
	}
	return out, nil
}

// fits forgives the rounding of a long sum.
func fits(sum, limit float64) bool { return sum <= limit*(1+0x1p-38) }

// evaluate scores one choice, and adds its streams to the loads.
func (s *PlanSession) evaluate(net *Network, c Choice, loads []float64) (Outcome, error) {
	switch {
	case c.Rung == Dropped && s.Required:
		return Outcome{}, errors.New("it is required, but dropped")
	case c.Rung == Dropped:
		return Outcome{Neither: 1, Distortion: 1}, nil
	case c.Rung < 0 || c.Rung >= len(s.Rungs()):
		return Outcome{}, fmt.Errorf("there is no rung %d; its ladder has %d, counted from 0", c.Rung, len(s.Rungs()))
	}
	in := Instance{net, s.At(c.Rung)}
	out, err := in.Evaluate(c.Paths)
	if err != nil {
		return Outcome{}, err
	}
	for h, path := range c.Paths {
		for _, e := range path {
			loads[e] += in.Session.Rates[h]
		}
	}
	return out, nil
}
