package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/lab/video"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model"
)

func videoCommand() *cli.Command {
	return &cli.Command{
		Name:      "video",
		Usage:     "measure a clip's ladder, or its decoded PSNR over the optimal routes and over 2-SP",
		ArgsUsage: "[NETWORK...] CLIP",
		Description: `CLIP is any video file that ffmpeg reads. Alone, it is coded in H.264 at each rate
of --ladder, and its levels are printed as a table for 'mdroute plan --ladder'. It
keeps its own size and frame rate, unless --width, --height or --fps are given.

With a network, its even and odd frames are coded as two H.263+ descriptions at the
session's size, frame rate and rates, sent through simulated links, decoded and
merged. Several networks need --sweep.

Examples:
   mdroute video clip.mp4 --ladder 500,1000,2000 --coding best -o ladder.csv
   mdroute video mesh.json clip.mp4 -o results
   mdroute video --sweep 64,128,192,256,320 networks/*.json clip.mp4 -o by-rate`,
		Flags: slices.Concat([]cli.Flag{
			&cli.IntFlag{Name: "runs", Value: 20, Usage: "send the clip `N` times"},
			seedFlag("the `NUMBER` that picks the losses"),
			&cli.IntFlag{Name: "frames", Value: 900, DefaultText: "900, or 250 with no network", Usage: "use at most the first `N` frames; 0 for all"},
			&cli.BoolFlag{Name: "measured-levels", Usage: "route with the clip's measured d0, d1 and d2", DisableDefaultText: true},
			&cli.StringFlag{Name: "sweep", Aliases: []string{"ladder"}, Usage: "repeat at each of these `RATES`, and average over any networks"},
			&cli.StringFlag{Name: "coding", DefaultText: "md", Usage: "with no network, measure `single|md|best`: one stream, two descriptions, or both"},
			outputFlag("write tables, plots, stills and a playable file into `DIR`, which must be new or empty; a ladder may go to FILE.csv"),
			jsonFlag(), epsilonFlag(), timeLimitFlag(),
		}, solverFlags(), endFlags(), targetsFlags(), streamFlags(), avoidFlags(), inputFlags()),
		Action: func(c *cli.Context) error {
			err := runVideo(c)
			if err != nil && c.Err() != nil { // Ctrl-C reaches ffmpeg too, whose failure is then no news.
				return c.Err()
			}
			if _, ok := errors.AsType[video.InputError](err); ok {
				return badInput(err)
			}
			return err
		},
	}
}

func runVideo(c *cli.Context) (err error) {
	switch frames := c.Int("frames"); {
	case frames < 0 || frames == 1:
		return badInput(fmt.Errorf("--frames is %d, but must be at least 2, or 0 for all", frames))
	case c.NArg() == 1 && c.IsSet("sweep"):
		return measureLadder(c)
	case c.NArg() == 1:
		return badInput(errors.New("an argument is missing; give a network and a clip, or a clip and --ladder RATES to measure its levels"))
	}
	opt, sweep, err := videoOptions(c)
	if err != nil {
		return err
	}
	search, err := searchOptions(c)
	if err != nil {
		return err
	}
	networks, format, err := videoNetworks(c)
	if err != nil {
		return err
	}
	var folder *video.Folder
	if c.IsSet("output") {
		if folder, err = video.OpenFolder(c.String("output")); err != nil {
			return err
		}
		defer folder.Close()
	}
	clip, err := video.Load(c.Context, c.Args().Get(c.NArg()-1), format, c.Int("frames"))
	if err != nil {
		return err
	}
	defer clip.Close()
	warnAll(clip.Warnings)
	if search.Solver, err = openSolver(c); err != nil {
		return err
	}
	if search.Solver != nil {
		defer func() { err = errors.Join(err, search.Solver.Close()) }()
	}

	unproved := map[string]int{}
	opt.Optimum = func(ctx context.Context, in *model.Instance) (*result.Result, error) {
		r, err := route.Solve(ctx, in, search)
		if err == nil && (r.Status == result.Limit || r.Status == result.Heuristic) {
			unproved[r.Status]++
		}
		return r, err
	}
	opt.TwoSP = func(ctx context.Context, in *model.Instance) (*result.Result, error) {
		return route.Solve(ctx, in, route.Options{Method: route.TwoShortest})
	}
	outcome, err := videoExperiment(c, clip, networks, sweep, opt)
	if err != nil {
		return err
	}
	if n := unproved[result.Limit] + unproved[result.Heuristic]; n > 0 {
		log.Warn().Msgf("in %d of the searches, the routes called the optimum are only the best found", n)
	}
	err = writeOutput("-", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, outcome)
		}
		return outcome.WriteText(w)
	})
	if err != nil {
		return err
	}
	if outcome.Infeasible() {
		return &exitError{exitInfeasible, errors.New("no pair of paths fits, so the clip was not sent")}
	}
	if folder != nil {
		if err := outcome.Save(c.Context, folder); err != nil {
			return err
		}
		log.Info().Msgf("the results are in %s", c.String("output"))
	}
	if unproved[result.Limit] > 0 {
		return &exitError{code: exitLimit}
	}
	return nil
}

// videoOutcome is a video.Report or a video.Sweep.
type videoOutcome interface {
	Infeasible() bool
	WriteText(io.Writer) error
	Save(context.Context, *video.Folder) error
}

func videoExperiment(c *cli.Context, clip *video.Clip, networks []video.Named, sweep []float64, opt video.Options) (videoOutcome, error) {
	bar, done := newProgressBar(2*opt.Runs*len(networks)*max(1, len(sweep)), "runs", true), 0
	opt.Progress = func(runs int) {
		done += runs
		bar.set(done)
	}
	var warnings []string
	defer func() {
		bar.clear()
		warnAll(warnings)
	}()
	bar.set(0)
	if sweep != nil {
		s, err := clip.Sweep(c.Context, networks, sweep, opt)
		if err != nil {
			return nil, err
		}
		warnings = slices.Clone(s.Warnings[len(clip.Warnings):]) // The clip's own are already out.
		for _, point := range s.Points {
			warnings = append(warnings, point.Codec.Warnings...)
		}
		return s, nil
	}
	in := networks[0].Instance
	coded, err := clip.Encode(c.Context, in.Session.Rates)
	if err != nil {
		return nil, err
	}
	warnings = coded.Warnings
	return coded.Compare(c.Context, in, opt)
}
