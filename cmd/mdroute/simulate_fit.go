package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/model"
)

// fitFlags are those of `plan --simulate`.
func fitFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.BoolFlag{Name: "simulate", Category: "Simulation", DisableDefaultText: true,
			Usage: "with --wifi, fit the budgets to the mesh in ns-3, and keep the plan that plays best"},
	}, playFlags()...)
}

// planOrFit plans. With --simulate it fits p's budgets first.
func planOrFit(c *cli.Context, p *model.Plan, opt mdroute.Options) (*mdroute.PlanResult, error) {
	if !c.Bool("simulate") {
		if given := flagsGiven(c, playFlags()); given != nil {
			return nil, badInput(fmt.Errorf("%s belongs to --simulate, so give that too", given[0]))
		}
		r, err := mdroute.Plan(c.Context, p, opt)
		if r != nil && c.Bool("wifi") && !c.IsSet("airtime") && lacksRoom(r) {
			log.Info().Msg("the default airtime is cautious; --simulate finds what this mesh can carry, and --airtime sets another share")
		}
		return r, err
	}
	if !c.Bool("wifi") {
		return nil, badInput(errors.New("--simulate fits the budgets of --wifi, so give that too; 'mdroute simulate' plays any stored plan"))
	}
	share, err := airtimeShare(c)
	if err != nil {
		return nil, err
	}
	play, done, err := playOptions(c)
	if err != nil {
		return nil, err
	}
	fitted, r, err := mdroute.FitPlan(c.Context, p, share, opt, play)
	done()
	if fitted != nil {
		p.Budgets = fitted.Budgets
	}
	if r != nil && r.Distortion != nil && r.Simulation == nil {
		log.Warn().Msg("no plan was found in time to start the fit, so this is the plan of --wifi alone, unplayed")
	}
	return r, withBandwidthHint(err)
}

// lacksRoom reports whether sessions clash over budgets, or are dropped while a budget binds.
func lacksRoom(r *mdroute.PlanResult) bool {
	isDropped := func(s mdroute.SessionResult) bool { return s.Rung == nil }
	isBudget := func(b mdroute.Bottleneck) bool { return b.Budget != nil }
	return r.Clash != nil && len(r.Clash.Budgets) > 0 || slices.ContainsFunc(r.Sessions, isDropped) && slices.ContainsFunc(r.Bottlenecks, isBudget)
}
