package netio

// olsrLink serves jsoninfo, by key, and txtinfo, by position.
var olsrLink = words{
	fieldFrom: {"lastHopIP"}, fieldTo: {"destinationIP"},
	fieldUp: {"neighborLinkQuality", "NLQ"}, fieldReverseUp: {"linkQuality", "LQ"},
	fieldETX: {"tcEdgeCost", "cost"},
	fieldIgnored: {
		"pathCost", "validityTime", "refCount", "msgSeq", "msgHops", "hops", "ansn", "tcIgnored", "errSeq", "errSeqValid", "ansnEdge",
	},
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
	b.ignoreUnused(link, "links")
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
