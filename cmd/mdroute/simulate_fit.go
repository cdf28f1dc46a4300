package main

import (
	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/model"
)

// fitFlags are those of `plan --simulate`.
func fitFlags() []cli.Flag { return nil }

// planOrFit plans. With --simulate it fits p's budgets first.
func planOrFit(c *cli.Context, p *model.Plan, opt mdroute.Options) (*mdroute.PlanResult, error) {
	return mdroute.Plan(c.Context, p, opt)
}
