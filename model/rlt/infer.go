package rlt

import "math"

// noCutoff stands for the incumbent's distortion while there is none. No pair of
// paths has a distortion above 1.
const noCutoff = 2

// combination weights the objective by theta and the row x1 ≤ x2 by nu, beside a
// cut's weight of 1. Their sum is a function of three separate scalars,
//
//	H(x) = θ·(D(x) − cutoff) + least − v1·x1 − v2·x2 − w·(x1 + x2 − x3) + ν·(x1 − x2)
//
// which is at most 0 for each pair in the domain that is no worse than the cutoff.
// Every reduction is some part of the domain on which H is positive. Tolls add
// (θ − u)·tolls, which may be left out since θ ≥ u.
type combination struct {
	theta, nu float64
	// tangent serves in corners.go.
	tangent float64
}

func (at combination) inference() Inference {
	return Inference{Theta: at.theta, Nu: at.nu, Tangent: at.tangent}
}

// combinations lists those worth trying on a cut. A concave term loses least to
// its minimisation when it is level across its interval, so each levels one or two.
func (d *Domain) combinations(c *cut, list []combination) []combination {
	m := [3]float64{c.v[0] + c.w, c.v[1] + c.w, -c.w}
	var slope [3]float64
	for j, s := range d.box {
		slope[j] = -d.kappa[j] * s.fall()
	}
	add := func(theta float64) {
		if !(theta >= c.u && theta < 1e60) {
			return
		}
		for _, other := range list {
			if math.Abs(other.theta-theta) <= 1e-12*theta {
				return
			}
		}
		list = append(list, combination{theta: theta})
		for _, nu := range [...]float64{theta*slope[1] - m[1], m[0] - theta*slope[0]} {
			if d.symmetric && nu > 1e-12*math.Abs(m[0]) {
				list = append(list, combination{theta: theta, nu: nu})
			}
		}
	}
	add(0)
	add(1)
	add(m[0] / slope[0])
	add(m[1] / slope[1])
	if d.kappa[2] < 0 {
		add(m[2] / slope[2])
	} else if c.w > 0 && c.v == [2]float64{} {
		// With π00 ≥ A·B alone, the useful tangents are at the box's corners.
		x1, x2 := d.box[0], d.box[1]
		for _, both := range [...]float64{x1.atLo * x2.atHi, x1.atHi * x2.atLo, x1.atLo * x2.atLo} {
			add(c.w / (d.kappa[2] * both))
		}
	}
	return list
}

// combine returns H + θ·cutoff as a constant and three terms, each understated by
// the margin. Unless k > 0 no part of D cancels another, so its margin is relative.
func (d *Domain) combine(c *cut, at combination) (constant float64, terms [3]term) {
	w, l := margin*math.Abs(c.w), d.levels
	theta := at.theta * (1 - margin)
	kError := margin / 16 * ((1 - max(l.D1, l.D2)) + (min(l.D1, l.D2) - l.D0))
	// Scaling by 1+margin could cancel where v + w is near 0, so the parts are summed.
	terms = [3]term{
		{theta * d.kappa[0], c.v[0] + c.w - at.nu + w + margin*(c.v[0]+at.nu)},
		{theta * d.kappa[1], c.v[1] + c.w + at.nu + w + margin*(c.v[1]+at.nu)},
		{theta * (d.kappa[2] + kError), -c.w + w},
	}
	constant = l.D0 * (1 + margin - d.levelError)
	if d.kappa[2] > 0 {
		constant -= margin
	}
	return c.least + theta*constant - tiniest, terms
}

func (d *Domain) cutoff() float64 { return min(d.best.distortion, d.ceiling) }

// level is what H + θ·cutoff must exceed for H to be surely positive.
func (d *Domain) level(at combination) float64 { return at.theta * d.cutoff() * (1 + margin) }

// conclude takes the least of H + θ·cutoff on the box, and raises the bound or
// finds the domain empty. It returns the cut's slack.
func (d *Domain) conclude(c *cut, at combination, least float64) (slack float64) {
	inference := at.inference()
	if slack = d.level(at) - least; slack < 0 {
		d.bound, inference.Empty = math.Inf(1), true
		d.record(c, inference)
	} else if at.theta > 0 && least/at.theta > d.bound {
		if d.bound = least / at.theta; d.proof != nil {
			inference.Bound = new(d.bound)
			d.record(c, inference)
		}
	}
	return slack
}

// enough is the right side with which a cut of the objective's slopes would close a
// pricing's gap. Without a pricing, the incumbent's left side is never more.
func (d *Domain) enough(c *cut) float64 {
	if d.pricing == nil {
		return math.Inf(1)
	}
	bare, at := *c, combination{theta: 1}
	if bare.least = 0; d.corners {
		at.tangent = d.tangent()
		b := d.newBilinear(&bare, at)
		return d.level(at) - b.least(&d.box)
	}
	least, terms := d.combine(&bare, at)
	for j, t := range terms {
		least += t.least(d.box[j])
	}
	return d.level(at) - least
}

// recordBox records that a combination has narrowed the box to what it now is.
func (d *Domain) recordBox(c *cut, at combination) {
	if d.proof != nil {
		inference := at.inference()
		inference.Box = new(ends(d.box))
		d.record(c, inference)
	}
}

// infer raises the bound and narrows the box as far as a proved cut allows. It
// returns the least slack that the cut has left, which is the most by which a
// pair in the domain can exceed it, and the combination that shows it.
func (d *Domain) infer(c *cut) (tightest combination, slack float64) {
	const mostPasses = 12
	var buf [21]combination
	combinations, apply := d.combinations, d.apply
	if d.corners {
		combinations, apply = d.cornerCombinations, d.applyAtCorners
	}
	slack = math.Inf(1)
	for range mostPasses {
		before := d.box
		for _, at := range combinations(c, buf[:0]) {
			left := apply(c, at)
			if d.empty() {
				return at, 0
			}
			if left < slack && at.theta > 0 { // A list needs the objective.
				tightest, slack = at, left
			}
		}
		if !narrowed(before, d.box, 0.05) {
			break
		}
	}
	return tightest, slack
}

// apply draws the conclusions of one combination, and returns the cut's slack.
func (d *Domain) apply(c *cut, at combination) float64 {
	constant, terms := d.combine(c, at)
	var parts [3]float64
	for j, t := range terms {
		parts[j] = t.least(d.box[j])
	}
	slack := d.conclude(c, at, constant+parts[0]+parts[1]+parts[2])
	if d.empty() {
		return slack
	}
	before := d.box
	for j, t := range terms {
		// Summed afresh: taking parts[j] from the whole could cancel.
		d.box[j] = t.trim(before[j], d.level(at)-(constant+parts[(j+1)%3]+parts[(j+2)%3]))
	}
	if d.box != before {
		d.recordBox(c, at)
	}
	return slack
}

func (d *Domain) empty() bool { return math.IsInf(d.bound, 1) }

// narrowed reports whether an interval that is not yet a point lost that share of
// its width.
func narrowed(before, after [3]span, share float64) bool {
	point := 1e-6 * min(1, max(before[0].hi, before[1].hi))
	for j := range before {
		if before[j].width() > point && after[j].width() < (1-share)*before[j].width() {
			return true
		}
	}
	return false
}
