package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Failures solves the session again without each node and each link of r's routes
// in turn, and returns the results, the worst first. It passes over the source and
// a sole target, which no session outlives.
//
// The options' limits hold for each solve, so give the context a deadline to limit
// them all. No run directory is written. If the context ends or a solver fails, it
// returns the failures so far beside an error that counts the rest.
func Failures(ctx context.Context, in *model.Instance, r *Result, opt Options) ([]Failure, error) {
	if err := in.Validate(); err != nil {
		return nil, badInput(err)
	}
	paths, ok := r.Pair()
	if !ok {
		return []Failure{}, nil
	}
	if _, err := in.Evaluate(paths); err != nil {
		return nil, badInput(err)
	}
	opt.RunDir, opt.Prepared = "", nil
	failures := []Failure{}
	err := withSolver(opt, func(opt Options) error {
		if opt.Solver == nil {
			opt.SolverName = "none"
		}
		parts := partsOf(in, paths)
		for _, part := range parts {
			rest, err := in.Network.Without(part.nodes, part.links)
			if err == nil {
				part.Result, err = Solve(ctx, &model.Instance{Network: rest, Session: in.Session}, opt)
			}
			if err := errors.Join(err, ctx.Err()); err != nil {
				return fmt.Errorf("%d of the %d failures were not tried: %w", len(parts)-len(failures), len(parts), err)
			}
			failures = append(failures, part.Failure)
		}
		return nil
	})
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(harm(b), harm(a)) })
	return failures, err
}

// FailuresPlan lists each node of r's routes by what its loss would cost, the worst
// first. Unlike [Failures] it finds no new routes: a stream through the node is lost.
func FailuresPlan(p *model.Plan, r *PlanResult) ([]PlanFailure, error) {
	if _, _, err := checkResultOfPlan(p, r); err != nil {
		return nil, err
	}
	return result.PlanFailures(p, r), nil
}

// part is a node or a link that is to fail.
type part struct {
	Failure
	nodes, links []int
}

// partsOf lists the nodes of two feasible paths, and then their links, each once.
func partsOf(in *model.Instance, paths [2]model.Path) []part {
	_, targets, _ := in.AllEnds()
	var nodes, links []part
	seenNode, seenLink := map[int]bool{targets[0]: len(targets) == 1}, map[int]bool{}
	for _, e := range slices.Concat(paths[0], paths[1]) {
		if v := in.Network.Links[e].To; !seenNode[v] {
			node := in.Network.Nodes[v]
			seenNode[v], nodes = true, append(nodes, part{Failure: Failure{Node: node.ID, Name: node.Name}, nodes: []int{v}})
		}
		if !seenLink[e] {
			seenLink[e], links = true, append(links, part{Failure: Failure{Link: &e}, links: []int{e}})
		}
	}
	return append(nodes, links...)
}

// harm ranks no routes first, and next a search that stopped before it found any.
func harm(f Failure) float64 {
	switch {
	case f.Status == Infeasible:
		return math.Inf(1)
	case f.Distortion == nil:
		return math.MaxFloat64
	}
	return *f.Distortion
}
