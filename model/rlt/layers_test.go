package rlt

import (
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers orders the presolve's packages from the bottom up. Each may import only those
// of lower layers, so the methods within one layer know nothing of each other.
var layers = [][]string{
	{"scalar", "network", "proof", "tuning"},
	{"problem"},
	{"cut", "subnet"},
	{"region", "local"},
	{"screening", "lagrange", "corners"},
	{"stream", "listing", "sweep"},
	{"presolve"},
	{"rlt"},
}

// methods are reached only through presolve, so the relaxations stand without them.
var methods = []string{"cut", "lagrange", "corners", "stream", "listing", "sweep"}

func TestImportsPointOneWay(t *testing.T) {
	layerOf := func(name string) int {
		return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, name) })
	}
	out, err := exec.Command("go", "list", "-f", `{{.Name}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := 0
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		user := fields[0]
		packages++
		if layerOf(user) < 0 {
			t.Errorf("%s belongs to no layer", user)
		}
		for _, imported := range fields[1:] {
			name := path.Base(imported)
			if !strings.Contains(imported, "/model/rlt") {
				continue
			}
			if layerOf(name) >= layerOf(user) || user == "rlt" && slices.Contains(methods, name) {
				t.Errorf("%s imports %s", user, name)
			}
		}
	}
	if want := len(slices.Concat(layers...)); packages != want {
		t.Errorf("go list shows %d packages, and the layers have %d", packages, want)
	}
}
