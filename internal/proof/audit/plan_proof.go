package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/lpfile"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// checkProof confirms a subproblem's proof, and counts its steps. It returns the
// bound that its parts give, which is at least the one that it states.
func (r *planRecord) checkProof(ctx context.Context, proof *rundir.PlanProof, b bans, checked *Checked) (float64, error) {
	prices, err := r.checkRows(proof.Rows, b)
	if err != nil {
		return 0, err
	}
	if prices.tolls, err = r.checkTolls(proof.Tolls, prices.onLink); err != nil {
		return 0, err
	}
	bounds, err := r.pricedBounds(proof.Priced)
	if err != nil {
		return 0, err
	}
	bound := r.mean(bounds, b, prices)
	// A mean distortion is never negative.
	if !(proof.Bound <= max(bound, 0)) {
		return 0, fmt.Errorf("its bound is %v, but its rows and priced problems give only %v", proof.Bound, bound)
	}
	steps, err := inParallel(ctx, len(proof.Priced), func(i int) (Checked, error) {
		stated := &proof.Priced[i]
		var steps Checked
		p, err := r.pricedProblem(stated, prices, b.bySession[stated.Session].links)
		if err == nil {
			steps, err = r.checkPriced(ctx, stated, p)
		}
		if err != nil {
			err = fmt.Errorf("session %d, rung %d: %w", stated.Session, stated.Rung, err)
		}
		return steps, err
	})
	for i := range steps {
		checked.add(&steps[i])
	}
	for _, row := range proof.Rows {
		if row.Packing != nil || row.Transit != nil {
			checked.PackingRows++
		}
	}
	return max(bound, 0), err
}

// pricedBounds lays the stated bounds out by session and rung. A rung without one has its d0.
func (r *planRecord) pricedBounds(priced []rundir.Priced) ([][]float64, error) {
	bounds, seen := make([][]float64, len(r.floors)), make(map[[2]int]bool, len(priced))
	for i, floors := range r.floors {
		bounds[i] = slices.Clone(floors)
	}
	for i := range priced {
		p := &priced[i]
		switch place := [2]int{p.Session, p.Rung}; {
		case !inRange(p.Session, len(bounds)) || !inRange(p.Rung, len(bounds[p.Session])):
			return nil, fmt.Errorf("it prices rung %d of session %d, which does not exist", p.Rung, p.Session)
		case seen[place]:
			return nil, fmt.Errorf("it prices rung %d of session %d twice", p.Rung, p.Session)
		case !moderate(p.Bound, p.Cutoff):
			return nil, fmt.Errorf("session %d, rung %d: its bound or cutoff is too large", p.Session, p.Rung)
		default:
			seen[place], bounds[p.Session][p.Rung] = true, max(p.Bound, bounds[p.Session][p.Rung])
		}
	}
	return bounds, nil
}

// mean bounds the distortion of every plan within the bans: each session at the
// cheapest of the choices that it has left, less the refund, over the total weight.
func (r *planRecord) mean(bounds [][]float64, b bans, p *prices) float64 {
	var total interval.Sum
	total.Add(p.refund.Value().Neg())
	for i := range bounds {
		s, least := &r.run.Plan.Sessions[i], math.Inf(1)
		offer := func(rung int, bound float64) {
			if !slices.Contains(b.bySession[i].rungs, rung) {
				least = min(least, plus(interval.Point(bound).Scale(s.Share()).Lo, p.surcharges[[2]int{i, rung}]))
			}
		}
		if !s.Required {
			offer(model.Dropped, 1)
		}
		for rung, bound := range bounds[i] {
			offer(rung, bound)
		}
		if math.IsInf(least, 1) {
			return least
		}
		total.Add(interval.Point(least))
	}
	return total.Value().Div(r.weight).Lo
}

// pricedProblem returns one session on one rung, under tolls and bans.
func (r *planRecord) pricedProblem(stated *rundir.Priced, rows *prices, closed [2][]int) (*problem, error) {
	p, err := r.problem(stated.Session, stated.Rung)
	if err != nil {
		return nil, err
	}
	p.weight, p.closed = r.run.Plan.Sessions[stated.Session].Share(), closed
	return p, p.setTolls(stated, rows)
}

// checkPriced confirms the bound of a priced problem.
func (r *planRecord) checkPriced(ctx context.Context, stated *rundir.Priced, p *problem) (Checked, error) {
	checked := Checked{PricedProblems: 1}
	proved := r.floors[stated.Session][stated.Rung]
	if stated.Presolve != nil {
		d, err := checkPresolve(ctx, p, stated.Presolve, stated.Cutoff)
		if err != nil {
			return checked, fmt.Errorf("presolve: %w", err)
		}
		checked.Cuts, checked.RemovedLinks = len(stated.Presolve.Cuts), d.removed
		least, err := r.checkPricedTree(ctx, d, stated, &checked)
		if failure, ok := errors.AsType[*Failure](err); ok {
			return checked, errors.New("priced " + failure.Message)
		} else if err != nil {
			return checked, err
		}
		proved = max(proved, min(least, stated.Cutoff))
	}
	if !(stated.Bound <= proved) {
		return checked, fmt.Errorf("it claims the bound %v, but proves only %v", stated.Bound, proved)
	}
	return checked, nil
}

// checkPricedTree checks the subproblems of a priced problem, and returns the least bound of a leaf.
func (r *planRecord) checkPricedTree(ctx context.Context, d *domain, stated *rundir.Priced, checked *Checked) (float64, error) {
	nodes, err := stated.Tree()
	if err != nil {
		return 0, err
	}
	t, err := newTree(d, stated.Presolve, nodes, r.formulation)
	if err != nil {
		return 0, err
	}
	_, least, err := t.checkCover()
	for id := 0; id < len(nodes) && err == nil; id++ {
		if err = ctx.Err(); err == nil {
			err = failAt(id, t.checkPricedNode(&stated.Nodes[id], checked))
		}
	}
	return least, err
}

func (t *tree) checkPricedNode(n *rundir.PricedNode, checked *Checked) error {
	const name = "lp.mps"
	file, err := lpfile.Read(strings.NewReader(n.LP), name)
	if err != nil {
		return err
	}
	_, duals, err := vectors(file, &rundir.Solution{Duals: n.Duals})
	if err != nil {
		return err
	}
	_, rows, err := t.checkClaims(&n.Node, name, file, duals)
	checked.add(&Checked{Rows: rows, Fixings: len(n.Fixed)})
	return err
}
