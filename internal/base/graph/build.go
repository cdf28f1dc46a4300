package graph

// Build returns the graph of those of count links that ends keeps, and the link
// that each arc stands for. The arcs out of a node are in the order of their links.
func Build(nodes, count int, ends func(link int) (from, to int, keep bool)) (g *Graph, link []int32) {
	next := make([]int32, nodes+1)
	for i := range count {
		if from, _, keep := ends(i); keep {
			next[from+1]++
		}
	}
	accumulate(next)
	arcs := next[nodes]
	tail, head, link := make([]int32, arcs), make([]int32, arcs), make([]int32, arcs)
	for i := range count {
		if from, to, keep := ends(i); keep {
			e := next[from]
			next[from]++
			tail[e], head[e], link[e] = int32(from), int32(to), int32(i)
		}
	}
	return New(nodes, tail, head), link
}
