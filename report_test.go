package mdroute_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"testing"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/model"
)

// heading finds the title of a page.
var heading = regexp.MustCompile(`<h1>.*</h1>`)

func ExampleReport() {
	ctx := context.Background()
	f, err := mdroute.ReadFile("fixtures/campus.json", mdroute.ReadOptions{})
	if err != nil {
		log.Panic(err)
	}
	dir, err := os.MkdirTemp("", "run")
	if err != nil {
		log.Panic(err)
	}
	defer os.RemoveAll(dir) //nolint:errcheck // It is scratch space.
	if _, err := mdroute.Solve(ctx, f.Instance, mdroute.Options{RunDir: dir}); err != nil {
		log.Panic(err)
	}

	var page bytes.Buffer
	warnings, err := mdroute.Report(ctx, &page, dir)
	fmt.Println(heading.FindString(page.String()), warnings, err)
	// Output: <h1>gate → control</h1> [] <nil>
}

func ExampleHTML() {
	f, err := mdroute.ReadFile("fixtures/diamond.json", mdroute.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	baseline, err := mdroute.Solve(context.Background(), f.Instance, mdroute.Options{Method: mdroute.TwoShortest})
	if err != nil {
		log.Fatal(err)
	}

	var page bytes.Buffer
	err = mdroute.HTML(&page, f.Instance, baseline)
	fmt.Println(heading.FindString(page.String()), err)
	// Output: <h1>cam → gw</h1> <nil>
}

func ExampleHTMLPlan() {
	f, err := mdroute.ReadFile("fixtures/campus-plan.json", mdroute.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	var history []mdroute.Progress
	r, err := mdroute.Plan(context.Background(), f.Plan, mdroute.Options{Progress: func(p mdroute.Progress) { history = append(history, p) }})
	if err != nil {
		log.Fatal(err)
	}

	var page bytes.Buffer
	err = mdroute.HTMLPlan(&page, f.Plan, r, history)
	fmt.Println(heading.FindString(page.String()), err)
	// Output: <h1>A plan for 5 sessions</h1> <nil>
}

func ExampleGeoJSONPlan() {
	f, err := mdroute.ReadFile("fixtures/town-meshviewer.json", mdroute.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	p := &model.Plan{Network: f.Instance.Network}
	for _, source := range []string{"farm", "church"} { // The farm has no link.
		p.Sessions = append(p.Sessions, model.PlanSession{Session: model.Session{Source: source, Target: "town-hall", Rates: [2]float64{128, 128}}})
	}
	r, err := mdroute.Plan(context.Background(), p, mdroute.Options{})
	if err != nil {
		log.Fatal(err)
	}

	var text bytes.Buffer
	if _, err := mdroute.GeoJSONPlan(&text, p, r); err != nil {
		log.Fatal(err)
	}
	printFeatures(text.Bytes(), 2)
	// Output:
	// dropped {"type":"Point","coordinates":[9.99,53.993]}
	// route {"type":"LineString","coordinates":[[10.0042,54.0045],[10.0117,54.005]]}
}

func ExampleGeoJSON() {
	in := &model.Instance{
		Network: &model.Network{
			Nodes: []model.Node{
				{ID: "cam", Located: true, Latitude: 60, Longitude: 10},
				{ID: "roof", Located: true, Latitude: 60.001, Longitude: 10.002},
				{ID: "server"},
			},
			Links: []model.Link{{From: 0, To: 1, Bandwidth: 500, Up: 0.9, Burst: 4}, {From: 1, To: 2, Bandwidth: 500, Up: 0.99, Burst: 4}},
		},
		Session: model.Session{Source: "cam", Target: "server", Rates: [2]float64{128, 128}},
	}
	r, err := mdroute.Solve(context.Background(), in, mdroute.Options{})
	if err != nil {
		log.Fatal(err)
	}

	var text bytes.Buffer
	warnings, err := mdroute.GeoJSON(&text, in, r)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings[0])
	printFeatures(text.Bytes(), 3)
	// Output:
	// a map will leave out these nodes and their hops, for want of a latitude and a longitude: "server"
	// route {"type":"LineString","coordinates":[[10,60],[10.002,60.001]]}
	// hop {"type":"LineString","coordinates":[[10,60],[10.002,60.001]]}
	// hop null
}

// printFeatures prints the kind and the geometry of the first few.
func printFeatures(text []byte, few int) {
	var collection struct {
		Features []struct {
			Properties struct{ Kind string }
			Geometry   json.RawMessage
		}
	}
	if err := json.Unmarshal(text, &collection); err != nil {
		log.Fatal(err)
	}
	for _, f := range collection.Features[:few] {
		fmt.Println(f.Properties.Kind, string(f.Geometry))
	}
}

func TestTheResultOfAnotherInstanceIsNotDrawn(t *testing.T) {
	var in [2]*model.Instance
	for i, name := range []string{"fixtures/campus.json", "fixtures/diamond.json"} {
		f, err := mdroute.ReadFile(name, mdroute.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		in[i] = f.Instance
	}
	r, err := mdroute.Solve(t.Context(), in[0], mdroute.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, other := range []*model.Instance{in[1], {}, nil} {
		_, err := mdroute.GeoJSON(io.Discard, other, r)
		if page := mdroute.HTML(io.Discard, other, r); !errors.Is(err, mdroute.ErrInput) || !errors.Is(page, mdroute.ErrInput) {
			t.Errorf("got %v and %v", err, page)
		}
	}
}
