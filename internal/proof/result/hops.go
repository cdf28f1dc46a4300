package result

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// WriteHops prints a table with a row for each link of the paths: all that is known
// of it, since parallel links may differ only in their addresses.
func WriteHops(w io.Writer, net *model.Network, paths []Path) error {
	net = forCalling(net, paths)
	rows := [][]string{{"ROUTE", "LINK", "FROM", "TO", "TYPE", "QUALITY", "KB/S", "FROM ADDRESS", "TO ADDRESS"}}
	for h, path := range paths {
		for _, e := range path.Links {
			l, detail, bandwidth := net.Links[e], net.Detail(e), ""
			if !math.IsInf(l.Bandwidth, 1) {
				bandwidth = strconv.FormatFloat(l.Bandwidth, 'g', 9, 64)
			}
			rows = append(rows, []string{
				strconv.Itoa(h + 1), strconv.Itoa(e), called(net, l.From), called(net, l.To),
				detail.Type, quality(l.Up), bandwidth, detail.FromAddress, detail.ToAddress,
			})
		}
	}
	return WriteTable(w, rows)
}

// quality gives a probability to three decimals, or a few more if it would read as 0 or 1.
func quality(up float64) string {
	switch {
	case 0.9999999 < up && up < 1:
		return ">0.9999999"
	case 0 < up && up < 0.001 || 0.999 < up && up < 1:
		return strconv.FormatFloat(up, 'g', 7, 64)
	}
	return strconv.FormatFloat(up, 'f', 3, 64)
}

// called is a node's label, with its id if the label alone would not find it.
func called(net *model.Network, v int) string {
	node := net.Nodes[v]
	if node.Name != "" {
		if found, _ := net.Find(node.Name); found != v {
			return node.Name + " (" + node.ID + ")"
		}
	}
	return node.Label()
}

// forCalling returns a network on which called is quick for the nodes of long paths.
func forCalling(net *model.Network, paths []Path) *model.Network {
	if slices.ContainsFunc(paths, func(p Path) bool { return len(p.Links) > 10 && !slices.Equal(p.Names, p.Nodes) }) {
		return net.Indexed()
	}
	return net
}

// WriteTable aligns rows below their header, which is the first, to the width of the
// terminal. An empty cell shows as a dash, and a column of those is left out.
func WriteTable(w io.Writer, rows [][]string) error {
	page := safetext.NewPage(w)
	writeTable(page, rows, 0)
	return page.Flush()
}

// writeTable is WriteTable for a list that has more entries than rows, if that is positive.
func writeTable(page *safetext.Page, rows [][]string, more int) {
	shown := make([][]string, len(rows))
	for k := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[k] != "" }) {
			continue
		}
		for i, row := range rows {
			shown[i] = append(shown[i], cmp.Or(row[k], "-"))
		}
	}
	page.Table(shown)
	if more > 0 {
		page.Prose("and %d more, which --json lists", more)
	}
}
