// Package pypi installs native programs and libraries from wheels with known hashes.
// pip only downloads them, so no Python environment changes and none of their Python runs.
package pypi

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/mdroute/mdroute/internal/base/child"
)

// Wheel is one release of a package.
type Wheel struct {
	Name, Version string
	// Hashes are the SHA-256 of the wheels that may be taken.
	Hashes []string
	// PipFlags, if any, choose among them.
	PipFlags []string
	// OtherWays tells what to do if pip cannot fetch it.
	OtherWays string
}

// Install fetches the wheel, and has prepare fill an empty folder from it and try
// that. Only then does the folder take the place of dir.
func (w Wheel) Install(ctx context.Context, dir string, prepare func(wheel *zip.Reader, fresh string) error) error {
	if err := os.MkdirAll(filepath.Dir(dir), 0o777); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(dir), "setup-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work) //nolint:errcheck // The installation stands without it.
	path, err := w.fetch(ctx, work)
	if err != nil {
		return err
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		return fmt.Errorf("the %s package is not as expected: %w", w.Name, err)
	}
	defer archive.Close() //nolint:errcheck // It is only read.
	fresh := filepath.Join(work, "new")
	if err := os.Mkdir(fresh, 0o777); err != nil {
		return err
	}
	if err := prepare(&archive.Reader, fresh); err != nil {
		return err
	}
	return replace(dir, fresh, filepath.Join(work, "old"))
}

// fetch has pip download the wheel into work and check its hash, and returns its
// path. pip installs nothing, so its settings for where to install do not matter.
func (w Wheel) fetch(ctx context.Context, work string) (string, error) {
	python, err := w.findPython(ctx, work)
	if err != nil {
		return "", err
	}
	requirement := w.Name + "==" + w.Version + " --hash=sha256:" + strings.Join(w.Hashes, " --hash=sha256:")
	if err := os.WriteFile(filepath.Join(work, "requirements.txt"), []byte(requirement+"\n"), 0o666); err != nil {
		return "", err
	}
	download := []string{"-m", "pip", "download", "--no-deps", "--only-binary", ":all:", "--require-hashes",
		"--no-input", "--disable-pip-version-check", "--dest", "wheel", "--requirement", "requirements.txt"}
	output, err := python.Run(ctx, work, slices.Concat(download, w.PipFlags)...)
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil && strings.Contains(output.String(), "DO NOT MATCH THE HASHES"):
		return "", fmt.Errorf("the wheel that pip found is not the published %s %s: its hash differs; check pip's index and find-links\n%s", w.Name, w.Version, w.OtherWays)
	case err != nil:
		return "", fmt.Errorf("pip did not fetch %s %s for %s/%s: %w%s\n%s", w.Name, w.Version, runtime.GOOS, runtime.GOARCH, err, output.LastLines(), w.OtherWays)
	}
	wheels, _ := fs.Glob(os.DirFS(work), "wheel/"+w.Name+"-*.whl") // The pattern is well formed.
	if len(wheels) != 1 {
		return "", fmt.Errorf("pip left %d wheels of %s instead of one%s", len(wheels), w.Name, output.LastLines())
	}
	return filepath.Join(work, wheels[0]), nil
}

func (w Wheel) findPython(ctx context.Context, work string) (child.Command, error) {
	for _, path := range child.OnPath("python3", "python", "py") {
		// pip has two names for wanting a virtual environment, and its temporary
		// files should go with ours if it is interrupted.
		python := child.Command{Path: path, Env: []string{"PIP_REQUIRE_VIRTUALENV=0", "PIP_REQUIRE_VENV=0", "TMPDIR=" + work}}
		// The wheels are for Python 3.
		if _, err := python.Run(ctx, work, "-c", "import pip, sys; sys.exit(sys.version_info[0] < 3)"); err == nil || ctx.Err() != nil {
			return python, ctx.Err()
		}
	}
	return child.Command{}, errors.New("no Python with pip is on PATH\n" + w.OtherWays)
}

// replace puts fresh in the place of dir, one process at a time.
func replace(dir, fresh, aside string) error {
	unlock, err := lockedfile.MutexAt(filepath.Join(filepath.Dir(dir), "setup.lock")).Lock()
	if err != nil {
		return err
	}
	defer unlock()
	if err := os.Rename(dir, aside); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(fresh, dir); err != nil {
		_ = os.Rename(aside, dir) // There may have been none.
		return err
	}
	return nil
}
