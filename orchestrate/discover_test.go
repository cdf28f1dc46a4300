//go:build unix

package orchestrate

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// bareMachine hides every solver, and returns the folder that is all of PATH.
func bareMachine(t *testing.T) string {
	for _, name := range []string{highsVariable, "CONDA_PREFIX", "HOMEBREW_PREFIX", "XDG_CACHE_HOME"} {
		t.Setenv(name, "")
	}
	t.Setenv("HOME", t.TempDir())
	bin := t.TempDir()
	t.Setenv("PATH", bin)
	old := systemPrefixes
	systemPrefixes = nil
	t.Cleanup(func() { systemPrefixes = old })
	return bin
}

func link(t *testing.T, target string, elements ...string) string {
	t.Helper()
	path := filepath.Join(elements...)
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.Symlink(target, path))
	return path
}

func wantPath(t *testing.T, name, want string) {
	t.Helper()
	if found, err := Locate(name); err != nil || found.Path != want || !strings.Contains(found.Version, ".") {
		t.Errorf("%s is %+v, %v; want it at %s", name, found, err, want)
	}
}

func TestSearchOrder(t *testing.T) {
	library, name := mustLocate(t, highsName), libraryNames()[0]
	bareMachine(t)
	systemPrefixes = []string{t.TempDir()}
	wantPath(t, highsName, link(t, library, systemPrefixes[0], "lib", libraryNames()[1]))

	t.Setenv("CONDA_PREFIX", t.TempDir())
	conda := link(t, library, os.Getenv("CONDA_PREFIX"), "lib", name)
	wantPath(t, highsName, conda)

	cache, err := setupDir()
	must(t, err)
	damaged := filepath.Join(cache, name)
	writeScript(t, damaged, "")
	wantPath(t, highsName, conda)
	must(t, os.Remove(damaged))
	wantPath(t, highsName, link(t, library, cache, name))

	self, err := os.Executable()
	must(t, err)
	beside := link(t, library, filepath.Dir(resolved(self)), name)
	defer func() { must(t, os.Remove(beside)) }()
	wantPath(t, highsName, beside)

	t.Setenv(highsVariable, conda)
	wantPath(t, highsName, conda)
}

func TestVariableNamesPrefixLibraryOrExecutable(t *testing.T) {
	prefix := filepath.Join(t.TempDir(), "my [HiGHS]")
	library := link(t, mustLocate(t, highsName), prefix, "lib", libraryNames()[0])
	executable := link(t, mustLocate(t, highsProgram.name), prefix, "bin", "highs")
	bareMachine(t)
	t.Chdir(prefix)
	for _, value := range []string{prefix, library, executable, "bin/highs"} {
		t.Setenv(highsVariable, value)
		wantPath(t, highsName, library)
		wantPath(t, highsProgram.name, executable)
	}
}

func TestWrongVariableIsNeverPassedOver(t *testing.T) {
	dir := t.TempDir()
	writeScript(t, filepath.Join(dir, "a", libraryNames()[0]), "")
	writeScript(t, filepath.Join(dir, "b", "other"), "echo hello")
	writeScript(t, filepath.Join(dir, "c", "highs"), "echo lacks libz; exit 127")
	for value, want := range map[string]string{
		"absent":  "no such file",
		".":       "neither libhighs",
		"a":       "does not load",
		"b/other": "does not answer --version",
		"c":       "lacks libz",
	} {
		t.Setenv(highsVariable, filepath.Join(dir, value))
		_, err := Open("auto")
		if err == nil || errors.Is(err, ErrNotFound) || !strings.HasPrefix(err.Error(), highsVariable) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", value, err, want)
		}
	}
}

func TestAutoPrefersHighs(t *testing.T) {
	var paths []string
	for _, name := range Names() {
		paths = append(paths, mustLocate(t, name))
	}
	bin := bareMachine(t)
	for _, name := range append(Names(), "auto") {
		if _, err := Open(name); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), "install") {
			t.Errorf("%s on a bare machine: %v", name, err)
		}
	}
	want := func(name string) {
		t.Helper()
		if got := mustOpen(t, "auto").Name(); got != name {
			t.Errorf("auto is %s, want %s", got, name)
		}
	}
	link(t, paths[3], bin, "glpsol")
	want("glpk")
	link(t, paths[2], bin, "clp")
	want("clp")
	writeScript(t, filepath.Join(bin, "highs"), "exec '"+paths[1]+`' "$@"`)
	want("highs-exec")
	link(t, paths[0], bin, libraryNames()[0])
	want("highs")
}

func TestOpenRefusesBadArguments(t *testing.T) {
	for want, open := range map[string]func() (Solver, error){
		"the solvers are highs, ": func() (Solver, error) { return Open("cplex") },
		"mps or lp":               func() (Solver, error) { return Open("auto", WithFormat("nl")) },
		"negative":                func() (Solver, error) { return Open("auto", WithTimeout(-1)) },
	} {
		if _, err := open(); err == nil || errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
