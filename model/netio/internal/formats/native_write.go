package formats

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// WriteJSON writes native JSON.
func WriteJSON(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		writeJSONHead(out, in.Network, plans.Version(in.Session), slices.ContainsFunc(plans.SessionNames(in.Session), isUntidy))
		if members := jsonMembers(in.Session); len(members) > 0 {
			out.text(`  "session": `, jsonObject(members), ",\n")
		}
		writeJSONNetwork(out, in.Network)
	})
}

func isUntidy(text string) bool { return plain.Tidy(text) != text }

func writeJSONHead(out output, n *model.Network, version float64, hasUntidyNames bool) {
	out.number("{\n  \""+scalar.KeyVersion+`": `, version, ",\n")
	if hasUnlimitedLink(n) {
		// JSON has no infinity. This way a link's bandwidth is a number or absent.
		out.text(`  "`, build.KeyDefaultBandwidth, `": "unlimited",`, "\n")
	}
	if hasUntidyNames || hasText(n, isUntidy) {
		out.text(`  "`, keyExactIDs, `": true,`, "\n")
	}
}

// jsonList writes a member that is a list, one element a line.
func (o output) jsonList(key string, length int, element func(i int)) {
	o.text(`  "`, key, `": [`)
	for i := range length {
		o.text(",\n    "[1-min(i, 1):])
		element(i)
	}
	o.text("\n  ]")
}

// writeJSONNetwork writes the nodes and links, and ends the file.
func writeJSONNetwork(out output, n *model.Network) {
	ids, aliases := encodeIDs(n, jsonString), aliasLists(n, plain.Verbatim)
	out.jsonList("nodes", len(n.Nodes), func(i int) {
		out.text(`{"id": `, ids[i])
		writeJSONNode(out, &n.Nodes[i])
		if list := aliases[i]; list != "" {
			out.text(`, "aliases": `, list)
		}
		out.text("}")
	})
	out.text(",\n")
	details := detailColumns(n)
	out.jsonList("links", len(n.Links), func(i int) {
		l := n.Links[i]
		out.text(`{"from": `, ids[l.From], `, "to": `, ids[l.To])
		out.number(`, "bandwidth_kbps": `, l.Bandwidth, "")
		out.number(`, "up": `, l.Up, "")
		out.number(`, "burst": `, l.Burst, "")
		for _, c := range details {
			if value := c.spell(n.Detail(i), jsonString); value != "" {
				out.text(`, "`, c.key, `": `, value)
			}
		}
		out.text("}")
	})
	out.text("\n}\n")
}

func writeJSONNode(out output, node *model.Node) {
	if node.Name != "" {
		out.text(`, "name": `, jsonString(node.Name))
	}
	if node.Placed {
		out.number(`, "x": `, node.X, "")
		out.number(`, "y": `, node.Y, "")
	}
	for _, d := range nodeDetails(node) {
		out.text(`, "`, d[0], `": `, d[1])
	}
}

// nodeDetails lists the keys and values of a node's location and flags.
func nodeDetails(node *model.Node) (details [][2]string) {
	if node.Located {
		details = append(details, [2]string{"latitude", scalar.Format(node.Latitude)}, [2]string{"longitude", scalar.Format(node.Longitude)})
	}
	if node.Gateway {
		details = append(details, [2]string{"gateway", "true"})
	}
	if node.Offline {
		details = append(details, [2]string{"offline", "true"})
	}
	return details
}

func jsonMembers(s model.Session) (members []string) {
	for _, entry := range sessionEntries(s) {
		value := entry.values[0]
		switch {
		case entry.kind == oneID:
			value = jsonString(value)
		case entry.kind == manyIDs:
			value = idList(entry.values, plain.Verbatim)
		case entry.key == "rates_kbps" || entry.key == "levels":
			value = jsonArray(entry.values)
		}
		members = append(members, `"`+entry.key+`": `+value)
	}
	return members
}

func jsonObject(members []string) string { return "{" + strings.Join(members, ", ") + "}" }

func jsonArray(elements []string) string { return "[" + strings.Join(elements, ", ") + "]" }

// jsonString escapes more than JSON demands: whatever a terminal would not show as text.
func jsonString(s string) string {
	quoted := append(make([]byte, 0, len(s)+2), '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			quoted = append(quoted, '\\', byte(r))
		case unicode.IsPrint(r):
			quoted = append(quoted, string(r)...)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				quoted = fmt.Appendf(quoted, `\u%04x`, unit)
			}
		}
	}
	return string(append(quoted, '"'))
}
