package netio

import (
	"io"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mdroute/mdroute/model"
)

// WriteCSV writes an edge list, one link a row, with ids as TextCell gives
// them. What an edge list cannot hold, such as the session and the positions,
// follows in rows that start with #. Read gives back the same instance.
func WriteCSV(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		n := in.Network
		if slices.ContainsFunc(n.Nodes, func(node model.Node) bool { return !isASCII(node.ID) || !isASCII(node.Name) }) {
			out.text(byteOrderMark) // or Excel takes the file for a legacy code page
		}
		ids := encodeIDs(n, csvText)
		out.text("from,to,bandwidth_kbps,up,burst\n")
		for _, l := range n.Links {
			out.text(ids[l.From], ",", ids[l.To], ",")
			if out.number("", l.Bandwidth, ""); math.IsInf(l.Bandwidth, 1) {
				out.text("inf")
			}
			out.number(",", l.Up, ",")
			out.number("", l.Burst, "")
			out.text("\n")
		}
		writeCSVExtras(out, in, ids)
	})
}

func writeCSVExtras(out output, in *model.Instance, ids []string) {
	session, listNodes := sessionEntries(in.Session), !linksImplyNodes(in.Network)
	if len(session) == 0 && !listNodes && !slices.ContainsFunc(in.Network.Links, func(l model.Link) bool { return !l.Usable() }) {
		return
	}
	// Each row is as wide as the header, for the sake of strict readers.
	row := func(cells ...string) { out.text(strings.Join(cells, ","), strings.Repeat(",", 5-len(cells)), "\n") }
	out.text("\n") // A spreadsheet's sort and filter stop at an empty row.
	row(markVersion, formatNumber(formatVersion))
	for _, entry := range session {
		if entry.isID {
			entry.values[0] = csvText(entry.values[0])
		}
		row(append([]string{markSession, entry.key}, entry.values...)...)
	}
	if !listNodes {
		return
	}
	for i, node := range in.Network.Nodes {
		if node.Placed {
			row(markNode, ids[i], csvText(node.Name), formatNumber(node.X), formatNumber(node.Y))
		} else {
			row(markNode, ids[i], csvText(node.Name))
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
	return met == len(n.Nodes) && !slices.ContainsFunc(n.Nodes, func(node model.Node) bool { return node.Placed || node.Name != "" })
}

// csvText also quotes semicolons, at which a spreadsheet in much of the world
// would start a new cell.
func csvText(s string) string {
	if s = TextCell(s); strings.ContainsAny(s, `,;"`) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}
