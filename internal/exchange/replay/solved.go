package replay

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// ErrOtherSession says that a session is not the one that stored routes were solved for.
var ErrOtherSession = errors.New("the routes of a solve do not say their rates")

// LoadRoutes is Load that also takes what solve stored, as a plan of one. Its JSON
// has no rates or levels, so those are the given session's.
func LoadRoutes(path string, session model.Session) (*Stored, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return loadRun(path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	stored, solved := new(Stored), new(result.Result)
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err == nil && json.Unmarshal(text, solved) == nil && solved.Status != "" && solved.Paths != nil {
		stored.Result, err = planOfOne(solved, session)
	} else {
		stored.Result, err = decode(data)
	}
	if err == nil {
		_, err = stored.sessions() // so that a fault in them names the file
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return stored, nil
}

func loadRun(dir string) (*Stored, error) {
	if folder, err := rundir.ReadFolder(dir); err != nil || folder.IsPlan() {
		return Load(dir)
	}
	run, err := rundir.Read(dir)
	if err != nil {
		return nil, err
	}
	if run.Result == nil {
		return nil, fmt.Errorf("%s has no result, since its run was killed or is still going", dir)
	}
	plan, err := planOfOne(run.Result, run.Instance.Session)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	return &Stored{Result: plan}, nil
}

func planOfOne(r *result.Result, session model.Session) (*result.Plan, error) {
	plan := result.EmptyPlan(r.Status, r.Reason)
	if r.Distortion == nil || r.Reception == nil {
		return plan, nil
	}
	if session.Validate() != nil {
		return nil, fmt.Errorf("%w, and the network's session has none", ErrOtherSession)
	}
	d, got := session.Distortions(), r.Reception
	if now := got.Both*d.D0 + got.Only1*d.D1 + got.Only2*d.D2 + got.Neither; math.Abs(now-*r.Distortion) > 1e-6**r.Distortion {
		return nil, fmt.Errorf("%w, and %s kb/s would give them a distortion of %.6g, not %.6g", ErrOtherSession, result.Rates(session.Rates), now, *r.Distortion)
	}
	plan.Distortion = r.Distortion
	plan.Sessions = []result.Session{{
		Weight: 1, Rung: new(0), Rates: &session.Rates, Levels: &[3]float64{d.D0, d.D1, d.D2},
		Distortion: *r.Distortion, PSNR: r.PSNR, Paths: r.Paths, Reception: r.Reception,
	}}
	return plan, nil
}
