package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// netJSON is a NetworkGraph, or a NetworkCollection with just one.
var netJSON = format{name: "netjson", signs: []string{"type=networkgraph", "type=networkcollection"}, read: readNetJSON}

var (
	netJSONNode = record.Words{
		record.ID: {"id"}, record.Name: {"label", "name", "hostname"}, record.Nested: {"properties", "location"},
		record.Latitude: {"lat", "latitude"}, record.Longitude: {"lng", "lon", "longitude"},
		record.Aliases: {"local_addresses"}, record.Gateway: {"gateway", "is_gateway"},
	}
	netJSONLink = record.Words{
		record.From: {"source"}, record.To: {"target"}, record.ETX: {"cost"}, record.Nested: {"properties"},
		record.Up: {"neighbor_link_quality"}, record.ReverseUp: {"link_quality"},
		record.Status: {"status"}, record.Type: {"type"}, record.Channel: {"channel"}, record.Ignored: {"cost_text"},
	}

	dropOwnLink = build.Reason{"topology row", " for a link that the router's own table lists"}
)

// netJSONHeader is what a graph says of itself.
type netJSONHeader struct{ kind, metric, protocol, router string }

func (h *netJSONHeader) members() jsonwalk.Members {
	into := func(s *string) func(*jsonwalk.Reader) error {
		return func(j *jsonwalk.Reader) (err error) {
			*s, err = j.Value()
			return err
		}
	}
	return jsonwalk.Members{"type": into(&h.kind), "metric": into(&h.metric), "protocol": into(&h.protocol), "routerid": into(&h.router)}
}

// netJSONGraph is a NetworkGraph being read.
type netJSONGraph struct {
	*pairRows
	netJSONHeader
	// place is that of the graph in its collection, or -1.
	place int
	// The metric and protocol come to this.
	isOLSR, isETX, isTQ bool
	// wholeCosts counts the costs under the metric TQ that look like a TQ itself.
	wholeCosts int
}

func readNetJSON(text string, b *build.Builder) error {
	g := &netJSONGraph{pairRows: newPairRows(b), place: -1}
	// The header gets a pass of its own, since it may follow the links.
	if err := g.readHeader(text); err != nil {
		return err
	}
	node, link := record.New(netJSONNode), record.New(netJSONLink, record.Up, record.ReverseUp)
	hasLinks := false
	err := g.readGraph(text, jsonwalk.Members{
		"nodes": func(j *jsonwalk.Reader) error {
			return j.Records(node, func() error {
				_, err := b.ListNode(node, true)
				return err
			})
		},
		"links": func(j *jsonwalk.Reader) error {
			hasLinks = true
			return j.Records(link, func() error { return g.addRow(link) })
		},
	})
	if err != nil {
		return err
	}
	if !hasLinks {
		return errors.New(`the file has no NetworkGraph with "links"`)
	}
	if 2*g.wholeCosts > len(g.rows) {
		b.Warn("the cost under the metric TQ is read as 255/TQ, so 1 is best, but most costs here look like a TQ of up to 255")
	}
	b.IgnoreUnused(link, "links")
	b.UnlistAliases()
	g.resolve()
	g.dropRepeatsOfOwnLinks()
	return g.addLinks()
}

// readHeader also finds the graph among a collection's routes and other objects.
func (g *netJSONGraph) readHeader(text string) error {
	readers := g.members()
	readers["collection"] = func(j *jsonwalk.Reader) error {
		place := -1
		return j.Array(func() error {
			var h netJSONHeader
			place++
			if err := h.members().ReadObject(j); err != nil || h.kind != "" && plain.Fold(h.kind) != "networkgraph" {
				return err
			}
			if g.place >= 0 {
				return fmt.Errorf("the collection holds several graphs; save the one you want, as with jq '.collection[%d]'", g.place)
			}
			g.netJSONHeader, g.place = h, place
			return nil
		})
	}
	err := jsonwalk.ReadMembers(text, readers)
	g.isOLSR = slices.Contains([]string{"olsr", "olsrd", "olsrv1", "olsr1"}, plain.Fold(g.protocol))
	// olsrd has variants such as etx_ff, and may name none.
	g.isETX = strings.HasPrefix(plain.Fold(g.metric), "etx") || plain.Trim(g.metric) == "" && g.isOLSR
	g.isTQ = plain.Fold(g.metric) == "tq"
	return err
}

// readGraph is ReadMembers for the graph, wherever that is.
func (g *netJSONGraph) readGraph(text string, readers jsonwalk.Members) error {
	if g.place < 0 {
		return jsonwalk.ReadMembers(text, readers)
	}
	place := -1
	return jsonwalk.ReadMembers(text, jsonwalk.Members{"collection": func(j *jsonwalk.Reader) error {
		return j.Array(func() error {
			if place++; place != g.place {
				return j.Skip()
			}
			return readers.ReadObject(j)
		})
	}})
}

func (g *netJSONGraph) addRow(r *record.Record) error {
	if err := r.Require(record.From, record.To); err != nil {
		return err
	}
	row, err := g.row(r)
	if err != nil {
		return build.OnLink(r, err)
	}
	return g.add(r, row)
}

func (g *netJSONGraph) row(r *record.Record) (row pairRow, err error) {
	if row.broken = strings.EqualFold(r.Text(record.Status), "down"); row.broken {
		return row, nil
	}
	if g.isETX {
		cost, err := olsrCost(r.Cells[record.ETX])
		if row.broken = cost >= olsrBrokenETX; err != nil || row.broken {
			return row, err
		}
		row.impliedType = olsrType(cost)
	}
	// netdiff's graph is undirected: a pair's later row overwrites both qualities,
	// whichever way round its ends are then printed.
	row.unordered = r.Text(record.Up) != "" && r.Text(record.ReverseUp) != ""
	if row.up, err = g.quality(r, record.Up); err != nil {
		return row, err
	}
	if row.reverse = row.up; r.Text(record.Up) != "" || r.Text(record.ReverseUp) != "" {
		row.reverse, err = g.quality(r, record.ReverseUp)
	}
	return row, err
}

// quality returns the measured quality of one direction, or else what the cost implies.
func (g *netJSONGraph) quality(r *record.Record, f record.Field) (float64, error) {
	cost := r.Cells[record.ETX]
	switch {
	case r.Text(f) != "":
		return r.Cells[f].Probability()
	case !g.isETX && !g.isTQ:
		return g.Unmeasured(func() string {
			return fmt.Sprintf("the metric %s of protocol %s gives no delivery probability, as ETX and TQ do", plain.Quote(g.metric), plain.Quote(g.protocol))
		})
	case cost.Text == "":
		return g.Unmeasured(func() string { return `it has no "cost"; found ` + r.Keys() })
	case g.isTQ:
		if x, _ := cost.Number(); x > 20 && x <= 255 && x == float64(int(x)) {
			g.wholeCosts++
		}
		g.Assume(assumeTQ)
		return upFromBatman(cost)
	case !g.isOLSR:
		return g.UpFromETX(cost)
	case plain.Trim(g.metric) == "":
		g.Assume("that olsrd's unnamed metric is ETX")
	}
	return upFromOLSR(cost, g.Builder)
}

// dropRepeatsOfOwnLinks removes what olsrd lists twice. Its link table gives a row
// each way, at one cost, for each of the router's radio links. Then the
// neighbour's entry in the topology gives one more row into the router.
func (g *netJSONGraph) dropRepeatsOfOwnLinks() {
	router, ok := g.Find(g.router)
	if !ok || !g.isOLSR {
		return
	}
	type radio struct {
		neighbour int
		up        float64
	}
	radios, room := map[radio]int{}, map[int]int{}
	for _, row := range g.rows {
		if row.from == router {
			radios[radio{row.to, row.up}]++
			room[row.to]++
		}
	}
	// First the rows that mirror a radio, and then others while there are radios left.
	kept, taken := map[int]bool{}, map[int]int{}
	for _, mustMirror := range []bool{true, false} {
		for i, row := range g.rows {
			mirror := radio{row.from, row.up}
			if row.to == router && !kept[i] && taken[row.from] < max(1, room[row.from]) && (!mustMirror || radios[mirror] > 0) {
				radios[mirror]--
				taken[row.from]++
				kept[i] = true
			}
		}
	}
	rows := g.rows[:0]
	for i, row := range g.rows {
		if row.to != router || kept[i] {
			rows = append(rows, row)
		}
	}
	g.Drop(dropOwnLink, len(g.rows)-len(rows))
	g.rows = rows
}
