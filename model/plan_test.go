package model

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

// twoCameras has two parallel links a → b, and one b → c.
func twoCameras() (*Plan, []Choice) {
	net := &Network{
		Nodes: []Node{{ID: "a"}, {ID: "b", Name: "mast"}, {ID: "c"}},
		Links: []Link{{0, 1, 200, 1, 1}, {0, 1, 200, 0.5, 4}, {1, 2, math.Inf(1), 1, 1}},
	}
	p := &Plan{Network: net, Sessions: []PlanSession{
		{Name: "door", Session: Session{Source: "a", Target: "c"}, Weight: 3, Ladder: []Rung{{[2]float64{50, 100}, &Levels{0.1, 0.3, 0.5}}}},
		{Session: Session{Source: "a", Targets: AnyOf("c", "b"), Rates: [2]float64{100, 50}, Levels: &Levels{0.4, 0.4, 0.4}}},
	}, Budgets: []Budget{{Name: "radio", Links: []int{0, 1, 2}, Limit: 1.5, Airtime: true}, {Links: []int{2}, Limit: 200}}}
	return p, []Choice{{0, [2]Path{{0, 2}, {1, 2}}}, {0, [2]Path{{0}, {0, 2}}}}
}

func TestEvaluatePlan(t *testing.T) {
	p, choices := twoCameras()
	out, err := p.Evaluate(choices)
	if err != nil || p.Validate() != nil {
		t.Fatal(err, p.Validate())
	}
	if want := (3*0.2 + 0.4) / 4; math.Abs(out.Distortion-want) > 1e-15 {
		t.Errorf("distortion %v, want %v", out.Distortion, want)
	}
	if !reflect.DeepEqual(out.Loads, []float64{200, 100, 200}) || !reflect.DeepEqual(out.Used, []float64{1.5, 200}) {
		t.Errorf("loads %v and budgets %v", out.Loads, out.Used)
	}
	choices[1].Rung = Dropped
	if out, _ := p.Evaluate(choices); math.Abs(out.Distortion-0.4) > 1e-15 {
		t.Errorf("with one dropped: %v, want 0.4", out.Distortion)
	}
}

func TestPlansThatAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Plan, []Choice){
		`link 0 ("a" → "b" ("mast")) has 199 kb/s, and its streams need 200`: func(p *Plan, _ []Choice) { p.Network.Links[0].Bandwidth = 199 },
		`budget 0 ("radio") has the limit 1.4, and its links take 1.5`:       func(p *Plan, _ []Choice) { p.Budgets[0].Limit = 1.4 },
		`budget 1 has the limit 0,`:                                          func(p *Plan, _ []Choice) { p.Budgets[1].Limit = 0 },
		`session 1: it is required`:                                          func(p *Plan, c []Choice) { p.Sessions[1].Required, c[1].Rung = true, Dropped },
		`session 0 ("door"): there is no rung 1`:                             func(_ *Plan, c []Choice) { c[0].Rung = 1 },
		`session 0 ("door"): path 1: it ends at "b"`:                         func(_ *Plan, c []Choice) { c[0].Paths[0] = Path{0} },
		`session 0 ("door"): weight is -1`:                                   func(p *Plan, _ []Choice) { p.Sessions[0].Weight = -1 },
		`session 0 ("door"): rung 0: the rate`:                               func(p *Plan, _ []Choice) { p.Sessions[0].Ladder[0].Rates[0] = 0 },
		`the ladder has 33 rungs`:                                            func(p *Plan, _ []Choice) { p.Sessions[0].Ladder = make([]Rung, MaxRungs+1) },
		`the plan has 10001 sessions`:                                        func(p *Plan, _ []Choice) { p.Sessions = make([]PlanSession, MaxSessions+1) },
		`session 1: target: unknown node "d"`:                                func(p *Plan, _ []Choice) { p.Sessions[1].Targets = AnyOf("c", "d") },
		`budget 1: it lists link 2 twice`:                                    func(p *Plan, _ []Choice) { p.Budgets[1].Links = []int{2, 2} },
		`budget 1: there is no link 3`:                                       func(p *Plan, _ []Choice) { p.Budgets[1].Links = []int{3} },
		`budget 1: its limit is NaN`:                                         func(p *Plan, _ []Choice) { p.Budgets[1].Limit = math.NaN() },
	} {
		p, choices := twoCameras()
		spoil(p, choices)
		err := p.Validate()
		if err == nil {
			_, err = p.Evaluate(choices)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestHalfDuplexLeavesOutWhatTakesNoAirtime(t *testing.T) {
	p, _ := twoCameras()
	p.Network.Details = []LinkDetail{{Type: "VPN"}, {Type: "wifi"}, {}}
	want := []Budget{{"radio of a", []int{1}, 1, true}, {"radio of mast", []int{1}, 1, true}}
	if got := p.Network.HalfDuplex(); !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, want %+v", got, want)
	}
}
