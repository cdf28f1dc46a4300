package build

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
)

// A fate is what becomes of a link that a reader added.
type fate uint8

const (
	twoWay   fate = 1 << iota // it stands for its reverse too
	unwanted                  // it is of another type
	merged                    // it has gone into the mean of its samples
)

func (b *Builder) isTwoWay(link int) bool {
	return b.Direction == Undirected || b.opt.Undirected || b.fates[link]&twoWay != 0
}

// upOf returns a link's up, or the default if it has none.
func (b *Builder) upOf(l model.Link) float64 {
	if math.IsNaN(l.Up) {
		return b.opt.DefaultUp
	}
	return l.Up
}

// arrangeLinks gives the links their final places: it puts its reverse after each
// that holds both ways, and leaves out those of no use. Details, budgets and
// a history follow.
func (b *Builder) arrangeLinks() error {
	if err := plans.CheckBudgetLinks(b.budgets(), len(b.links)); err != nil {
		return err
	}
	b.padDetails()
	links, details := b.links[:0], b.details[:0]
	if b.Direction == Undirected || b.opt.Undirected || slices.ContainsFunc(b.fates, func(f fate) bool { return f&twoWay != 0 }) {
		links, details = make([]model.Link, 0, min(2*len(b.links), b.limits.links)), nil
	}
	var starts []int // of each added link among the final ones, if budgets or a history need them
	for i, l := range b.links {
		if len(b.budgets()) > 0 || b.table != nil {
			starts = append(starts, len(links))
		}
		isDefault := math.IsNaN(l.Up)
		l.Up = b.upOf(l)
		copies := b.copies(l, i)
		if err := b.CheckRoom(len(links) + copies); err != nil {
			return err
		}
		if isDefault {
			b.defaultUps += copies
		}
		for reverse := range copies {
			links = append(links, l)
			l.From, l.To = l.To, l.From
			if len(b.details) > 0 {
				d := b.details[i]
				if reverse == 1 {
					d = Reversed(d)
				}
				details = append(details, d)
			}
		}
	}
	starts = append(starts, len(links))
	b.moveBudgets(starts)
	if b.links, b.details = links, details; !slices.ContainsFunc(details, func(d model.LinkDetail) bool { return d != model.LinkDetail{} }) {
		b.details = nil
	}
	if b.table != nil {
		b.links, b.details = slices.Clone(b.links), slices.Clone(b.details) // They had room for every row.
		b.averageTable(starts)
	}
	return nil
}

// Reversed returns the detail of a link's other direction.
func Reversed(d model.LinkDetail) model.LinkDetail {
	d.FromAddress, d.ToAddress = d.ToAddress, d.FromAddress
	return d
}

// copies returns how many directions of a link the network gets, and notes the others.
func (b *Builder) copies(l model.Link, link int) int {
	n := 1
	if b.isTwoWay(link) && l.From != l.To {
		n = 2
	}
	switch f := b.fates[link]; {
	case f&merged != 0:
		return 0
	case f&unwanted != 0:
		b.Drop(DropType, 1)
		return 0
	case l.From == l.To:
		b.Drop(dropLoop, n)
	case l.Up == 0:
		b.Drop(dropNeverUp, n)
	}
	if b.KeepPlaces || l.Usable() {
		return n
	}
	return 0
}

// padDetails gives every link a detail, if any has one.
func (b *Builder) padDetails() {
	if len(b.details) > 0 {
		b.details = append(b.details, make([]model.LinkDetail, len(b.links)-len(b.details))...)
	}
}

// moveBudgets replaces the file's link i by the links from starts[i] to starts[i+1].
func (b *Builder) moveBudgets(starts []int) {
	for i := range b.budgets() {
		var moved []int
		for _, e := range b.budgets()[i].Links {
			for place := starts[e]; place < starts[e+1]; place++ {
				moved = append(moved, place)
			}
			if starts[e+1]-starts[e] == 2 {
				b.Assume("that a budget counts both ways of a link that holds both ways")
			}
		}
		b.budgets()[i].Links = moved
	}
}
