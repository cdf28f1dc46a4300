package generate

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/mdroute/mdroute/model"
)

// Each purpose has its own stream, so that other link figures or ends leave the
// nodes where they were.
const (
	placeStream = iota + 1
	linkStream
	endStream
	sessionStream
	distanceStream
)

// stream takes only raw words from PCG, whose algorithm is fixed. Here and in the
// rest of the package, float64(x*y) forbids the fused multiply-add that would
// round differently on some processors.
type stream struct{ pcg *rand.PCG }

func newStream(seed, purpose uint64) stream { return stream{rand.NewPCG(seed, purpose)} }

// below draws from 0 to n−1.
func (s stream) below(n int) int {
	hi, _ := bits.Mul64(s.pcg.Uint64(), uint64(n))
	return int(hi)
}

func (s stream) shuffle(list []int) {
	for i := range list {
		j := i + s.below(len(list)-i)
		list[i], list[j] = list[j], list[i]
	}
}

// decimals is a Range whose draws are short decimal numbers.
type decimals struct {
	Range
	scale float64 // a power of ten
}

// resolve picks the fewest decimal places that split width into steps or more.
// Tying them to the width keeps the values of a narrow range distinct.
func resolve(r Range, width, steps float64) decimals {
	scale := 1.0
	for width*scale < steps && scale < 1e15 {
		scale *= 10
	}
	return decimals{r, scale}
}

func (d decimals) round(v float64) float64 { return math.Round(v*d.scale) / d.scale }

func (s stream) within(d decimals) float64 {
	unit := float64(s.pcg.Uint64()>>11) / (1 << 53)
	return min(max(d.round(d.Min+float64(unit*(d.Max-d.Min))), d.Min), d.Max)
}

// drawLinks gives each link its figures. The two directions are independent.
func drawLinks(links []model.Link, o Options) {
	s := newStream(o.Seed, linkStream)
	exact := decimals{scale: 1e15} // 1 − 0.07 is not the double nearest to 0.93.
	upRange := Range{exact.round(1 - o.Loss.Max), exact.round(1 - o.Loss.Min)}
	up := resolve(upRange, o.Loss.Max-o.Loss.Min, 1e6)
	burst := resolve(*o.Burst, o.Burst.Max-o.Burst.Min, 1e3)
	for i := range links {
		l := &links[i]
		l.Up, l.Burst = s.within(up), s.within(burst)
		l.Bandwidth = o.Bandwidths[s.below(len(o.Bandwidths))]
		if l.Up > 0 {
			l.Burst = max(l.Burst, (1-l.Up)/l.Up)
		}
	}
}
