package primal

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/astar"
)

// Fit is what is known of a session that a draft drops.
type Fit int

const (
	// Untried says that time ran out first.
	Untried Fit = iota
	// NotFound says that a search found nothing that fits, but did not try everything.
	NotFound
	// NoRoom says that no routes fit on any rung.
	NoRoom
)

// Dropped lists the dropped sessions: the required ones first, and then those that need the
// least room for their weight.
func (d *Draft) Dropped(net *astar.Network) []int {
	order := slices.DeleteFunc(d.p.Order(), func(i int) bool { return !d.Columns[i].IsDropped() })
	burden := make([]float64, len(d.Columns))
	for _, i := range order {
		if s := &d.p.Sessions[i]; !s.Required {
			burden[i] = net.Distance(i) * s.Rungs[s.ByRate[0]].TotalRate() / s.Weight
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(burden[a], burden[b]) })
	return order
}

// Serve routes the dropped sessions on their lowest rung by A*, which is quick and seldom the best.
func (d *Draft) Serve(ctx context.Context, net *astar.Network) []Fit {
	router, fits := net.NewRouter(d.room), make([]Fit, len(d.Columns))
	for _, i := range d.Dropped(net) {
		if ctx.Err() != nil {
			break
		}
		if c := router.Route(i, d.p.Sessions[i].ByRate); c != nil {
			d.Columns[i] = c
			d.Work.Columns = append(d.Work.Columns, c)
		} else if router.Blocked(i) {
			fits[i] = NoRoom
		} else {
			fits[i] = NotFound
		}
	}
	return fits
}

// InTurnOnShortRoutes is InTurn with the routes of A*, for a draft with none yet. Thrifty ones
// take least room; the others also shun loss and each other.
func (d *Draft) InTurnOnShortRoutes(ctx context.Context, net *astar.Network, few int, thrifty bool) error {
	router := net.NewRouter(d.room)
	router.Thrifty = thrifty
	for _, i := range d.p.Order() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if c := router.Route(i, capped(&d.p.Sessions[i], few)); c != nil {
			d.Columns[i] = c
		}
	}
	return nil
}

// Fill gives each dropped session the best that fits in what is left, but for those whose fit
// is known to be NoRoom, and notes in fits why the others stay dropped.
func (d *Draft) Fill(ctx context.Context, fits []Fit) error {
	for _, i := range d.p.Order() {
		if !d.Columns[i].IsDropped() || fits[i] == NoRoom || ctx.Err() != nil {
			continue
		}
		nothingFits, err := d.reroute(ctx, i, d.p.Sessions[i].ByQuality, d.p.Tuning.Schedule.FitSearches)
		switch {
		case err != nil:
			return err
		case nothingFits:
			fits[i] = NoRoom
		case ctx.Err() == nil:
			fits[i] = NotFound
		}
	}
	return nil
}
