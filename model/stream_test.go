package model

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestOneStream(t *testing.T) {
	p, choices := twoCameras()
	p.Sessions[0].Ladder = append(p.Sessions[0].Ladder, Rung{[2]float64{80}, &Levels{0.1, 0.1, 1}})
	choices[0] = Choice{1, [2]Path{{1, 2}}}
	out, err := p.Evaluate(choices)
	if err != nil || p.Validate() != nil {
		t.Fatal(err, p.Validate())
	}
	if want := (Outcome{Only1: 0.5, Neither: 0.5, Distortion: 0.55}); !reflect.DeepEqual(out.Sessions[0], want) {
		t.Errorf("%+v, want %+v", out.Sessions[0], want)
	}
	if want := []float64{150, 80, 130}; !reflect.DeepEqual(out.Loads, want) {
		t.Errorf("loads %v, want %v", out.Loads, want)
	}
	choices[0].Paths[1] = Path{0, 2}
	if _, err := p.Evaluate(choices); err == nil || !strings.Contains(err.Error(), "two paths for one stream") {
		t.Errorf("a second path: %v", err)
	}
}

func TestLevelsOfOneStream(t *testing.T) {
	s := Session{Rates: [2]float64{2}, Width: 10, Height: 10, FPS: 10, Chroma: 1} // 2 bits a sample
	if got, want := s.Distortions(), (Levels{1.0 / 16, 1.0 / 16, 1}); got != want || s.Streams() != 1 || s.Validate() != nil {
		t.Errorf("%v in %d streams, want %v in 1: %v", got, s.Streams(), want, s.Validate())
	}
	for _, wrong := range []Levels{{0.1, 0.2, 1}, {0.1, 0.1, 0.1}, {2, 2, 1}, {-1, -1, 1}, {math.NaN(), math.NaN(), 1}} {
		if s.Levels = &wrong; s.Validate() == nil {
			t.Errorf("one stream may have the levels %v", wrong)
		}
	}
}

func TestASessionAtItsTargetLosesNothing(t *testing.T) {
	p, choices := twoCameras()
	s := &p.Sessions[0]
	if _, ok := s.Local(p.Network); ok {
		t.Error("a session two hops away is local")
	}
	s.Source, s.Ladder = "c", append(s.Ladder, Rung{[2]float64{9000}, &Levels{0.05, 0.05, 1}}, s.Ladder[0])
	var ok bool
	if choices[0], ok = s.Local(p.Network); !ok || p.Validate() != nil {
		t.Fatal(ok, p.Validate())
	}
	if out, err := p.Evaluate(choices); err != nil || out.Sessions[0].Distortion != 0.05 || out.Loads[1] != 0 {
		t.Errorf("%+v, %v", out, err)
	}
	if (&Instance{p.Network, s.At(0)}).Validate() == nil {
		t.Error("outside a plan, there is nothing to route")
	}
}
