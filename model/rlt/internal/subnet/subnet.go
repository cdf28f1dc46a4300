// Package subnet is one session's own copy of the links that it may still take, with
// the memory to search them. It shrinks as links are removed, and can be restored.
package subnet

import (
	"slices"

	"github.com/mdroute/mdroute/internal/base/graph"
	"github.com/mdroute/mdroute/model/rlt/internal/network"
	"github.com/mdroute/mdroute/model/rlt/internal/problem"
)

// Arc is a link of the subnet.
type Arc struct {
	// C and S are those of network.Link.
	C, S float64
	// Toll is what each description pays for it, and Rebate what comes off if both do.
	Toll   [2]float64
	Rebate float64
	// Price is its Lagrange multiplier in the last priced cut.
	Price float64
	// Link is its place in the model.
	Link int32
	// Fits is what the bandwidth and the pricing allow, and Open what the reductions have left of that.
	Fits, Open problem.Access
}

// Links are the arcs and nodes that are left. Several targets are one node.
type Links struct {
	Arcs       []Arc
	Tail, Head []int32
	// Nodes has each node's place in the network.
	Nodes          []int32
	Source, Target int32
}

func (l *Links) copyFrom(other *Links) {
	l.Arcs = append(l.Arcs[:0], other.Arcs...)
	l.Tail = append(l.Tail[:0], other.Tail...)
	l.Head = append(l.Head[:0], other.Head...)
	l.Nodes = append(l.Nodes[:0], other.Nodes...)
	l.Source, l.Target = other.Source, other.Target
}

// Net is a subnet. Its zero value is empty, and its memory may serve session after session.
type Net struct {
	Problem *problem.Problem
	Links
	// Graph has the Links, as of the last call of Index.
	Graph graph.Graph

	// Length has the arcs' lengths in each description's last search.
	Length            [2][]float64
	Forward, Backward [2]graph.Search
	// NodeMark is 0 and ArcMark false, but while one function uses them.
	NodeMark []int32
	ArcMark  []bool

	// saved is a stack. The memory beyond its top is used again.
	saved []Links
}

// Index readies the net for searches, after its Links have changed. The arcs must be
// in the order of their tails.
func (n *Net) Index() {
	n.Graph.Reset(len(n.Nodes), n.Tail, n.Head)
	n.Length[0] = Resize(n.Length[0], len(n.Arcs))
	n.Length[1] = Resize(n.Length[1], len(n.Arcs))
	n.NodeMark = Resize(n.NodeMark, len(n.Nodes))
	n.ArcMark = Resize(n.ArcMark, len(n.Arcs))
}

// Resize returns a slice of this length. It has the old memory and content if those
// suffice, and is otherwise new and zero.
func Resize[T any](s []T, length int) []T {
	if length > cap(s) {
		return make([]T, length)
	}
	return s[:length]
}

// Compact drops the arcs that no description may take, and the nodes that have no
// arc left. It renumbers both.
func (n *Net) Compact() {
	number := n.NodeMark
	number[n.Source], number[n.Target] = 1, 1
	for e := range n.Arcs {
		if n.Arcs[e].Open&problem.Either != 0 {
			number[n.Tail[e]], number[n.Head[e]] = 1, 1
		}
	}
	nodes := int32(0)
	for v := range n.Nodes {
		if number[v] != 0 {
			number[v] = nodes
			n.Nodes[nodes] = n.Nodes[v]
			nodes++
		}
	}
	arcs := 0
	for e := range n.Arcs {
		if n.Arcs[e].Open&problem.Either != 0 {
			n.Arcs[arcs] = n.Arcs[e]
			n.Tail[arcs], n.Head[arcs] = number[n.Tail[e]], number[n.Head[e]]
			arcs++
		}
	}
	n.Links = Links{n.Arcs[:arcs], n.Tail[:arcs], n.Head[:arcs], n.Nodes[:nodes], number[n.Source], number[n.Target]}
	clear(number)
	n.Index()
}

// Push saves the links and their prices.
func (n *Net) Push() {
	top := len(n.saved)
	n.saved = slices.Grow(n.saved, 1)[:top+1]
	n.saved[top].copyFrom(&n.Links)
}

// Restore goes back to what the last Push saved.
func (n *Net) Restore() {
	n.copyFrom(&n.saved[len(n.saved)-1])
	n.Index()
}

// Pop forgets what the last Push saved.
func (n *Net) Pop() { n.saved = n.saved[:len(n.saved)-1] }

// HasCapped reports whether a link whose g is capped may still be shared.
func (n *Net) HasCapped() bool {
	if !n.Problem.Network.HasCapped {
		return false
	}
	return slices.ContainsFunc(n.Arcs, func(a Arc) bool { return a.Open == problem.Shareable && network.IsCapped(a.C, a.S) })
}
