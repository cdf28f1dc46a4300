package rundir

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

// ErrOccupied says that something is already where a run directory should go.
var ErrOccupied = errors.New("a run directory must be new or empty")

// output fills a run directory in an order that leaves it readable whenever the
// process is killed: files appear whole, and before the line that names them. N is
// a line of its tree.
type output[N any] struct {
	dir, format string
	manifest    Manifest
	tree        *os.File
	nodes       []N
}

func create[N any](dir, format string, manifest Manifest, instance func(io.Writer) error) (*output[N], error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file: %w", dir, ErrOccupied)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	w := &output[N]{dir: dir, format: format, manifest: manifest}
	if len(entries) == 0 {
		// Of two runs that race for the directory, only one can make this.
		err = os.Mkdir(w.path("lp"), 0o777)
	}
	if len(entries) > 0 || errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("%s already holds files: %w", dir, ErrOccupied)
	}
	if err != nil {
		return nil, err
	}

	if err := errors.Join(os.Mkdir(w.path("solutions"), 0o777), w.writeJSON(manifestFile, manifest)); err != nil {
		return nil, err
	}
	if err := w.write(instanceFile, instance); err != nil {
		return nil, err
	}
	if w.tree, err = os.OpenFile(w.path(treeFile), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return nil, err
	}
	return w, nil
}

// require raises the format version, if need be. Call it before writing what needs that.
func (w *output[N]) require(version int) error {
	if version <= w.manifest.Version {
		return nil
	}
	w.manifest.Version = version
	return w.writeJSON(manifestFile, w.manifest)
}

// writeLP writes a subproblem's LP, and returns the file's name.
func (w *output[N]) writeLP(id int, problem *lp.Problem) (string, error) {
	name, write := fmt.Sprintf("lp/%06d.%s", id, w.format), writers.MPS
	if w.format == "lp" {
		write = writers.LP
	}
	return name, w.write(name, func(out io.Writer) error { return write(out, problem) })
}

// writeSolution writes the answer to a subproblem's LP, and returns the file's name.
func (w *output[N]) writeSolution(id int, solution *Solution) (string, error) {
	name := fmt.Sprintf("solutions/%06d.json", id)
	return name, w.writeJSON(name, solution)
}

// appendLine adds a subproblem to the tree.
func (w *output[N]) appendLine(n N) error {
	w.nodes = append(w.nodes, n)
	if err := safetext.WriteJSON(w.tree, n); err != nil {
		return fmt.Errorf("cannot write %s: %w", w.path(treeFile), cause(err))
	}
	return nil
}

// finish writes the tree again, with its final fates, and then the result.
func (w *output[N]) finish(result any) error {
	if err := w.Close(); err != nil {
		return err
	}
	err := w.write(treeFile, func(out io.Writer) error {
		for _, n := range w.nodes {
			if err := safetext.WriteJSON(out, n); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return w.writeJSON(resultFile, result)
}

// Close abandons the directory as a killed run would. Finish includes it.
func (w *output[N]) Close() error { return w.tree.Close() }

func (w *output[N]) path(name string) string { return filepath.Join(w.dir, filepath.FromSlash(name)) }

func (w *output[N]) write(name string, write func(io.Writer) error) error {
	return atomicfile.WriteUnsynced(w.path(name), write)
}

func (w *output[N]) writeJSON(name string, v any) error {
	return w.write(name, func(out io.Writer) error { return safetext.WriteJSON(out, v) })
}
