package scalar

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTrimKeepsEveryPointAtOrBelowTheLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	trimmed := 0
	for range 20000 {
		lo := 3 * rng.Float64()
		s := NewSpan(lo, lo+math.Pow(10, 8*rng.Float64()-5))
		f := Term{rng.NormFloat64(), rng.NormFloat64() * math.Pow(10, -3*rng.Float64())}
		at := func(x float64) float64 { return f.Kappa*math.Expm1(-x) - f.M*x }
		level := at(s.Lo + s.Width()*rng.Float64())
		got := f.Trim(s, level)
		if got != s {
			trimmed++
		}
		for i := range 50 {
			x := s.Lo + s.Width()*float64(i)/49.00001
			if at(x) < f.Least(s)-1e-12 || at(x) < level-1e-12 && (x < got.Lo || x > got.Hi) {
				t.Fatalf("%+v on %+v at level %v: x = %v has %v; least %v, trimmed to %+v", f, s, level, x, at(x), f.Least(s), got)
			}
		}
	}
	if trimmed < 15000 {
		t.Errorf("only %d intervals were trimmed", trimmed)
	}
}
