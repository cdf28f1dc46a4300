package replay

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model/netio"
)

// Each snapshot, scored alone, is the reference for a history.
func TestFollowAgreesWithEachSnapshotAlone(t *testing.T) {
	const header, snapshots = "time,from,to,up\n", 40
	load := func(table string) *netio.File {
		file, err := netio.Load(strings.NewReader(header+table), "table", netio.Options{Retries: 1})
		if err != nil {
			t.Fatal(err)
		}
		return file
	}
	rng, table := rand.New(rand.NewPCG(1, 0)), ""
	var want []float64
	var mean, dark float64
	for at := range snapshots {
		rows := fmt.Sprintf("%d,b,c,1\n%[1]d,c,a,1\n", at)
		for _, ends := range []string{"a,b", "a,c", "c,b"} {
			if rng.IntN(3) > 0 {
				rows += fmt.Sprintf("%d,%s,%v\n", at, ends, rng.Float64())
			}
		}
		e, err := score(load(rows).Instance.Network, twoStreams)
		if err != nil {
			t.Fatal(err)
		}
		if table, want, mean = table+rows, append(want, *e.Distortion), mean+*e.Distortion/snapshots; len(e.Broken) == 2 {
			dark += 1.0 / snapshots
		}
	}
	file := load(table)
	e, err := score(file.Instance.Network, twoStreams)
	if err == nil {
		err = Follow(e, file.History)
	}
	if err != nil || len(e.Snapshots) != snapshots {
		t.Fatalf("%+v, %v", e, err)
	}
	for at, s := range e.Snapshots {
		if math.Abs(s.Distortion-want[at]) > 1e-12 || s.Distortion > e.Snapshots[e.WorstSnapshot].Distortion {
			t.Errorf("snapshot %d has %v, and alone %v; the worst is %v", at, s.Distortion, want[at], e.Worst)
		}
	}
	unblamed := *e.Distortion - (3*0.1+1)/4 // what the two sessions have with no loss
	for _, l := range e.Blame {
		unblamed -= l.Blame
	}
	if math.Abs(*e.Distortion-mean) > 1e-12 || dark == 0 || math.Abs(e.Cameras[0].Dark-dark) > 1e-12 || math.Abs(unblamed) > 1e-12 || !e.Cameras[1].Dropped {
		t.Errorf("mean %v, want %v; cameras %+v, want %v dark; %v is not blamed on a link", *e.Distortion, mean, e.Cameras, dark, unblamed)
	}
}
