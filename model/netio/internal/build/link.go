package build

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// Unset marks an up, a bandwidth or a burst that is to take the default.
var Unset = math.NaN()

// AddLinkRecord adds the link in b.link, whose attributes are those of LinkWords.
func (b *Builder) AddLinkRecord() error { return b.AddLinkRecordAs(true) }

// AddLinkRecordAs is AddLinkRecord with the direction of a link that states none.
func (b *Builder) AddLinkRecordAs(isDirected bool) error {
	r := b.Link
	if err := r.Require(record.From, record.To); err != nil {
		return err
	}
	d := b.DetailOf(r)
	l, err := b.linkFigures(r)
	if err == nil {
		err = b.readRetries(r, &d)
	}
	if err != nil {
		return OnLink(r, err)
	}
	// Gephi's edge tables give the direction under "Type".
	isTwoWay, err := r.Cells[record.Undirected].Boolean(!isDirected || strings.EqualFold(plain.Trim(r.Text(record.Type)), "undirected"))
	if err == nil {
		isDirected, err = r.Cells[record.Directed].Boolean(!isTwoWay)
	}
	if err != nil {
		return OnLink(r, err)
	}
	if l.From, l.To, err = b.Ends(r); err != nil {
		return err
	}
	var f fate
	if !b.WantsType(r.Text(record.Type)) {
		f |= unwanted
	}
	if !isDirected {
		f |= twoWay
	}
	if time := r.Text(record.Time); time != "" {
		b.timed = append(b.timed, timedRow{link: int32(len(b.links)), time: b.clock.Number(time)})
	}
	return b.addLink(l, d, f)
}

// OnLink puts a link's ends before an error.
func OnLink(r *record.Record, err error) error {
	return fmt.Errorf("link %s → %s: %w", plain.Quote(r.Text(record.From)), plain.Quote(r.Text(record.To)), err)
}

func (b *Builder) linkFigures(r *record.Record) (l model.Link, err error) {
	if l.Up, err = b.delivery(r); err != nil {
		return l, err
	}
	if l.Bandwidth, err = b.bandwidthOf(r); err != nil {
		return l, err
	}
	l.Burst, err = b.burstOf(r.Cells[record.Burst], b.upOf(l))
	return l, err
}

func (b *Builder) bandwidthOf(r *record.Record) (kbps float64, err error) {
	c, label := r.Cells[record.Bandwidth], r.Cells[record.SpeedLabel]
	switch raw := r.Cells[record.RawSpeed]; {
	case c.Text != "":
		kbps, err = scalar.ParseBandwidth(c.Text, c.Shift, b.Notation)
		if digits, unit := scalar.CutUnit(c.Text); !c.HasUnit && digits != "" && unit == "" {
			b.Assume("kb/s for bandwidths with no unit")
		}
	case raw.Text != "":
		c = raw
		kbps, err = scalar.ParseBandwidth(c.Text, -3, b.Notation)
	case label.Text != "":
		if kbps, ok := speedOfLabel(label.Text); ok {
			b.Assume("the speed that " + label.Label() + " states, where it is plain")
			return kbps, nil
		}
		label.PassOver()
		return Unset, nil
	default:
		return Unset, nil
	}
	if err != nil {
		return 0, c.Bad(err)
	}
	return kbps, nil
}

func (b *Builder) burstOf(c record.Cell, up float64) (float64, error) {
	if c.Text == "" {
		return Unset, nil
	}
	if digits, unit := scalar.CutUnit(c.Text); scalar.IsPackets(unit) {
		c.Text = digits
	}
	burst, err := c.Number()
	if err != nil {
		return 0, err
	}
	if err = (model.Link{Up: up, Burst: burst}).Validate(); err != nil && couldBeMeasured(burst, up) {
		b.Assume("the least possible burst where a measured one falls just short of it")
		return max(1, (1-up)/up), nil
	}
	return burst, err
}

// couldBeMeasured reports whether a finite trace could show a burst that no chain
// has. With k packets delivered it has up to k+1 runs of loss, which makes the burst
// k/(k+1) of (1−up)/up.
func couldBeMeasured(burst, up float64) bool {
	const shortestTrace, rounding = 20, 0.99
	delivered := max(1, shortestTrace*up)
	return burst >= 1 && burst >= rounding*delivered/(delivered+1)*(1-up)/up
}
