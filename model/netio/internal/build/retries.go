package build

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// readRetries takes what mdroute writes of a link whose figures count retries.
func (b *Builder) readRetries(r *record.Record, d *model.LinkDetail) error {
	c := r.Cells[record.Retries]
	if c.Text == "" {
		return nil
	}
	retries, err := c.Number()
	if err != nil || retries == 0 {
		return err
	}
	if retries < 0 || retries > model.MaxRetries || retries != math.Trunc(retries) {
		return c.Bad(fmt.Errorf("but must be a whole number from 0 to %d", model.MaxRetries))
	}
	if r.Text(record.AttemptUp) == "" || r.Text(record.AttemptBurst) == "" {
		return c.Bad(errors.New(`but "attempt_up" or "attempt_burst" is missing`))
	}
	a := model.Attempt{Bandwidth: math.Inf(1)}
	if a.Up, err = r.Cells[record.AttemptUp].Probability(); err != nil {
		return err
	}
	if a.Burst, err = r.Cells[record.AttemptBurst].Number(); err != nil {
		return err
	}
	if c := r.Cells[record.AttemptBandwidth]; c.Text != "" {
		if a.Bandwidth, err = scalar.ParseBandwidth(c.Text, 0, b.Notation); err != nil {
			return c.Bad(err)
		}
	}
	d.Retries, d.Attempt = int(retries), a
	return d.Validate()
}

// retriesOf returns the retries that a link has or is to get.
func (b *Builder) retriesOf(link int) int {
	net := model.Network{Details: b.details}
	if own := net.Detail(link).Retries; own > 0 || b.opt.Retries == 0 || !net.IsRadio(link) {
		return own
	}
	return b.opt.Retries
}

// applyRetries comes when links have their bandwidths, and before the default
// burst: that is a guess about packets, and says nothing of attempts.
func (b *Builder) applyRetries() {
	var applied, chained, already int
	for e, l := range b.links {
		s := b.sampleOf(e)
		isMean := e < len(b.means) && b.means[e].Retries > 0
		switch {
		case !l.Usable() || s.Retries == 0 && !isMean:
			continue
		case e < len(b.details) && b.details[e].Retries > 0:
			already++
			continue
		case l.Up < 1 && math.Abs(l.Up*l.Burst-1) > 1e-6:
			chained++
		}
		retried := s.Retried()
		if isMean {
			s.Retries = b.means[e].Retries
			retried, s.Attempt = b.means[e].Retried(l.Bandwidth)
		} else if math.IsNaN(s.Burst) {
			s.Burst = 1 / s.Up
		}
		retried.From, retried.To = l.From, l.To
		d := b.detail(e)
		b.links[e], d.Retries, d.Attempt = retried, s.Retries, s.Attempt
		applied++
	}
	b.padDetails()
	if b.opt.Retries > 0 {
		b.noteRetries(applied, chained, already)
	} else if applied == 0 {
		b.noteBroadcasts()
	}
}

func (b *Builder) noteRetries(applied, chained, already int) {
	note := fmt.Sprintf("up to %s on %s", plain.Count(b.opt.Retries+1, "attempt"), plain.Count(applied, "radio link"))
	switch {
	case chained > 0:
		b.Assume(fmt.Sprintf("%s (in the file's own bursts on %d)", note, chained))
	case applied > 0:
		b.Assume(note)
	case already == 0:
		b.ignored = append(b.ignored, "the retries, as no link is a radio link")
	}
	if already > 0 {
		b.ignored = append(b.ignored, "the retries on "+plain.Count(already, "link")+" whose figures count theirs already")
	}
}

func (b *Builder) noteBroadcasts() {
	net := &model.Network{Details: b.details}
	for e, l := range b.links {
		if b.countsBroadcasts && l.Usable() && l.Up < 1 && net.IsRadio(e) {
			b.Assume("no retries, though the figures count broadcasts (see --retries)")
			return
		}
	}
}
