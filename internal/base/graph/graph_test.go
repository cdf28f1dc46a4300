package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// draw returns a small multigraph with whole lengths, so that sums are exact.
func draw(rng *rand.Rand) (g *Graph, length []float64) {
	n := 2 + rng.Int32N(5)
	var tail, head []int32
	for v := range n {
		for range rng.IntN(4) {
			tail, head = append(tail, v), append(head, (v+1+rng.Int32N(n-1))%n)
			length = append(length, []float64{1, 1, 2, 3, 7, math.Inf(1)}[rng.IntN(6)])
		}
	}
	return New(int(n), tail, head), length
}

// paths enumerates the simple paths that continue path to the target.
func paths(g *Graph, at, target int32, path []int32) (all [][]int32) {
	if at == target {
		return [][]int32{slices.Clone(path)}
	}
	for e, end := g.Out(at); e < end; e++ {
		if !slices.ContainsFunc(path, func(f int32) bool { return g.Tail[f] == g.Head[e] }) {
			all = append(all, paths(g, g.Head[e], target, append(path, e))...)
		}
	}
	return all
}

func sum(values []float64, arcs []int32) (total float64) {
	for _, e := range arcs {
		total += values[e]
	}
	return total
}

func distance(g *Graph, length []float64, from, to int32) float64 {
	least := math.Inf(1)
	for _, path := range paths(g, from, to, nil) {
		least = min(least, sum(length, path))
	}
	return least
}

func TestSearchesAgainstEnumeration(t *testing.T) {
	var forward, backward Search
	for seed := range uint64(2000) {
		g, length := draw(rand.New(rand.NewPCG(seed, 0)))
		want := distance(g, length, 0, 1)
		if got := forward.Shortest(g, length, 0, 1); got != want {
			t.Fatalf("seed %d: distance %v, want %v", seed, got, want)
		}
		if math.IsInf(want, 1) {
			continue
		}
		if path := forward.Path(g, 1, nil); sum(length, path) != want {
			t.Fatalf("seed %d: path %v is not of length %v", seed, path, want)
		}
		limit := want + 3
		forward.Extend(g, length, limit)
		backward.Backward(g, length, 1, forward.Dist, limit)
		for v := range int32(g.Nodes()) {
			got, want := forward.Dist[v]+backward.Dist[v], distance(g, length, 0, v)+distance(g, length, v, 1)
			if got != want && min(got, want) <= limit {
				t.Fatalf("seed %d: the walk through %d has length %v, want %v", seed, v, got, want)
			}
		}
	}
}

func TestFlowAndItsPricesAgainstEnumeration(t *testing.T) {
	var flow Flow
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		g, length := draw(rng)
		extra := make([]float64, len(length))
		for e := range extra {
			extra[e] = []float64{0, 1, 4, math.Inf(1)}[rng.IntN(4)]
		}
		cost := func(one, two []int32) float64 {
			shared := slices.DeleteFunc(slices.Clone(one), func(e int32) bool { return !slices.Contains(two, e) })
			return sum(length, one) + sum(length, two) + sum(extra, shared)
		}
		want, all := math.Inf(1), paths(g, 0, 1, nil)
		for _, one := range all {
			for _, two := range all {
				want = min(want, cost(one, two))
			}
		}
		if ok := flow.Run(g, length, func(e int32) float64 { return extra[e] }, 0, 1); ok == math.IsInf(want, 1) {
			t.Fatalf("seed %d: found a flow: %v; the least cost is %v", seed, ok, want)
		} else if !ok {
			continue
		}
		priced, refund := slices.Clone(length), 0.0
		for _, e := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(flow.Paths[:]...)))) {
			price := min(flow.Price(g, length, e), extra[e])
			priced[e], refund = length[e]+price, refund+price
		}
		if got, dual := cost(flow.Paths[0], flow.Paths[1]), 2*distance(g, priced, 0, 1)-refund; got != want || dual != want {
			t.Fatalf("seed %d: the flow costs %v and its prices prove %v; want %v", seed, got, dual, want)
		}
	}
}

func TestProbeAgainstEnumeration(t *testing.T) {
	var plain, guided, backward Probe
	for seed := range uint64(2000) {
		g, length := draw(rand.New(rand.NewPCG(seed, 2)))
		goals, goal := []int32{1}, make([]bool, g.Nodes())
		if g.Nodes() > 3 {
			goals = append(goals, 3)
		}
		ahead := slices.Repeat([]float64{math.Inf(1)}, g.Nodes())
		for _, to := range goals {
			goal[to] = true
			for v := range ahead {
				ahead[v] = min(ahead[v], distance(g, length, int32(v), to))
			}
		}
		m := Metric{Length: func(e int32) float64 { return length[e] }}
		if backward.Backward(g, m.Length, goals, nil, math.Inf(1), nil); !slices.Equal(backward.Dist, ahead) {
			t.Fatalf("seed %d: the distances to the goals are %v, want %v", seed, backward.Dist, ahead)
		}
		nearest := plain.Nearest(g, m, 0, goal)
		m.Ahead, m.Scale = ahead, []float64{1, 0.5}[seed%2]
		if got := guided.Nearest(g, m, 0, goal); got != nearest || (got == None) != math.IsInf(ahead[0], 1) {
			t.Fatalf("seed %d: goals %d and %d at the distance %v", seed, got, nearest, ahead[0])
		} else if got == None {
			continue
		}
		if path := guided.Path(g, nearest); sum(length, path) != ahead[0] || !slices.Equal(path, plain.Path(g, nearest)) {
			t.Fatalf("seed %d: paths %v and %v, for the distance %v", seed, path, plain.Path(g, nearest), ahead[0])
		}
		m.Limit = ahead[0] - []float64{0, 0.5}[seed/2%2]
		if got := plain.Nearest(g, m, 0, goal); (got == nearest) != (m.Limit == ahead[0]) || got != nearest && got != None {
			t.Fatalf("seed %d: goal %d within %v, and %d at %v", seed, got, m.Limit, nearest, ahead[0])
		}
		limit, kept := ahead[0]+3, make([]bool, len(length))
		guided.Extend(g, limit)
		backward.Backward(g, m.Length, goals, guided.Dist, limit, func(e int32) { kept[e] = true })
		for e := range kept {
			if walk := distance(g, length, 0, g.Tail[e]) + length[e] + ahead[g.Head[e]]; kept[e] != (walk <= limit) {
				t.Fatalf("seed %d: arc %d on a walk of %v, for a limit of %v: kept %v", seed, e, walk, limit, kept[e])
			}
		}
	}
}
