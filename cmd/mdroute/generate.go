package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model/netio"
)

func generateCommand() *cli.Command {
	flag := func(name, usage, otherwise string) cli.Flag {
		return &cli.StringFlag{Name: name, Usage: usage, DefaultText: otherwise}
	}
	return &cli.Command{
		Name:  "generate",
		Usage: "draw a seeded network by the paper's recipe, or a grid, with one session or many",
		Description: `The same flags always give the same bytes. Nodes are called n0, n1 and so on, and
the rates are 128,128 unless given. Random ends need not have a route between them.

Examples:
   mdroute generate --nodes 50 --seed 7 -o mesh.json
   mdroute generate --grid 30x30 --bandwidths 300 --ends far | mdroute solve -
   mdroute generate --sessions 12 --gateways 1 --codec --loss 0.001,0.05 | mdroute plan -
   mdroute generate --nodes 30 --sessions 8 --hd | mdroute plan -`,
		Flags: slices.Concat([]cli.Flag{
			&cli.IntFlag{Name: "nodes", Value: 50, Usage: "scatter `N` nodes over a square"},
			flag("grid", "make a lattice of `ROWSxCOLUMNS` nodes instead", ""),
			seedFlag("the `NUMBER` that picks the network"),
			&cli.StringFlag{Name: "ends", Value: "random", Usage: "`random|far`: any two nodes, or opposite corners of the largest connected part"},
			flag("area", "side of the square in `METRES`", "the paper's for 20, 30 and 50 nodes, else the density of 50"),
			flag("range", "radio range, or a grid's spacing, in `METRES`", "150"),
			flag("loss", "links' failure probability, from `LEAST,MOST` or one value", "0.01,0.3"),
			flag("burst", "links' mean loss burst in packets, from `LEAST,MOST` or one value", "2,6"),
			flag("bandwidths", "the `RATES` that links' bandwidth is drawn from, or unlimited", "100,150,200,250,300,350,400"),
			outputFlag("write to `FILE` instead of standard output; its extension picks the format"),
			&cli.StringFlag{Name: "to", Usage: "write `json|csv|graphml`", DefaultText: "by extension, else json"},
		}, generatePlanFlags(), endFlags(), streamFlags(), []cli.Flag{codingFlag()}),
		Action: generateNetwork,
	}
}

func seedFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "seed", Value: "1", DefaultText: "1", Usage: usage}
}

// readSeed reads decimal digits, where a Uint64Flag would take a job array's 010 for 8.
func readSeed(c *cli.Context) (uint64, error) {
	seed, err := strconv.ParseUint(c.String("seed"), 10, 64)
	if err != nil {
		return 0, badInput(fmt.Errorf("--seed is %q, but must be a whole number from 0 to 2^64 − 1", c.String("seed")))
	}
	return seed, nil
}

func generateNetwork(c *cli.Context) error {
	if err := wantArgs(c, 0, 0); err != nil {
		return err
	}
	opt, err := generateOptions(c)
	if err != nil {
		return badInput(err)
	}
	format, err := convertFormat(c)
	if err != nil {
		return err
	}
	draw := drawSession
	if c.IsSet("sessions") {
		draw = drawPlan
	}
	write, err := draw(c, opt, format)
	if err != nil {
		return badInput(err)
	}
	write = readable(write)
	if strings.HasSuffix(strings.ToLower(c.String("output")), ".gz") {
		write = gzipped(write)
	}
	return writeOutput(c.String("output"), write)
}

// drawSession returns a function that writes a network with one session.
func drawSession(c *cli.Context, opt generate.Options, format string) (func(io.Writer) error, error) {
	for _, flag := range generatePlanFlags() {
		if name := flag.Names()[0]; c.IsSet(name) {
			return nil, fmt.Errorf("--%s is for a plan; give --sessions N too", name)
		}
	}
	in, err := generate.Draw(opt)
	if err != nil {
		return nil, err
	}
	in.Session.Source, in.Session.Target = cmp.Or(opt.Session.Source, in.Session.Source), cmp.Or(opt.Session.Target, in.Session.Target)
	if _, _, err := in.Ends(); err != nil {
		return nil, err
	}
	log.Debug().Msgf("%d nodes, %d links, from %s to %s", len(in.Network.Nodes), len(in.Network.Links), in.Session.Source, in.Session.Target)
	return func(w io.Writer) error { return networkWriters[format](w, in) }, nil
}

// readable makes write fail before it has written more than the readers accept.
func readable(write func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error { return write(&cappedWriter{w, netio.MaxBytes}) }
}

type cappedWriter struct {
	io.Writer
	room int
}

func (w *cappedWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, badInput(fmt.Errorf("the file would pass the %d MiB that mdroute reads; take fewer nodes, or --to csv", netio.MaxBytes>>20))
	}
	return w.Writer.Write(p)
}

func generateOptions(c *cli.Context) (opt generate.Options, err error) {
	if c.IsSet("grid") && (c.IsSet("nodes") || c.IsSet("area")) {
		return opt, errors.New("--grid sets the size and the area, so it takes neither --nodes nor --area")
	}
	ends, err := choice(c, "ends", "random", "far")
	if err != nil {
		return opt, err
	}
	opt.Nodes, opt.Far = c.Int("nodes"), ends == "far"
	if opt.Seed, err = readSeed(c); err != nil {
		return opt, err
	}
	for _, name := range []string{"grid", "area", "range", "loss", "burst", "bandwidths"} {
		if !c.IsSet(name) {
			continue
		}
		switch text := c.String(name); name {
		case "grid":
			opt.Rows, opt.Columns, err = parseGrid(text)
		case "area":
			opt.Side, err = parsePositive(text)
		case "range":
			opt.Reach, err = parsePositive(text)
		case "loss":
			opt.Loss, err = parseRange(text)
		case "burst":
			opt.Burst, err = parseRange(text)
		case "bandwidths":
			opt.Bandwidths, err = parseBandwidths(text)
		}
		if err != nil {
			return opt, fmt.Errorf("--%s: %w", name, err)
		}
	}
	opt.Session.Rates = generate.DefaultRates // A coding's levels follow from them.
	if c.IsSet("sessions") {                  // Each rung gets its own.
		err = setSessionFlags(c, &opt.Session)
	} else {
		err = overrideSession(c, &opt.Session)
	}
	return opt, err
}

func parseGrid(text string) (rows, columns int, err error) {
	before, after, found := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	if !found {
		after = before
	}
	rows, errRows := strconv.Atoi(strings.TrimSpace(before))
	columns, errColumns := strconv.Atoi(strings.TrimSpace(after))
	if errRows != nil || errColumns != nil || rows == 0 && columns == 0 {
		return 0, 0, fmt.Errorf("%q is not ROWSxCOLUMNS, such as 10x20", text)
	}
	return rows, columns, nil
}

func parseRange(text string) (*generate.Range, error) {
	before, after, found := strings.Cut(text, ",")
	if !found {
		after = before
	}
	least, errLeast := strconv.ParseFloat(strings.TrimSpace(before), 64)
	most, errMost := strconv.ParseFloat(strings.TrimSpace(after), 64)
	if errLeast != nil || errMost != nil {
		return nil, fmt.Errorf("%q is not one number, or the least and the most with a comma between them", text)
	}
	return &generate.Range{Min: least, Max: most}, nil
}

func parseBandwidths(text string) (set []float64, err error) {
	for part := range strings.SplitSeq(text, ",") {
		bandwidth := math.Inf(1)
		if !strings.EqualFold(strings.TrimSpace(part), "unlimited") {
			if bandwidth, err = netio.ParseRate(part); err != nil {
				return nil, err
			}
		}
		set = append(set, bandwidth)
	}
	return set, nil
}
