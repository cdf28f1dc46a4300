package history

import (
	"math"

	"github.com/mdroute/mdroute/model"
)

// An average adds up the figures that are finite. With none, it has the last of the others.
type average struct{ sum, weight float64 }

func (a *average) add(x, weight float64) {
	switch {
	case math.IsNaN(x), math.IsInf(x, 0) && a.weight > 0:
	case math.IsInf(x, 0):
		a.sum = x
	case a.weight == 0:
		a.sum, a.weight = weight*x, weight
	default:
		a.sum, a.weight = a.sum+weight*x, a.weight+weight
	}
}

// value is NaN if there was no figure.
func (a average) value() float64 { return a.sum / a.weight }

// fade keeps a share of the weight, but never so little that the value is lost.
func (a *average) fade(share float64) {
	if a.weight > 0 {
		share = max(share, 1e-100/a.weight)
		a.sum, a.weight = a.sum*share, a.weight*share
	}
}

// A tally averages a link's samples. All but the two ups count only while it is up.
type tally struct {
	up, bandwidth, burst           average
	retriedUp, share, retriedBurst average
}

// add takes a sample, and what retries make of it at a bandwidth of 1.
func (t *tally) add(s Sample, retried model.Link) {
	t.up.add(s.Up, s.Weight)
	t.retriedUp.add(retried.Up, s.Weight)
	if s.Up != 0 {
		t.bandwidth.add(s.Bandwidth, s.Weight)
		t.burst.add(s.Burst, s.Weight)
		t.share.add(retried.Bandwidth, s.Weight)
		t.retriedBurst.add(retried.Burst, s.Weight)
	}
}

func (t *tally) fade(share float64) {
	for _, a := range [...]*average{&t.up, &t.bandwidth, &t.burst, &t.retriedUp, &t.share, &t.retriedBurst} {
		a.fade(share)
	}
}

// A Mean is the figures of a link over a history. Those that no sample gave are NaN.
type Mean struct {
	model.Attempt
	// Retries are the most in any sample. They were applied to each before the mean.
	Retries int
	retried model.Link // at a bandwidth of 1
}

func (t *tally) mean(retries int, discount float64) Mean {
	// Snapshots in which a link is down lower its up, and give no burst.
	possible := func(up, bandwidth, burst average) (l model.Link) {
		const leastUp = 1e-12 // A forecast never quite forgets.
		if l.Up, l.Bandwidth, l.Burst = min(1, up.value())*(1-discount), bandwidth.value(), burst.value(); l.Up < leastUp {
			l.Up = 0
		} else {
			l.Burst = max(l.Burst, 1, (1-l.Up)/l.Up)
		}
		return l
	}
	l := possible(t.up, t.bandwidth, t.burst)
	return Mean{model.Attempt{Bandwidth: l.Bandwidth, Up: l.Up, Burst: l.Burst}, retries, possible(t.retriedUp, t.share, t.retriedBurst)}
}

// Retried returns the link as packets find it, with no ends, given the bandwidth of one
// attempt. It also returns a chain of attempts whose retries give the same up: its
// bursts are long where the link had outages, which retries do not cure.
func (m Mean) Retried(bandwidth float64) (model.Link, model.Attempt) {
	const longest = 1e9
	l, a := m.retried, model.Attempt{Bandwidth: bandwidth, Up: m.Up, Burst: 1 / m.Up}
	if l.Bandwidth *= bandwidth; l.Up < 1 && a.Up < 1 {
		staysDown := min(1, math.Pow((1-l.Up)/(1-a.Up), 1/float64(m.Retries)))
		a.Burst = max(min(longest, 1/(1-staysDown)), (1-a.Up)/a.Up)
	}
	return l, a
}

// Merge returns one sample for several of one link at one time.
func Merge(samples []Sample) Sample {
	var t tally
	for _, s := range samples {
		t.add(s, s.Retried())
	}
	merged := samples[0]
	merged.Attempt = t.mean(0, 0).Attempt
	return merged
}
