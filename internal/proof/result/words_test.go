package result

import (
	"strings"
	"testing"
)

func TestTheGainIsOverTheStrongestRule(t *testing.T) {
	for want, r := range map[string]Plan{
		"50% less distortion (+3.01 dB) than the 0.2 of routing the sessions in turn on short routes": {ShortRoutes: new(0.2), Baseline: new(0.4), InTurn: new(0.8)},
		"75% less distortion (+6.02 dB) than the 0.4 of routing the sessions in turn, under the best": {Baseline: new(0.4), InTurn: new(0.8)},
		"87.5% less distortion (+9.03 dB) than the 0.8 of routing the sessions in turn, with no cap":  {InTurn: new(0.8)},
		"none on routing": {Baseline: new(0.1)},
		"not known":       {Status: Limit, InTurn: new(0.8)},
		"routing the sessions in turn gave no plan": {},
	} {
		r.Distortion = new(0.1)
		if got := Gain(&r); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
