package formats

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// batadvVis is what alfred's batadv-vis prints: one document with -f jsondoc, or an
// object a line with -f json. The format dot takes its default output.
var batadvVis = format{
	name: "batadv-vis", signs: []string{"vis["}, read: readBatadvVis,
	matches: func(head, _ string) bool { return visLine.MatchString(head) },
}

var (
	visLine  = regexp.MustCompile(`(?i)^\{\s*"\s*(primary|secondary|router)\s*"\s*:`)
	visWords = record.Words{
		record.ID: {"primary", "of"}, record.Aliases: {"secondary"}, record.Status: {"gateway"},
		record.From: {"router"}, record.To: {"neighbor"}, record.ETX: {"metric", "label"},
	}

	dropRepeat = build.Reason{"repeated link"}
)

const assumeTQ = "up = TQ/255"

// upFromBatman reads B.A.T.M.A.N.'s cost 255/TQ, where 0 is no link.
func upFromBatman(c record.Cell) (float64, error) {
	cost, err := olsrCost(c)
	switch {
	case err != nil || cost == 0:
		return 0, err
	case cost < 1:
		return 0, c.Bad(errors.New("but 255/TQ is at least 1"))
	}
	return 1 / cost, nil
}

// A visReader takes links between interfaces, each of which holds one way.
type visReader struct {
	*build.Builder
	seen map[[2]int]bool
}

func newVisReader(b *build.Builder) *visReader {
	b.Direction = build.Stated
	b.Assume(assumeTQ)
	return &visReader{b, map[[2]int]bool{}}
}

func readBatadvVis(text string, b *build.Builder) (err error) {
	v, r := newVisReader(b), record.New(visWords, record.ETX)
	if visLine.MatchString(plain.Head(text)) {
		err = jsonwalk.ReadLines(text, r, func() error { return v.takeLine(r) })
	} else {
		node := record.New(visWords, record.Aliases)
		err = jsonwalk.ReadMembers(text, jsonwalk.Members{"vis": func(j *jsonwalk.Reader) error {
			return j.Array(func() error { return v.readEntry(j, node, r) })
		}}, "vis")
	}
	b.IgnoreUnused(r, "links")
	return err
}

func (v *visReader) takeLine(r *record.Record) error {
	switch {
	case r.Text(record.ID) != "":
		return v.takeNode(r)
	case r.Text(record.Status) != "": // a client, despite the key
		return nil
	}
	return v.takeLink(r)
}

func (v *visReader) readEntry(j *jsonwalk.Reader, node, link *record.Record) error {
	node.Reset()
	hasNeighbours := false
	err := j.Object(func(key string) error {
		name := plain.Fold(key)
		if name == "neighbors" {
			hasNeighbours = true
			return j.Records(link, func() error { return v.takeLink(link) })
		}
		if plain.IsSlip(name, "neighbors") && !hasNeighbours {
			return errors.New(plain.Quote(key) + ` is not a known key; did you mean "neighbors"?`)
		}
		value, err := j.Value()
		return cmp.Or(err, node.SetNamed(key, value))
	})
	if err != nil {
		return err
	}
	return v.takeNode(node)
}

func (v *visReader) takeNode(r *record.Record) error {
	if i, ok := v.Find(r.Text(record.ID)); ok && strings.EqualFold(r.Cells[record.ID].Name, "of") {
		v.DescribeNode(i, r)
		return nil
	}
	_, err := v.ListNode(r, true)
	return err
}

func (v *visReader) takeLink(r *record.Record) error {
	if err := r.Require(record.From, record.To, record.ETX); err != nil {
		return err
	}
	up, err := upFromBatman(r.Cells[record.ETX])
	if err != nil {
		return build.OnLink(r, err)
	}
	from, to, err := v.Ends(r)
	if err != nil {
		return err
	}
	if v.seen[[2]int{from, to}] { // Two interfaces have one link, but alfred may still hold a node's older record.
		v.Drop(dropRepeat, 1)
		return nil
	}
	v.seen[[2]int{from, to}] = true
	return v.AddMeasured(from, to, up, model.LinkDetail{FromAddress: v.At(from).ID, ToAddress: v.At(to).ID})
}
