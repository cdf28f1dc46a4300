package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// overrides are those of endFlags, streamFlags and codingFlag that were given. They
// need no network, and are read once for a plan's many sessions.
type overrides struct {
	// keys has the name and the text of each, but for the coding and the levels.
	keys   [][2]string
	coding model.Coding
	// measured is the text of --levels, unless that is h264.
	measured *string
	h264     bool
}

func overridesOf(c *cli.Context) (o overrides, err error) {
	for _, flag := range slices.Concat(endFlags(), streamFlags()) {
		if name := flag.Names()[0]; c.IsSet(name) && name != "levels" {
			o.keys = append(o.keys, [2]string{name, c.String(name)})
		}
	}
	if o.h264 = wantsH264(c); hasMeasuredLevels(c) {
		o.measured = new(c.String("levels"))
	}
	o.coding, err = askedCoding(c)
	return o, err
}

// has reports whether any of these keys was given.
func (o overrides) has(names ...string) bool {
	return slices.ContainsFunc(o.keys, func(key [2]string) bool { return slices.Contains(names, key[0]) })
}

// overrideSession applies the overrides to a session that is alone.
func overrideSession(c *cli.Context, s *model.Session) error {
	if err := setSessionFlags(c, s); err != nil {
		return err
	}
	return applyCoding(c, s)
}

// setSessionFlags is overrideSession without the levels that follow from the rates,
// which a table's rows or a ladder may yet replace.
func setSessionFlags(c *cli.Context, s *model.Session) error {
	o, err := overridesOf(c)
	if err != nil {
		return err
	}
	return o.set(s)
}

func (o overrides) set(s *model.Session) error {
	set := func(name, text string) error {
		if err := netio.SetSession(s, name, text); err != nil {
			return badInput(fmt.Errorf("--%s: %w", name, err))
		}
		return nil
	}
	was := *s
	s.Levels = nil // They come last, once the number of streams is settled.
	for _, key := range o.keys {
		if err := set(key[0], key[1]); err != nil {
			return err
		}
	}
	if o.measured == nil && !o.h264 {
		s.Levels = was.Levels
	}
	hasOneLevel := o.measured != nil && strings.Count(*o.measured, ",")+strings.Count(*o.measured, ";") < 2
	switch isSingle := s.Streams() == 1; {
	case o.coding == model.Single || isSingle && (was.Streams() == 1 || hasOneLevel || o.coding == model.Best):
		one := joined(model.Rung{Rates: s.Rates, Levels: s.Levels})
		s.Rates, s.Levels = one.Rates, one.Levels
	case isSingle:
		return badInput(fmt.Errorf(`--rates: "%v" is not two rates, one for each description, such as 128,128; for one stream, add --coding single`, s.Rates[0]))
	case hasOneLevel:
		return badInput(errors.New("--levels: levels needs three values for two descriptions, d0, d1 and d2; for one stream, give one and --coding single"))
	case was.Streams() == 1 && s.Levels != nil:
		return badInput(errors.New("--rates gives two descriptions, but the file's level is that of one stream; give --levels too"))
	}
	if o.measured == nil {
		return nil
	}
	if err := set("levels", *o.measured); err != nil {
		return err
	}
	switch {
	case o.coding == model.Duplicate && *s.Levels != model.Levels{}:
		return badInput(errors.New("--coding duplicate has the levels 0,0,0; give it or --levels, not both"))
	case o.coding == model.Layered && s.Levels.D2 != 1:
		return badInput(errors.New("with --coding layered the enhancement is of no use alone, so --levels must be D0,D1,1"))
	}
	return nil
}
