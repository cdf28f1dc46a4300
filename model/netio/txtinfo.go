package netio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// txtInfoColumns are those of the topology table. Some builds add the validity time.
var txtInfoColumns = [...]string{"destinationIP", "lastHopIP", "LQ", "NLQ", "cost"}

// cutWord removes a word, in any letter case, from the start of a line that a
// spreadsheet may have quoted.
func cutWord(line, word string) (string, bool) {
	line = strings.TrimLeft(trim(line), `"`)
	if len(line) < len(word) || !strings.EqualFold(line[:len(word)], word) {
		return "", false
	}
	return trim(line[len(word):]), true
}

// olsrTableName returns the folded name in a line such as "Table: Topology".
func olsrTableName(line string) (string, bool) {
	if rest, ok := cutWord(line, "table"); ok && strings.HasPrefix(rest, ":") {
		return fold(rest), true
	}
	return "", false
}

func isTxtInfoHeader(line string) bool {
	rest, ok := cutWord(line, "dest")
	return ok && strings.HasPrefix(strings.TrimPrefix(fold(rest), "ination"), "iplasthopiplqnlq")
}

func isTxtInfo(text string) bool {
	for line := range strings.Lines(text) {
		if name, _ := olsrTableName(line); name == "topology" || name == "neighbors" {
			return true
		}
	}
	return isTxtInfoHeader(firstLine(trim(text)))
}

// readTxtInfo reads the topology table that olsrd's txtinfo plugin serves. It
// starts at its title or, in a copy without that, at its header.
func readTxtInfo(text string, b *builder) error {
	rows, link, row := newPairRows(b), newRecord(olsrLink), &table{}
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
		case isTxtInfoHeader(line):
			inside = true
		case inside && !isEmptyRow(line) && !strings.HasPrefix(trim(line), "#"):
			if err = fillTxtInfoRow(link, row, trim(line)); err == nil {
				err = addOLSRRow(link, rows)
			}
		}
		if err != nil {
			return atLine(number, err)
		}
		found = found || inside
	}
	if !found {
		return errors.New(`the file has no "Table: Topology"; ask the txtinfo plugin for /topology or /all`)
	}
	return rows.addLinks()
}

// fillTxtInfoRow splits a line at olsrd's tabs, or at what a spreadsheet or a
// terminal made of them.
func fillTxtInfoRow(r *record, t *table, line string) error {
	for _, t.separator = range []byte(separators) {
		if t.rest = line; t.next() != nil {
			continue
		}
		cells := slices.DeleteFunc(t.cells, func(c string) bool { return c == "" })
		if len(cells) < len(txtInfoColumns) || strings.ContainsFunc(cells[0], isBlank) {
			continue
		}
		r.reset()
		for i, name := range txtInfoColumns {
			if err := r.setNamed(name, cells[i]); err != nil {
				return err
			}
		}
		return nil
	}
	return fmt.Errorf("expected destination, last hop, LQ, NLQ and cost, but found %s", quote(line))
}
