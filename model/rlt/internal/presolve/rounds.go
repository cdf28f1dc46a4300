package presolve

import (
	"context"
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/corners"
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
)

// boundSeparably alternates between pricing shared links and narrowing the box, which
// improves the next prices, for as long as that pays.
func (p *presolver) boundSeparably(ctx context.Context) {
	r, schedule, subgradient := p.region, &p.tuning.Schedule, &p.tuning.Subgradient
	for round := 0; round < schedule.Rounds && ctx.Err() == nil; round++ {
		gap, arcs, box := r.Cutoff()-r.Bound, len(p.net.Arcs), r.Box
		if round > 0 {
			p.raiseToShortest()
			p.capBox(ctx, &p.prover)
			if r.Done(ctx) {
				return
			}
		}
		c := p.lesserWeight(r.Form.ObjectiveCut())
		p.prover.PriceByFlow(ctx, c)
		p.use(ctx, c)
		if r.Done(ctx) || !r.Best.HasCutoff() || r.Problem.Quick() {
			return
		}
		if len(p.net.Arcs) < p.shrunk(arcs) {
			continue
		}

		c = r.Form.ObjectiveCut()
		p.prover.Ascend(ctx, c, subgradient.Steps, subgradient.Tolerance*r.Epsilon*r.Cutoff())
		p.use(ctx, c)
		paid := r.Cutoff()-r.Bound <= schedule.GapLeft*gap ||
			float64(len(p.net.Arcs)) <= schedule.LinksLeft*float64(arcs) ||
			r.Box.NarrowerThan(&box, schedule.Narrowing)
		if r.Done(ctx) || !paid {
			return
		}
	}
}

// boundAtCorners uses planes priced by a flow. When those stall it blames the box's
// width, and splits it, or else the prices, and improves them. It may split so many
// times, and returns how often it has.
func (p *presolver) boundAtCorners(ctx context.Context, form corners.Form, cases int) (spent int) {
	r := p.region
	slack, arcs, ascended := math.Inf(1), len(p.net.Arcs), false
	for round := 0; !r.Done(ctx); round++ {
		if r.Box[2].Lo < -1e-6*r.Cutoff() {
			p.capBox(ctx, &p.prover)
		}
		c, leastSlack := form.Plane()
		stalled := round >= p.tuning.Corners.Rounds || leastSlack > slack/2 && len(p.net.Arcs) > p.shrunk(arcs)
		if stalled {
			j, planeError := form.Loosest()
			if planeError > slack/2 || ascended || r.Problem.Quick() {
				if cases == 0 || planeError < slack/16 {
					break
				}
				return p.splitAtCorners(ctx, form, j, cases)
			}
		}

		arcs, ascended = len(p.net.Arcs), stalled
		if round == 0 {
			c = p.evenWeights(c)
		}
		p.prover.PriceByFlow(ctx, c)
		if stalled && !r.Empty() {
			p.prover.Ascend(ctx, c, p.tuning.Subgradient.CornerSteps+r.Best.Hops/2, 0)
		}
		slack = p.use(ctx, c)
		if !r.Best.HasCutoff() {
			return 0
		}
	}
	if !p.lister.Hopeless() {
		p.listLast(ctx)
	}
	return 0
}

// splitAtCorners splits interval j, and shares the remaining cases out between the parts.
func (p *presolver) splitAtCorners(ctx context.Context, form corners.Form, j, cases int) (spent int) {
	spent = 1
	allowed := int(p.tuning.Corners.FirstPart * float64(cases-1))
	p.prover.Split(j, form.Middle(j), func() {
		spent += p.boundAtCorners(ctx, form, allowed)
		allowed = cases - spent
	})
	return spent
}

func (p *presolver) mostCases() int {
	switch {
	case p.region.Problem.Quick():
		return p.tuning.Corners.QuickCases
	case p.region.Problem.Pricing != nil:
		return p.tuning.Corners.PricedCases
	}
	return p.tuning.Corners.Cases
}

// shrunk is the number of links below which a round that began with so many has paid.
func (p *presolver) shrunk(arcs int) int { return int(p.tuning.Schedule.Shrinking * float64(arcs)) }

// use proves a priced cut and draws all its conclusions. It returns the cut's slack.
func (p *presolver) use(ctx context.Context, c *cut.Cut) float64 {
	r := p.region
	if r.Empty() {
		return 0
	}
	p.prover.Prove(c)
	if p.withoutLP && !c.SameLengths && !math.IsInf(c.Least, 1) {
		if pair, feasible := p.net.Measure([2][]int32{p.net.Path(0), p.net.Path(1)}); feasible {
			p.prover.Local().Offer(pair)
		}
	}
	slack := r.Infer(c)
	if r.Settled() {
		return 0
	}
	detours := p.prover.Detours(slack)
	listed := p.withoutLP && !r.Done(ctx) && p.lister.Try(ctx, &detours)
	if !listed {
		p.prover.Remove(&detours)
	}
	return slack.Amount
}

// listLast makes a last and longer attempt to list what is left.
func (p *presolver) listLast(ctx context.Context) {
	r := p.region
	if !p.withoutLP || r.Done(ctx) || r.Problem.Quick() {
		return
	}
	c := r.Form.ObjectiveCut()
	p.prover.Ascend(ctx, c, p.tuning.Subgradient.Steps, 0)
	slack := r.Infer(p.prover.Prove(c))
	if !r.Done(ctx) {
		detours := p.prover.Detours(slack)
		p.lister.TryLast(ctx, &detours)
	}
}

// evenWeights is lesserWeight, if the descriptions are interchangeable and it loses little.
func (p *presolver) evenWeights(c *cut.Cut) *cut.Cut {
	if p.region.Problem.Symmetric && max(c.V[0], c.V[1]) < p.tuning.Schedule.EqualWeights*min(c.V[0], c.V[1]) {
		return p.lesserWeight(c)
	}
	return c
}

// lesserWeight gives both descriptions the lesser of an objective's cut's two weights.
func (p *presolver) lesserWeight(c *cut.Cut) *cut.Cut {
	v := min(c.V[0], c.V[1])
	return cut.OfObjective(p.region.Problem, v, v, c.W)
}
