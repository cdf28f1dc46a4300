package main

import (
	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
)

// budgetFlags derive budgets of airtime from a network.
func budgetFlags(category string) []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "half-duplex", Category: category, DisableDefaultText: true,
			Usage: "let each node's radio links, in and out, share one airtime"},
	}
}

func wantsBudgets(c *cli.Context) bool { return c.Bool("half-duplex") }

// addBudgets applies budgetFlags to a plan.
func addBudgets(c *cli.Context, p *model.Plan) error {
	if c.Bool("half-duplex") {
		radios := p.Network.HalfDuplex()
		if p.Budgets = append(p.Budgets, radios...); radios == nil {
			log.Warn().Msg("--half-duplex changes nothing, since no radio link has a bandwidth; give --default-bandwidth")
		}
	}
	return nil
}
