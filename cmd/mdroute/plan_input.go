package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// planFlags make a plan of a network. They go with sessionFlags.
func planFlags() []cli.Flag {
	const category = "Plan"
	return append([]cli.Flag{
		&cli.StringFlag{Name: "sessions", Category: category, TakesFile: true,
			Usage: "take the sessions from a table in `FILE`, with columns such as source, target, name, weight and required"},
		&cli.StringFlag{Name: "ladder", Category: category, TakesFile: true,
			Usage: "let each session choose among these `RUNGS`: rates of each stream, as 500,1000,2000, or a table of rates and levels"},
	}, budgetFlags(category)...)
}

// wantsPlan reports whether the file or the flags make a plan, and not one session.
func wantsPlan(c *cli.Context, file *mdroute.File) bool {
	coding, _ := askedCoding(c) // A bad one is refused either way.
	return coding == model.Best || file.Plan != nil && (len(file.Plan.Sessions) < 2 || !c.IsSet("source")) ||
		c.IsSet("sessions") || c.IsSet("ladder") || wantsBudgets(c)
}

// planOf applies planFlags and sessionFlags to the file that the first argument
// names, and logs its summary. The plan is valid, and its ends are ids.
func planOf(c *cli.Context, file *mdroute.File) (*model.Plan, error) {
	p, err := planFrom(c, file)
	if err != nil {
		return nil, err
	}
	name := inputName(c.Args().First())
	for i := range p.Sessions {
		s := &p.Sessions[i]
		if err := requireSession(s.At(0), true); err != nil && len(p.Sessions) > 1 {
			return nil, fmt.Errorf("%s: session %d: %w", name, i, err)
		} else if err != nil {
			return nil, err
		}
	}
	if err := p.Validate(); err != nil {
		return nil, badInput(fmt.Errorf("%s: %w", name, err))
	}
	var local []string
	for i := range p.Sessions {
		s := &p.Sessions[i]
		if err := useIDs(p.Network, &s.Session); err != nil {
			return nil, badInput(fmt.Errorf("%s: %w", name, err))
		}
		if _, ok := s.Local(p.Network); ok {
			local = append(local, strconv.Quote(cmp.Or(s.Name, s.Source)))
		}
	}
	logSummary(c.Args().First(), file.Summary) // last, so that an error stands alone
	if local != nil {
		log.Info().Msgf("served at once, being at its own target: %s", safetext.List(local, 6))
	}
	return p, nil
}

// planFrom is planOf without the checks: a session may lack ends or rates, or name
// a node that is not there.
func planFrom(c *cli.Context, file *mdroute.File) (p *model.Plan, err error) {
	p = &model.Plan{Network: file.Instance.Network.Indexed()}
	if file.Plan != nil {
		p.Sessions, p.Budgets = slices.Clone(file.Plan.Sessions), slices.Clone(file.Plan.Budgets)
	}
	var piped []string
	for _, input := range [][2]string{{"network", c.Args().First()}, {"sessions", c.String("sessions")}, {"ladder", c.String("ladder")}} {
		if input[1] == "-" {
			piped = append(piped, input[0])
		}
	}
	if len(piped) > 1 {
		return nil, badInput(fmt.Errorf("the %s and the %s cannot both be standard input", piped[0], piped[1]))
	}
	opt, err := tableOptions(c)
	if err != nil {
		return nil, err
	}
	ladder, err := readLadder(c, opt)
	if err != nil {
		return nil, badInput(err)
	}
	switch {
	case c.IsSet("sessions") || len(p.Sessions) == 0:
		p.Sessions = []model.PlanSession{{Session: file.Instance.Session}}
	case len(p.Sessions) > 1 && c.IsSet("source"):
		return nil, badInput(fmt.Errorf("--source names one session, but the file has %d; --sessions replaces them", len(p.Sessions)))
	}
	flags, err := overridesOf(c)
	if err != nil {
		return nil, err
	}
	targets, err := askedTargets(c, p.Network)
	if err != nil {
		return nil, err
	}
	for i := range p.Sessions {
		if err := flags.setInPlan(&p.Sessions[i], ladder); err != nil {
			return nil, err
		}
		setTargets(&p.Sessions[i].Session, targets)
	}
	if c.IsSet("sessions") {
		net, defaults := p.Network, p.Sessions[0]
		p.Sessions, err = readTable(c, "sessions", func(r io.Reader, name string) ([]model.PlanSession, *netio.Summary, error) {
			return opt.ReadSessions(r, name, net, defaults)
		})
		if err != nil {
			return nil, err
		}
		if ladder != nil && !slices.ContainsFunc(p.Sessions, func(s model.PlanSession) bool { return slices.Equal(s.Ladder, ladder) }) {
			log.Warn().Msg("--ladder changes nothing, since every row of --sessions has rates of its own")
		}
	} else if len(p.Sessions) == 1 && p.Sessions[0].Source == "" {
		return nil, badInput(errors.New("there are no sessions to plan; give --sessions FILE.csv with a column source, or --source for one"))
	}
	for i := range p.Sessions {
		if err := flags.code(&p.Sessions[i]); err != nil {
			return nil, err
		}
	}

	// A plan drops a session whose end is avoided, as it would if the node failed.
	if p.Network, err = avoid(c, p.Network); err != nil {
		return nil, err
	}
	if err := addBudgets(c, p); err != nil {
		return nil, err
	}
	return p, nil
}
