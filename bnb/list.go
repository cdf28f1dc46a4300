package bnb

import (
	"github.com/mdroute/mdroute/model/rlt"
	"github.com/mdroute/mdroute/orchestrate"
)

// node is what the search keeps of a subproblem.
type node struct {
	id     int
	parent *node
	bound  float64
	// limits are its decision and its fixings, which all its descendants inherit.
	limits []rlt.Limit
	split  Split
	basis  orchestrate.Basis
}

// inherited appends the limits of n and its ancestors to buf.
func (n *node) inherited(buf []rlt.Limit) []rlt.Limit {
	for ; n != nil; n = n.parent {
		buf = append(buf, n.limits...)
	}
	return buf
}

// problemList is the paper's list L, as a container/heap with the least bound
// first. Among equal bounds the newest comes first, which dives to an incumbent.
type problemList []*node

func (l problemList) Len() int { return len(l) }

func (l problemList) Less(i, j int) bool {
	return l[i].bound < l[j].bound || l[i].bound == l[j].bound && l[i].id > l[j].id
}

func (l problemList) Swap(i, j int) { l[i], l[j] = l[j], l[i] }

func (l *problemList) Push(n any) { *l = append(*l, n.(*node)) }

func (l *problemList) Pop() any {
	last := len(*l) - 1
	n := (*l)[last]
	(*l)[last] = nil
	*l = (*l)[:last]
	return n
}
