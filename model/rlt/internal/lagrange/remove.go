package lagrange

import (
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// Detours tell which links lie within a cut's slack. The slices are nil for a
// description that the cut did not search for.
type Detours struct {
	region.Slack
	// Through is, for each arc, the least length of a pair in which a description takes it,
	// up to a constant. Above Limit, the arc's reduced cost exceeds the slack.
	Through [2][]float64
	Limit   [2]float64
	// ToTarget is each node's distance, where a walk within the slack passes it.
	ToTarget [2][]float64
}

// Detours continues the searches of a cut, which must be the last one proved.
func (p *Prover) Detours(slack region.Slack) Detours {
	net, c := p.Net, slack.Cut
	d := Detours{Slack: slack}
	for h := range 2 {
		d.Limit[h] = c.Limit(h, slack.Amount)
		if !c.Searched[h] {
			continue
		}
		if h == 1 && c.OneSearch() {
			d.Through[1], d.ToTarget[1] = d.Through[0], d.ToTarget[0]
			continue
		}
		from, to := &net.Forward[h], &net.Backward[h]
		from.Extend(&net.Graph, net.Length[h], d.Limit[h])
		to.Backward(&net.Graph, net.Length[h], net.Target, from.Dist, d.Limit[h])
		through := subnet.Resize(p.through[h], len(net.Arcs))
		for e, length := range net.Length[h] {
			through[e] = from.Dist[net.Tail[e]] + length + to.Dist[net.Head[e]]
		}
		p.through[h] = through
		d.Through[h], d.ToTarget[h] = through, to.Dist
	}
	return d
}

// Remove takes from each description the links that lie beyond the slack.
func (p *Prover) Remove(d *Detours) {
	r, net := p.Region, p.Net
	var removal proof.Removal
	changed := false
	for h, through := range d.Through {
		for e := range net.Arcs {
			a := &net.Arcs[e]
			if !a.Open.Admits(h) {
				continue
			}
			beyond := through != nil && through[e] > d.Limit[h]
			if beyond {
				a.Open &^= problem.Only(h)
				changed = true
			}
			if r.Proof != nil {
				removal.Add(h, a.Link, beyond)
			}
		}
	}
	if changed {
		r.RecordRemoval(d.Slack, &removal)
		net.Compact()
		r.HasCapped = net.HasCapped()
	}
}
