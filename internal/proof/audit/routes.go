package audit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/model"
)

// outcome encloses what the receiver gets from a feasible pair of paths, each
// figure with a small relative error.
type outcome struct {
	both, neither, distortion interval.I
	only                      [2]interval.I
	shared                    []int // in the order of path 1
	tolerance                 float64
}

// tolerance is the error that products of doubles along so many hops may have.
func tolerance(hops int) float64 { return 0x1p-49 * float64(8+hops) }

// matches reports whether a stated probability or distortion is the true one.
func (o *outcome) matches(stated float64, truth interval.I) bool {
	return distance(stated, truth) <= o.tolerance
}

// checkPair makes sure that a pair of paths is feasible and has the stated distortion.
func (p *problem) checkPair(paths [2][]int, stated float64) (*outcome, error) {
	if len(paths[1]) > 0 && p.streams == 1 {
		return nil, errors.New("there are two paths for one stream")
	}
	for h, path := range paths[:p.streams] {
		if err := p.checkPath(path, h); err != nil {
			return nil, fmt.Errorf("path %d %w", h+1, err)
		}
	}
	o, narrow := p.evaluate(paths)
	if narrow >= 0 {
		return nil, fmt.Errorf("both paths take link %d, which has no room for both", narrow)
	}
	if !o.matches(stated, o.distortion) || stated < 0 {
		return nil, fmt.Errorf("the distortion is stated as %v, but the paths have %v", stated, o.distortion.Hi)
	}
	return &o, nil
}

// evaluate applies equations (2) to (5) to two simple paths. If they share a link
// that is not shareable it returns that as narrow, which is otherwise −1.
func (p *problem) evaluate(paths [2][]int) (o outcome, narrow int) {
	o = outcome{both: one, tolerance: tolerance(len(paths[0]) + len(paths[1]))}
	if p.streams == 1 {
		o.both, o.only[0] = interval.I{}, one
	}
	for h, path := range paths {
		other := slices.Clone(paths[1-h])
		slices.Sort(other)
		for _, e := range path {
			switch _, shared := slices.BinarySearch(other, e); {
			case !shared:
				o.crossAlone(h, p.net.Links[e])
			case !p.shareable(e):
				return o, e
			case h == 0:
				o.crossTogether(p.net.Links[e])
				o.shared = append(o.shared, e)
			}
		}
	}
	o.distortion = o.both.Mul(p.d0).Add(o.only[0].Mul(p.d1)).Add(o.only[1].Mul(p.d2)).Add(o.neither)
	return o, -1
}

// crossAlone sends description h over one more link. As links are independent,
// their order does not matter. No term is negative, so nothing cancels.
func (o *outcome) crossAlone(h int, l model.Link) {
	lost := one.Sub(interval.Point(l.Up))
	o.neither = o.neither.Add(o.only[h].Mul(lost))
	o.only[1-h] = o.only[1-h].Add(o.both.Mul(lost))
	o.only[h], o.both = o.only[h].Scale(l.Up), o.both.Scale(l.Up)
}

// crossTogether sends both descriptions over one more link. It passes a given one
// alone with p·α, and neither with 1 − p − p·α.
func (o *outcome) crossTogether(l model.Link) {
	up, burst := interval.Point(l.Up), interval.Point(l.Burst)
	lost := one.Sub(up)
	alone, none, clamped := lost.Div(burst), lost.Mul(burst.Sub(one)).Div(burst), lost.Sub(up)
	alone = interval.I{Lo: min(alone.Lo, l.Up), Hi: min(alone.Hi, l.Up)}
	none = interval.I{Lo: max(none.Lo, clamped.Lo), Hi: max(none.Hi, clamped.Hi)}

	o.neither = o.neither.Add(o.only[0].Add(o.only[1]).Mul(lost)).Add(o.both.Mul(none))
	for h := range o.only {
		o.only[h] = o.only[h].Mul(up).Add(o.both.Mul(alone))
	}
	o.both = o.both.Mul(up).Mul(staysUp(l))
}

// checkPath makes sure that description h can take a simple path from source to a target.
func (p *problem) checkPath(path []int, h int) error {
	nodes := p.net.Nodes
	at, visited := p.source, map[int]bool{}
	for _, e := range path {
		if e < 0 || e >= len(p.links) {
			return fmt.Errorf("takes link %d, which does not exist", e)
		}
		visited[at] = true
		switch l := &p.links[e]; {
		case l.from != at:
			return fmt.Errorf("takes link %d, which does not start at %q", e, nodes[at].ID)
		case visited[l.to]:
			return fmt.Errorf("visits %q twice", nodes[l.to].ID)
		case !p.carries(h, e):
			return fmt.Errorf("takes link %d, which cannot carry it", e)
		}
		at = p.links[e].to
	}
	if !p.isTarget[at] {
		return fmt.Errorf("ends at %q, which is no target", nodes[at].ID)
	}
	return nil
}
