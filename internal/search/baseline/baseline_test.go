package baseline

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
)

// build makes an instance from node 0 to the last, of links {from, to, bandwidth}.
func build(nodes int, rates [2]float64, links ...[3]int) *model.Instance {
	net := &model.Network{}
	for i := range nodes {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(i)})
	}
	for _, l := range links {
		net.Links = append(net.Links, model.Link{From: l[0], To: l[1], Bandwidth: float64(l[2]), Up: 0.9, Burst: 4})
	}
	return &model.Instance{Network: net, Session: model.Session{Source: "0", Target: strconv.Itoa(nodes - 1), Rates: rates}}
}

// randomInstance has parallel links, loops and dead links, mostly between near
// nodes so that routes are long.
func randomInstance(seed int) *model.Instance {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	n := 2 + r.IntN(9)
	in := build(n, [][2]float64{{100, 100}, {100, 200}, {200, 100}}[r.IntN(3)])
	for range n + r.IntN(3*n) {
		from := r.IntN(n)
		in.Network.Links = append(in.Network.Links, model.Link{
			From: from, To: min(max(from+[]int{-2, -1, 0, 1, 1, 1, 2, 3}[r.IntN(8)], 0), n-1),
			Bandwidth: []float64{50, 100, 150, 200, 200, 300, math.Inf(1)}[r.IntN(7)],
			Up:        []float64{0, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 1}[r.IntN(8)], Burst: 1 + 5*r.Float64(),
		})
	}
	if n > 3 && seed%3 == 0 {
		in.Session.Target, in.Session.Targets = "", model.AnyOf(strconv.Itoa(n-1), strconv.Itoa(2+r.IntN(n-3)))
	}
	return in
}

// allPaths enumerates the simple paths that carry a rate, shortest first.
func allPaths(in *model.Instance, rate float64) []model.Path {
	var paths []model.Path
	var walk func(nodes []int, path model.Path)
	walk = func(nodes []int, path model.Path) {
		at := nodes[len(nodes)-1]
		if id := in.Network.Nodes[at].ID; id == in.Session.Target || slices.Contains(in.Session.Targets.Names(), id) {
			paths = append(paths, slices.Clone(path))
			return
		}
		for e, l := range in.Network.Links {
			if l.From == at && l.Usable() && l.Carries(rate) && !slices.Contains(nodes, l.To) {
				walk(append(nodes, l.To), append(path, e))
			}
		}
	}
	walk([]int{0}, nil)
	slices.SortStableFunc(paths, func(a, b model.Path) int { return len(a) - len(b) })
	return paths
}

func fits(in *model.Instance, pair [2]model.Path) bool {
	_, err := in.Evaluate(pair)
	return err == nil
}

func TestTwoShortestFollowsItsRule(t *testing.T) {
	seen := map[string]int{}
	for seed := range 20_000 {
		in := randomInstance(seed)
		got, ok := TwoShortest(in)
		// The rule by enumeration. Like a breadth-first search, it takes the
		// first shortest path in the order of the links.
		var want [2]model.Path
		kind := "none"
		for h := 0; h < 2 && kind == "none"; h++ {
			firsts := allPaths(in, in.Session.Rates[h])
			if firsts == nil {
				break
			}
			want[h] = firsts[0]
			for _, want[1-h] = range append(slices.DeleteFunc(allPaths(in, in.Session.Rates[1-h]),
				func(p model.Path) bool { return slices.Equal(p, firsts[0]) }), firsts[0]) {
				if fits(in, want) {
					kind = fmt.Sprint("first ", h+1, ", same ", slices.Equal(want[0], want[1]))
					if !ok || !fits(in, got) || !slices.Equal(got[h], want[h]) || len(got[1-h]) != len(want[1-h]) ||
						slices.Equal(got[0], got[1]) != slices.Equal(want[0], want[1]) {
						t.Fatalf("seed %d: got %v, want one like %v", seed, got, want)
					}
					break
				}
			}
		}
		if seen[kind]++; ok && kind == "none" {
			t.Fatalf("seed %d: got %v, want none", seed, got)
		}
	}
	for _, kind := range []string{"none", "first 1, same false", "first 1, same true", "first 2, same false"} {
		if seen[kind] < 10 {
			t.Errorf("too few cases of %q: %v", kind, seen)
		}
	}
}

func TestDisjointRanksExactlyTheDisjointPairs(t *testing.T) {
	pairs := 0
	for seed := range 4000 {
		in := randomInstance(seed)
		if seed%10 == 0 {
			in.Session.Rates[0] = 1e-20
		}
		before := slices.Clone(in.Network.Links)
		capped := &model.Instance{Network: DisjointNetwork(in.Network, in.Session.Rates), Session: DisjointSession(in.Session)}
		if err := capped.Validate(); err != nil || !slices.Equal(before, in.Network.Links) {
			t.Fatalf("seed %d: invalid (%v), or the original changed", seed, err)
		}
		paths := allPaths(in, 0)
		paths = paths[:min(len(paths), 25)]
		for _, p := range paths {
			for _, q := range paths {
				original, err := in.Evaluate([2]model.Path{p, q})
				out, cappedErr := capped.Evaluate([2]model.Path{p, q})
				if want := err == nil && len(original.Shared) == 0; want != (cappedErr == nil) {
					t.Fatalf("seed %d: %v and %v: disjoint and feasible is %v, but %v", seed, p, q, want, cappedErr)
				} else if want {
					if pairs++; math.Abs(out.Distortion-(1-original.Both)) > 1e-14 {
						t.Fatalf("seed %d: D = %v, want 1 − %v", seed, out.Distortion, original.Both)
					}
				}
			}
		}
	}
	if pairs < 1000 {
		t.Errorf("only %d disjoint pairs", pairs)
	}
}

func TestWhyInfeasibleText(t *testing.T) {
	for want, in := range map[string]*model.Instance{
		`no route leads from "0" to "2": the source reaches 1 of the other 2 nodes`: build(3, [2]float64{1, 1}, [3]int{0, 1, 9}, [3]int{2, 1, 9}),
		`no route from "0" to "3" carries 128 kb/s: each takes link 2 ("1" → "3", 100 kb/s) or link 3 ("0" → "3", 50 kb/s)`: build(4, [2]float64{64, 128},
			[3]int{0, 1, 120}, [3]int{0, 2, 10}, [3]int{1, 3, 100}, [3]int{0, 3, 50}),
		`link 3 ("0" → "1", 1 kb/s) or another of 6 links that are no wider`: build(2, [2]float64{2, 2}, slices.Repeat([][3]int{{0, 1, 1}}, 6)...),
		`but both must take link 1 ("1" → "2", 200 kb/s), and together they need 256 kb/s`: build(3, [2]float64{128, 128},
			[3]int{0, 1, 256}, [3]int{1, 2, 200}),
		// Description 1 must take links 0 and 2; description 2 can skip either, but not both.
		`description 1 must take link 0 ("0" → "1", 200 kb/s) and link 2 ("2" → "3", 200 kb/s), description 2 needs one of those too`: build(4, [2]float64{200, 100},
			[3]int{0, 1, 200}, [3]int{1, 2, 300}, [3]int{2, 3, 200}, [3]int{0, 2, 100}, [3]int{1, 3, 100}),
	} {
		if got := whyInfeasible(in); !strings.Contains(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestOfflineEndsAreCalledSo(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a", Name: "up"}, {ID: "b", Offline: true}, {ID: "c", Offline: true}, {ID: "d"}}}
	for want, s := range map[string]model.Session{
		`from "up" to "b": the target is offline`:              {Source: "a", Target: "b"},
		`from "b" to "up": the source is offline`:              {Source: "b", Target: "a"},
		`both ends are offline`:                                {Source: "b", Target: "c"},
		`to any of the 2 targets: they are all offline`:        {Source: "a", Targets: model.AnyOf("b", "c")},
		`2 targets: the source reaches 0 of the other 3 nodes`: {Source: "a", Targets: model.AnyOf("b", "d")},
	} {
		if got := Prepare(net).WhyInfeasible(s); !strings.HasSuffix(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestASessionLeavesNothingForTheNext(t *testing.T) {
	for seed := range 300 {
		in := randomInstance(seed)
		shared := Prepare(in.Network)
		for _, target := range in.Network.Nodes { // So each target has a run of sessions, and a guide.
			for _, source := range slices.Concat(in.Network.Nodes, in.Network.Nodes) {
				in.Session = model.Session{Source: source.ID, Target: target.ID, Rates: in.Session.Rates}
				got := fmt.Sprint(shared.TwoShortest(in.Session)) + shared.WhyInfeasible(in.Session)
				if want := fmt.Sprint(TwoShortest(in)) + whyInfeasible(in); got != want {
					t.Fatalf("seed %d, %+v:\ngot  %s\nwant %s", seed, in.Session, got, want)
				}
			}
		}
	}
}

func TestWhyInfeasibleIsTrue(t *testing.T) {
	seen := map[string]int{}
	named := regexp.MustCompile(`link (\d+)`)
	for seed := range 20_000 {
		in := randomInstance(seed)
		rates := in.Session.Rates
		firsts, seconds := allPaths(in, rates[0]), allPaths(in, rates[1])
		if slices.ContainsFunc(firsts, func(p model.Path) bool {
			return slices.ContainsFunc(seconds, func(q model.Path) bool { return fits(in, [2]model.Path{p, q}) })
		}) {
			continue
		}
		why, need := whyInfeasible(in), rates[0]+rates[1]
		var links []int
		for _, match := range named.FindAllStringSubmatch(why, -1) {
			e, _ := strconv.Atoi(match[1])
			links = append(links, e)
		}
		avoids := func(p model.Path) bool {
			return !slices.ContainsFunc(p, func(e int) bool { return slices.Contains(links, e) })
		}
		kind, cut := "fits alone", slices.Concat(firsts, seconds)
		switch all := allPaths(in, 0); {
		case all == nil:
			kind = "no route leads"
		case firsts == nil || seconds == nil:
			kind, cut, need = "carries", all, max(rates[0], rates[1])
		}
		seen[kind]++
		if !strings.Contains(why, kind) || len(links) <= mostListed-1 && slices.ContainsFunc(cut, avoids) ||
			slices.ContainsFunc(links, func(e int) bool { return in.Network.Links[e].Carries(need) }) {
			t.Fatalf("seed %d: want %q and a cut too narrow for %v, got %s", seed, kind, need, why)
		}
	}
	if len(seen) != 3 {
		t.Errorf("cases seen: %v", seen)
	}
}

func BenchmarkTwoShortest(b *testing.B) {
	for name, bandwidths := range map[string][]float64{"paper": nil, "unlimited": {math.Inf(1)}} {
		in, err := generate.Radio(generate.Options{Nodes: 100_000, Seed: 1, Far: true, Bandwidths: bandwidths})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, ok := TwoShortest(in); !ok {
					b.Fatal("no routes")
				}
			}
		})
	}
}

func whyInfeasible(in *model.Instance) string { return Prepare(in.Network).WhyInfeasible(in.Session) }

func TestOneStreamHasOnePath(t *testing.T) {
	for seed := range 2000 {
		in := randomInstance(seed)
		in.Session.Rates[1] = 0
		paths := allPaths(in, in.Session.Rates[0])
		prepared := Prepare(in.Network)
		for range 4 { // The later searches are guided.
			if got, ok := prepared.TwoShortest(in.Session); ok != (paths != nil) || ok && (!slices.Equal(got[0], paths[0]) || got[1] != nil) {
				t.Fatalf("seed %d: got %v, want the first of %v", seed, got, paths)
			}
		}
		if why := prepared.WhyInfeasible(in.Session); paths == nil && !strings.HasPrefix(why, "no route ") {
			t.Fatalf("seed %d: %s", seed, why)
		}
		reliable := &model.Instance{Network: DisjointNetwork(in.Network, in.Session.Rates), Session: DisjointSession(in.Session)}
		for _, path := range paths {
			want, _ := in.Evaluate([2]model.Path{path})
			if got, err := reliable.Evaluate([2]model.Path{path}); err != nil || got.Distortion != want.Neither {
				t.Fatalf("seed %d: got %+v, %v, want the loss %v", seed, got, err, want.Neither)
			}
		}
	}
}
