package netio

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/mdroute/mdroute/model"
)

// WriteJSON writes native JSON, one node or link a line. Read gives back the
// same instance, with every link in its place, whatever the default bandwidth
// and burst are. The session may be incomplete.
func WriteJSON(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		out.number("{\n  \""+keyVersion+`": `, formatVersion, ",\n")
		if hasUnlimitedLink(in.Network) {
			// JSON has no infinity. This way a link's bandwidth is a number or absent.
			out.text(`  "`, keyDefaultBandwidth, `": "unlimited",`, "\n")
		}
		if hasUntidyText(in) {
			out.text(`  "`, keyExactIDs, `": true,`, "\n")
		}
		writeJSONSession(out, in.Session)
		ids := encodeIDs(in.Network, jsonString)
		separator := func(i int) string { return ",\n    "[1-min(i, 1):] }
		out.text(`  "nodes": [`)
		for i, node := range in.Network.Nodes {
			out.text(separator(i), `{"id": `, ids[i])
			if node.Name != "" {
				out.text(`, "name": `, jsonString(node.Name))
			}
			if node.Placed {
				out.number(`, "x": `, node.X, "")
				out.number(`, "y": `, node.Y, "")
			}
			out.text("}")
		}
		out.text("\n  ],\n", `  "links": [`)
		for i, l := range in.Network.Links {
			out.text(separator(i), `{"from": `, ids[l.From], `, "to": `, ids[l.To])
			out.number(`, "bandwidth_kbps": `, l.Bandwidth, "")
			out.number(`, "up": `, l.Up, "")
			out.number(`, "burst": `, l.Burst, "")
			out.text("}")
		}
		out.text("\n  ]\n}\n")
	})
}

func hasUntidyText(in *model.Instance) bool {
	untidy := func(a, b string) bool { return tidy(a) != a || tidy(b) != b }
	return untidy(in.Session.Source, in.Session.Target) ||
		slices.ContainsFunc(in.Network.Nodes, func(n model.Node) bool { return untidy(n.ID, n.Name) })
}

func writeJSONSession(out output, s model.Session) {
	var members []string
	for _, entry := range sessionEntries(s) {
		value := strings.Join(entry.values, ", ")
		if entry.isID {
			value = jsonString(value)
		} else if len(entry.values) > 1 {
			value = "[" + value + "]"
		}
		members = append(members, `"`+entry.key+`": `+value)
	}
	if len(members) > 0 {
		out.text(`  "session": {`, strings.Join(members, ", "), "},\n")
	}
}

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
