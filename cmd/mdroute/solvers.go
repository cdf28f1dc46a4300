package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/ns3"
	"github.com/mdroute/mdroute/internal/exchange/peer"
	"github.com/mdroute/mdroute/orchestrate"
)

func solverChoices() []string {
	return slices.Concat([]string{"auto"}, orchestrate.Names(), []string{"none"})
}

func solverFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "solver", Value: "auto", Usage: "the LP solver: `" + strings.Join(solverChoices(), "|") + "`"},
		&cli.StringFlag{Name: "format", Value: "mps", Usage: "write LP files as `mps|lp`"},
		&cli.DurationFlag{Name: "lp-timeout", Value: 10 * time.Minute, DefaultText: "10m", Usage: "treat one LP that takes over `DURATION` as a solver failure; 0 for never"},
	}
}

var warnNoSolver = sync.OnceFunc(func() {
	log.Warn().Msg("no LP solver is installed, so a gap may remain; `mdroute setup` installs HiGHS, which will close it")
})

// openSolver opens the solver that solverFlags describe. It returns nil for
// "none", and for "auto" when no solver is installed.
func openSolver(c *cli.Context) (orchestrate.Solver, error) {
	name, err := choice(c, "solver", solverChoices()...)
	if err != nil {
		return nil, err
	}
	format, err := choice(c, "format", "mps", "lp")
	if err != nil {
		return nil, err
	}
	timeout := c.Duration("lp-timeout")
	if timeout < 0 {
		return nil, badInput(fmt.Errorf("--lp-timeout is %v, but must not be negative", timeout))
	}
	solver, err := mdroute.Options{SolverName: name, Format: format, LPTimeout: timeout}.OpenSolver()
	if name == "auto" && errors.Is(err, orchestrate.ErrNotFound) {
		warnNoSolver()
		return nil, nil
	}
	if err == nil && solver != nil {
		log.Debug().Msgf("the LP solver is %s", solver.Name())
	}
	return solver, err
}

func solversCommand() *cli.Command {
	return &cli.Command{
		Name:  "solvers",
		Usage: "list the solvers of solve and crosscheck and the simulator, and where each was found",
		Description: `Marks the LP solver that --solver auto takes with *. HiGHS is looked for in
MDROUTE_HIGHS (a folder, library or executable), beside mdroute, in the folder of
'mdroute setup', and among the system's own. Other programs are looked for on PATH,
and Python packages in MDROUTE_PYTHON, or else in each Python on PATH.
ns-3 is looked for in MDROUTE_NS3, in the folder of setup, and among the system's own.

Example:
   mdroute solvers --json`,
		Flags:  []cli.Flag{jsonFlag()},
		Action: listSolvers,
	}
}

// solverEntry is an element of `solvers --json`.
type solverEntry struct {
	Name      string `json:"name"`
	Available bool   `json:"available"`
	Default   bool   `json:"default"`
	Version   string `json:"version,omitempty"`
	Path      string `json:"path,omitempty"`
	Reason    string `json:"reason,omitempty"`
}

func listSolvers(c *cli.Context) error {
	if err := wantArgs(c, 0, 0); err != nil {
		return err
	}
	var auto string
	if solver, err := orchestrate.Open("auto"); err == nil {
		auto = solver.Name()
		if err := solver.Close(); err != nil {
			return err
		}
	} else if !errors.Is(err, orchestrate.ErrNotFound) {
		return err
	}
	var entries []solverEntry
	for _, name := range orchestrate.Names() {
		found, err := orchestrate.Locate(name)
		entry := solverEntry{Name: name, Available: err == nil, Default: name == auto, Version: found.Version, Path: found.Path}
		if err != nil {
			entry.Reason = err.Error()
		}
		entries = append(entries, entry)
	}
	peers, simulators := findPeers(c), []solverEntry{findSimulator()}
	if err := c.Err(); err != nil {
		return err
	}
	return writeOutput("", func(w io.Writer) error {
		if c.Bool("json") {
			return safetext.WriteJSON(w, struct {
				Solvers    []solverEntry `json:"solvers"`
				Crosscheck []solverEntry `json:"crosscheck"`
				Simulate   []solverEntry `json:"simulate"`
			}{entries, peers, simulators})
		}
		page := safetext.NewPage(w)
		printSolvers(page, "SOLVER", entries)
		fmt.Fprintln(page)
		printSolvers(page, "CROSSCHECK", peers)
		fmt.Fprintln(page)
		printSolvers(page, "SIMULATE", simulators)
		return page.Flush()
	})
}

// findPeers looks for all at once, since Python is slow to start.
func findPeers(c *cli.Context) []solverEntry {
	entries := make([]solverEntry, len(peer.Names()))
	var group sync.WaitGroup
	for i, name := range peer.Names() {
		group.Go(func() {
			if found, err := peer.Find(c.Context, name, ""); err != nil {
				entries[i] = solverEntry{Name: name, Reason: err.Error()}
			} else {
				entries[i] = solverEntry{Name: name, Available: true, Version: found.Version, Path: found.Path}
			}
		})
	}
	group.Wait()
	return entries
}

func findSimulator() solverEntry {
	found, err := ns3.Find()
	if err != nil {
		return solverEntry{Name: "ns-3", Reason: err.Error()}
	}
	return solverEntry{Name: "ns-3", Available: true, Version: found.Version, Path: found.Prefix}
}

func printSolvers(page *safetext.Page, title string, entries []solverEntry) {
	rows := [][]string{{"  " + title, "VERSION", "WHERE"}}
	for _, e := range entries {
		mark, version, where := "  ", e.Version, e.Path
		if e.Default {
			mark = "* "
		}
		if !e.Available {
			version, where = "-", e.Reason
		}
		rows = append(rows, []string{mark + e.Name, version, where})
	}
	page.Table(rows)
}
