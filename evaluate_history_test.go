package mdroute_test

import (
	"fmt"
	"log"

	"github.com/mdroute/mdroute"
)

func ExampleEvaluate_history() {
	file, err := mdroute.ReadFile("fixtures/history", mdroute.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	file.Instance.Session.Rates = [2]float64{128, 128}
	routes := [2][]string{{"pond", "mast", "house"}, {"pond", "barn", "house"}}
	e, err := mdroute.Evaluate(file.Instance, mdroute.Answer{Nodes: routes, Over: file.History})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("dark for %v of %d snapshots, most of all through %s\n", e.Cameras[0].Dark, len(e.Snapshots), e.Blame[0].Name)
	// Output: dark for 0.0625 of 16 snapshots, most of all through pond → barn
}
