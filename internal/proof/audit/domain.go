package audit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// domain is what is known of every candidate: a feasible pair of paths that ends
// at the first targets that it meets, with an objective below the cutoff and, if
// symmetric, x1 ≤ x2.
type domain struct {
	*problem
	cutoff    float64
	symmetric bool
	// box holds x1, x2 and x3 or, during a presolve with corners, x1, x2 and S.
	box     [3]interval.I
	corners bool
	// may says which links each description may take. live lists at least those.
	may  [2][]bool
	live []int
	// capped says that the cap on g may act on a link that is open to sharing.
	capped bool
	// bound is at most any candidate's objective, and +Inf if there is none.
	bound float64
	// removed counts the links that descriptions have lost.
	removed int
	// degree counts each set's links at each node, once the presolve is over.
	degree [2][]int
}

// open reports whether a link is open to sharing.
func (d *domain) open(e int) bool { return d.may[0][e] && d.may[1][e] && d.shareable(e) }

// capCost is what F gives up for the cap on g: max(k, 0)·exp(−36), unless no
// candidate can share a link on which the cap acts.
func (d *domain) capCost() interval.I {
	if !d.capped {
		return interval.I{}
	}
	k := d.weights[2]
	return interval.I{Lo: max(k.Lo, 0), Hi: max(k.Hi, 0)}.Mul(expCap)
}

var expCap = interval.Exp(interval.Point(-gCap))

func startDomain(p *problem, stated *rundir.Presolve, cutoff float64) (*domain, error) {
	switch {
	case p.isTarget[p.source]:
		return nil, errors.New("a session at its own target has no presolve")
	case p.streams == 1 && (stated.Symmetric || stated.Corners):
		return nil, errors.New("it assumes symmetry or corners, but there is one stream")
	}
	d := &domain{problem: p, cutoff: cutoff, symmetric: stated.Symmetric, corners: stated.Corners, capped: true, bound: p.d0.Lo, live: slices.Clone(p.usable)}
	for h := range d.may {
		d.may[h] = make([]bool, len(p.links))
		for _, e := range p.usable {
			d.may[h][e] = p.carries(h, e) && !p.isTarget[p.links[e].from]
		}
		for _, e := range p.closed[h] {
			d.may[h][e] = false
		}
	}
	// Equal rates pay equal tolls.
	switch s := &p.session; {
	case !d.symmetric:
	case s.Rates[0] != s.Rates[1] || s.Levels != nil && s.Levels.D1 != s.Levels.D2:
		return nil, errors.New("it assumes symmetry, but the descriptions differ in rate or distortion")
	case !slices.Equal(d.may[0], d.may[1]):
		return nil, errors.New("it assumes symmetry, but the descriptions are banned from different links")
	}
	whole := [3]interval.I{{Hi: p.sumC}, {Hi: p.sumC}, {Hi: interval.AddUp(2*p.sumC, p.sumG)}}
	if d.corners {
		whole[2] = interval.I{Lo: -p.sumG, Hi: p.sumC}
	}
	for j, x := range whole {
		ends := stated.Start[j]
		if !(ends[0] <= x.Lo && ends[1] >= x.Hi && (ends[0] == 0 || d.corners && j == 2) && moderate(ends[:]...)) {
			return nil, fmt.Errorf("it starts %s on %v, but that may be anything from %v to %v", d.axis(j), ends, x.Lo, x.Hi)
		}
	}
	d.setBox(&stated.Start)
	return d, nil
}

// axis names an interval of the box.
func (d *domain) axis(j int) string {
	if d.corners && j == 2 {
		return "S"
	}
	return kindNames[x1+kind(j)]
}

func (d *domain) setBox(box *rundir.Box) {
	for j, ends := range box {
		d.box[j] = interval.I{Lo: ends[0], Hi: ends[1]}
	}
	d.tightenBox()
}

func (d *domain) tightenBox() {
	if d.corners {
		d.box, _ = d.tighten(d.box)
	}
}

// update forgets the links that are in neither set, and what they meant for the cap.
func (d *domain) update() {
	live := d.live[:0]
	d.capped = false
	for _, e := range d.live {
		if d.may[0][e] || d.may[1][e] {
			live = append(live, e)
			d.capped = d.capped || d.links[e].g.Hi >= gCap && d.open(e)
		}
	}
	d.live = live
}

// finish readies the domain for the subproblems.
func (d *domain) finish() {
	d.update()
	if d.corners {
		d.box[2] = sum(d.box[0], d.box[1], d.box[2].Neg()).Meet(interval.I{Hi: math.Inf(1)})
		d.corners = false
	}
	for h := range d.degree {
		d.degree[h] = make([]int, len(d.out))
		for _, e := range d.live {
			if d.may[h][e] {
				d.degree[h][d.links[e].from]++
				d.degree[h][d.merged(d.links[e].to)]++
			}
		}
	}
}
