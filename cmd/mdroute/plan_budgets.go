package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/model"
)

const bandwidthHint = "give --default-bandwidth with what one link carries alone, such as 17Mbps for 802.11a or g at 24 Mb/s"

// withBandwidthHint passes on an error, or nil, and says what to give if it is for want of a bandwidth.
func withBandwidthHint(err error) error {
	if errors.Is(err, wifi.ErrNoBandwidth) {
		return fmt.Errorf("%w; %s", err, bandwidthHint)
	}
	return err
}

// budgetFlags derive budgets of airtime from a network.
func budgetFlags(category string) []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "wifi", Category: category, DisableDefaultText: true,
			Usage: "plan for 802.11: count its retries, and let neighbours on one channel share their airtime"},
		&cli.StringFlag{Name: "airtime", Category: category, DefaultText: fmt.Sprint(wifi.DefaultShare),
			Usage: "with --wifi, the `SHARE` of the time that a radio and its neighbours may send"},
		&cli.BoolFlag{Name: "half-duplex", Category: category, DisableDefaultText: true,
			Usage: "let each node's radio links, in and out, share one airtime; for links with a channel each"},
	}
}

func wantsBudgets(c *cli.Context) bool {
	return c.Bool("half-duplex") || c.Bool("wifi") || c.IsSet("airtime")
}

// addBudgets applies budgetFlags to a plan, which need have no sessions.
func addBudgets(c *cli.Context, p *model.Plan) error {
	share, err := airtimeShare(c)
	if err != nil || !wantsBudgets(c) {
		return err
	}
	logRadioTypes(p.Network)
	known, unknown := wifi.NewMesh(p.Network).CountBandwidths()
	if known+unknown == 0 {
		log.Warn().Msgf("%s changes nothing, since no link is a radio link", flagsGiven(c, budgetFlags(""))[0])
		return nil
	}
	if c.Bool("half-duplex") {
		p.Budgets = append(p.Budgets, p.Network.HalfDuplex()...)
		if known == 0 && !c.Bool("wifi") {
			log.Warn().Msg("--half-duplex changes nothing, since no radio link has a bandwidth; give --default-bandwidth")
		}
	}
	if !c.Bool("wifi") || c.Bool("simulate") { // The fit makes its own.
		return nil
	}
	budgets, err := mdroute.WiFiBudgets(p, share)
	if err != nil {
		return withBandwidthHint(err)
	}
	if unknown > 0 {
		log.Warn().Msgf("%d of the %d radio links have no bandwidth, so the plan takes their airtime for free; %s", unknown, known+unknown, bandwidthHint)
	}
	p.Budgets = append(p.Budgets, budgets...)
	return nil
}

// airtimeShare returns the value of --airtime, or 0 for the default.
func airtimeShare(c *cli.Context) (float64, error) {
	if !c.IsSet("airtime") {
		return 0, nil
	}
	if !c.Bool("wifi") {
		return 0, badInput(errors.New("--airtime sets the share of --wifi, so give that too"))
	}
	number, isPercent := strings.CutSuffix(strings.TrimSpace(c.String("airtime")), "%")
	share, err := strconv.ParseFloat(number, 64)
	if isPercent {
		share /= 100
	}
	if err != nil || !(share > 0 && share <= 1) {
		return 0, badInput(fmt.Errorf("--airtime is %q, but must be a share above 0 and at most 1, such as 0.3 or 30%%", c.String("airtime")))
	}
	return share, nil
}
