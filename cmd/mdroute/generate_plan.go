package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

func generatePlanFlags() []cli.Flag {
	const category = "Plan"
	count := func(name, usage, otherwise string) cli.Flag {
		return &cli.IntFlag{Name: name, Category: category, Usage: usage, DefaultText: otherwise}
	}
	toggle := func(name, usage string) cli.Flag {
		return &cli.BoolFlag{Name: name, Category: category, Usage: usage, DisableDefaultText: true}
	}
	return []cli.Flag{
		count("sessions", "draw a plan of `N` sessions", "one session, and no plan"),
		count("gateways", "draw `N` gateways, and send each session to the nearest", "random targets"),
		toggle("to-gateways", "let each description end at any of the gateways"),
		count("hops", "draw each target within `N` hops of its source", "anywhere"),
		&cli.StringFlag{Name: "ladder", Category: category, Value: "64,128,192", DefaultText: "64,128,192, or the one rung of --rates",
			Usage: "the `RATES` that each session chooses from"},
		toggle("codec", "give each rung levels like a real codec's, not those of equation (1)"),
		toggle("half-duplex", "give each node a budget of airtime over its links"),
		toggle("hd", "draw HD cameras that send to any gateway, over half-duplex Wi-Fi links that slow down with distance"),
	}
}

// drawPlan returns a function that writes a network with many sessions.
func drawPlan(c *cli.Context, opt generate.Options, format string) (func(io.Writer) error, error) {
	if format != "json" {
		return nil, errors.New("only JSON can hold the sessions of a plan")
	}
	for _, clash := range [][2]string{
		{"sessions", "ends"}, {"sessions", "source"}, {"sessions", "target"},
		{"ladder", "rates"}, {"codec", "levels"}, {"codec", "coding"},
		{"hd", "ladder"}, {"hd", "rates"}, {"hd", "codec"}, {"hd", "levels"}, {"hd", "coding"}, {"hd", "hops"},
	} {
		if c.IsSet(clash[0]) && c.IsSet(clash[1]) {
			return nil, fmt.Errorf("give either --%s or --%s", clash[0], clash[1])
		}
	}
	p := generate.PlanOptions{Sessions: c.Int("sessions"), Gateways: c.Int("gateways"), AnyGateway: c.Bool("to-gateways"),
		Hops: c.Int("hops"), Codec: c.Bool("codec"), HalfDuplex: c.Bool("half-duplex")}
	if !c.IsSet("rates") && !c.Bool("hd") {
		if hasMeasuredLevels(c) {
			return nil, errors.New("--levels are those of one rung; give its --rates too")
		}
		coding, err := askedCoding(c)
		if err != nil {
			return nil, err
		}
		if p.Ladder, err = (netio.TableOptions{Coding: coding}).ParseLadder(c.String("ladder")); err != nil {
			return nil, fmt.Errorf("--ladder: %w", err)
		}
	}
	if !c.Bool("hd") {
		s := model.PlanSession{Session: opt.Session, Ladder: p.Ladder}
		if err := codeRungs(c, &s); err != nil {
			return nil, err
		}
		opt.Session, p.Ladder = s.Session, s.Ladder
	}
	if c.Bool("hd") {
		opt, p = generate.HD(opt, p)
	}
	plan, err := generate.Plan(opt, p)
	return func(w io.Writer) error { return netio.WritePlan(w, plan) }, err
}
