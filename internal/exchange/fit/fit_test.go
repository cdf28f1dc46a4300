package fit_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/exchange/ns3"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// pair has two required cameras that hear each other, and so can fill more air than the default allows.
func pair(t *testing.T) *model.Plan {
	if _, err := ns3.Find(); err != nil {
		testenv.Missing(t, err.Error())
	}
	p := &model.Plan{Network: &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}, {ID: "gw"}}}}
	for _, ends := range [][2]int{{0, 2}, {1, 2}, {0, 1}} {
		p.Network.Links = append(p.Network.Links, model.Link{From: ends[0], To: ends[1], Bandwidth: 17000, Up: 1, Burst: 1})
	}
	rung := func(kbps, d float64) model.Rung {
		return model.Rung{Rates: [2]float64{kbps}, Levels: &model.Levels{D0: d, D1: d, D2: 1}}
	}
	for _, camera := range []string{"a", "b"} {
		p.Sessions = append(p.Sessions, model.PlanSession{
			Session: model.Session{Source: camera, Target: "gw"}, Required: true, Ladder: []model.Rung{rung(4000, 0.02), rung(6000, 0.01), rung(12000, 0.001)},
		})
	}
	return p
}

func TestAFitFillsTheAirAndNoMore(t *testing.T) {
	p := pair(t)
	p.Budgets = []model.Budget{{Name: "uplink", Links: []int{0, 1}, Limit: 16000}}
	fitted, r, err := mdroute.FitPlan(t.Context(), p, 0, mdroute.Options{}, mdroute.SimulateOptions{Seconds: 1, Hearing: "links"})
	if err != nil {
		t.Fatal(err)
	}
	if *r.Distortion != 0.01 || r.Simulation.Distortion > 0.011 {
		t.Errorf("%v is promised and %v played, want 0.01", *r.Distortion, r.Simulation.Distortion)
	}
	if _, err := fitted.Evaluate(r.Choices()); err != nil || !reflect.DeepEqual(fitted.Budgets[0], p.Budgets[0]) || len(p.Budgets) != 1 {
		t.Errorf("the budgets are %v, and were %v: %v", fitted.Budgets, p.Budgets, err)
	}
}

func TestAnInterruptedFitReturnsItsBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, r, err := mdroute.FitPlan(ctx, pair(t), 0.5, mdroute.Options{}, mdroute.SimulateOptions{Hearing: "links", Progress: func(stage string, done float64) {
		if strings.Contains(stage, "round 2") && done > 0 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || r == nil || len(r.Simulation.Fit.Rounds) != 1 || len(r.Simulation.Notes) != 1 {
		t.Errorf("got %+v and %v", r, err)
	}
}
