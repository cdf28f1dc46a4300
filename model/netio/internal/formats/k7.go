package formats

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// k7 is a connectivity trace: a line of JSON, which says nothing of links, and a
// table of samples.
var k7 = format{name: "k7", matches: isK7, read: readK7}

var (
	k7Link = record.Words{record.From: {"src"}, record.To: {"dst"}, record.Up: {"pdr"}, record.Channel: {"channel", "channels"}, record.Time: {"datetime", "timestamp", "time"}}
	// k7Start is a line of JSON, perhaps quoted by a spreadsheet, and a header with pdr in it.
	k7Start = regexp.MustCompile(`(?i)^"?\{.*\}[^\n{}\[\]]*\n[\s,;]*[^\n{}:]*\bpdr\b[^\n{}:]*(\n|$)`)

	dropNoEnds = build.Reason{"row", " with no src, dst or pdr"}
)

func isK7Header(cells []string) bool { return hasColumns(cells, "src", "dst", "pdr") }

func hasColumns(header []string, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return !slices.ContainsFunc(header, func(cell string) bool { return plain.Fold(cell) == name })
	})
}

// isK7 also knows a trace that has a title, or has lost its line of JSON.
func isK7(head, _ string) bool {
	switch {
	case !strings.Contains(strings.ToLower(head), "pdr"):
		return false
	case k7Start.MatchString(head):
		return true
	case jsonStart.MatchString(head):
		return false
	}
	t, err := table.Find(head, table.Separators, isK7Header)
	return err == nil && (hasColumns(t.Header, "datetime", "meanrssi") ||
		slices.ContainsFunc(t.Above, func(line string) bool { return strings.HasPrefix(strings.TrimLeft(plain.Trim(line), `"`), "{") }))
}

// A k7Trace holds the rows until the end, since they may come in any order.
type k7Trace struct {
	*build.Builder
	clock    history.Clock
	channels map[string]int32
	// pairs are the ends of the links, in the order of their first rows.
	pairs   [][2]int32
	places  map[[2]int32]int32
	rows    []k7Row
	row     []int32 // the channels of the current row
	rowText string
}

// everyChannel is the channel of a row that names none.
const everyChannel = -1

func readK7(text string, b *build.Builder) error {
	t, err := table.Find(text, table.Separators, isK7Header)
	if errors.Is(err, table.ErrNoHeader) {
		return errors.New(`a k7 trace needs a header with "src", "dst" and "pdr"`)
	} else if err != nil {
		return err
	}
	r := record.New(k7Link)
	columns, err := r.Columns(t.Header)
	if err != nil {
		return plain.AtLine(t.HeaderLine, err)
	}
	b.Direction, b.DecodeID = build.Stated, k7ID
	trace := &k7Trace{Builder: b, channels: map[string]int32{}, places: map[[2]int32]int32{}}
	err = t.Each(func(cells []string) error {
		if table.IsComment(cells) {
			b.Drop(dropComment, 1)
			return nil
		}
		if err := r.FillRow(columns, cells); err != nil {
			return err
		}
		return trace.addRow(r)
	})
	if err != nil {
		return err
	}
	if len(trace.channels) > 0 {
		b.Assume("up = the mean pdr over " + plain.Count(len(trace.channels), "channel") + " and the sender's rounds, of which one with no row counts 0")
	} else {
		b.Assume("up = the mean pdr of a pair's rows")
	}
	return trace.addLinks()
}

// k7ID knows that pandas writes a column of numbers with gaps in it as 1.0, 2.0 and so on.
func k7ID(id string) string {
	if whole, ok := strings.CutSuffix(id, ".0"); ok && plain.IsDigits(whole) {
		return whole
	}
	return scalar.CellText(id)
}

// readChannels reads a channel, or an early trace's list of them, such as [11;12].
func (k *k7Trace) readChannels(text string) error {
	if text == k.rowText && k.row != nil {
		return nil
	}
	k.row, k.rowText = k.row[:0], text
	if !strings.HasPrefix(text, "[") {
		return k.addChannel(strings.Replace(text, ",", ".", 1))
	}
	for _, name := range scalar.SplitList(strings.Trim(text, "[]")) {
		if err := k.addChannel(name); err != nil {
			return err
		}
	}
	return nil
}

func (k *k7Trace) addChannel(name string) error {
	name = strings.TrimSuffix(name, ".0")
	channel, ok := k.channels[name]
	switch {
	case ok:
	case name == "":
		channel = everyChannel
	case len(k.channels) == plain.MaxColumns:
		return fmt.Errorf("there are more than the limit of %d channels", plain.MaxColumns)
	default:
		channel = int32(len(k.channels))
		k.channels[name] = channel
	}
	k.row = append(k.row, channel)
	return nil
}

func (k *k7Trace) addRow(r *record.Record) error {
	// Even a row with no ends shows that its channel was tried.
	if err := k.readChannels(r.Text(record.Channel)); err != nil {
		return err
	}
	if r.Text(record.From) == "" || r.Text(record.To) == "" || r.Text(record.Up) == "" {
		k.Drop(dropNoEnds, 1)
		return nil
	}
	pdr, err := r.Cells[record.Up].Probability()
	if err != nil {
		return build.OnLink(r, err)
	}
	from, to, err := k.Ends(r)
	if err != nil {
		return err
	}
	ends := [2]int32{int32(from), int32(to)}
	pair, ok := k.places[ends]
	if !ok {
		pair = int32(len(k.pairs))
		k.pairs, k.places[ends] = append(k.pairs, ends), pair
	}
	moment := k.clock.Number(r.Text(record.Time))
	for _, channel := range k.row {
		k.rows = append(k.rows, k7Row{pair: pair, channel: channel, moment: moment, pdr: pdr})
	}
	return checkK7Room(len(k.rows))
}

func checkK7Room(samples int) error {
	const most = 30_000_000
	if samples > most {
		return fmt.Errorf("there are more than the limit of %d samples", most)
	}
	return nil
}
