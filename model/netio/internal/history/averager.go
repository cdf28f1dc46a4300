package history

import (
	"math"
	"slices"
)

// An Averager takes a history's snapshots in order, in memory that grows only with its links.
type Averager struct {
	// trials has the plain mean first, and then the half-lives that a forecast may choose.
	trials []trial
	// origins are the snapshots before which the trials are yet to forecast.
	origins []int
	links   []series
	// unseen stands for a link that is yet to appear, and so was down in every snapshot.
	unseen    series
	snapshots int
}

// A series is a link's samples so far, with a tally for each trial.
type series struct {
	tallies       []tally
	last, retries int
	// forecasts has each trial's up at the last origin, and outcome the up since.
	forecasts []float64
	outcome   average
}

// NewAverager starts a history of so many snapshots, in which so many links are known from the start.
func NewAverager(links, snapshots int, forecast bool) *Averager {
	a := &Averager{trials: []trial{{halfLife: math.Inf(1)}}}
	if forecast {
		a.planTrials(snapshots)
	}
	a.unseen.tallies = make([]tally, len(a.trials))
	a.grow(links)
	return a
}

// IsForecast reports whether it has half-lives to choose from.
func (a *Averager) IsForecast() bool { return len(a.trials) > 1 }

func (a *Averager) grow(links int) {
	for len(a.links) < links {
		a.links = append(a.links, series{tallies: slices.Clone(a.unseen.tallies), last: a.unseen.last})
	}
}

// Add takes the samples of the next snapshot.
func (a *Averager) Add(samples []Sample) {
	if len(a.origins) > 0 && a.origins[0] == a.snapshots {
		a.origins = a.origins[1:]
		a.scoreForecasts()
		a.makeForecasts()
	}
	for _, s := range samples {
		a.grow(s.Link + 1)
		a.addTo(&a.links[s.Link], s)
	}
	a.addTo(&a.unseen, Down(0))
	a.snapshots++
}

func (a *Averager) addTo(link *series, s Sample) {
	unit := s
	unit.Bandwidth = 1
	retried := unit.Retried()
	for i := range a.trials {
		if i > 0 {
			link.tallies[i].fade(math.Pow(a.trials[i].kept, float64(a.snapshots-link.last)))
		}
		link.tallies[i].add(s, retried)
	}
	link.outcome.add(retried.Up, s.Weight)
	link.last, link.retries = a.snapshots, max(link.retries, s.Retries)
}

// Finish returns each link's figures, and how they were weighed.
func (a *Averager) Finish() ([]Mean, Forecast) {
	a.scoreForecasts()
	best, forecast := a.choose()
	means := make([]Mean, len(a.links))
	for i, link := range a.links {
		means[i] = link.tallies[best].mean(link.retries, forecast.Discount)
	}
	return means, forecast
}
