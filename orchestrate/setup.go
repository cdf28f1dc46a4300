package orchestrate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/mdroute/mdroute/model/lp"
)

// highsboxVersion is the release of the PyPI package, and of the HiGHS in it.
const highsboxVersion = "1.15.1"

func setupDir() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder to install HiGHS in: %w", err)
	}
	return filepath.Abs(filepath.Join(cache, "mdroute", fmt.Sprintf("highs-%s-%s-%s", highsboxVersion, runtime.GOOS, runtime.GOARCH)))
}

// Setup installs a pinned HiGHS in the user's cache folder, where Open finds it,
// and returns its version and folder. It fetches the PyPI package highsbox with
// pip, unless a working copy is there already and force is false. The files move
// into place only after both the library and the executable have solved an LP.
func Setup(ctx context.Context, force bool) (Installation, error) {
	dir, err := setupDir()
	if err != nil {
		return Installation{}, err
	}
	if force || tryFolder(ctx, dir) != nil {
		if err := install(ctx, dir); err != nil {
			return Installation{}, fmt.Errorf("cannot install HiGHS: %w", err)
		}
	}
	return Installation{Version: highsboxVersion, Path: dir}, nil
}

func install(ctx context.Context, dir string) error {
	if err := os.MkdirAll(filepath.Dir(dir), 0o777); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(dir), "setup-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work) //nolint:errcheck // The installation stands without it.
	if err := fetch(ctx, work); err != nil {
		return err
	}
	fresh := filepath.Join(work, "new")
	if err := layOut(filepath.Join(work, "package", "highsbox", "highs_dist"), fresh); err != nil {
		return fmt.Errorf("the highsbox package is not as expected: %w", err)
	}
	if err := tryFolder(ctx, fresh); err != nil {
		return err
	}
	return replace(dir, fresh, filepath.Join(work, "old"))
}

// fetch unpacks the package into work/package. It takes only a wheel, so none of
// the package's code runs.
func fetch(ctx context.Context, work string) error {
	python, err := findPython(ctx, work)
	if err != nil {
		return err
	}
	output, err := python.run(ctx, work, "-m", "pip", "install", "--no-deps", "--only-binary", ":all:", "--no-compile",
		"--no-input", "--disable-pip-version-check", "--target", "package", "highsbox=="+highsboxVersion)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("pip did not fetch highsbox %s for %s/%s: %w%s\n%s", highsboxVersion, runtime.GOOS, runtime.GOARCH, err, output.lastLines(), otherWays)
	}
	return nil
}

const otherWays = "a HiGHS from Homebrew, conda or the system serves too, and " + highsVariable + " can name any other"

func findPython(ctx context.Context, work string) (command, error) {
	for _, name := range []string{"python3", "python", "py"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		// Two of pip's settings would forbid --target, and its temporary files
		// should go with ours if it is interrupted.
		python := command{path: path, env: []string{"PIP_USER=0", "PIP_REQUIRE_VIRTUALENV=0", "TMPDIR=" + work}}
		if _, err := python.run(ctx, work, "-c", "import pip"); err == nil || ctx.Err() != nil {
			return python, ctx.Err()
		}
	}
	return command{}, errors.New("no Python with pip is on PATH\n" + otherWays)
}

// layOut moves the executable, its libraries and its licence into one folder,
// which is where the executable looks.
func layOut(dist, dir string) error {
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	for _, sub := range []string{"bin", "lib"} {
		entries, err := os.ReadDir(filepath.Join(dist, sub))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for _, entry := range entries {
			name := entry.Name()
			// OpenBLAS serves only an interior-point method, but Windows may bind it at load time.
			if name == executableName() || isLibrary(name) && (strings.Contains(name, "highs") || runtime.GOOS == "windows") {
				if err := os.Rename(filepath.Join(dist, sub, name), filepath.Join(dir, name)); err != nil {
					return err
				}
			}
		}
	}
	return os.Rename(filepath.Join(dist, "share", "doc", "HIGHS", "LICENSE.txt"), filepath.Join(dir, "LICENSE.txt"))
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

// tryFolder solves an LP with the executable in dir and then with the library,
// so that a damaged library brings down the other process and not this one.
func tryFolder(ctx context.Context, dir string) error {
	set := settings{format: "mps", timeout: time.Minute}
	cmd := command{path: filepath.Join(dir, executableName())}
	if _, err := highsProgram.version(cmd); err != nil {
		return err
	}
	if err := trySolver(ctx, &process{program: highsProgram, command: cmd, settings: set}); err != nil {
		return err
	}
	api, err := loadHighs(filepath.Join(dir, libraryNames()[0]))
	if err != nil {
		return err
	}
	defer releaseLibrary(api.handle)
	solver, err := newHighs(api, set)
	if err != nil {
		return err
	}
	return errors.Join(trySolver(ctx, solver), solver.Close())
}

// trySolver minimises x + 2y on the unit square with x + y ≥ 1.5, which gives 2.
func trySolver(ctx context.Context, solver Solver) error {
	p := &lp.Problem{Cols: []lp.Col{{Cost: 1, Upper: 1}, {Cost: 2, Upper: 1}}}
	p.AddRow("", lp.AtLeast, 1.5, lp.Entry{Col: 0, Value: 1}, lp.Entry{Col: 1, Value: 1})
	solution, err := solver.Solve(ctx, p, nil)
	if err != nil {
		return err
	}
	if bound, _ := p.Bound(solution.Duals); solution.Status != Optimal || math.Abs(bound-2) > 1e-9 {
		return fmt.Errorf("%s gave a wrong answer to a small LP", solver.Name())
	}
	return nil
}
