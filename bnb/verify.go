package bnb

import (
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// solveLP solves a subproblem's LP, and fills in only what can be verified.
func (s *search) solveLP(ctx context.Context, sub *Subproblem, warm orchestrate.Basis) (reduced []float64, basis orchestrate.Basis, err error) {
	p := sub.LP
	answer, err := s.Solver.Solve(ctx, p, warm)
	if err != nil {
		return nil, nil, err
	}
	if answer.Status == orchestrate.Infeasible && !refutes(p, answer) {
		if answer, err = s.Solver.Solve(ctx, p.Elastic(), nil); err != nil {
			return nil, nil, err
		}
		answer.Status = orchestrate.Infeasible
	}
	if answer.Status == orchestrate.Infeasible && refutes(p, answer) {
		sub.Duals, sub.LPBound = answer.Duals, math.Inf(1)
		return nil, nil, nil
	}
	if answer.Status != orchestrate.Optimal {
		if answer, err = s.solvePenalised(ctx, p); err != nil {
			return nil, nil, err
		}
	}
	if answer.Status == orchestrate.Optimal && wellFormed(answer.Primal, len(p.Cols)) && wellFormed(answer.Duals, len(p.Rows)) {
		sub.Primal, sub.Duals = answer.Primal, answer.Duals
		sub.LPBound, reduced = p.Bound(answer.Duals)
		return reduced, answer.Basis, nil
	}
	return nil, nil, nil
}

// solvePenalised serves for an LP on the very edge of feasibility, which a solver
// calls infeasible though no ray proves it. With its rows made elastic at a price
// it has a solution, and any multipliers give a bound.
func (s *search) solvePenalised(ctx context.Context, p *lp.Problem) (*orchestrate.Solution, error) {
	const price = 100
	q := p.Elastic()
	for j := range q.Cols {
		q.Cols[j].Cost = price
		if j < len(p.Cols) {
			q.Cols[j].Cost = p.Cols[j].Cost
		}
	}
	answer, err := s.Solver.Solve(ctx, q, nil)
	if err == nil {
		answer.Primal, answer.Basis = answer.Primal[:min(len(answer.Primal), len(p.Cols))], nil
	}
	return answer, err
}

func refutes(p *lp.Problem, answer *orchestrate.Solution) bool {
	return wellFormed(answer.Duals, len(p.Rows)) && p.Refutes(answer.Duals)
}

func wellFormed(values []float64, length int) bool {
	return len(values) == length && !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) < 1e100) })
}

// fixByReducedCost returns the link columns that cannot leave their present end
// without the bound passing the incumbent. ALG(ε) has no such step.
func (s *search) fixByReducedCost(sub *Subproblem, reduced []float64) (fixed []rlt.Limit) {
	if s.Formulation == rlt.Paper {
		return nil
	}
	slack := (s.upper - sub.LPBound) * (1 + 1e-12)
	for j, end := s.relaxation.Binaries(); j < end; j++ {
		splitting := j == sub.Split.Col
		if col := &sub.LP.Cols[j]; col.Lower < col.Upper && math.Abs(reduced[j]) > slack && !splitting {
			value := 0.0
			if reduced[j] < 0 {
				value = 1
			}
			fixed = append(fixed, rlt.Limit{Col: j, Lower: value, Upper: value})
		}
	}
	return fixed
}
