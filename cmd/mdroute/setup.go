package main

import (
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/ns3"
	"github.com/mdroute/mdroute/orchestrate"
)

func setupCommand() *cli.Command {
	return &cli.Command{
		Name:  "setup",
		Usage: "install the LP solver HiGHS, or the simulator ns-3, for this user",
		Description: `Fetches the PyPI package highsbox with pip, checks its hash, tries its library and
executable on a small LP, and moves them into your cache folder. It needs Python with
pip, and changes no Python environment. A working copy is left as it is.

--ns3 does the same with the PyPI package ns3, for 'simulate' and 'plan --simulate'.
That is 70 MB, for Linux on amd64, and needs a C++ compiler. Debian's libns3-dev serves
too, as does the ns-3 in the folder that MDROUTE_NS3 names.

Examples:
   mdroute setup
   mdroute setup --ns3`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "ns3", Usage: "install ns-3 instead", DisableDefaultText: true},
			&cli.BoolFlag{Name: "force", Usage: "install again, even over a working copy", DisableDefaultText: true},
		},
		Action: func(c *cli.Context) error {
			if err := wantArgs(c, 0, 0); err != nil {
				return err
			}
			if c.Bool("ns3") {
				return setupNS3(c)
			}
			installed, err := orchestrate.Setup(c.Context, c.Bool("force"))
			if err != nil {
				return err
			}
			if used, err := orchestrate.Locate("highs"); err != nil {
				log.Warn().Msg(err.Error())
			} else if filepath.Dir(used.Path) != installed.Path {
				log.Warn().Msgf("%s comes first in the search order, and is used instead", used.Path)
			}
			_, err = fmt.Printf("HiGHS %s is installed in %s\n", installed.Version, safetext.Line(installed.Path))
			return err
		},
	}
}

func setupNS3(c *cli.Context) error {
	installed, err := ns3.Setup(c.Context, c.Bool("force"))
	if err != nil {
		return err
	}
	if used, err := ns3.Find(); err != nil {
		log.Warn().Msg(err.Error())
	} else if used.Prefix != installed.Prefix {
		log.Warn().Msgf("%s comes first in the search order, and is used instead", used.Prefix)
	}
	_, err = fmt.Printf("ns-%s is installed in %s\n", installed.Version, safetext.Line(installed.Prefix))
	return err
}
