package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/await"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// inputFlags are those of every command that reads a network.
func inputFlags() []cli.Flag {
	const category = "Input"
	return []cli.Flag{
		&cli.StringFlag{Name: "input-format", Category: category, Value: "auto",
			Usage: "read the network in this `FORMAT`: " + strings.Join(netio.Formats(), ", ")},
		&cli.StringFlag{Name: "default-bandwidth", Category: category, DefaultText: "unlimited",
			Usage: "`RATE` of links that have no bandwidth, in kb/s or with a unit"},
		&cli.Float64Flag{Name: "default-burst", Category: category, DefaultText: "4",
			Usage: "mean loss burst, in `PACKETS`, of links that have none"},
		&cli.StringFlag{Name: "default-up", Category: category,
			Usage: "delivery probability `P` of links that have no loss figure, such as 0.99 or 99%"},
		&cli.IntFlag{Name: "retries", Category: category, DefaultText: "none",
			Usage: "let radio links repeat a lost packet up to `N` times, which costs bandwidth: 6 for Wi-Fi, 3 for 802.15.4"},
		&cli.BoolFlag{Name: "forecast", Category: category, DisableDefaultText: true,
			Usage: "in a history (a folder of snapshots, a table with times, a k7 trace), let recent snapshots count more"},
		&cli.BoolFlag{Name: "undirected", Category: category, DisableDefaultText: true,
			Usage: "let each row of an edge list hold both ways"},
		&cli.StringSliceFlag{Name: "link-type", Category: category,
			Usage: "keep only links of these `TYPES`, such as wifi or wifi,other"},
		&cli.StringSliceFlag{Name: "column", Category: category,
			Usage: "say what a column or attribute means, as `MEANING=NAME`: up=quality, bandwidth_mbps=speed, ignore=notes; with no header, from=1; for --sessions, source=Node"},
	}
}

func inputOptions(c *cli.Context) (opt netio.Options, err error) {
	if c.IsSet("input-format") {
		if opt.Format, err = choice(c, "input-format", append([]string{"auto"}, netio.Formats()...)...); err != nil {
			return opt, err
		}
		opt.Format = strings.TrimPrefix(opt.Format, "auto")
	}
	if text := c.String("default-bandwidth"); strings.EqualFold(text, "unlimited") || strings.EqualFold(text, "inf") {
		opt.DefaultBandwidth = math.Inf(1)
	} else if c.IsSet("default-bandwidth") {
		if opt.DefaultBandwidth, err = netio.ParseRate(text); err != nil {
			return opt, fmt.Errorf("--default-bandwidth: %w", err)
		}
	}
	opt.DefaultBurst = c.Float64("default-burst")
	if c.IsSet("default-burst") && (!(opt.DefaultBurst >= 1) || math.IsInf(opt.DefaultBurst, 0)) {
		return opt, fmt.Errorf("--default-burst is %v, but must be finite and at least 1", opt.DefaultBurst)
	}
	if c.IsSet("default-up") {
		if opt.DefaultUp, err = netio.ParseUp(c.String("default-up")); err != nil {
			return opt, fmt.Errorf("--default-up: %w", err)
		}
	}
	if opt.Retries, err = retries(c); err != nil {
		return opt, err
	}
	opt.Undirected, opt.Forecast = c.Bool("undirected"), c.Bool("forecast")
	for _, types := range c.StringSlice("link-type") {
		opt.LinkTypes = append(opt.LinkTypes, strings.Split(types, ",")...)
	}
	opt.Columns = map[string]string{}
	for _, pair := range c.StringSlice("column") {
		meaning, name, _ := strings.Cut(pair, "=")
		if name == "" {
			return opt, fmt.Errorf("--column is %q, but must be MEANING=NAME, such as up=quality", pair)
		}
		if isSessionColumn(c, meaning, name) {
			continue
		}
		if _, ok := opt.Columns[name]; ok {
			return opt, fmt.Errorf("--column names %q twice", name)
		}
		opt.Columns[name] = meaning
	}
	return opt, nil
}

// snapshotProgress returns what shows a bar each time that a folder is read.
func snapshotProgress() func(done, total int) {
	var bar *progressBar
	return func(done, total int) {
		if done == 1 {
			bar = newProgressBar(total, "snapshots", true)
		}
		if bar.set(done); done == total {
			bar.clear()
		}
	}
}

// readFile reads the file or folder at path, or standard input if path is "-". It logs nothing.
func readFile(ctx context.Context, c *cli.Context, path string) (*mdroute.File, error) {
	opt, err := inputOptions(c)
	if err != nil {
		return nil, badInput(err)
	}
	if path == "" {
		return nil, badInput(errors.New("the network's file name is empty"))
	}
	if err := refuseURL(c, path); err != nil {
		return nil, err
	}
	keepWithinAddressSpace()
	opt.Progress = snapshotProgress()
	// A read can wait for ever on a pipe or a terminal, and must not outlast Ctrl-C.
	file, err := await.Result(ctx, func() (*mdroute.File, error) {
		if path == "-" {
			return mdroute.Read(os.Stdin, inputName(path), opt)
		}
		return mdroute.ReadFile(path, opt)
	})
	return file, badInput(err)
}

var (
	urlStart  = regexp.MustCompile(`(?i)^(https?|ftp)://`)
	shellSafe = regexp.MustCompile(`^[\w:/.%~+=,@-]+$`)
)

// refuseURL tells how to read from an address, unless a file has that name.
func refuseURL(c *cli.Context, path string) error {
	if !urlStart.MatchString(path) {
		return nil
	}
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	url := path
	if !shellSafe.MatchString(url) {
		url = "'" + strings.ReplaceAll(url, "'", `'\''`) + "'"
	}
	if c.Command.Name == "batch" && !c.IsSet("pairs") && !c.IsSet("gateway") { // Its instances must be files.
		return badInput(fmt.Errorf("a URL is not downloaded; save it first: curl -fsSL -o FILE %s", url))
	}
	return badInput(fmt.Errorf("a URL is not downloaded; pipe the network in, with the same flags: curl -fsSL %s | mdroute %s -", url, c.Command.Name))
}

func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

func logSummary(path string, s *netio.Summary) {
	log.Debug().Msgf("%s: %s, %d nodes, %d links", inputName(path), s.Format, s.Nodes, s.Links)
	logNotes(inputName(path), s)
}

func logNotes(name string, s *netio.Summary) {
	if notes := s.String(); len(s.Warnings) > 0 {
		log.Warn().Msgf("%s: %s", name, notes)
	} else if notes != "" {
		log.Info().Msgf("%s: %s", name, notes)
	}
}

// readNetwork reads a network, and logs what was assumed and dropped. The
// session is as the file has it.
func readNetwork(c *cli.Context, path string) (*model.Instance, error) {
	file, err := readFile(c.Context, c, path)
	if err != nil {
		return nil, err
	}
	in, summary := file.WithoutPlan()
	logSummary(path, summary)
	return in, nil
}

// loadInstance reads a network and applies the session flags. The instance is
// valid, and its ends are ids.
func loadInstance(c *cli.Context, path string) (*model.Instance, error) {
	file, err := readFile(c.Context, c, path)
	if err != nil {
		return nil, err
	}
	return instanceOf(c, file, path)
}

// instanceOf is loadInstance for a file that has been read.
func instanceOf(c *cli.Context, file *mdroute.File, path string) (*model.Instance, error) {
	in, summary := file.WithoutPlan()
	if err := refusePlan(c, file, path); err != nil {
		return nil, err
	}
	if err := completeSession(c, in, inputName(path)); err != nil {
		return nil, err
	}
	logSummary(path, summary) // last, so that an error stands alone
	return in, nil
}

// refusePlan stops a command that needs one session, where there are only those of a plan.
func refusePlan(c *cli.Context, file *mdroute.File, path string) error {
	if file.Plan != nil && len(file.Plan.Sessions) > 0 && file.Instance.Session == (model.Session{}) && !c.IsSet("source") {
		return badInput(fmt.Errorf("%s holds a plan's sessions: run mdroute plan, or name one session with --source, --target and --rates", inputName(path)))
	}
	return nil
}

// inputAt says which of the command's inputs the file at path is, or returns "". Any
// file in a folder of snapshots is part of the network, or would be next time.
func inputAt(c *cli.Context, path string) string {
	if folder, err := os.Stat(filepath.Dir(path)); err == nil && path != "" && path != "-" {
		if network, err := os.Stat(c.Args().First()); err == nil && os.SameFile(folder, network) {
			return "network"
		}
	}
	output, err := os.Stat(path)
	if err != nil || !output.Mode().IsRegular() {
		return ""
	}
	for _, input := range [][2]string{{"network", c.Args().First()}, {"sessions", c.String("sessions")}, {"ladder", c.String("ladder")}} {
		if info, err := os.Stat(input[1]); err == nil && os.SameFile(info, output) {
			return input[0]
		}
	}
	return ""
}
