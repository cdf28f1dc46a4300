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
