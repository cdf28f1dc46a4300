package testenv

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/mdroute/mdroute/model"
)

// SmallInstance draws a network small enough for Pairs, rich in the awkward
// cases: p = 1, p near 0 and 1, short bursts, α = 1, parallel and absent links,
// narrow links, unequal and very high rates, and levels with any sign of k.
func SmallInstance(seed uint64) *model.Instance {
	rng := rand.New(rand.NewPCG(seed, 0))
	pick := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }

	net := &model.Network{Nodes: make([]model.Node, 3+rng.IntN(6))}
	n := len(net.Nodes)
	for v := range net.Nodes {
		net.Nodes[v].ID = "n" + strconv.Itoa(v)
	}
	s := model.Session{Source: "n0", Target: net.Nodes[n-1].ID}
	rate := pick(64, 128, 128, 320, 1000, 3000)
	s.Rates = [2]float64{rate, rate * pick(1, 1, 1, 0.4, 3)}
	if rng.IntN(3) == 0 {
		d1 := pick(between(0, 1), between(0.5, 1), 1)
		d2 := pick(d1, d1, between(0, 1), 1-d1)
		s.Levels = &model.Levels{D0: min(d1, d2) * pick(between(0, 1), between(0, 0.3), 0, 1), D1: d1, D2: d2}
	}

	// Most links of a network are of one kind, as in a real one.
	usual, oddShare, shortShare := rng.IntN(6), pick(0, 0.1, 0.4), pick(0, 0, 0.2, 1)
	for range n + rng.IntN(3*n) {
		kind := usual
		if rng.Float64() < oddShare {
			kind = rng.IntN(8)
		}
		l := model.Link{From: rng.IntN(n), Burst: between(2, 6)}
		l.To = min(n-1, max(0, l.From+int(pick(-2, -1, 1, 1, 1, 1, 2, 2, 3))))
		l.Up = [...]float64{
			between(0.7, 0.99), between(0.7, 0.99), between(0.3, 0.9), 1 - between(0, 1e-3),
			pick(1, 1, 0.9, 0.8), pick(0.5, 0.4, 0.9), math.Pow(10, -between(1, 12)), 0,
		}[kind]
		if l.Up > 0 {
			least := max(1, (1-l.Up)/l.Up)
			l.Burst = max(l.Burst, 1/l.Up)
			if rng.Float64() < shortShare {
				l.Burst = pick(least, least*(1+1e-9), between(least, 1/l.Up), 1/l.Up)
			}
		}
		both := s.Rates[0] + s.Rates[1]
		l.Bandwidth = pick(math.Inf(1), math.Inf(1), both, both, 0.8*both, 0.8*both, s.Rates[0], s.Rates[1], 0.2*both)
		net.Links = append(net.Links, l)
	}
	return &model.Instance{Network: net, Session: s}
}

// SmallTargets is SmallInstance with up to three targets, in any order.
func SmallTargets(seed uint64) *model.Instance {
	in, rng := SmallInstance(seed), rand.New(rand.NewPCG(seed, 2))
	nodes, names := in.Network.Nodes, []string{in.Session.Target}
	for range 1 + rng.IntN(2) {
		names = slices.Insert(names, rng.IntN(len(names)+1), nodes[len(nodes)/2+rng.IntN((len(nodes)+1)/2)].ID)
	}
	in.Session.Target, in.Session.Targets = "", model.AnyOf(names...)
	return in
}

// SmallDistortion is SmallInstance with levels near 0, and most links so good that
// the least distortion is often below 1e-9.
func SmallDistortion(seed uint64) *model.Instance {
	in, rng := SmallInstance(seed), rand.New(rand.NewPCG(seed, 3))
	tiny := func(least, most float64) float64 { return math.Pow(10, -least-(most-least)*rng.Float64()) }
	d1 := tiny(2, 12)
	in.Session.Levels = []*model.Levels{
		{}, {}, {}, {D0: d1 * tiny(0, 2), D1: d1, D2: d1}, {D1: d1, D2: tiny(0, 6)}, {D0: d1 * tiny(0, 6), D1: d1, D2: 1}, {D1: 1, D2: 1}, nil,
	}[rng.IntN(8)]
	if in.Session.Levels == nil { // The rates are then 10 to 25 bits a pixel.
		in.Session.Width, in.Session.Height, in.Session.Chroma = 1, 1, 1
		in.Session.FPS = 1000 * in.Session.Rates[0] / (10 + 15*rng.Float64())
	}
	scale, spread, poorShare := 3+7*rng.Float64(), 3*rng.Float64(), []float64{0, 0, 0.2}[rng.IntN(3)]
	for e := range in.Network.Links {
		if l := &in.Network.Links[e]; l.Up > 0 && l.Up < 1 && rng.Float64() >= poorShare {
			l.Up = 1 - tiny(scale, scale+spread)
			l.Burst = []float64{1, 1 / l.Up, 1.01, 2, 4, 4, 4, 100}[rng.IntN(8)]
		}
	}
	return in
}

// OneStream makes a session send its first description alone, and returns the instance.
func OneStream(in *model.Instance) *model.Instance {
	r := alone(model.Rung{Rates: in.Session.Rates, Levels: in.Session.Levels})
	in.Session.Rates, in.Session.Levels = r.Rates, r.Levels
	return in
}

func alone(r model.Rung) model.Rung {
	if r.Rates[1] = 0; r.Levels != nil {
		r.Levels = &model.Levels{D0: r.Levels.D1, D1: r.Levels.D1, D2: 1}
	}
	return r
}

// Pairs calls visit for every feasible pair of simple paths, by enumeration. With
// one stream, the second is empty.
func Pairs(in *model.Instance, visit func(paths [2]model.Path, distortion float64)) {
	source, targets, err := (&model.PlanSession{Session: in.Session}).Ends(in.Network)
	if err != nil {
		panic(err)
	}
	var paths []model.Path
	visited := make([]bool, len(in.Network.Nodes))
	var walk func(at int, path model.Path)
	walk = func(at int, path model.Path) {
		if slices.Contains(targets, at) {
			paths = append(paths, slices.Clone(path))
			if len(targets) == 1 { // With several, a path may go on to another.
				return
			}
		}
		visited[at] = true
		for e, l := range in.Network.Links {
			if l.From == at && l.Usable() && !visited[l.To] {
				walk(l.To, append(path, e))
			}
		}
		visited[at] = false
	}
	walk(source, nil)
	// Evaluate has the last word, but its errors are slow to make.
	carries := func(path model.Path, rate float64) bool {
		return !slices.ContainsFunc(path, func(e int) bool { return !in.Network.Links[e].Carries(rate) })
	}
	rates, seconds := in.Session.Rates, paths
	if in.Session.Streams() == 1 {
		seconds = []model.Path{nil}
	}
	for _, one := range paths {
		for _, two := range seconds {
			if !carries(one, rates[0]) || !carries(two, rates[1]) || slices.ContainsFunc(one, func(e int) bool {
				return !in.Network.Links[e].Carries(rates[0]+rates[1]) && slices.Contains(two, e)
			}) {
				continue
			}
			if outcome, err := in.Evaluate([2]model.Path{one, two}); err == nil {
				visit([2]model.Path{one, two}, outcome.Distortion)
			}
		}
	}
}

// BruteForce returns the least distortion of any pair, or +Inf if none fits.
func BruteForce(in *model.Instance) float64 {
	best := math.Inf(1)
	Pairs(in, func(_ [2]model.Path, distortion float64) { best = min(best, distortion) })
	return best
}
