package orchestrate

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const (
	highsVariable = "MDROUTE_HIGHS"
	setupHint     = "`mdroute setup` installs HiGHS"
)

// highsFiles are the libraries and executables that exist, best first.
type highsFiles struct {
	libraries, executables []string
	// chosen is the value of MDROUTE_HIGHS, if that is where they come from.
	chosen string
}

// findHighs looks at MDROUTE_HIGHS alone if it is set. Otherwise it looks beside
// this program, in the folder of Setup, and among the system's own.
func findHighs() (highsFiles, error) {
	if chosen := os.Getenv(highsVariable); chosen != "" {
		return findChosen(chosen)
	}
	var files highsFiles
	if self, err := os.Executable(); err == nil {
		files.addFolder(filepath.Dir(resolved(self)))
	}
	if dir, err := setupDir(); err == nil {
		files.addFolder(dir)
	}
	if path, err := exec.LookPath("highs"); err == nil {
		files.addAround(path)
	}
	for _, prefix := range append([]string{os.Getenv("CONDA_PREFIX"), os.Getenv("HOMEBREW_PREFIX")}, systemPrefixes...) {
		if filepath.IsAbs(prefix) {
			files.addPrefix(prefix)
		}
	}
	return files, nil
}

var systemPrefixes = []string{"/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/usr/local", "/usr"}

func findChosen(chosen string) (highsFiles, error) {
	files := highsFiles{chosen: chosen}
	path, err := filepath.Abs(chosen)
	if err != nil {
		return files, files.wrong(err)
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return files, files.wrong(err)
	case info.IsDir():
		files.addPrefix(path)
	case isLibrary(path):
		files.addAround(path)
		files.libraries = []string{path}
	default:
		files.addAround(path)
		files.executables = []string{path}
	}
	if len(files.libraries)+len(files.executables) == 0 {
		return files, files.wrong(fmt.Errorf("neither %s nor %s is there, or in its lib or bin", libraryNames()[0], executableName()))
	}
	return files, nil
}

// wrong is the error for an MDROUTE_HIGHS that leads to no working HiGHS.
func (f *highsFiles) wrong(cause error) error {
	return fmt.Errorf("%s is %q, but %w; set it to HiGHS's folder, library or executable, or unset it", highsVariable, f.chosen, cause)
}

// firstWorking returns what try makes of the first of paths that it accepts.
func firstWorking[T any](f *highsFiles, what string, paths []string, try func(string) (T, error)) (T, error) {
	var none T
	var first error
	for _, path := range paths {
		found, err := try(path)
		if err == nil {
			return found, nil
		}
		if first == nil {
			first = err
		}
	}
	switch {
	case f.chosen != "" && first != nil:
		return none, f.wrong(first)
	case f.chosen != "":
		return none, missing(fmt.Sprintf("%s is %q, which leads to no HiGHS %s", highsVariable, f.chosen, what))
	case first != nil:
		return none, missing(fmt.Sprintf("%v; %s", first, setupHint))
	}
	return none, missing(fmt.Sprintf("no HiGHS %s was found; %s", what, setupHint))
}

// addAround adds a file's folder and, if that is a bin or lib, the prefix above.
func (f *highsFiles) addAround(path string) {
	for _, dir := range []string{filepath.Dir(path), filepath.Dir(resolved(path))} {
		f.addFolder(dir)
		if slices.Contains([]string{"bin", "lib", "lib64"}, filepath.Base(dir)) {
			f.addPrefix(filepath.Dir(dir))
		}
	}
}

func (f *highsFiles) addPrefix(prefix string) {
	machine := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH]
	// The last two are where Debian, and conda on Windows, keep libraries.
	for _, sub := range []string{".", "bin", "lib", "lib64", "lib/" + machine + "-linux-gnu", "Library/bin"} {
		f.addFolder(filepath.Join(prefix, sub))
	}
}

func (f *highsFiles) addFolder(dir string) {
	add := func(list *[]string, name string) {
		path := filepath.Join(dir, name)
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && !slices.Contains(*list, path) {
			*list = append(*list, path)
		}
	}
	for _, name := range libraryNames() {
		add(&f.libraries, name)
	}
	add(&f.executables, executableName())
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func libraryNames() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		return []string{"libhighs.dylib", "libhighs.1.dylib"}
	}
	return []string{"libhighs.so", "libhighs.so.1"}
}

func executableName() string {
	if runtime.GOOS == "windows" {
		return "highs.exe"
	}
	return "highs"
}

func isLibrary(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return slices.Contains([]string{".so", ".dylib", ".dll"}, filepath.Ext(name)) || strings.Contains(name, ".so.")
}
