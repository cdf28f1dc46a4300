package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// sessionRecord is the run directory of one session.
type sessionRecord struct {
	*tree
	run *rundir.Run
	// routes is nil if the run found none.
	routes *outcome
}

func openSession(ctx context.Context, dir string, f formulation) (*sessionRecord, error) {
	run, err := rundir.Read(dir)
	switch {
	case err != nil:
		return nil, &Failure{Message: err.Error()}
	case run.Result == nil:
		return nil, errUnfinished
	case run.Presolve == nil:
		return nil, fail("presolve.json", errors.New("it is missing"))
	}
	if err := checkForm(&run.Folder, run.Instance.Network, &run.Instance.Session, nil); err != nil {
		return nil, fail("instance.json", err)
	}
	p, err := newProblem(newNetwork(run.Instance.Network), run.Instance.Session)
	if err != nil {
		return nil, fail("instance.json", err)
	}
	r := &sessionRecord{run: run}
	if r.routes, err = p.checkRoutes(run.Result); err != nil {
		return nil, fail("result.json", err)
	}
	d, err := checkPresolve(ctx, p, run.Presolve, min(orInf(run.Result.Distortion), noCutoff))
	if err != nil {
		return nil, fail("presolve.json", err)
	}
	files := owners{}
	for id, n := range run.Nodes {
		if err := files.claim(id, n.File, n.Solution); err != nil {
			return nil, err
		}
	}
	r.tree, err = newTree(d, run.Presolve, run.Nodes, f)
	return r, err
}

func (r *sessionRecord) subproblems() []rundir.Node { return r.nodes }

func (r *sessionRecord) checkSubproblem(_ context.Context, id int) (findings, error) {
	n := &r.nodes[id]
	file, primal, duals, err := readAnswer(&r.run.Folder, n)
	if err != nil {
		return findings{}, err
	}
	proved, rows, err := r.checkClaims(n, n.File, file, duals)
	if err == nil && n.Fate == rundir.Fathomed && n.Bound != nil {
		err = checkFathomed(*n.Bound, r.run.Result.Distortion, r.run.Manifest.Epsilon)
	}
	if err == nil {
		err = checkObjective(n, file, primal)
	}
	if err != nil {
		return findings{}, err
	}
	if found := n.LocalSearch; found != nil {
		if _, err := r.checkPair(found.Links, found.Distortion); err != nil {
			return findings{}, fmt.Errorf("local search: %w", err)
		}
	}
	return findings{Checked{Rows: rows, Fixings: len(n.Fixed)}, imprecision(n, file, primal, proved)}, nil
}

func (r *sessionRecord) checkResult(least float64) (*Proved, error) {
	stated, proved := r.run.Result, min(least, r.cutoff)
	if r.routes == nil && math.IsInf(least, 1) {
		proved = least // Every feasible pair would be a candidate.
	}
	p := &Proved{stated.Status, stated.Distortion, stated.LowerBound, stated.Gap, r.run.Manifest.Epsilon}
	if err := p.check(proved, r.routes); err != nil {
		return nil, fail("result.json", err)
	}
	if err := checkRecord(r.run); err != nil {
		return nil, fail("result.json", err)
	}
	return p, checkProgress(r.run, least)
}

func (r *sessionRecord) report() *Report {
	s, to := &r.session, fmt.Sprintf("%q", r.session.Target)
	if !s.Targets.Empty() {
		var names []string
		for _, name := range s.Targets.Names() {
			names = append(names, strconv.Quote(name))
		}
		to = "any of " + safetext.List(names, 6)
	}
	rates := fmt.Sprintf("%v and %v", s.Rates[0], s.Rates[1])
	if r.streams == 1 {
		rates = fmt.Sprint(s.Rates[0])
	}
	return &Report{
		Checked: &Checked{Cuts: len(r.presolve.Cuts), RemovedLinks: r.removed},
		about:   fmt.Sprintf("%q to %s at %s kb/s", s.Source, to, rates),
		net:     r.net,
	}
}
