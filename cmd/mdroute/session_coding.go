package main

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

func codingFlag() cli.Flag {
	return sessionFlag("coding", "`single|md|best|duplicate|layered`: one stream, two descriptions, whichever suits each session of a plan, "+
		"one stream sent twice, or a base and an enhancement", "md")
}

// askedCoding returns the value of --coding, or "" without it.
func askedCoding(c *cli.Context) (model.Coding, error) {
	if !c.IsSet("coding") {
		return "", nil
	}
	name, err := choice(c, "coding", string(model.Single), string(model.Descriptions), string(model.Best), string(model.Duplicate), string(model.Layered))
	return model.Coding(name), err
}

func wantsH264(c *cli.Context) bool {
	return slices.Contains([]string{"h264", "h.264"}, strings.ToLower(c.String("levels")))
}

// hasMeasuredLevels reports whether --levels gives figures.
func hasMeasuredLevels(c *cli.Context) bool { return c.IsSet("levels") && !wantsH264(c) }

// loneCoding is askedCoding for a session that is alone.
func loneCoding(c *cli.Context) (model.Coding, error) {
	coding, err := askedCoding(c)
	if coding == model.Best {
		return "", badInput(errors.New("--coding best is a choice that only a plan makes: run mdroute plan, or give single or md"))
	}
	return coding, err
}

// applyCoding is codeRungs for a session that is alone. One without rates waits for them.
func applyCoding(c *cli.Context, s *model.Session) error {
	if _, err := loneCoding(c); err != nil {
		return err
	}
	one := model.PlanSession{Session: *s}
	err := codeRungs(c, &one)
	*s = one.Session
	return err
}

// codeRungs gives a session the rungs that --coding asks for, each with the levels of
// that and of --levels h264 at its own rates. It warns of levels that will surprise.
func codeRungs(c *cli.Context, s *model.PlanSession) error {
	o, err := overridesOf(c)
	if err != nil {
		return err
	}
	return o.code(s)
}

func (o overrides) code(s *model.PlanSession) error {
	rungs, err := recode(s.Rungs(), o.coding)
	if err != nil {
		return badInput(err)
	}
	for k, r := range rungs {
		at := s.Session
		at.Rates, at.Levels = r.Rates, r.Levels
		at.Levels = o.levelsOf(at)
		rungs[k].Levels = at.Levels
		if warning := result.LevelsWarning(at); warning != "" && at.Validate() == nil {
			warnedOfEquation.Do(func() { log.Warn().Msg(warning) })
		}
	}
	if len(s.Ladder) == 0 && len(rungs) == 1 {
		s.Rates, s.Levels = rungs[0].Rates, rungs[0].Levels
	} else {
		s.Rates, s.Levels, s.Ladder = [2]float64{}, nil, rungs
	}
	return nil
}

// levelsOf returns the levels that a session is to have at its rates.
func (o overrides) levelsOf(s model.Session) *model.Levels {
	if o.coding == model.Duplicate && s.Rates[0] != s.Rates[1] {
		warnUnequalCopies()
	}
	// These two codings say what the levels are, where h264 only fills them in.
	replaces := o.measured == nil && (o.coding == model.Duplicate || o.coding == model.Layered)
	followRates := o.h264 && (replaces || s.Levels == nil) || replaces && o.coding == model.Layered
	switch {
	case followRates && s.Rates == [2]float64{}:
		return s.Levels
	case followRates && o.h264:
		if s.Width == 0 && s.Height == 0 {
			warnNoFrameSize()
		}
		return s.H264(o.coding).Levels
	case replaces:
		s = s.Coded(o.coding)
	}
	if s.Levels != nil && !followRates && !o.h264 && o.has("width", "height", "fps", "chroma") {
		warnFrameIgnored()
	}
	return s.Levels
}

// A batch or a plan has many sessions, and gets each warning once.
var (
	warnedOfEquation  sync.Once
	warnFrameIgnored  = warnOnce("the session has levels of its own, so --width, --height, --fps and --chroma do not change the distortion")
	warnNoFrameSize   = warnOnce("--levels h264 takes a session with no frame size for 176×144; give --width and --height, or a column resolution")
	warnUnequalCopies = warnOnce("--coding duplicate sends one stream twice, but the two rates differ")
	warnBorrowedLevel = warnOnce("one stream takes the measured d0 of two descriptions at the same total, which is pessimistic; " +
		"mdroute video --coding best measures both")
)

func warnOnce(text string) func() { return sync.OnceFunc(func() { log.Warn().Msg(text) }) }
