package plans

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// A sheet is a table of sessions or of rungs.
type sheet struct {
	*table.Table
	Dialect
	vocabulary
	coding  model.Coding
	columns []column
	// places gives the column of each role.
	places  map[string]int
	ignored []string
	row     []string
	// isData reports whether the current row, which starts with #, has what a row of data must.
	isData func() bool
	// Of the rows that start with #, comments were skipped and numbered were read.
	comments, numbered int
	// tallRow is the line of the first row with a line break in a cell, or 0.
	tallRow int
	// splitTotal says that a bitrate was shared between two descriptions.
	splitTotal bool
}

// Notes are phrases that say what a table's reader decided on the way.
type Notes struct{ Assumed, Dropped, Ignored []string }

// findSheet finds the header, which has a column in one of the wanted roles.
func findSheet(text string, v vocabulary, coding model.Coding, wanted ...string) (*sheet, error) {
	isHeader := func(cells []string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool { return slices.Contains(wanted, v.interpret(cell).role) })
	}
	// Spaces come last, or a title such as "Cameras from the yard" would pass for the header.
	t, err := table.Find(text, table.Marks, isHeader)
	if errors.Is(err, table.ErrNoHeader) {
		t, err = table.Find(text, " ", isHeader)
	}
	if err != nil {
		return nil, err
	}
	if len(t.Header) == 1 { // Any separator fits, and with commas a row of several cells is refused.
		t.Separator = ','
	}
	s := &sheet{Table: t, vocabulary: v, coding: coding, places: map[string]int{}}
	if err := s.assignRoles(); err != nil {
		return nil, plain.AtLine(t.HeaderLine, err)
	}
	s.Dialect = Dialect{DecodeID: scalar.CellText, Notation: t.FindNotation(func(column int) table.Figure {
		switch s.columns[column].role {
		case "d0", "d1", "d2", "chroma", "fps":
			return table.SmallFigure
		case "rate", "bitrate", "rate1", "rate2", "weight", "variance":
			return table.AnyFigure
		}
		return table.NoFigure
	})}
	return s, nil
}

func (s *sheet) assignRoles() error {
	for i, cell := range s.Header {
		c := s.interpret(cell)
		s.columns = append(s.columns, c)
		switch first, twice := s.places[c.role]; {
		case c.role == unwanted:
		case twice:
			return fmt.Errorf("both %s and %s give the %s", plain.Quote(s.Header[first]), plain.Quote(cell), c.role)
		case c.role != "":
			s.places[c.role] = i
		case cell != "":
			s.ignored = append(s.ignored, cell)
		}
	}
	for _, cell := range s.ignored {
		if err := s.checkUnknown(cell); err != nil {
			return err
		}
	}
	return nil
}

// has reports whether there is a column for any of the roles.
func (s *sheet) has(roles ...string) bool {
	return slices.ContainsFunc(roles, func(role string) bool { _, ok := s.places[role]; return ok })
}

// commentedOut matches the start of a row that was surely meant to be skipped.
var commentedOut = regexp.MustCompile(`^(##|#\s+\D)`)

// rows calls use for each row of data, whose cells are then those of text.
func (s *sheet) rows(use func() error) error {
	return s.Each(func(cells []string) error {
		s.row = cells
		if s.tallRow == 0 && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			s.tallRow = s.Line
		}
		switch {
		case !table.IsComment(cells):
			return use()
		case strings.EqualFold(cells[0], "#"+scalar.KeyVersion) && len(cells) > 1:
			return scalar.CheckVersion(cells[1], scalar.FirstVersion)
		case commentedOut.MatchString(table.FirstCell(cells)) || len(cells) > len(s.Header) || !s.isData():
			s.comments++
			return nil
		}
		s.numbered++
		return use()
	})
}

func (s *sheet) notes() (n Notes) {
	if s.numbered > 0 {
		n.Assumed = append(n.Assumed, "data in "+plain.Count(s.numbered, "row")+" starting with # (a comment has a space after it)")
	}
	if s.tallRow > 0 {
		n.Assumed = append(n.Assumed, fmt.Sprintf("that the lines in quotes from line %d on are one cell, and no rows of their own", s.tallRow))
	}
	if s.splitTotal {
		n.Assumed = append(n.Assumed, fmt.Sprintf("that %s is a camera's total, half for each description (see --coding)", plain.Quote(s.Header[s.places["bitrate"]])))
	}
	n.Dropped = s.Skipped(s.comments)
	for _, header := range s.ignored {
		n.Ignored = append(n.Ignored, "the column "+plain.Quote(header))
	}
	return n
}

// text returns the current row's cell in a role, or "".
func (s *sheet) text(role string) string {
	if at, ok := s.places[role]; ok && at < len(s.row) {
		return s.row[at]
	}
	return ""
}

// value is text for a cell that is no name, where "n/a" and its like are empty.
func (s *sheet) value(role string) string {
	if text := s.text(role); !scalar.MeansNothing(text) {
		return scalar.CellText(text)
	}
	return ""
}

func (s *sheet) gives(roles ...string) bool {
	return slices.ContainsFunc(roles, func(role string) bool { return s.value(role) != "" })
}
