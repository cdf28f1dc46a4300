package batch

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// BenchmarkCores routes every node of a mesh to one gateway, into a file, with
// one worker on one core and then two on two. The target is a speed-up of 1.7.
func BenchmarkCores(b *testing.B) {
	if runtime.NumCPU() < 2 {
		b.Skip("this needs two cores")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, family := range []struct {
		name  string
		nodes int
		opt   route.Options
	}{
		{"1000-nodes", 1000, route.Options{}},                                                 // The reductions do most of the work,
		{"100-nodes-no-presolve", 100, route.Options{Search: route.Search{NoPresolve: true}}}, // and here HiGHS does.
	} {
		b.Run(family.name, func(b *testing.B) {
			jobs, path := toGateway(family.nodes), filepath.Join(b.TempDir(), "out.jsonl")
			batches := [2]Batch{{Jobs: jobs}, {Jobs: jobs}}
			for i := range batches {
				for range i + 1 {
					family.opt.Solver = testenv.Solver(b, "highs")
					batches[i].Add(family.opt)
				}
			}
			var took [2]time.Duration
			for b.Loop() {
				for i := range batches {
					runtime.GOMAXPROCS(i + 1)
					start := time.Now()
					tally, err := batches[i].Resume(b.Context(), path)
					took[i] += time.Since(start)
					if err != nil || tally.ByStatus[result.Optimal]+tally.ByStatus[result.Infeasible] != len(jobs) {
						b.Fatal(tally, err)
					}
					if err := os.Remove(path); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(took[0].Seconds()/float64(b.N), "s/one-core")
			b.ReportMetric(took[1].Seconds()/float64(b.N), "s/two-cores")
			b.ReportMetric(float64(took[0])/float64(took[1]), "speed-up")
		})
	}
}

// solveAll streams the jobs on one worker, and fails unless each is proved.
func solveAll(b *testing.B, jobs []Job, opt route.Options) {
	b.Helper()
	batch := Batch{Jobs: jobs}
	batch.Add(opt)
	if tally, err := batch.Stream(b.Context(), io.Discard); err != nil || tally.ByStatus[result.Optimal]+tally.ByStatus[result.Infeasible] != len(jobs) {
		b.Fatal(tally, err)
	}
}

// BenchmarkGateway reads a network of 10,000 nodes and routes 500 of them to one,
// on one core. The target is 15 times as long as reading it for one session by 2-SP.
func BenchmarkGateway(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var file bytes.Buffer
	if err := netio.WriteJSON(&file, mesh(10_000)); err != nil {
		b.Fatal(err)
	}
	read := func() *model.Instance {
		return must(netio.Load(bytes.NewReader(file.Bytes()), "mesh.json", netio.Options{})).Instance
	}
	opt := route.Options{Search: route.Search{Solver: testenv.Solver(b, "highs")}}
	var one, many time.Duration
	for b.Loop() {
		start := time.Now()
		must(route.Solve(b.Context(), read(), route.Options{Method: route.TwoShortest}))
		between := time.Now()
		solveAll(b, must(Shard(must(ToGateway(read(), "n0")), "1/20")), opt)
		one, many = one+between.Sub(start), many+time.Since(between)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(many.Seconds()/float64(b.N), "s/500-sessions")
	b.ReportMetric(float64(many)/float64(one), "times-one-2sp")
}

// BenchmarkNeighbours routes between the ends of 1,000 links, on a network that is
// prepared already. The target is about the same time at both sizes.
func BenchmarkNeighbours(b *testing.B) {
	const sessions = 1000
	opt := route.Options{Search: route.Search{Solver: testenv.Solver(b, "highs")}}
	for _, nodes := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(nodes, "-nodes"), func(b *testing.B) {
			in, rows := mesh(nodes), []string{"source,target"}
			for i := range sessions {
				l := in.Network.Links[i*len(in.Network.Links)/sessions]
				rows = append(rows, in.Network.Nodes[l.From].ID+","+in.Network.Nodes[l.To].ID)
			}
			jobs, _, err := Pairs(in, model.Descriptions, keepLevels, strings.NewReader(strings.Join(rows, "\n")), "pairs.csv")
			if err != nil {
				b.Fatal(err)
			}
			solveAll(b, jobs[:1], opt)
			for b.Loop() {
				solveAll(b, jobs, opt)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*sessions), "µs/session")
		})
	}
}
