package formats

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// findEdgeTable finds the rows of an edge list, and the names of their columns.
func findEdgeTable(text string, b *build.Builder) (t *table.Table, names []string, err error) {
	places := b.Link.Places()
	// A title such as "Links from A to B" must not pass for a header split by spaces.
	t, err = table.Find(text, table.Separators, func(cells []string) bool { return namesLink(cells, b.Link, true) })
	if errors.Is(err, table.ErrNoHeader) && b.HasDefaultUp() && len(places) == 0 {
		t, err = table.Find(text, table.Separators, func(cells []string) bool { return namesLink(cells, b.Link, false) && !isSentence(text, cells) })
	}
	switch {
	case err == nil:
		return t, t.Header, nil
	case !errors.Is(err, table.ErrNoHeader):
		return nil, nil, err
	case len(places) > 0:
		return findNumberedTable(text, places, b)
	}
	return nil, nil, explainNoHeader(text, b.Link)
}

// namesLink reports whether cells name both ends of a link. A number names
// neither, or a row of data would pass for the header.
func namesLink(cells []string, r *record.Record, withQuality bool) bool {
	var from, to, quality bool
	for _, name := range cells {
		f := r.Interpret(name).Field
		from, to, quality = from || f == record.From && !plain.IsDigits(name), to || f == record.To && !plain.IsDigits(name), quality || record.IsQuality(f)
	}
	return from && to && (quality || !withQuality)
}

// isSentence tells a title from a header of words, by the row below it.
func isSentence(text string, cells []string) bool {
	t, ok := findRegularRows(text)
	return len(cells) > 2 && ok && !slices.Equal(t.Header, cells) && strings.Contains(text[:min(len(text), 1<<18)], strings.Join(cells, " "))
}

// findNumberedTable finds the first row of a table whose columns are known by
// their places, counted from 1. What is above it is a title or a header.
func findNumberedTable(text string, places map[int]record.Field, b *build.Builder) (*table.Table, []string, error) {
	fields := slices.Collect(maps.Values(places))
	if !slices.Contains(fields, record.From) || !slices.Contains(fields, record.To) {
		return nil, nil, errors.New("--column gives a column by its place, so it must give both ends that way, as in --column from=1 --column to=2")
	}
	if _, ok := places[0]; ok {
		return findPandasTable(text, b)
	}
	width := slices.Max(slices.Collect(maps.Keys(places)))
	t, err := table.Find(text, table.Separators, func(cells []string) bool { return len(cells) >= width && isData(cells, places) })
	if errors.Is(err, table.ErrNoHeader) {
		return nil, nil, fmt.Errorf("no row has %s with numbers where --column expects them; the first is %s", plain.Count(width, "column"), plain.Quote(plain.FirstLine(text)))
	} else if err != nil {
		return nil, nil, err
	}
	names := make([]string, len(t.Header))
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	t.TakeHeaderAsRow()
	return t, names, nil
}

// findPandasTable finds the header 0, 1, 2 that pandas writes for columns with no names.
func findPandasTable(text string, b *build.Builder) (*table.Table, []string, error) {
	t, err := table.Find(text, table.Separators, func(cells []string) bool {
		if len(cells) > 0 && cells[0] == "" { // the index
			cells = cells[1:]
		}
		for i, cell := range cells {
			if cell != strconv.Itoa(i) {
				return false
			}
		}
		return len(cells) > 1
	})
	if err != nil || len(t.Above) > 0 {
		return nil, nil, errors.New("--column names the column 0, but places are counted from 1")
	}
	b.Assume("that the first row, which counts from 0, is a header")
	return t, t.Header, nil
}

// isData reports whether a row has what the columns in these places must hold.
func isData(cells []string, places map[int]record.Field) bool {
	if first := table.FirstCell(cells); table.IsComment(cells) || strings.HasPrefix(first, "%") {
		return false
	}
	for place, f := range places {
		text := cells[place-1]
		isName := slices.Contains(record.LinkWords[f], strings.ToLower(text))
		if isName || record.IsQuality(f) && !table.IsFigure(text) && !scalar.MeansNothing(text) && !scalar.IsInfinite(text) && !strings.EqualFold(text, "nan") && text != "" {
			return false
		}
	}
	return true
}

// findRegularRows finds the first row that splits into as many cells as the next
// few, or as all that are left. It is the table's header, whatever it holds.
func findRegularRows(text string) (*table.Table, bool) {
	var lines []string
	for line := range strings.Lines(plain.Head(text)) {
		if !table.IsEmptyRow(line) && len(lines) < 20 && !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "%") {
			lines = append(lines, strings.TrimSuffix(line, "\n")+"\n")
		}
	}
	for first := 0; first == 0 && len(lines) > 0 || first < len(lines)-1; first++ {
		rows := lines[first:min(len(lines), first+4)]
		for _, separator := range []byte(table.Separators) {
			header := table.SplitRow(rows[0], separator)
			if len(header) > 1 && !slices.ContainsFunc(rows, func(row string) bool { return len(table.SplitRow(row, separator)) != len(header) }) {
				t, err := table.Find(strings.Join(lines[first:], ""), string(separator), func([]string) bool { return true })
				return t, err == nil
			}
		}
	}
	return nil, false
}

var jsonLine = regexp.MustCompile(`\n\s*\{\s*"`)

// explainNoHeader gives the advice that fits the file.
func explainNoHeader(text string, r *record.Record) error {
	start := plain.Head(text)
	if jsonLine.MatchString(start) {
		return fmt.Errorf("%s comes before the JSON, which can have no title or comment", plain.Quote(plain.FirstLine(start)))
	}
	t, isRegular := findRegularRows(start)
	if named, err := table.Find(start, table.Marks, func(cells []string) bool { return namesLink(cells, r, false) }); err == nil {
		t, isRegular = named, true
	} else if !errors.Is(err, table.ErrNoHeader) {
		return err
	}
	if isRegular {
		if err := explainColumns(t, r); err != nil {
			return err
		}
	}
	return errNoFormat("it starts with "+plain.Quote(plain.FirstLine(start)), `JSON, XML, GML, DOT, olsrd's tables, and an edge list with a header such as "from,to,up"`)
}

// explainColumns returns nil if the table does not look like links.
func explainColumns(t *table.Table, r *record.Record) error {
	first, row := t.Header, t.Header
	var third []float64
	note := func(cells []string) error {
		if row = slices.Clone(cells); len(cells) > 2 {
			if x, err := scalar.ParseNumber(cells[2], 0, scalar.NeverGrouped); err == nil {
				third = append(third, x)
			} else if p, err := scalar.ParseProbability(cells[2], false); err == nil {
				third = append(third, p)
			}
		}
		return nil
	}
	_ = note(first)
	_ = t.Each(note) // The rows up to a broken one are enough.
	found := "found " + plain.QuoteAll(first)
	switch hasNames := !slices.ContainsFunc(first, table.IsFigure); {
	case namesLink(first, r, false) && len(first) > 2 && slices.ContainsFunc(row, table.IsFigure):
		return fmt.Errorf(`the header has no "up", "loss" or "etx"; %s; name the column that is one, as in --column up=NAME, or %s`, found, build.AdviseDefaultUp)
	case namesLink(first, r, false):
		return fmt.Errorf(`the header has no "up", "loss" or "etx"; %s; %s`, found, build.AdviseDefaultUp)
	case hasNames && len(first) > 2 && slices.ContainsFunc(row, table.IsFigure):
		return fmt.Errorf(`the header needs "from", "to" and one of "up", "loss" and "etx"; %s; say which is which, as in --column from=NAME --column to=NAME --column up=NAME`, found)
	case len(first) == 2 && (t.Separator != ' ' || !hasNames):
		return errNoNames(first, "--default-up P")
	case len(first) < 3 || !table.IsFigure(first[2]):
		return nil
	}
	return errNoNames(first, adviseThird(third))
}

// adviseThird offers only the meanings that the values of the third column fit.
func adviseThird(values []float64) string {
	if len(values) == 0 {
		return "--default-up P"
	}
	switch least, largest := slices.Min(values), slices.Max(values); {
	case least < 0:
	case largest <= 1 && slices.ContainsFunc(values, func(x float64) bool { return 0 < x && x < 1 }):
		return "--column up=3 (or loss=3)"
	case largest <= 1:
	case least >= 1 && least < 10 && largest <= 100:
		return "--column etx=3 (or up_pct=3, or else --default-up P)"
	case least >= 1 && least < 10:
		return "--column etx=3 (or else --default-up P)"
	case largest <= 100:
		return "--column up_pct=3 (or else --default-up P)"
	}
	return "--default-up P"
}

func errNoNames(first []string, quality string) error {
	return fmt.Errorf(`an edge list needs a header such as "from,to,up", but the first row is %s; with no header, give the columns by their places, from 1: --column from=1 --column to=2 %s`,
		plain.QuoteAll(first), quality)
}
