package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/lab/airbench"
)

func airCommand(onUsageError cli.OnUsageErrorFunc) *cli.Command {
	return &cli.Command{
		Name:      "air",
		Usage:     "play the plans of --wifi and --simulate in ns-3, beside least-ETX paths at their best rung",
		ArgsUsage: "[MESH.json...]",
		Description: `Takes the given meshes, and draws more. Each takes about a minute. Its record goes
into the output folder, and one that is there already is not measured again.`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Required: true, Usage: "keep the records in `FOLDER`"},
			&cli.UintFlag{Name: "instances", Value: 20, Usage: "draw `N` meshes"},
			&cli.Uint64Flag{Name: "seed", Value: 1001, Usage: "draw from this `SEED` on; those up to 1000 served for tuning"},
			&cli.DurationFlag{Name: "duration", Value: 10 * time.Second, Usage: "score plays of this `TIME`"},
			&cli.DurationFlag{Name: "time-limit", Value: time.Minute, Usage: "give each plan and fit this `TIME`"},
		},
		Action:       measureAir,
		OnUsageError: onUsageError,
	}
}

func measureAir(c *cli.Context) error {
	var meshes []airbench.Mesh
	for _, path := range c.Args().Slice() {
		mesh, err := airbench.Read(path)
		if err != nil {
			return err
		}
		meshes = append(meshes, mesh)
	}
	for i := range uint64(c.Uint("instances")) {
		mesh, err := airbench.Draw(c.Uint64("seed") + i)
		if err != nil {
			return err
		}
		meshes = append(meshes, mesh)
	}
	cfg := airbench.Config{Seconds: c.Duration("duration").Seconds(), TimeLimit: c.Duration("time-limit")}
	if len(meshes) == 0 || cfg.Seconds <= 0 || cfg.TimeLimit <= 0 {
		return errors.New("it takes a mesh, and a positive --duration and --time-limit")
	}
	var records []airbench.Record
	var failure error
	for _, mesh := range meshes {
		r, err := airbench.Resume(c.Context, mesh, cfg, c.String("output"))
		if err != nil {
			failure = err
			break
		}
		fmt.Fprintf(c.App.ErrWriter, "%s: %d of %d\n", safetext.Line(r.Mesh), len(records)+1, len(meshes))
		records = append(records, r)
	}
	if records == nil {
		return failure
	}
	return errors.Join(failure, airbench.WriteTable(c.App.Writer, records))
}
