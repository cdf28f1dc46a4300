package main

import (
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model/netio"
)

// tableOptions returns how to read --sessions and --ladder.
func tableOptions(c *cli.Context) (opt netio.TableOptions, err error) {
	opt.Columns = map[string]string{}
	for _, pair := range c.StringSlice("column") {
		if meaning, name, _ := strings.Cut(pair, "="); isSessionColumn(c, meaning, name) {
			opt.Columns[name] = meaning
		}
	}
	opt.Coding, err = askedCoding(c)
	return opt, err
}

// isSessionColumn reports whether --column MEANING=NAME is for the table of --sessions,
// and not for the network. Where links have that meaning too, it is if the table has the name.
func isSessionColumn(c *cli.Context, meaning, name string) bool {
	word, _, _ := strings.Cut(strings.ToLower(meaning), "_") // A unit may follow.
	switch {
	case !c.IsSet("sessions"):
		return false
	case word != "source" && word != "target" && word != "ignore":
		return slices.Contains(netio.SessionColumns(), word)
	}
	path := c.String("sessions")
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // A pipe cannot be read twice.
		return word != "ignore"
	}
	return hasHeader(path, name) || word == "source" && !hasHeader(path, "source", "src", "from")
}

// hasHeader reports whether a table has a column of one of these names.
func hasHeader(path string, names ...string) (found bool) {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // It is only read.
	// A fault in the table is reported when it is read for its sessions.
	_, _ = netio.ReadTable(f, path, func(cells []string) bool {
		found = slices.ContainsFunc(cells, func(cell string) bool {
			return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(cell, name) })
		})
		return found
	})
	return found
}
