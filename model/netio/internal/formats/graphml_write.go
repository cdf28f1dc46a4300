package formats

import (
	"io"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// WriteGraphML writes GraphML.
func WriteGraphML(w io.Writer, in *model.Instance) error {
	return write(w, in, func(out output) {
		n := in.Network
		graphData := [][2]string{{scalar.KeyVersion, scalar.Format(plans.Version(in.Session))}}
		if hasUnlimitedLink(n) { // Other tools do not agree on how to spell infinity.
			graphData = append(graphData, [2]string{build.KeyDefaultBandwidth, "unlimited"})
		}
		for _, entry := range sessionEntries(in.Session) {
			value := xmlText(strings.Join(entry.values, ","))
			if entry.kind == manyIDs {
				value = xmlEscaper.Replace(idList(entry.values, scalar.EscapeText))
			}
			graphData = append(graphData, [2]string{"session_" + entry.key, value})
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
		if hasNodeDetails(n) {
			declare("node", "double", "latitude", "longitude")
			declare("node", "boolean", "gateway", "offline")
			declare("node", "string", "aliases")
		}
		details := detailColumns(n)
		for _, c := range details {
			if c.isText {
				declare("edge", "string", c.key)
			} else {
				declare("edge", "double", c.key)
			}
		}

		out.text(`  <graph edgedefault="directed">`, "\n")
		for _, data := range graphData {
			out.text(`    <data key="`, data[0], `">`, data[1], "</data>\n")
		}
		writeGraphMLElements(out, n, details)
		out.text("  </graph>\n</graphml>\n")
	})
}

func writeGraphMLElements(out output, n *model.Network, details []detailColumn) {
	ids, aliases := encodeIDs(n, xmlText), aliasLists(n, scalar.EscapeText)
	data := func(key, value string) {
		if value != "" {
			out.text(`<data key="`, key, `">`, value, "</data>")
		}
	}
	for i, node := range n.Nodes {
		out.text(`    <node id="`, ids[i], `">`)
		data("name", xmlText(node.Name))
		if node.Placed {
			out.number(`<data key="x">`, node.X, "</data>")
			out.number(`<data key="y">`, node.Y, "</data>")
		}
		for _, d := range nodeDetails(&node) {
			data(d[0], d[1])
		}
		data("aliases", xmlEscaper.Replace(aliases[i]))
		out.text("</node>\n")
	}
	for i, l := range n.Links {
		out.text(`    <edge source="`, ids[l.From], `" target="`, ids[l.To], `">`)
		out.number(`<data key="bandwidth_kbps">`, l.Bandwidth, "</data>")
		out.number(`<data key="up">`, l.Up, "</data>")
		out.number(`<data key="burst">`, l.Burst, "</data>")
		for _, c := range details {
			data(c.key, c.spell(n.Detail(i), xmlText))
		}
		out.text("</edge>\n")
	}
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// xmlText needs EscapeText because XML has no way to hold a control character.
func xmlText(s string) string { return xmlEscaper.Replace(scalar.EscapeText(s)) }
