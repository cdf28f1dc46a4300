package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	dotparser "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// dotError is how the parser begins a message.
var dotError = regexp.MustCompile(`^(\d+):\d+: error: `)

// The parser builds a tree of the whole file, and recurses along chains of edges
// and into subgraphs.
const (
	maxDotBytes = 1 << 24
	maxDotParts = 250_000
)

func parseDot(text string) (*ast.File, error) {
	if len(text) > maxDotBytes || strings.Count(text, "->")+strings.Count(text, "--")+strings.Count(text, "{") > maxDotParts {
		return nil, fmt.Errorf("the file is past the limit for DOT, of %d MiB and %d edges", maxDotBytes>>20, maxDotParts)
	}
	file, err := dotparser.ParseString(text)
	if err == nil {
		return file, nil
	}
	if m := dotError.FindStringSubmatch(err.Error()); m != nil {
		line, _ := strconv.Atoi(m[1])
		_, got, _ := strings.Cut(err.Error(), "got: ")
		if strings.Contains(got, "end-of-file") {
			return nil, plain.AtLine(line, errors.New("the DOT ends too early; is the file cut short?"))
		}
		return nil, plain.AtLine(line, fmt.Errorf("broken DOT at %s", plain.Quote(strings.Trim(got, `"`))))
	}
	return nil, fmt.Errorf("broken DOT: %s", plain.Quote(err.Error()))
}

// A dotEdge has its own attributes after the defaults.
type dotEdge struct {
	from, to string
	attrs    []*ast.Attr
}

// dotGraph is a graph with its subgraphs and chains laid flat.
type dotGraph struct {
	attrs []*ast.Attr
	// nodeAttrs has the attributes of every node, and listed the ids of the node statements.
	nodeAttrs map[string][]*ast.Attr
	listed    []string
	edges     []dotEdge
	clusters  [][]string
}

// dotDefaults hold to the end of their subgraph.
type dotDefaults struct{ node, edge []*ast.Attr }

func dotText(id string) string {
	if len(id) > 1 && id[0] == '"' {
		return strings.NewReplacer(`\"`, `"`, "\\\n", "").Replace(id[1 : len(id)-1])
	}
	return id
}

func (g *dotGraph) add(stmts []ast.Stmt, defaults dotDefaults, depth int) error {
	if depth > plain.MaxDepth {
		return plain.ErrTooDeep
	}
	for _, stmt := range stmts {
		var err error
		switch stmt := stmt.(type) {
		case *ast.NodeStmt:
			id := g.mention(stmt.Node, defaults)
			g.listed = append(g.listed, id)
			g.nodeAttrs[id], err = overridden(g.nodeAttrs[id], stmt.Attrs)
		case *ast.Attr:
			if depth == 1 {
				g.attrs, err = overridden(g.attrs, []*ast.Attr{stmt})
			}
		case *ast.AttrStmt:
			switch {
			case stmt.Kind == ast.EdgeKind:
				defaults.edge, err = overridden(defaults.edge, stmt.Attrs)
			case stmt.Kind == ast.NodeKind:
				defaults.node, err = overridden(defaults.node, stmt.Attrs)
			case depth == 1:
				g.attrs, err = overridden(g.attrs, stmt.Attrs)
			}
		case *ast.EdgeStmt:
			err = g.addChain(stmt, defaults)
		case *ast.Subgraph:
			before := len(g.listed)
			if err = g.add(stmt.Stmts, defaults, depth+1); len(g.listed) > before && strings.HasPrefix(dotText(stmt.ID), "cluster") {
				g.clusters = append(g.clusters, g.listed[before:])
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// mention returns a node's id. A node takes the defaults that hold where it is first named.
func (g *dotGraph) mention(node *ast.Node, defaults dotDefaults) string {
	id := dotText(node.ID)
	if _, ok := g.nodeAttrs[id]; !ok {
		g.nodeAttrs[id] = defaults.node
	}
	return id
}

// overridden returns the attributes, and the defaults that they leave.
func overridden(defaults, attrs []*ast.Attr) ([]*ast.Attr, error) {
	if len(defaults)+len(attrs) > maxKeyDefaults {
		return nil, fmt.Errorf("a node, edge or graph has more than the limit of %d attributes", maxKeyDefaults)
	}
	left := slices.DeleteFunc(slices.Clone(defaults), func(d *ast.Attr) bool {
		return slices.ContainsFunc(attrs, func(a *ast.Attr) bool { return dotText(a.Key) == dotText(d.Key) })
	})
	return append(left, attrs...), nil
}

func (g *dotGraph) addChain(stmt *ast.EdgeStmt, defaults dotDefaults) error {
	attrs, err := overridden(defaults.edge, stmt.Attrs)
	for from, edge := stmt.From, stmt.To; edge != nil && err == nil; from, edge = edge.Vertex, edge.To {
		a, isNode := from.(*ast.Node)
		b, isNodeToo := edge.Vertex.(*ast.Node)
		if !isNode || !isNodeToo {
			return errors.New("an edge ends at a group of nodes in { }; write each edge on its own")
		}
		g.edges = append(g.edges, dotEdge{g.mention(a, defaults), g.mention(b, defaults), attrs})
	}
	return err
}

func setDotAttributes(r *record.Record, attrs []*ast.Attr) error {
	for _, a := range attrs {
		if err := r.SetNamed(dotText(a.Key), dotText(a.Val)); err != nil {
			return err
		}
	}
	return nil
}

// eachEdge fills r from each edge, and calls use. The parser keeps no lines, so
// an error names the edge.
func (g *dotGraph) eachEdge(r *record.Record, use func() error) error {
	for i, e := range g.edges {
		r.Reset()
		err := cmp.Or(r.SetNamed("from", e.from), r.SetNamed("to", e.to), setDotAttributes(r, e.attrs))
		if err == nil {
			err = use()
		}
		if err != nil {
			return fmt.Errorf("edge %d: %w", i+1, err)
		}
	}
	return nil
}
