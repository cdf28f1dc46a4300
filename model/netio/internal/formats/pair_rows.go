package formats

import (
	"math"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// A pairRow is an entry of a routing daemon's table, which speaks of one
// direction and, at second hand, of the other.
type pairRow struct {
	from, to    int
	up, reverse float64
	detail      model.LinkDetail
	// broken rows, and those of unwanted types, still speak for their direction.
	broken, unwanted bool
	// unordered says that up and reverse may be the other way round, unless the
	// pair is listed in both directions.
	unordered bool
	// impliedType serves a row that names no type, but shows one.
	impliedType string
}

// pairRows collects such entries.
type pairRows struct {
	*build.Builder
	rows []pairRow
}

func newPairRows(b *build.Builder) *pairRows {
	b.Direction = build.Stated
	return &pairRows{Builder: b}
}

// add takes a row whose ends, type and addresses are those of the record.
func (p *pairRows) add(r *record.Record, row pairRow) (err error) {
	if err := p.CheckRoom(len(p.rows) + 1); err != nil {
		return err
	}
	row.from, row.to, err = p.Ends(r)
	if row.detail = p.DetailOf(r); row.detail.Type == "" {
		row.detail.Type = row.impliedType
	}
	row.unwanted = !p.WantsType(row.detail.Type)
	p.rows = append(p.rows, row)
	return err
}

// resolve lets the rows that name an alias end at its node.
func (p *pairRows) resolve() {
	for i := range p.rows {
		row := &p.rows[i]
		row.from, row.to = p.ResolveEnds(row.from, row.to, &row.detail)
	}
}

// addLinks adds each row's own direction, and its reverse where no row gives that.
func (p *pairRows) addLinks() error {
	p.resolve()
	given, repeats := make(map[[2]int]bool, len(p.rows)), 0
	for _, row := range p.rows {
		if given[[2]int{row.from, row.to}] {
			repeats++
		}
		given[[2]int{row.from, row.to}] = true
	}
	p.NoteRadios(repeats)
	averaged := 0
	for _, row := range p.rows {
		directions := 2
		if given[[2]int{row.to, row.from}] {
			directions = 1
		} else if row.unordered && row.up != row.reverse && !row.unwanted {
			row.up = math.Sqrt(row.up * row.reverse)
			row.reverse = row.up
			averaged++
		}
		if err := p.addDirections(row, directions); err != nil {
			return err
		}
	}
	if averaged > 0 {
		p.Assume("up = √(LQ·NLQ) both ways for " + plain.Count(averaged, "pair") + " listed once")
	}
	return nil
}

func (p *pairRows) addDirections(row pairRow, directions int) (err error) {
	switch {
	case row.broken:
		p.Drop(dropBroken, directions)
	case p.At(row.from).Offline || p.At(row.to).Offline:
		p.Drop(dropOffline, directions)
	case row.unwanted:
		p.Drop(build.DropType, directions)
	default:
		if err = p.AddMeasured(row.from, row.to, row.up, row.detail); err == nil && directions == 2 {
			err = p.AddMeasured(row.to, row.from, row.reverse, build.Reversed(row.detail))
		}
	}
	return err
}

var dropBroken = build.Reason{"link", " marked broken or down"}
