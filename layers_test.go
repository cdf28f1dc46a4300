package mdroute_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/mdroute/mdroute"

// layers are the folders from the bottom up. "." is the root package.
var layers = []string{
	"internal/base", "model", "writers", "orchestrate", "bnb",
	"internal/proof", "internal/search", "internal/exchange", "internal/show",
	".", "internal/lab", "internal/testkit", "cmd",
}

// planParts are the planner's packages from the bottom up. Its tree and schedule stand above them.
var planParts = []string{"tuning", "parallel", "multipliers", "problem", "astar", "master", "cuts", "pricing", "colgen", "branching", "primal"}

const planner = "internal/search/plan"

// planRank is a package's place in planParts, and −1 for any other part of the planner.
func planRank(pkg string) int {
	if pkg == planner {
		return len(planParts)
	}
	return slices.Index(planParts, strings.TrimPrefix(pkg, planner+"/"))
}

// proofMayUse is all that the proof wing may depend on beyond itself. So the
// auditor shares no relaxation, shortest path or solver with the search.
var proofMayUse = []string{"internal/base/atomicfile", "internal/base/safetext", "model", "model/lp", "writers"}

func within(pkg, folder string) bool { return pkg == folder || strings.HasPrefix(pkg, folder+"/") }

func TestImportsPointOneWay(t *testing.T) {
	rank := func(pkg string) int {
		return slices.IndexFunc(layers, func(folder string) bool { return within(pkg, folder) })
	}
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(out)) {
		var packages []string
		for _, path := range strings.Fields(line) {
			if within(path, module) {
				packages = append(packages, strings.TrimPrefix("."+strings.TrimPrefix(path, module), "./"))
			}
		}
		user := packages[0]
		if rank(user) < 0 || within(user, planner) && planRank(user) < 0 {
			t.Errorf("%s belongs to no layer", user)
		}
		for _, dep := range packages[1:] {
			checked++
			trusted := within(dep, "internal/proof") || within(dep, "model/netio") || slices.Contains(proofMayUse, dep)
			upwards := rank(dep) > rank(user) || within(user, planner) && within(dep, planner) && planRank(dep) > planRank(user)
			if upwards || within(user, "internal/proof") && !trusted {
				t.Errorf("%s depends on %s", user, dep)
			}
		}
	}
	if checked == 0 {
		t.Error("go list showed no imports")
	}
}
