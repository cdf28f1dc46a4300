// Package table finds a table in text, and splits it into rows and cells.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// A Table is the rows below a header. It splits them itself because
// encoding/csv either refuses a space after a closing quote or, with
// LazyQuotes, lets one unclosed quote swallow the following rows in silence.
type Table struct {
	Header     []string
	HeaderLine int
	Above      []string // the lines before the header that are not empty
	Separator  byte
	// Rest is what has not been read, and fromHeader that with the header.
	Rest, fromHeader string
	// Line is where the current row starts, and nextLine where rest does.
	Line, nextLine int
	cells          []string
	isHeader       func([]string) bool
}

// separators are tried in this order. The space stands for any run of spaces and tabs.
const (
	Separators = Marks + " "
	Marks      = "\t;,|"
)

// IsEmptyRow reports whether a line has nothing but separators, quotes and spaces.
func IsEmptyRow(line string) bool {
	return !strings.ContainsFunc(line, func(r rune) bool { return !plain.IsBlank(r) && !strings.ContainsRune(Separators+`"`, r) })
}

// ErrNoHeader is in the chain of the error for a table that is not the one sought.
var ErrNoHeader = errors.New("no row names the expected columns")

// Find returns the table below the first row that isHeader accepts, split at
// any of the separators. It refuses text that has another table above that.
func Find(text, separators string, isHeader func([]string) bool) (*Table, error) {
	const mostTitleLines, mostTitleBytes = 100, 1 << 18 // so that a large table with no header is refused quickly
	var above []string
	var limit error
	rest := text
	for line, size := 1, 0; rest != "" && len(above) < mostTitleLines && size < mostTitleBytes && len(text)-len(rest) < plain.MaxValueBytes; line++ {
		first, below, _ := strings.Cut(rest, "\n")
		if len(first) > plain.MaxValueBytes {
			return nil, plain.AtLine(line, plain.ErrTooLong)
		}
		if !IsEmptyRow(first) {
			for _, separator := range []byte(separators) {
				t := &Table{Separator: separator, Rest: rest, fromHeader: rest, nextLine: line, HeaderLine: line, Above: above}
				if separator == ' ' && strings.HasPrefix(rest, "#") { // as numpy and gnuplot write a header
					t.Rest = rest[1:]
				}
				if err := t.next(); err == nil && isHeader(t.cells) {
					t.Header, t.isHeader = slices.Clone(t.cells), isHeader
					return t, t.checkAbove()
				} else if errors.Is(err, plain.ErrTooWide) && limit == nil {
					limit = plain.AtLine(line, err)
				}
			}
			above, size = append(above, first), size+len(first)
		}
		rest = below
	}
	return nil, cmp.Or(limit, fmt.Errorf("%w; the first is %s", ErrNoHeader, plain.Quote(plain.FirstLine(text))))
}

// TakeHeaderAsRow is for a table with no header: the row found becomes the first
// again, and gives only the width.
func (t *Table) TakeHeaderAsRow() {
	t.Rest, t.nextLine, t.Header, t.isHeader = t.fromHeader, t.HeaderLine, make([]string, len(t.Header)), nil
}

// SplitRow returns the cells of one line, or none if it is broken.
func SplitRow(line string, separator byte) []string {
	t := Table{Separator: separator, Rest: line, cells: make([]string, 0, 8)}
	if t.next() != nil {
		return nil
	}
	return t.cells
}

// IsComment reports whether a row starts with #.
func IsComment(cells []string) bool {
	first := FirstCell(cells)
	return strings.HasPrefix(first, "#") && !scalar.IsFormulaError(first)
}

// Skipped says what was left out of the table: the lines above its header, and so many comments.
func (t *Table) Skipped(comments int) (phrases []string) {
	if len(t.Above) > 0 {
		phrases = append(phrases, plain.Count(len(t.Above), "line")+" above the header")
	}
	if comments > 0 {
		phrases = append(phrases, plain.Count(comments, "row")+" starting with #")
	}
	return phrases
}

// FirstCell returns the first cell that is not empty.
func FirstCell(cells []string) string {
	for _, c := range cells {
		if c != "" {
			return c
		}
	}
	return ""
}

// maxIdleRows bounds the time that rows with nothing to read can take.
const maxIdleRows = 20_000_000

// Each calls use for every row that is neither empty nor the header again.
// The cells last until the next call, and may be fewer than the header's.
func (t *Table) Each(use func(cells []string) error) error {
	for idle, afterGap := 0, false; t.Rest != ""; {
		if t.skipEmptyRow() {
			afterGap = true
			continue
		}
		err := t.next()
		isSkipped := len(t.cells) == 0 || slices.EqualFunc(t.cells, t.Header, strings.EqualFold)
		if isSkipped || IsComment(t.cells) {
			idle++
		}
		switch {
		case err != nil:
		case idle > maxIdleRows:
			err = fmt.Errorf("there are more than the limit of %d rows that start with # or hold no data", maxIdleRows)
		case isSkipped:
		case afterGap && t.startsTable():
			err = errors.New("a second table starts here; keep one table in a file")
		case len(t.cells) > len(t.Header) && !IsComment(t.cells):
			err = fmt.Errorf("the row has %d cells, but the header has %d", len(t.cells), len(t.Header))
			if t.Separator == ',' {
				err = fmt.Errorf("%w; a value with a comma in it needs quotes", err)
			}
		default:
			err = use(t.cells)
		}
		if err != nil {
			return plain.AtLine(t.Line, err)
		}
		afterGap = afterGap && len(t.cells) < 2 // A title may come between.
	}
	return nil
}

// skipEmptyRow is much quicker than splitting one.
func (t *Table) skipEmptyRow() bool {
	for i := range len(t.Rest) {
		if c := t.Rest[i]; c == '\n' {
			t.Rest, t.nextLine = t.Rest[i+1:], t.nextLine+1
			return true
		} else if c != t.Separator && c != ' ' {
			break
		}
	}
	return false
}

// next splits off one row, without its trailing empty cells.
func (t *Table) next() error {
	t.Line, t.cells = t.nextLine, t.cells[:0]
	for more := true; more; {
		if len(t.cells) > plain.MaxColumns {
			return plain.ErrTooWide
		}
		cell, err := t.nextCell()
		if err != nil {
			return err
		}
		if len(cell) > plain.MaxValueBytes {
			return plain.ErrTooLong
		}
		t.cells = append(t.cells, plain.Trim(cell))
		if more = t.Rest != "" && t.Rest[0] != '\n'; t.Rest != "" {
			t.Rest = t.Rest[1:]
		}
	}
	t.nextLine++
	t.cells = WithoutEmptyEnd(t.cells)
	return nil
}

// WithoutEmptyEnd removes the empty cells at the end of a row.
func WithoutEmptyEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// nextCell reads up to the separator or line end after a cell.
func (t *Table) nextCell() (string, error) {
	for t.Rest != "" && (t.Rest[0] == ' ' || t.Rest[0] == '\t' && t.Separator == ' ') {
		t.Rest = t.Rest[1:]
	}
	if !strings.HasPrefix(t.Rest, `"`) {
		return t.untilSeparator(), nil
	}
	end := 1
	for {
		at := strings.IndexByte(t.Rest[end:min(len(t.Rest), max(end, plain.MaxValueBytes))], '"')
		if at < 0 {
			return "", errors.New("a quote is never closed")
		}
		if end += at + 1; !strings.HasPrefix(t.Rest[end:], `"`) {
			break
		}
		end++
	}
	cell := t.Rest[1 : end-1]
	t.Rest = t.Rest[end:]
	t.nextLine += strings.Count(cell, "\n")
	if after := plain.Trim(t.untilSeparator()); after != "" {
		return "", fmt.Errorf("%s follows a closing quote; is a quote missing or not doubled?", plain.Quote(after))
	}
	return strings.ReplaceAll(cell, `""`, `"`), nil
}

func (t *Table) untilSeparator() string {
	end, other := 0, t.Separator
	if other == ' ' {
		other = '\t'
	}
	for end < len(t.Rest) && t.Rest[end] != t.Separator && t.Rest[end] != other && t.Rest[end] != '\n' {
		end++
	}
	cell := t.Rest[:end]
	t.Rest = t.Rest[end:]
	return cell
}
