// Package stream solves a session of one stream, with no LP and no copy of the network.
//
// Its objective, 1 − a·exp(−x) plus the tolls, is concave in x. So the chord across an
// interval of x leaves one shortest path, whose length bounds that interval. The bound is
// exact unless the path lies inside, and then the interval is split there.
package stream

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/screening"
)

type solver struct {
	region *region.Region
	screen *screening.Screen
}

// Solve closes a region's gap, as far as rounding allows. A quick problem is not split.
func Solve(ctx context.Context, r *region.Region, screen *screening.Screen) {
	solver{r, screen}.closeGap(ctx)
}

// closeGap bounds the present interval of x.
func (s solver) closeGap(ctx context.Context) {
	r := s.region
	r.CapByCutoff()
	path := r.Best.Score
	for range r.Problem.Tuning.StreamCuts {
		if r.Closed() || r.Best.Found() && ctx.Err() != nil {
			return
		}
		if s.mustSplitAt(&path) {
			r.Split(0, path.X[0], func() { s.closeGap(ctx) })
			return
		}
		interval, cutoff := r.Box[0], r.Cutoff()
		path = s.cutByChord()
		if !r.Empty() {
			r.CapByCutoff()
		}
		progress := r.Box[0].Width() < interval.Width()/2 || r.Cutoff() < cutoff
		if !progress && !s.mustSplitAt(&path) {
			return
		}
	}
}

// mustSplitAt reports whether the chord lies so far below a path that its cut cannot close the gap.
func (s solver) mustSplitAt(path *problem.Score) bool {
	r := s.region
	if r.Problem.Quick() || !r.Box[0].Surrounds(path.X[0]) {
		return false
	}
	_, chordError := r.Problem.WorstChord(&r.Box, path.X)
	return path.Loss-chordError < (1-r.Epsilon/2)*r.Cutoff()
}

// cutByChord proves and uses the cut of the chord. It offers the shortest path, and
// returns its score. That is zero if no path is short enough to matter.
func (s solver) cutByChord() problem.Score {
	r, net := s.region, s.region.Problem.Network
	c, limit := cut.New(1, 0, 0), math.Inf(1) // Without tolls every slope gives the same path.
	if r.Problem.Pricing.HasTolls() {
		c = r.Form.ObjectiveCut()
		limit = max(0, r.Enough(c))
	}
	// The costs of the hops, which break ties, may take only a small part of the gap.
	nodes := net.Graph.Nodes()
	hop := min(net.Hop, r.Epsilon*r.Cutoff()/float64(8*nodes)) + network.LeastHop
	mostHops := hop * float64(nodes)

	m := s.screen.Metric(c, 0, hop)
	m.Limit = (limit + mostHops) * (1 + 1e-9)
	distance := min(s.screen.Search(0, m), m.Limit)
	path := s.screen.Offer([2][]int32{s.screen.Path(0)})
	c.Least = max(0, distance-mostHops) * (1 - cut.SumError(nodes))
	r.Infer(c)
	return path
}
