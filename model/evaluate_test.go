package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
)

// forked is s → a, two parallel links a → b, b → t, and some links to misuse.
func forked() *model.Instance {
	unlimited := math.Inf(1)
	return &model.Instance{
		Network: &model.Network{
			Nodes: []model.Node{{ID: "s"}, {ID: "a", Name: "attic"}, {ID: "b"}, {ID: "t"}},
			Links: []model.Link{
				{From: 0, To: 1, Bandwidth: 256, Up: 0.8, Burst: 5},
				{From: 1, To: 2, Bandwidth: 200, Up: 0.9, Burst: 2},
				{From: 1, To: 2, Bandwidth: 128, Up: 0.7, Burst: 3},
				{From: 2, To: 3, Bandwidth: unlimited, Up: 0.6, Burst: 1},
				{From: 2, To: 1, Bandwidth: unlimited, Up: 1, Burst: 1},
				{From: 0, To: 3, Bandwidth: 100, Up: 1, Burst: 1},
				{From: 0, To: 3, Bandwidth: unlimited},
			},
		},
		Session: model.Session{Source: "s", Target: "t", Rates: [2]float64{128, 128}},
	}
}

func TestEquationOne(t *testing.T) {
	// 570.24 kb/s is one bit for each sample of the default video.
	got := model.Session{Rates: [2]float64{570.24, 285.12}}.Distortions()
	if math.Abs(got.D1-0.25)+math.Abs(got.D2-0.5)+math.Abs(got.D0-0.2) > 1e-15 {
		t.Errorf("got %+v, want 0.2, 0.25 and 0.5", got)
	}
	if got := (model.Session{Rates: [2]float64{1e9, 1e9}}).Distortions(); got != (model.Levels{}) {
		t.Errorf("huge rates give %+v, want zeros", got)
	}
}

// Each link is a Markov chain that steps once for every packet that it carries,
// so on a shared link description 2 meets the state that follows description 1's.
func TestSimulationAgreesWithEquationFour(t *testing.T) {
	const rounds = 1_000_000
	in := forked()
	for _, paths := range [][2]model.Path{{{0, 1, 3}, {0, 2, 3}}, {{0, 2, 3}, {0, 1, 3}}} {
		want, err := in.Evaluate(paths)
		if err != nil {
			t.Fatal(err)
		}
		rng := rand.New(rand.NewPCG(1, 2))
		down := make([]bool, len(in.Network.Links))
		var seen [4]float64
		for range rounds {
			outcome := 0
			for _, path := range paths {
				lost := 0
				for _, e := range path {
					if l := in.Network.Links[e]; down[e] {
						down[e] = rng.Float64() >= 1/l.Burst
					} else {
						down[e] = rng.Float64() < (1-l.Up)/(l.Up*l.Burst)
					}
					if down[e] {
						lost = 1
					}
				}
				outcome = 2*outcome + lost
			}
			seen[outcome] += 1.0 / rounds
		}
		for i, p := range []float64{want.Both, want.Only1, want.Only2, want.Neither} {
			if math.Abs(seen[i]-p) > 0.003 {
				t.Errorf("π%02b is %.4f by equation (4), and %.4f in simulation", i, p, seen[i])
			}
		}
		if !slices.Equal(want.Shared, []int{0, 3}) {
			t.Errorf("shared links are %v", want.Shared)
		}
	}
}

func TestEvaluateRefusesInfeasiblePaths(t *testing.T) {
	for want, path := range map[string]model.Path{
		"has no links":               {},
		"there is no link 9":         {9},
		`does not start at "a"`:      {0, 3},
		`visits "a" ("attic") twice`: {0, 2, 4, 2, 3},
		`ends at "b"`:                {0, 2},
		"has 100 kb/s":               {5},
		"never up":                   {6},
		"has 200 kb/s for their 256": {0, 1, 3},
	} {
		if _, err := forked().Evaluate([2]model.Path{{0, 1, 3}, path}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("path %v: got %v, want %q", path, err, want)
		}
	}
}

func TestValidate(t *testing.T) {
	for want, change := range map[string]func(*model.Instance){
		`link 0 ("s" → "a" ("attic")): up is 85`: func(in *model.Instance) { in.Network.Links[0].Up = 85 },
		"up is NaN":                         func(in *model.Instance) { in.Network.Links[0].Up = math.NaN() },
		"bandwidth is -1":                   func(in *model.Instance) { in.Network.Links[0].Bandwidth = -1 },
		"least possible with up = 0.1 is 9": func(in *model.Instance) { in.Network.Links[0].Up = 0.1 },
		"least possible with up = 0.8 is 1": func(in *model.Instance) { in.Network.Links[0].Burst = 0.5 },
		"but the network has 4 nodes":       func(in *model.Instance) { in.Network.Links[0].To = 4 },
		"rate of description 2 is -1":       func(in *model.Instance) { in.Session.Rates[1] = -1 },
		"fps is -1":                         func(in *model.Instance) { in.Session.FPS = -1 },
		"levels are 0.5, 0.4, 0.6":          func(in *model.Instance) { in.Session.Levels = &model.Levels{D0: 0.5, D1: 0.4, D2: 0.6} },
		`are the same node, "a"`:            func(in *model.Instance) { in.Session.Source, in.Session.Target = "a", "attic" },
		`"Atic"; did you mean "attic"`:      func(in *model.Instance) { in.Session.Target = "Atic" },
		`"7"; did you mean "0007"`:          func(in *model.Instance) { in.Network.Nodes[2].ID, in.Session.Target = "0007", "7" },
		`4 nodes have ids like "s"`:         func(in *model.Instance) { in.Session.Target = "basement" },
		`share the host name "attic"; use an id: "a" or "b"`: func(in *model.Instance) {
			in.Network.Nodes[2].Name, in.Session.Target = "attic", "attic"
		},
	} {
		in := forked()
		change(in)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	// α = 1 in decimals, though not in doubles.
	if err := (model.Link{Up: 0.1, Burst: 9}).Validate(); err != nil {
		t.Error(err)
	}
}
