package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// PlanRun is the run of a plan. Every session, rung, link and budget that its
// result and its tree name exists, and its fates are all known.
type PlanRun struct {
	*rundir.PlanRun
	Mesh
	tree
}

// OpenPlan reads a plan's run directory, finished or not.
func OpenPlan(dir string) (*PlanRun, error) {
	stored, err := rundir.ReadPlan(dir)
	if err != nil {
		return nil, err
	}
	r := indexPlan(stored)
	if err := r.checkResult(); err != nil {
		return nil, fmt.Errorf("result.json: %w", err)
	}
	for _, n := range r.Nodes {
		if err := cmp.Or(checkFate(n.Fate), r.checkBan(n.Decision)); err != nil {
			return nil, fmt.Errorf("tree.jsonl, line %d: %w", n.ID+1, err)
		}
	}
	return r, nil
}

// OfPlan returns the run of a valid plan with no directory, and so with no tree.
func OfPlan(p *model.Plan, outcome *result.Plan) (*PlanRun, error) {
	stored := &rundir.PlanRun{Plan: p, Result: outcome}
	stored.Manifest.Epsilon, stored.Manifest.Solver = outcome.Epsilon, outcome.Solver
	r := indexPlan(stored)
	return r, r.checkResult()
}

func indexPlan(stored *rundir.PlanRun) *PlanRun {
	r := &PlanRun{PlanRun: stored, Mesh: Mesh{stored.Plan.Network.Indexed()}}
	for _, n := range r.Nodes {
		r.grow(n.Parent)
	}
	return r
}

func (r *PlanRun) checkResult() error {
	best := r.Best()
	if n := len(best.Sessions); n != 0 && n != len(r.Plan.Sessions) {
		return fmt.Errorf("it has %s, and the plan has %d", count(n, "session"), len(r.Plan.Sessions))
	}
	if played := best.Simulation; played != nil && len(played.Sessions) != len(best.Sessions) {
		return fmt.Errorf("it has %s, and its simulation has %d", count(len(best.Sessions), "session"), len(played.Sessions))
	}
	for i, s := range best.Sessions {
		err := r.checkLinks(s.SharedLinks)
		for _, path := range s.Paths {
			err = cmp.Or(err, r.checkLinks(path.Links))
		}
		if s.Rung != nil {
			err = cmp.Or(err, checkPlaces("rung", len(r.Plan.Sessions[i].Rungs()), *s.Rung))
		}
		if err != nil {
			return fmt.Errorf("session %d: %w", i, err)
		}
	}
	for _, b := range best.Bottlenecks {
		if err := r.checkLimit(b.Link, b.Budget); err != nil {
			return err
		}
	}
	if c := best.Clash; c != nil {
		return cmp.Or(checkPlaces("session", len(r.Plan.Sessions), c.Sessions...), r.checkLinks(c.Links), checkPlaces("budget", len(r.Plan.Budgets), c.Budgets...))
	}
	return nil
}

// checkLimit checks the link or the budget of a bottleneck, a row or a decision.
func (r *PlanRun) checkLimit(link, budget *int) error {
	switch {
	case (link == nil) == (budget == nil):
		return errors.New("a bottleneck, a row or a decision on slots must name either a link or a budget")
	case link != nil:
		return r.checkLinks([]int{*link})
	}
	return checkPlaces("budget", len(r.Plan.Budgets), *budget)
}

func (r *PlanRun) checkBan(ban *rundir.Ban) error {
	if ban == nil {
		return nil
	}
	if ban.Slots != nil {
		if err := r.checkLimit(ban.Slots.Link, ban.Slots.Budget); err != nil {
			return err
		}
	}
	if ban.Quota != nil {
		return checkPlaces("session", len(r.Plan.Sessions), ban.Quota.Sessions...)
	}
	if err := checkPlaces("session", len(r.Plan.Sessions), ban.Session); err != nil {
		return err
	}
	if len(ban.Links) > 0 && ban.Description != 1 && ban.Description != 2 {
		return fmt.Errorf("there is no description %d", ban.Description)
	}
	rungs := slices.DeleteFunc(slices.Clone(ban.Rungs), func(rung int) bool { return rung == model.Dropped })
	return cmp.Or(r.checkLinks(ban.Links), checkPlaces("rung", len(r.Plan.Sessions[ban.Session].Rungs()), rungs...))
}

// Best returns the result. That of an unfinished run has the last recorded bounds
// and no plan, since only a finished run stores one.
func (r *PlanRun) Best() *result.Plan {
	if r.Result != nil {
		return r.Result
	}
	best := result.EmptyPlan(Unfinished, provisional)
	for _, n := range r.Nodes {
		best.LowerBound, best.Distortion, best.LPs = &n.Lower, n.Upper, best.LPs+len(n.Rounds)
	}
	return best
}

// Scored evaluates the result's routes afresh, since a stored result may lack what
// follows from them. It is empty if there is no plan, or none that is feasible.
func (r *PlanRun) Scored() *result.Plan {
	indexed := &model.Plan{Network: r.Network, Sessions: r.Plan.Sessions, Budgets: r.Plan.Budgets}
	scored, err := result.OfPlan(indexed, "", r.Best().Choices())
	if err != nil {
		return result.EmptyPlan("", "")
	}
	return scored
}

// Verdict says in a sentence what the status means for this run.
func (r *PlanRun) Verdict() string {
	switch best := r.Best(); {
	case best.Reason != "":
		return sentence(best.Reason)
	case best.Status == result.Optimal:
		return fmt.Sprintf("No plan is better by more than ε = %v.", r.Manifest.Epsilon)
	}
	return ""
}

// SessionEnds returns the ends of one session.
func (r *PlanRun) SessionEnds(session int) Ends { return r.ends(r.Plan.Sessions[session].Session) }

func (r *PlanRun) sessionLabel(i int) string {
	name := r.Plan.Sessions[i].Name
	if name == "" {
		name = r.Title(r.SessionEnds(i))
	}
	return fmt.Sprintf("session %d (%s)", i, name)
}

// unit is that of the limit of a budget or, if that is nil, of a link.
func (r *PlanRun) unit(budget *int) string {
	if budget != nil && r.Plan.Budgets[*budget].Airtime {
		return "of the airtime"
	}
	return "kb/s"
}

// Facts describe the plan as a whole, beyond its distortion and bound.
func (r *PlanRun) Facts() Facts {
	var f Facts
	best := r.Best()
	if len(best.Sessions) == 0 {
		f.Add("Sessions", "%s, and no plan on record", Grouped(len(r.Plan.Sessions)))
	} else {
		dropped := 0
		for _, s := range best.Sessions {
			if s.Rung == nil {
				dropped++
			}
		}
		f.Add("Sessions", "%s sent, %s dropped", Grouped(len(best.Sessions)-dropped), Grouped(dropped))
	}
	if played := best.Simulation; played != nil {
		f.Add("Quality", "%s", result.SimulationSummary(played))
		if played.Fit != nil {
			f.Add("Fitted", "%s", result.FitSummary(played.Fit))
		}
	} else if best.Distortion != nil && (best.Baseline != nil || best.InTurn != nil) {
		f.Add("Gain", "%s", result.Gain(best))
	}
	return append(f, Fact{"Solver", cmp.Or(r.Manifest.Solver, "none")}, Fact{"ε", fmt.Sprint(r.Manifest.Epsilon)})
}

// PlanOverview is what `inspect --json` prints of a plan. Its keys are a public contract.
type PlanOverview struct {
	Status      string              `json:"status"`
	Distortion  *float64            `json:"distortion"`
	LowerBound  *float64            `json:"lower_bound"`
	Gap         *float64            `json:"gap"`
	Solver      string              `json:"solver"`
	Epsilon     float64             `json:"epsilon"`
	Bottlenecks []result.Bottleneck `json:"bottlenecks"`
	WeakLinks   []result.WeakLink   `json:"weak_links"`
	Subproblems []Entry             `json:"subproblems"`
}

// Overview sums up the run without reading any proof.
func (r *PlanRun) Overview() PlanOverview {
	best := r.Best()
	o := PlanOverview{
		best.Status, best.Distortion, best.LowerBound, Gap(best.LowerBound, best.Distortion), r.Manifest.Solver, r.Manifest.Epsilon,
		append([]result.Bottleneck{}, best.Bottlenecks...), r.Scored().WeakLinks, make([]Entry, len(r.Nodes)),
	}
	result.NameBottlenecks(r.Plan, o.Bottlenecks)
	for id := range r.Nodes {
		o.Subproblems[id] = r.entry(id)
	}
	return o
}

func (r *PlanRun) entry(id int) Entry {
	n, e := r.Nodes[id], r.place(id)
	e.Decision, e.Fate = r.decision(n), n.Fate
	if n.Fate != rundir.Infeasible {
		e.Bound = &n.Bound
	}
	e.Improved = n.Upper != nil && (id == 0 || r.Nodes[id-1].Upper == nil || *n.Upper < *r.Nodes[id-1].Upper)
	return e
}
