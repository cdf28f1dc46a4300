package primal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
)

// localSearch lets each of some sessions in turn take its cheapest known column, where a
// resource may be overloaded at a penalty. After each sweep the penalties rise on what is
// overloaded and fall elsewhere, as in Yagiura, Ibaraki and Glover (2004). The room does not
// hold the columns to start from. It returns the best columns that fit and cost less than
// those, or nil.
func (g *guide) localSearch(ctx context.Context, start problem.Solution, room *problem.Room, rng *rand.Rand, work *problem.Work) (best problem.Solution) {
	t := g.newTable(ctx, start, room)
	if ctx.Err() != nil {
		return nil
	}
	w := newWalk(t, &g.Problem.Tuning.LocalSearch)
	order, ceiling := rng.Perm(len(start)), start.Cost()
	sweeps := min(w.tuning.MaxSweeps, 10*len(start)*len(start))
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		if sweep%64 == 0 { // before rounding adds up
			w.recount()
			rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		cost := 0.0
		for _, s := range order {
			cost += w.move(s)
		}
		fits := !slices.ContainsFunc(w.left, func(free float32) bool { return free < 0 })
		if fits && cost < ceiling*(1-1e-9) {
			best, ceiling = w.columns(), cost
		}
		w.adapt(fits, float32(sweep)/float32(sweeps), rng)
	}
	work.Effort += w.looked / 400
	return best
}

// walk is the state of one local search.
type walk struct {
	*table
	tuning *tuning.LocalSearch
	// taken is each session's option.
	taken []int
	// left and penalty are by resource, and minPenalty is what a rise starts from.
	left, penalty []float32
	minPenalty    float32
	// looked counts the needs of the options that were looked at.
	looked int
}

func newWalk(t *table, parameters *tuning.LocalSearch) *walk {
	w := &walk{table: t, tuning: parameters, taken: slices.Clone(t.start), left: slices.Clone(t.limit)}
	w.minPenalty = parameters.MinPenalty / float32(len(t.options))
	for _, price := range t.price {
		w.penalty = append(w.penalty, price*(1-parameters.TollShare)+w.minPenalty)
	}
	return w
}

func (w *walk) recount() {
	copy(w.left, w.limit)
	for s, k := range w.taken {
		w.shift(&w.options[s][k], -1)
	}
}

func (w *walk) shift(o *option, sign float32) {
	for _, n := range o.needs {
		w.left[n.resource] += sign * n.amount
	}
}

// charge is an option's cost with its penalties, or at least most.
func (w *walk) charge(o *option, most float32) float32 {
	const entryFee = 0.5 // for the stream that first overloads a resource
	w.looked += len(o.needs)
	sum, left, penalty := o.guided, w.left, w.penalty
	for _, n := range o.needs {
		free := left[n.resource]
		if n.amount <= free {
			continue
		}
		over := n.amount
		if free >= 0 {
			over += entryFee - free
		}
		sum += over * penalty[n.resource]
		if sum >= most {
			break
		}
	}
	return sum
}

// move gives a session its cheapest option, and returns that one's true cost.
func (w *walk) move(session int) float64 {
	options, best := w.options[session], w.taken[session]
	w.shift(&options[best], 1)
	least := w.charge(&options[best], math.MaxFloat32)
	for k := 0; k < len(options) && options[k].guided < least; k++ {
		if sum := w.charge(&options[k], least); sum < least {
			best, least = k, sum
		}
	}
	w.shift(&options[best], -1)
	w.taken[session] = best
	return options[best].Cost
}

// adapt changes the penalties. They decay ever less as the search makes progress, from 0 to 1,
// so that even many sessions come to fit.
func (w *walk) adapt(fits bool, progress float32, rng *rand.Rand) {
	decay := w.tuning.Decay * (1 - progress/2)
	for i, free := range w.left {
		switch {
		case free < 0:
			w.penalty[i] += w.tuning.Rise * (0.5 + rng.Float32()) * (w.penalty[i] + w.minPenalty)
		case fits:
			w.penalty[i] *= 1 - w.tuning.Relief*rng.Float32()
		default:
			w.penalty[i] *= 1 - decay
		}
	}
}

func (w *walk) columns() problem.Solution {
	columns := make(problem.Solution, len(w.taken))
	for s, k := range w.taken {
		columns[s] = w.options[s][k].Column
	}
	return columns
}
