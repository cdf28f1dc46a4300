package plans

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

var (
	// plus parts the two rates of a rung, and is not the sign of an exponent.
	plus = regexp.MustCompile(`^(.*[^eE])\+(.+)$`)
	// spacedRungs is a ladder whose rungs are parted by spaces alone.
	spacedRungs = regexp.MustCompile(`^\d[^ ,;]*( +([1-9]|0\.)[^ ,;]*)+$`)
	// zero is the second rate of one stream.
	zero            = regexp.MustCompile(`^ *0([.,]0+)?$`)
	startsWithDigit = regexp.MustCompile(`^\d`)
)

// bareRates returns the rates that a lone figure stands for: that of each stream.
func bareRates(rate float64, coding model.Coding) [2]float64 {
	if coding == model.Single || coding == model.Best {
		return [2]float64{rate}
	}
	return [2]float64{rate, rate}
}

// parseRung reads a bare rate such as "128", two as "64+192", or one stream as "128+0".
func parseRung(text string, unit scalar.RateUnit, coding model.Coding) (rung model.Rung, err error) {
	m := plus.FindStringSubmatch(text)
	switch {
	case m == nil:
		rate, err := unit.Parse(text)
		return model.Rung{Rates: bareRates(rate, coding)}, err
	case zero.MatchString(m[2]):
		m = m[:2]
	}
	rung.Rates, err = unit.ParseEach(m[1:])
	return rung, err
}

// ParseLadder reads rungs parted by semicolons, bars, commas or spaces.
func ParseLadder(text string, unit scalar.RateUnit, coding model.Coding) ([]model.Rung, error) {
	if err := unit.CheckMarks(text); err != nil {
		return nil, fmt.Errorf("in the ladder %s, %w", plain.Quote(text), err)
	}
	parts := scalar.SplitList(strings.ReplaceAll(text, "|", ";"))
	if spacedRungs.MatchString(text) {
		parts = strings.Fields(text)
	}
	if len(parts) > model.MaxRungs {
		return nil, errTooManyRungs
	}
	rungs := make([]model.Rung, len(parts))
	for i, part := range parts {
		var err error
		if rungs[i], err = parseRung(part, unit, coding); err != nil {
			return nil, fmt.Errorf("the ladder %s is no list of rates such as 64,128,192: %w", plain.Quote(text), err)
		}
	}
	return rungs, unit.CheckUnits(text, parts)
}

// ReadLadderTable reads a table with a rung in each row.
func ReadLadderTable(text string, coding model.Coding) (rungs []model.Rung, notes Notes, err error) {
	s, err := findSheet(text, vocabulary{roles: rungColumns}, coding, rateRoles...)
	if errors.Is(err, table.ErrNoHeader) {
		return nil, notes, fmt.Errorf("%w; a ladder has a header such as rate_kbps or rate1_kbps,rate2_kbps,d0,d1,d2, and a row for each rung", err)
	} else if err != nil {
		return nil, notes, err
	}
	// A label such as "#1" beside a rate makes no comment.
	s.isData = func() bool {
		return slices.ContainsFunc(rateRoles, func(role string) bool { return startsWithDigit.MatchString(s.text(role)) })
	}
	err = s.rows(func() error {
		if len(rungs) == model.MaxRungs {
			return errTooManyRungs
		}
		for i, cell := range s.row {
			// Such figures may be levels, which equation (1) would replace.
			if s.columns[i].role == "" && s.Header[i] != "" && table.IsFigure(cell) && !s.has("levels", "d0") {
				return fmt.Errorf("a ladder has no column %s; its levels go under d0, d1 and d2", plain.Quote(s.Header[i]))
			}
		}
		var rung model.Session
		err := s.setRung(&rung)
		rungs = append(rungs, model.Rung{Rates: rung.Rates, Levels: rung.Levels})
		return err
	})
	if err == nil && len(rungs) == 0 {
		err = errors.New("there are no rungs below the header")
	}
	notes = s.notes()
	if s.has(levelRoles...) && slices.ContainsFunc(rungs, func(r model.Rung) bool { return r.Levels == nil }) {
		notes.Assumed = append(notes.Assumed, "that the rungs with empty levels were not measured")
	}
	return rungs, notes, err
}

// WriteLadder writes a table of rungs.
func WriteLadder(w io.Writer, rungs []model.Rung) error {
	err := checkLadder(rungs)
	if len(rungs) == 0 {
		err = errors.New("it has no rungs")
	}
	if err != nil {
		return fmt.Errorf("cannot write the ladder: %w", err)
	}
	var file strings.Builder
	file.WriteString("rate1_kbps,rate2_kbps,d0,d1,d2\n")
	for _, rung := range rungs {
		cells := []string{scalar.Format(rung.Rates[0]), scalar.Format(rung.Rates[1]), "", "", ""}
		if d := rung.Levels; d != nil {
			cells[2], cells[3], cells[4] = scalar.Format(d.D0), scalar.Format(d.D1), scalar.Format(d.D2)
		}
		if rung.Streams() == 1 {
			cells[1], cells[3], cells[4] = "0", "", ""
		}
		file.WriteString(strings.Join(cells, ",") + "\n")
	}
	_, err = io.WriteString(w, file.String())
	return err
}
