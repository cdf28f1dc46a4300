package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// setInPlan applies the overrides and any --ladder to one session, or to a table's defaults.
func (o overrides) setInPlan(s *model.PlanSession, ladder []model.Rung) error {
	switch {
	case ladder != nil:
		s.Ladder = ladder
	case o.has("rates"):
		s.Ladder = nil
	case o.h264:
		s.Ladder = slices.Clone(s.Ladder)
		for k := range s.Ladder {
			s.Ladder[k].Levels = nil
		}
	}
	if len(s.Ladder) > 0 && o.measured != nil {
		return badInput(errors.New("--levels belong to one pair of rates; give each rung's levels in a table for --ladder, or --levels h264"))
	}
	return o.set(&s.Session)
}

// recode returns new rungs with as many streams as a coding has, or with Best of both
// kinds in the order of their totals. With no coding they stay as they are.
func recode(rungs []model.Rung, coding model.Coding) (coded []model.Rung, err error) {
	if coding == "" || rungs[0].Rates == [2]float64{} {
		return slices.Clone(rungs), nil
	}
	hasMeasuredSingle := slices.ContainsFunc(rungs, func(r model.Rung) bool { return r.Streams() == 1 && r.Levels != nil })
	add := func(r model.Rung) {
		if r.Levels != nil || !slices.Contains(coded, r) {
			coded = append(coded, r)
		}
	}
	for _, r := range rungs {
		switch {
		case coding != model.Single && coding != model.Best:
		case r.Streams() == 1 || r.Levels == nil || !hasMeasuredSingle:
			add(joined(r))
		}
		switch {
		case coding == model.Single:
		case r.Streams() == 2 && coding == model.Best:
			add(r)
		case r.Streams() == 2:
			coded = append(coded, r)
		case coding == model.Duplicate:
			add(model.Rung{Rates: [2]float64{r.Rates[0], r.Rates[0]}})
		case r.Levels == nil: // Measured levels say nothing of what a description is worth alone.
			add(model.Rung{Rates: [2]float64{r.Rates[0] / 2, r.Rates[0] / 2}})
		}
	}
	if coding == model.Best {
		slices.SortStableFunc(coded, func(a, b model.Rung) int { return cmp.Compare(a.Rates[0]+a.Rates[1], b.Rates[0]+b.Rates[1]) })
	}
	switch {
	case len(coded) == 0:
		return nil, fmt.Errorf("--coding %s needs two descriptions, but only one stream was measured", coding)
	case len(coded) > model.MaxRungs:
		return nil, fmt.Errorf("--coding %s makes %d rungs, and the limit is %d", coding, len(coded), model.MaxRungs)
	}
	return coded, nil
}

// joined returns one stream of a rung's total rate.
func joined(r model.Rung) model.Rung {
	one := model.Session{Rates: r.Rates, Levels: r.Levels}.Coded(model.Single)
	if r.Levels != nil && *r.Levels != *one.Levels {
		warnBorrowedLevel()
	}
	return model.Rung{Rates: one.Rates, Levels: one.Levels}
}

// readLadder returns the rungs of --ladder, or nil without it.
func readLadder(c *cli.Context, opt netio.TableOptions) ([]model.Rung, error) {
	if !c.IsSet("ladder") {
		return nil, nil
	}
	if c.IsSet("rates") {
		return nil, errors.New("--ladder and --rates both give the rates; leave out one")
	}
	text := c.String("ladder")
	rungs, parseErr := opt.ParseLadder(text)
	if parseErr == nil {
		return rungs, nil
	}
	isName := text == "-" || strings.ContainsAny(text, `/\`) || strings.HasSuffix(strings.ToLower(text), ".csv")
	if _, err := os.Stat(text); !isName && errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("--ladder: %w", parseErr)
	}
	return readTable(c, "ladder", opt.ReadLadder)
}
