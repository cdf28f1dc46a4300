package ns3

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"

	"github.com/mdroute/mdroute/internal/base/pypi"
)

const otherWays = "Debian's libns3-dev serves too, and " + variable + " can name any other ns-3"

// wheel is the same for every Python, since only its headers and libraries are used.
var wheel = pypi.Wheel{
	Name: "ns3", Version: "3.44.post0", OtherWays: otherWays,
	Hashes:   []string{"2a98479a4a3a1bb819b95ce061871a9d068268b42351b8f0ef598160939ba7ce"},
	PipFlags: []string{"--python-version", "3.11", "--implementation", "cp", "--abi", "cp311", "--platform", "manylinux_2_28_x86_64"},
}

// wanted matches the wheel's headers, its licence, and the libraries that the
// modules need. Its group is the path to install at.
var wanted = regexp.MustCompile(`^[^/]+/(include/ns3/[-\w]+\.h|licenses/LICENSE|` +
	`lib64/lib(?:ns3[.\d]+-(?:antenna|core|energy|mobility|network|propagation|spectrum|stats|wifi)|gsl|sqlite3)[-.\w]+)$`)

func setupDir() (string, error) {
	cache, err := cacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(cache, "ns3-"+wheel.Version), nil
}

// Setup installs PyPI's ns-3 in the user's cache folder, where Find looks first,
// unless a working copy is there already and force is false. The files move into
// place only after the scenario has been built with them, and has run.
func Setup(ctx context.Context, force bool) (Installation, error) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		return Installation{}, errors.New("setup installs ns-3 only on Linux on amd64\n" + otherWays)
	}
	dir, err := setupDir()
	if err != nil {
		return Installation{}, err
	}
	compiler, err := findCompiler()
	if err != nil {
		return Installation{}, err
	}
	if force || tryFolder(ctx, compiler, dir) != nil {
		err = wheel.Install(ctx, dir, func(archive *zip.Reader, fresh string) error {
			if err := unpack(archive, fresh); err != nil {
				return err
			}
			return tryFolder(ctx, compiler, fresh)
		})
	}
	if err != nil {
		return Installation{}, fmt.Errorf("cannot install ns-3: %w", err)
	}
	return findIn(dir)
}

func unpack(archive *zip.Reader, dir string) error {
	for _, file := range archive.File {
		match := wanted.FindStringSubmatch(file.Name)
		if match == nil {
			continue
		}
		data, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, match[1])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func tryFolder(ctx context.Context, compiler, dir string) error {
	found, err := findIn(dir)
	if err != nil {
		return err
	}
	s := &Simulator{found, filepath.Join(dir, "trial")}
	defer os.Remove(s.Program) //nolint:errcheck // There may be none.
	if err := found.compile(ctx, compiler, s.Program); err != nil {
		return err
	}
	if !s.answers(ctx) {
		return errors.New("the scenario builds with it, but does not run")
	}
	return nil
}
