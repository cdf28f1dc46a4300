package mdroute

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/plan"
	"github.com/mdroute/mdroute/model"
)

// EvaluatePlan gives the exact distortion of a plan from outside.
//
// A Solution must solve a model that [Export] made of p, and is an [ErrInput] unless
// it fits.
//
// A stored Plan brings its own sessions, so only p's network and budgets count. They
// may be a newer snapshot of the mesh, with the same node ids. If routes have broken
// or no longer fit, the status is [Infeasible], and the rest is still scored. The JSON
// of a solve lacks the rates and levels, so p must then have that one session.
//
// With a history, p's network is the one that was read with it.
func EvaluatePlan(p *model.Plan, answer Answer) (e *PlanEvaluation, err error) {
	routes := len(answer.Nodes[0]) + len(answer.Nodes[1]) + len(answer.Links[0]) + len(answer.Links[1])
	switch {
	case p == nil:
		err = errNoProblem
	case routes > 0 || (answer.Solution == "") == (answer.Plan == ""):
		err = errors.New("a plan must be given in one way: as a solution, or as a stored plan")
	case answer.Plan != "":
		e, err = evaluateStored(p, answer.Plan)
	default:
		if err = p.Validate(); err != nil {
			break
		}
		if e, err = evaluateSolvedPlan(p, answer.Solution); err != nil {
			err = fmt.Errorf("%s: %w", answer.Solution, err)
		}
	}
	if err == nil && answer.Over != nil {
		err = replay.Follow(e, answer.Over)
	}
	return e, badInput(err)
}

func evaluateStored(p *model.Plan, path string) (*PlanEvaluation, error) {
	if p.Network == nil {
		return nil, p.Validate()
	}
	if err := p.Network.Validate(); err != nil {
		return nil, err
	}
	for i, b := range p.Budgets {
		if slices.ContainsFunc(b.Links, func(e int) bool { return e < 0 || e >= len(p.Network.Links) }) {
			return nil, fmt.Errorf("budget %d names a link that the network lacks", i)
		}
	}
	var session model.Session
	if len(p.Sessions) == 1 {
		session = p.Sessions[0].Session
	}
	stored, err := replay.LoadRoutes(path, session)
	if err != nil {
		return nil, err
	}
	e, err := replay.Score(p.Network, p.Budgets, stored)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return e, nil
}

func evaluateSolvedPlan(p *model.Plan, path string) (*PlanEvaluation, error) {
	sol, err := solution.ReadFile(path)
	if err != nil {
		return nil, err
	}
	choices, stray, err := sol.Choices(p)
	if err != nil {
		return nil, err
	}
	r, err := result.OfPlan(p, Heuristic, choices)
	if err != nil {
		return nil, fmt.Errorf("%w; was its model exported with this network and these sessions?", err)
	}
	e := replay.Intact(p, r)
	e.Notes, e.Warning = remarks(sol, stray, *r.Distortion, plan.DefaultEpsilon+1e-4)
	return e, nil
}
