package formats

import (
	"math"
	"net/netip"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// olsrLink serves jsoninfo, by key, and txtinfo, by position.
var olsrLink = record.Words{
	record.From: {"lastHopIP"}, record.To: {"destinationIP"},
	record.Up: {"neighborLinkQuality", "NLQ"}, record.ReverseUp: {"linkQuality", "LQ"},
	record.ETX: {"tcEdgeCost", "cost"},
	record.Ignored: {
		"pathCost", "validityTime", "refCount", "msgSeq", "msgHops", "hops", "ansn", "tcIgnored", "errSeq", "errSeqValid", "ansnEdge",
	},
}

// olsrd counts costs in 1024ths, and marks a broken link by the ETX 4096. Some
// outputs have the count, and some the ETX.
const (
	olsrBrokenETX  = 4096
	olsrBrokenCost = 1024 * olsrBrokenETX
)

func addOLSRRow(r *record.Record, rows *pairRows) error {
	if err := r.Require(record.From, record.To); err != nil {
		return err
	}
	row, err := olsrRow(r)
	if err != nil {
		return build.OnLink(r, err)
	}
	return rows.add(r, row)
}

func olsrRow(r *record.Record) (row pairRow, err error) {
	cost, err := olsrCost(r.Cells[record.ETX])
	if row.broken = cost >= olsrBrokenCost; err != nil || row.broken {
		return row, err
	}
	if err := r.Require(record.Up, record.ReverseUp); err != nil {
		return row, err
	}
	if row.up, err = r.Cells[record.Up].Probability(); err != nil {
		return row, err
	}
	row.reverse, err = r.Cells[record.ReverseUp].Probability()
	// As a count, 4096 is the ETX 4 of a link whose qualities multiply to 1/4.
	row.broken = cost == olsrBrokenETX && row.up*row.reverse < 0.125
	if row.impliedType = olsrType(cost); row.up*row.reverse > 0.5 && cost > 100 {
		row.impliedType = olsrType(cost / 1024)
	}
	return row, err
}

// olsrType knows the cost that etx_ffeth gives a lossless cable. Other costs show no type.
func olsrType(cost float64) string {
	if math.Abs(cost-0.1) < 0.0011 {
		return "ethernet"
	}
	return ""
}

// olsrCost returns 0 for an empty cell.
func olsrCost(c record.Cell) (float64, error) {
	switch {
	case c.Text == "":
		return 0, nil
	case scalar.IsInfinite(c.Text):
		return math.Inf(1), nil
	}
	return c.Number()
}

// upFromOLSR is UpFromETX for olsrd, with its cables.
func upFromOLSR(c record.Cell, b *build.Builder) (float64, error) {
	if cost, _ := olsrCost(c); olsrType(cost) != "" {
		b.Assume("up = 1 at olsrd's Ethernet cost of 0.1")
		return 1, nil
	}
	return b.UpFromETX(c)
}

// isDefaultRoute reports whether an announced subnet is the whole Internet. Its
// length may be a number or a mask.
func isDefaultRoute(subnet string) bool {
	_, length, _ := strings.Cut(plain.Trim(subnet), "/")
	mask, err := netip.ParseAddr(length)
	return length == "0" || err == nil && mask.IsUnspecified()
}

// olsrTables holds what olsrd's other tables say of the nodes of its topology.
type olsrTables struct {
	gateways []string
	aliases  [][2]string // a main address and another
}

func (t *olsrTables) checkRoom(b *build.Builder) error {
	return b.CheckRoom(len(t.gateways) + len(t.aliases))
}

// describeNodes adds no node, as one with no link in the topology is out of reach.
func (t *olsrTables) describeNodes(b *build.Builder) error {
	for _, pair := range t.aliases {
		if node, ok := b.Find(pair[0]); ok {
			if err := b.AddAlias(node, plain.Tidy(pair[1])); err != nil {
				return err
			}
		}
	}
	for _, id := range t.gateways {
		if node, ok := b.Find(id); ok {
			b.At(node).Gateway = true
		}
	}
	return nil
}
