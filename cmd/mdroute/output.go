package main

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/base/safetext"
)

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print JSON instead of text", DisableDefaultText: true}
}

func outputFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: usage, TakesFile: true}
}

// writeOutput writes a file atomically or, if path is "" or "-", standard output.
func writeOutput(path string, write func(io.Writer) error) error {
	if path != "" && path != "-" {
		err := atomicfile.Write(path, write)
		if errors.Is(err, fs.ErrNotExist) {
			return badInput(err)
		}
		return err
	}
	w := safetext.NewPage(os.Stdout)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}
