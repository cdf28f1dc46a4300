package layout

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

const (
	// margin is the space between packed parts.
	margin = 0.8
	// spot is the distance below which nodes count as standing on one spot.
	spot = 0.02
	// goldenAngle spreads the points of a spiral evenly.
	goldenAngle = 2.399963229728653
)

// near leaves out the few nodes that lie far from the rest, as a map's misplaced
// routers do: those over four times as far from the middle as three quarters are.
func near(at []complex128, nodes []int) []int {
	if len(nodes) == 0 {
		return nil
	}
	quantile := func(share float64, value func(complex128) float64) float64 {
		values := make([]float64, len(nodes))
		for k, i := range nodes {
			values[k] = value(at[i])
		}
		slices.Sort(values)
		return values[int(share*float64(len(nodes)))]
	}
	middle := complex(quantile(0.5, func(p complex128) float64 { return real(p) }), quantile(0.5, func(p complex128) float64 { return imag(p) }))
	distance := func(p complex128) float64 { return cmplx.Abs(p - middle) }
	reach := 4 * max(1, quantile(0.75, distance))
	return slices.DeleteFunc(slices.Clone(nodes), func(i int) bool { return distance(at[i]) > reach })
}

// pack moves the loose parts into rows below the bulk of the anchored nodes, tallest first.
func pack(at []complex128, anchored []int, loose []part) {
	type box struct {
		nodes     []int
		low, size complex128
	}
	origin, extent := bounds(at, near(at, anchored))
	width, area := real(extent), real(extent)*imag(extent)
	boxes := make([]box, len(loose))
	for k, p := range loose {
		low, size := bounds(at, p.nodes)
		boxes[k] = box{p.nodes, low, size}
		width, area = max(width, real(size)), area+(real(size)+margin)*(imag(size)+margin)
	}
	width = max(width, math.Sqrt(area))
	slices.SortStableFunc(boxes, func(a, b box) int {
		return cmp.Or(cmp.Compare(imag(b.size), imag(a.size)), cmp.Compare(len(b.nodes), len(a.nodes)))
	})
	x, top, rowHeight := 0.0, -2*margin, 0.0
	for _, b := range boxes {
		if x > 0 && x+real(b.size) > width {
			x, top, rowHeight = 0, top-rowHeight-margin, 0
		}
		for _, i := range b.nodes {
			at[i] += origin + complex(x, top-imag(b.size)) - b.low
		}
		x, rowHeight = x+real(b.size)+margin, max(rowHeight, imag(b.size))
	}
}

// fanOut moves nodes that stand on one spot, such as the routers of one roof,
// onto a small spiral around the first, so that zooming in tells them apart.
func fanOut(at []complex128) {
	taken := make(map[complex128]float64, len(at))
	for i, p := range at {
		cell := complex(math.Round(real(p)/spot), math.Round(imag(p)/spot))
		before := taken[cell]
		at[i] += cmplx.Rect(3*spot*math.Sqrt(before), goldenAngle*before)
		taken[cell]++
	}
}
