package rlt

import "math"

const (
	// mostSweeps and mostSweepSteps limit the work before the LPs take over. The
	// steps of one sweep must stay within what docs/certificate.md allows.
	mostSweeps     = 2000
	mostSweepSteps = 1 << 25
	// ascentSteps are those that improve the prices, which guide a sweep.
	ascentSteps = 40
)

// sweeper closes the gap where sharing pays. There the linear bounds send half of
// each description along each of two routes, and are paid for sharing both. That
// error arises anew every few hops, so branching would multiply it. A sweep solves a
// cut's linear problem without it. The objective is concave, so what then remains
// is the error of its chords, which splitting the box removes.
type sweeper struct {
	reducer
	ranking
	sweeps, steps int // still to be spent
}

// sweep bounds what the other reductions have left, if k < 0.
func (r reducer) sweep() {
	if r.kappa[2] >= 0 || r.done() || !r.bounded() || r.quick() {
		return
	}
	s := sweeper{r, r.newRanking(), mostSweeps, mostSweepSteps}
	s.settle()
}

// settle sweeps the box until its gap is closed, or it is best split.
func (s *sweeper) settle() {
	for ; !s.done() && s.sweeps > 0; s.sweeps-- {
		box, arcs := s.box, len(s.arcs)
		c := s.chordCut()
		s.ascend(c, ascentSteps, 0.1*s.epsilon*s.cutoff())
		_, slack := s.infer(s.prove(c))
		if s.done() {
			return
		}
		// A sweep's work grows steeply with the slack, so poor chords are mended first.
		guess, _ := s.scoreAsGiven([2][]int32{s.shortest(0), s.shortest(1)})
		if s.splitAt(box, s.best.x, slack/3) || s.splitAt(box, guess.x, slack/3) {
			return
		}
		found, ok := s.sweepOnce(c, slack)
		if !ok || s.done() {
			return
		}
		_, chordError := s.worstChord(box, found.x)
		switch {
		case found.blindError > chordError && found.widened, len(s.arcs) < arcs/2:
			// The next sweep is stronger or much cheaper.
		case chordError < (s.cutoff()-s.bound)/16: // Rounding is all that is left.
			return
		case s.splitAt(box, found.x, 0):
			return
		}
	}
}

// worstChord returns the scalar whose chord across box lies furthest below its
// term of the objective at x, and how far.
func (d *Domain) worstChord(box [3]span, x [3]float64) (worst int, by float64) {
	for j, s := range box {
		along := x[j] - s.lo
		if below := d.kappa[j] * (s.atLo*math.Expm1(-along) + s.fall()*along); below > by {
			worst, by = j, below
		}
	}
	return worst, by
}

// splitAt splits the box at x, if one of the chords across an earlier box errs
// there by more than enough. It settles the two parts in turn, whose chords are then
// exact at the split, and keeps the lesser bound.
func (s *sweeper) splitAt(earlier [3]span, x [3]float64, enough float64) bool {
	j, by := s.worstChord(earlier, x)
	if !(by > enough && s.box[j].lo < x[j] && x[j] < s.box[j].hi) {
		return false
	}
	s.sweeps--
	s.inCases(j, x[j], s.settle)
	return true
}
