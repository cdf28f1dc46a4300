package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/lab/batch"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

func batchJobs(c *cli.Context) ([]batch.Job, error) {
	if !c.IsSet("pairs") && !c.IsSet("gateway") && !everyNodeToTargets(c) {
		return fileJobs(c)
	}
	if err := wantArgs(c, 1, 1); err != nil {
		return nil, err
	}
	if c.IsSet("pairs") && c.IsSet("gateway") || c.IsSet("source") || c.IsSet("target") {
		return nil, badInput(errors.New("the ends come from --pairs, or from --gateway, or from --source and --target; give only one of these"))
	}
	if c.IsSet("gateway") && wantsTargets(c) {
		return nil, badInput(errors.New("--gateway names the only end; for several, give --targets or --to-gateways without it"))
	}
	if c.String("pairs") == "-" && c.Args().First() == "-" {
		return nil, badInput(errors.New("the network and the pairs cannot both be standard input"))
	}
	in, err := readNetwork(c, c.Args().First())
	if err != nil {
		return nil, err
	}
	in.Session.Source, in.Session.Target, in.Session.Targets = "", c.String("gateway"), model.Targets{}
	if c.IsSet("pairs") {
		return pairJobs(c, in)
	}
	if err := applySession(c, in); err != nil {
		return nil, err
	}
	gateways := in.Session.Targets.Names()
	if c.IsSet("gateway") {
		gateways = []string{c.String("gateway")}
	}
	jobs, err := batch.ToGateway(in, gateways...)
	return jobs, badInput(err)
}

// everyNodeToTargets reports whether targets are asked for on one network, with no
// source. For a folder or several files, they are the ends of each file's session.
func everyNodeToTargets(c *cli.Context) bool {
	info, err := os.Stat(c.Args().First())
	return wantsTargets(c) && !c.IsSet("source") && c.NArg() == 1 && (err != nil || !info.IsDir())
}

func pairJobs(c *cli.Context, in *model.Instance) ([]batch.Job, error) {
	if err := setSessionFlags(c, &in.Session); err != nil {
		return nil, err
	}
	if err := applyNetworkFlags(c, in); err != nil {
		return nil, err
	}
	coding, err := loneCoding(c)
	if err != nil {
		return nil, err
	}
	return readTable(c, "pairs", func(r io.Reader, name string) ([]batch.Job, *netio.Summary, error) {
		return batch.Pairs(in, coding, func(s *model.Session) error { return applyCoding(c, s) }, r, name)
	})
}

func fileJobs(c *cli.Context) ([]batch.Job, error) {
	if err := wantArgs(c, 1, c.NArg()); err != nil {
		return nil, err
	}
	if slices.Contains(c.Args().Slice(), "-") {
		return nil, badInput(errors.New("instances must be files; standard input can be the network of --pairs or --gateway"))
	}
	// A bad flag is one error, not one for each file.
	if _, err := inputOptions(c); err != nil {
		return nil, badInput(err)
	}
	if err := overrideSession(c, &model.Session{}); err != nil {
		return nil, err
	}
	var noted sync.Once
	jobs, err := batch.Files(c.Args().Slice(), c.String("output"), func(ctx context.Context, path string) (*model.Instance, error) {
		file, err := readFile(ctx, c, path)
		if err == nil {
			err = refusePlan(c, file, path)
		}
		if err != nil {
			return nil, err
		}
		in, summary := file.WithoutPlan()
		if notes := summary.String(); notes != "" {
			noted.Do(func() { log.Info().Msgf("%s: %s (--verbose has the notes on other files)", path, notes) })
			log.Debug().Msgf("%s: %s", path, notes)
		}
		if err = applyFlags(c, in); err == nil {
			err = requireSession(in.Session, true)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return in, nil
	})
	return jobs, badInput(err)
}
