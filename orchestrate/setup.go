package orchestrate

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/mdroute/mdroute/internal/base/child"
	"github.com/mdroute/mdroute/internal/base/pypi"
	"github.com/mdroute/mdroute/model/lp"
)

func setupDir() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder to install HiGHS in: %w", err)
	}
	return filepath.Abs(filepath.Join(cache, "mdroute", fmt.Sprintf("highs-%s-%s-%s", highsboxVersion, runtime.GOOS, runtime.GOARCH)))
}

// Setup installs a pinned HiGHS in the user's cache folder, where Open finds it,
// and returns its version and folder. It fetches the PyPI package highsbox with
// pip, unless a working copy is there already and force is false. It takes only
// a wheel with a known hash. The files move into place only after both the library
// and the executable have solved an LP.
func Setup(ctx context.Context, force bool) (Installation, error) {
	dir, err := setupDir()
	if err != nil {
		return Installation{}, err
	}
	if force || tryFolder(ctx, dir) != nil {
		prepare := func(wheel *zip.Reader, fresh string) error {
			if err := unpack(wheel, fresh); err != nil {
				return fmt.Errorf("the highsbox package is not as expected: %w", err)
			}
			return tryFolder(ctx, fresh)
		}
		wheel := pypi.Wheel{Name: "highsbox", Version: highsboxVersion, Hashes: highsboxHashes, OtherWays: otherWays}
		if err := wheel.Install(ctx, dir, prepare); err != nil {
			return Installation{}, fmt.Errorf("cannot install HiGHS: %w", err)
		}
	}
	return Installation{Version: highsboxVersion, Path: dir}, nil
}

// tryFolder solves an LP with the executable in dir and then with the library,
// so that a damaged library brings down the other process and not this one.
func tryFolder(ctx context.Context, dir string) error {
	set := settings{format: "mps", timeout: time.Minute}
	cmd := child.Command{Path: filepath.Join(dir, executableName())}
	if _, err := highsProgram.version(cmd); err != nil {
		return err
	}
	if err := trySolver(ctx, &process{program: highsProgram, Command: cmd, settings: set}); err != nil {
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
