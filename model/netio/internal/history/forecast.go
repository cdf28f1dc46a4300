package history

import (
	"math"
	"slices"
)

// A Forecast is how a history was weighed.
type Forecast struct {
	// HalfLife is the age, in snapshots, at which one counts half. It is +Inf for a plain mean.
	HalfLife float64
	// Discount is the share that was taken off every up. Routes seek the links with the
	// best forecasts, which are in part the lucky ones, and go on to deliver this much less.
	Discount float64
}

// A trial is a half-life, and how it did on the history's own later half. That is cut into
// four windows, and each is forecast from all that comes before it.
type trial struct {
	// kept is the share of its weight that a sample keeps from one snapshot to the next.
	halfLife, kept float64
	squaredError   float64
	// shortfalls has, for each window, the share by which the best links fell short of their forecasts.
	shortfalls []float64
}

const (
	windows          = 4
	shortestHalfLife = 0.25 // which is all but the last snapshot alone
	// eliteness is the power of its forecast by which a link counts among the best: one of 0.99 counts half.
	eliteness = 64
)

func (a *Averager) planTrials(snapshots int) {
	for halfLife := shortestHalfLife; halfLife < float64(snapshots); halfLife *= 2 {
		a.trials = slices.Insert(a.trials, 1, trial{halfLife: halfLife, kept: math.Exp2(-1 / halfLife)})
	}
	for w := range windows {
		a.origins = append(a.origins, max(1, snapshots*(windows+w)/(2*windows)))
	}
	a.origins = slices.Compact(a.origins)
}

func (a *Averager) makeForecasts() {
	for i := range a.links {
		link := &a.links[i]
		link.forecasts, link.outcome = link.forecasts[:0], average{}
		for _, t := range link.tallies {
			link.forecasts = append(link.forecasts, t.retriedUp.value())
		}
	}
}

// scoreForecasts ends a window. It passes over links that were not measured before it, or in it.
func (a *Averager) scoreForecasts() {
	for i := range a.trials {
		var promised, delivered float64
		t := &a.trials[i]
		for _, link := range a.links {
			if link.forecasts == nil {
				continue
			}
			if forecast, outcome := link.forecasts[i], link.outcome.value(); !math.IsNaN(forecast - outcome) {
				weight := math.Pow(forecast, eliteness)
				t.squaredError += (forecast - outcome) * (forecast - outcome)
				promised, delivered = promised+weight*forecast, delivered+weight*outcome
			}
		}
		if promised > 0 {
			t.shortfalls = append(t.shortfalls, 1-delivered/promised)
		}
	}
}

// choose returns the trial of least error, and of those the longest half-life. The discount
// is its median shortfall, so that one event, such as a mast that fell, does not set it.
func (a *Averager) choose() (best int, f Forecast) {
	const rounding = 1e-9
	for i, t := range a.trials {
		if t.squaredError < a.trials[best].squaredError-rounding {
			best = i
		}
	}
	t := a.trials[best]
	f.HalfLife = t.halfLife
	if n := len(t.shortfalls); n >= windows-1 {
		slices.Sort(t.shortfalls)
		if median := (t.shortfalls[(n-1)/2] + t.shortfalls[n/2]) / 2; median > rounding {
			f.Discount = min(median, mostDiscount)
		}
	}
	return best, f
}

// mostDiscount leaves a mesh that keeps no link from one window to the next something to route on.
const mostDiscount = 0.5
