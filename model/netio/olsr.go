package netio

import (
	"errors"
	"fmt"
	"strings"
)

// olsrLink serves jsoninfo, by key, and txtinfo, by position.
var olsrLink = words{
	fieldFrom: {"lastHopIP"}, fieldTo: {"destinationIP"},
	fieldUp: {"neighborLinkQuality", "NLQ"}, fieldReverseUp: {"linkQuality", "LQ"},
	fieldETX: {"tcEdgeCost", "cost"},
}

// olsrBrokenCost marks a broken link in every version of olsrd. That is all the
// cost is read for, so it does not matter that old versions scale it by 1024.
const olsrBrokenCost = 4194304

// readJSONInfo reads the topology that olsrd's jsoninfo plugin serves.
func readJSONInfo(text string, b *builder) error {
	rows, link := newPairRows(b), newRecord(olsrLink, fieldETX)
	err := readMembers(text, members{"topology": func(j *jsonReader) error {
		return j.records(link, func() error { return addOLSRRow(link, rows) })
	}}, "topology")
	if err != nil {
		return err
	}
	return rows.addLinks()
}

func addOLSRRow(r *record, rows *pairRows) error {
	if err := r.require(fieldFrom, fieldTo); err != nil {
		return err
	}
	row, err := olsrRow(r)
	if err != nil {
		return onLink(r, err)
	}
	return rows.add(r, row)
}

func olsrRow(r *record) (row pairRow, err error) {
	if row.broken, err = r.cells[fieldETX].reaches(olsrBrokenCost); err != nil || row.broken {
		return row, err
	}
	if err := r.require(fieldUp, fieldReverseUp); err != nil {
		return row, err
	}
	if row.up, err = r.cells[fieldUp].probability(); err != nil {
		return row, err
	}
	row.reverse, err = r.cells[fieldReverseUp].probability()
	return row, err
}

// reaches reports whether the cell holds a cost that is infinite, or limit or more.
func (c cell) reaches(limit float64) (bool, error) {
	if c.text == "" || isInfinite(c.text) {
		return c.text != "", nil
	}
	cost, err := c.number()
	return cost >= limit, err
}

// olsrTableName returns the folded name in a line such as "Table: Topology".
func olsrTableName(line string) (string, bool) {
	const word = "table"
	if line = strings.TrimLeft(trim(line), `"`); len(line) > len(word) && strings.EqualFold(line[:len(word)], word) {
		if name, ok := strings.CutPrefix(trim(line[len(word):]), ":"); ok {
			return fold(name), true
		}
	}
	return "", false
}

// readTxtInfo reads the topology table that olsrd's txtinfo plugin serves.
func readTxtInfo(text string, b *builder) error {
	rows, link := newPairRows(b), newRecord(olsrLink)
	var inside, found bool
	number := 0
	for line := range strings.Lines(text) {
		number++
		var err error
		switch name, isTitle := olsrTableName(line); {
		case isTitle && name == "topology" && found:
			err = errors.New("a second topology table; keep one")
		case isTitle:
			inside = name == "topology"
			found = found || inside
		case inside:
			err = addTxtInfoLine(trim(line), link, rows)
		}
		if err != nil {
			return atLine(number, err)
		}
	}
	if !found {
		return errors.New(`the file has no "Table: Topology"; ask the txtinfo plugin for /topology or /all`)
	}
	return rows.addLinks()
}

func addTxtInfoLine(line string, r *record, rows *pairRows) error {
	columns := [...]string{"destinationIP", "lastHopIP", "LQ", "NLQ", "cost"}
	if line == "" || line[0] == '#' {
		return nil
	}
	if strings.EqualFold(line[:min(len(line), 4)], "dest") {
		if header := fold(line); strings.HasPrefix(header, "destiplasthopiplqnlq") || strings.HasPrefix(header, "destinationiplasthopiplqnlq") {
			return nil
		}
	}
	r.reset()
	n := 0
	for text := range strings.FieldsSeq(line) {
		if n == len(columns) {
			break // Some builds add the validity time.
		}
		if err := r.setNamed(columns[n], text); err != nil {
			return err
		}
		n++
	}
	if n < len(columns) {
		return fmt.Errorf("expected destination, last hop, LQ, NLQ and cost, but found %s", quote(line))
	}
	return addOLSRRow(r, rows)
}
