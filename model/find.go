package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// mostListed caps the names that one error message lists.
const mostListed = 3

// Find returns the place in Nodes of the node with this ID or, failing that,
// of the only node with this Name. The error for an unknown node suggests near
// names. It takes time linear in the number of nodes.
func (n *Network) Find(name string) (int, error) {
	for i := range n.Nodes {
		if n.Nodes[i].ID == name {
			return i, nil
		}
	}
	var ids []string
	found := -1
	for i, node := range n.Nodes {
		if node.Name == name && name != "" {
			found, ids = i, append(ids, node.ID)
		}
	}
	switch {
	case len(ids) == 1:
		return found, nil
	case len(ids) > 1:
		return -1, fmt.Errorf("%d nodes share the host name %q; use an id: %s", len(ids), name, quoteList(ids))
	}
	if near := n.nearNames(name); len(near) > 0 {
		return -1, fmt.Errorf("unknown node %q; did you mean %s?", name, quoteList(near))
	}
	if len(n.Nodes) == 0 {
		return -1, fmt.Errorf("unknown node %q; the network has no nodes", name)
	}
	return -1, fmt.Errorf("unknown node %q; the network's %d nodes have ids like %q", name, len(n.Nodes), n.Nodes[0].ID)
}

// nearNames returns the ids and names that name could be a slip for, nearest first.
func (n *Network) nearNames(name string) []string {
	type candidate struct {
		text     string
		distance int
	}
	var near []candidate
	want := strings.ToLower(name)
	reach := min(1+len(want)/3, 4)
	for _, node := range n.Nodes {
		for _, text := range []string{node.ID, node.Name} {
			have := strings.ToLower(text)
			switch {
			case text == "":
			case strings.TrimLeft(have, "0") == strings.TrimLeft(want, "0"):
				near = append(near, candidate{text, 0})
			case len(want) >= 3 && strings.Contains(have, want):
				near = append(near, candidate{text, min(len(have)-len(want), reach)})
			case len(have) <= len(want)+reach && len(want) <= len(have)+reach:
				if d := levenshtein.ComputeDistance(have, want); d <= reach {
					near = append(near, candidate{text, d})
				}
			}
		}
	}
	slices.SortStableFunc(near, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	var names []string
	for _, c := range near {
		if len(names) < mostListed && !slices.Contains(names, c.text) {
			names = append(names, c.text)
		}
	}
	return names
}

func quoteList(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), mostListed)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	return strings.Join(quoted, " or ")
}
