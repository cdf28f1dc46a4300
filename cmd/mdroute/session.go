package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// sessionFlags describe the video and its ends. They override the network's file.
func sessionFlags() []cli.Flag {
	flag := func(name, usage, otherwise string) cli.Flag {
		return &cli.StringFlag{Name: name, Category: "Session", Usage: usage, DefaultText: otherwise}
	}
	return []cli.Flag{
		flag("source", "id or host name of the `NODE` that sends", ""),
		flag("target", "id or host name of the `NODE` that receives", ""),
		flag("rates", "rates `R1,R2` of the two descriptions, in kb/s or with units: 128,128 or 64k,0.2Mbps", ""),
		flag("width", "frame width in `PIXELS`", "176"),
		flag("height", "frame height in `PIXELS`", "144"),
		flag("fps", "`FRAMES` a second", "15"),
		flag("chroma", "`SAMPLES` a pixel: 1.5 for 4:2:0, 3 for 4:4:4", "1.5"),
		flag("variance", "the source's `VARIANCE`, which turns distortion into PSNR", ""),
		flag("levels", "measured relative distortions `D0,D1,D2`: with both descriptions, the first alone, the second alone", ""),
	}
}

// applySession lets the flags override the instance's session, which must then
// have rates. It need not have ends.
func applySession(c *cli.Context, in *model.Instance) error {
	if err := overrideSession(c, &in.Session); err != nil {
		return err
	}
	return requireSession(in.Session, false)
}

// overrideSession copies the session flags that were given into s, and requires none.
func overrideSession(c *cli.Context, s *model.Session) error {
	for _, flag := range sessionFlags() {
		if name := flag.Names()[0]; c.IsSet(name) {
			if err := netio.SetSession(s, name, c.String(name)); err != nil {
				return badInput(fmt.Errorf("--%s: %w", name, err))
			}
		}
	}
	if s.Levels != nil && slices.ContainsFunc([]string{"width", "height", "fps", "chroma"}, c.IsSet) {
		log.Warn().Msg("the session has measured levels, so --width, --height, --fps and --chroma do not change the distortion")
	}
	return nil
}

func parsePositive(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(x > 0) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a positive number", text)
	}
	return x, nil
}

// requireSession validates s, and names all the flags that it still needs.
func requireSession(s model.Session, withEnds bool) error {
	var parts, flags []string
	need := func(missing bool, part, example string) {
		if missing {
			parts, flags = append(parts, part), append(flags, "--"+part+" "+example)
		}
	}
	need(withEnds && s.Source == "", "source", "NODE")
	need(withEnds && s.Target == "", "target", "NODE")
	need(s.Rates == [2]float64{}, "rates", "R1,R2 (in kb/s, such as 128,128)")
	if len(parts) > 0 {
		return badInput(fmt.Errorf("the session has no %s; give %s", strings.Join(parts, " or "), strings.Join(flags, " ")))
	}
	return badInput(s.Validate())
}

// resolveEnds replaces the ends that the session has by their nodes' ids.
func resolveEnds(in *model.Instance) error {
	s := &in.Session
	for i, end := range []*string{&s.Source, &s.Target} {
		if *end == "" {
			continue
		}
		at, err := in.Network.Find(*end)
		if err != nil {
			return fmt.Errorf("%s: %w", []string{"source", "target"}[i], err)
		}
		*end = in.Network.Nodes[at].ID
	}
	if s.Source == "" || s.Target == "" {
		return nil
	}
	_, _, err := in.Ends()
	return err
}
