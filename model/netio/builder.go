package netio

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
)

// A builder gathers what a reader finds, and applies the rules that all formats share.
type builder struct {
	opt    Options
	limits limits
	format string
	notes

	// link and nodeRecord serve the formats whose attributes users name.
	link, nodeRecord *record
	notation         notation
	// decodeID turns a file's text into an id or a name. While plainIDs is set,
	// it leaves every id so far as it is, and known ids can skip it.
	decodeID func(string) string
	plainIDs bool

	nodes     []model.Node
	index     map[string]int32
	listed    []int // the nodes of the file's own list, in its order
	isListed  []bool
	locations []location

	links  []model.Link
	twoWay []bool // for each link, whether it stands for its reverse too
	// direction is what the file says of all its links.
	direction direction
	// keepPlaces keeps the links that no route can use.
	keepPlaces bool
	// bandwidth is the file's own default, which beats that of the options.
	bandwidth float64
	types     map[string]bool

	session     model.Session
	sessionSeen onlyOnce
}

type direction uint8

const (
	unstated   direction = iota
	stated               // each link, as it was added, is as the file means it
	undirected           // every link holds both ways
)

func newBuilder(opt Options) (*builder, error) {
	b := &builder{
		opt: opt, limits: defaultLimits, notation: pointNotation, decodeID: tidy, plainIDs: true, bandwidth: unset,
		link: newRecord(linkWords, fieldBandwidth, fieldBurst, fieldDirected), nodeRecord: newRecord(nodeWords),
		index: map[string]int32{}, types: map[string]bool{}, sessionSeen: onlyOnce{},
	}
	return b, b.link.mapColumns(opt.Columns)
}

// expectLinks makes room for about n links, which saves copying them as they grow.
func (b *builder) expectLinks(n int) { b.links = slices.Grow(b.links, min(n, b.limits.links)) }

func (b *builder) errTooManyLinks() error {
	return fmt.Errorf("there are more than the limit of %d links", b.limits.links)
}

func (b *builder) addLink(l model.Link, twoWay bool) error {
	if len(b.links) == b.limits.links {
		return b.errTooManyLinks()
	}
	b.links, b.twoWay = append(b.links, l), append(b.twoWay, twoWay)
	return checkDefaultBurst(l)
}

// checkDefaultBurst refuses a link whose default burst of 1/up would overflow.
func checkDefaultBurst(l model.Link) error {
	if math.IsNaN(l.Burst) && l.Up > 0 && math.IsInf(1/l.Up, 0) {
		return fmt.Errorf("up is %v, which is too near 0 to work with; write 0", l.Up)
	}
	return nil
}

// addMeasured adds a link of a format that records nothing but delivery.
func (b *builder) addMeasured(from, to int, up float64) error {
	return b.addLink(model.Link{From: from, To: to, Up: up, Bandwidth: unset, Burst: unset}, false)
}

// wantsType applies Options.LinkTypes.
func (b *builder) wantsType(kind string) bool {
	if len(b.opt.LinkTypes) == 0 {
		return true
	}
	if kind != "" && len(b.types) < maxColumns {
		b.types[kind] = true
	}
	return slices.ContainsFunc(b.opt.LinkTypes, func(want string) bool { return strings.EqualFold(trim(want), kind) })
}

// finish turns what was gathered into a valid network.
func (b *builder) finish() error {
	if err := b.checkOptionsUsed(); err != nil {
		return err
	}
	if len(b.nodes) == 0 {
		return errors.New(strings.Join(append([]string{"the file holds no nodes and no links"}, b.droppedPhrases()...), "; dropped "))
	}
	if err := b.link.checkPercentages(); err != nil {
		return err
	}
	if err := b.mirror(); err != nil {
		return err
	}
	b.dropUnusable()
	b.applyDefaults()
	b.project()
	b.noteLookalikes()
	if at := slices.Index(b.isListed, false); at >= 0 && len(b.listed) > 0 {
		b.assume(fmt.Sprintf("%s that only links name, such as %s",
			count(len(b.nodes)-len(b.listed), "node"), quote(b.nodes[at].ID)))
	}
	b.orderNodes()
	return nil
}

// checkOptionsUsed refuses an option that would otherwise do nothing.
func (b *builder) checkOptionsUsed() error {
	if b.opt.Undirected && b.direction == stated {
		return fmt.Errorf("--undirected does not apply: this %s file states the direction of its links", b.format)
	}
	for _, name := range slices.Sorted(maps.Keys(b.opt.Columns)) {
		if len(b.link.seen) == 0 {
			return fmt.Errorf("--column does not apply to this %s file", b.format)
		}
		if !slices.ContainsFunc(b.link.seen, func(a *attribute) bool { return fold(a.name) == fold(name) }) {
			return fmt.Errorf("--column names %s, which no link has; found %s", quote(name), b.link.found())
		}
	}
	return b.checkLinkTypes()
}

// checkLinkTypes refuses Options.LinkTypes if they match no link at all.
func (b *builder) checkLinkTypes() error {
	found := slices.Sorted(maps.Keys(b.types))
	absent := slices.DeleteFunc(slices.Clone(b.opt.LinkTypes), func(want string) bool {
		return slices.ContainsFunc(found, func(kind string) bool { return strings.EqualFold(trim(want), kind) })
	})
	switch {
	case len(absent) == 0:
	case len(found) == 0:
		return errors.New("--link-type does not apply: no link has a type")
	case len(absent) == len(b.opt.LinkTypes):
		return fmt.Errorf("--link-type names %s, which no link has; found %s", quoteAll(absent), quoteAll(found))
	default:
		b.ignored = append(b.ignored, "--link-type "+quoteAll(absent)+", which no link has")
	}
	return nil
}

// mirror puts its reverse after each link that holds both ways.
func (b *builder) mirror() error {
	all := b.direction == undirected || b.opt.Undirected
	if !all && !slices.Contains(b.twoWay, true) {
		return nil
	}
	links := make([]model.Link, 0, 2*len(b.links))
	for i, l := range b.links {
		links = append(links, l)
		if (all || b.twoWay[i]) && l.From != l.To {
			l.From, l.To = l.To, l.From
			links = append(links, l)
		}
	}
	if b.links = links; len(links) > b.limits.links {
		return b.errTooManyLinks()
	}
	if b.opt.Undirected && b.format != formatCSV {
		b.noteParallel()
	}
	return nil
}

func (b *builder) dropUnusable() {
	kept := 0
	for _, l := range b.links {
		switch {
		case l.From == l.To:
			b.drop(dropLoop, 1)
		case l.Up == 0:
			b.drop(dropNeverUp, 1)
		}
		if b.keepPlaces || l.Usable() {
			b.links[kept] = l
			kept++
		}
	}
	b.links = b.links[:kept]
	if b.format == formatCSV && !b.keepPlaces {
		b.noteParallel()
	}
}

// noteParallel tells of repeated pairs where they may be a slip, such as a
// pasted row, that would pass for a second radio.
func (b *builder) noteParallel() {
	pairs := make([]uint64, len(b.links))
	for i, l := range b.links {
		pairs[i] = uint64(l.From)<<32 | uint64(l.To)
	}
	slices.Sort(pairs)
	if repeats := len(pairs) - len(slices.Compact(pairs)); repeats > 0 {
		b.assume("a separate radio for " + count(repeats, "repeated link"))
	}
}

func (b *builder) applyDefaults() {
	bandwidth, burst := cmp.Or(b.opt.DefaultBandwidth, math.Inf(1)), cmp.Or(b.opt.DefaultBurst, 4)
	var bandwidths, bursts, raised int
	for i := range b.links {
		l := &b.links[i]
		if math.IsNaN(l.Bandwidth) {
			if l.Bandwidth = b.bandwidth; math.IsNaN(l.Bandwidth) {
				l.Bandwidth = bandwidth
				bandwidths++
			}
		}
		if math.IsNaN(l.Burst) {
			l.Burst = burst
			bursts++
			if l.Up > 0 && 1/l.Up > burst {
				l.Burst = 1 / l.Up
				raised++
			}
		}
	}
	switch {
	case bandwidths > 0 && math.IsInf(bandwidth, 0):
		b.assume("unlimited bandwidth on " + count(bandwidths, "link"))
	case bandwidths > 0:
		b.assume(fmt.Sprintf("%s kb/s on %s", formatNumber(bandwidth), count(bandwidths, "link")))
	case b.opt.DefaultBandwidth != 0:
		b.ignored = append(b.ignored, "the default bandwidth, as every link has its own")
	}
	switch {
	case raised > 0:
		b.assume(fmt.Sprintf("burst %v on %s (raised to 1/up on %d)", burst, count(bursts, "link"), raised))
	case bursts > 0:
		b.assume(fmt.Sprintf("burst %v on %s", burst, count(bursts, "link")))
	case b.opt.DefaultBurst != 0:
		b.ignored = append(b.ignored, "the default burst, as every link has its own")
	}
}
