package airbench

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Mesh is a plan whose links count 802.11's retries.
type Mesh struct {
	Name string
	Plan *model.Plan
}

// Read reads a file with sessions.
func Read(path string) (Mesh, error) {
	file, err := mdroute.ReadFile(path, mdroute.ReadOptions{Retries: model.WiFiRetries})
	if err != nil {
		return Mesh{}, err
	}
	if file.Plan == nil {
		return Mesh{}, fmt.Errorf("%s has no sessions", path)
	}
	return Mesh{strings.TrimSuffix(filepath.Base(path), ".json"), file.Plan}, file.Plan.Validate()
}

// Draw returns 30 nodes with 8 cameras for an odd seed, and 50 with 12 for an even one.
func Draw(seed uint64) (Mesh, error) {
	if seed%2 == 1 {
		return DrawSized(30, 8, seed)
	}
	return DrawSized(50, 12, seed)
}

// DrawSized returns a mesh with a gateway for every four cameras. Its links carry
// 17 Mb/s and lose 1 to 30% of the attempts, independently.
func DrawSized(nodes, cameras int, seed uint64) (Mesh, error) {
	ladder := slices.Concat([]model.Rung{
		{Rates: [2]float64{125, 125}, Levels: &model.Levels{D0: 0.021, D1: 0.033, D2: 0.033}},
		{Rates: [2]float64{250, 250}, Levels: &model.Levels{D0: 0.0115, D1: 0.02, D2: 0.02}},
	}, generate.HDLadder())
	p, err := generate.Plan(generate.Options{Nodes: nodes, Seed: seed, Bandwidths: []float64{17000}},
		generate.PlanOptions{Sessions: cameras, Gateways: cameras / 4, AnyGateway: true, Ladder: ladder})
	if err != nil {
		return Mesh{}, err
	}
	net := p.Network
	net.Details = make([]model.LinkDetail, len(net.Links))
	for e, l := range net.Links {
		l.Burst = 1 / l.Up
		net.Details[e] = model.LinkDetail{Retries: model.WiFiRetries, Attempt: model.Attempt{Bandwidth: l.Bandwidth, Up: l.Up, Burst: l.Burst}}
		net.Links[e] = l.WithRetries(model.WiFiRetries)
	}
	return Mesh{fmt.Sprintf("drawn-%dx%d-%d", nodes, cameras, seed), p}, nil
}

// LeastETX sends each session, on this rung or its last, whole along the path of
// fewest expected attempts to its nearest target. It heeds no bandwidth.
func LeastETX(p *model.Plan, rung int) (*mdroute.PlanResult, error) {
	net := *p.Network
	g, links := graph.Build(len(net.Nodes), len(net.Links), func(e int) (from, to int, keep bool) {
		return net.Links[e].From, net.Links[e].To, net.Links[e].Usable()
	})
	etx := graph.Metric{Length: func(arc int32) float64 { return 1 / p.Network.Attempt(int(links[arc])).Up }}
	var choices []model.Choice
	for _, s := range p.Sessions {
		source, targets, err := s.Ends(&net)
		if err != nil {
			return nil, err
		}
		isTarget := make([]bool, len(net.Nodes))
		for _, target := range targets {
			isTarget[target] = true
		}
		var probe graph.Probe
		c := model.Choice{Rung: model.Dropped}
		if end := probe.Nearest(g, etx, int32(source), isTarget); end != graph.None {
			c.Rung = min(rung, len(s.Rungs())-1)
			for _, arc := range probe.Path(g, end) {
				for h := range s.Rungs()[c.Rung].Streams() {
					c.Paths[h] = append(c.Paths[h], int(links[arc]))
				}
			}
		}
		choices = append(choices, c)
	}
	net.Links = slices.Clone(net.Links)
	for e := range net.Links {
		net.Links[e].Bandwidth = math.Inf(1)
	}
	return result.OfPlan(&model.Plan{Network: &net, Sessions: p.Sessions}, mdroute.Heuristic, choices)
}
