package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/lab/video"
	"github.com/mdroute/mdroute/model/netio"
)

const maxVideoRuns = 1_000_000

// wrongSeparator finds lists such as "64 128", which would be read as 64128.
var wrongSeparator = regexp.MustCompile(`;|\d\s+\d`)

// videoOptions checks the command's own flags. The rates are those of --sweep, in order.
func videoOptions(c *cli.Context) (opt video.Options, rates []float64, err error) {
	if err := wantArgs(c, 2, c.NArg()); err != nil {
		return opt, nil, err
	}
	opt = video.Options{Runs: c.Int("runs"), MeasuredLevels: c.Bool("measured-levels")}
	switch {
	case c.NArg() > 2 && !c.IsSet("sweep"):
		err = errors.New("several networks need --sweep, such as --sweep 128")
	case opt.Runs < 1 || opt.Runs > maxVideoRuns:
		err = fmt.Errorf("--runs is %d, but must be from 1 to %d", opt.Runs, maxVideoRuns)
	case c.IsSet("coding"):
		err = errors.New("over a network, video sends two descriptions; --coding is for the ladder of a clip alone")
	case opt.MeasuredLevels && c.IsSet("levels"):
		err = errors.New("give either --levels or --measured-levels")
	case c.IsSet("sweep") && c.IsSet("rates"):
		err = errors.New("give either --rates or --sweep")
	case wrongSeparator.MatchString(c.String("sweep")):
		err = fmt.Errorf("--sweep is %q, but takes rates with commas between them, such as 64,128", c.String("sweep"))
	case c.IsSet("output") && (c.String("output") == "" || c.String("output") == "-"):
		err = errors.New("--output needs the name of a folder")
	}
	if err != nil {
		return opt, nil, badInput(err)
	}
	if opt.Seed, err = readSeed(c); err != nil || !c.IsSet("sweep") {
		return opt, nil, err
	}
	for text := range strings.SplitSeq(c.String("sweep"), ",") {
		pair, err := netio.ParseRates(text + "," + text)
		if err != nil {
			return opt, nil, badInput(fmt.Errorf("--sweep: %w", err))
		}
		rates = append(rates, pair[0])
	}
	slices.Sort(rates)
	// The networks then need no rates of their own.
	return opt, slices.Compact(rates), c.Set("rates", fmt.Sprintf("%v,%[1]v", rates[0]))
}

// videoNetworks loads every argument but the last. They share one coded clip, so
// their sessions must agree on its format.
func videoNetworks(c *cli.Context) (networks []video.Named, format video.Format, err error) {
	for i, path := range c.Args().Slice()[:c.NArg()-1] {
		in, err := loadInstance(c, path)
		if err != nil {
			return nil, format, err
		}
		own, err := video.FormatOf(in.Session)
		if err != nil {
			return nil, format, err
		}
		if i > 0 && own != format {
			return nil, format, badInput(fmt.Errorf("%s has %v, but %s has %v; --width, --height and --fps set one format for all",
				networks[0].Name, format, inputName(path), own))
		}
		networks, format = append(networks, video.Named{Name: inputName(path), Instance: in}), own
	}
	return networks, format, nil
}
