package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/lab/video"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// ladderFrames is the default of --frames for a ladder, whose frames can be large.
const ladderFrames = 250

// measureLadder is video with no network: it measures the levels of a clip in H.264.
func measureLadder(c *cli.Context) error {
	rungs, format, err := ladderOptions(c)
	if err != nil {
		return badInput(err)
	}
	output, frames := "-", ladderFrames
	if c.IsSet("frames") {
		frames = c.Int("frames")
	}
	var folder *video.Folder
	switch path := c.String("output"); {
	case path == "-" || strings.HasSuffix(strings.ToLower(path), ".csv"):
		output = path
	case c.IsSet("output"):
		if folder, err = video.OpenFolder(path); err != nil {
			return err
		}
		defer folder.Close()
	}
	clip, err := video.Load(c.Context, c.Args().First(), format, frames)
	if err != nil {
		return err
	}
	defer clip.Close()
	bar := newProgressBar(len(rungs), "rungs", true)
	bar.set(0)
	ladder, err := clip.MeasureLadder(c.Context, rungs, bar.set)
	bar.clear()
	if err != nil {
		return err
	}
	warnAll(ladder.Warnings)
	log.Info().Msgf("measured %d frames of %d×%d at %.4g frames/s; for PSNR, plan with --variance %.0f",
		ladder.Frames, ladder.Width, ladder.Height, ladder.FPS, ladder.Variance)
	if folder != nil {
		err = ladder.Save(folder)
	}
	if err == nil && (output != "-" || !c.Bool("json")) {
		err = writeOutput(output, ladder.WriteTable)
	}
	if err == nil && c.Bool("json") {
		err = writeOutput("-", func(w io.Writer) error { return safetext.WriteJSON(w, ladder) })
	}
	return err
}

// ladderOptions returns the rungs that the same flags give a plan, and the camera's format.
func ladderOptions(c *cli.Context) (rungs []model.Rung, format video.Format, err error) {
	idle := slices.DeleteFunc(flagsGiven(c, c.Command.Flags), func(flag string) bool {
		return slices.Contains([]string{"--sweep", "--coding", "--width", "--height", "--fps", "--frames", "--output", "--json", "--quiet", "--verbose"}, flag)
	})
	coding, err := askedCoding(c)
	switch {
	case err != nil:
		return nil, format, err
	case len(idle) > 0:
		return nil, format, fmt.Errorf("a clip alone is only measured, so it takes no %s; for routes, put a network before it", strings.Join(idle, " or "))
	case coding == model.Duplicate || coding == model.Layered:
		return nil, format, errors.New("a ladder is measured for --coding single, md or best")
	}
	if rungs, err = (netio.TableOptions{Coding: coding}).ParseLadder(c.String("sweep")); err != nil {
		return nil, format, fmt.Errorf("--ladder: %w", err)
	}
	if rungs, err = recode(rungs, coding); err != nil {
		return nil, format, err
	}
	var camera model.Session
	if err := setSessionFlags(c, &camera); err != nil {
		return nil, format, err
	}
	format, err = video.CameraFormat(camera)
	return rungs, format, err
}
