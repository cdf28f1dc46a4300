package mdroute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/exchange/fit"
	"github.com/mdroute/mdroute/internal/exchange/ns3"
	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/model"
)

// Simulate plays a plan's result in the 802.11 of ns-3, on the network that it was
// made for or on a newer snapshot with the same node ids. docs/wifi.md says how ns-3
// is found, and what the simulation leaves out.
func Simulate(ctx context.Context, net *model.Network, r *PlanResult, opt SimulateOptions) (*Simulation, error) {
	if net == nil || r == nil {
		return nil, badInput(errNoProblem)
	}
	air, err := airOf(net, opt)
	if err != nil {
		return nil, badInput(err)
	}
	routes := PlanResult{Status: r.Status, Sessions: r.Sessions} // Its budgets do not matter here.
	today, err := replay.Score(net, nil, &replay.Stored{Result: &routes})
	if err != nil {
		return nil, badInput(err)
	}
	sessions := slices.Clone(r.Sessions)
	for i := range sessions {
		sessions[i].Paths = today.Sessions[i].Paths
	}
	simulator, err := ns3.Open(ctx, opt)
	if err != nil {
		return nil, err
	}
	s, err := simulator.PlayInFull(ctx, air, sessions, opt)
	if err != nil {
		return nil, markUnplayable(err)
	}
	s.Notes = append(s.Notes, today.Notes...)
	for _, b := range today.Broken {
		s.Notes = append(s.Notes, fmt.Sprintf("route %d of session %d delivers nothing: %s", b.Description, b.Session, b.Reason))
	}
	return s, nil
}

// FitPlan is [Plan] under budgets of airtime that it fits to the mesh by simulation,
// starting from [WiFiBudgets] with this share. It returns p with the budgets that
// played best, and their result with its Simulation. The bound is for those budgets.
//
// Unless a Hearing is given, the plan is fitted to both. The TimeLimit is for the rounds of fitting, after which the plan is played in
// full. If ctx ends midway, the best so far is returned beside the error.
func FitPlan(ctx context.Context, p *model.Plan, share float64, opt Options, play SimulateOptions) (*model.Plan, *PlanResult, error) {
	start, err := WiFiBudgets(p, share)
	if err != nil {
		return nil, nil, err
	}
	air, err := airOf(p.Network, play)
	if err := cmp.Or(err, p.Validate(), ns3.CheckEmpty(opt.RunDir)); err != nil {
		return nil, nil, badInput(err)
	}
	if _, unknown := air.CountBandwidths(); unknown > 0 {
		return nil, nil, badInput(fmt.Errorf("%d radio links: %w", unknown, wifi.ErrNoBandwidth))
	}
	airs := []*wifi.Air{air}
	if play.Hearing == "" {
		far, _ := wifi.NewAir(air.Mesh, wifi.ByDistance) // That hearing is known.
		airs = append(airs, far)
	}
	simulator, err := ns3.Open(ctx, play)
	if err != nil {
		return nil, nil, err
	}
	fitted, r, err := fit.Job{Plan: p, Start: start, Airs: airs, Solve: Plan, Options: opt, Simulator: simulator, Play: play}.Run(ctx)
	return fitted, r, markUnplayable(err)
}

func airOf(net *model.Network, opt SimulateOptions) (*wifi.Air, error) {
	switch {
	case !(opt.Seconds >= 0) || math.IsInf(opt.Seconds, 0):
		return nil, fmt.Errorf("the time to play is %v s, but must be positive and finite", opt.Seconds)
	case opt.Attempts < 0 || opt.Attempts > 1+model.MaxRetries:
		return nil, fmt.Errorf("a frame has %d attempts, but must have from 1 to %d", opt.Attempts, 1+model.MaxRetries)
	}
	if err := cmp.Or(net.Validate(), ns3.CheckEmpty(opt.Keep)); err != nil {
		return nil, err
	}
	return wifi.NewAir(wifi.NewMesh(net), cmp.Or(opt.Hearing, wifi.ByLinks))
}

func markUnplayable(err error) error {
	if errors.Is(err, ns3.ErrUnplayable) {
		return badInput(err)
	}
	return err
}
