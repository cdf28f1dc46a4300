package netio

import (
	"errors"
	"io"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// SetSession sets one part of s from text that a person typed. The key is as in
// a file's session, such as "fps", and a list has commas or semicolons in it.
// Either of "target" and "targets" clears the other.
func SetSession(s *model.Session, key, text string) error {
	if text == "" {
		return errors.New("the value is empty")
	}
	if strings.HasPrefix(plain.Fold(key), "rates") {
		if err := typed.CheckMarks(text); err != nil {
			return err
		}
	}
	changed := *s
	if err := plans.NewSessionReader(&changed, &plans.Dialect{Notation: scalar.PointNotation, DecodeID: plain.Verbatim}).Set(key, text); err != nil {
		return err
	}
	*s = changed
	return nil
}

// TableOptions steer the readers of sessions and ladders. The zero value holds the defaults.
type TableOptions struct {
	// Columns maps a header in a table of sessions to one of SessionColumns, perhaps
	// with a unit as in "rate_mbps", or to "ignore".
	Columns map[string]string
	// Coding says what a lone rate stands for: one stream with Single and Best, and
	// otherwise each of two. It changes no levels.
	Coding model.Coding
}

// SessionColumns lists what a column in a table of sessions can mean.
func SessionColumns() []string { return plans.SessionColumns() }

// ReadSessions reads a table with a session in each row, saved in any way that
// ReadTable takes. Only the column source is needed: what a row does not give is
// as in defaults. Each session is valid in net, and names its ends as the row
// does. The summary says what was assumed, and which rows and columns were left out.
func (o TableOptions) ReadSessions(r io.Reader, name string, net *model.Network, defaults model.PlanSession) ([]model.PlanSession, *Summary, error) {
	return readSheet(r, name, func(text string) ([]model.PlanSession, plans.Notes, error) {
		return plans.ReadSessionTable(text, net, defaults, o.Columns, o.Coding)
	})
}

// ReadLadder reads a table with a rung in each row, such as WriteLadder writes.
// One column rate_kbps may serve both descriptions, and the levels are optional.
func (o TableOptions) ReadLadder(r io.Reader, name string) ([]model.Rung, *Summary, error) {
	return readSheet(r, name, func(text string) ([]model.Rung, plans.Notes, error) { return plans.ReadLadderTable(text, o.Coding) })
}

// ParseLadder reads rungs such as "64,128,192". A rung of unequal rates is
// written "64+192", and one stream in any coding "256+0".
func (o TableOptions) ParseLadder(s string) ([]model.Rung, error) {
	return plans.ParseLadder(plain.Trim(s), typed, o.Coding)
}

// typed is the unit of rates that a person types.
var typed = scalar.RateUnit{Notation: scalar.PointNotation}

func readSheet[T any](r io.Reader, name string, parse func(text string) ([]T, plans.Notes, error)) ([]T, *Summary, error) {
	text, summary, err := readNoted(r)
	if err != nil {
		return nil, nil, plain.InFile(name, err)
	}
	rows, notes, err := parse(text)
	if err != nil {
		return nil, nil, plain.InFile(name, err)
	}
	summary.Assumed, summary.Dropped, summary.Ignored = append(summary.Assumed, notes.Assumed...), notes.Dropped, notes.Ignored
	return rows, summary, nil
}

// ReadSessions is that of TableOptions, with the defaults.
func ReadSessions(r io.Reader, name string, net *model.Network, defaults model.PlanSession) ([]model.PlanSession, *Summary, error) {
	return TableOptions{}.ReadSessions(r, name, net, defaults)
}

// ReadLadder is that of TableOptions, with the defaults and no summary.
func ReadLadder(r io.Reader, name string) (rungs []model.Rung, err error) {
	rungs, _, err = TableOptions{}.ReadLadder(r, name)
	return rungs, err
}

// ParseLadder is that of TableOptions, where each rate serves both descriptions.
func ParseLadder(s string) ([]model.Rung, error) { return TableOptions{}.ParseLadder(s) }

// ParseRate reads a positive, finite bit rate such as "128", "128k" or
// "1.5 Mbit/s", and returns it in kb/s, which is also the unit of a bare number.
func ParseRate(s string) (float64, error) { return scalar.ParseRate(s, scalar.PointNotation) }

// ParseRates reads the rates of two descriptions, such as "128,128" or
// "64k, 0.2Mbps". With a semicolon between them they may have decimal commas.
func ParseRates(s string) (rates [2]float64, err error) { return scalar.ParseRates(s) }

// ParseUp reads a delivery probability above 0, such as "0.99" or "99%".
func ParseUp(s string) (float64, error) {
	p, err := scalar.ParseProbability(plain.Trim(s), false)
	if err == nil && p == 0 {
		err = errors.New("but must be above 0")
	}
	if err != nil {
		return 0, scalar.Bad("the probability", s, err)
	}
	return p, nil
}
