package main

import (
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

// overridePlanSession applies the flags to one session, or to a table's defaults.
func overridePlanSession(c *cli.Context, net *model.Network, s *model.PlanSession, ladder []model.Rung) error {
	switch {
	case ladder != nil:
		s.Ladder = ladder
	case c.IsSet("rates"):
		s.Ladder = nil
	}
	if len(s.Ladder) > 0 && c.IsSet("levels") {
		return badInput(errors.New("--levels belong to one pair of rates; give each rung's levels in a table for --ladder"))
	}
	if err := overrideSession(c, &s.Session); err != nil {
		return err
	}
	return applyTargets(c, net, &s.Session)
}

// codeRungs gives each rung the levels of --coding at its own rates.
func codeRungs(c *cli.Context, s *model.PlanSession) error {
	if len(s.Ladder) == 0 {
		return applyCoding(c, &s.Session)
	}
	s.Ladder = slices.Clone(s.Ladder)
	for k := range s.Ladder {
		coded := s.At(k)
		if err := applyCoding(c, &coded); err != nil {
			return err
		}
		s.Ladder[k].Levels = coded.Levels
	}
	return nil
}

// readLadder returns the rungs of --ladder, or nil without it.
func readLadder(c *cli.Context) ([]model.Rung, error) {
	if !c.IsSet("ladder") {
		return nil, nil
	}
	if c.IsSet("rates") {
		return nil, errors.New("--ladder and --rates both give the rates; leave out one")
	}
	text := c.String("ladder")
	rungs, parseErr := netio.ParseLadder(text)
	if parseErr == nil {
		return rungs, nil
	}
	return await(c.Context, func() ([]model.Rung, error) {
		f, err := os.Open(text)
		if err != nil {
			if isName := strings.ContainsAny(text, `/\`) || strings.HasSuffix(strings.ToLower(text), ".csv"); !isName && errors.Is(err, fs.ErrNotExist) {
				err = parseErr
			}
			return nil, fmt.Errorf("--ladder: %w", err)
		}
		defer f.Close() //nolint:errcheck // It is only read.
		return netio.ReadLadder(f, text)
	})
}
