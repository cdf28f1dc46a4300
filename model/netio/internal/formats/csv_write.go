package formats

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// WriteCSV writes an edge list.
func WriteCSV(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		n := in.Network
		if hasText(n, func(text string) bool { return !plain.IsASCII(text) }) {
			out.text(plain.ByteOrderMark) // or Excel takes the file for a legacy code page
		}
		ids := encodeIDs(n, csvText)
		header := []string{"from", "to", "bandwidth_kbps", "up", "burst"}
		details := detailColumns(n)
		for _, c := range details {
			header = append(header, c.key)
		}
		out.text(strings.Join(header, ","), "\n")
		for i, l := range n.Links {
			out.text(ids[l.From], ",", ids[l.To], ",")
			if out.number("", l.Bandwidth, ""); math.IsInf(l.Bandwidth, 1) {
				out.text("inf")
			}
			out.number(",", l.Up, ",")
			out.number("", l.Burst, "")
			for _, c := range details {
				out.text(",", c.spell(n.Detail(i), csvText))
			}
			out.text("\n")
		}
		writeCSVExtras(out, in, ids, len(header))
	})
}

// csvText also quotes semicolons, at which a spreadsheet in much of the world
// would start a new cell.
func csvText(s string) string { return csvQuoted(scalar.TextCell(s)) }

func csvQuoted(s string) string {
	if strings.ContainsAny(s, `,;"`) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

func writeCSVExtras(out output, in *model.Instance, ids []string, width int) {
	session, listNodes := sessionEntries(in.Session), !linksImplyNodes(in.Network)
	if len(session) == 0 && !listNodes && !slices.ContainsFunc(in.Network.Links, func(l model.Link) bool { return !l.Usable() }) {
		return
	}
	// Each row is as wide as the header, for the sake of strict readers.
	row := func(cells ...string) {
		out.text(strings.Join(cells, ","), strings.Repeat(",", width-len(cells)), "\n")
	}
	out.text("\n") // A spreadsheet's sort and filter stop at an empty row.
	row(markVersion, scalar.Format(plans.Version(in.Session)))
	for _, entry := range session {
		switch entry.kind {
		case oneID:
			entry.values[0] = csvText(entry.values[0])
		case manyIDs:
			entry.values = []string{csvQuoted(idList(entry.values, scalar.TextCell))}
		}
		row(append([]string{markSession, entry.key}, entry.values...)...)
	}
	if !listNodes {
		return
	}
	aliases := aliasLists(in.Network, scalar.TextCell)
	for i, node := range in.Network.Nodes {
		if node.Placed {
			row(markNode, ids[i], csvText(node.Name), scalar.Format(node.X), scalar.Format(node.Y))
		} else {
			row(markNode, ids[i], csvText(node.Name))
		}
		details := nodeDetails(&node)
		if node.Located { // One row holds both, so that neither can be lost alone.
			row(markDetail, ids[i], "location", details[0][1], details[1][1])
			details = details[2:]
		}
		for _, d := range details {
			row(markDetail, ids[i], d[0], d[1])
		}
		if list := aliases[i]; list != "" {
			row(markDetail, ids[i], "aliases", csvQuoted(list))
		}
	}
}

// linksImplyNodes reports whether the links alone give all of every node, in order.
func linksImplyNodes(n *model.Network) bool {
	met := 0
	for _, l := range n.Links {
		for _, end := range [2]int{l.From, l.To} {
			if end > met {
				return false
			}
			met = max(met, end+1)
		}
	}
	return met == len(n.Nodes) && !hasNodeDetails(n) && !slices.ContainsFunc(n.Nodes, func(node model.Node) bool { return node.Placed || node.Name != "" })
}
