package build

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// A Result is a valid network with its session or plan, and the notes on it.
type Result struct {
	Instance *model.Instance
	Plan     *model.Plan
	// Past is nil unless the network is the mean of a history.
	Past                                *Past
	Format                              string
	Assumed, Dropped, Ignored, Warnings []string
}

// Finish turns what was gathered into a valid network.
func (b *Builder) Finish() (*Result, error) {
	if err := b.settle(); err != nil {
		return nil, err
	}
	b.completeFigures()
	b.project()
	b.finishNodes()
	if b.past != nil && b.past.Snapshots < 2 {
		b.past = nil
	}
	if b.past == nil && b.opt.Forecast {
		b.ignored = append(b.ignored, "--forecast, as this is one snapshot and no history")
	}
	return b.result(), nil
}

// settle gives the links their ends and places, and the figures that the file has for them.
func (b *Builder) settle() error {
	if err := cmp.Or(b.checkOptionsUsed(), b.Link.CheckPercentages()); err != nil {
		return err
	}
	if len(b.nodes) == 0 {
		return errors.New(strings.Join(append([]string{"the file holds no nodes and no links"}, b.droppedPhrases()...), "; dropped "))
	}
	b.resolveAliases()
	hasSamples := len(b.timed) > 0
	if hasSamples && !b.KeepPlaces {
		if err := b.mergeSamples(); err != nil {
			return err
		}
	}
	if err := b.arrangeLinks(); err != nil {
		return err
	}
	if b.opt.Undirected || b.KeepPlaces && hasSamples || b.NoteRepeats && !b.KeepPlaces {
		b.noteParallel()
	}
	return nil
}

func (b *Builder) result() *Result {
	if flags := mininetFlags(b.Link); flags != "" {
		b.Warn("bw, delay and loss are Mininet's names, but loss was read as a fraction and bw in kb/s; for its per cent and Mbit/s give " + flags)
	}
	b.IgnoreUnused(b.Link, "links")
	b.IgnoreUnused(b.NodeRecord, "nodes")
	if len(b.unknownKeys) > 0 {
		b.ignored = append(b.ignored, plain.QuoteAll(b.unknownKeys))
	}
	net := &model.Network{Nodes: b.nodes, Links: b.links, Details: b.details, Aliases: b.aliases}
	r := &Result{
		Instance: &model.Instance{Network: net, Session: *b.Session.Session}, Plan: b.plan, Past: b.past, Format: b.Format,
		Assumed: b.assumed, Dropped: b.droppedPhrases(), Ignored: b.ignored, Warnings: b.warnings,
	}
	if r.Plan != nil {
		if r.Plan.Network = net; !b.Session.IsEmpty() {
			r.Plan.Sessions = []model.PlanSession{{Session: r.Instance.Session}}
		}
	}
	return r
}

// checkOptionsUsed refuses an option that would otherwise do nothing.
func (b *Builder) checkOptionsUsed() error {
	if b.opt.Undirected && b.Direction == Stated {
		return fmt.Errorf("--undirected does not apply: this %s file states the direction of its links", b.Format)
	}
	return cmp.Or(b.Link.CheckMapped(b.Format), b.checkLinkTypes())
}

// checkLinkTypes refuses Options.LinkTypes if they match no link at all.
func (b *Builder) checkLinkTypes() error {
	found := slices.Sorted(maps.Keys(b.types))
	absent := slices.DeleteFunc(slices.Clone(b.opt.LinkTypes), func(want string) bool {
		return slices.ContainsFunc(found, func(kind string) bool { return strings.EqualFold(plain.Trim(want), kind) })
	})
	switch {
	case len(absent) == 0:
	case len(found) == 0:
		return errors.New("--link-type does not apply: no link has a type")
	case len(absent) == len(b.opt.LinkTypes):
		return fmt.Errorf("--link-type names %s, which no link has; found %s", plain.QuoteAll(absent), plain.QuoteAll(found))
	default:
		b.ignored = append(b.ignored, "--link-type "+plain.QuoteAll(absent)+", which no link has")
	}
	return nil
}

func (b *Builder) noteParallel() {
	pairs := make([]uint64, len(b.links))
	for i, l := range b.links {
		pairs[i] = uint64(l.From)<<32 | uint64(l.To)
	}
	slices.Sort(pairs)
	b.NoteRadios(len(pairs) - len(slices.Compact(pairs)))
}
