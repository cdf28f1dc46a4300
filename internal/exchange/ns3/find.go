// Package ns3 plays a plan's streams in the 802.11 of the network simulator ns-3.
// The scenario is one C++ program, which reads the mesh from a text file. It is
// compiled on first use, against whichever ns-3 is installed.
package ns3

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
)

const (
	variable = "MDROUTE_NS3"
	// oldest is the least x of a version 3.x that the scenario builds with.
	oldest = 37
)

// ErrMissing is in the chain of an error that says how to get ns-3, or a compiler.
var ErrMissing = errors.New("simulating needs ns-3 and a C++ compiler")

// modules are those that the scenario links with.
var modules = []string{"wifi", "propagation", "mobility", "network", "core"}

// Installation is a copy of ns-3 with its headers.
type Installation struct {
	// Version is as in "3.37", or "3-dev" if the libraries' names do not tell.
	Version string
	// Prefix holds the folder include.
	Prefix string
	// libraries has a path for each of the modules.
	libraries []string
}

// Find looks at MDROUTE_NS3 alone if it is set. Otherwise it looks in the folder of
// Setup, and among the system's own.
func Find() (Installation, error) {
	if chosen := os.Getenv(variable); chosen != "" {
		found, err := findIn(chosen)
		if err != nil {
			err = fmt.Errorf("%s is %q, but %w; set it to the folder that holds ns-3's include and lib, or unset it", variable, chosen, err)
		}
		return found, err
	}
	own, _ := setupDir() // Without a cache folder it is "", which is passed over.
	reason := errors.New("no ns-3 was found")
	for _, prefix := range slices.Concat([]string{own, os.Getenv("CONDA_PREFIX"), os.Getenv("HOMEBREW_PREFIX")}, systemPrefixes) {
		if !filepath.IsAbs(prefix) {
			continue
		}
		found, err := findIn(prefix)
		if err == nil {
			return found, nil
		}
		if found.Version != "" {
			reason = err
		}
	}
	return Installation{}, fmt.Errorf("%w, and %w; run `mdroute setup --ns3`, or on Debian `apt install libns3-dev`", ErrMissing, reason)
}

var systemPrefixes = []string{"/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/usr/local", "/usr"}

// wifiLibrary matches Debian's libns3-wifi.so, and ns-3's own libns3.44-wifi.so or
// libns3-dev-wifi-debug.dylib. Its groups stand before and after the module's name.
var wifiLibrary = regexp.MustCompile(`^(libns3[-.\w]*-)wifi((?:-[a-z]+)?\.(?:so|dylib))$`)

var minorVersion = regexp.MustCompile(`(?:^libns3\.|\.so\.)(\d+)`)

func findIn(prefix string) (found Installation, err error) {
	found.Prefix, err = filepath.Abs(prefix)
	if err != nil {
		return found, err
	}
	if _, err := os.Stat(filepath.Join(found.Prefix, "include", "ns3", "wifi-mac.h")); err != nil {
		return found, errors.New("include/ns3/wifi-mac.h is not there")
	}
	machine := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH]
	for _, folder := range []string{"lib", "lib64", "lib/" + machine + "-linux-gnu"} {
		dir := filepath.Join(found.Prefix, folder)
		entries, _ := os.ReadDir(dir) // Most prefixes have only one of them.
		for _, entry := range entries {
			match := wifiLibrary.FindStringSubmatch(entry.Name())
			if match == nil || match[2] == "-test.so" {
				continue
			}
			for _, module := range modules {
				found.libraries = append(found.libraries, filepath.Join(dir, match[1]+module+match[2]))
			}
			return found, found.readVersion()
		}
	}
	return found, errors.New("ns-3's wifi library is not in its lib or lib64")
}

func (in *Installation) readVersion() error {
	library, err := filepath.EvalSymlinks(in.libraries[0])
	if err != nil {
		return err
	}
	in.Version = "3-dev"
	if match := minorVersion.FindStringSubmatch(filepath.Base(library)); match != nil {
		in.Version = "3." + match[1]
		if minor, _ := strconv.Atoi(match[1]); minor < oldest {
			return fmt.Errorf("the ns-%s in %s is older than 3.%d", in.Version, in.Prefix, oldest)
		}
	}
	return nil
}

// findCompiler returns the one that CXX names, or else the first on PATH.
func findCompiler() (string, error) {
	names, chosen := []string{"c++", "g++", "clang++"}, os.Getenv("CXX")
	if chosen != "" {
		names = []string{chosen}
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return filepath.Abs(path)
		}
	}
	return "", fmt.Errorf("%w, and %s was not found; on Debian run `apt install g++`, or name one in CXX", ErrMissing, cmp.Or(chosen, "g++ or clang++"))
}
