package netio

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

var (
	netJSONNode = words{
		fieldID: {"id"}, fieldName: {"label", "name", "hostname"}, fieldNested: {"properties", "location"},
		fieldLatitude: {"lat", "latitude"}, fieldLongitude: {"lng", "lon", "longitude"},
	}
	netJSONLink = words{
		fieldFrom: {"source"}, fieldTo: {"target"}, fieldETX: {"cost"}, fieldNested: {"properties"},
		fieldUp: {"neighbor_link_quality"}, fieldReverseUp: {"link_quality"},
		fieldStatus: {"status"}, fieldType: {"type"}, fieldIgnored: {"cost_text"},
	}
)

// netJSONBrokenCost is olsrBrokenCost without its scale.
const netJSONBrokenCost = olsrBrokenCost / 1024

// netJSONGraph is a NetworkGraph being read.
type netJSONGraph struct {
	*pairRows
	metric, protocol string
}

// readNetJSON reads a NetworkGraph, or a NetworkCollection of just one.
func readNetJSON(text string, b *builder) error {
	g := &netJSONGraph{pairRows: newPairRows(b)}
	into := func(s *string) func(*jsonReader) error {
		return func(j *jsonReader) (err error) {
			*s, err = j.value()
			return err
		}
	}
	// The metric gets a pass of its own, since it may follow the links.
	if err := readNetJSONMembers(text, members{"metric": into(&g.metric), "protocol": into(&g.protocol)}); err != nil {
		return err
	}
	node, link := newRecord(netJSONNode), newRecord(netJSONLink, fieldUp, fieldReverseUp)
	hasLinks := false
	err := readNetJSONMembers(text, members{
		"nodes": func(j *jsonReader) error {
			return j.records(node, func() error {
				_, err := b.listNode(node, true)
				return err
			})
		},
		"links": func(j *jsonReader) error {
			hasLinks = true
			return j.records(link, func() error { return g.addRow(link) })
		},
	})
	if err != nil {
		return err
	}
	if !hasLinks {
		return errors.New(`the file has no "links"`)
	}
	b.ignoreUnused(link, "links")
	return g.addLinks()
}

// readNetJSONMembers is readMembers for the graph, wherever that is.
func readNetJSONMembers(text string, readers members) error {
	graphs := 0
	readers["collection"] = func(j *jsonReader) error {
		return j.array(func() error {
			if graphs++; graphs > 1 {
				return errors.New("the collection holds several graphs; save the one you want, as with jq '.collection[0]'")
			}
			seen := onlyOnce{}
			return j.object(func(key string) error { return readers.read(j, key, seen) })
		})
	}
	return readMembers(text, readers)
}

func (g *netJSONGraph) addRow(r *record) error {
	if err := r.require(fieldFrom, fieldTo); err != nil {
		return err
	}
	row, err := g.row(r)
	if err != nil {
		return onLink(r, err)
	}
	row.unwanted = !g.wantsType(r.text(fieldType))
	return g.add(r, row)
}

func (g *netJSONGraph) row(r *record) (row pairRow, err error) {
	if row.broken = strings.EqualFold(r.text(fieldStatus), "down"); row.broken {
		return row, nil
	}
	if g.costIsETX() {
		if row.broken, err = r.cells[fieldETX].reaches(netJSONBrokenCost); err != nil || row.broken {
			return row, err
		}
	}
	if row.up, err = g.quality(r, fieldUp); err != nil {
		return row, err
	}
	row.reverse, err = g.quality(r, fieldReverseUp)
	return row, err
}

func (g *netJSONGraph) isOLSR() bool {
	return slices.Contains([]string{"olsr", "olsrd", "olsrv1", "olsr1"}, fold(g.protocol))
}

// costIsETX knows olsrd's variants, such as etx_ff, and that it may name none.
func (g *netJSONGraph) costIsETX() bool {
	return strings.HasPrefix(fold(g.metric), "etx") || trim(g.metric) == "" && g.isOLSR()
}

// quality returns the measured quality of one direction, or else what the cost implies.
func (g *netJSONGraph) quality(r *record, f field) (float64, error) {
	if c := r.cells[f]; c.text != "" {
		return c.probability()
	}
	if !g.costIsETX() {
		return 0, fmt.Errorf("the metric %s of protocol %s gives no delivery probability; only ETX does, or the properties link_quality and neighbor_link_quality",
			quote(g.metric), quote(g.protocol))
	}
	if err := r.require(fieldETX); err != nil {
		return 0, err
	}
	if trim(g.metric) == "" {
		g.assume("that olsrd's unnamed metric is ETX")
	}
	if cost, _ := r.cells[fieldETX].number(); g.isOLSR() && math.Abs(cost-0.1) < 0.001 {
		g.assume("up = 1 at olsrd's Ethernet cost of 0.1")
		return 1, nil
	}
	g.assume(assumedETX)
	return upFromETX(r.cells[fieldETX])
}
