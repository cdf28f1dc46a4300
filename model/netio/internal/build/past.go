package build

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// A Past is the history behind a network's figures.
type Past struct {
	Snapshots int
	history.Forecast
	// Walk gives the snapshots in order. Their samples name links by their places in the network.
	Walk         func(use func(history.Snapshot) error) error
	defaultBurst float64
}

// Link returns the figures that a sample gives its link, with the defaults of the network.
func (p *Past) Link(net *model.Network, s history.Sample) model.Link {
	if math.IsNaN(s.Bandwidth) {
		s.Bandwidth = net.Attempt(s.Link).Bandwidth
	}
	l := s.Retried()
	if l.From, l.To = net.Links[s.Link].From, net.Links[s.Link].To; math.IsNaN(l.Burst) {
		l.Burst = burstFor(l.Up, p.defaultBurst)
	}
	return l
}

// takeMeans gives the links the mean figures of one attempt, over these snapshots.
func (b *Builder) takeMeans(averager *history.Averager, snapshots []history.Snapshot) {
	b.means, b.past.Forecast = averager.Finish()
	b.past.defaultBurst = b.defaultBurst()
	for e, m := range b.means {
		if l := &b.links[e]; !math.IsNaN(m.Up) {
			l.Bandwidth, l.Up, l.Burst = m.Bandwidth, m.Up, m.Burst
			if e < len(b.details) {
				b.details[e] = b.details[e].Identity()
			}
		}
	}
	if averager.IsForecast() && len(snapshots) > 1 {
		b.noteForecast(snapshots)
	}
}

func (b *Builder) noteForecast(snapshots []history.Snapshot) {
	f := b.past.Forecast
	if math.IsInf(f.HalfLife, 1) {
		b.Assume("a forecast with an endless half-life, as the plain mean best predicted the later snapshots")
	} else {
		b.Assume(fmt.Sprintf("a forecast with a half-life of %v of the %d snapshots%s", f.HalfLife, len(snapshots), inTime(f.HalfLife, snapshots)))
	}
	if f.Discount > 0 {
		b.Assume(fmt.Sprintf("%.2g%% off each up, as the best links fell that short of earlier forecasts", 100*f.Discount))
	}
	if b.table != nil && !snapshots[0].Time.IsKnown() {
		b.Warn(history.UnreadTimes + ", so the forecast takes the last rows for the newest")
	}
}

// inTime says how long a number of snapshots is, if they have dates.
func inTime(number float64, snapshots []history.Snapshot) string {
	first, last := snapshots[0].Time.Date(), snapshots[len(snapshots)-1].Time.Date()
	if first.IsZero() || !last.After(first) {
		return ""
	}
	span := time.Duration(float64(last.Sub(first)) * number / float64(len(snapshots)-1))
	const day = 24 * time.Hour
	for _, unit := range []struct {
		name   string
		length time.Duration
	}{{"day", day}, {"hour", time.Hour}, {"minute", time.Minute}} {
		if span >= 2*unit.length {
			return " (about " + plain.Count(int(span.Round(unit.length)/unit.length), unit.name) + ")"
		}
	}
	return " (about " + plain.Count(int(cmp.Or(span.Round(time.Second)/time.Second, 1)), "second") + ")"
}
