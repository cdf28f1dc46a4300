package export

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
)

// Model builds the model of a session, with a map from its names to node ids
// after its header.
func Model(in *model.Instance, opt rlt.ExportOptions) (*lp.Problem, error) {
	p, err := rlt.Export(in, opt)
	if err != nil {
		return nil, err
	}
	p.Comments = append(p.Comments, legend(in.Network, p)...)
	return p, nil
}

// legend explains each node and link that the names of p mention, and no other:
// presolve may leave a few hundred of a million.
func legend(net *model.Network, p *lp.Problem) []string {
	nodes, links := make([]bool, len(net.Nodes)), make([]bool, len(net.Links))
	for _, col := range p.Cols {
		mark(links, col.Name, "l")
	}
	for i := range p.Rows {
		mark(nodes, p.Rows[i].Name, "n")
	}
	var linkLines []string
	for e, l := range net.Links {
		if links[e] {
			nodes[l.From], nodes[l.To] = true, true
			linkLines = append(linkLines, fmt.Sprintf("l%d = n%d -> n%d", e, l.From, l.To))
		}
	}
	lines := []string{"", "Nodes, by their places in the network: id (host name)"}
	for v, node := range net.Nodes {
		if !nodes[v] {
			continue
		}
		line := fmt.Sprintf("n%d = %q", v, node.ID)
		if node.Name != "" && node.Name != node.ID {
			line += fmt.Sprintf(" (%q)", node.Name)
		}
		lines = append(lines, line)
	}
	lines = append(lines, "", "Links, by their places in the network")
	return append(lines, linkLines...)
}

// mark sets seen[i] if a part of the name, between underscores, is letter and i.
func mark(seen []bool, name, letter string) {
	for part := range strings.SplitSeq(name, "_") {
		if digits, ok := strings.CutPrefix(part, letter); ok {
			if i, err := strconv.ParseUint(digits, 10, 31); err == nil && int(i) < len(seen) {
				seen[i] = true
			}
		}
	}
}
