package problem

import (
	"math"

	"github.com/mdroute/mdroute/model"
)

// noCutoff is the cutoff of a session alone that has no pair yet. No distortion exceeds 1.
const noCutoff = 2

// Incumbent is the best pair of paths found, in the model's links.
type Incumbent struct {
	Paths [2]model.Path
	// Value is the distortion plus tolls, and +Inf while there is no pair.
	Value float64
	// Its Gain and Loss are the best seen. The pair's own may be worse by a tie's tolerance.
	Score
	// Ceiling is the value from which on pairs do not matter, even with no incumbent.
	Ceiling float64

	problem *Problem
	// recent is a ring, into which so many pairs have been put.
	recent [RecentPairs]Point
	met    int
}

// RecentPairs is how many pairs Recent returns at most.
const RecentPairs = 12

// Point is what a cut's left side needs to know of a pair.
type Point struct{ X1, X2, Shared, Toll float64 }

// NewIncumbent returns one without a pair.
func NewIncumbent(p *Problem) Incumbent {
	best := Incumbent{Value: math.Inf(1), Ceiling: noCutoff, problem: p}
	if p.Pricing != nil {
		best.Ceiling = min(p.Pricing.Cutoff, mostCutoff)
	}
	return best
}

// Found reports whether there is a pair.
func (b *Incumbent) Found() bool { return b.Paths[0] != nil }

// Cutoff is the value below which pairs still matter.
func (b *Incumbent) Cutoff() float64 { return min(b.Value, b.Ceiling) }

// HasCutoff reports whether the cutoff comes from a pair or a pricing.
func (b *Incumbent) HasCutoff() bool { return b.Found() || b.problem.Pricing != nil }

// Consider notes a feasible pair among the recent ones, and reports whether it is
// worth passing to Accept.
func (b *Incumbent) Consider(s *Score) bool {
	b.remember(s)
	return !b.Found() || s.Beats(&b.Score)
}

func (b *Incumbent) remember(s *Score) {
	for _, other := range b.Recent() {
		if other.X1 == s.X[0] && other.X2 == s.X[1] {
			return
		}
	}
	b.recent[b.met%RecentPairs] = Point{s.X[0], s.X[1], s.Shared, s.Toll}
	b.met++
}

// Recent returns the last few pairs that were considered.
func (b *Incumbent) Recent() []Point { return b.recent[:min(b.met, RecentPairs)] }

// Accept makes two paths the incumbent if their exact value is below limit.
func (b *Incumbent) Accept(paths [2]model.Path, s Score, limit float64) bool {
	// The value is the one that users will see, from the model's own equations, which
	// also check the paths once more.
	outcome, err := b.problem.Instance.Evaluate(paths)
	value := outcome.Distortion + s.Toll
	if err != nil || value >= limit {
		return false
	}
	if b.Found() {
		s.Gain = max(s.Gain, b.Gain)
		s.Loss = min(s.Loss, b.Loss)
	}
	b.Paths, b.Value, b.Score = paths, value, s
	return true
}
