//go:build unix

package orchestrate

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
)

// fakePip sets up a bare machine whose pip lays out this machine's HiGHS as
// highsbox does, and then runs $THEN there. The real pip is tried by .ci/ship.
func fakePip(t *testing.T) (dir string) {
	script := fmt.Sprintf(`PATH=/usr/bin:/bin
case "$*" in "-c import pip") exit;; *"--target package highsbox==%s") ;; *) exit 9;; esac
mkdir -p package/highsbox/highs_dist && cd package/highsbox/highs_dist && mkdir -p bin lib share/doc/HIGHS
cp '%s' bin/highs; cp '%s' lib/%s; touch lib/libopenblas.so share/doc/HIGHS/LICENSE.txt
eval "$THEN"`, highsboxVersion, mustLocate(t, highsProgram.name), mustLocate(t, highsName), libraryNames()[0])
	writeScript(t, filepath.Join(bareMachine(t), "python3"), script)
	dir, err := setupDir()
	must(t, err)
	return dir
}

func wantInstalled(t *testing.T, dir string) {
	t.Helper()
	if got, want := listing(t, dir), []string{"LICENSE.txt", "highs", libraryNames()[0]}; !slices.Equal(got, want) {
		t.Errorf("installed %v, want %v", got, want)
	}
	if got, want := listing(t, filepath.Dir(dir)), []string{filepath.Base(dir), "setup.lock"}; !slices.Equal(got, want) {
		t.Errorf("the cache holds %v, want %v", got, want)
	}
	wantPath(t, highsProgram.name, filepath.Join(dir, "highs"))
	solveOptimal(t, mustOpen(t, highsProgram.name), small(), nil)
}

func TestSetupRepairsADamagedCopy(t *testing.T) {
	dir := fakePip(t)
	_, err := Setup(t.Context(), false)
	must(t, err)
	must(t, os.Truncate(filepath.Join(dir, "highs"), 1000))
	installed, err := Setup(t.Context(), false)
	must(t, err)
	wantInstalled(t, installed.Path)
	wantPath(t, highsName, filepath.Join(dir, libraryNames()[0]))
}

func TestSetupsAtOnce(t *testing.T) {
	dir := fakePip(t)
	var group errgroup.Group
	for range 3 {
		group.Go(func() error {
			_, err := Setup(t.Context(), true)
			return err
		})
	}
	must(t, group.Wait())
	wantInstalled(t, dir)
}

func TestFailedSetupKeepsTheOldCopy(t *testing.T) {
	dir := fakePip(t)
	_, err := Setup(t.Context(), false)
	must(t, err)
	for then, want := range map[string]string{
		"echo No matching distribution; exit 1": "\n| No matching distribution\n",
		"rm -r share":                           "not as expected",
		"echo damaged > bin/highs":              "does not run",
	} {
		t.Setenv("THEN", then)
		if _, err := Setup(t.Context(), true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		wantInstalled(t, dir)
		_, err := Setup(t.Context(), false) // This one has no need of pip.
		must(t, err)
	}
}

func TestSetupWithoutPip(t *testing.T) {
	writeScript(t, filepath.Join(bareMachine(t), "python3"), "exit 1")
	if _, err := Setup(t.Context(), false); err == nil || !strings.Contains(err.Error(), "no Python with pip") {
		t.Errorf("got %v", err)
	}
}
