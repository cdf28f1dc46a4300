package orchestrate

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

// job is one run of a solver process, in a folder that holds the model.
type job struct {
	*lp.Problem
	dir, format string
	warm        Basis
}

func newJob(ctx context.Context, p *lp.Problem, format string, warm Basis) (*job, error) {
	dir, err := os.MkdirTemp("", "mdroute-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a working folder: %w", err)
	}
	j := &job{Problem: p, dir: dir, format: format, warm: warm}
	if err := j.writeModel(ctx); err != nil {
		j.remove()
		return nil, err
	}
	return j, nil
}

func (j *job) writeModel(ctx context.Context) error {
	f, err := os.OpenFile(j.path(j.model()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	write := writers.MPS
	if j.format == "lp" {
		write = writers.LP
	}
	return errors.Join(write(interruptible{ctx, f}, j.Problem), f.Close())
}

// interruptible fails once ctx has ended, since a large model takes a while to write.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}

func (j *job) model() string           { return "model." + j.format }
func (j *job) path(name string) string { return filepath.Join(j.dir, name) }

func (j *job) remove() {
	_ = os.RemoveAll(j.dir) // The answer stands, and the system clears its temporary folder.
}

// output reads a file that the solver should have written.
func (j *job) output(name string) ([]byte, error) {
	data, err := os.ReadFile(j.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("it wrote no %s", name)
	}
	return data, err
}

// text opens a text file that the solver should have written.
func (j *job) text(name string) *answer {
	data, err := j.output(name)
	return &answer{name: name, rest: string(data), err: err}
}

// answer reads a solver's text file by lines. After the first error every method
// returns zero values, so a parser checks err once, at its end.
type answer struct {
	name, rest string
	line       int
	err        error
}

func (a *answer) fail(format string, args ...any) {
	if a.err == nil {
		a.err = fmt.Errorf("%s, line %d: %s", a.name, a.line, fmt.Sprintf(format, args...))
	}
}

// next returns the next line that is not blank. One with no line break after it
// may have been cut short, and is an error.
func (a *answer) next() string {
	for a.err == nil {
		line, rest, whole := strings.Cut(a.rest, "\n")
		a.rest = rest
		if a.line++; !whole {
			a.fail("the file ends early")
		} else if line = strings.TrimSpace(line); line != "" {
			return line
		}
	}
	return ""
}

// expect reads a line that starts with prefix, and returns the rest of it.
func (a *answer) expect(prefix string) string {
	line := a.next()
	rest, ok := strings.CutPrefix(line, prefix)
	if !ok {
		a.fail("found %.60q in place of %q", line, prefix)
	}
	return strings.TrimSpace(rest)
}

// fields splits a line into exactly n words.
func (a *answer) fields(line string, n int) []string {
	words := strings.Fields(line)
	if len(words) != n {
		a.fail("%.60q does not have %d fields", line, n)
		return make([]string, n)
	}
	return words
}

func (a *answer) number(word string) float64 {
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || !finite(v) {
		a.fail("%.60q is not a finite number", word)
	}
	return v
}

// named checks that a column or row is the one at index i, by the name that
// rescale gave it.
func (a *answer) named(name, prefix string, i int) {
	if want := prefix + strconv.Itoa(i); name != want {
		a.fail("found %.60q in place of %s", name, want)
	}
}
