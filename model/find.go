package model

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"
)

// mostListed caps the names that one error message lists.
const mostListed = 3

// Label is what to call the node before a person: its Name, or else its ID.
func (n Node) Label() string { return cmp.Or(n.Name, n.ID) }

// The kinds of name that a node has, in the order that Find tries them.
const (
	byID = iota
	byName
	byAlias
	byMAC
	kindsOfName
)

// Find returns the place in Nodes of the node with this ID or, failing that, of
// the only node with this Name, or with this alias. A MAC address among the IDs
// and aliases is also found in either case, and with or without its colons.
// The error for an unknown node suggests near names. Find takes time linear in
// the number of nodes, unless the network is Indexed.
func (n *Network) Find(name string) (int, error) {
	for kind := range kindsOfName {
		switch found := n.called(kind, name); {
		case len(found) == 1 || len(found) > 1 && kind == byID:
			return found[0], nil
		case len(found) > 1:
			what := map[int]string{byName: "host name", byMAC: "address"}[kind]
			var ids []string
			for _, v := range found {
				ids = append(ids, n.Nodes[v].ID)
			}
			return -1, fmt.Errorf("%d nodes share the %s %q; use an id: %s", len(ids), what, name, quoteList(ids))
		}
	}
	if near := n.nearNames(name); len(near) > 0 {
		return -1, fmt.Errorf("unknown node %q; did you mean %s?", name, quoteList(near))
	}
	if len(n.Nodes) == 0 {
		return -1, fmt.Errorf("unknown node %q; the network has no nodes", name)
	}
	return -1, fmt.Errorf("unknown node %q; the network's %d nodes have ids like %q", name, len(n.Nodes), n.Nodes[0].ID)
}

// findTargets is findAll for a list. An Indexed network remembers each, since thousands of
// sessions may share a long one.
func (n *Network) findTargets(list Targets) ([]int, error) {
	if n.targets == nil {
		return n.findAll(list.Names())
	}
	if known, ok := n.targets.Load(list); ok {
		return slices.Clone(known.([]int)), nil
	}
	nodes, err := n.findAll(list.Names())
	if err == nil {
		n.targets.Store(list, slices.Clone(nodes))
	}
	return nodes, err
}

// findAll returns the nodes with these names, in their order and without repeats.
func (n *Network) findAll(names []string) (nodes []int, err error) {
	find, listed := n.finder(names), map[int]bool{}
	for _, name := range names {
		v, err := find(name)
		if err != nil {
			return nil, err
		}
		if !listed[v] {
			listed[v] = true
			nodes = append(nodes, v)
		}
	}
	return nodes, nil
}

// finder returns Find, made quick for many names by one pass for those that are IDs.
func (n *Network) finder(names []string) func(name string) (int, error) {
	if n.index != nil || len(names) < 8 {
		return n.Find
	}
	places := make(map[string]int, len(names))
	for _, name := range names {
		places[name] = -1
	}
	for v := range n.Nodes {
		if places[n.Nodes[v].ID] < 0 {
			places[n.Nodes[v].ID] = v
		}
	}
	return func(name string) (int, error) {
		if v := places[name]; v >= 0 {
			return v, nil
		}
		return n.Find(name)
	}
}

// Indexed returns the network with an index, by which Find, and so the ends of a
// session, take constant time. The two share their Nodes, Links and Aliases, and no
// node or alias may change while the index is in use.
func (n *Network) Indexed() *Network {
	if n.index != nil {
		return n
	}
	indexed := *n
	indexed.targets = new(sync.Map)
	for kind := range kindsOfName {
		nodes := map[string][]int{}
		for text, v := range n.names(kind) {
			nodes[text] = append(nodes[text], v)
		}
		for text, found := range nodes {
			if len(found) > 1 {
				nodes[text] = distinct(found)
			}
		}
		indexed.index = append(indexed.index, nodes)
	}
	return &indexed
}

func distinct(nodes []int) []int {
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// called returns the nodes that have this name of one kind, in their order.
func (n *Network) called(kind int, name string) (found []int) {
	if kind == byMAC {
		if name = bareMAC(name); name == "" {
			return nil
		}
	}
	if n.index != nil {
		return n.index[kind][name]
	}
	for text, v := range n.names(kind) {
		if text == name {
			if found = append(found, v); kind == byID {
				break
			}
		}
	}
	return distinct(found)
}

// names yields every name of one kind, with its node.
func (n *Network) names(kind int) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		offer := func(text string, v int) bool {
			if kind == byMAC {
				text = bareMAC(text)
			}
			return text == "" && kind != byID || yield(text, v)
		}
		for v := 0; v < len(n.Nodes) && kind != byAlias; v++ {
			text := n.Nodes[v].ID
			if kind == byName {
				text = n.Nodes[v].Name
			}
			if !offer(text, v) {
				return
			}
		}
		if kind == byAlias || kind == byMAC {
			for text, v := range n.Aliases {
				if 0 <= v && v < len(n.Nodes) && !offer(text, v) {
					return
				}
			}
		}
	}
}

// bareMAC returns the 12 digits of a MAC address in lower case, or "" if text is none.
func bareMAC(text string) string {
	if len(text) == len("00:00:00:00:00:00") && (text[2] == ':' || text[2] == '-') {
		text = strings.ReplaceAll(text, text[2:3], "")
	}
	if len(text) != 12 || strings.Trim(text, "0123456789abcdefABCDEF") != "" {
		return ""
	}
	return strings.ToLower(text)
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
