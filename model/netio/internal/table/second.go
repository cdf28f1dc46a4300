package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// leastWidth is that of a second table. Two columns are more often notes, such as "Site;Town".
const leastWidth = 3

var figure = regexp.MustCompile(`^[-+−]?[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?\s*%?$`)

// IsFigure reports whether a cell looks like a number or a percentage.
func IsFigure(cell string) bool { return figure.MatchString(cell) }

// checkAbove refuses lines above the header that form a table, as it may be the one that was meant.
func (t *Table) checkAbove() error {
	separators := Marks
	if t.Separator == ' ' {
		separators = Separators
	}
	for _, separator := range []byte(separators) {
		first, width := 0, 0 // of the present run of lines that are equally wide
		for i, line := range t.Above {
			cells := SplitRow(line, separator)
			if IsComment(cells) || strings.HasPrefix(line, "%") {
				cells = nil
			}
			if len(cells) != width {
				first, width = i, len(cells)
			}
			// Two lines of words alone may be a title or a header with its units.
			if width >= leastWidth && i > first && (i > first+1 || slices.ContainsFunc(cells, IsFigure)) {
				return plain.AtLine(t.HeaderLine, fmt.Errorf("the lines above this header form a table too, from %s; keep one table in a file", plain.Quote(t.Above[first])))
			}
		}
	}
	return nil
}

// startsTable reports whether the current row is another header.
func (t *Table) startsTable() bool {
	return t.isHeader != nil && len(t.cells) >= leastWidth && !IsComment(t.cells) && !slices.ContainsFunc(t.cells, IsFigure) && t.isHeader(t.cells)
}
