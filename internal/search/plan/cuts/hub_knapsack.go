package cuts

import (
	"math"

	"github.com/mdroute/mdroute/internal/search/plan/master"
)

// hubKnapsack keeps a transit row valid while its counts rise. What fits the budget is any
// number of streams that arrive and leave, and each source on one rung, with its streams leaving.
type hubKnapsack struct {
	hub *hub
	// most is the row's right side, and limit the budget's.
	most  int
	limit float64
	// sides has a profile for each rate, arriving and leaving.
	sides      [][2]profile
	rungCounts [][]int
	// passing has the profile of one stream that arrives and leaves, for each rate.
	passing []profile
	// The rest is scratch space.
	saved, savedPassing, best, total, source, pair profile
}

// profile is, for each count from 0 to one more than the right side, the least use of something
// that counts so much or more.
type profile []float64

func newHubKnapsack(h *hub, most int) *hubKnapsack {
	k := &hubKnapsack{hub: h, limit: h.p.Limit[h.resource] * master.Roomy}
	k.sides, k.passing = make([][2]profile, len(h.p.Rates)), make([]profile, len(h.p.Rates))
	k.eachProfile(func(p *profile) { *p = make(profile, most+2) })
	for _, session := range h.sources {
		k.rungCounts = append(k.rungCounts, make([]int, len(h.p.Sessions[session].Rungs)))
	}
	return k
}

func (k *hubKnapsack) eachProfile(visit func(*profile)) {
	for rate := range k.sides {
		visit(&k.sides[rate][arriving])
		visit(&k.sides[rate][leaving])
		visit(&k.passing[rate])
	}
	for _, p := range [...]*profile{&k.saved, &k.savedPassing, &k.best, &k.total, &k.source, &k.pair} {
		visit(p)
	}
}

// reset begins a row in which nothing counts. Its right side is at most the first one's.
func (k *hubKnapsack) reset(most int) {
	k.most = most
	k.eachProfile(func(p *profile) {
		*p = (*p)[:most+2]
		p.clear()
	})
	for rate, kbps := range k.hub.p.Rates {
		for side := range k.sides[rate] {
			k.sides[rate][side][0] = k.hub.least[side] * kbps
		}
	}
	for _, counts := range k.rungCounts {
		clear(counts)
	}
}

// allow lets an item count so much, if the row then still holds, and reports whether it did.
func (k *hubKnapsack) allow(it item, count int) bool {
	if count > k.most+1 {
		return false
	}
	if it.side == starting {
		before := k.rungCounts[it.at][it.rung]
		k.rungCounts[it.at][it.rung] = count
		if k.holds() {
			return true
		}
		k.rungCounts[it.at][it.rung] = before
		return false
	}
	sides, passing := k.sides[it.rate], k.passing[it.rate]
	own := sides[it.side]
	if own[count] <= it.use { // Something no larger counts as much already.
		return true
	}
	copy(k.saved, own)
	copy(k.savedPassing, passing)
	for c := 1; c <= count; c++ {
		own[c] = min(own[c], it.use)
	}
	passing.clear()
	passing.offerSums(sides[arriving], sides[leaving], 0, k.limit)
	if k.holds() {
		return true
	}
	copy(own, k.saved)
	copy(passing, k.savedPassing)
	return false
}

// holds reports whether all that counts more than the right side overloads the budget.
func (k *hubKnapsack) holds() bool {
	k.best.clear()
	for _, passing := range k.passing {
		for c, use := range passing {
			if use < k.best[c] {
				k.best[c] = use
			}
		}
	}
	total := k.total
	total[0] = 0
	for c := 1; c < len(total); c++ {
		least := math.Inf(1)
		for last := 1; last <= c && k.best[last] <= k.limit; last++ {
			if use := total[c-last] + k.best[last]; use < least {
				least = use
			}
		}
		total[c] = least
	}
	for at, session := range k.hub.sources {
		k.source.clear()
		for rung, r := range k.hub.p.Sessions[session].Rungs {
			second := nothing
			if len(r.Rate) == 2 {
				second = k.sides[r.Rate[1]][leaving]
			}
			k.source.offerSums(k.sides[r.Rate[0]][leaving], second, k.rungCounts[at][rung], k.limit)
		}
		copy(k.pair, total)
		total.offerSums(k.source, k.pair, 0, k.limit)
	}
	return total[k.most+1] > k.limit
}

// nothing is the profile of what neither counts nor uses anything.
var nothing = profile{0}

func (p profile) clear() {
	for c := range p {
		p[c] = math.Inf(1)
	}
}

// offerSums lowers p to what one thing of a and one of b achieve together, with a bonus on
// their count. It leaves out what exceeds the limit.
func (p profile) offerSums(a, b profile, bonus int, limit float64) {
	top := len(p) - 1
	for i := 0; i < len(a) && a[i] <= limit; i++ {
		if i+1 < len(a) && a[i+1] == a[i] {
			continue
		}
		for j := 0; j < len(b) && a[i]+b[j] <= limit; j++ {
			if c := min(i+j+bonus, top); a[i]+b[j] < p[c] {
				p[c] = a[i] + b[j]
			}
		}
	}
	for c := top; c > 0; c-- {
		if p[c] < p[c-1] {
			p[c-1] = p[c]
		}
	}
}
