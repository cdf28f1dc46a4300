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
// Every reduction is some part of the domain on which H is positive.
type combination struct{ theta, nu float64 }

// combinations lists those worth trying on a cut. A concave term loses least to
// its minimisation when it is level across its interval, so each levels one or two.
func (d *Domain) combinations(c *cut, list []combination) []combination {
	m := [3]float64{c.v[0] + c.w, c.v[1] + c.w, -c.w}
	var slope [3]float64
	for j, s := range d.box {
		slope[j] = -d.kappa[j] * s.fall()
	}
	add := func(theta float64) {
		if !(theta >= 0 && theta < 1e100) {
			return
		}
		for _, other := range list {
			if math.Abs(other.theta-theta) <= 1e-12*theta {
				return
			}
		}
		list = append(list, combination{theta, 0})
		for _, nu := range [...]float64{theta*slope[1] - m[1], m[0] - theta*slope[0]} {
			if d.symmetric && nu > 1e-12*math.Abs(m[0]) {
				list = append(list, combination{theta, nu})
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

// combine returns H as a constant and three terms, each understated by the margin.
func (d *Domain) combine(c *cut, at combination) (constant float64, terms [3]term) {
	w := margin * math.Abs(c.w)
	// Scaling by 1+margin could cancel where v + w is near 0, so the parts are summed.
	terms = [3]term{
		{at.theta * d.kappa[0], c.v[0] + c.w - at.nu + w + margin*(c.v[0]+at.nu)},
		{at.theta * d.kappa[1], c.v[1] + c.w + at.nu + w + margin*(c.v[1]+at.nu)},
		{at.theta * d.kappa[2], -c.w + w},
	}
	// The last term outweighs whatever underflows.
	return c.least + at.theta*(1-d.cutoff()-margin) - 0x1p-900, terms
}

func (d *Domain) cutoff() float64 { return min(d.best.distortion, noCutoff) }

// infer raises the bound and narrows the box as far as a proved cut allows. It
// returns the least slack that the cut has left, which is the most by which a
// pair in the domain can exceed it, and the combination that shows it.
func (d *Domain) infer(c *cut) (tightest combination, slack float64) {
	const mostPasses = 12
	var buf [21]combination
	slack = math.Inf(1)
	for range mostPasses {
		before := d.box
		for _, at := range d.combinations(c, buf[:0]) {
			least := d.apply(c, at)
			if d.empty() {
				return at, 0
			}
			if -least < slack {
				tightest, slack = at, -least
			}
		}
		if !narrowed(before, d.box, 0.05) {
			break
		}
	}
	return tightest, slack
}

// apply draws the conclusions of one combination, and returns the least of H.
func (d *Domain) apply(c *cut, at combination) float64 {
	constant, terms := d.combine(c, at)
	var parts [3]float64
	for j, t := range terms {
		parts[j] = t.least(d.box[j])
	}
	least := constant + parts[0] + parts[1] + parts[2]
	if least > 0 {
		d.bound = math.Inf(1)
		d.record(c, Inference{Theta: at.theta, Nu: at.nu, Empty: true})
		return least
	}

	bound := d.cutoff() + least/at.theta
	raised := at.theta > 0 && bound > d.bound
	if raised {
		d.bound = bound
	}
	before := d.box
	for j, t := range terms {
		// Summed afresh: taking parts[j] from least could cancel.
		d.box[j] = t.trim(before[j], -(constant + parts[(j+1)%3] + parts[(j+2)%3]))
	}
	if d.proof != nil && (raised || d.box != before) {
		inference := Inference{Theta: at.theta, Nu: at.nu}
		if raised {
			inference.Bound = new(bound)
		}
		if d.box != before {
			inference.Box = new(ends(d.box))
		}
		d.record(c, inference)
	}
	return least
}

func (d *Domain) empty() bool { return math.IsInf(d.bound, 1) }

// narrowed reports whether an interval that is not yet a point lost that share of
// its width.
func narrowed(before, after [3]span, share float64) bool {
	for j := range before {
		if before[j].width() > 1e-6 && after[j].width() < (1-share)*before[j].width() {
			return true
		}
	}
	return false
}
