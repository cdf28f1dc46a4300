package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/model"
)

// largest bounds the numbers of a certificate, so that no product overflows.
const largest = 1e100

var (
	one  = interval.Point(1)
	unit = interval.I{Lo: 0, Hi: 1}
)

// roundingLevel is how far a number that was computed from terms of this
// magnitude may be from the truth. No bound depends on it.
func roundingLevel(magnitude float64) float64 { return 0x1p-40 * (1 + magnitude) }

// agrees reports whether a stated number is the true one, to rounding level.
func agrees(stated float64, truth interval.I) bool {
	return distance(stated, truth) <= roundingLevel(truth.Mag())
}

// distance is at least how far the number that truth encloses is from stated.
func distance(stated float64, truth interval.I) float64 {
	return truth.Sub(interval.Point(stated)).Mag()
}

// problem is one session on a network. In a plan it is priced: its objective is
// D plus its tolls, which are net of their rebates, and it may have lost some links.
type problem struct {
	*network
	session model.Session
	// streams is 1 or 2. With one, description 2 takes no link, and x2 = 0.
	streams int
	source  int
	// targets count as one node, the first of them.
	targets  []int
	isTarget []bool

	d0, d1, d2 interval.I
	// weights are −a, −b and k, the factors of the three exponentials in F.
	weights [3]interval.I

	// tolls are by link, or nil, and count after division by weight.
	tolls [2][]float64
	// rebates come off a shared link's tolls, and are divided likewise. None exceeds either toll.
	rebates map[int]float64
	weight  float64
	// closed lists the links that each description is banned from.
	closed [2][]int
}

// newProblem wants the session's ends named by their ids.
func newProblem(n *network, s model.Session) (*problem, error) {
	p := &problem{network: n, session: s, isTarget: make([]bool, len(n.out))}
	p.streams = streams(s.Rates)
	ends := append([]string{s.Source}, s.Targets.Names()...)
	if s.Targets.Empty() {
		ends = append(ends, s.Target)
	}
	for i, id := range ends {
		switch place, known := n.places[id]; {
		case !known:
			return nil, fmt.Errorf("the session's end %q is no node's id", id)
		case i == 0:
			p.source = place
		default:
			p.targets, p.isTarget[place] = append(p.targets, place), true
		}
	}
	p.d0, p.d1, p.d2 = levels(s)
	p.weights = [3]interval.I{p.d1.Sub(one), p.d2.Sub(one), sum(one, p.d0, p.d1.Neg(), p.d2.Neg())}
	if p.streams == 1 {
		p.weights[1], p.weights[2] = interval.I{}, interval.I{}
	}
	return p, nil
}

// streams counts those that a session or rung with these rates sends.
func streams(rates [2]float64) int {
	if rates[1] == 0 {
		return 1
	}
	return 2
}

// carries reports whether link e is usable, and has room for description h.
func (p *problem) carries(h, e int) bool {
	return h < p.streams && p.session.Rates[h] <= p.links[e].room
}

// shareable reports whether link e is usable, and has room for both descriptions.
func (p *problem) shareable(e int) bool {
	return p.streams == 2 && p.session.Rates[0]+p.session.Rates[1] <= p.links[e].room
}

// merged returns the node that stands for v in flow rows.
func (p *problem) merged(v int) int {
	if p.isTarget[v] {
		return p.targets[0]
	}
	return v
}

// toll is what description h pays on link e. It is rounded down, so a bound on
// the objective with these tolls holds for the true ones too.
func (p *problem) toll(h, e int) float64 {
	if p.tolls[h] == nil || p.tolls[h][e] == 0 {
		return 0
	}
	return max(0, interval.Point(p.tolls[h][e]).Div(interval.Point(p.weight)).Lo)
}

// rebate is what comes off the tolls of link e if it is shared. It is rounded up, but
// not beyond either toll: the true sum is never less than the greater of them.
func (p *problem) rebate(e int) float64 {
	if len(p.rebates) == 0 || p.rebates[e] == 0 {
		return 0
	}
	return min(interval.Point(p.rebates[e]).Div(interval.Point(p.weight)).Hi, p.toll(0, e), p.toll(1, e))
}

// levels encloses the measured distortions, or else those of equation (1).
func levels(s model.Session) (d0, d1, d2 interval.I) {
	if m := s.Levels; m != nil {
		return interval.Point(m.D0), interval.Point(m.D1), interval.Point(m.D2)
	}
	samples := interval.Point(cmp.Or(s.Chroma, 1.5)).Scale(cmp.Or(s.FPS, 15)).
		Scale(float64(cmp.Or(s.Width, 176))).Scale(float64(cmp.Or(s.Height, 144)))
	alone := func(rate float64) interval.I {
		return interval.Exp(interval.Point(rate).Div(samples).Scale(-2000).Mul(interval.Ln2)).Meet(unit)
	}
	d1, d2 = alone(s.Rates[0]), alone(s.Rates[1])
	if streams(s.Rates) == 1 {
		return d1, d1, one
	}
	if d1.Lo == 0 || d2.Lo == 0 {
		return interval.I{Hi: min(d1.Hi, d2.Hi)}, d1, d2
	}
	return one.Div(one.Div(d1).Add(one.Div(d2).Sub(one))), d1, d2
}

// sum adds terms that may cancel.
func sum(terms ...interval.I) interval.I {
	var total interval.Sum
	for _, term := range terms {
		total.Add(term)
	}
	return total.Value()
}

// moderate reports whether all values are safe to multiply.
func moderate(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= largest) {
			return false
		}
	}
	return true
}

// orInf reads a stated bound, where nil says that there is no candidate.
func orInf(bound *float64) float64 { return or(bound, math.Inf(1)) }

func or(stated *float64, absent float64) float64 {
	if stated == nil {
		return absent
	}
	return *stated
}

func inRange(place, size int) bool { return place >= 0 && place < size }

func allInRange(places []int, size int) bool {
	return !slices.ContainsFunc(places, func(place int) bool { return !inRange(place, size) })
}
