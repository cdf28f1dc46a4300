// Package graph has the shortest-path and flow searches of the reductions. It
// works on flat arrays and reuses its buffers, because a solve runs many
// searches, on anything from a dozen arcs to millions.
package graph

// None stands for no node or no arc.
const None = -1

// Graph is a directed multigraph whose arcs are numbered in order of their tails.
type Graph struct {
	Tail, Head []int32

	outStart []int32
	// The arcs by head are indexed when first needed.
	inStart, inArc []int32
}

// New returns the graph with these arcs, which must be sorted by tail.
func New(nodes int, tail, head []int32) *Graph {
	g := new(Graph)
	g.Reset(nodes, tail, head)
	return g
}

// Reset is New in the memory of an earlier graph.
func (g *Graph) Reset(nodes int, tail, head []int32) {
	g.Tail, g.Head = tail, head
	g.outStart = zeros(g.outStart, nodes+1)
	for _, v := range tail {
		g.outStart[v+1]++
	}
	accumulate(g.outStart)
	g.inStart = g.inStart[:0]
}

func zeros(memory []int32, n int) []int32 { return append(memory[:0], make([]int32, n)...) }

// accumulate replaces each count by the sum up to it.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// Nodes is the number of nodes.
func (g *Graph) Nodes() int { return len(g.outStart) - 1 }

// Out returns the range of the arcs that leave v.
func (g *Graph) Out(v int32) (first, end int32) { return g.outStart[v], g.outStart[v+1] }

// In returns the arcs that enter v.
func (g *Graph) In(v int32) []int32 {
	if len(g.inStart) == 0 {
		g.IndexHeads()
	}
	return g.inArc[g.inStart[v]:g.inStart[v+1]]
}

// IndexHeads does what the first call of In would. After it a Graph is only read, so
// it may be shared between goroutines.
func (g *Graph) IndexHeads() {
	g.inStart = zeros(g.inStart, g.Nodes()+1)
	for _, v := range g.Head {
		g.inStart[v]++
	}
	accumulate(g.inStart)
	// Each entry is now the end of its node's arcs. Filling those from the back moves it to their start.
	g.inArc = zeros(g.inArc, len(g.Head))
	for e := len(g.Head) - 1; e >= 0; e-- {
		v := g.Head[e]
		g.inStart[v]--
		g.inArc[g.inStart[v]] = int32(e)
	}
}
