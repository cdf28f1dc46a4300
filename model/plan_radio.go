package model

import "math"

// HalfDuplex returns a budget for each node that has radio links: it cannot send
// and receive at once, so its links in and out share an airtime of 1. A link of
// unlimited bandwidth takes no airtime, and is left out.
func (n *Network) HalfDuplex() (budgets []Budget) {
	links := make([][]int, len(n.Nodes))
	for e, l := range n.Links {
		if l.Usable() && !math.IsInf(l.Bandwidth, 1) && n.IsRadio(e) {
			links[l.From], links[l.To] = append(links[l.From], e), append(links[l.To], e)
		}
	}
	for v, own := range links {
		if own != nil {
			budgets = append(budgets, Budget{Name: "radio of " + n.Nodes[v].Label(), Links: own, Limit: 1, Airtime: true})
		}
	}
	return budgets
}
