package audit

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/result"
)

// checkAnswer makes sure that result.json holds a feasible plan with the stated
// distortion, and that its bottlenecks are true of it. It returns nil if there is no plan.
func (r *planRecord) checkAnswer() (*outcome, error) {
	stated, sessions := r.run.Result, r.run.Plan.Sessions
	if stated.Distortion == nil && len(stated.Sessions) == 0 {
		return nil, r.checkBottlenecks(nil)
	} else if stated.Distortion == nil || len(stated.Sessions) != len(sessions) {
		return nil, fmt.Errorf("it has %d of the %d sessions, but must have all of them and a distortion, or neither", len(stated.Sessions), len(sessions))
	}
	var total interval.Sum
	answer, loads := new(outcome), make([]interval.Sum, len(r.links))
	for i := range sessions {
		o, err := r.checkChoice(i, &stated.Sessions[i], loads)
		if err != nil {
			return nil, fmt.Errorf("session %d: %w", i, err)
		}
		total.Add(o.distortion.Scale(sessions[i].Share()))
		answer.tolerance = max(answer.tolerance, o.tolerance)
	}
	answer.distortion = total.Value().Div(r.weight)
	answer.tolerance += 0x1p-49 * float64(len(sessions))
	if !answer.matches(*stated.Distortion, answer.distortion) {
		return nil, fmt.Errorf("the distortion is stated as %v, but the sessions have %v", *stated.Distortion, answer.distortion.Hi)
	}
	used, err := r.checkLoads(loads)
	if err != nil {
		return nil, err
	}
	return answer, r.checkBottlenecks(used)
}

// checkChoice checks what the plan does with a session, and adds its streams to the loads.
func (r *planRecord) checkChoice(i int, stated *result.Session, loads []interval.Sum) (*outcome, error) {
	s := &r.run.Plan.Sessions[i]
	routes := &result.Result{Distortion: &stated.Distortion, PSNR: stated.PSNR, Paths: stated.Paths, SharedLinks: stated.SharedLinks, Reception: stated.Reception}
	switch {
	case stated.Name != s.Name || stated.Weight != s.Share():
		return nil, errors.New("its name or weight is not that of the instance")
	case stated.Rung == nil && s.Required:
		return nil, errors.New("it is required, but dropped")
	case stated.Rung == nil:
		if stated.Distortion != 1 || len(stated.Paths)+len(stated.SharedLinks) > 0 || stated.Rates != nil || stated.Levels != nil || stated.PSNR != nil || stated.Reception != nil {
			return nil, errors.New("it is dropped, so it must have the distortion 1, and no routes or figures of them")
		}
		return &outcome{distortion: one}, nil
	case !inRange(*stated.Rung, len(s.Rungs())):
		return nil, fmt.Errorf("it has no rung %d", *stated.Rung)
	}
	p, err := r.problem(i, *stated.Rung)
	if err != nil {
		return nil, err
	}
	rates := p.session.Rates
	if d := stated.Levels; stated.Rates != nil && *stated.Rates != rates || d != nil && !(agrees(d[0], p.d0) && agrees(d[1], p.d1) && agrees(d[2], p.d2)) {
		return nil, fmt.Errorf("its rates or levels are not those of rung %d", *stated.Rung)
	}
	o, err := p.checkRoutes(routes)
	if err != nil {
		return nil, err
	}
	for h, path := range stated.Paths {
		for _, e := range path.Links {
			loads[e].Add(interval.Point(rates[h]))
		}
	}
	return o, nil
}

// checkLoads makes sure that the loads fit each link and budget, and returns what they take of each.
func (r *planRecord) checkLoads(loads []interval.Sum) ([]interval.I, error) {
	used := make([]interval.I, len(r.resources))
	for place := range r.resources {
		s := &r.resources[place]
		var total interval.Sum
		for _, e := range s.links {
			if load := loads[e].Value(); load.Hi > 0 {
				total.Add(r.use(s, e, load))
			}
		}
		if used[place] = total.Value(); !math.IsInf(s.limit, 1) && !(used[place].Hi <= s.room().Lo) {
			return nil, fmt.Errorf("%s is overloaded: its limit is %v, and the streams take %v", r.resourceName(place), s.limit, used[place].Hi)
		}
	}
	return used, nil
}

// checkBottlenecks compares them with the instance, and with what the plan uses if there is one.
func (r *planRecord) checkBottlenecks(used []interval.I) error {
	for i, b := range r.run.Result.Bottlenecks {
		place, err := r.resourceAt(b.Link, b.Budget)
		if err != nil {
			return fmt.Errorf("bottleneck %d: %w", i, err)
		}
		if limit := r.resources[place].limit; b.Limit != limit || b.Price < 0 {
			return fmt.Errorf("bottleneck %d must have the limit of %s, %v, and a price of 0 or more", i, r.resourceName(place), limit)
		}
		if used != nil && !(distance(b.Used, used[place]) <= (overload-1)*used[place].Hi) {
			return fmt.Errorf("bottleneck %d has %v in use, but the streams take %v", i, b.Used, used[place].Hi)
		}
	}
	return nil
}

// checkFigures checks the rest of result.json, as far as the directory can tell.
func (r *planRecord) checkFigures() error {
	stated, masters := r.run.Result, 0
	for _, n := range r.run.Nodes {
		if n.File != "" {
			masters++
		}
	}
	switch {
	case stated.Subproblems != len(r.run.Nodes) || stated.LPs < masters:
		return fmt.Errorf("it counts %d subproblems and %d LPs, but tree.jsonl has %d and at least %d", stated.Subproblems, stated.LPs, len(r.run.Nodes), masters)
	case stated.Epsilon != r.run.Manifest.Epsilon:
		return errors.New("its epsilon is not that of run.json")
	case min(orInf(stated.Baseline), orInf(stated.ShortRoutes)) < orInf(stated.Distortion)-roundingLevel(1):
		return errors.New("a baseline is better than the result")
	case orInf(stated.InTurn) < orInf(stated.Distortion)-roundingLevel(1):
		return fmt.Errorf("in_turn_distortion, %v, is better than the result", *stated.InTurn)
	case stated.Clash == nil:
		return nil
	case stated.Status != result.Infeasible:
		return errors.New("it names a clash, but its status is not infeasible")
	}
	return r.checkClash(stated.Clash)
}

func (r *planRecord) checkClash(clash *result.Clash) error {
	plan := r.run.Plan
	for _, i := range clash.Sessions {
		if !inRange(i, len(plan.Sessions)) || !plan.Sessions[i].Required {
			return fmt.Errorf("its clash names %d, which is no required session", i)
		}
	}
	if !allInRange(clash.Links, len(r.links)) || !allInRange(clash.Budgets, len(plan.Budgets)) {
		return errors.New("its clash names a link or budget that does not exist")
	}
	return nil
}
