package ns3

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/mdroute/mdroute/internal/base/child"
)

//go:embed scenario/scenario.cc
var source []byte

// Simulator is the scenario, compiled.
type Simulator struct {
	Installation
	Program string
}

// Open finds ns-3, and the scenario in the user's cache folder. If that is not there
// yet, it compiles it.
func Open(ctx context.Context, opt Options) (*Simulator, error) {
	found, err := Find()
	if err != nil {
		return nil, err
	}
	cache, err := cacheDir()
	if err != nil {
		return nil, err
	}
	s := &Simulator{found, filepath.Join(cache, "scenario-"+found.fingerprint())}
	if s.answers(ctx) {
		return s, nil
	}
	compiler, err := findCompiler()
	if err != nil {
		return nil, err
	}
	Tell(opt, "compiling the scenario for ns-"+found.Version+", once", 0)
	return s, found.compile(ctx, compiler, s.Program)
}

func cacheDir() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder for ns-3: %w", err)
	}
	return filepath.Abs(filepath.Join(cache, "mdroute"))
}

// fingerprint changes with the scenario and with the libraries.
func (in Installation) fingerprint() string {
	hash := sha256.New()
	fmt.Fprintln(hash, string(source), in.flags())
	for _, library := range in.libraries {
		if info, err := os.Stat(library); err == nil {
			fmt.Fprintln(hash, info.Size(), info.ModTime().UnixNano())
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// answers reports whether the program runs far enough to print its usage.
func (s *Simulator) answers(ctx context.Context) bool {
	const usage = 2
	_, err := child.Command{Path: s.Program}.Run(ctx, "")
	return child.ExitCode(err) == usage
}

// flags make the program scenario of scenario.cc. The time goes to ns-3's
// libraries, so more optimisation would only slow the compiler.
func (in Installation) flags() []string {
	return slices.Concat([]string{"-std=c++20", "-O1", "-I" + filepath.Join(in.Prefix, "include"), "-o", "scenario", "scenario.cc"},
		in.libraries, []string{"-Xlinker", "-rpath", "-Xlinker", filepath.Dir(in.libraries[0])})
}

// compile moves the program into place whole, so several processes may do it at once.
func (in Installation) compile(ctx context.Context, compiler, program string) error {
	if err := os.MkdirAll(filepath.Dir(program), 0o777); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(program), "build-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work) //nolint:errcheck // The program stands without it.
	if err := os.WriteFile(filepath.Join(work, "scenario.cc"), source, 0o666); err != nil {
		return err
	}
	output, err := child.Command{Path: compiler, Env: []string{"TMPDIR=" + work}}.Run(ctx, work, in.flags()...)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s cannot build the scenario with the ns-%s in %s: %w%s", compiler, in.Version, in.Prefix, err, output.LastLines())
	}
	return os.Rename(filepath.Join(work, "scenario"), program)
}
