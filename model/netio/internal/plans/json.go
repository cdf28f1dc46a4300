package plans

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// maxBudgetEntries counts the links of all budgets, and four more for each budget.
const maxBudgetEntries = 25_000_000

var (
	errTooManySessions = fmt.Errorf("there are more than the limit of %d sessions", model.MaxSessions)
	errTooManyRungs    = fmt.Errorf("the ladder has more than the limit of %d rungs", model.MaxRungs)
	errLadderAndRates  = errors.New("a ladder stands in place of rates and levels; give one or the other")
	errNoWeight        = errors.New("but must be positive, from 1e-9 to 1e9")
)

// isWeight has the range of model.PlanSession.Validate.
func isWeight(w float64) bool { return w >= 1e-9 && w <= 1e9 }

// ReadJSONSessions reads the sessions of a plan. They may lack ends and rates,
// which flags can give.
func ReadJSONSessions(j *jsonwalk.Reader, d *Dialect) (sessions []model.PlanSession, err error) {
	err = j.Array(func() error {
		if len(sessions) == model.MaxSessions {
			return errTooManySessions
		}
		var s model.PlanSession
		r := NewSessionReader(&s.Session, d)
		if err := j.Object(func(key string) error { return r.readPlanKey(j, key, &s) }); err != nil {
			return err
		}
		if len(s.Ladder) > 0 && (s.Rates != [2]float64{} || s.Levels != nil) {
			return errLadderAndRates
		}
		sessions = append(sessions, s)
		return nil
	})
	return sessions, err
}

func (r *SessionReader) readPlanKey(j *jsonwalk.Reader, key string, s *model.PlanSession) (err error) {
	name := plain.Fold(key)
	if sessionKeys[name] != "" {
		return r.readKey(j, key)
	}
	if err := r.seen.Check(name); err != nil {
		return err
	}
	switch name {
	case "ladder":
		s.Ladder, err = readJSONLadder(j, r.Dialect)
		return err
	case "name", "weight", "required":
		text, err := j.Value()
		if err != nil {
			return err
		}
		return r.setPlanValue(s, name, text)
	}
	return fmt.Errorf("a session has no key %s; its keys are name, ladder, weight, required, %s", plain.Quote(key), sessionKeyList)
}

// setPlanValue takes a session's name, weight or required. Empty text is no value.
func (d *Dialect) setPlanValue(s *model.PlanSession, key, text string) (err error) {
	switch {
	case text == "":
	case key == "name":
		s.Name, err = d.Name(text)
		return err
	case key == "required":
		s.Required, err = scalar.ParseBool(plain.Trim(text))
	default:
		if s.Weight, err = scalar.ParseNumber(plain.Trim(text), 0, d.Notation); err == nil && !isWeight(s.Weight) {
			err = errNoWeight
		}
	}
	if err != nil {
		return scalar.Bad(key, text, err)
	}
	return nil
}

// readJSONLadder reads a list of rungs. A bare rate serves both descriptions.
func readJSONLadder(j *jsonwalk.Reader, d *Dialect) (rungs []model.Rung, err error) {
	isNull := j.PeekKind() == 'n'
	err = j.Array(func() error {
		if len(rungs) == model.MaxRungs {
			return errTooManyRungs
		}
		rung, err := readJSONRung(j, d)
		rungs = append(rungs, rung)
		return err
	})
	if err == nil && len(rungs) == 0 && !isNull {
		err = errors.New("the ladder has no rungs")
	}
	return rungs, err
}

func readJSONRung(j *jsonwalk.Reader, d *Dialect) (model.Rung, error) {
	if kind := j.PeekKind(); kind == '0' || kind == '"' {
		text, err := j.Value()
		if err != nil {
			return model.Rung{}, err
		}
		return parseRung(text, scalar.RateUnit{Notation: d.Notation}, model.Descriptions)
	}
	var s model.Session
	r := NewSessionReader(&s, d)
	err := j.Object(func(key string) error {
		if name := sessionKeys[plain.Fold(key)]; name != "rates_kbps" && name != "levels" {
			return fmt.Errorf("a rung has no key %s; its keys are rates_kbps and levels", plain.Quote(key))
		}
		return r.readKey(j, key)
	})
	if err == nil && s.Rates == [2]float64{} {
		err = errors.New("the rung has no rates_kbps")
	}
	return model.Rung{Rates: s.Rates, Levels: s.Levels}, err
}

// ReadJSONBudgets reads budgets, whose links are places in the file's own list.
// That list may come later, so they are checked afterwards.
func ReadJSONBudgets(j *jsonwalk.Reader, d *Dialect) (budgets []model.Budget, err error) {
	entries := 0
	count := func(size int) error {
		if entries += size; entries > maxBudgetEntries {
			return fmt.Errorf("the budgets and their links are more than the limit of %d", maxBudgetEntries)
		}
		return nil
	}
	err = j.Array(func() error {
		budget, err := readJSONBudget(j, d, count)
		budgets = append(budgets, budget)
		return cmp.Or(err, count(4))
	})
	return budgets, err
}

func readJSONBudget(j *jsonwalk.Reader, d *Dialect, count func(size int) error) (b model.Budget, err error) {
	seen, limits := plain.OnlyOnce{}, 0
	err = j.Object(func(key string) error {
		name := plain.Fold(key)
		if err := seen.Check(name); err != nil {
			return err
		}
		if name == "links" {
			return j.Array(func() error {
				place, err := readLinkPlace(j)
				b.Links = append(b.Links, place)
				return cmp.Or(err, count(1))
			})
		}
		text, err := j.Value()
		switch {
		case err != nil:
		case name == "name":
			b.Name, err = d.Name(text)
		case name != "capacitykbps" && name != "airtime":
			err = fmt.Errorf("a budget has no key %s; its keys are name, links, and capacity_kbps or airtime", plain.Quote(key))
		case text != "":
			limits, b.Airtime = limits+1, name == "airtime"
			if b.Limit, err = parseLimit(plain.Trim(text), b.Airtime, d.Notation); err != nil {
				err = scalar.Bad(key, text, err)
			}
		}
		return err
	})
	switch {
	case err != nil:
	case limits != 1:
		err = errors.New("a budget needs either capacity_kbps or airtime")
	case !seen["links"]:
		err = errors.New(`the budget has no "links"`)
	}
	return b, err
}

func readLinkPlace(j *jsonwalk.Reader) (int, error) {
	text, err := j.ID()
	if err != nil {
		return 0, err
	}
	place, err := strconv.Atoi(plain.Trim(text))
	if err != nil || place < 0 {
		return 0, scalar.Bad("the link", text, errors.New(`but must be a place in "links", counted from 0`))
	}
	return place, nil
}

// parseLimit reads a capacity, or a share of time. That may pass 1 where links
// can send at once.
func parseLimit(text string, isAirtime bool, n scalar.Notation) (x float64, err error) {
	switch {
	case !isAirtime:
		x, err = scalar.ParseBandwidth(text, 0, n)
	case strings.HasSuffix(text, "%"):
		x, err = scalar.ParseNumber(plain.Trim(text[:len(text)-1]), -2, scalar.NeverGrouped)
	default:
		x, err = scalar.ParseNumber(text, 0, scalar.NeverGrouped)
	}
	if err == nil && (x < 0 || math.IsInf(x, 0)) {
		err = errors.New("but must be finite and 0 or more")
	}
	return x, err
}
