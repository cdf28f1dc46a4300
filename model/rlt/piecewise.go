package rlt

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
)

// mostPieces is far more than a solver can handle, and only guards the memory.
const mostPieces = 200_000

// piecewise builds a MILP that understates each pair's D by at most epsilon·D, or
// else negligible, and never overstates it.
func (d *Domain) piecewise(epsilon, negligible float64) (*lp.Problem, error) {
	// The better the bound on D*, the fewer the pieces.
	reduced := d
	if d.keepLinks {
		var err error
		reduced, err = NewDomain(d.problem.Instance, Tight, false)
		if err != nil {
			return nil, err
		}
		reduced.Reduce(context.Background(), epsilon, false)
	}
	// A tenth is left for the solver's tolerances; below 1e-13 doubles cannot tell.
	// An infeasible session has an infinite bound, and needs one piece.
	// Term j also has its own bound: with probability 1 − exp(−x) the receiver is
	// left with the other description at best.
	levels := d.problem.Instance.Session.Distortions()
	alone := [3]float64{levels.D2, levels.D1, min(levels.D1, levels.D2)}
	budget := func(j int, x float64) float64 {
		own := levels.D0 - (alone[j]-levels.D0)*math.Expm1(-x)
		return max(0.9*epsilon*max(d.region.Bound, reduced.region.Bound, own), negligible, 1e-13)
	}

	// A term needs about K/√error pieces, so the fewest in all come from errors
	// in proportion to K^(2/3).
	box := d.padded()
	var share [3]float64
	for j, s := range box {
		share[j] = math.Cbrt(math.Abs(d.problem.Kappa[j]) * math.Pow(math.Sqrt(s.AtLo)-math.Sqrt(s.AtHi), 2))
	}
	total := share[0] + share[1] + share[2]

	p, x := d.compactForm("mdroute_milp", true)
	for j, kappa := range d.problem.Kappa {
		if kappa == 0 {
			continue
		}
		pieces := []scalar.Span{box[j]}
		if share[j] > 0 {
			pieces = splitEvenly(box[j], func(x float64) float64 { return budget(j, x) * share[j] / total / math.Abs(kappa) })
		}
		if pieces == nil {
			return nil, fmt.Errorf("epsilon %g needs more than %d linear pieces; choose a larger one", epsilon, mostPieces)
		}
		// On a lossy route its true bounds lie closer together than solvers' tolerances.
		value := p.AddCol(lp.Col{Name: receptions[j], Cost: kappa, Upper: 1})
		if kappa > 0 {
			p.convexPieces(value, x[j], pieces)
		} else {
			p.concavePieces(value, x[j], pieces)
		}
	}
	return p.Problem, nil
}

// sag is the most by which exp(−x) lies below its chord on s.
func sag(s scalar.Span) float64 {
	if w := s.Width(); w < 1e-3 { // The formula below would cancel.
		return s.AtLo * w * w / 8
	}
	fall := s.Fall()
	if fall == 0 {
		return 0
	}
	return s.AtLo - fall*(1-math.Log(fall)-s.Lo)
}

// splitEvenly covers s with the fewest pieces whose sag is at most what is allowed
// at their start, by making each as long as it can be. It returns nil if that takes
// too many.
func splitEvenly(s scalar.Span, allowed func(x float64) float64) []scalar.Span {
	var pieces []scalar.Span
	for len(pieces) < mostPieces {
		tolerance := allowed(s.Lo)
		if sag(s) <= tolerance {
			return append(pieces, s)
		}
		fits, fails := s.Lo, s.Hi
		for range 60 {
			if mid := (fits + fails) / 2; sag(scalar.NewSpan(s.Lo, mid)) <= tolerance {
				fits = mid
			} else {
				fails = mid
			}
		}
		pieces = append(pieces, scalar.NewSpan(s.Lo, fits))
		s.SetLo(fits)
	}
	return nil
}

// convexPieces holds value above exp(−x) − sag, by the tangent parallel to each
// piece's chord. Minimisation does the rest, with no binaries.
func (p *program) convexPieces(value, x int, pieces []scalar.Span) {
	for i, s := range pieces {
		if fall := s.Fall(); fall > 0 {
			name := "tangent" + strconv.Itoa(i+1) + "_" + p.Cols[value].Name
			p.AddRow(name, lp.AtLeast, fall*(1-math.Log(fall)), entry(value, 1), entry(x, fall))
		}
	}
}

// concavePieces makes value the interpolation of exp(−x), in the incremental
// form: x fills the pieces in order, and a binary lets each start only once the
// one before is full.
func (p *program) concavePieces(value, x int, pieces []scalar.Span) {
	name := p.Cols[x].Name
	along, down := []lp.Entry{entry(x, 1)}, []lp.Entry{entry(value, 1)}
	previous := absent
	for i, s := range pieces {
		piece := strconv.Itoa(i+1) + "_" + name
		fill := p.AddCol(lp.Col{Name: "fill" + piece, Upper: 1})
		along = append(along, entry(fill, -s.Width()))
		down = append(down, entry(fill, s.Fall()*s.Width()))
		if previous != absent {
			begun := p.AddCol(lp.Col{Name: "begun" + piece, Upper: 1, Integer: true})
			p.AddRow("after"+piece, lp.AtMost, 0, entry(begun, 1), entry(previous, -1))
			p.AddRow("within"+piece, lp.AtMost, 0, entry(fill, 1), entry(begun, -1))
		}
		previous = fill
	}
	p.AddRow("pieces_"+name, lp.Equal, pieces[0].Lo, along...)
	p.AddRow("pieces_"+p.Cols[value].Name, lp.Equal, pieces[0].AtLo, down...)
}
