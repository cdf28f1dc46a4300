// Command mdroute finds the two routes through a wireless mesh that give
// two-description video the least expected distortion, and proves it.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"
)

func main() { os.Exit(run(os.Args)) }

func run(args []string) int {
	// The first signal ends the context, so that commands stop in order. A later
	// one kills the process, but not at once: timeout(1) sends each signal twice.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond, stop) })

	app := newApp()
	args, err := flagsFirst(app, args)
	if err == nil {
		err = app.RunContext(ctx, args)
	}
	return report(err)
}

func newApp() *cli.App {
	app := &cli.App{
		Name:  "mdroute",
		Usage: "provably optimal routes for two-description video in a wireless mesh",
		Commands: []*cli.Command{
			solveCommand(), planCommand(), nodesCommand(),
			evaluateCommand(), simulateCommand(), exportCommand(), crosscheckCommand(),
			auditCommand(), inspectCommand(), reportCommand(),
			convertCommand(), generateCommand(), batchCommand(), studyCommand(), videoCommand(),
			setupCommand(), solversCommand(), completionCommand(),
		},
		Flags:                     logFlags(),
		DisableSliceFlagSeparator: true,
		OnUsageError:              usageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // report chooses the exit code
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return cli.ShowAppHelp(c)
			}
			return badInput(fmt.Errorf("unknown command %q; see 'mdroute --help'", c.Args().First()))
		},
	}
	addVersion(app)
	for _, command := range app.Commands {
		command.Flags = append(command.Flags, logFlags()...)
		command.Before = startLog
		command.OnUsageError = usageError
		command.HideHelpCommand = true // or a file called "help" could not be named
	}
	return app
}
