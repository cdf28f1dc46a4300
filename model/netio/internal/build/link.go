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
	if r.Text(record.Time) != "" {
		f, b.hasSamples = f|timed, true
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
	l.Bandwidth, l.Burst = Unset, Unset
	if c := r.Cells[record.Bandwidth]; c.Text != "" {
		if l.Bandwidth, err = scalar.ParseBandwidth(c.Text, c.Shift, b.Notation); err != nil {
			return l, c.Bad(err)
		}
		if digits, unit := scalar.CutUnit(c.Text); !c.HasUnit && digits != "" && unit == "" {
			b.Assume("kb/s for bandwidths with no unit")
		}
	} else if c := r.Cells[record.RawSpeed]; c.Text != "" {
		if l.Bandwidth, err = scalar.ParseBandwidth(c.Text, -3, b.Notation); err != nil {
			return l, c.Bad(err)
		}
	}
	if c := r.Cells[record.Burst]; c.Text != "" {
		if digits, unit := scalar.CutUnit(c.Text); scalar.IsPackets(unit) {
			c.Text = digits
		}
		if l.Burst, err = c.Number(); err != nil {
			return l, err
		}
		return l, model.Link{Up: b.upOf(l), Burst: l.Burst}.Validate()
	}
	return l, nil
}
