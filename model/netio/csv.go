package netio

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// readCSV reads an edge list, or a k7 trace whose first line a spreadsheet has mangled.
func readCSV(text string, b *builder) error {
	t, err := findEdgeList(text, b.link.vocabulary)
	if err != nil {
		return err
	}
	if b.opt.Format == "" && isK7(t) {
		b.format = formatK7
		return readK7(text, b)
	}
	b.drop(dropTitle, len(t.above))
	columns, err := t.attributes(b.link.vocabulary)
	if err != nil {
		return err
	}
	b.decodeID, b.notation = cellText, t.notation(columns)
	b.expectLinks(min(strings.Count(t.rest, "\n")+1, len(t.rest)/6))
	return t.each(func(cells []string) error {
		if isComment(cells) {
			return readCSVComment(cells, b)
		}
		if err := b.link.fillRow(columns, cells); err != nil {
			return err
		}
		return b.addLinkRecord()
	})
}

// findEdgeList finds the header that names both ends of a link.
func findEdgeList(text string, v *vocabulary) (*table, error) {
	var nearest []string // the first row that names anything we know
	t, ok := findTable(text, func(cells []string) bool {
		var has [fieldCount]bool
		for _, name := range cells {
			has[v.interpret(name).field] = true
		}
		if nearest == nil && len(cells) > 1 && slices.Contains(has[fieldFrom:], true) {
			nearest = slices.Clone(cells)
		}
		// A title such as "Links from A to B" must not pass for a header split by spaces.
		return has[fieldFrom] && has[fieldTo] && (has[fieldUp] || has[fieldLoss] || has[fieldETX])
	})
	switch {
	case ok:
		return t, nil
	case nearest != nil:
		return nil, fmt.Errorf(`the header needs "from", "to" and one of "up", "loss" and "etx"; found %s; say which is which with --column, as in --column up=NAME`, quoteAll(nearest))
	}
	return nil, fmt.Errorf(`this is no known format: an edge list needs a header such as "from,to,up", but the file starts with %s`, quote(firstLine(trim(text))))
}

func (t *table) attributes(v *vocabulary) (columns []*attribute, err error) {
	columns = make([]*attribute, len(t.header))
	for i, name := range t.header {
		if columns[i], err = v.lookUp(name); err != nil {
			return nil, atLine(t.headerLine, err)
		}
	}
	return columns, nil
}

func (r *record) fillRow(columns []*attribute, cells []string) error {
	r.reset()
	for i, a := range columns {
		text := ""
		if i < len(cells) {
			text = cells[i]
		}
		if err := r.set(a, text); err != nil {
			return err
		}
	}
	return nil
}

var decimalMark = regexp.MustCompile(`^\d*([.,])\d+(?:[^\d.,]|$)`)

// notation settles numbers such as 1,500 by the decimal mark of the table's
// other numbers. It looks through the table only if there is one to settle.
func (t *table) notation(columns []*attribute) notation {
	ahead := table{header: t.header, separator: t.separator, rest: t.rest}
	var marks map[byte]bool
	return func(mark byte) byte {
		if marks == nil {
			marks = ahead.decimalMarks(columns)
		}
		switch {
		case marks['.'] && !marks[',']:
			return '.'
		case marks[','] && !marks['.']:
			return ','
		case t.separator == ',' && !marks[',']:
			return pointNotation(mark)
		}
		return 0
	}
}

func (t *table) decimalMarks(columns []*attribute) map[byte]bool {
	marks := map[byte]bool{}
	// A broken row ends the look. It is reported when the reader gets there.
	_ = t.each(func(cells []string) error {
		if isComment(cells) {
			return nil
		}
		for i, text := range cells {
			f := columns[i].field
			if f < fieldUp || f > fieldBurst {
				continue
			}
			digits, _ := cutUnit(text)
			if m := decimalMark.FindStringSubmatch(text); m != nil && (f != fieldBandwidth || !eitherWay.MatchString(digits)) {
				marks[m[1][0]] = true
			}
		}
		return nil
	})
	return marks
}

// The first cells of the rows in which WriteCSV keeps what is not a link.
const (
	markVersion = "#" + keyVersion
	markNode    = "#node"
	markSession = "#session"
)

// readCSVComment reads the rows that WriteCSV adds, and skips other comments.
func readCSVComment(cells []string, b *builder) error {
	cells = cells[slices.Index(cells, firstCell(cells)):]
	mark := strings.ToLower(cells[0])
	if mark != markVersion && mark != markNode && mark != markSession {
		b.drop(dropComment, 1)
		return nil
	}
	if len(cells) < 2 {
		return fmt.Errorf("the %s row is empty", mark)
	}
	switch mark {
	case markVersion:
		return b.setVersion(cells[1])
	case markSession:
		return b.setSession(cells[1], cells[2:])
	}
	keys, r := []string{"id", "name", "x", "y"}, b.nodeRecord
	if len(cells) > 1+len(keys) {
		return errors.New("a #node row holds an id, a name, x and y, but this one has more")
	}
	r.reset()
	for i, text := range cells[1:] {
		if err := r.setNamed(keys[i], text); err != nil {
			return err
		}
	}
	_, err := b.listNode(r, false)
	return err
}
