// Package presolve is the schedule: which method of reduction runs when. Read it first.
// docs/formulation.md describes the methods, and rlt/layers_test.go orders their packages.
package presolve

import (
	"context"
	"sync"

	"github.com/mdroute/mdroute/model/rlt/internal/corners"
	"github.com/mdroute/mdroute/model/rlt/internal/lagrange"
	"github.com/mdroute/mdroute/model/rlt/internal/listing"
	"github.com/mdroute/mdroute/model/rlt/internal/region"
	"github.com/mdroute/mdroute/model/rlt/internal/screening"
	"github.com/mdroute/mdroute/model/rlt/internal/stream"
	"github.com/mdroute/mdroute/model/rlt/internal/subnet"
	"github.com/mdroute/mdroute/model/rlt/internal/sweep"
	"github.com/mdroute/mdroute/model/rlt/internal/tuning"
)

// presolver runs the methods on one region.
type presolver struct {
	region *region.Region
	tuning *tuning.Parameters
	// withoutLP says that the gap must be closed here, since no LP will follow or none is precise enough.
	withoutLP bool

	net    subnet.Net
	prover lagrange.Prover
	lister listing.Lister
}

// idle holds presolvers for their memory. A plan has priced problems by the thousand.
var idle = sync.Pool{New: func() any { return new(presolver) }}

func newPresolver(r *region.Region) *presolver {
	p := idle.Get().(*presolver)
	p.region, p.tuning, p.withoutLP = r, r.Problem.Tuning, false
	p.prover.Region, p.prover.Net = r, &p.net
	p.lister.Reset(r, &p.net)
	return p
}

// release passes the presolver's memory on.
func (p *presolver) release() {
	p.region, p.prover.Region, p.net.Problem = nil, nil, nil
	p.lister.Reset(nil, nil)
	idle.Put(p)
}

// Reduce finds an incumbent and shrinks the region and its links around it, until the gap
// is closed or little more is gained. Once ctx has ended, it only goes on looking for a
// first pair. It returns the links that are left for an LP, or nil, which stands for
// all links, if it has stopped early or a priced problem needs no LP.
func Reduce(ctx context.Context, r *region.Region, shared *screening.Shared) *subnet.Net {
	screen := shared.Begin(r)
	screen.OfferStart()
	if r.Problem.Streams == 1 {
		stream.Solve(ctx, r, screen)
		screen.End()
		return nil
	}

	p := newPresolver(r)
	loaded := p.screen(ctx, screen)
	screen.End()
	if loaded {
		p.reduceSubnet(ctx)
	}
	if form, ok := r.Form.(corners.Form); ok {
		form.Leave()
	}
	needsNoLP := r.Problem.Quick() || r.Problem.Pricing != nil && r.Closed()
	if loaded && !needsNoLP {
		return &p.net
	}
	p.release()
	return nil
}

// BoundIntervals is Reduce, but removes no link. It returns them all.
func BoundIntervals(ctx context.Context, r *region.Region, shared *screening.Shared) *subnet.Net {
	p := newPresolver(r)
	screen := shared.Begin(r)
	screen.OfferStart()
	screen.LoadAll(&p.net)
	screen.End()
	p.findIncumbent(ctx)
	return &p.net
}

// reduceSubnet works on the links that the screening has left.
func (p *presolver) reduceSubnet(ctx context.Context) {
	r := p.region
	if !r.Best.Found() {
		p.findIncumbent(ctx)
	}
	if r.Empty() {
		return
	}
	if form, ok := r.Form.(corners.Form); ok {
		p.boundAtCorners(ctx, form, p.mostCases())
		return
	}
	p.boundSeparably(ctx)
	// Sharing a link with short bursts can make D far smaller than chooseForm expected.
	p.withoutLP = p.withoutLP || r.Epsilon*r.Cutoff() < p.tuning.Schedule.LPPrecision
	p.listLast(ctx)
	if r.Problem.Kappa[2] < 0 && r.Best.HasCutoff() && !r.Done(ctx) && !r.Problem.Quick() {
		sweep.Run(ctx, &p.prover)
	}
}
