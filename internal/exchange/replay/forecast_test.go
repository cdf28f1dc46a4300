package replay

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// A measurement is a row of a table with times, less the time.
type measurement struct {
	from, to string
	up       float64
}

func realMesh(name string, opt netio.Options) func(*testing.B) [][]measurement {
	return func(b *testing.B) (snapshots [][]measurement) {
		file, err := netio.LoadFile(testenv.Shared(b, "history/"+name), opt)
		if err != nil {
			b.Fatal(err)
		}
		nodes := file.Instance.Network.Nodes
		_ = file.History.Each(func(s netio.Snapshot) error { // A table is not read again.
			var rows []measurement
			for _, l := range s.Links {
				if l.Usable() {
					rows = append(rows, measurement{nodes[l.From].ID, nodes[l.To].ID, l.Up})
				}
			}
			snapshots = append(snapshots, rows)
			return nil
		})
		return snapshots
	}
}

// drawnMesh has 60 nodes in a square. A link's quality wanders, with this correlation from one
// snapshot to the next, and it has outages that last so many snapshots on average.
func drawnMesh(seed uint64, correlation, outage float64) func(*testing.B) [][]measurement {
	return func(*testing.B) [][]measurement {
		rng, snapshots := rand.New(rand.NewPCG(seed, 0)), make([][]measurement, 120)
		var places [][2]float64
		for i := range 60 {
			places = append(places, [2]float64{rng.Float64(), rng.Float64()})
			for j := range i {
				distance := math.Hypot(places[i][0]-places[j][0], places[i][1]-places[j][1])
				margin, fading := 5-16*distance+rng.NormFloat64(), rng.NormFloat64()
				failures, isUp := 0.01*rng.ExpFloat64()*rng.ExpFloat64(), true
				for t := 0; t < len(snapshots) && distance < 0.25; t++ {
					fading = correlation*fading + math.Sqrt(1-correlation*correlation)*rng.NormFloat64()
					if isUp = isUp && rng.Float64() > failures || !isUp && rng.Float64() < 1/outage; isUp {
						a, b, up := fmt.Sprint(i), fmt.Sprint(j), 1/(1+math.Exp(-margin-1.5*fading-0.5*rng.NormFloat64()))
						snapshots[t] = append(snapshots[t], measurement{a, b, up}, measurement{b, a, up})
					}
				}
			}
		}
		return snapshots
	}
}

func readSnapshots(b *testing.B, snapshots [][]measurement, opt netio.Options) *netio.File {
	var table strings.Builder
	table.WriteString("time,from,to,up\n")
	for t, rows := range snapshots {
		for _, m := range rows {
			fmt.Fprintf(&table, "%d,%s,%s,%v\n", t, m.from, m.to, m.up)
		}
	}
	file, err := netio.Load(strings.NewReader(table.String()), "table", opt)
	if err != nil {
		b.Fatal(err)
	}
	return file
}

// lastingSessions draws pairs of the nodes that are in every snapshot, as cameras would be.
func lastingSessions(snapshots [][]measurement) (sessions []model.Session) {
	var lasting []string
	seen, rng := map[string]int{}, rand.New(rand.NewPCG(1, 0))
	for t, rows := range snapshots {
		for _, m := range rows {
			if seen[m.from] != t {
				continue
			}
			if seen[m.from]++; t == len(snapshots)-1 {
				lasting = append(lasting, m.from)
			}
		}
	}
	for len(sessions) < 200 {
		if from, to := lasting[rng.IntN(len(lasting))], lasting[rng.IntN(len(lasting))]; from != to {
			sessions = append(sessions, model.Session{Source: from, Target: to, Rates: [2]float64{128, 128}, Levels: &model.Levels{D0: 0.005, D1: 0.012, D2: 0.012}})
		}
	}
	return sessions
}

// promiseAndPlay routes each session on a network, and follows it through the future.
// It returns the means over the sessions, in dB. One with no route has 0.
func promiseAndPlay(b *testing.B, net *model.Network, sessions []model.Session, future *netio.File) (promised, played float64) {
	shared, opt := route.Share(net), route.Options{Search: route.Search{Solver: testenv.Solver(b, "highs"), Epsilon: 0.01}}
	stored := &result.Plan{}
	for _, s := range sessions {
		r, err := shared.Solve(b.Context(), s, opt)
		if err != nil {
			b.Fatal(err)
		}
		if r.Distortion != nil {
			stored.Sessions = append(stored.Sessions, result.Session{Weight: 1, Rung: new(0), Rates: &s.Rates, Levels: &[3]float64{s.Levels.D0, s.Levels.D1, s.Levels.D2}, Paths: r.Paths})
			promised += Decibels(*r.Distortion)
		}
	}
	e, err := Score(future.Instance.Network, nil, &Stored{Result: stored})
	if err == nil {
		err = Follow(e, future.History)
	}
	if err != nil {
		b.Fatal(err)
	}
	for _, camera := range e.Cameras {
		played += Decibels(camera.Mean)
	}
	return promised / float64(len(sessions)), played / float64(len(sessions))
}

// BenchmarkForecast chooses routes on the snapshots from start to now, and plays them up to end.
func BenchmarkForecast(b *testing.B) {
	weekly := realMesh("wien-weekly.csv.gz", netio.Options{Undirected: true})
	for _, c := range []struct {
		name            string
		mesh            func(*testing.B) [][]measurement
		start, now, end int
	}{
		{"wien-short", realMesh("wien-short.csv.gz", netio.Options{Undirected: true}), 0, 25, 50},
		{"wien-weekly-8", weekly, 8, 20, 22},
		{"wien-weekly-14", weekly, 14, 26, 28},
		{"grenoble", realMesh("grenoble_7.k7.gz", netio.Options{}), 0, 12, 18},
		{"drawn-steady", drawnMesh(11, 0, 2), 0, 100, 120},
		{"drawn-wandering", drawnMesh(12, 0.9, 10), 0, 100, 120},
		{"drawn-drifting", drawnMesh(13, 0.99, 50), 0, 100, 120},
	} {
		b.Run(c.name, func(b *testing.B) {
			snapshots := c.mesh(b)
			past, future := snapshots[c.start:c.now], readSnapshots(b, snapshots[c.now:c.end], netio.Options{})
			sessions := lastingSessions(slices.Concat(past, snapshots[c.now:c.end]))
			for name, file := range map[string]*netio.File{
				"last": readSnapshots(b, past[len(past)-1:], netio.Options{}), "mean": readSnapshots(b, past, netio.Options{}),
				"forecast": readSnapshots(b, past, netio.Options{Forecast: true}), "hindsight": future,
			} {
				promised, played := promiseAndPlay(b, file.Instance.Network, sessions, future)
				b.ReportMetric(promised, name+"-promised-dB")
				b.ReportMetric(played, name+"-played-dB")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}
