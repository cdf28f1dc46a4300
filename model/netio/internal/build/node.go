package build

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// Node returns the place of the node with this id, adding it if it is new.
func (b *Builder) Node(text string) (int, error) {
	if i, ok := b.index[text]; ok && b.plainIDs {
		return int(i), nil
	}
	id := b.DecodeID(text)
	if i, ok := b.index[id]; ok {
		return int(i), nil
	}
	switch {
	case id == "":
		return 0, errors.New("a node id is empty")
	case len(id) > plain.MaxIDBytes:
		return 0, fmt.Errorf("the id %s is longer than the limit of %d bytes", plain.Quote(id), plain.MaxIDBytes)
	case len(b.nodes) == b.limits.nodes:
		return 0, errTooManyNodes(b.limits.nodes)
	}
	id = strings.Clone(id) // or it would keep the whole file in memory
	b.plainIDs = b.plainIDs && b.DecodeID(id) == id
	b.index[id] = int32(len(b.nodes))
	b.nodes, b.isListed = append(b.nodes, model.Node{ID: id}), append(b.isListed, false)
	return len(b.nodes) - 1, nil
}

func errTooManyNodes(limit int) error {
	return fmt.Errorf("there are more than the limit of %d nodes", limit)
}

// Find returns the place of the node with this id, and adds none.
func (b *Builder) Find(text string) (int, bool) {
	i, ok := b.index[text]
	if !ok || !b.plainIDs {
		i, ok = b.index[b.DecodeID(text)]
	}
	return int(i), ok
}

// At returns the node in a place, until the next is added.
func (b *Builder) At(node int) *model.Node { return &b.nodes[node] }

// Unlisted returns a node that the file's list lacks, if it has a list.
func (b *Builder) Unlisted() (id string, ok bool) {
	for i, isListed := range b.isListed {
		if !isListed && len(b.listed) > 0 && b.owner(i) == i {
			return b.nodes[i].ID, true
		}
	}
	return "", false
}

// Ends returns the places of the nodes at a link's ends, adding those that are new.
func (b *Builder) Ends(r *record.Record) (from, to int, err error) {
	if from, err = b.Node(r.Text(record.From)); err != nil {
		return 0, 0, err
	}
	to, err = b.Node(r.Text(record.To))
	return from, to, err
}

// ListNode adds a node that the file lists, and returns its place. A second
// listing is an error unless mayRepeat is set; then it fills the first's gaps.
func (b *Builder) ListNode(r *record.Record, mayRepeat bool) (int, error) {
	if err := r.Require(record.ID); err != nil {
		return 0, err
	}
	i, err := b.Node(r.Text(record.ID))
	if err != nil {
		return 0, err
	}
	node := &b.nodes[i]
	switch {
	case !b.isListed[i]:
		b.isListed[i], b.listed = true, append(b.listed, i)
	case mayRepeat:
		b.Assume("that entries with the same id are one node")
	default:
		return 0, fmt.Errorf("node %s is listed twice", plain.Quote(node.ID))
	}
	if node.Name == "" {
		node.Name, err = b.Name(r.Text(record.Name))
	}
	b.DescribeNode(i, r)
	if err == nil {
		err = place(node, r)
	}
	if err != nil {
		return 0, fmt.Errorf("node %s: %w", plain.Quote(node.ID), err)
	}
	return i, nil
}

// DescribeNode takes what routing does not need, and so is no reason to refuse a file.
func (b *Builder) DescribeNode(i int, r *record.Record) {
	node := &b.nodes[i]
	if list := r.Text(record.Aliases); list != "" && b.addAliases(i, list) != nil {
		r.Cells[record.Aliases].PassOver()
	}
	node.Gateway, node.Offline = b.flag(r, record.Gateway) || node.Gateway, b.flag(r, record.Offline) || node.Offline
	b.locate(node, r)
}

// flag reads a truth value under a name that files also use for other things: a
// gateway may be the id of the node's gateway.
func (b *Builder) flag(r *record.Record, f record.Field) bool {
	yes, err := r.Cells[f].Boolean(false)
	if err != nil {
		r.Cells[f].PassOver()
		b.noFlag[f] = true
	}
	return yes
}

// dropFalseFlags clears the flags that only looked like one, as the id 1 does.
func (b *Builder) dropFalseFlags() {
	for i := range b.nodes {
		node := &b.nodes[i]
		node.Gateway, node.Offline = node.Gateway && !b.noFlag[record.Gateway], node.Offline && !b.noFlag[record.Offline]
	}
}

// finishNodes comes once the links are final.
func (b *Builder) finishNodes() {
	b.dropFalseFlags()
	b.noteLookalikes()
	b.noteNamesakes()
	listed := len(b.listed)
	if b.orderNodes(); listed > 0 && len(b.nodes) > listed {
		b.Assume(fmt.Sprintf("%s that only links name, such as %s", plain.Count(len(b.nodes)-listed, "node"), plain.Quote(b.nodes[listed].ID)))
	}
	if !slices.ContainsFunc(b.nodes, func(n model.Node) bool { return n.Offline }) {
		return
	}
	if slices.ContainsFunc(b.links, func(l model.Link) bool { return l.Usable() && (b.nodes[l.From].Offline || b.nodes[l.To].Offline) }) {
		b.Warn("nodes marked offline have links, which routes may take; remove them, or give --avoid")
	}
}

// noteNamesakes tells of a name that is another node's id, as a label 1 beside ids from 0 is.
func (b *Builder) noteNamesakes() {
	for i, node := range b.nodes {
		if other, ok := b.index[node.Name]; node.Name != "" && ok && int(other) != i {
			b.Assume(fmt.Sprintf("that %s is the node with that id, not the one with that name", plain.Quote(node.Name)))
			return
		}
	}
}

// orderNodes puts the listed nodes first and in their order, wherever in the
// file the list was. The others follow in the order of their first link, but
// for those that are aliases.
func (b *Builder) orderNodes() {
	if n := len(b.listed); len(b.aliases) == 0 && (n == 0 || b.listed[n-1] == n-1 && slices.IsSorted(b.listed)) {
		b.aliases = nil
		return
	}
	order := b.listed
	for i, listed := range b.isListed {
		if !listed && b.owner(i) == i {
			order = append(order, i)
		}
	}
	nodes, place := make([]model.Node, len(order)), make([]int, len(b.nodes))
	for now, was := range order {
		nodes[now], place[was] = b.nodes[was], now
	}
	for i := range b.links {
		l := &b.links[i]
		l.From, l.To = place[l.From], place[l.To]
	}
	b.nodes, b.aliases = nodes, b.finalAliases(place)
}

// noteLookalikes tells of two ids that differ only in letter case, in the width
// of their letters, by a mark at the end, or by the zeros before a number.
func (b *Builder) noteLookalikes() {
	bySkeleton := map[string]string{}
	for _, node := range b.nodes {
		skeleton := strings.TrimRight(strings.ToLower(norm.NFKC.String(node.ID)), ".,;")
		if plain.IsDigits(skeleton) {
			skeleton = cmp.Or(strings.TrimLeft(skeleton, "0"), "0")
		}
		if skeleton == node.ID {
			continue
		}
		other, ok := bySkeleton[skeleton]
		if _, known := b.index[skeleton]; known {
			other, ok = skeleton, true
		}
		if ok {
			b.Assume(fmt.Sprintf("that %s and %s are different nodes", plain.Quote(other), plain.Quote(node.ID)))
			return
		}
		bySkeleton[skeleton] = node.ID
	}
}
