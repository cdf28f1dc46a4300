// Package local is the primal heuristic: it re-routes one path of a pair at a time,
// by a shortest path for the objective's gradient.
package local

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// Search finds pairs on a subnet for an incumbent. It overwrites the subnet's lengths and searches.
type Search struct {
	Net  *subnet.Net
	Best *problem.Incumbent
}

// Offer makes a feasible pair the incumbent if it is better, and reports whether it was.
func (s Search) Offer(p subnet.Pair) bool {
	return s.Best.Consider(&p.Score) && s.Best.Accept(s.Net.ModelPaths(p.Paths), p.Score, math.Inf(1))
}

// StartFrom offers the best pair that it can make of two paths, which need not fit.
func (s Search) StartFrom(ctx context.Context, paths [2][]int32) {
	if p, found := s.Repair(paths); found {
		s.Offer(s.Improve(ctx, p))
	}
}

// Repair makes a feasible pair of two paths, by keeping one and re-routing the other if need be.
func (s Search) Repair(paths [2][]int32) (best subnet.Pair, found bool) {
	given, feasible := s.Net.Measure(paths)
	if feasible || paths[0] == nil || paths[1] == nil {
		return given, feasible
	}
	for h := range 2 {
		trial := paths
		trial[h] = s.reroute(h, trial[1-h], &given.Score)
		p, feasible := s.Net.Measure(trial)
		if !feasible && trial[h] != nil { // The path that was kept is itself too narrow.
			trial[1-h] = s.reroute(1-h, trial[h], &given.Score)
			p, feasible = s.Net.Measure(trial)
		}
		if feasible && (!found || p.Beats(&best.Score)) {
			best, found = p, true
		}
	}
	return best, found
}

// Improve re-routes the two paths of a feasible pair in turn, until neither gains.
func (s Search) Improve(ctx context.Context, p subnet.Pair) subnet.Pair {
	failures := 0
	for turn := 0; turn < s.Net.Problem.Tuning.Reroutes && failures < 2 && ctx.Err() == nil; turn++ {
		h := 1 - turn%2
		trial := p.Paths
		trial[h] = s.reroute(h, trial[1-h], &p.Score)
		if q, feasible := s.Net.Measure(trial); feasible && q.Beats(&p.Score) {
			p, failures = q, 0
		} else {
			failures++
		}
	}
	return p
}

// reroute returns the best path for description h beside the other's path, for the
// objective linearised at a score, or nil if none fits.
func (s Search) reroute(h int, other []int32, at *problem.Score) []int32 {
	net := s.Net
	// Lengths are in units of c. Where D ignores this description's loss, a small
	// weight still keeps its path sensible.
	v, w := net.Problem.Gradient(at)
	weight := max(v[h], 1e-6*math.Abs(w)*min(1, at.X[0]+at.X[1]), math.SmallestNonzeroFloat64)
	perS, perToll := min(w/weight, 1e100), min(1/weight, 1e100)
	hop := network.HopCost*min(1, 1e3*(at.X[0]+at.X[1])) + network.LeastHop

	length := net.Length[h]
	for e := range net.Arcs {
		length[e] = math.Inf(1)
		if a := &net.Arcs[e]; a.Fits.Admits(h) {
			length[e] = a.C + perToll*a.Toll[h] + hop
		}
	}
	for _, e := range other {
		length[e] = math.Inf(1)
		if a := &net.Arcs[e]; a.Fits == problem.Shareable {
			length[e] = max(0, a.C+perToll*(a.Toll[h]-a.Rebate)+perS*a.S) + hop
		}
	}
	return net.Shortest(h)
}
