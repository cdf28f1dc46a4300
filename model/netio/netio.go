// Package netio reads and writes networks, and the sessions and plans on them. It
// reads the formats of mesh maps, routing daemons, testbeds and graph libraries,
// plain or gzip, and tells them apart by content. It writes native JSON, CSV and
// GraphML, each of which reads back as the same instance. The formats are
// described in docs/formats.md.
//
// To read a network and solve it, start at the root package
// [github.com/mdroute/mdroute].
package netio

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/formats"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// MaxBytes is the limit on the size of a file, unpacked and in UTF-8.
const MaxBytes = plain.MaxBytes

const guessedEncoding = "Windows-1252 text (if names look wrong, save the file as UTF-8)"

// Options steer the readers. The zero value holds the defaults.
type Options struct {
	// Format is one of Formats, or "" to recognise it by content.
	Format string
	// DefaultBandwidth, in kb/s, serves links that have none. 0 means unlimited.
	DefaultBandwidth float64
	// DefaultBurst, in packets, serves links that have none, and is raised to
	// 1/up where that is larger. 0 means 4.
	DefaultBurst float64
	// Undirected makes each link hold both ways. It is an error for a file that
	// states its directions.
	Undirected bool
	// LinkTypes, if not empty, keeps only links of these types, such as "wifi".
	LinkTypes []string
	// Columns maps a link column or attribute of the file to the common name
	// that it stands for, such as "up" or "bandwidth_mbps", or to "ignore".
	// In a table with no header the columns are named by their places, from "1".
	Columns map[string]string
	// DefaultUp is the delivery probability of links that have no loss figure. With
	// 0 they are refused or, where a format often lacks one, dropped.
	DefaultUp float64
	// Retries is how often a radio repeats a lost packet, such as model.WiFiRetries.
	// Radio links then lose less and have less bandwidth, by Link.WithRetries, with
	// independent attempts unless the file gives a burst. A link whose figures
	// already count retries stays as it is.
	Retries int
	// Forecast weighs a History's recent snapshots more, by the half-life that
	// best predicts its own later part, and takes off each up the share by which the
	// best links fell short there. Otherwise all snapshots count alike.
	Forecast bool
	// Progress, if not nil, hears how many of a folder's files have been read, each time it is read.
	Progress func(done, total int)
}

func (o Options) validate() error {
	if !(o.DefaultBandwidth >= 0) {
		return fmt.Errorf("the default bandwidth is %v kb/s, but must be positive", o.DefaultBandwidth)
	}
	if o.DefaultBurst != 0 && !(o.DefaultBurst >= 1) || math.IsInf(o.DefaultBurst, 0) {
		return fmt.Errorf("the default burst is %v, but must be finite and at least 1 packet", o.DefaultBurst)
	}
	if o.DefaultUp != 0 && !(o.DefaultUp >= 1e-300 && o.DefaultUp <= 1) {
		return fmt.Errorf("the default up is %v, but must be above 0 and at most 1", o.DefaultUp)
	}
	if o.Retries < 0 || o.Retries > model.MaxRetries {
		return fmt.Errorf("there are %d retries, but must be from 0 to %d", o.Retries, model.MaxRetries)
	}
	return nil
}

// Formats lists the names that Options.Format takes.
func Formats() []string { return formats.Names() }

// File is all that a file holds.
type File struct {
	// Instance has a valid network. Its session holds what the file gives under
	// "session", and is otherwise zero; its ends are not looked up.
	Instance *model.Instance
	// Plan is nil unless the file has "sessions" or "budgets". It shares the
	// network. Its sessions are as the file gives them, and so may lack ends or
	// rates; beside budgets, a lone "session" is the only one.
	Plan    *model.Plan
	Summary *Summary
	// History is nil unless the network is the mean of one.
	History *History
}

// LoadFile reads the network in a file, and its session or plan. See Load. A folder is
// a History with a snapshot in each file, and is read on all cores. Files that are
// cut short, empty or no network are skipped with a warning.
func LoadFile(path string, opt Options) (*File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fileOf(path, opt, func() (*build.Result, error) { return loadFolder(path, opt) })
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, plain.InFile(path, err)
	}
	defer f.Close() //nolint:errcheck // It was only read.
	return Load(f, path, opt)
}

// Load reads a network and its session or plan, in time and memory linear in its
// size. Errors begin with name, and give the line and the cause.
//
// Native JSON, and whatever this package wrote, keeps self-loops and links that
// are never up, so that every link keeps its place. Other files lose them.
func Load(r io.Reader, name string, opt Options) (*File, error) {
	return fileOf(name, opt, func() (*build.Result, error) {
		b, _, err := parse(r, opt)
		if err != nil {
			return nil, err
		}
		return b.Finish()
	})
}

func fileOf(name string, opt Options, load func() (*build.Result, error)) (*File, error) {
	if err := opt.validate(); err != nil {
		return nil, err
	}
	read, err := load()
	if err != nil {
		return nil, plain.InFile(name, err)
	}
	net := read.Instance.Network
	s := &Summary{Format: read.Format, Nodes: len(net.Nodes), Assumed: read.Assumed, Dropped: read.Dropped, Ignored: read.Ignored, Warnings: read.Warnings}
	s.Links, s.Parts = connectedParts(net)
	f := &File{Instance: read.Instance, Plan: read.Plan, Summary: s}
	if read.Past != nil {
		f.History = &History{net, read.Past}
	}
	return f, nil
}

// parse returns a file's text, and a builder that has all of it.
func parse(r io.Reader, opt Options) (*build.Builder, string, error) {
	b, err := build.New(build.Settings(opt))
	if err != nil {
		return nil, "", err
	}
	text, guessed, err := plain.Read(r, MaxBytes)
	if err != nil {
		return nil, "", err
	}
	if guessed {
		b.Assume(guessedEncoding)
	}
	return b, text, formats.Read(opt.Format, text, b)
}

// ReadFile is LoadFile for a caller that has no use for a plan. See Read.
func ReadFile(path string, opt Options) (*model.Instance, *Summary, error) {
	return withoutPlan(LoadFile(path, opt))
}

// Read is Load for a caller that has no use for a plan. It takes none of a file's
// "sessions", and the summary lists them and the budgets as ignored.
func Read(r io.Reader, name string, opt Options) (*model.Instance, *Summary, error) {
	return withoutPlan(Load(r, name, opt))
}

func withoutPlan(f *File, err error) (*model.Instance, *Summary, error) {
	if err != nil {
		return nil, nil, err
	}
	in, summary := f.WithoutPlan()
	return in, summary, nil
}

// WithoutPlan returns the instance, and a summary that lists the plan's sessions
// and budgets as ignored.
func (f *File) WithoutPlan() (*model.Instance, *Summary) {
	summary := *f.Summary
	if p := f.Plan; p != nil {
		summary.Ignored = slices.Clip(summary.Ignored)
		if len(p.Sessions) > 0 && f.Instance.Session == (model.Session{}) {
			summary.Ignored = append(summary.Ignored, plain.Count(len(p.Sessions), "session")+" of a plan")
		}
		if len(p.Budgets) > 0 {
			summary.Ignored = append(summary.Ignored, plain.Count(len(p.Budgets), "budget")+" of a plan")
		}
	}
	return f.Instance, &summary
}
