package graph

// Queue is a priority queue of nodes for a search outside this package. A node may be in it
// more than once. The zero value is empty.
type Queue struct{ heap heap }

// Push adds a node.
func (q *Queue) Push(key float64, node int32) { q.heap.push(key, node) }

// Pop removes the node of least key.
func (q *Queue) Pop() int32 { return q.heap.pop().node }

// Empty reports whether no node is left.
func (q *Queue) Empty() bool { return len(q.heap) == 0 }

// Clear empties the queue, and keeps its memory.
func (q *Queue) Clear() { q.heap = q.heap[:0] }
