package formats

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// csvTable is an edge list as a spreadsheet saves it. It is the last resort for text that
// is neither JSON nor XML.
var csvTable = format{
	name: "csv", read: readCSV,
	matches: func(head, _ string) bool { return head[0] != '<' && !jsonStart.MatchString(head) },
}

var (
	dropTitle   = build.Reason{"line", " above the header"}
	dropComment = build.Reason{"row", " starting with #"}
)

func readCSV(text string, b *build.Builder) error {
	t, names, err := findEdgeTable(text, b)
	if err != nil {
		return err
	}
	b.Drop(dropTitle, len(t.Above))
	columns, err := b.Link.Columns(names)
	if err != nil {
		return plain.AtLine(t.HeaderLine, err)
	}
	b.NoteRepeats = true
	b.DecodeID, b.Notation = scalar.CellText, t.FindNotation(func(column int) table.Figure {
		switch columns[column].Field {
		case record.Up, record.Loss, record.ETX, record.Burst, record.AttemptUp, record.AttemptBurst:
			return table.SmallFigure
		case record.Bandwidth:
			return table.AnyFigure
		}
		return table.NoFigure
	})
	b.ExpectLinks(min(strings.Count(t.Rest, "\n")+1, len(t.Rest)/6))
	extras := findExtraColumns(columns)
	comments := map[string]int{} // the first line that starts with each cell
	err = t.Each(func(cells []string) error {
		if extra := extras.of(cells); extra != nil {
			return readCSVExtra(extra, b)
		}
		if table.IsComment(cells) {
			b.Drop(dropComment, 1)
			if first := table.FirstCell(cells); len(comments) < plain.MaxColumns && comments[first] == 0 {
				comments[first] = t.Line
			}
			return nil
		}
		if err := b.Link.FillRow(columns, cells); err != nil {
			return err
		}
		return b.AddLinkRecord()
	})
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(comments)) {
		if _, ok := b.Find(id); ok {
			return plain.AtLine(comments[id], fmt.Errorf("a row that starts with # is a comment, but %s is also a node; put an apostrophe before it", plain.Quote(id)))
		}
	}
	return nil
}
