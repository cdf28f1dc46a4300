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

// codingOf returns the coding whose levels replace those of a session that is alone.
func codingOf(c *cli.Context, s model.Session) (model.Coding, error) {
	coding, err := askedCoding(c)
	switch {
	case coding == model.Best:
		return "", badInput(errors.New("--coding best is a choice that only a plan makes: run mdroute plan, or give single or md"))
	case err != nil || !hasMeasuredLevels(c) || coding == model.Single:
		return coding, err
	}
	return model.Descriptions, checkMeasuredLevels(coding, s)
}

// checkMeasuredLevels refuses those of --levels that the coding cannot have.
func checkMeasuredLevels(coding model.Coding, s model.Session) error {
	switch {
	case coding == model.Duplicate && s.Distortions() != model.Levels{}:
		return badInput(errors.New("--coding duplicate has the levels 0,0,0; give it or --levels, not both"))
	case coding == model.Layered && s.Distortions().D2 != 1:
		return badInput(errors.New("with --coding layered the enhancement is of no use alone, so --levels must be D0,D1,1"))
	}
	return nil
}

// applyCoding is codeRungs for a session that is alone. One without rates waits for them.
func applyCoding(c *cli.Context, s *model.Session) error {
	if _, err := codingOf(c, *s); err != nil {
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
	coding, err := askedCoding(c)
	if err != nil {
		return err
	}
	if hasMeasuredLevels(c) {
		if err := checkMeasuredLevels(coding, s.Session); err != nil {
			return err
		}
	}
	rungs, err := recode(s.Rungs(), coding)
	if err != nil {
		return badInput(err)
	}
	for k, r := range rungs {
		at := s.Session
		at.Rates, at.Levels = r.Rates, r.Levels
		at.Levels = levelsOf(c, coding, at)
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

// levelsOf returns the levels that the flags give a session at its rates.
func levelsOf(c *cli.Context, coding model.Coding, s model.Session) *model.Levels {
	if coding == model.Duplicate && s.Rates[0] != s.Rates[1] {
		warnUnequalCopies()
	}
	// These two codings say what the levels are, where the others only fill them in.
	replaces := !hasMeasuredLevels(c) && (coding == model.Duplicate || coding == model.Layered)
	hasRates := s.Rates != [2]float64{}
	switch {
	case !hasRates && (wantsH264(c) || replaces && coding == model.Layered):
	case wantsH264(c) && (replaces || s.Levels == nil):
		if s.Width == 0 && s.Height == 0 {
			warnNoFrameSize()
		}
		return s.H264(coding).Levels
	case replaces && coding == model.Layered:
		return s.Coded(coding).Levels
	case replaces:
		s = s.Coded(coding)
	}
	if s.Levels != nil && !wantsH264(c) && slices.ContainsFunc([]string{"width", "height", "fps", "chroma"}, c.IsSet) {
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
	warnBorrowedLevel = warnOnce("one stream takes the measured d0 of two descriptions at the same total, which understates it; " +
		"mdroute video --coding best measures both")
)

func warnOnce(text string) func() { return sync.OnceFunc(func() { log.Warn().Msg(text) }) }
