package rlt

import (
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
)

// payingMesh draws a mesh of good links, and a session across it for which sharing pays.
func payingMesh(t testing.TB, nodes int, seed uint64, levels model.Levels) *model.Instance {
	in, err := generate.Radio(generate.Options{
		Nodes: nodes, Seed: seed, Far: true, Loss: &generate.Range{Min: 0.001, Max: 0.03}, Session: model.Session{Levels: &levels},
	})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

var payingLevels = map[string]model.Levels{"layered": {D0: 0.2, D1: 0.7, D2: 1}, "even": {D0: 0.1, D1: 0.8, D2: 0.8}}

// reduceFully fails unless the reductions alone close the gap.
func reduceFully(t testing.TB, in *model.Instance) {
	d, err := NewDomain(in, Tight, false)
	if err != nil {
		t.Fatal(err)
	}
	d.Reduce(t.Context(), DefaultEpsilon, false)
	if d.Bound() < (1-DefaultEpsilon)*d.Upper() {
		t.Errorf("the reductions end between %v and %v", d.Bound(), d.Upper())
	}
}

func TestSharingThatPaysNeedsNoLP(t *testing.T) {
	for _, levels := range payingLevels {
		for seed := range uint64(5) {
			reduceFully(t, payingMesh(t, 150, seed+1, levels))
		}
	}
}

// The first has many cheap links on which to drop back. On the second, a long and
// lossy route, the chords make up nearly all of the slack.
func TestHardSweepsStayWithinTheirSteps(t *testing.T) {
	reduceFully(t, payingMesh(t, 1000, 17, payingLevels["layered"]))
	lossy, err := generate.Radio(generate.Options{Nodes: 1000, Seed: 16, Far: true, Session: model.Session{Levels: new(payingLevels["even"])}})
	if err != nil {
		t.Fatal(err)
	}
	reduceFully(t, lossy)
}

// BenchmarkSharingThatPays reports the mean time of a proof over ten seeded networks.
// The target on 1,000 nodes is 1 s.
func BenchmarkSharingThatPays(b *testing.B) {
	for _, nodes := range []int{300, 1000} {
		for _, name := range []string{"layered", "even"} {
			b.Run(name+"/"+strconv.Itoa(nodes), func(b *testing.B) {
				var instances []*model.Instance
				for seed := range uint64(10) {
					instances = append(instances, payingMesh(b, nodes, seed+1, payingLevels[name]))
				}
				for b.Loop() {
					for _, in := range instances {
						reduceFully(b, in)
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(instances)), "ms/solve")
			})
		}
	}
}
