package build

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// AdviseDefaultUp ends the refusal of a link with no loss figure.
const AdviseDefaultUp = "give --default-up P, such as 0.99, for links with no loss figure"

// HasDefaultUp reports whether a link may be added with its up unset.
func (b *Builder) HasDefaultUp() bool { return b.opt.DefaultUp > 0 }

// Unmeasured returns the up of a link with no loss figure: unset, or else an error that says why.
func (b *Builder) Unmeasured(why func() string) (float64, error) {
	if b.HasDefaultUp() {
		return Unset, nil
	}
	return 0, errors.New(why() + "; " + AdviseDefaultUp)
}

// delivery takes up from whichever of up, loss and etx the link has.
func (b *Builder) delivery(r *record.Record) (float64, error) {
	if b.spreads != nil {
		b.addToSurvey(r)
	}
	up, loss, etx := r.Cells[record.Up], r.Cells[record.Loss], r.Cells[record.ETX]
	switch {
	case up.Text == "" && loss.Text == "" && etx.Text == "":
		if err := r.CheckQualitySpelling(); err != nil {
			return 0, err
		}
		return b.Unmeasured(func() string { return b.whyNoDelivery(r) })
	case up.Text == "" && loss.Text == "":
		return b.UpFromETX(etx)
	case etx.Text != "":
		etx.PassOver() // It mixes both directions, so it cannot contradict up.
	}
	if loss.Text == "" {
		return up.Probability()
	}
	lost, err := loss.Probability()
	if err != nil {
		if flags := mininetFlags(r); flags != "" {
			err = fmt.Errorf("%w; for Mininet's units give %s", err, flags)
		}
		return 0, err
	}
	kept := math.Round((1-lost)*1e15) / 1e15 // so that a loss of 0.07 is an up of 0.93
	if up.Text == "" {
		return kept, nil
	}
	p, err := up.Probability()
	if err == nil && math.Abs(p-kept) > 1e-6 {
		err = fmt.Errorf("%s is %s and %s is %s, which disagree: they must add up to 1",
			up.Label(), plain.Quote(up.Text), loss.Label(), plain.Quote(loss.Text))
	}
	return p, err
}

// UpFromETX splits ETX = 1/(up · reverse up) evenly between the directions.
func (b *Builder) UpFromETX(c record.Cell) (float64, error) {
	b.Assume("up = 1/√ETX")
	b.countsBroadcasts = true
	if scalar.IsInfinite(c.Text) {
		return 0, nil
	}
	etx, err := c.Number()
	if err != nil {
		return 0, err
	}
	if etx < 1 {
		return 0, c.Bad(errors.New("but an ETX is at least 1"))
	}
	return 1 / math.Sqrt(etx), nil
}

// mininetFlags returns the flags for Mininet's units, if links have its bw, delay
// and loss. It leaves out a name whose meaning the user has given.
func mininetFlags(r *record.Record) string {
	bw, loss := r.Named("bw"), r.Named("loss")
	if bw == nil || loss == nil || r.Named("delay") == nil {
		return ""
	}
	var flags []string
	if !r.IsMapped(loss) {
		flags = append(flags, "--column loss_pct="+plain.Trim(loss.Name))
	}
	if !r.IsMapped(bw) {
		flags = append(flags, "--column bandwidth_mbps="+plain.Trim(bw.Name))
	}
	return strings.Join(flags, " ")
}
