// Package export writes the model of a session or a plan to a file for another solver.
package export

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/base/await"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

// Formats are the file formats, named by their extensions.
var Formats = []string{"mps", "lp", "nl"}

// Target says where a model goes, and in what form.
type Target struct {
	// Path is "" for standard output.
	Path   string
	Format string
	Gzip   bool
}

// NewTarget takes the format from the extension of path, which is "" or "-" for
// standard output. A format that is not "" serves where the extension does not.
func NewTarget(path, format string, nonlinear bool) (Target, error) {
	if path == "-" {
		path = ""
	}
	name, zipped := strings.CutSuffix(strings.ToLower(path), ".gz")
	t := Target{Path: path, Format: format, Gzip: zipped}
	switch ext := strings.TrimPrefix(filepath.Ext(name), "."); {
	case format != "" && !slices.Contains(Formats, format):
		return t, fmt.Errorf("the format is %q, but must be one of %s", format, strings.Join(Formats, ", "))
	case slices.Contains(Formats, ext) && format != "" && format != ext:
		return t, fmt.Errorf("--format is %s, but solvers would read %s as %s", format, path, ext)
	case slices.Contains(Formats, ext):
		t.Format = ext
	case format != "":
	case path != "":
		return t, fmt.Errorf("cannot tell the format of %s: end the name in .mps, .lp, .mps.gz, .lp.gz or .nl, or give --format", path)
	case nonlinear:
		t.Format = "nl"
	default:
		t.Format = "mps"
	}
	switch {
	case nonlinear && t.Format != "nl":
		return t, fmt.Errorf("the %s format cannot hold the exponentials of --model minlp: write a .nl file, or use --model milp", t.Format)
	case t.Gzip && t.Format == "nl":
		return t, errors.New("solvers do not read compressed .nl files: leave out .gz")
	}
	return t, nil
}

// NameFiles returns the paths of the .col and .row files that go with a .nl
// file, and nil for any other target.
func (t Target) NameFiles() []string {
	ext := filepath.Ext(t.Path)
	if !strings.EqualFold(ext, ".nl") {
		return nil
	}
	stub := strings.TrimSuffix(t.Path, ext)
	return []string{stub + ".col", stub + ".row"}
}

// Save replaces the file at Path, and any name files, once the model is complete.
func (t Target) Save(ctx context.Context, p *lp.Problem) error {
	return atomicfile.Write(t.Path, func(w io.Writer) error { return t.Write(ctx, w, p) })
}

// Write sends the model to w, which stands for the file at Path. It writes any
// name files itself, and replaces them only once the model is complete. It returns
// as soon as ctx ends, and starts no write after that.
func (t Target) Write(ctx context.Context, w io.Writer, p *lp.Problem) error {
	write := func(cols, rows io.Writer) error {
		_, err := await.Result(ctx, func() (struct{}, error) { return struct{}{}, t.write(guarded{ctx, w}, cols, rows, p) })
		return err
	}
	names := t.NameFiles()
	if names == nil {
		return write(nil, nil)
	}
	return atomicfile.Write(names[0], func(cols io.Writer) error {
		return atomicfile.Write(names[1], func(rows io.Writer) error { return write(guarded{ctx, cols}, guarded{ctx, rows}) })
	})
}

func (t Target) write(w, cols, rows io.Writer, p *lp.Problem) error {
	switch {
	case t.Gzip:
		// The header has no name and no time, so the same model gives the same bytes.
		zw := gzip.NewWriter(w)
		if err := (Target{Format: t.Format}).write(zw, nil, nil, p); err != nil {
			return err
		}
		return zw.Close()
	case t.Format == "mps":
		return writers.MPS(w, p)
	case t.Format == "lp":
		return writers.LP(w, p)
	}
	return writers.NL(w, cols, rows, p)
}

// guarded is a writer that fails once its context has ended.
type guarded struct {
	ctx context.Context
	w   io.Writer
}

func (g guarded) Write(data []byte) (int, error) {
	if err := g.ctx.Err(); err != nil {
		return 0, err
	}
	return g.w.Write(data)
}
