package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// gml is the Graph Modelling Language, as the Topology Zoo, TopoHub, networkx and igraph write it.
var gml = format{name: "gml", matches: func(head, _ string) bool { return gmlStart.MatchString(head) }, read: readGML}

// gmlStart is a graph after any comments and such keys as Creator.
var gmlStart = regexp.MustCompile(`(?i)^(?:#.*\n\s*|\w+\s+(?:"[^"]*"|[\d.]+)\s+)*graph\s*\[`)

// gmlNames gives each node's id the name that users know it by.
type gmlNames struct {
	labels map[string]string
	// byLabel says that every node has a label of its own, which then is its id.
	byLabel, hasNumbers bool
}

// findGMLNames takes a pass of its own, since the last node can spoil the labels.
func findGMLNames(text string, b *build.Builder) (*gmlNames, error) {
	names, taken := &gmlNames{labels: map[string]string{}, byLabel: true}, map[string]bool{}
	err := walkGML(text, skipPair, func(s *gmlScanner, kind string) error {
		if kind != "node" {
			return s.skip(kind)
		}
		var id, label string
		err := s.list(func(key, value string) error {
			if strings.EqualFold(key, "id") {
				id = plain.Tidy(value)
			} else if strings.EqualFold(key, "label") {
				label = plain.Tidy(value)
			}
			return nil
		}, s.skip)
		if _, twice := names.labels[id]; twice && err == nil {
			return fmt.Errorf("node %s is listed twice", plain.Quote(id))
		}
		names.byLabel = names.byLabel && label != "" && !taken[label]
		names.hasNumbers = names.hasNumbers || plain.IsDigits(label)
		names.labels[id], taken[label] = label, true
		return cmp.Or(err, b.CheckRoom(len(names.labels)))
	})
	return names, err
}

type gmlReader struct {
	*build.Builder
	*gmlNames
}

func readGML(text string, b *build.Builder) error {
	names, err := findGMLNames(text, b)
	if err != nil {
		return err
	}
	g, keys := gmlReader{b, names}, &gmlLists{}
	b.Direction = build.Undirected
	err = walkGML(text, keys.add, func(s *gmlScanner, kind string) error {
		switch {
		case kind == "node":
			return g.readNode(s)
		case kind == "edge":
			return g.readEdge(s)
		case kind == "session":
			return s.list(func(key, value string) error { return keys.add("session_"+key, value) }, s.skip)
		case plain.IsSlip(kind, "node") || plain.IsSlip(kind, "edge"):
			return fmt.Errorf("%s is neither node nor edge", plain.Quote(kind))
		}
		return s.skip(kind)
	})
	if err != nil {
		return err
	}
	return keys.each(g.takeGraphKey)
}

// networkx writes a list as the same key again and again. It puts gmlListStart
// before a list of one, and writes an empty one as "[]" or "()".
const gmlListStart = "_networkx_list_start"

// gmlLists gathers the values of each key of a node or of the graph.
type gmlLists struct {
	keys   []string
	values map[string][]string
}

func (l *gmlLists) add(key, value string) error {
	values, isKnown := l.values[key]
	switch {
	case len(values) == plain.MaxColumns || len(l.keys) == plain.MaxColumns:
		return plain.ErrTooWide
	case value == gmlListStart || value == "[]" || value == "()":
		return nil
	case l.values == nil:
		l.values = map[string][]string{}
	}
	if l.values[key] = append(values, value); !isKnown {
		l.keys = append(l.keys, key)
	}
	return nil
}

func (l *gmlLists) each(use func(key string, values []string) error) error {
	for _, key := range l.keys {
		if err := use(key, l.values[key]); err != nil {
			return err
		}
	}
	return nil
}

// gmlIDs spells a list of ids as one value. A lone one may be such a list already, from GraphML.
func gmlIDs(ids []string) string {
	if len(ids) == 1 {
		return ids[0]
	}
	return idList(ids, plain.Verbatim)
}

func (g gmlReader) takeGraphKey(key string, values []string) error {
	switch name := plain.Fold(key); {
	case name == "directed" && len(values) > 1:
		return fmt.Errorf("%s is given twice", plain.Quote(key))
	case name == "directed":
		return g.SetDirected(key, values[0])
	case plain.IsSlip(name, "directed"):
		return fmt.Errorf(`%s is not a known key; did you mean "directed"?`, plain.Quote(key))
	case name == "multigraph":
		return nil
	case name == "sessiontargets":
		return g.SetGraphAttribute(key, gmlIDs(values))
	}
	return g.SetGraphAttribute(key, values...)
}

func (g gmlReader) readNode(s *gmlScanner) error {
	r, keys := g.NodeRecord, &gmlLists{}
	r.Reset()
	if err := s.list(keys.add, s.skip); err != nil {
		return err
	}
	err := keys.each(func(key string, values []string) (err error) {
		switch name := strings.ToLower(key); {
		case name == "label" && g.byLabel:
		case name == "pos":
			err = r.SetNamed(key, strings.Join(values, ","))
		case name == "aliases":
			err = r.SetNamed(key, gmlIDs(values))
		default:
			for _, value := range values {
				err = cmp.Or(err, r.SetNamed(key, value))
			}
		}
		return err
	})
	if err := cmp.Or(err, r.Require(record.ID)); err != nil {
		return err
	}
	id := plain.Tidy(r.Text(record.ID))
	if g.byLabel {
		r.Cells[record.ID].Text = g.labels[id]
	}
	i, err := g.ListNode(r, false)
	if err == nil && g.byLabel && !g.hasNumbers {
		err = g.AddAlias(i, id)
	}
	return err
}

func (g gmlReader) readEdge(s *gmlScanner) error {
	r := g.Link
	r.Reset()
	err := s.list(func(key, value string) error {
		if value == gmlListStart {
			return nil
		}
		return r.SetNamed(key, value)
	}, s.skip)
	if err != nil {
		return err
	}
	for _, f := range []record.Field{record.From, record.To} {
		c := &r.Cells[f]
		switch label, ok := g.labels[plain.Tidy(c.Text)]; {
		case c.Attribute == nil:
			return r.Missing(f)
		case !ok:
			return c.Bad(errors.New("but no node has that id"))
		case g.byLabel:
			c.Text = label
		}
	}
	return g.AddLinkRecord()
}
