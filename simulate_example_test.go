package mdroute_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/model"
)

func ExampleWiFiBudgets() {
	links := "from,to,up,bandwidth_mbps\ncamera,relay,0.8,17\nrelay,gateway,0.9,17\n"
	file, err := mdroute.Read(strings.NewReader(links), "links.csv", mdroute.ReadOptions{Retries: model.WiFiRetries})
	if err != nil {
		log.Fatal(err)
	}
	budgets, err := mdroute.WiFiBudgets(&model.Plan{Network: file.Instance.Network}, 0)
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range budgets {
		fmt.Println(b.Name, b.Links, b.Limit)
	}
	// Output: air at relay [0 1] 0.2
}

// This needs ns-3. It plays the fitted plan once more, with another seed and hearing.
func ExampleFitPlan() {
	file, err := mdroute.ReadFile("fixtures/campus-plan.json", mdroute.ReadOptions{Retries: model.WiFiRetries})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	fitted, r, err := mdroute.FitPlan(ctx, file.Plan, 0, mdroute.Options{}, mdroute.SimulateOptions{})
	if err != nil {
		log.Fatal(err)
	}
	again, err := mdroute.Simulate(ctx, fitted.Network, r, mdroute.SimulateOptions{Seed: 2, Hearing: "distance"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(again.Promised, again.Distortion)
}
