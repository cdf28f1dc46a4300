package result

import (
	"io"
	"math"
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/model"
)

// gridPlan has the most sessions that a plan may have, on a grid of 100×100 nodes.
// Each goes to one corner, right and then down, and down and then right.
func gridPlan() (*model.Plan, []model.Choice) {
	const side = 100
	net := new(model.Network)
	for v := range side * side {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(v)})
		for _, to := range []int{v + 1, v + side} { // Link 2v leads right, and 2v + 1 down.
			net.Links = append(net.Links, model.Link{From: v, To: to % (side * side), Bandwidth: math.Inf(1), Up: 0.999, Burst: 2})
		}
	}
	p := &model.Plan{Network: net.Indexed()}
	var choices []model.Choice
	for source := range model.MaxSessions {
		p.Sessions = append(p.Sessions, model.PlanSession{Session: model.Session{Source: strconv.Itoa(source), Target: "9999", Rates: [2]float64{64, 64}}})
		var c model.Choice
		for h := range c.Paths {
			for v := source; v != side*side-1; {
				e := 2 * v
				if v%side == side-1 || h == 1 && v/side < side-1 {
					e++
				}
				c.Paths[h], v = append(c.Paths[h], e), net.Links[e].To
			}
		}
		choices = append(choices, c)
	}
	return p, choices
}

// BenchmarkLargePlan times what follows the search, and so comes on top of a time limit.
func BenchmarkLargePlan(b *testing.B) {
	p, choices := gridPlan()
	r, err := OfPlan(p, Limit, choices)
	if err != nil {
		b.Fatal(err)
	}
	for name, step := range map[string]func() error{
		"result":   func() error { _, err := OfPlan(p, Limit, choices); return err },
		"diagnose": func() error { Diagnose(p, r); return nil },
		"failures": func() error { return WritePlan(io.Discard, p, r, PlanFailures(p, r)) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := step(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
