package rlt

import (
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// tiny is the least coefficient worth giving a solver; smaller ones become 0.
const tiny = 1e-7

// curve ties a column to the exponential of another: value = exp(sign·exponent).
// Its rows are the envelope (12), on whatever interval the exponent has.
type curve struct {
	value, exponent int
	sign            float64
	chord           int // its row, or absent
	tangents        []int
	// focus, unless NaN, is an exponent at which one tangent should touch.
	focus float64
	// room is how far the value's bounds lie outside the curve's range.
	room float64
}

// addCurve adds the rows of a curve, for fit to fill in.
func (p *program) addCurve(value, exponent int, sign float64, chord bool, tangents int) curve {
	c := curve{value: value, exponent: exponent, sign: sign, chord: absent, focus: math.NaN()}
	name := p.Cols[value].Name + "_eq12"
	if chord {
		c.chord = p.AddRow("chord_"+name, lp.AtMost, 0, entry(value, 1), entry(exponent, 0))
	}
	for i := range tangents {
		c.tangents = append(c.tangents, p.AddRow("tangent"+strconv.Itoa(i+1)+"_"+name, lp.AtLeast, 0, entry(value, 1), entry(exponent, 0)))
	}
	return c
}

// fit sets the curve's rows and the value's bounds from the exponent's bounds.
func (c *curve) fit(p *lp.Problem) {
	// In terms of x = −sign·exponent the curve is exp(−x).
	from, to := -c.sign*p.Cols[c.exponent].Lower, -c.sign*p.Cols[c.exponent].Upper
	s := scalar.NewSpan(min(from, to), max(from, to))
	p.Cols[c.value].Lower, p.Cols[c.value].Upper = s.AtHi-c.room, s.AtLo+c.room
	set := func(row int, fall, rhs float64) {
		p.Rows[row].Entries[1].Value, p.Rows[row].RHS = -c.sign*fall, rhs
	}

	if c.chord != absent {
		fall := s.Fall()
		if fall < tiny {
			fall = 0
		}
		set(c.chord, fall, max(s.AtLo+fall*s.Lo, s.AtHi+fall*s.Hi))
	}
	// As in the paper, the tangents touch at evenly spaced values, ends included.
	even := len(c.tangents)
	focus := -c.sign * c.focus
	if s.Lo < focus && focus < s.Hi {
		even--
	}
	for i, row := range c.tangents {
		at := math.Exp(-focus)
		if i < even {
			at = s.AtHi + (s.AtLo-s.AtHi)*float64(i)/float64(even-1)
		}
		if at < max(tiny, 1e-4*s.AtLo) { // So flat a tangent would only spoil a solver's scaling.
			set(row, 0, s.AtHi)
		} else {
			set(row, at, at*(1-math.Log(at)))
		}
	}
}

// product ties a column to the product of two others by four bound-factor rows.
type product struct {
	value   int
	factors [2]int
	row     int // the first of the four
}

func (p *program) addProduct(value, u, v int) product {
	first := len(p.Rows)
	for _, corner := range [...]string{"ll", "lu", "ul", "uu"} {
		sense := lp.AtMost
		if corner[0] == corner[1] {
			sense = lp.AtLeast
		}
		p.AddRow(p.Cols[value].Name+"_"+corner+"_rlt", sense, 0, entry(value, 1), entry(u, 0), entry(v, 0))
	}
	return product{value, [2]int{u, v}, first}
}

// fit sets the rows to the linearised products (u − u₀)·(v − v₀), where u₀ and v₀
// are ends of the factors' intervals.
func (pr product) fit(p *lp.Problem, intervals [2][2]float64) {
	for i := range intervals { // Widening an interval keeps the rows valid.
		if intervals[i][0] < tiny {
			intervals[i] = [2]float64{0, max(intervals[i][1], tiny)}
		}
	}
	for corner := range 4 {
		u, v := intervals[0][corner/2], intervals[1][corner%2]
		row := &p.Rows[pr.row+corner]
		row.Entries[1].Value, row.Entries[2].Value, row.RHS = -v, -u, -u*v
	}
}
