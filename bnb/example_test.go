package bnb_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/model/netio"
	"github.com/mdroute/mdroute/orchestrate"
)

func Example() {
	in, _, err := netio.ReadFile("../fixtures/diamond.json", netio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	in.Session.Rates = [2]float64{64, 192}

	// Without a solver the result is still valid, but its gap may stay open.
	var opt bnb.Options
	if opt.Solver, err = orchestrate.Open("auto"); err == nil {
		defer opt.Solver.Close() //nolint:errcheck // Only a working folder could be left.
	}

	result, err := bnb.Solve(context.Background(), in, opt)
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Printf("%s: distortion %.6f, and no pair is below %.4f\n", result.Status, result.Distortion, result.LowerBound)
	for _, path := range result.Paths {
		fmt.Print(in.Session.Source)
		for _, link := range path {
			fmt.Print(" → ", in.Network.Nodes[in.Network.Links[link].To].ID)
		}
		fmt.Println()
	}
	// Output:
	// optimal: distortion 0.620763, and no pair is below 0.6208
	// cam → south → gw
	// cam → north → gw
}
