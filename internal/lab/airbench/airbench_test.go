package airbench

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
)

func TestLeastETXCountsAttemptsAndNotHops(t *testing.T) {
	for direct, want := range map[float64][]int{0.6: {0}, 0.4: {1, 2}} {
		net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}}, Links: []model.Link{
			{From: 0, To: 2, Up: direct, Burst: 3}, {From: 0, To: 1, Up: 1, Burst: 1}, {From: 1, To: 2, Up: 1, Burst: 1},
		}}
		r, err := LeastETX(&model.Plan{Network: net, Sessions: []model.PlanSession{{Session: model.Session{Source: "a", Target: "c", Rates: [2]float64{64, 64}}}}}, 3)
		if err != nil {
			t.Fatal(err)
		}
		if paths := r.Sessions[0].Paths; !slices.Equal(paths[0].Links, want) || !slices.Equal(paths[1].Links, want) {
			t.Errorf("with a direct link of %v, got %v", direct, paths)
		}
	}
}

func TestAStoredRecordIsResumedAndTabled(t *testing.T) {
	mesh, err := Draw(1)
	if err != nil {
		t.Fatal(err)
	}
	dir, cfg := t.TempDir(), Config{Seconds: 10}
	data, _ := json.Marshal(Record{Mesh: mesh.Name, Config: cfg, Promised: 18, ByLinks: 17.5, ByDistance: 16.5, FitPromised: 20, FitPlayed: 19.5, ETX: 19.75})
	if err := os.WriteFile(filepath.Join(dir, mesh.Name+".json"), data, 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := Resume(t.Context(), mesh, Config{Seconds: 5}, dir); err == nil {
		t.Error("a record of other settings was taken")
	}
	r, err := Resume(t.Context(), mesh, cfg, dir)
	var table strings.Builder
	if err != nil || WriteTable(&table, []Record{r, r}) != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"`--wifi` 2 by links and 0 by distance, `--simulate` 2.", "gains -0.25 dB", "Least ETX wins on drawn-30x8-1 by 0.25 dB"} {
		if !strings.Contains(table.String(), want) {
			t.Errorf("%s lacks %q", &table, want)
		}
	}
}
