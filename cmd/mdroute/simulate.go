package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/wifi"
)

func simulateCommand() *cli.Command {
	return &cli.Command{
		Name:      "simulate",
		Usage:     "play a stored plan in the 802.11 of ns-3, and set what arrives beside what was promised",
		ArgsUsage: "NETWORK",
		Description: `Plays what 'plan --json' or 'solve --json' printed, or the run directory of either.
The JSON of solve has no rates, so give the session flags that it was solved with.
It needs ns-3 and a C++ compiler: see 'mdroute setup --help'.

Examples:
   mdroute plan mesh.json --wifi --json > plan.json
   mdroute simulate mesh.json --plan plan.json
   mdroute simulate mesh.json --plan plan.json --hearing distance --seed 2 --keep scenario`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "plan", Usage: "the routes to play: a `FILE` of 'plan --json' or 'solve --json', or a run directory", TakesFile: true},
			// So the flags that made a plan serve here as they are.
			&cli.BoolFlag{Name: "wifi", Hidden: true},
			jsonFlag(),
		}, playFlags(), sessionFlags(), inputFlags()),
		Action: runSimulate,
	}
}

func playFlags() []cli.Flag {
	const category = "Simulation"
	return []cli.Flag{
		&cli.StringFlag{Name: "hearing", Category: category, DefaultText: "links; a fit serves both", Usage: "let radios hear each other by `links|distance`"},
		&cli.Uint64Flag{Name: "seed", Category: category, Value: 1, Usage: "the `SEED` of the random numbers"},
		&cli.DurationFlag{Name: "duration", Category: category, DefaultText: "10s, or more for few packets", Usage: "play this much `TIME` of video"},
		&cli.StringFlag{Name: "keep", Category: category, TakesFile: true, Usage: "leave the scenario in `DIR`, to build and change without mdroute"},
	}
}

// playOptions reads playFlags. The function that it returns ends the display of progress.
func playOptions(c *cli.Context) (opt mdroute.SimulateOptions, done func(), err error) {
	opt = mdroute.SimulateOptions{Seed: c.Uint64("seed"), Seconds: c.Duration("duration").Seconds(), Keep: c.String("keep")}
	if c.IsSet("hearing") {
		opt.Hearing, err = choice(c, "hearing", wifi.ByLinks, wifi.ByDistance)
	}
	switch {
	case err != nil:
		return opt, nil, err
	case c.IsSet("duration") && opt.Seconds <= 0:
		return opt, nil, badInput(fmt.Errorf("--duration is %v, but must be positive", c.Duration("duration")))
	case c.IsSet("keep") && opt.Keep == "":
		return opt, nil, badInput(errors.New("--keep needs a folder's name"))
	case c.IsSet("retries"):
		opt.Attempts = 1 + c.Int("retries")
	}
	progress := new(stageProgress)
	opt.Progress = progress.set
	return opt, progress.clear, nil
}

// stageProgress has a bar for each stage on a terminal, and elsewhere a line.
type stageProgress struct{ bar *progressBar }

func (p *stageProgress) set(stage string, done float64) {
	if p.bar == nil || p.bar.label != stage {
		p.clear()
		p.bar = newProgressBar(100, stage, true)
		if !p.bar.visible {
			log.Info().Msg(stage)
		}
	}
	p.bar.set(min(99, int(100*done))) // The last packets are still on their way.
}

func (p *stageProgress) clear() {
	if p.bar != nil {
		p.bar.clear()
	}
}

func runSimulate(c *cli.Context) error {
	if err := wantArgs(c, 1, 1); err != nil {
		return err
	}
	if c.String("plan") == "" {
		return badInput(errors.New("give the routes to play with --plan FILE, as 'mdroute plan --json' prints them"))
	}
	opt, done, err := playOptions(c)
	if err != nil {
		return err
	}
	file, err := readFile(c.Context, c, c.Args().First())
	if err != nil {
		return err
	}
	in := file.Instance
	if err := applyFlags(c, in); err != nil {
		return err
	}
	stored, err := replay.LoadRoutes(c.String("plan"), in.Session)
	if errors.Is(err, replay.ErrOtherSession) {
		err = fmt.Errorf("%w; give --rates and the other session flags of that solve", err)
	}
	if err != nil {
		return badInput(err)
	}
	logSummary(c.Args().First(), file.Summary)
	s, err := mdroute.Simulate(c.Context, in.Network, stored.Result, opt)
	done()
	if err != nil {
		return withBandwidthHint(err)
	}
	return writeOutput("-", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, s)
		}
		return result.WriteSimulation(w, s)
	})
}
