package build

import (
	"cmp"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// completeFigures gives the links, once they are arranged, their defaults and retries.
func (b *Builder) completeFigures() {
	if b.defaultUps > 0 {
		b.Assume(fmt.Sprintf("up = %v on %s with no loss figure", b.opt.DefaultUp, plain.Count(b.defaultUps, "link")))
	} else if b.HasDefaultUp() {
		b.ignored = append(b.ignored, "the default up, as every link has a loss figure")
	}
	b.applyDefaultBandwidth()
	b.applyRetries()
	b.applyDefaultBurst()
}

func (b *Builder) applyDefaultBandwidth() {
	bandwidth, n := cmp.Or(b.opt.DefaultBandwidth, math.Inf(1)), 0
	for i := range b.links {
		if l := &b.links[i]; math.IsNaN(l.Bandwidth) {
			if l.Bandwidth = b.bandwidth; math.IsNaN(l.Bandwidth) {
				l.Bandwidth = bandwidth
				n++
			}
		}
	}
	switch {
	case n > 0 && math.IsInf(bandwidth, 0):
		b.Assume("unlimited bandwidth on " + plain.Count(n, "link"))
	case n > 0:
		b.Assume(fmt.Sprintf("%s kb/s on %s", scalar.Format(bandwidth), plain.Count(n, "link")))
	case b.opt.DefaultBandwidth != 0:
		b.ignored = append(b.ignored, "the default bandwidth, as every link has its own")
	}
}

func (b *Builder) defaultBurst() float64 { return cmp.Or(b.opt.DefaultBurst, 4) }

// burstFor raises a default burst to that of independent loss.
func burstFor(up, burst float64) float64 {
	if up > 0 {
		return max(burst, 1/up)
	}
	return burst
}

func (b *Builder) applyDefaultBurst() {
	burst, n, raised := b.defaultBurst(), 0, 0
	for i := range b.links {
		if l := &b.links[i]; math.IsNaN(l.Burst) {
			n++
			if l.Burst = burstFor(l.Up, burst); l.Burst > burst {
				raised++
			}
		}
	}
	switch {
	case raised > 0:
		b.Assume(fmt.Sprintf("burst %v on %s (raised to 1/up on %d)", burst, plain.Count(n, "link"), raised))
	case n > 0:
		b.Assume(fmt.Sprintf("burst %v on %s", burst, plain.Count(n, "link")))
	case b.opt.DefaultBurst != 0:
		b.ignored = append(b.ignored, "the default burst, as every link has its own")
	}
}
