package plans

import (
	"errors"
	"fmt"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

func (s *sheet) unit(role string) scalar.RateUnit {
	return scalar.RateUnit{Shift: s.columns[s.places[role]].shift, Notation: s.Notation}
}

// setRung sets the rates and levels that the current row gives.
func (s *sheet) setRung(session *model.Session) error {
	levels, err := s.levels()
	if err != nil {
		return err
	}
	coding := s.coding
	switch len(levels) { // Measured levels say how many streams they are of.
	case 1:
		coding = model.Single
	case 3:
		coding = model.Descriptions
	}
	rates, err := s.rates(session.Rates, coding)
	if err != nil {
		return err
	}
	r := NewSessionReader(session, &s.Dialect)
	if levels == nil {
		return r.takeRates(rates)
	}
	session.Rates = rates
	return r.setLevels(levels)
}

// levels returns the current row's levels, if it has any.
func (s *sheet) levels() ([]string, error) {
	switch {
	case s.gives("levels") && s.gives("d0", "d1", "d2"):
		return nil, errors.New("it has both levels and d0, d1 or d2; keep one")
	case s.gives("levels"):
		return splitLevels(s.value("levels")), nil
	case !s.gives(levelRoles...):
		return nil, nil
	case !s.gives("d1", "d2"):
		return []string{s.value("d0")}, nil
	}
	var levels []string
	for _, level := range []string{"d0", "d1", "d2"} {
		if levels = append(levels, s.value(level)); !s.gives(level) {
			return nil, fmt.Errorf("there is no %s; give all of d0, d1 and d2, d0 alone for one stream, or none", level)
		}
	}
	return levels, nil
}

var errNoRate = errors.New("has no rate")

// rates returns those of the current row, which override the given ones.
func (s *sheet) rates(rates [2]float64, coding model.Coding) (_ [2]float64, err error) {
	isSingle := bareRates(1, coding)[1] == 0
	switch {
	case s.gives("bitrate") && s.gives("rate", "rates", "rate1", "rate2"), s.gives("rates") && s.gives("rate", "rate1", "rate2"):
		return rates, errors.New("it gives its rates in two ways; keep one")
	case s.gives("bitrate"):
		total, err := s.unit("bitrate").Parse(s.value("bitrate"))
		if !isSingle && coding != model.Duplicate {
			total, s.splitTotal = total/2, true
		}
		return bareRates(total, coding), err
	case s.gives("rates"):
		if rates, err = s.unit("rates").ParseTyped(s.value("rates")); err == nil && rates[1] == 0 && !isSingle {
			err = scalar.ErrNotTwoRates(s.value("rates"))
		}
		return rates, err
	}
	switch {
	case s.gives("rate"):
		rate, err := s.unit("rate").Parse(s.value("rate"))
		if err != nil {
			return rates, err
		}
		rates = bareRates(rate, coding)
	case s.gives("rate1") && isSingle:
		rates[1] = 0
	}
	for h, own := range []string{"rate1", "rate2"} {
		switch text := s.value(own); {
		case h == 1 && zero.MatchString(text):
			rates[h] = 0
		case text != "":
			if rates[h], err = s.unit(own).Parse(text); err != nil {
				return rates, err
			}
		case rates[h] == 0 && (h == 0 || !isSingle && s.gives("rate1")):
			return rates, fmt.Errorf("description %d %w", h+1, errNoRate)
		}
	}
	return rates, nil
}
