package formats

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// ffmap is Freifunk's older graph.json, as ffmap-backend, yanic, HopGlass and Berlin's
// owm2ffmap write it.
var ffmap = format{name: "ffmap", signs: []string{"batadv"}, read: readFFMap}

var (
	ffmapNode = record.Words{record.ID: {"node_id"}, record.OtherID: {"id"}, record.Offline: {"unseen"}, record.Status: {"seq"}}
	ffmapLink = record.Words{
		record.From: {"source"}, record.To: {"target"}, record.ETX: {"tq"}, record.Type: {"type"}, record.Status: {"vpn"}, record.Ignored: {"bidirect"},
	}
)

type ffmapReader struct {
	*pairRows
	// ids are those of the file's nodes, whose places the links give.
	ids []string
	// isDirected is the sign of HopGlass. Berlin's are a "seq" on the nodes, and a
	// pair that is listed both ways in a graph said to be undirected.
	isDirected, isBerlin bool
	listed               map[[2]string]bool
}

// The costs that stand for a TQ of 0.
const (
	hopGlassDead = 255
	berlinDead   = 999
)

func readFFMap(text string, b *build.Builder) error {
	f := &ffmapReader{pairRows: newPairRows(b), listed: map[[2]string]bool{}}
	node, link, hasLinks := record.New(ffmapNode, record.ID), record.New(ffmapLink, record.ETX), false
	readGraph := func(readers jsonwalk.Members) error {
		return jsonwalk.ReadMembers(text, jsonwalk.Members{"batadv": readers.ReadObject}, "batadv")
	}
	// The links get a pass of their own, since they may come first.
	err := readGraph(jsonwalk.Members{
		"nodes": func(j *jsonwalk.Reader) error { return j.Records(node, func() error { return f.takeNode(node) }) },
		"directed": func(j *jsonwalk.Reader) error {
			value, err := j.Value()
			f.isDirected, _ = scalar.ParseBool(plain.Trim(value))
			return err
		},
	})
	if err != nil {
		return err
	}
	err = readGraph(jsonwalk.Members{"links": func(j *jsonwalk.Reader) error {
		hasLinks = true
		return j.Records(link, func() error { return f.takeLink(link) })
	}})
	if err != nil {
		return err
	}
	if !hasLinks {
		return errors.New(`the file's "batadv" has no "links"`)
	}
	b.IgnoreUnused(link, "links")
	f.orient()
	return f.addLinks()
}

// orient turns the rows of those writers that give each direction its own figure.
// Both have it from target to source: HopGlass puts the node that reports a TQ at the
// target, and Berlin gives the LQ with which the source hears the target.
func (f *ffmapReader) orient() {
	switch {
	case f.isDirected:
		f.Assume("up = TQ/255 from target to source, as HopGlass writes it")
	case f.isBerlin:
		f.Assume("up = 1/tq from target to source, as Berlin's map writes it")
	default:
		f.Assume("up = TQ/255 both ways (yanic keeps a pair's better direction here, and both in its meshviewer.json)")
		return
	}
	for i := range f.rows {
		f.rows[i].from, f.rows[i].to = f.rows[i].to, f.rows[i].from
	}
}

// takeNode prefers the node_id to the id, which is a MAC address.
func (f *ffmapReader) takeNode(r *record.Record) error {
	if r.Text(record.ID) == "" && r.Text(record.OtherID) != "" {
		r.Cells[record.ID] = r.Cells[record.OtherID]
	}
	i, err := f.ListNode(r, true)
	if err != nil {
		return err
	}
	f.ids, f.isBerlin = append(f.ids, r.Text(record.ID)), f.isBerlin || r.Text(record.Status) != ""
	return cmp.Or(f.AddAlias(i, plain.Tidy(r.Text(record.OtherID))), f.CheckRoom(len(f.ids)))
}

func (f *ffmapReader) takeLink(r *record.Record) (err error) {
	source, target := r.Text(record.From), r.Text(record.To)
	if err := cmp.Or(r.Require(record.From, record.To), endsByPlace(r, f.ids)); err != nil {
		return err
	}
	f.isBerlin = f.isBerlin || f.listed[[2]string{target, source}] && source != target
	f.listed[[2]string{source, target}] = true
	row := pairRow{impliedType: "mesh"}
	if isVPN, _ := r.Cells[record.Status].Boolean(false); isVPN {
		row.impliedType = "vpn"
	}
	cost := r.Cells[record.ETX]
	switch figure, _ := olsrCost(cost); {
	case cost.Text == "":
		row.up, err = f.Unmeasured(func() string { return `it has no "tq"; found ` + r.Keys() })
	case figure == berlinDead, figure == hopGlassDead && f.isDirected:
		row.broken = true
	default:
		row.up, err = upFromBatman(cost)
	}
	if row.reverse = row.up; err != nil {
		return build.OnLink(r, err)
	}
	return f.add(r, row)
}

// endsByPlace replaces a link's ends, which are places in a list of nodes, by their ids.
func endsByPlace(r *record.Record, ids []string) error {
	for _, f := range []record.Field{record.From, record.To} {
		c := &r.Cells[f]
		if c.Attribute == nil {
			return r.Missing(f)
		}
		place, err := strconv.Atoi(plain.Trim(c.Text))
		if err != nil || place < 0 || place >= len(ids) {
			return c.Bad(errors.New("but must be a place among the " + plain.Count(len(ids), "node") + ", counted from 0"))
		}
		c.Text = ids[place]
	}
	return nil
}
