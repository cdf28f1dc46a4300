package mdroute

import (
	"io"

	"github.com/mdroute/mdroute/model/netio"
)

// File is all that a file holds: an Instance with its network and perhaps a
// session, a Plan if it has sessions or budgets, and a Summary of what the reader
// assumed, dropped and ignored.
type File = netio.File

// ReadOptions give figures for links that have none, and say how to read a file
// that does not say so itself. The zero value holds the defaults.
type ReadOptions = netio.Options

// Read reads a network in any of the formats of docs/formats.md, plain or gzip,
// which it tells apart by content. Its errors begin with name. Package
// [github.com/mdroute/mdroute/model/netio] writes networks, and reads tables of sessions.
func Read(r io.Reader, name string, opt ReadOptions) (*File, error) {
	f, err := netio.Load(r, name, opt)
	return f, badInput(err)
}

// ReadFile is [Read] for the file at path, or for a folder of snapshots. That is a
// history, as a table with times is, and its network has each link's mean or forecast.
func ReadFile(path string, opt ReadOptions) (*File, error) {
	f, err := netio.LoadFile(path, opt)
	return f, badInput(err)
}
