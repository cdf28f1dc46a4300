package audit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// tree is the subproblems of one session or priced problem, with their decisions
// and fixings understood, and the domain that they divide.
type tree struct {
	*domain
	presolve    *rundir.Presolve
	nodes       []rundir.Node
	formulation formulation
	decisions   []limit
	fixings     [][]limit
}

func newTree(d *domain, presolve *rundir.Presolve, nodes []rundir.Node, f formulation) (*tree, error) {
	if d.streams == 1 && len(nodes) > 0 {
		return nil, failAt(0, errors.New("one stream has no subproblems"))
	}
	t := &tree{d, presolve, nodes, f, make([]limit, len(nodes)), make([][]limit, len(nodes))}
	for id := range nodes {
		if err := t.add(&nodes[id]); err != nil {
			return nil, failAt(id, err)
		}
	}
	return t, nil
}

func checkLPStatus(status string) error {
	if !slices.Contains([]string{rundir.LPOptimal, rundir.LPInfeasible, rundir.LPFailed}, status) {
		return fmt.Errorf("its lp_status %q is unknown", status)
	}
	return nil
}

func (t *tree) add(n *rundir.Node) error {
	if err := checkLPStatus(n.LPStatus); err != nil {
		return err
	}
	if n.Decision != nil {
		var err error
		if t.decisions[n.ID], err = t.decision(n.Decision); err != nil {
			return fmt.Errorf("its decision: %w", err)
		}
	}
	for _, fixing := range n.Fixed {
		q, err := t.formulation.parse(fixing.Column, len(t.links))
		if err != nil {
			return fmt.Errorf("its fixings: %w", err)
		}
		if !q.kind.binary() || fixing.Value != 0 && fixing.Value != 1 {
			return fmt.Errorf("it fixes %v to %v, but only a link can be fixed, to 0 or 1", q, fixing.Value)
		}
		t.fixings[n.ID] = append(t.fixings[n.ID], limit{q, interval.Point(fixing.Value)})
	}
	return nil
}

func (t *tree) decision(d *rundir.Decision) (limit, error) {
	q, err := t.formulation.parse(d.Column, len(t.links))
	switch {
	case err != nil:
		return limit{}, err
	case !q.kind.binary() && !q.kind.defined() && q.kind != z0:
		return limit{}, fmt.Errorf("%v is not a column to branch on", q)
	case !moderate(d.Value) || q.kind.binary() && d.Value != 0 && d.Value != 1:
		return limit{}, fmt.Errorf("%v cannot be bounded at %v", q, d.Value)
	case d.Sense == "<=":
		return limit{q, interval.I{Lo: math.Inf(-1), Hi: d.Value}}, nil
	case d.Sense == ">=":
		return limit{q, interval.I{Lo: d.Value, Hi: math.Inf(1)}}, nil
	}
	return limit{}, fmt.Errorf("the sense %q is unknown", d.Sense)
}

// limits lists the decisions down to n, and the fixings of its proper ancestors.
func (t *tree) limits(n *rundir.Node) []limit {
	var limits []limit
	for ; n.Parent != nil; n = &t.nodes[*n.Parent] {
		limits = append(append(limits, t.decisions[n.ID]), t.fixings[*n.Parent]...)
	}
	return limits
}

// checkCover makes sure that the leaves hold every candidate. It returns how many
// they are, and their least bound, or the presolve's if there is no subproblem.
func (t *tree) checkCover() (leaves int, least float64, err error) {
	if len(t.nodes) == 0 {
		return 0, orInf(t.presolve.Bound), nil
	}
	claims := func(id int) (string, float64) { return t.nodes[id].Fate, orInf(t.nodes[id].Bound) }
	return checkLeaves(rundir.Children(t.nodes), claims, t.checkSplit)
}

func (t *tree) checkSplit(id int, children []int) error {
	n, low, high := &t.nodes[id], t.nodes[children[0]].Decision, t.nodes[children[1]].Decision
	if low.Sense == ">=" {
		low, high = high, low
	}
	meet, at := low.Value == high.Value, low.Value
	if t.decisions[children[0]].kind.binary() {
		meet, at = low.Value == 0 && high.Value == 1, 0.5
	}
	if low.Column != high.Column || low.Sense == high.Sense || !meet {
		return fmt.Errorf("its children %d and %d do not split it without a gap: %s %s %v and %s %s %v",
			children[0], children[1], low.Column, low.Sense, low.Value, high.Column, high.Sense, high.Value)
	}
	if n.Branch == nil || n.Branch.Column != low.Column || n.Branch.At != at {
		return errors.New("its branch is not the one that its children took")
	}
	return nil
}
