// Package airbench plays the plans of --wifi and of --simulate in ns-3, beside
// least-ETX paths at their best rung.
package airbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// Config is what a record depends on, beside its mesh.
type Config struct {
	// Seconds is the length of each play that is scored.
	Seconds float64 `json:"seconds"`
	// TimeLimit is that of each plan and fit.
	TimeLimit time.Duration `json:"time_limit_ns"`
}

// Record is what was measured on one mesh. Qualities are in dB below the source variance.
type Record struct {
	Mesh      string `json:"mesh"`
	Config    Config `json:"config"`
	Simulator string `json:"simulator"`
	// The plan of --wifi: its promise, and its plays with each hearing.
	Promised   float64 `json:"wifi_promised_db"`
	ByLinks    float64 `json:"wifi_by_links_db"`
	ByDistance float64 `json:"wifi_by_distance_db"`
	// The plan of --simulate, played by links with a seed that it was not fitted on.
	FitPromised float64 `json:"fit_promised_db"`
	FitPlayed   float64 `json:"fit_played_db"`
	FitSeconds  float64 `json:"fit_seconds"`
	// ETX is the best play of least-ETX paths, by links.
	ETX float64 `json:"etx_db"`
}

func decibels(distortion float64) float64 { return -10 * math.Log10(max(distortion, 1e-30)) }

// Resume returns the mesh's record in dir, which it measures and stores if it is not there.
func Resume(ctx context.Context, m Mesh, cfg Config, dir string) (r Record, err error) {
	path := filepath.Join(dir, m.Name+".json")
	data, err := os.ReadFile(path)
	if err == nil {
		if json.Unmarshal(data, &r) != nil || r.Mesh != m.Name || r.Config != cfg {
			return r, fmt.Errorf("%s is no record of this mesh with these settings", path)
		}
		return r, nil
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return r, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return r, err
	}
	r = Record{Mesh: m.Name, Config: cfg}
	for _, measure := range []func(context.Context, *model.Plan) error{r.measureWiFi, r.measureFit, r.measureETX} {
		if err := measure(ctx, m.Plan); err != nil {
			return r, fmt.Errorf("%s: %w", m.Name, err)
		}
	}
	return r, atomicfile.Write(path, func(w io.Writer) error { return safetext.WriteJSON(w, r) })
}

func (r *Record) options() mdroute.Options {
	return mdroute.Options{Search: mdroute.Search{TimeLimit: r.Config.TimeLimit}}
}

func (r *Record) measureWiFi(ctx context.Context, mesh *model.Plan) error {
	budgets, err := mdroute.WiFiBudgets(mesh, 0)
	if err != nil {
		return err
	}
	p := *mesh
	p.Budgets = slices.Concat(p.Budgets, budgets)
	plan, err := mdroute.Plan(ctx, &p, r.options())
	if err != nil {
		return err
	}
	for hearing, played := range map[string]*float64{"links": &r.ByLinks, "distance": &r.ByDistance} {
		s, err := mdroute.Simulate(ctx, p.Network, plan, mdroute.SimulateOptions{Seconds: r.Config.Seconds, Hearing: hearing})
		if err != nil {
			return err
		}
		r.Simulator, r.Promised, *played = s.Simulator, decibels(s.Promised), decibels(s.Distortion)
	}
	return nil
}

func (r *Record) measureFit(ctx context.Context, p *model.Plan) error {
	start := time.Now()
	_, plan, err := mdroute.FitPlan(ctx, p, 0, r.options(), mdroute.SimulateOptions{Seconds: r.Config.Seconds})
	if err != nil {
		return err
	}
	if plan.Simulation == nil {
		return fmt.Errorf("there is no plan to fit: %s", plan.Reason)
	}
	r.FitSeconds = time.Since(start).Seconds()
	r.FitPromised, r.FitPlayed = decibels(plan.Simulation.Promised), decibels(plan.Simulation.Distortion)
	return nil
}

// measureETX climbs the ladder until a rung plays worse than the one below. Its best
// rung is chosen on the very plays that score it, which favours it.
func (r *Record) measureETX(ctx context.Context, p *model.Plan) error {
	for rung := range model.MaxRungs {
		plan, err := LeastETX(p, rung)
		if err != nil {
			return err
		}
		// A glimpse of an overloaded mesh is enough, and a whole play of it is slow.
		const glimpse, hopeless = 0.2, 3 // of the time, and in dB
		played := 0.0
		for _, seconds := range []float64{glimpse * r.Config.Seconds, r.Config.Seconds} {
			s, err := mdroute.Simulate(ctx, p.Network, plan, mdroute.SimulateOptions{Seconds: seconds})
			if err != nil {
				return err
			}
			played = decibels(s.Distortion)
			if played < r.ETX-hopeless {
				break
			}
		}
		if played <= r.ETX {
			break
		}
		r.ETX = played
	}
	return nil
}
