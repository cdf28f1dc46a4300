package audit

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// planRecord is the run directory of a plan.
type planRecord struct {
	*network
	run         *rundir.PlanRun
	formulation formulation
	// floors is at most d0, for each session and rung.
	floors [][]float64
	// ends are by session.
	ends []ends
	// rates holds those of all rungs.
	rates map[float64]bool
	// weight is the sum of the sessions' weights.
	weight interval.I
	// resources are the links, and then the budgets.
	resources []resource
	// answer is nil if the run found no plan.
	answer *outcome
}

type ends struct {
	source  int
	targets []int
}

func openPlan(dir string, f formulation) (*planRecord, error) {
	run, err := rundir.ReadPlan(dir)
	if err != nil {
		return nil, &Failure{Message: err.Error()}
	} else if run.Result == nil {
		return nil, errUnfinished
	}
	if err := checkForm(&run.Folder, run.Plan.Network, nil, run.Plan); err != nil {
		return nil, fail("instance.json", err)
	}
	r, err := newPlanRecord(run, f)
	if err != nil {
		return nil, fail("instance.json", err)
	}
	if r.answer, err = r.checkAnswer(); err != nil {
		return nil, fail("result.json", err)
	}
	files := owners{}
	for id, n := range run.Nodes {
		if err := files.claim(id, n.File, n.Solution, n.Proof); err != nil {
			return nil, err
		}
		if n.Decision != nil {
			if err := r.checkBan(n.Decision); err != nil {
				return nil, failAt(id, fmt.Errorf("its decision: %w", err))
			}
		}
	}
	return r, nil
}

func newPlanRecord(run *rundir.PlanRun, f formulation) (*planRecord, error) {
	plan := run.Plan
	r := &planRecord{network: newNetwork(plan.Network), run: run, formulation: f, rates: map[float64]bool{}, resources: resourcesOf(plan)}
	var weight interval.Sum
	for i := range plan.Sessions {
		s := &plan.Sessions[i]
		own, err := newProblem(r.network, s.Session)
		if err != nil {
			return nil, fmt.Errorf("session %d: %w", i, err)
		}
		r.ends = append(r.ends, ends{own.source, own.targets})
		floors := make([]float64, len(s.Rungs()))
		for rung, stream := range s.Rungs() {
			for _, rate := range stream.Rates[:streams(stream.Rates)] {
				r.rates[rate] = true
			}
			d0, _, _ := levels(s.At(rung))
			floors[rung] = d0.Lo
		}
		r.floors = append(r.floors, floors)
		weight.Add(interval.Point(s.Share()))
	}
	r.weight = weight.Value()
	return r, nil
}

// problem returns a session on one of its rungs, without tolls or bans.
func (r *planRecord) problem(session, rung int) (*problem, error) {
	return newProblem(r.network, r.run.Plan.Sessions[session].At(rung))
}

func (r *planRecord) subproblems() []rundir.Node {
	nodes := make([]rundir.Node, len(r.run.Nodes))
	for id := range nodes {
		nodes[id] = masterOf(&r.run.Nodes[id])
	}
	return nodes
}

// masterOf returns what a plan's subproblem has in common with a session's.
func masterOf(n *rundir.PlanNode) rundir.Node {
	return rundir.Node{ID: n.ID, Parent: n.Parent, File: n.File, Solution: n.Solution, LPStatus: n.LPStatus, LPObjective: n.LPObjective, Bound: &n.Bound}
}

func (r *planRecord) checkCover() (leaves int, least float64, err error) {
	nodes := r.run.Nodes
	if len(nodes) == 0 {
		return 0, r.mean(r.floors, bans{}, new(prices)), nil
	}
	claims := func(id int) (string, float64) { return nodes[id].Fate, nodes[id].Bound }
	return checkLeaves(r.run.Children(), claims, r.checkSplit)
}

func (r *planRecord) checkSubproblem(ctx context.Context, id int) (found findings, err error) {
	n := &r.run.Nodes[id]
	proof, err := r.run.Proof(*n)
	if err != nil {
		return found, err
	}
	most, err := r.checkProof(ctx, proof, r.bansOf(n), &found.Checked)
	if err != nil {
		return found, fmt.Errorf("%s: %w", n.Proof, err)
	}
	if n.Proof != "" {
		most = proof.Bound
	}
	if n.Parent != nil {
		most = max(most, r.run.Nodes[*n.Parent].Bound)
	}
	switch {
	case !(n.Bound <= most):
		err = fmt.Errorf("it claims the bound %v, but its proof and its parent give only %v", n.Bound, most)
	case n.Fate == rundir.Infeasible && n.Bound <= 1:
		err = fmt.Errorf("its fate is infeasible, but its bound %v is not above 1", n.Bound)
	case n.Fate == rundir.Fathomed:
		err = checkFathomed(n.Bound, r.run.Result.Distortion, r.run.Manifest.Epsilon)
	}
	if err == nil {
		found.imprecision, err = r.checkMaster(masterOf(n))
	}
	return found, err
}

// checkMaster compares a master LP, which is no part of the proof, with its record.
func (r *planRecord) checkMaster(n rundir.Node) (string, error) {
	if n.File == "" && n.Solution == "" && n.LPStatus == "" && n.LPObjective == nil {
		return "", nil
	} else if n.File == "" || n.Solution == "" {
		return "", errors.New("it speaks of a master LP, but lacks its file or its solution")
	}
	if err := checkLPStatus(n.LPStatus); err != nil {
		return "", err
	}
	file, primal, _, err := readAnswer(&r.run.Folder, &n)
	if err != nil {
		return "", err
	}
	if err := checkObjective(&n, file, primal); err != nil {
		return "", err
	}
	return imprecision(&n, file, primal, math.Inf(1)), nil
}

func (r *planRecord) checkResult(least float64) (*Proved, error) {
	stated := r.run.Result
	if least > 1 { // No plan is that bad, so there is none.
		least = math.Inf(1)
	}
	p := &Proved{stated.Status, stated.Distortion, stated.LowerBound, stated.Gap, r.run.Manifest.Epsilon}
	if err := p.check(least, r.answer); err != nil {
		return nil, fail("result.json", err)
	}
	if err := r.checkFigures(); err != nil {
		return nil, fail("result.json", err)
	}
	for _, n := range r.run.Nodes {
		if err := checkEnclosure(&n.Lower, n.Upper, least, orInf(stated.Distortion)); err != nil {
			return nil, failAt(n.ID, err)
		}
	}
	return p, nil
}

func (r *planRecord) report() *Report {
	plan := r.run.Plan
	about := count(len(plan.Sessions), "session", "sessions") + ", " + count(len(plan.Budgets), "budget", "budgets")
	return &Report{Checked: new(Checked), about: about, net: r.net, isPlan: true}
}
