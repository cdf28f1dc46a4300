package main

import (
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/internal/base/await"
	"github.com/mdroute/mdroute/model/netio"
)

// readTable parses the file that a flag names, or standard input for "-", and logs its notes.
func readTable[T any](c *cli.Context, flag string, parse func(r io.Reader, name string) (T, *netio.Summary, error)) (T, error) {
	path := c.String(flag)
	var notes *netio.Summary
	rows, err := await.Result(c.Context, func() (rows T, err error) {
		table := os.Stdin
		if path != "-" {
			if table, err = os.Open(path); err != nil {
				return rows, fmt.Errorf("--%s: %w", flag, err)
			}
			defer table.Close() //nolint:errcheck // It is only read.
		}
		rows, notes, err = parse(table, inputName(path))
		return rows, err
	})
	if err == nil {
		logNotes(inputName(path), notes)
	}
	return rows, badInput(err)
}
