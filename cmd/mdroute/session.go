package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
)

const sessionCategory = "Session"

// sessionFlags describe the video, its ends and what it must avoid. They override
// the network's file, and applyFlags applies them all.
func sessionFlags() []cli.Flag {
	return slices.Concat(endFlags(), targetsFlags(), streamFlags(), []cli.Flag{codingFlag()}, avoidFlags())
}

func sessionFlag(name, usage, otherwise string) cli.Flag {
	return &cli.StringFlag{Name: name, Category: sessionCategory, Usage: usage, DefaultText: otherwise}
}

func endFlags() []cli.Flag {
	return []cli.Flag{
		sessionFlag("source", "id, host name or address of the `NODE` that sends", ""),
		sessionFlag("target", "id, host name or address of the `NODE` that receives", ""),
	}
}

func targetsFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "targets", Category: sessionCategory, Usage: "let each description end at any of these `NODES`, such as gw1,gw2"},
		&cli.BoolFlag{Name: "to-gateways", Category: sessionCategory, DisableDefaultText: true, Usage: "let each description end at any gateway that is online"},
	}
}

func streamFlags() []cli.Flag {
	return []cli.Flag{
		sessionFlag("rates", "rates `R1,R2` of the two descriptions, in kb/s or with units: 128,128 or 64k,0.2Mbps; one for --coding single", ""),
		sessionFlag("width", "frame width in `PIXELS`", "176"),
		sessionFlag("height", "frame height in `PIXELS`", "144"),
		sessionFlag("fps", "`FRAMES` a second", "15"),
		sessionFlag("chroma", "`SAMPLES` a pixel: 1.5 for 4:2:0, 3 for 4:4:4", "1.5"),
		sessionFlag("variance", "the source's `VARIANCE`, which turns distortion into PSNR", ""),
		sessionFlag("levels", "`LEVELS` of relative distortion: h264 for those of a typical camera, or measured ones as D0,D1,D2 "+
			"(both descriptions, the first alone, the second alone) or D for one stream", "equation (1)"),
	}
}

// applyFlags applies whichever of sessionFlags the command has, and requires none.
func applyFlags(c *cli.Context, in *model.Instance) error {
	if err := overrideSession(c, &in.Session); err != nil {
		return err
	}
	// What these ask for follows from the rates.
	if coding, _ := loneCoding(c); (coding == model.Layered || coding == model.Single || wantsH264(c)) && in.Session.Rates == [2]float64{} {
		return requireSession(in.Session, false)
	}
	return applyNetworkFlags(c, in)
}

// applyNetworkFlags applies targetsFlags and avoidFlags, which name parts of the network.
func applyNetworkFlags(c *cli.Context, in *model.Instance) error {
	targets, err := askedTargets(c, in.Network)
	if err != nil {
		return err
	}
	setTargets(&in.Session, targets)
	if v, err := in.Network.Find(in.Session.Source); err == nil && c.Bool("to-gateways") && slices.Contains(in.Network.Gateways(), in.Network.Nodes[v].ID) {
		return badInput(fmt.Errorf("--to-gateways: the source %q is itself a gateway; --targets A,B routes it to others", in.Network.Nodes[v].Label()))
	}
	in.Network, err = avoid(c, in.Network, in.Session)
	return err
}

// applySession is applyFlags for a session that must have rates. It need not have ends.
func applySession(c *cli.Context, in *model.Instance) error {
	if err := applyFlags(c, in); err != nil {
		return err
	}
	return requireSession(in.Session, false)
}

// completeSession is applyFlags for a session that must be whole. It leaves the
// instance valid, with ids for its ends. An error in those names the file.
func completeSession(c *cli.Context, in *model.Instance, file string) error {
	if err := applyFlags(c, in); err != nil {
		return err
	}
	if err := requireSession(in.Session, true); err != nil {
		if s := in.Session; s.Target == "" && s.Targets.Empty() && in.Network.Gateways() != nil {
			return badInput(fmt.Errorf("%w; --to-gateways can stand for the target", err))
		}
		return err
	}
	if err := resolveEnds(in); err != nil {
		return badInput(fmt.Errorf("%s: %w", file, err))
	}
	return nil
}

// askedTargets returns the nodes of targetsFlags, which together name the gateways and more.
func askedTargets(c *cli.Context, net *model.Network) (none model.Targets, err error) {
	if !wantsTargets(c) {
		return none, nil
	}
	if c.IsSet("target") {
		return none, badInput(errors.New("--target names the only end; for several, give --targets or --to-gateways without it"))
	}
	var ids []string
	if c.Bool("to-gateways") {
		if ids = net.Gateways(); ids == nil {
			return none, badInput(errors.New("--to-gateways: the network has no gateway that is online; name the ends with --targets A,B alone"))
		}
	}
	named, err := findNodes(c, net, "targets")
	for _, v := range named {
		if id := net.Nodes[v].ID; !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return model.AnyOf(ids...), err
}

// setTargets lets some targets replace the session's own.
func setTargets(s *model.Session, targets model.Targets) {
	if !targets.Empty() {
		s.Target, s.Targets = "", targets
	}
}

func wantsTargets(c *cli.Context) bool { return c.IsSet("targets") || c.Bool("to-gateways") }

// findNodes returns the nodes that a repeatable flag names. Each value is one
// node, whose name may have commas, or else a list.
func findNodes(c *cli.Context, net *model.Network, flag string) (nodes []int, err error) {
	for _, value := range c.StringSlice(flag) {
		if v, err := net.Find(value); err == nil {
			nodes = append(nodes, v)
			continue
		}
		for name := range strings.SplitSeq(value, ",") {
			v, err := net.Find(strings.TrimSpace(name))
			if err != nil {
				return nil, badInput(fmt.Errorf("--%s: %w", flag, err))
			}
			nodes = append(nodes, v)
		}
	}
	return nodes, nil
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
	need(withEnds && s.Target == "" && s.Targets.Empty(), "target", "NODE")
	need(s.Rates == [2]float64{}, "rates", "R1,R2 (in kb/s, such as 128,128)")
	if len(parts) > 0 {
		return badInput(fmt.Errorf("the session has no %s; give %s", strings.Join(parts, " or "), strings.Join(flags, " ")))
	}
	return badInput(s.Validate())
}

// resolveEnds is useIDs for a session that is alone, and so may not be at its own target.
func resolveEnds(in *model.Instance) error {
	s := &in.Session
	if err := useIDs(in.Network, s); err != nil || s.Source == "" || s.Target == "" && s.Targets.Empty() {
		return err
	}
	_, _, err := in.Ends()
	return err
}

// useIDs replaces the ends that the session has by their nodes' ids.
func useIDs(net *model.Network, s *model.Session) error {
	targets := s.Targets.Names()
	if len(targets) > 100 { // An index costs as much as about that many searches.
		net = net.Indexed()
	}
	ends := []*string{&s.Source, &s.Target}
	for i := range targets {
		ends = append(ends, &targets[i])
	}
	for i, end := range ends {
		if *end == "" {
			continue
		}
		at, err := net.Find(*end)
		if err != nil {
			return fmt.Errorf("%s: %w", []string{"source", "target"}[min(i, 1)], err)
		}
		*end = net.Nodes[at].ID
	}
	s.Targets = model.AnyOf(targets...)
	return nil
}
