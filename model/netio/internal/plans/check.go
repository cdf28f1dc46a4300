package plans

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// PlanNames lists the text of a plan beside that of its network.
func PlanNames(p *model.Plan) (names []string) {
	for _, s := range p.Sessions {
		names = append(append(names, s.Name), SessionNames(s.Session)...)
	}
	for _, b := range p.Budgets {
		names = append(names, b.Name)
	}
	return names
}

// Version returns the lowest format version that holds a session.
func Version(s model.Session) float64 {
	switch {
	case s.Streams() == 1:
		return scalar.StreamVersion
	case !s.Targets.Empty():
		return scalar.PlanVersion
	}
	return scalar.FirstVersion
}

// SessionNames lists the names of a session's ends.
func SessionNames(s model.Session) []string { return append(s.Targets.Names(), s.Source, s.Target) }

// CheckPlan leaves the ends, which may be missing, to the plan's own Validate.
func CheckPlan(p *model.Plan) error {
	switch {
	case p.Network == nil:
		return errors.New("it has no network")
	case len(p.Sessions) > model.MaxSessions:
		return errTooManySessions
	case slices.ContainsFunc(PlanNames(p), func(name string) bool { return !plain.IsName(name) }):
		return fmt.Errorf("a name is not UTF-8 text of at most %d bytes", plain.MaxIDBytes)
	}
	for i, s := range p.Sessions {
		if err := checkPlanSession(&s); err != nil {
			return fmt.Errorf("session %d: %w", i, err)
		}
	}
	for i, b := range p.Budgets {
		if !(b.Limit >= 0) || math.IsInf(b.Limit, 0) {
			return fmt.Errorf("budget %d: its limit is %v, but must be finite and 0 or more", i, b.Limit)
		}
	}
	return CheckBudgetLinks(p.Budgets, len(p.Network.Links))
}

func checkPlanSession(s *model.PlanSession) error {
	if w := s.Share(); !isWeight(w) {
		return scalar.Bad("weight", scalar.Format(w), errNoWeight)
	}
	if len(s.Ladder) > 0 {
		return cmp.Or(checkLadder(s.Ladder), CheckSession(s.At(0)))
	}
	return CheckSession(s.Session)
}

func checkLadder(rungs []model.Rung) error {
	if len(rungs) > model.MaxRungs {
		return errTooManyRungs
	}
	for i, rung := range rungs {
		if err := (model.Session{Rates: rung.Rates, Levels: rung.Levels}).Validate(); err != nil {
			return fmt.Errorf("rung %d: %w", i, err)
		}
	}
	return nil
}

// CheckSession lets a session lack rates.
func CheckSession(s model.Session) error {
	if s.Target != "" && !s.Targets.Empty() {
		return errors.New("the session has both a target and targets")
	}
	if s.Rates == [2]float64{} {
		s.Rates = [2]float64{1, 1}
	}
	return s.Validate()
}

// CheckBudgetLinks refuses a link that is not among so many, or that a budget lists twice.
func CheckBudgetLinks(budgets []model.Budget, links int) error {
	for i, budget := range budgets {
		sorted := slices.Sorted(slices.Values(budget.Links))
		for k, e := range sorted {
			if e < 0 || e >= links {
				return fmt.Errorf("budgets[%d]: there is no link %d; the network has %d, counted from 0", i, e, links)
			}
			if k > 0 && e == sorted[k-1] {
				return fmt.Errorf("budgets[%d]: link %d is listed twice", i, e)
			}
		}
	}
	return nil
}
