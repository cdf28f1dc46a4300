package colgen

import (
	"context"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/pricing"
)

// NoPlan is a bound that proves that there is no plan: none has a mean above 1.
const NoPlan = 1 + 1e-6

// Fathoming returns the bound that is within a gap of a plan's distortion. The
// slightly smaller gap survives the rounding of users' own check of it.
func Fathoming(distortion, gap float64) float64 { return min(NoPlan, (1-gap+1e-15)*distortion) }

// Goal says when column generation at a subproblem may stop.
type Goal struct {
	// Enough is the bound that fathoms the subproblem.
	Enough float64
	// Epsilon is the gap that the search is to prove.
	Epsilon float64
	Certify bool
}

// Bound is the Lagrangian bound of a subproblem, as column generation raises it.
type Bound struct {
	Goal
	// Value is the best so far, or the parent's. The master's rows are centred on its multipliers.
	Value float64
	// Proof is nil while Value is the parent's, and without Certify.
	Proof  *rundir.PlanProof
	Rounds []rundir.Round
	// PauseAfter, if positive, is the number of rounds after which Raise returns, and
	// Paused says that it did so.
	PauseAfter int
	Paused     bool
	// Observe, if not nil, is called after each round.
	Observe func()
}

// Untolled sets the bound that the sessions have when each is alone.
func (g *Generator) Untolled(ctx context.Context, b *Bound) error {
	round, err := g.Price(ctx, 0, pricing.Options{Gap: min(max(b.Epsilon/4, 1e-12), 1e-3), Certify: b.Certify}, nil)
	if err == nil {
		b.note(g.Master, round, nil)
	}
	return err
}

// Raise generates columns until the bound is enough, or has come as near to the master's
// objective as is of use, or pauses. The master is then solved. Whatever the error, the
// bound holds.
//
// Rounds price between the LP's multipliers and those of the best bound, which keeps the
// tolls from swinging (Wentges, 1997).
func (g *Generator) Raise(ctx context.Context, b *Bound) error {
	m := g.Master
	tuning := &m.Problem.Tuning.Columns
	opt := pricing.Options{Certify: b.Certify}
	smoothing, pause := tuning.FarSmoothing, len(b.Rounds)+b.PauseAfter
	b.Paused = false
	for changed := true; ; {
		if changed {
			if err := g.Reoptimise(ctx); err != nil {
				return err
			}
		}
		objective := m.Objective / m.Problem.Weight
		if !g.Estimated && !m.Penalised() && m.Integral() != nil { // It will become the incumbent.
			b.Enough = min(b.Enough, Fathoming(objective, 0.99*b.Epsilon))
		}
		behind, tolerated := objective-b.Value, g.tolerance(b, objective)
		if b.Value >= b.Enough || behind <= tolerated && !m.Penalised() {
			return nil
		}
		if changed && b.PauseAfter > 0 && len(b.Rounds) >= pause {
			b.Paused = true
			return nil
		}

		if g.Estimated { // An estimate's multipliers do not swing.
			smoothing = 0
		} else if behind < tuning.NearGap*objective {
			smoothing = min(smoothing, tuning.NearSmoothing)
		}
		allowed := tolerated / 2
		if smoothing > 0 || g.Estimated {
			allowed = max(allowed, behind/20)
		}
		opt.Gap = pricingGap(m, allowed)
		round, err := g.Price(ctx, smoothing, opt, nil)
		if err != nil {
			return err
		}
		b.note(m, round, &objective)

		changed = round.Improved || g.Estimated
		switch {
		case b.Value >= b.Enough:
			return nil
		case changed:
			smoothing = tuning.FarSmoothing
		case smoothing > 0: // The smoothed multipliers found nothing; the LP's own may.
			smoothing = 0
		case objective-b.Value > tolerated && opt.LPs < tuning.ManyLPs:
			opt.LPs = max(tuning.FewLPs, 10*opt.LPs)
		case m.RaisePenalty():
			changed = true
		default:
			return nil
		}
	}
}

// tolerance is how far below the master's objective a bound is as good as final.
// Branching gains more than the last part of a bound that cannot become enough.
func (g *Generator) tolerance(b *Bound, objective float64) float64 {
	tuning := &g.Master.Problem.Tuning.Columns
	missing := min(b.Enough-objective, tuning.EarlyGap*objective)
	return max(tuning.FinalShare*b.Epsilon*min(objective, 1), tuning.EarlyShare*missing)
}

// pricingGap returns the relative gap at which pricing costs the bound so much.
func pricingGap(m *master.Master, allowed float64) float64 {
	const least = 1e-12
	priced := 0.0
	for i := range m.Members {
		priced += m.Members[i].Dual
	}
	if !(priced > 0) {
		return least
	}
	return min(max(allowed*m.Problem.Weight/priced, least), m.Problem.Tuning.Columns.MaxPricingGap)
}

// note keeps a round's multipliers and proof if its bound is the best.
func (b *Bound) note(m *master.Master, round Round, objective *float64) {
	if round.bound > b.Value {
		b.Value = round.bound
		m.Recentre(round.tolls)
		if b.Certify {
			b.Proof = m.Proof(round.tolls)
			b.Proof.Bound, b.Proof.Priced = round.bound, round.proofs
		}
	}
	columns := 0
	for i := range m.Members {
		columns += len(m.Members[i].Variables)
	}
	b.Rounds = append(b.Rounds, rundir.Round{Objective: objective, Bound: b.Value, Columns: columns})
	if b.Observe != nil {
		b.Observe()
	}
}
