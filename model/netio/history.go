package netio

import (
	"slices"
	"time"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/history"
)

// History is a network over time: a folder of snapshots, a table with times, or a k7
// trace. The network that was read with it has each link's mean, or its forecast.
type History struct {
	network *model.Network
	past    *build.Past
}

// Snapshot is the links of a History at one time.
type Snapshot struct {
	// Name is that of its file, or else its time as the table writes it.
	Name string
	// Time is zero unless the snapshot has a date of its own.
	Time time.Time
	// Links are in the places of the history's network, with its defaults and retries.
	// One that is down has an Up of 0. One that was not measured keeps its last
	// figures, or at first those of the network.
	Links []model.Link
}

// Network returns the one that was read with it.
func (h *History) Network() *model.Network { return h.network }

// Len counts the snapshots.
func (h *History) Len() int { return h.past.Snapshots }

// HalfLife is the age, in snapshots, at which one counts half in the network's
// figures. It is +Inf for a plain mean.
func (h *History) HalfLife() float64 { return h.past.HalfLife }

// Each calls use for every snapshot, oldest first, until it fails. Links last until the
// next call. A folder is read again, so that memory does not grow with its files.
func (h *History) Each(use func(Snapshot) error) error {
	links := slices.Clone(h.network.Links)
	return h.past.Walk(func(s history.Snapshot) error {
		for _, sample := range s.Samples {
			links[sample.Link] = h.past.Link(h.network, sample)
		}
		return use(Snapshot{s.Name, s.Time.Date(), links})
	})
}
