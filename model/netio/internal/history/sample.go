// Package history holds what is known of links over time: it matches them from one
// snapshot to the next, finds the snapshots in a table with times, and averages them.
package history

import (
	"math"

	"github.com/mdroute/mdroute/model"
)

// A Sample is what one snapshot shows of one link. A link that is down has one too.
type Sample struct {
	Link int
	// Weight is its share in the link's mean.
	Weight float64
	// Attempt has NaN for a bandwidth or a burst that the file does not give.
	model.Attempt
	Retries int
}

// Down returns the sample of a link that was sought and not found.
func Down(link int) Sample {
	return Sample{Link: link, Weight: 1, Attempt: model.Attempt{Bandwidth: math.NaN(), Burst: math.NaN()}}
}

// Retried returns the link as packets find it, with no ends. Without a burst the
// attempts are independent, and the burst stays NaN.
func (s Sample) Retried() model.Link {
	l := model.Link{Bandwidth: s.Bandwidth, Up: s.Up, Burst: s.Burst}
	if !math.IsNaN(l.Burst) {
		return l.WithRetries(s.Retries)
	}
	l.Burst = 1 / l.Up
	l = l.WithRetries(s.Retries)
	l.Burst = math.NaN()
	return l
}

// A Snapshot has a sample of each link that was sought at one time.
type Snapshot struct {
	// Name is that of its file, or else its time as the table writes it.
	Name    string
	Time    Time
	Samples []Sample
}
