// Package replay scores a stored plan on newer snapshots of its mesh, in which
// nodes keep their ids but links may have moved, changed or gone.
package replay

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// Stored is a plan from before.
type Stored struct {
	Result *result.Plan
	// Plan is what it was made for. Only a run directory has that.
	Plan *model.Plan
}

// Load reads a plan's run directory, or a file with its result as JSON.
func Load(path string) (*Stored, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		run, err := rundir.ReadPlan(path)
		if err != nil {
			return nil, err
		} else if run.Result == nil {
			return nil, fmt.Errorf("%s has no result, since its run was killed or is still going", path)
		}
		return &Stored{run.Result, run.Plan}, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	r, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &Stored{Result: r}, nil
}

func decode(data []byte) (*result.Plan, error) {
	const wanted = "give what 'mdroute plan --json' printed, or its run directory"
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data) // PowerShell's > writes UTF-16.
	if err != nil {
		return nil, err
	}
	if !utf8.Valid(data) { // Its node ids would be garbled, and their routes taken for broken.
		return nil, errors.New("it is not text in UTF-8 or UTF-16; " + wanted)
	}
	r := new(result.Plan)
	err = json.Unmarshal(data, r)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: %w; %s", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err, wanted)
	}
	if r.Status == "" || r.Sessions == nil && err == nil {
		return nil, errors.New("it is no result of a plan; " + wanted)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("%s must not be a JSON %s", kind.Field, kind.Value)
	}
	return r, err
}

// sessions rebuilds the sessions as they were sent: each on the one rung that it
// took, between the ends of its routes.
func (s *Stored) sessions() (sessions []model.PlanSession, err error) {
	if len(s.Result.Sessions) == 0 {
		return nil, fmt.Errorf("it holds no routes: its status is %q", s.Result.Status)
	}
	for i, was := range s.Result.Sessions {
		session, err := sessionOf(was)
		if err != nil {
			return nil, fmt.Errorf("session %d: %w", i, err)
		}
		if was.Rung == nil && s.Plan != nil && i < len(s.Plan.Sessions) {
			session.Source = s.Plan.Sessions[i].Source
		}
		sessions = append(sessions, session)
	}
	return sessions, nil
}

func sessionOf(was result.Session) (s model.PlanSession, err error) {
	s = model.PlanSession{Name: was.Name, Weight: was.Weight}
	switch {
	case !(was.Weight >= 1e-9 && was.Weight <= 1e9):
		return s, fmt.Errorf("weight is %v, but must be from 1e-9 to 1e9", was.Weight)
	case was.Rung == nil && len(was.Paths) > 0:
		return s, errors.New("it has paths, but no rung")
	case was.Rung == nil:
		return s, nil
	case was.Rates == nil || was.Levels == nil:
		return s, errors.New("it has a rung, but lacks rates_kbps or levels")
	}
	s.Rates, s.Levels = *was.Rates, &model.Levels{D0: was.Levels[0], D1: was.Levels[1], D2: was.Levels[2]}
	if len(was.Paths) != s.Streams() || slices.ContainsFunc(was.Paths, func(p result.Path) bool { return len(p.Nodes) == 0 || len(p.Nodes) == 1 && len(p.Links) > 0 }) {
		return s, errors.New("it has a rung, but not a path for each of its rates")
	}
	one, last := was.Paths[0].Nodes, was.Paths[len(was.Paths)-1].Nodes
	s.Source, s.Targets = one[0], model.AnyOf(one[len(one)-1], last[len(last)-1])
	if was.PSNR != nil && was.Distortion > 0 {
		s.Variance = 255 * 255 / was.Distortion / math.Pow(10, *was.PSNR/10)
	}
	return s, s.Session.Validate()
}
