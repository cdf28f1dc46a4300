package replay

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// anyPlan gives each session in turn a random choice that still fits, and stores
// the result as JSON does.
func anyPlan(t *testing.T, p *model.Plan, rng *rand.Rand) *result.Plan {
	choices := slices.Repeat([]model.Choice{{Rung: model.Dropped}}, len(p.Sessions))
	for i := range p.Sessions {
		p.Sessions[i].Required, p.Sessions[i].Variance = false, 100
	}
	for i := range p.Sessions {
		rung, fitting := rng.IntN(len(p.Sessions[i].Rungs())), 0
		testenv.Pairs(&model.Instance{Network: p.Network, Session: p.Sessions[i].At(rung)}, func(paths [2]model.Path, _ float64) {
			trial := slices.Clone(choices)
			trial[i] = model.Choice{Rung: rung, Paths: paths}
			if _, err := p.Evaluate(trial); err == nil {
				if fitting++; rng.IntN(fitting) == 0 {
					choices = trial
				}
			}
		})
	}
	r, err := result.OfPlan(p, result.Heuristic, choices)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := json.Marshal(r)
	if r, err = decode(data); err != nil {
		t.Fatal(err)
	}
	return r
}

// shuffled returns the same mesh with its nodes and links in another order.
func shuffled(net *model.Network, rng *rand.Rand) *model.Network {
	place := rng.Perm(len(net.Nodes))
	other := &model.Network{Nodes: make([]model.Node, len(place))}
	for v, node := range net.Nodes {
		other.Nodes[place[v]] = node
	}
	for _, e := range rng.Perm(len(net.Links)) {
		l := net.Links[e]
		l.From, l.To = place[l.From], place[l.To]
		other.Links, other.Details = append(other.Links, l), append(other.Details, net.Detail(e))
	}
	return other
}

// Plan.Evaluate on the old places is the reference for a snapshot whose links have
// changed their figures and moved.
func TestScoreAgreesWithEvaluate(t *testing.T) {
	overloaded := 0
	for seed := range uint64(200) {
		p, rng := testenv.SmallPlan(seed), rand.New(rand.NewPCG(seed, 3))
		if seed%2 == 1 {
			p = testenv.WithLocal(testenv.Mixed(p, seed), seed)
		}
		for e := range p.Network.Links {
			p.Network.Details = append(p.Network.Details, model.LinkDetail{FromAddress: strconv.Itoa(e)})
		}
		was := anyPlan(t, p, rng)
		if same, err := Score(p.Network, p.Budgets, &Stored{Result: was}); err != nil || same.Status != result.Heuristic || math.Abs(*same.Distortion-*was.Distortion) > 1e-15 {
			t.Fatalf("seed %d: the same network gives %+v, %v", seed, same, err)
		}

		now := &model.Plan{Network: &model.Network{Nodes: p.Network.Nodes, Links: slices.Clone(p.Network.Links), Details: p.Network.Details}, Sessions: p.Sessions, Budgets: p.Budgets}
		for e := range now.Network.Links {
			l := &now.Network.Links[e]
			l.Up, l.Bandwidth = (l.Up + rng.Float64()*(1-l.Up)), l.Bandwidth*[]float64{1, 1, 1, 0.7}[rng.IntN(4)]
		}
		got, err := Score(shuffled(now.Network, rng), nil, &Stored{was, p})
		want, unfit := result.OfPlan(now, "", was.Choices())
		if err != nil || len(got.Broken) > 0 || len(got.Notes) > 0 || (unfit != nil) != (len(got.Overloads) > 0) || (unfit != nil) != (got.Status == result.Infeasible) {
			t.Fatalf("seed %d: got %+v and %v, but Evaluate says %v", seed, got, err, unfit)
		}
		if unfit != nil {
			overloaded++
			continue
		}
		for i, s := range got.Sessions {
			if w := want.Sessions[i]; math.Abs(s.Distortion-w.Distortion) > 1e-15 || w.PSNR != nil && was.Sessions[i].PSNR != nil && math.Abs(*s.PSNR-*w.PSNR) > 1e-9 {
				t.Errorf("seed %d: session %d is %+v, want %+v", seed, i, s, w)
			}
		}
	}
	if overloaded < 20 || overloaded > 180 {
		t.Errorf("%d of the snapshots are overloaded", overloaded)
	}
}

const twoStreams = `{"status": "optimal", "distortion": 0.3, "sessions": [
	{"name": "door", "weight": 3, "rung": 1, "rates_kbps": [100, 50], "levels": [0.1, 0.2, 0.4],
	 "paths": [{"nodes": ["a", "b"], "links": [7]}, {"nodes": ["a", "c", "b"], "links": [8, 9]}]},
	{"weight": 1, "rung": null, "paths": []}]}`

func triangle() *model.Network {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c", Name: "roof"}}}
	for _, ends := range [][2]int{{0, 1}, {0, 2}, {2, 1}} {
		net.Links = append(net.Links, model.Link{From: ends[0], To: ends[1], Bandwidth: 100, Up: 0.9, Burst: 4})
	}
	return net
}

func score(net *model.Network, text string) (*Evaluation, error) {
	r, err := decode([]byte(text))
	if err != nil {
		return nil, err
	}
	return Score(net, nil, &Stored{Result: r})
}

func TestBrokenRoutesDeliverNothing(t *testing.T) {
	for _, c := range []struct {
		change func(*model.Network)
		broken []BrokenRoute
		door   float64
	}{
		{func(n *model.Network) { n.Links[0].Up = 0 }, []BrokenRoute{{0, 1, `no link is up from "a" to "b"`}}, 0.81*0.4 + 0.19},
		{func(n *model.Network) { n.Links, n.Nodes[2].Offline = n.Links[:1], true }, []BrokenRoute{{0, 2, `node "roof" is offline`}}, 0.9*0.2 + 0.1},
		{func(n *model.Network) { n.Nodes[1] = model.Node{ID: "new", Name: "b"} }, []BrokenRoute{{0, 1, `node "b" is gone`}, {0, 2, `node "b" is gone`}}, 1},
	} {
		net := triangle()
		c.change(net)
		e, err := score(net, twoStreams)
		if err != nil || !reflect.DeepEqual(e.Broken, c.broken) || math.Abs(*e.Distortion-(3*c.door+1)/4) > 1e-15 || e.Status != result.Infeasible {
			t.Fatalf("got %+v and %v, want %v", e, err, c.broken)
		}
		// What it prints is a stored plan again, whose routes mend with the mesh.
		data, _ := json.Marshal(e)
		if mended, err := score(triangle(), string(data)); err != nil || mended.Status != result.Heuristic || *mended.Distortion >= *e.Distortion {
			t.Errorf("mended: %+v, %v", mended, err)
		}
	}
}

func TestParallelLinksThatMovedStayApart(t *testing.T) {
	net := triangle()
	net.Links = []model.Link{{To: 1, Bandwidth: 60, Up: 0.99, Burst: 4}, {To: 1, Bandwidth: 500, Up: 0.5, Burst: 4}, {To: 1, Bandwidth: 500, Up: 0.9, Burst: 4}}
	direct := strings.Replace(twoStreams, `["a", "c", "b"], "links": [8, 9]`, `["a", "b"], "links": [8]`, 1)
	e, err := score(net, direct)
	if err != nil || !reflect.DeepEqual(e.Choices()[0].Paths, [2]model.Path{{2}, {0}}) || len(e.Notes) != 1 {
		t.Fatalf("got %+v, %v", e, err)
	}
	net.Links = net.Links[:1]
	want := []Overload{{Link: new(0), Name: "link 0 (a → b)", Used: 150, Limit: 60, Sessions: []int{0}}}
	if e, err = score(net, direct); err != nil || !reflect.DeepEqual(e.Overloads, want) {
		t.Errorf("with one link left: %+v, %v", e, err)
	}
}

func TestSpoiltPlans(t *testing.T) {
	for _, c := range [][3]string{
		{twoStreams, `{"links": [], "sessions": [{"source": "a"}]}`, "no result of a plan"},
		{twoStreams, `{"status": "optimal", "paths": []}`, "no result of a plan"},
		{twoStreams, `{"status": "infeasible", "sessions": []}`, `no routes: its status is "infeasible"`},
		{twoStreams, "", "line 1: unexpected end"},
		{"door", "T\xfcr", "not text in UTF-8"},
		{`"rung": null`, `"rung": none`, "line 4: invalid character"},
		{`"weight": 3`, `"weight": "3"`, "weight must not be a JSON string"},
		{`"weight": 3`, `"weight": -3`, "session 0: weight is -3"},
		{`"rung": 1`, `"rung": null`, "paths, but no rung"},
		{`"levels"`, `"other"`, "lacks rates_kbps or levels"},
		{`[0.1, 0.2, 0.4]`, `[0.5, 0.2, 0.4]`, "levels are 0.5"},
		{`["a", "b"]`, `["a"]`, "not a path for each"},
		{`["a", "c", "b"]`, `["c", "b"]`, `does not start at "a"`},
	} {
		if _, err := score(triangle(), strings.Replace(twoStreams, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: error %v, want %q", c[1], err, c[2])
		}
	}
}
