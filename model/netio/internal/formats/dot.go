package formats

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// dot is Graphviz's language. What a label means depends on who wrote it: olsrd's
// dot_draw, batadv-vis, or someone who names the attributes.
var dot = format{name: "dot", matches: func(head, _ string) bool { return dotStart.MatchString(head) }, read: readDot}

var (
	dotStart   = regexp.MustCompile(`(?i)^(?:(?:#|//).*\n\s*|/\*(?s:.*?)\*/\s*)*(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|\w*)\s*\{`)
	macAddress = regexp.MustCompile(`^(?:[[:xdigit:]]{2}:){5}[[:xdigit:]]{2}$`)

	dotLabel = record.Words{record.From: {"from"}, record.To: {"to"}, record.ETX: {"label"}, record.Status: {"style"}, record.ID: {"id"}, record.Aliases: {"aliases"}}
)

func readDot(text string, b *build.Builder) error {
	file, err := parseDot(text)
	if err != nil {
		return err
	}
	graph, g := file.Graphs[len(file.Graphs)-1], &dotGraph{nodeAttrs: map[string][]*ast.Attr{}}
	if err := g.add(graph.Stmts, dotDefaults{}, 1); err != nil {
		return err
	}
	isLabelled := graph.Directed && !b.MapsColumns() && slices.ContainsFunc(g.edges, func(e dotEdge) bool { return hasDotAttribute(e, "label") }) &&
		!slices.ContainsFunc(g.edges, func(e dotEdge) bool { return hasDotQuality(e, b) })
	isTopology := isLabelled && strings.EqualFold(dotText(graph.ID), "topology")
	if len(file.Graphs) > 1 {
		if !isTopology {
			return errors.New("the file has several graphs; keep one")
		}
		b.Assume("the last of " + plain.Count(len(file.Graphs), "graph") + ", as one is sent at each change")
	}
	switch {
	case isLabelled && macAddress.MatchString(g.edges[0].from) && (isTopology || len(g.clusters) > 0):
		return g.readBatman(b)
	case isTopology:
		return g.readOLSR(b)
	}
	return g.readNamed(graph, b)
}

func hasDotAttribute(e dotEdge, name string) bool {
	return slices.ContainsFunc(e.attrs, func(a *ast.Attr) bool { return strings.EqualFold(dotText(a.Key), name) })
}

func hasDotQuality(e dotEdge, b *build.Builder) bool {
	return slices.ContainsFunc(e.attrs, func(a *ast.Attr) bool {
		known, err := b.Link.LookUp(dotText(a.Key))
		return err == nil && record.IsQuality(known.Field)
	})
}

// readOLSR reads dot_draw. That lists the router's own links twice: with a style
// from its table of neighbours, and with none from the topology.
func (g *dotGraph) readOLSR(b *build.Builder) error {
	rows, r, places := newPairRows(b), record.New(dotLabel), map[[2]int]int{}
	var tables olsrTables
	err := g.eachEdge(r, func() error {
		if strings.EqualFold(r.Text(record.ETX), "HNA") {
			if isDefaultRoute(r.Text(record.To)) {
				tables.gateways = append(tables.gateways, r.Text(record.From))
			}
			return nil
		}
		row, err := dotDrawRow(r, b)
		if err != nil {
			return build.OnLink(r, err)
		}
		if err := rows.add(r, row); err != nil {
			return err
		}
		last := len(rows.rows) - 1
		ends := [2]int{rows.rows[last].from, rows.rows[last].to}
		if first, twice := places[ends]; !twice {
			places[ends] = last
		} else {
			if r.Text(record.Status) != "" { // The router's own figure is the fresher.
				rows.rows[first] = rows.rows[last]
			}
			rows.rows = rows.rows[:last]
			b.Drop(dropOwnLink, 1)
		}
		return nil
	})
	if err := cmp.Or(err, tables.describeNodes(b)); err != nil {
		return err
	}
	return rows.addLinks()
}

// dotDrawRow knows that a dashed neighbour does not hear the router, and has the cost 0.
func dotDrawRow(r *record.Record, b *build.Builder) (row pairRow, err error) {
	label := r.Cells[record.ETX]
	cost, err := olsrCost(label)
	switch {
	case err != nil:
	case strings.EqualFold(r.Text(record.Status), "dashed"), cost >= olsrBrokenETX, cost == 0 && label.Text != "":
		row.broken = true
	case label.Text == "":
		row.up, err = b.Unmeasured(func() string { return "it has no label" })
	default:
		row.up, err = upFromOLSR(label, b)
	}
	row.reverse, row.impliedType = row.up, olsrType(cost)
	return row, err
}

// readBatman reads batadv-vis, where a cluster holds a node's interfaces, the primary one first.
func (g *dotGraph) readBatman(b *build.Builder) error {
	v, r := newVisReader(b), record.New(dotLabel)
	for _, cluster := range g.clusters {
		r.Reset()
		err := r.SetNamed("id", cluster[0])
		i, listErr := b.ListNode(r, true)
		if err := cmp.Or(err, listErr); err != nil {
			return err
		}
		for _, secondary := range cluster[1:] {
			if err := b.AddAlias(i, plain.Tidy(secondary)); err != nil {
				return err
			}
		}
	}
	return g.eachEdge(r, func() error {
		if label := strings.ToUpper(r.Text(record.ETX)); label == "TT" || label == "HNA" { // a client
			return nil
		}
		return v.takeLink(r)
	})
}

// readNamed reads attributes by their names, as in GraphML.
func (g *dotGraph) readNamed(graph *ast.Graph, b *build.Builder) error {
	if b.Direction = build.Undirected; graph.Directed {
		b.Direction = build.Stated
	}
	for _, a := range g.attrs {
		if err := b.SetGraphAttribute(dotText(a.Key), dotText(a.Val)); err != nil {
			return err
		}
	}
	if err := g.readNodes(b); err != nil {
		return err
	}
	b.NoteRepeats = true
	seen := map[[2]string]bool{}
	edge := 0
	return g.eachEdge(b.Link, func() error {
		e := g.edges[edge]
		if edge++; graph.Strict && (seen[[2]string{e.from, e.to}] || !graph.Directed && seen[[2]string{e.to, e.from}]) {
			return errors.New("a strict graph has this edge twice; keep one")
		}
		seen[[2]string{e.from, e.to}] = true
		if hasDotAttribute(e, "dir") && graph.Directed {
			b.Warn(`the attribute "dir" only draws arrows, and each edge holds one way; for both ways write directed=false`)
		}
		return b.AddLinkRecord()
	})
}

// readNodes lists the nodes that have a statement, and then those that only have defaults.
func (g *dotGraph) readNodes(b *build.Builder) error {
	ids := slices.Clone(g.listed)
	for _, e := range g.edges {
		ids = append(ids, e.from, e.to)
	}
	done := map[string]bool{}
	for i, id := range ids {
		attrs := slices.DeleteFunc(slices.Clone(g.nodeAttrs[id]), func(a *ast.Attr) bool { return a.Key == "id" || a.Key == "pos" || a.Val == `"\N"` })
		if done[id] || i >= len(g.listed) && len(attrs) == 0 {
			continue
		}
		done[id] = true
		r := b.NodeRecord
		r.Reset()
		if err := cmp.Or(r.SetNamed("id", id), setDotAttributes(r, attrs)); err != nil {
			return err
		}
		if _, err := b.ListNode(r, true); err != nil {
			return err
		}
	}
	return nil
}
