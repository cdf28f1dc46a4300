package wifi

import (
	"math"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

func forecastOf(t *testing.T, net *model.Network, hearing string) *Forecast {
	air, err := NewAir(NewMesh(net), hearing)
	if err != nil {
		t.Fatal(err)
	}
	return NewForecast(air, 7)
}

func dropAll(p *model.Plan) []model.Choice {
	return slices.Repeat([]model.Choice{{Rung: model.Dropped}}, len(p.Sessions))
}

// The model's own check knows bandwidths, budgets, simple paths and streams.
func TestAnnealedChoicesAreFeasible(t *testing.T) {
	served := 0
	for seed := range uint64(25) {
		p := testenv.Mixed(testenv.CrowdedPlan(seed), seed)
		for i := range p.Sessions {
			p.Sessions[i].Required = false
		}
		forecasts := []*Forecast{forecastOf(t, p.Network, ByLinks), forecastOf(t, p.Network, ByDistance)}
		out, err := p.Evaluate(NewAnnealer(p, forecasts, seed).Improve(t.Context(), dropAll(p)))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if out.Distortion < 1 {
			served++
		}
	}
	if served < 15 {
		t.Errorf("only %d plans serve a session", served)
	}
}

// funnel has two cameras that cannot hear each other at one gateway. The eastern also
// reaches a second gateway, over a worse link.
func funnel() *model.Plan {
	link := func(from, to int, up float64) model.Link {
		return model.Link{From: from, To: to, Bandwidth: 17000, Up: up, Burst: 1 / up}
	}
	p := &model.Plan{Network: &model.Network{
		Nodes: []model.Node{{ID: "west"}, {ID: "east"}, {ID: "near"}, {ID: "far"}},
		Links: []model.Link{link(0, 2, 0.99), link(1, 2, 0.99), link(1, 3, 0.8)},
	}}
	for _, camera := range []string{"west", "east"} {
		p.Sessions = append(p.Sessions, model.PlanSession{Session: model.Session{Source: camera, Targets: model.AnyOf("near", "far"), Rates: [2]float64{3000}}})
	}
	return p
}

func TestAnnealingLeavesAGatewayToAHiddenSender(t *testing.T) {
	p := funnel()
	got := NewAnnealer(p, []*Forecast{forecastOf(t, p.Network, ByLinks)}, 1).Improve(t.Context(), dropAll(p))
	if !slices.Equal(got[0].Paths[0], model.Path{0}) || !slices.Equal(got[1].Paths[0], model.Path{2}) {
		t.Errorf("got %v", got)
	}
}

func TestAPlayCorrectsTheForecast(t *testing.T) {
	p := funnel()
	f := forecastOf(t, p.Network, ByLinks)
	start := []model.Choice{{Paths: [2]model.Path{{0}}}, {Paths: [2]model.Path{{1}}}}
	loss := func() float64 {
		f.load(p, start)
		f.settle()
		return f.links[0].loss
	}
	before := loss()
	f.Correct(p, start, []Measurement{{Link: 0, Acknowledged: 1000, Unacknowledged: 3000}})
	if after := loss(); after < 2*before {
		t.Errorf("three attempts in four failed, but the forecast loss went from %v to %v", before, after)
	}
}

func TestOneLinkAloneIsForecastAsByTheFormula(t *testing.T) {
	p := funnel()
	p.Network.Links[2].Burst = 4
	f := forecastOf(t, p.Network, ByLinks)
	f.load(p, []model.Choice{{Rung: model.Dropped}, {Paths: [2]model.Path{{2}}}})
	f.settle()
	if got, want := f.links[2].loss/caution, 1-p.Network.Links[2].WithRetries(6).Up; got < want || got > 1.2*want {
		t.Errorf("the loss is %v, want a little over %v", got, want)
	}
}

func TestSignalsFallWithDistanceOrHops(t *testing.T) {
	net := chain(model.LinkDetail{}, model.LinkDetail{})
	want := func(second float64) {
		t.Helper()
		got := forecastOf(t, net, ByDistance).air.Signals(0)
		if len(got) != 2 || got[0].DBm != edgeDBm || math.Abs(got[1].DBm-edgeDBm+30*math.Log10(second)) > 1e-9 {
			t.Errorf("got %v, want the second %v times as far", got, second)
		}
	}
	want(4.0 / 3)
	for i := range net.Nodes {
		net.Nodes[i].X, net.Nodes[i].Placed = 70*float64(i), true
	}
	want(2)
}
