package sweep

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
	"github.com/mdroute/mdroute/model/rlt/internal/scalar"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
)

// order holds the ranks and horizons of the sweeps, in terms that outlast a change of the subnet.
type order struct {
	net *subnet.Net
	// rank is by a node's place in the network, and horizon by a link's.
	rank, horizon map[int32]int32
	// present holds the ranks of the subnet's nodes, rising, as of the last sweep.
	present []int32
}

// newOrder ranks the nodes by how far along the way they are: their distance from the
// source less that to the target. Good paths then seldom drop. A cost for each hop
// makes the order more even.
func newOrder(net *subnet.Net) *order {
	mean := 0.0
	for e := range net.Arcs {
		mean += net.Arcs[e].C / float64(len(net.Arcs))
	}
	length := net.Length[0]
	for e := range net.Arcs {
		length[e] = net.Arcs[e].C + max(mean/3, scalar.Tiniest)
	}
	from, to := &net.Forward[0], &net.Backward[0]
	net.Distance(0)
	from.Extend(&net.Graph, length, math.MaxFloat64)
	to.Backward(&net.Graph, length, net.Target, from.Dist, math.MaxFloat64)
	progress := func(v int32) float64 {
		if v == net.Target {
			return math.Inf(1)
		}
		return min(from.Dist[v], math.MaxFloat64) - min(to.Dist[v], math.MaxFloat64)
	}
	o := &order{net: net, rank: map[int32]int32{}, horizon: map[int32]int32{}}
	for rank, v := range o.nodesBy(progress) {
		o.rank[net.Nodes[v]] = int32(rank)
	}
	return o
}

// nodesBy lists the subnet's nodes in the order of a key.
func (o *order) nodesBy(key func(v int32) float64) []int32 {
	nodes, keys := make([]int32, len(o.net.Nodes)), make([]float64, len(o.net.Nodes))
	for v := range int32(len(nodes)) {
		nodes[v], keys[v] = v, key(v)
	}
	slices.SortStableFunc(nodes, func(u, v int32) int { return cmp.Compare(keys[u], keys[v]) })
	return nodes
}

// apply gives a sweep the ranks and horizons, on the present subnet.
func (o *order) apply(w *graph.Sweep) {
	net := o.net
	w.Rank = make([]int32, len(net.Nodes))
	o.present = o.present[:0]
	for rank, v := range o.nodesBy(func(v int32) float64 { return float64(o.rank[net.Nodes[v]]) }) {
		w.Rank[v] = int32(rank)
		o.present = append(o.present, o.rank[net.Nodes[v]])
	}
	w.Horizon = make([]int32, len(net.Arcs))
	for e := range net.Arcs {
		w.Horizon[e] = o.defaultHorizon(w, e)
		if horizon, kept := o.horizon[net.Arcs[e].Link]; kept {
			above, _ := slices.BinarySearch(o.present, horizon+1)
			w.Horizon[e] = max(w.Horizon[e], int32(above-1))
		}
	}
}

// defaultHorizon is the least worth having. A link that may be shared is remembered
// until its head is reached, or else blind steps would get ahead at a discount.
func (o *order) defaultHorizon(w *graph.Sweep, e int) int32 {
	net := o.net
	horizon := min(w.Rank[net.Tail[e]], w.Rank[net.Target]-1)
	if net.Arcs[e].Open == problem.Shareable {
		return max(horizon, w.Rank[net.Head[e]]-1)
	}
	return horizon
}

// keepHorizons notes a sweep's horizons for those to come.
func (o *order) keepHorizons(w *graph.Sweep) {
	for e, horizon := range w.Horizon {
		if horizon != o.defaultHorizon(w, e) {
			o.horizon[o.net.Arcs[e].Link] = o.present[horizon]
		}
	}
}

// describe states a sweep for a proof.
func (o *order) describe(w *graph.Sweep, ceiling float64) *proof.Sweep {
	nodes := make([]int, len(o.net.Nodes))
	for v, rank := range w.Rank {
		nodes[rank] = int(o.net.Nodes[v])
	}
	stated := &proof.Sweep{Order: nodes[:len(nodes)-1], Ceiling: ceiling}
	for e, horizon := range w.Horizon {
		if horizon != o.defaultHorizon(w, e) {
			stated.Horizons = append(stated.Horizons, [2]int{int(o.net.Arcs[e].Link), int(horizon)})
		}
	}
	return stated
}
