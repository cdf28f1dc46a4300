package netio

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/metrics"
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/model"
)

// largeInstance has 14 links a node, with figures of full precision.
func largeInstance(links int) *model.Instance {
	random := rand.New(rand.NewPCG(1, 1))
	n := &model.Network{Nodes: make([]model.Node, links/14), Links: make([]model.Link, links)}
	for i := range n.Nodes {
		n.Nodes[i] = model.Node{ID: "n" + strconv.Itoa(i), X: 1e4 * random.Float64(), Y: 1e4 * random.Float64(), Placed: true}
	}
	for i := range n.Links {
		n.Links[i] = model.Link{
			From: i / 14 % len(n.Nodes), To: random.IntN(len(n.Nodes)),
			Bandwidth: float64(100 + 50*random.IntN(7)), Up: 1 - 0.3*random.Float64(), Burst: 2 + 4*random.Float64(),
		}
	}
	return &model.Instance{Network: n}
}

func TestNativeReaderDoesNotAllocateForEachLink(t *testing.T) {
	const links = 28_000
	var file bytes.Buffer
	if err := WriteJSON(&file, largeInstance(links)); err != nil {
		t.Fatal(err)
	}
	text := file.String()
	if n := testing.AllocsPerRun(1, func() { mustRead(t, text, Options{}) }); n > links/5 {
		t.Errorf("%v allocations for %d links", n, links)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []string{formatNative, formatCSV, formatGraphML} {
		for _, links := range []int{139_000, 2_000_000} {
			b.Run(fmt.Sprint(format, "/", links), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "network")
				var file bytes.Buffer
				if err := writers[format](&file, largeInstance(links)); err != nil {
					b.Fatal(err)
				}
				if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
					b.Fatal(err)
				}
				b.SetBytes(int64(file.Len()))
				b.ReportAllocs()
				for b.Loop() {
					if in, _, err := ReadFile(path, Options{}); err != nil || len(in.Network.Links) != links {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkWriteJSON(b *testing.B) {
	in := largeInstance(139_000)
	b.ReportAllocs()
	for b.Loop() {
		if err := WriteJSON(io.Discard, in); err != nil {
			b.Fatal(err)
		}
	}
}

// meshviewerSnapshot has 1,000 nodes with the usual fields, and about 2,850 of 3,000 pairs.
func meshviewerSnapshot(random *rand.Rand) []byte {
	text := []byte(`{"nodes":[`)
	for i := range 1000 {
		text = fmt.Appendf(text, `{"firstseen":"2024-01-01T00:00:00+0000","lastseen":"2025-01-01T00:00:00+0000","is_online":true,"is_gateway":false,`+
			`"clients":3,"rootfs_usage":0.05,"loadavg":0.1,"memory_usage":0.4,"node_id":"%012x","addresses":["fe80::%[1]x"],"hostname":"router-%[1]d",`+
			`"location":{"longitude":12.%03[1]d,"latitude":51.%03[1]d},"firmware":{"base":"gluon","release":"1.0"},"model":"a router"},`, i)
	}
	text = append(text[:len(text)-1], `],"links":[`...)
	for i := range 3000 {
		if random.IntN(20) > 0 {
			text = fmt.Appendf(text, `{"type":"wifi","source":"%012x","target":"%012x","source_tq":%.7f,"target_tq":%.7f,"source_addr":"02:%[1]d","target_addr":"02:%[2]d"},`,
				i/3, (i/3+1+i%3*7)%1000, random.Float64(), random.Float64())
		}
	}
	return append(text[:len(text)-1], "]}"...)
}

// BenchmarkFolder reads one day and ten of snapshots five minutes apart, with a forecast.
func BenchmarkFolder(b *testing.B) {
	const day = 288
	random, originals := rand.New(rand.NewPCG(1, 1)), b.TempDir()
	for i := range day {
		if err := os.WriteFile(filepath.Join(originals, strconv.Itoa(i)), meshviewerSnapshot(random), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	for _, snapshots := range []int{day, 10 * day} {
		b.Run(strconv.Itoa(snapshots), func(b *testing.B) {
			dir, peak := b.TempDir(), uint64(0)
			for i := range snapshots {
				if err := os.Link(filepath.Join(originals, strconv.Itoa(i%day)), filepath.Join(dir, strconv.Itoa(i))); err != nil {
					b.Fatal(err)
				}
			}
			heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
			watchHeap := func(int, int) {
				metrics.Read(heap)
				peak = max(peak, heap[0].Value.Uint64())
			}
			for b.Loop() {
				if file, err := LoadFile(dir, Options{Forecast: true, Progress: watchHeap}); err != nil || file.History.Len() != snapshots {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(peak)/1e6, "peak-heap-MB")
		})
	}
}
