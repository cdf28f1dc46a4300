package inspect

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// Row is a row of a subproblem's proof, and what it means.
type Row struct {
	rundir.Row
	// Worth is the dual times the right side, over the total weight. Unlike the
	// dual, it does not depend on how the row is scaled.
	Worth float64 `json:"worth"`
	// Meaning is the inequality, in which n64 counts the streams of 64 kb/s.
	Meaning string `json:"meaning"`
}

// row explains one of a subproblem. A row of slots gains the link or budget of its decision.
func (r *PlanRun) row(id int, stored rundir.Row, weight float64) (Row, error) {
	row := Row{Row: stored}
	var side float64
	switch {
	case stored.Quota != nil:
		quotas := decided(r, id, quotaOf)
		if err := checkPlaces("quota", len(quotas), *stored.Quota); err != nil {
			return row, err
		}
		q := quotas[*stored.Quota]
		side, row.Meaning = float64(q.Most), r.quota(q)
	case stored.Slots != nil:
		slots := decided(r, id, func(ban *rundir.Ban) *rundir.Slots { return ban.Slots })
		if err := checkPlaces("decision on slots", len(slots), *stored.Slots); err != nil {
			return row, err
		}
		s := slots[*stored.Slots]
		row.Link, row.Budget = s.Link, s.Budget
		side, row.Meaning = float64(s.Number), r.slotCount(s)
		if s.AtLeast {
			side = -side
		}
	default:
		var err error
		if side, row.Meaning, err = r.resourceRow(stored); err != nil {
			return row, err
		}
	}
	if stored.Dual > 0 {
		row.Worth = max(-math.MaxFloat64, min(stored.Dual*side/weight, math.MaxFloat64))
	}
	return row, nil
}

// decided lists the decisions of one kind, from the root down to a subproblem.
func decided[T any](r *PlanRun, id int, kind func(*rundir.Ban) *T) (all []*T) {
	for _, above := range r.lineage(id) {
		if decision := kind(r.Nodes[above].Decision); decision != nil {
			all = append(all, decision)
		}
	}
	return all
}

func quotaOf(ban *rundir.Ban) *rundir.Quota { return ban.Quota }

// resourceRow returns the right side and the meaning of a link's or a budget's row.
func (r *PlanRun) resourceRow(row rundir.Row) (side float64, meaning string, err error) {
	if err := r.checkLimit(row.Link, row.Budget); err != nil {
		return 0, "", err
	}
	switch {
	case row.Packing != nil:
		meaning, err = r.packing(row.Packing)
		return float64(row.Packing.Most), meaning, err
	case row.Transit != nil:
		t := row.Transit
		if err := checkPlaces("node", len(r.Network.Nodes), t.Node); err != nil {
			return 0, "", err
		}
		return float64(t.Most), fmt.Sprintf("knapsack cut: streams through %s ≤ %d", r.label(t.Node), t.Most), nil
	case row.Link != nil:
		side = r.Network.Links[*row.Link].Bandwidth
	default:
		side = r.Plan.Budgets[*row.Budget].Limit
	}
	return side, fmt.Sprintf("load ≤ %.6g %s", side, r.unit(row.Budget)), nil
}

func (r *PlanRun) packing(p *rundir.Packing) (string, error) {
	if len(p.Rates) != len(p.Coefficients) {
		return "", fmt.Errorf("it has %s for %s", count(len(p.Coefficients), "coefficient"), count(len(p.Rates), "rate"))
	}
	var terms []string
	for k, c := range p.Coefficients {
		if c != 0 {
			terms = append(terms, strings.TrimPrefix(fmt.Sprintf("%d·n%v", c, p.Rates[k]), "1·"))
		}
	}
	meaning := fmt.Sprintf("%s ≤ %d", cmp.Or(strings.Join(terms, " + "), "0"), p.Most)
	if p.Tenant == nil {
		return meaning, nil
	}
	if err := checkPlaces("session", len(r.Plan.Sessions), *p.Tenant); err != nil {
		return "", err
	}
	return meaning + ", with the tenant " + r.sessionLabel(*p.Tenant), nil
}

// slotCount puts the limit of a decision on slots into words.
func (r *PlanRun) slotCount(s *rundir.Slots) string {
	limit := "at most"
	if s.AtLeast {
		limit = "at least"
	}
	return fmt.Sprintf("%s %s of %.4g %s", limit, count(s.Number, "slot"), s.Size, r.unit(s.Budget))
}

func (r *PlanRun) slots(s *rundir.Slots) string {
	return result.ResourceLabel(r.Plan, s.Link, s.Budget) + " fills " + r.slotCount(s)
}
