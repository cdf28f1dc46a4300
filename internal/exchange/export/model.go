package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
)

// glossary explains the columns that are not links. A line goes into the header of
// a model that has its column.
var glossary = []struct{ col, line string }{
	{"x1", "x1, x2, x3: -ln of the probability that description 1, description 2, or both arrive."},
	{"recv1", "recv1, recv2, recv12: those probabilities, held to exp(-x) by chords and tangents."},
	{"fill1_x1", "fillI_x: how much of the Ith linear piece of exp(-x) is used. begunI_x: any of it is."},
	{"pjnt", "pjnt, pdj1, pdj2: the probability that the shared links, or a route's own, are all up."},
	{"phi", "phi: the probability that all shared links are up for two packets in a row."},
	{"z0", "z0 = pdj1 pdj2, z1 = pjnt pdj1, z2 = pjnt pdj2, z3 = z0 phi."},
}

// Model builds the model of a session. Its header goes on with the meaning of
// its columns, the session, and a map from its names to node ids.
func Model(in *model.Instance, opt rlt.ExportOptions) (p *lp.Problem, err error) {
	if in.Session.Streams() == 1 {
		p, err = streamModel(in, opt.Model)
	} else {
		p, err = rlt.Export(in, opt)
	}
	if err != nil {
		return nil, err
	}
	for _, entry := range glossary {
		if slices.ContainsFunc(p.Cols, func(col lp.Col) bool { return col.Name == entry.col }) {
			p.Comments = append(p.Comments, entry.line)
		}
	}
	p.Comments = append(p.Comments, "", "From "+ends(in.Session)+".", "Levels "+levels(in.Session)+".")
	if !in.Session.Targets.Empty() {
		p.Comments = append(p.Comments, targetsNote)
	}
	p.Comments = append(p.Comments, legend(in.Network, p)...)
	return p, nil
}

const targetsNote = "A route ends at the first target that it reaches. With two descriptions, targets share the flow row of the first."

func ends(s model.Session) string {
	if s.Targets.Empty() {
		return fmt.Sprintf("%q to %q", s.Source, s.Target)
	}
	return fmt.Sprintf("%q to any of %q", s.Source, s.Targets.Names())
}

func levels(s model.Session) string {
	d := s.Distortions()
	if s.Streams() == 1 {
		return fmt.Sprintf("d = %.9g", d.D0)
	}
	return fmt.Sprintf("d0 = %.9g, d1 = %.9g, d2 = %.9g", d.D0, d.D1, d.D2)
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
