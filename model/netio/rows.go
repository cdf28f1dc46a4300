package netio

import (
	"fmt"
	"io"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// Row is one row of a table.
type Row struct {
	// Line is where the row starts in the file, counted from 1.
	Line int
	// Cells are as many as the header has: trimmed, and with TextCell undone.
	Cells []string
}

// ReadTable reads CSV or TSV as people save it: in any encoding that Read
// takes, and split by commas, semicolons, tabs, bars or spaces. The header is
// the first row that isHeader accepts; it is offered up to a hundred lines,
// split in each way. The result starts with the header, and leaves out
// what is above it, repeats of it, empty rows and rows that start with #.
func ReadTable(r io.Reader, name string, isHeader func(cells []string) bool) ([]Row, error) {
	rows, _, err := LoadTable(r, name, isHeader)
	return rows, err
}

// LoadTable is ReadTable, with a summary whose notes say what was left out, and if
// the encoding was a guess.
func LoadTable(r io.Reader, name string, isHeader func(cells []string) bool) ([]Row, *Summary, error) {
	text, notes, err := readNoted(r)
	if err != nil {
		return nil, nil, plain.InFile(name, err)
	}
	t, err := table.Find(text, table.Separators, isHeader)
	if err != nil {
		return nil, nil, plain.InFile(name, err)
	}
	rows := []Row{{t.HeaderLine, t.Header}}
	comments := 0
	err = t.Each(func(cells []string) error {
		if table.IsComment(cells) {
			comments++
			return nil
		}
		if len(rows) > model.MaxLinks {
			return fmt.Errorf("there are more than the limit of %d rows", model.MaxLinks)
		}
		row := Row{t.Line, make([]string, len(t.Header))}
		for i := range min(len(cells), len(row.Cells)) {
			row.Cells[i] = scalar.CellText(cells[i])
		}
		rows = append(rows, row)
		return nil
	})
	if err != nil {
		return nil, nil, plain.InFile(name, err)
	}
	notes.Dropped = t.Skipped(comments)
	return rows, notes, nil
}

// readNoted returns the text of a table, and the start of its summary.
func readNoted(r io.Reader) (string, *Summary, error) {
	text, guessed, err := plain.Read(r, MaxBytes)
	notes := &Summary{Format: "csv"}
	if guessed {
		notes.Assumed = []string{guessedEncoding}
	}
	return text, notes, err
}
