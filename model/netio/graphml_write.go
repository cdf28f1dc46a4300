package netio

import (
	"io"
	"strings"

	"github.com/mdroute/mdroute/model"
)

// WriteGraphML writes a directed GraphML graph, with the session as data of the
// graph. Read gives back the same instance.
func WriteGraphML(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		graphData := [][2]string{{keyVersion, formatNumber(formatVersion)}}
		if hasUnlimitedLink(in.Network) { // Other tools do not agree on how to spell infinity.
			graphData = append(graphData, [2]string{keyDefaultBandwidth, "unlimited"})
		}
		for _, entry := range sessionEntries(in.Session) {
			graphData = append(graphData, [2]string{"session_" + entry.key, strings.Join(entry.values, ",")})
		}

		out.text(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
		declare := func(domain, kind string, names ...string) {
			for _, name := range names {
				out.text(`  <key id="`, name, `" for="`, domain, `" attr.name="`, name, `" attr.type="`, kind, "\"/>\n")
			}
		}
		for _, data := range graphData {
			declare("graph", "string", data[0])
		}
		declare("node", "string", "name")
		declare("node", "double", "x", "y")
		declare("edge", "double", "bandwidth_kbps", "up", "burst")

		out.text(`  <graph edgedefault="directed">`, "\n")
		for _, data := range graphData {
			out.text(`    <data key="`, data[0], `">`, xmlText(data[1]), "</data>\n")
		}
		writeGraphMLElements(out, in.Network)
		out.text("  </graph>\n</graphml>\n")
	})
}

func writeGraphMLElements(out output, n *model.Network) {
	ids := encodeIDs(n, xmlText)
	for i, node := range n.Nodes {
		out.text(`    <node id="`, ids[i], `">`)
		if node.Name != "" {
			out.text(`<data key="name">`, xmlText(node.Name), "</data>")
		}
		if node.Placed {
			out.number(`<data key="x">`, node.X, "</data>")
			out.number(`<data key="y">`, node.Y, "</data>")
		}
		out.text("</node>\n")
	}
	for _, l := range n.Links {
		out.text(`    <edge source="`, ids[l.From], `" target="`, ids[l.To], `">`)
		out.number(`<data key="bandwidth_kbps">`, l.Bandwidth, "</data>")
		out.number(`<data key="up">`, l.Up, "</data>")
		out.number(`<data key="burst">`, l.Burst, "</data>")
		out.text("</edge>\n")
	}
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// xmlText needs escapeText because XML has no way to hold a control character.
func xmlText(s string) string { return xmlEscaper.Replace(escapeText(s)) }
