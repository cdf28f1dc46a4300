package formats

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"math"
	"regexp"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// An output gathers a file piece by piece. Errors wait until Flush.
type output struct{ *bufio.Writer }

// write checks that the instance can be read back, and then lets body write it.
// The session may be incomplete.
func write(w io.Writer, in *model.Instance, body func(output)) error {
	if err := checkWritable(in); err != nil {
		return fmt.Errorf("cannot write the network: %w", err)
	}
	out := output{bufio.NewWriterSize(w, 1<<16)}
	body(out)
	return out.Flush()
}

func (o output) text(pieces ...string) {
	for _, piece := range pieces {
		_, _ = o.WriteString(piece)
	}
}

// number writes x between two pieces of text, or nothing if it is not finite:
// an unlimited bandwidth, or the burst of a link that is never up.
func (o output) number(before string, x float64, after string) {
	if isFinite(x) {
		_, _ = o.Write(append(scalar.Append(append(o.AvailableBuffer(), before...), x), after...))
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func checkWritable(in *model.Instance) error {
	n := in.Network
	if n == nil || len(n.Nodes) == 0 {
		return errors.New("it has no nodes")
	}
	ids := make(map[string]struct{}, len(n.Nodes))
	for i, node := range n.Nodes {
		switch ids[node.ID] = struct{}{}; {
		case node.ID == "" || len(ids) != i+1:
			return fmt.Errorf("the id %s of node %d is empty or not unique", plain.Quote(node.ID), i)
		case node.Placed && !(isFinite(node.X) && isFinite(node.Y)):
			return fmt.Errorf("the position of node %s is not finite", plain.Quote(node.ID))
		case node.Located && !(math.Abs(node.Latitude) <= 90 && math.Abs(node.Longitude) <= 180):
			return fmt.Errorf("the location of node %s is not on Earth", plain.Quote(node.ID))
		}
	}
	if err := cmp.Or(plans.CheckSession(in.Session), n.Validate()); err != nil {
		return err
	}
	for text := range texts(n) {
		if !plain.IsName(text) {
			return fmt.Errorf("%s is not UTF-8 text of at most %d bytes", plain.Quote(text), plain.MaxIDBytes)
		}
	}
	if at := slices.IndexFunc(n.Details, func(d model.LinkDetail) bool { return build.IsDirection(d.Type) }); at >= 0 {
		return fmt.Errorf("the type %s of link %d would be read as its direction", plain.Quote(n.Details[at].Type), at)
	}
	return nil
}

// texts yields every id, name, alias, type, address and channel.
func texts(n *model.Network) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range n.Nodes {
			if !yield(n.Nodes[i].ID) || !yield(n.Nodes[i].Name) {
				return
			}
		}
		for _, d := range n.Details {
			if !yield(d.Type) || !yield(d.FromAddress) || !yield(d.ToAddress) || !yield(d.Channel) {
				return
			}
		}
		maps.Keys(n.Aliases)(yield)
	}
}

func hasText(n *model.Network, such func(string) bool) bool {
	for text := range texts(n) {
		if such(text) {
			return true
		}
	}
	return false
}

// aliasLists returns the aliases of each node that has any, as a JSON list.
func aliasLists(n *model.Network, escape func(string) string) map[int]string {
	names := map[int][]string{}
	for _, alias := range slices.Sorted(maps.Keys(n.Aliases)) {
		names[n.Aliases[alias]] = append(names[n.Aliases[alias]], alias)
	}
	lists := make(map[int]string, len(names))
	for node, aliases := range names {
		lists[node] = idList(aliases, escape)
	}
	return lists
}

// idList spells ids as a JSON list, which every format can hold as one value.
func idList(ids []string, escape func(string) string) string {
	quoted := make([]string, len(ids))
	for i, id := range ids {
		quoted[i] = jsonString(escape(id))
	}
	return jsonArray(quoted)
}

// A detailColumn is a key of links beyond their figures.
type detailColumn struct {
	key string
	// value returns "" for a link that has none.
	value  func(d model.LinkDetail) string
	isText bool
}

// detailColumns lists the keys that a network's links need.
func detailColumns(n *model.Network) (columns []detailColumn) {
	text := func(key string, value func(model.LinkDetail) string) {
		columns = append(columns, detailColumn{key, value, true})
	}
	retried := func(key string, figure func(model.LinkDetail) float64) {
		columns = append(columns, detailColumn{key: key, value: func(d model.LinkDetail) string {
			if d.Retries == 0 || !isFinite(figure(d)) {
				return ""
			}
			return scalar.Format(figure(d))
		}})
	}
	if len(n.Details) > 0 {
		text("type", func(d model.LinkDetail) string { return d.Type })
		text("from_address", func(d model.LinkDetail) string { return d.FromAddress })
		text("to_address", func(d model.LinkDetail) string { return d.ToAddress })
	}
	if slices.ContainsFunc(n.Details, func(d model.LinkDetail) bool { return d.Channel != "" }) {
		isText := slices.ContainsFunc(n.Details, func(d model.LinkDetail) bool { return !channelNumber.MatchString(d.Channel) })
		columns = append(columns, detailColumn{"channel", func(d model.LinkDetail) string { return d.Channel }, isText})
	}
	if slices.ContainsFunc(n.Details, func(d model.LinkDetail) bool { return d.Retries > 0 }) {
		retried("retries_applied", func(d model.LinkDetail) float64 { return float64(d.Retries) })
		retried("attempt_bandwidth_kbps", func(d model.LinkDetail) float64 { return d.Attempt.Bandwidth })
		retried("attempt_up", func(d model.LinkDetail) float64 { return d.Attempt.Up })
		retried("attempt_burst", func(d model.LinkDetail) float64 { return d.Attempt.Burst })
	}
	return columns
}

// channelNumber matches a channel that is the same when written as a number, or none.
var channelNumber = regexp.MustCompile(`^([1-9]\d{0,5})?$`)

// spell returns a link's value as a format writes it, or "" if it has none.
func (c detailColumn) spell(d model.LinkDetail, spellText func(string) string) string {
	value := c.value(d)
	if value != "" && c.isText {
		return spellText(value)
	}
	return value
}

// A sessionEntry is one key of a session, ready to be written.
type sessionEntry struct {
	key    string
	values []string
	kind   entryKind
}

type entryKind uint8

const (
	numbers entryKind = iota
	oneID
	manyIDs
)

// sessionEntries lists the parts of s that are set.
func sessionEntries(s model.Session) []sessionEntry {
	var entries []sessionEntry
	for i, id := range []string{s.Source, s.Target} {
		if id != "" {
			entries = append(entries, sessionEntry{[]string{"source", "target"}[i], []string{id}, oneID})
		}
	}
	if !s.Targets.Empty() {
		entries = append(entries, sessionEntry{"targets", s.Targets.Names(), manyIDs})
	}
	add := func(key string, isSet bool, figures ...float64) {
		if isSet {
			entry := sessionEntry{key: key}
			for _, x := range figures {
				entry.values = append(entry.values, scalar.Format(x))
			}
			entries = append(entries, entry)
		}
	}
	add("rates_kbps", s.Rates != [2]float64{}, s.Rates[:s.Streams()]...)
	add("width", s.Width != 0, float64(s.Width))
	add("height", s.Height != 0, float64(s.Height))
	add("fps", s.FPS != 0, s.FPS)
	add("chroma", s.Chroma != 0, s.Chroma)
	add("variance", s.Variance != 0, s.Variance)
	if d := s.Levels; d != nil && s.Streams() == 1 {
		add("levels", true, d.D0)
	} else if d != nil {
		add("levels", true, d.D0, d.D1, d.D2)
	}
	return entries
}

func hasUnlimitedLink(n *model.Network) bool {
	return slices.ContainsFunc(n.Links, func(l model.Link) bool { return math.IsInf(l.Bandwidth, 1) })
}

// encodeIDs spells each id once, for all the links that name it.
func encodeIDs(n *model.Network, encode func(string) string) []string {
	ids := make([]string, len(n.Nodes))
	for i, node := range n.Nodes {
		ids[i] = encode(node.ID)
	}
	return ids
}

func hasNodeDetails(n *model.Network) bool {
	return len(n.Aliases) > 0 || slices.ContainsFunc(n.Nodes, func(node model.Node) bool { return len(nodeDetails(&node)) > 0 })
}
