package netio_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers are the packages under internal, from the bottom up.
var layers = []string{"plain", "scalar", "table", "record", "jsonwalk", "plans", "history", "build", "formats"}

func TestLayersDependOneWay(t *testing.T) {
	const internal = "github.com/mdroute/mdroute/model/netio/internal/"
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, internal+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	rank := func(path string) int { return slices.Index(layers, strings.TrimPrefix(path, internal)) }
	listed := 0
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		if listed++; rank(paths[0]) < 0 {
			t.Errorf("%s is no layer", paths[0])
		}
		for _, dep := range paths[1:] {
			if rank(dep) > rank(paths[0]) {
				t.Errorf("%s imports %s", paths[0], dep)
			}
		}
	}
	if listed != len(layers) {
		t.Errorf("%d packages for %d layers", listed, len(layers))
	}
}
