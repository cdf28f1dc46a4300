// Command program is what a user of the library would write. .ci/ship builds it in
// a module of its own, and gives it a mesh and the path of HiGHS.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/model"
)

func main() {
	ctx := context.Background()
	in := must(mdroute.ReadFile(os.Args[1], mdroute.ReadOptions{})).Instance

	best := must(mdroute.Solve(ctx, in, mdroute.Options{RunDir: "run"}))
	report := must(mdroute.Audit(ctx, "run", mdroute.AuditOptions{}))
	twoSP := must(mdroute.Solve(ctx, in, mdroute.Options{Method: mdroute.TwoShortest}))

	must(mdroute.Export(ctx, in, "model.mps", mdroute.ExportOptions{Model: "milp"}))
	must(exec.Command(os.Args[2], "model.mps", "--solution_file", "model.sol").Output())
	theirs := must(mdroute.Evaluate(in, mdroute.Answer{Solution: "model.sol"}))

	plan := must(mdroute.Plan(ctx, twoCameras(), mdroute.Options{}))
	if held := heldBack(plan.Sessions[0].Paths, plan.Bottlenecks); !slices.Equal(held, []int{1}) {
		log.Fatalf("the door's bottlenecks are the links %v, and not the uplink", held)
	}

	fmt.Printf("%s %.4f, audit %t, 2-SP %.4f, MILP %.4f\n",
		best.Status, *best.Distortion, report.Passed, *twoSP.Distortion, *theirs.Distortion)
}

// twoCameras builds a plan whose uplink has room for only one of them at the top rung.
func twoCameras() *model.Plan {
	net := &model.Network{
		Nodes: []model.Node{{ID: "door"}, {ID: "yard"}, {ID: "gateway"}},
		Links: []model.Link{
			{From: 0, To: 1, Bandwidth: 1000, Up: 0.95, Burst: 2},
			{From: 1, To: 2, Bandwidth: 400, Up: 0.99, Burst: 2},
		},
	}
	ladder := []model.Rung{{Rates: [2]float64{64, 64}}, {Rates: [2]float64{128, 128}}}
	return &model.Plan{Network: net, Sessions: []model.PlanSession{
		{Session: model.Session{Source: "door", Target: "gateway"}, Ladder: ladder},
		{Session: model.Session{Source: "yard", Target: "gateway"}, Ladder: ladder},
	}}
}

// heldBack returns the links of the paths that are bottlenecks.
func heldBack(paths []mdroute.Path, bottlenecks []mdroute.Bottleneck) (links []int) {
	for _, b := range bottlenecks {
		takes := func(path mdroute.Path) bool { return b.Link != nil && slices.Contains(path.Links, *b.Link) }
		if slices.ContainsFunc(paths, takes) {
			links = append(links, *b.Link)
		}
	}
	return links
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
