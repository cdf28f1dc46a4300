// Package build gathers what a reader finds into a valid network, by the rules that
// all formats share. It knows no format.
package build

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// Settings are those of netio.Options, which describes them.
type Settings struct {
	Format                         string
	DefaultBandwidth, DefaultBurst float64
	Undirected                     bool
	LinkTypes                      []string
	Columns                        map[string]string
	DefaultUp                      float64
	Retries                        int
	Forecast                       bool
	Progress                       func(done, total int)
}

// limits are those that a test can only reach by lowering them.
type limits struct{ nodes, links int }

// A Builder gathers what a reader finds, and applies the rules that all formats share.
type Builder struct {
	opt    Settings
	limits limits
	Format string
	notes
	// Reread reads the same file into another builder. spreads is nil unless this is that one.
	Reread  func(*Builder) error
	spreads map[string]*spread

	// Link and NodeRecord serve the formats whose attributes users name.
	Link, NodeRecord *record.Record
	plans.Dialect
	// plainIDs says that DecodeID leaves every id so far as it is, so known ids can skip it.
	plainIDs bool

	nodes    []model.Node
	index    map[string]int32
	listed   []int // the nodes of the file's own list, in its order
	isListed []bool
	aliases  map[string]int
	// noFlag marks a field such as gateway that turned out to hold something else.
	noFlag [record.FieldCount]bool

	links []model.Link
	fates []fate
	// details ends with the last link that has any.
	details []model.LinkDetail
	// lastType is the last type in the file, and as it was kept. The next link often has the same.
	lastType [2]string
	// Direction is what the file says of all its links.
	Direction direction
	// KeepPlaces keeps the links that no route can use.
	KeepPlaces bool
	// NoteRepeats is for a file that people type, where a repeated pair may be a slip.
	NoteRepeats bool
	// countsBroadcasts says that the file's figures are of packets that were sent once.
	countsBroadcasts bool
	defaultUps       int
	// bandwidth is the file's own default, which beats that of the options.
	bandwidth float64
	types     map[string]bool

	// timed are the links with a time, and time is the newest. They become table, and
	// that becomes past and each link's means.
	timed []timedRow
	clock history.Clock
	time  history.Time
	table *history.Table
	past  *Past
	means []history.Mean

	Session *plans.SessionReader
	// plan is nil unless the file has sessions or budgets, which may be empty.
	plan *model.Plan
}

type direction uint8

// What a file says of the direction of its links.
const (
	unstated   direction = iota
	Stated               // each link, as it was added, is as the file means it
	Undirected           // every link holds both ways
)

// New starts a network.
func New(opt Settings) (*Builder, error) {
	b := &Builder{
		opt: opt, limits: limits{model.MaxNodes, model.MaxLinks}, Dialect: plans.Dialect{Notation: scalar.PointNotation, DecodeID: plain.Tidy}, plainIDs: true, bandwidth: Unset, time: history.Unknown,
		Link: record.New(record.LinkWords, record.Bandwidth, record.Burst, record.Directed), NodeRecord: record.New(record.NodeWords),
		index: map[string]int32{}, types: map[string]bool{}, aliases: map[string]int{},
	}
	b.Session = plans.NewSessionReader(&model.Session{}, &b.Dialect)
	return b, b.Link.MapColumns(opt.Columns)
}

// ExpectLinks makes room for about n links, which saves copying them as they grow.
func (b *Builder) ExpectLinks(n int) { b.links = slices.Grow(b.links, min(n, b.limits.links)) }

// CheckRoom refuses more links than the limit. A reader that holds entries back asks it of those too.
func (b *Builder) CheckRoom(links int) error {
	if links > b.limits.links {
		return fmt.Errorf("there are more than the limit of %d links", b.limits.links)
	}
	return nil
}

// MapsColumns reports whether the user has said what any name means.
func (b *Builder) MapsColumns() bool { return len(b.opt.Columns) > 0 }

// Plan returns the plan, which the file then has.
func (b *Builder) Plan() *model.Plan {
	if b.plan == nil {
		b.plan = &model.Plan{}
	}
	return b.plan
}

// budgets returns those of the plan, if any.
func (b *Builder) budgets() []model.Budget {
	if b.plan == nil {
		return nil
	}
	return b.plan.Budgets
}

func (b *Builder) addLink(l model.Link, d model.LinkDetail, f fate) error {
	if err := b.CheckRoom(len(b.links) + 1); err != nil {
		return err
	}
	b.links, b.fates = append(b.links, l), append(b.fates, f)
	if d != (model.LinkDetail{}) {
		*b.detail(len(b.links) - 1) = d
	}
	return checkDefaultBurst(l)
}

// detail makes room for the detail of a link that has been added.
func (b *Builder) detail(link int) *model.LinkDetail {
	if b.details == nil {
		b.details = make([]model.LinkDetail, 0, cap(b.links))
	}
	for len(b.details) <= link {
		b.details = append(b.details, model.LinkDetail{})
	}
	return &b.details[link]
}

// DetailOf returns the type, the addresses and the channel in a record.
func (b *Builder) DetailOf(r *record.Record) (d model.LinkDetail) {
	if c := r.Cells[record.Type]; c.Text != "" {
		if c.Text != b.lastType[0] {
			if b.lastType = [2]string{c.Text, b.keep(c)}; IsDirection(b.lastType[1]) {
				b.lastType[1] = ""
			}
		}
		d.Type = b.lastType[1]
	}
	if r.Text(record.FromAddress) != "" || r.Text(record.ToAddress) != "" {
		d.FromAddress, d.ToAddress = b.keep(r.Cells[record.FromAddress]), b.keep(r.Cells[record.ToAddress])
	}
	if c := r.Cells[record.Channel]; c.Text != "" && !strings.EqualFold(c.Text, "nan") {
		d.Channel = b.keep(c)
		if whole, ok := strings.CutSuffix(d.Channel, ".0"); ok && plain.IsDigits(whole) { // as pandas writes a column with gaps
			d.Channel = whole
		}
	}
	return d
}

// IsDirection knows what Gephi's edge tables give under "Type".
func IsDirection(kind string) bool {
	return strings.EqualFold(plain.Trim(kind), "undirected") || strings.EqualFold(plain.Trim(kind), "directed")
}

// keep returns a cell's text as a string that does not hold on to the file.
func (b *Builder) keep(c record.Cell) string {
	text, err := b.Name(c.Text)
	if err != nil {
		c.PassOver()
	}
	return text
}

// checkDefaultBurst refuses a link whose default burst of 1/up would overflow.
func checkDefaultBurst(l model.Link) error {
	if math.IsNaN(l.Burst) && l.Up > 0 && math.IsInf(1/l.Up, 0) {
		return fmt.Errorf("up is %v, which is too near 0 to work with; write 0", l.Up)
	}
	return nil
}

// AddMeasured adds a link of a format that records nothing but the delivery of broadcasts. Its up may be unset.
func (b *Builder) AddMeasured(from, to int, up float64, d model.LinkDetail) error {
	b.countsBroadcasts = true
	return b.addLink(model.Link{From: from, To: to, Up: up, Bandwidth: Unset, Burst: Unset}, d, 0)
}

// WantsType applies Options.LinkTypes.
func (b *Builder) WantsType(kind string) bool {
	if len(b.opt.LinkTypes) == 0 {
		return true
	}
	if kind = b.DecodeID(kind); kind != "" && len(b.types) < plain.MaxColumns {
		b.types[kind] = true
	}
	return slices.ContainsFunc(b.opt.LinkTypes, func(want string) bool { return strings.EqualFold(plain.Trim(want), kind) })
}
