package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// checkPresolve replays the presolve, and returns the domain that it leaves.
func checkPresolve(ctx context.Context, p *problem, stated *rundir.Presolve, cutoff float64) (*domain, error) {
	d, err := startDomain(p, stated, cutoff)
	if err != nil {
		return nil, err
	}
	if err := d.replay(ctx, stated.Cuts, stated.Cases); err != nil {
		return nil, err
	}
	if !(orInf(stated.Bound) <= d.bound) {
		return nil, fmt.Errorf("it claims %s, but its inferences prove only %v", boundText(stated.Bound), d.bound)
	}
	d.finish()
	return d, nil
}

// replay checks and applies some cuts, and then the cases, if any, of what they leave.
func (d *domain) replay(ctx context.Context, cuts []rundir.Cut, cases *rundir.Cases) error {
	d.tightenBox() // It may be the part of a case.
	c := newCut(d)
	for i := range cuts {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := c.price(&cuts[i])
		if err == nil {
			c.swept, err = c.runSweep(ctx, &cuts[i])
		}
		if err != nil {
			return fmt.Errorf("cut %d: %w", i, err)
		}
		for j := range cuts[i].Inferences {
			if err := d.infer(ctx, c, &cuts[i], &cuts[i].Inferences[j]); err != nil {
				return fmt.Errorf("cut %d, inference %d: %w", i, j, err)
			}
		}
	}
	return d.checkCases(ctx, cases)
}

// varyingPart is H − G + θ·γ for one inference.
type varyingPart interface {
	// least bounds it from below on the candidates in a part of the domain's box.
	least(box [3]interval.I) float64
}

func (d *domain) newVaryingPart(stated *rundir.Cut, claim *rundir.Inference) (varyingPart, error) {
	switch theta, nu := claim.Theta, claim.Nu; {
	case !(theta >= 0 && nu >= 0 && moderate(theta, nu)):
		return nil, fmt.Errorf("theta and nu are %v and %v, but must be from 0 to %v", theta, nu, largest)
	case !(theta >= stated.Toll): // Then the tolls only add to H.
		return nil, fmt.Errorf("theta is %v, below the cut's weight on the tolls, %v", theta, stated.Toll)
	case nu != 0 && !d.symmetric:
		return nil, errors.New("it uses symmetry, which the presolve does not assume")
	case d.streams == 1 && claim.Listed != nil:
		return nil, errors.New("it lists pairs, but there is one stream")
	case d.corners:
		return d.newCorners(stated.Weights, claim)
	}
	return d.newTerms(stated.Weights, claim.Theta, claim.Nu), nil
}

// infer checks the claims of one inference, and applies them.
func (d *domain) infer(ctx context.Context, c *cut, stated *rundir.Cut, claim *rundir.Inference) error {
	h, err := d.newVaryingPart(stated, claim)
	if err != nil {
		return err
	}
	// H is G + varying − θ·γ, where varying is at least this on the box.
	theta, varying, g := claim.Theta, h.least(d.box), c.rightSide()
	threshold := interval.Point(d.cutoff).Scale(theta).Hi
	positive := func(g, varying float64) bool { return plus(g, varying) > threshold }

	if claim.Empty {
		if !positive(g, varying) {
			return errors.New("it claims that no pair of paths is left, which does not follow")
		}
		d.bound = math.Inf(1)
	}
	if claim.Bound != nil {
		if !(theta > 0) {
			return errors.New("a bound needs a positive theta")
		}
		proved := interval.Point(plus(g, varying)).Div(interval.Point(theta)).Lo
		if !(*claim.Bound <= proved) {
			return fmt.Errorf("it claims the bound %v, but proves only %v", *claim.Bound, proved)
		}
		d.bound = max(d.bound, *claim.Bound)
	}
	if claim.Listed != nil {
		if !(theta > 0 && moderate(*claim.Listed)) {
			return errors.New("a listed bound must be moderate, and needs a positive theta")
		}
		if err := c.checkListed(ctx, *claim.Listed, theta, varying); err != nil {
			return err
		}
		d.bound = max(d.bound, *claim.Listed)
	}
	for desc := range d.may {
		if err := d.remove(desc, claim, func(e int) bool { return positive(c.through(desc, e), varying) }); err != nil {
			return err
		}
	}
	if claim.Box == nil {
		return nil
	}
	return d.narrow(claim.Box, func(j int, slab interval.I) bool {
		box := d.box
		box[j] = slab
		return positive(g, h.least(box))
	})
}

// remove takes from description h the links that a claim lists as removed, and
// those that it does not keep, if no candidate takes them.
func (d *domain) remove(h int, claim *rundir.Inference, excluded func(e int) bool) error {
	lost, kept := claim.Removed[h], claim.Kept[h]
	if !allInRange(lost, len(d.links)) || !allInRange(kept, len(d.links)) {
		return errors.New("it removes or keeps a link that does not exist")
	}
	if kept != nil {
		lost, kept = slices.Clone(lost), slices.Sorted(slices.Values(kept))
		for _, e := range d.live {
			if _, keeps := slices.BinarySearch(kept, e); d.may[h][e] && !keeps {
				lost = append(lost, e)
			}
		}
	}
	for _, e := range lost {
		if !d.may[h][e] {
			continue
		}
		if !excluded(e) {
			return fmt.Errorf("it removes link %d from description %d without cause", e, h+1)
		}
		d.may[h][e] = false
		d.removed++
	}
	return nil
}

// narrow moves to a new box, if each slab that it cuts off holds no candidate.
func (d *domain) narrow(box *rundir.Box, excluded func(j int, slab interval.I) bool) error {
	for j, old := range d.box {
		lower, upper := box[j][0], box[j][1]
		switch {
		case !(old.Lo <= lower && lower <= upper && upper <= old.Hi):
			return fmt.Errorf("its interval %v for %s is no part of the one before, [%v %v]", box[j], d.axis(j), old.Lo, old.Hi)
		case lower > old.Lo && !excluded(j, interval.I{Lo: old.Lo, Hi: lower}):
			return fmt.Errorf("it raises the lower end of %s to %v without cause", d.axis(j), lower)
		case upper < old.Hi && !excluded(j, interval.I{Lo: upper, Hi: old.Hi}):
			return fmt.Errorf("it lowers the upper end of %s to %v without cause", d.axis(j), upper)
		}
	}
	d.setBox(box)
	return nil
}

// boundText words a stated bound for a message.
func boundText(bound *float64) string {
	if bound == nil {
		return "that no pair of paths is left"
	}
	return fmt.Sprint("the bound ", *bound)
}
