package batch

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// roles maps a header, as fold leaves it, to what its column holds.
var roles = map[string]string{
	"source": "source", "src": "source", "from": "source",
	"target": "target", "dst": "target", "to": "target", "dest": "target", "destination": "target",
	"rate": "rate", "bitrate": "bitrate", "rates": "rates", "rate1": "rate1", "rate2": "rate2",
}

// fold keeps a header's letters and digits, in lower case, without the unit kb/s.
func fold(header string) string {
	header = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, header)
	for _, unit := range []string{"kbps", "kbits", "kbs"} {
		header = strings.TrimSuffix(header, unit)
	}
	return header
}

func hasRole(header []string, role string) bool {
	return slices.ContainsFunc(header, func(cell string) bool { return roles[fold(cell)] == role })
}

// Pairs returns a job for each row of a table of sources, targets and perhaps
// rates, and notes on what it assumed and ignored. The rest of each session is that of in,
// whose network is valid; setLevels then gives it those of the coding. If in
// has Targets, they serve the rows without a target. A bad row becomes a job that
// fails, and the rest run.
func Pairs(in *model.Instance, coding model.Coding, setLevels func(*model.Session) error, r io.Reader, name string) (jobs []Job, notes *netio.Summary, err error) {
	rows, notes, err := netio.LoadTable(r, name, func(header []string) bool {
		// With one word to go by, a note such as "Source: the survey" must not pass for the header.
		note := slices.ContainsFunc(header, func(cell string) bool { return strings.ContainsAny(cell, "#:") && roles[fold(cell)] == "source" })
		return hasRole(header, "source") && (hasRole(header, "target") || !in.Session.Targets.Empty() && !note)
	})
	if err != nil {
		return nil, nil, fmt.Errorf("%w\na table of pairs has a header such as source,target and a row for each session", err)
	}
	header, columns := rows[0], map[string]int{}
	for i, cell := range header.Cells {
		role := roles[fold(cell)]
		switch first, twice := columns[role]; {
		case twice:
			return nil, nil, fmt.Errorf("%s: line %d: both %q and %q give the %s", name, header.Line, header.Cells[first], cell, role)
		case role != "":
			columns[role] = i
		case strings.HasPrefix(fold(cell), "rate"), strings.HasPrefix(fold(cell), "bitrate"):
			return nil, nil, fmt.Errorf("%s: line %d: the column %q is not rate_kbps, rate1_kbps or rate2_kbps; another unit goes in the cells, as in 1.5 Mbps", name, header.Line, cell)
		case cell != "":
			notes.Ignored = append(notes.Ignored, fmt.Sprintf("the column %q", cell))
		}
	}
	if len(rows) == 1 {
		return nil, nil, fmt.Errorf("%s: there are no pairs below the header", name)
	}
	if in.Session.Rates == [2]float64{} && !slices.ContainsFunc(header.Cells, func(cell string) bool { return strings.Contains(roles[fold(cell)], "rate") }) {
		return nil, nil, fmt.Errorf("%s: the sessions have no rates; give --rates R1,R2 (in kb/s, such as 128,128) or a column rate_kbps", name)
	}
	if at, ok := columns["bitrate"]; ok && coding != model.Single && coding != model.Duplicate {
		notes.Assumed = append(notes.Assumed, fmt.Sprintf("that %q is a camera's total, half for each description (see --coding)", header.Cells[at]))
	}
	network := share(in.Network)
	for i, row := range rows[1:] {
		job := Job{Number: i + 1, network: network, session: in.Session, origin: fmt.Sprintf("%s: line %d", name, row.Line)}
		job.err = fill(&job.session, coding, func(role string) string {
			if at, ok := columns[role]; ok {
				return row.Cells[at]
			}
			return ""
		})
		if job.err == nil {
			job.err = setLevels(&job.session)
		}
		jobs = append(jobs, job)
	}
	return jobs, notes, nil
}

// fill sets the ends of a session from a row, and the rates whose cells are not empty.
func fill(s *model.Session, coding model.Coding, cell func(role string) string) (err error) {
	if s.Source, s.Target = cell("source"), cell("target"); s.Source == "" {
		return errors.New("the source is empty")
	} else if s.Target != "" {
		s.Targets = model.Targets{}
	} else if s.Targets.Empty() {
		return errors.New("the target is empty")
	}
	if text := cell("rates"); text != "" {
		if s.Rates, err = netio.ParseRates(text); err != nil {
			return err
		}
	}
	for _, role := range []string{"bitrate", "rate"} {
		if cell(role) == "" {
			continue
		}
		switch rate, err := netio.ParseRate(cell(role)); {
		case err != nil:
			return err
		case coding == model.Single:
			s.Rates = [2]float64{rate}
		case role == "bitrate" && coding != model.Duplicate:
			s.Rates = [2]float64{rate / 2, rate / 2}
		default:
			s.Rates = [2]float64{rate, rate}
		}
	}
	needed := s.Streams()
	for h, own := range []string{"rate1", "rate2"} {
		if text := cell(own); text != "" {
			if s.Rates[h], err = netio.ParseRate(text); err != nil {
				return err
			}
		}
		if s.Rates[h] == 0 && h < needed {
			return fmt.Errorf("description %d has no rate; fill it in, or give --rates", h+1)
		}
	}
	return nil
}
