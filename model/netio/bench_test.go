package netio

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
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
