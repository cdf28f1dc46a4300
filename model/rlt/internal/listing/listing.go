// Package listing closes a gap by enumeration: once few links are left, it evaluates
// every pair of paths within a cut's slack.
package listing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model/rlt/internal/lagrange"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// Lister lists the pairs of one session. Its memory may serve session after session.
type Lister struct {
	region *region.Region
	net    *subnet.Net
	// failures counts the lists that ran out of steps, as they do among many perfect links.
	failures int
	walkers  [2]walker
}

// Reset starts on a new session.
func (l *Lister) Reset(r *region.Region, net *subnet.Net) { l.region, l.net, l.failures = r, net, 0 }

// Try makes a short list if few enough links lie within a slack, and reports whether
// that has closed the gap.
func (l *Lister) Try(ctx context.Context, d *lagrange.Detours) bool {
	tuning := &l.net.Problem.Tuning.Listing
	most := (tuning.Links + tuning.LinksPerHop*l.region.Best.Hops) * tuning.Failures / (tuning.Failures + l.failures)
	for h, through := range d.Through {
		within := 0
		for _, length := range through {
			if length <= d.Limit[h] {
				within++
			}
		}
		if within > most {
			return false
		}
	}
	return l.list(ctx, d, tuning.Steps+len(l.net.Arcs))
}

// Hopeless reports whether TryLast would hardly succeed on a priced problem.
func (l *Lister) Hopeless() bool {
	tuning := &l.net.Problem.Tuning.Listing
	return l.net.Problem.Pricing != nil && (len(l.net.Arcs) >= tuning.PricedLinks || l.failures >= tuning.Failures)
}

// TryLast makes a long list, for a gap that nothing else has closed.
func (l *Lister) TryLast(ctx context.Context, d *lagrange.Detours) {
	switch tuning := &l.net.Problem.Tuning.Listing; {
	case l.net.Problem.Pricing == nil:
		l.list(ctx, d, tuning.LastSteps)
	case len(l.net.Arcs) > tuning.TiedLinks:
		l.list(ctx, d, tuning.PricedLastSteps)
	default:
		l.list(ctx, d, tuning.TiedSteps)
	}
}

// list closes the gap, unless that takes more than so many steps.
func (l *Lister) list(ctx context.Context, d *lagrange.Detours, steps int) bool {
	r, c := l.region, d.Cut
	if d.ToTarget[0] == nil || d.ToTarget[1] == nil || !r.Best.HasCutoff() {
		return false
	}
	// The bound will be this share below the cutoff. That covers how far a checker's
	// value of a pair may be from the one here.
	spare := max(r.Epsilon/1024, 0x1p-47*float64(16+2*len(l.net.Nodes))+2*r.Problem.LevelError)
	// A pair that exceeds the cut by more than allowed is no better than that bound. It
	// falls as the incumbent improves.
	least := r.Threshold(d.Multipliers) - d.Amount
	allowed := func() float64 {
		return min(d.Amount, r.Threshold(d.Multipliers)*(1-spare)-least+scalar.Margin*(d.Amount+math.Abs(least)))
	}
	pairLimit := func() float64 { return c.Limit(0, c.Distance[1]+allowed()) }

	var paths [2][]path
	mirrored := c.SameLengths && r.Problem.Symmetric
	for h := range paths {
		if h == 1 && mirrored {
			paths[1] = paths[0]
			break
		}
		var complete bool
		paths[h], complete = l.walkers[h].list(l.net, h, d.ToTarget[h], c.Limit(h, allowed()), steps)
		if !complete {
			l.failures++
			return false
		}
		slices.SortFunc(paths[h], func(a, b path) int { return cmp.Compare(a.length, b.length) })
	}
	if countPairs(paths, pairLimit()) > r.Problem.Tuning.Listing.PairsPerStep*steps {
		return false
	}

	for i := range paths[0] {
		if ctx.Err() != nil {
			return false
		}
		one, others := &paths[0][i], paths[1]
		if mirrored {
			others = others[i:]
		}
		limit := pairLimit() - one.length
		l.net.MarkArcs(one.arcs, true)
		for j := 0; j < len(others) && others[j].length <= limit; j++ {
			if !(l.estimate(one, &others[j], c.SumError) >= r.Cutoff()*(1-spare/8)) {
				l.accept(one, &others[j])
			}
		}
		l.net.MarkArcs(one.arcs, false)
	}
	r.RaiseToListed(d.Slack, r.Cutoff()*(1-spare))
	return true
}

// countPairs counts the pairs from two sorted lists whose lengths add up to at most limit.
func countPairs(paths [2][]path, limit float64) (pairs int) {
	j := len(paths[1])
	for i := range paths[0] {
		for j > 0 && paths[0][i].length+paths[1][j-1].length > limit {
			j--
		}
		pairs += j
	}
	return pairs
}

// estimate returns the value of two paths, the first of which is marked, or +Inf if they
// do not fit. It may be too great only by a few roundings for each hop.
func (l *Lister) estimate(one, two *path, sumError float64) float64 {
	var shared, magnitude, rebates float64
	for _, e := range two.arcs {
		if !l.net.ArcMark[e] {
			continue
		}
		a := &l.net.Arcs[e]
		if a.Open != problem.Shareable {
			return math.Inf(1)
		}
		shared += a.S
		magnitude = magnitude + 2*a.C - a.S
		rebates += a.Rebate
	}
	p := l.net.Problem
	value := p.Independent(one.loss, two.loss) + one.toll + two.toll - rebates
	if magnitude > 0 { // Here terms can cancel.
		rise := math.Expm1(shared)
		value += one.delivery * two.delivery * (p.Kappa[2]*rise - sumError*magnitude*(2+rise))
	}
	if l.region.HasCapped {
		value -= network.CapError
	}
	return value
}

// accept makes two paths the incumbent if their exact value is lower. The first is
// marked before and after.
func (l *Lister) accept(one, two *path) {
	best := &l.region.Best
	pair, _ := l.net.Measure([2][]int32{one.arcs, two.arcs})
	best.Accept(l.net.ModelPaths(pair.Paths), pair.Score, best.Value)
	l.net.MarkArcs(one.arcs, true) // Measure has cleared the marks.
}
