package corners

import (
	"math"

	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// bilinear is H + θ·cutoff for one cut and its multipliers.
type bilinear struct {
	form Form
	cut  *cut.Cut
	region.Multipliers
	// rise and slope are exp(S) − 1 and its derivative at the tangent.
	rise, slope float64
	constant    float64
}

func (f Form) bilinear(c *cut.Cut, m region.Multipliers) bilinear {
	b := bilinear{form: f, cut: c, Multipliers: m, rise: math.Expm1(m.Tangent), slope: math.Exp(m.Tangent)}
	b.constant = c.Least - scalar.Tiniest
	if f.r.HasCapped {
		b.constant -= m.Theta * network.CapError
	}
	return b
}

// least understates the function's minimum on a box.
func (b *bilinear) least(box *scalar.Box) float64 {
	p, c := b.form.r.Problem, b.cut
	// At each end of S, the objective has rise·A·B, and the cut has linear.
	var rise, linear [2]float64
	for i, s := range [...]float64{box[2].Lo, box[2].Hi} {
		step := b.slope * (s - b.Tangent)
		rise[i] = b.Theta * (p.Kappa[2]*(b.rise+step) - p.LevelError*(math.Abs(b.rise)+math.Abs(step)))
		linear[i] = c.W*s + scalar.Margin*math.Abs(c.W*s)
	}
	least := math.Inf(1)
	for _, one := range box[0].Ends() {
		for _, two := range box[1].Ends() {
			both := one.At * two.At
			sharing := both*rise[0] - linear[0]
			if other := both*rise[1] - linear[1]; other < sharing {
				sharing = other
			}
			apart := b.Theta*(1-p.LevelError)*p.Independent(one.Loss, two.Loss) - (1+scalar.Margin)*(c.V[0]*one.X+c.V[1]*two.X)
			if apart+sharing < least {
				least = apart + sharing
			}
		}
	}
	return b.constant + least
}

// leastOnSlab is least on the part of the box from x to the upper or lower end of interval j.
func (b *bilinear) leastOnSlab(j int, upper bool, x float64) float64 {
	box := b.form.r.Box
	box[j] = box[j].Slab(upper, x)
	b.form.Tighten(&box)
	return b.least(&box)
}

// findSlab looks for a slab at one end of interval j on which the function exceeds a
// threshold. Its minimum on the whole box is onBox. The slab leaves at most about a
// tenth more of the interval than it must.
//
// The search keeps a bracket. It alternates secant steps with probes, which test
// whether a tenth more can go.
func (b *bilinear) findSlab(j int, upper bool, threshold, onBox float64) (x float64, found bool) {
	const (
		probe     = 0.9
		mostSteps = 16
	)
	// The slab from the end to good can go, and that to bad cannot.
	far, good := b.form.r.Box[j].Hi, b.form.r.Box[j].Lo
	if upper {
		far, good = good, far
	}
	bad, excessAtBad := far, onBox-threshold
	left := func(x float64) float64 { return math.Abs(x - far) }

	x = far + probe*(good-far)
	probing := true
	for step := 0; step < mostSteps && left(bad) < probe*left(good); step++ {
		excess := b.leastOnSlab(j, upper, x) - threshold
		if !(excess > 0) {
			bad, excessAtBad = x, excess
			probing = false
			x = far + math.Copysign(math.Sqrt(left(bad))*math.Sqrt(left(good)), good-far)
			continue
		}
		good, found = x, true
		// The secant's root is on the safe side, since the function is concave in S and in exp(−x).
		share := min(1, 1.001*excessAtBad/(excessAtBad-excess))
		if j == 2 {
			x = bad + share*(good-bad)
		} else {
			x = scalar.Between(bad, good, share)
		}
		switch {
		case left(x) < probe*left(good):
			probing = false
		case probing:
			x = (good + bad) / 2
			probing = false
		default:
			x = far + probe*(good-far)
			probing = true
		}
	}
	return good, found
}
