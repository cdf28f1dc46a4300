package inspect

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/orchestrate"
)

func planned(t *testing.T, p *model.Plan) *PlanRun {
	t.Helper()
	opt := route.Options{Search: route.Search{Solver: testenv.Solver(t, "auto"), Epsilon: 1e-6}, RunDir: filepath.Join(t.TempDir(), "it's a run")}
	must(plan.Solve(t.Context(), p, opt, nil))
	return must(OpenPlan(opt.RunDir))
}

// The root's bound is what the sessions pay at the least, less the worth of all rows.
func TestTheRowsOfAPlanAreWorthWhatItsBoundDeducts(t *testing.T) {
	rows := 0
	for seed := range uint64(25) {
		r := planned(t, testenv.SmallPlan(seed))
		printed(t, r, len(r.Nodes))
		if len(r.Nodes) == 0 || r.Nodes[0].Proof == "" {
			continue
		}
		proof, paid, weight := must(r.Proof(r.Nodes[0])), 0.0, 0.0
		for i, s := range r.Plan.Sessions {
			least := map[bool]float64{true: math.Inf(1), false: 1}[s.Required]
			for rung := range s.Rungs() {
				bound := s.At(rung).Distortions().D0
				for _, p := range proof.Priced {
					if p.Session == i && p.Rung == rung {
						bound = max(bound, p.Bound)
					}
				}
				least = min(least, bound)
			}
			paid, weight = paid+s.Share()*least, weight+s.Share()
		}
		bound := paid / weight
		for _, row := range r.Describe(0).Rows {
			bound -= row.Worth
			rows++
		}
		if math.Abs(bound-proof.Bound) > 1e-7*max(1, paid/weight) {
			t.Errorf("seed %d: the rows leave %v, and the bound is %v", seed, bound, proof.Bound)
		}
	}
	if rows == 0 {
		t.Error("no plan had a row")
	}
}

func TestThePrintedCommandsSolveTheMasterLP(t *testing.T) {
	testenv.Program(t, "glpsol")
	testenv.Program(t, "clp")
	highs, err := orchestrate.Locate("highs-exec")
	if err != nil {
		testenv.Missing(t, err.Error())
	}
	for seed := range uint64(200) {
		if r := planned(t, testenv.SmallPlan(seed)); len(r.Nodes) > 1 && r.Nodes[1].File != "" {
			checkCommands(t, must(r.Explain(0, highs.Path)).Account)
			checkCommands(t, must(r.Explain(1, highs.Path)).Account)
			return
		}
	}
	t.Error("no plan needed branching")
}

// recorded writes the directory of a made-up search with each kind of ban, row and
// fate. Its names would act on a terminal.
func recorded(t *testing.T) string {
	t.Helper()
	net := &model.Network{Nodes: []model.Node{{ID: "a", Name: "\x1b[2J"}, {ID: "b"}, {ID: "c"}, {ID: "d", Offline: true}}}
	for _, ends := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}} {
		net.Links = append(net.Links, model.Link{From: ends[0], To: ends[1], Bandwidth: 300, Up: 0.9, Burst: 2})
	}
	ladder := []model.Rung{{Rates: [2]float64{64, 64}}, {Rates: [2]float64{128, 64}}}
	p := &model.Plan{Network: net, Budgets: []model.Budget{{Name: "radio\u202e", Links: []int{0, 1}, Limit: 0.8, Airtime: true}}, Sessions: []model.PlanSession{
		{Name: "door\n", Session: model.Session{Source: "a", Target: "c"}, Ladder: ladder, Weight: 3},
		{Session: model.Session{Source: "a", Targets: model.AnyOf("c", "d")}, Ladder: ladder},
	}}
	r := must(result.OfPlan(p, result.Limit, []model.Choice{{Rung: 1, Paths: [2]model.Path{{1}, {1}}}, {Rung: model.Dropped}}))
	r.Bottlenecks = []result.Bottleneck{{Budget: new(0), Used: 0.64, Limit: 0.8, Price: 0.25}, {Link: new(1), Used: 192, Limit: 300, Price: 1e-4}}
	dir := t.TempDir()
	w := must(rundir.CreatePlan(dir, "mps", rundir.Manifest{Epsilon: 0.01}, p))
	proof := &rundir.PlanProof{Rows: []rundir.Row{
		{Budget: new(0), Dual: 0.5}, {Link: new(0)},
		{Link: new(1), Dual: 0.2, Packing: &rundir.Packing{Rates: []float64{32, 64, 128}, Coefficients: []int{0, 1, 2}, Most: 4, Tenant: new(1)}},
	}}
	for _, n := range []rundir.PlanNode{
		{Bound: 0.5, Rounds: make([]rundir.Round, 30)},
		{ID: 1, Parent: new(0), Decision: &rundir.Ban{Session: 0, Rungs: []int{-1, 0}}, Bound: 0.5, Upper: r.Distortion},
		{ID: 2, Parent: new(0), Decision: &rundir.Ban{Session: 0, Rungs: []int{1}}, Bound: 0.99, Upper: r.Distortion},
		{ID: 3, Parent: new(1), Decision: &rundir.Ban{Session: 1, Description: 2, Links: []int{0, 1}}, Bound: 2, Upper: r.Distortion},
		{ID: 4, Parent: new(1), Decision: &rundir.Ban{Session: 1, Description: 2, Links: []int{2}}, Bound: 0.6, Lower: 0.6, Upper: r.Distortion},
	} {
		n.Fate = rundir.Open
		must(0, w.Add(n, nil, nil, proof))
	}
	must(0, w.Finish(r))
	return dir
}

func wantWords(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestAPlanInWords(t *testing.T) {
	dir := recorded(t)
	tree, text := printed(t, must(OpenPlan(dir)), 5)
	wantWords(t, tree,
		"Sessions 1 sent, 1 dropped", `0.25 0.64 0.8 of the airtime budget 0 (radio\u202e)`, `0.0001 192 300 kb/s link 1 (\x1b[2J → c)`,
		`1 0.5 branched * ├─ session 0 (door\n) is not dropped or on rung 0 (64+64 kb/s)`,
		`3 none infeasible │ ├─ session 1 (\x1b[2J → c or d (offline)): route 2 avoids 2 links from \x1b[2J, to b, c`,
		`route 2 avoids link 2 (\x1b[2J → d)`, "2 0.99 fathomed")
	wantWords(t, text,
		`split on the rung of session 0 (door\n).`, `split on where route 2 of session 1`, "So it holds no plan.", "0.5, inherited",
		`0.2 0.2 n64 + 2·n128 ≤ 4, with the tenant session 1 (\x1b[2J → c or d (offline)) link 1 (\x1b[2J → c) 0.1 0.5 load ≤ 0.8 of the airtime budget 0`, "30 rounds", "… … 21 none", "none was solved")

	must(0, os.RemoveAll(filepath.Join(dir, "proofs")))
	must(0, os.Remove(filepath.Join(dir, "result.json")))
	tree, text = printed(t, must(OpenPlan(dir)), 5)
	wantWords(t, tree, "Status unfinished.", "Lower bound 0.6", "2, and no plan on record")
	wantWords(t, text, "provisional", "The rows are not shown: proofs/000004")
}

func TestADamagedPlanIsRefused(t *testing.T) {
	for _, c := range []struct{ file, pattern, replacement, want string }{
		{"result.json", `"links": ?\[`, `"links":[9,`, "session 0: there is no link 9"},
		{"result.json", `"rung": ?1`, `"rung":2`, "session 0: there is no rung 2"},
		{"result.json", `"sessions": ?\[`, `"sessions":[{},`, "it has 3 sessions, and the plan has 2"},
		{"result.json", `"budget": ?0`, `"budget":1`, "there is no budget 1"},
		{"result.json", `"budget": ?0`, `"budget":null`, "either a link or a budget"},
		{"result.json", `"lps"`, `"clash":{"sessions":[2]},"lps"`, "there is no session 2"},
		{"tree.jsonl", `"session":1`, `"session":2`, "line 4: there is no session 2"},
		{"tree.jsonl", `"description":2`, `"description":3`, "line 4: there is no description 3"},
		{"tree.jsonl", `"rungs":\[-1`, `"rungs":[-2`, "line 2: there is no rung -2"},
		{"tree.jsonl", `"links":\[2`, `"links":[4`, "line 5: there is no link 4"},
	} {
		dir := recorded(t)
		path := filepath.Join(dir, c.file)
		must(0, os.WriteFile(path, regexp.MustCompile(c.pattern).ReplaceAll(must(os.ReadFile(path)), []byte(c.replacement)), 0o600))
		if _, err := OpenPlan(dir); !strings.HasPrefix(fmt.Sprint(err), c.file) || !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// Three cameras have room for five streams, so the LP drops half of one, and no ban on
// one camera helps.
func TestAQuotaIsPutIntoWords(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}}}
	for _, bandwidth := range []float64{200, 200, 100} {
		net.Links = append(net.Links, model.Link{To: 1, Bandwidth: bandwidth, Up: 0.9, Burst: 2})
	}
	camera := model.PlanSession{Session: model.Session{Source: "a", Target: "b", Rates: [2]float64{100, 100}}}
	r := planned(t, &model.Plan{Network: net, Sessions: []model.PlanSession{camera, camera, camera}})
	for i, want := range []string{"of the 3 sessions, at most 0 may be dropped", "of the 3 sessions, at most 2 may be on rung 0"} {
		s := r.Describe(1 + i)
		if s.Decision.Meaning != want || len(s.Warnings) > 0 || !slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Meaning == want }) {
			t.Errorf("subproblem %d: %q with the rows %+v and the warnings %q, want %q", 1+i, s.Decision.Meaning, s.Rows, s.Warnings, want)
		}
	}
}
