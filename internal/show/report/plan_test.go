package report

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/mdroute/mdroute/internal/proof/result"
	planner "github.com/mdroute/mdroute/internal/search/plan"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

// crowded has more sessions than the campus has room for, and a budget.
func crowded() *model.Plan {
	in := fixture("campus.json")
	p := &model.Plan{Network: in.Network, Budgets: []model.Budget{{Name: "<b>uplink", Limit: 900}}}
	for e, l := range in.Network.Links {
		if in.Network.Nodes[l.To].ID == "control" {
			p.Budgets[0].Links = append(p.Budgets[0].Links, e)
		}
	}
	for i, node := range in.Network.Nodes[:12] {
		p.Sessions = append(p.Sessions, model.PlanSession{
			Session: model.Session{Source: node.ID, Target: "control"}, Weight: float64(1 + i%3),
			Ladder: []model.Rung{{Rates: [2]float64{64, 64}}, {Rates: [2]float64{128, 128}}},
		})
	}
	p.Sessions[2].Name = "</td><img src=x>\u202e"
	return p
}

// rough keeps the search for a crowded plan short.
var rough = route.Search{Epsilon: 0.1, NodeLimit: 1}

func planned(t testing.TB, p *model.Plan, opt route.Options) *inspect.PlanRun {
	t.Helper()
	opt.RunDir, opt.Solver = t.TempDir(), testenv.Solver(t, "auto")
	must(planner.Solve(t.Context(), p, opt, nil))
	return must(inspect.OpenPlan(opt.RunDir))
}

func writePlanPage(t testing.TB, run *inspect.PlanRun, history ...route.Progress) string {
	t.Helper()
	var html strings.Builder
	must(WritePlan(t.Context(), &html, run, history))
	return store(t, html.String())
}

func (p tab) column(k int) []string {
	p.Helper()
	return eval[[]string](p, `k => [...document.querySelectorAll("#sessions tbody tr")].map(row => row.cells[k].innerText)`, k)
}

func testPlan(t *testing.T, browser chromium) {
	run := planned(t, crowded(), route.Options{Search: rough})
	r, address := run.Result, writePlanPage(t, run)
	p := open(t, browser, address)
	p.wantText("header", "A plan for 12 sessions", fmt.Sprintf("%.7g", *r.Distortion))
	outcome := must(run.Plan.Evaluate(r.Choices()))
	p.wantText("#details", "BOTTLENECKS", "budget 0 (<b>uplink)", fmt.Sprintf("%v of 900", outcome.Used[0]))
	p.wantText("#chart-legend", "Master LP")
	shades := map[string]bool{}
	for e, load := range outcome.Loads {
		if share := load / run.Network.Links[e].Bandwidth; load > 0 {
			shade := []string{"light", "busy", "full"}[min(int(share/0.5), 1)+min(int(share/0.8), 1)]
			if shades[shade] = true; !p.paintedAt(e, 0.3, shade) {
				t.Errorf("link %d, with %v of its bandwidth in use, is not %s", e, share, shade)
			}
		}
	}
	if len(shades) < 2 {
		t.Errorf("the plan has only the shades %v", shades)
	}

	// The second click on a head reverses the order, so the dropped sessions come first.
	const distortion = 5
	for range 2 {
		p.click(fmt.Sprintf("#sessions th:nth-child(%d)", distortion+1))
	}
	var order []float64
	for _, text := range p.column(0) {
		order = append(order, -r.Sessions[must(strconv.Atoi(text))].Distortion)
	}
	if len(order) != 12 || !slices.IsSorted(order) || p.column(3)[0] != "dropped" {
		t.Errorf("the distortions are in the order %v, at the rates %v", order, p.column(3))
	}

	for i, s := range r.Sessions[:6] {
		p.click(fmt.Sprintf(`#sessions button[value="%d"]`, i))
		p.wantText("#map-caption", fmt.Sprintf("Session %d:", i))
		if s.Rung == nil {
			p.wantText("#details", "Dropped")
		}
		for h, path := range s.Paths {
			p.wantText("#details", path.Nodes[0]+" → "+path.Nodes[1])
			for _, e := range path.Links {
				if !p.painted(e, []string{"one", "two"}[h]) {
					t.Errorf("session %d: the map lacks link %d of route %d", i, e, h+1)
				}
			}
		}
	}
	p.wantText("#sessions", `</td><img src=x>\u202e`)
	p.click("#tabs [value=subproblem]")
	p.wantText("#details", run.Describe(0).Why, run.Describe(0).Rows[0].Meaning, run.Describe(0).Commands.HiGHS)
	p.do(chromedp.Navigate(address + "#budget-0"))
	p.wantText("#details", "Budget 0 (<b>uplink)", `</td><img src=x>\u202e`)
	if n := eval[int](p, `document.querySelectorAll("img, td b, .why b *").length`); n != 0 {
		t.Errorf("%d elements came from names", n)
	}
	p.fitsPhone()
}

// testOperatorsPlan has long host names, one stream, a camera at its target, levels
// that need a warning, and a camera whose node lies far from the town.
func testOperatorsPlan(t *testing.T, browser chromium) {
	net := fixture("town-meshviewer.json").Network
	hd := model.Session{Targets: model.AnyOf(net.Gateways()...), Rates: [2]float64{2000}, Width: 1920, Height: 1080}
	plan := &model.Plan{Network: net}
	for _, name := range []string{"camera", "mill", "library", "bakery"} {
		hd.Source = net.Nodes[must(net.Find(name))].ID
		plan.Sessions = append(plan.Sessions, model.PlanSession{Session: hd})
	}
	plan.Sessions[0].Levels = &model.Levels{D0: 0.002, D1: 0.002, D2: 1}
	mill, camera, library := must(net.Find("mill")), must(net.Find("camera")), must(net.Find("library"))
	net.Nodes[mill].X += 2e5
	for v := range net.Nodes {
		net.Nodes[v].Name = "freifunk-old-town-" + net.Nodes[v].Name
	}
	run := must(inspect.OfPlan(plan, must(planner.Solve(t.Context(), plan, route.Options{}, nil))))
	address := writePlanPage(t, run)
	p := open(t, browser, address)
	p.wantText("#warning", "equation (1)", "--levels h264")
	p.wantText("#map-caption", "Fit also shows 1 far node")
	x, y := p.place("map", camera)
	if u, v := p.place("map", library); math.Hypot(x-u, y-v) < 150 {
		t.Errorf("the camera and its gateway lie %v pixels apart", math.Hypot(x-u, y-v))
	}
	weakest := run.Result.WeakLinks[0]
	p.wantText("#details", "WEAK LINKS", weakest.FromName+" → "+weakest.ToName, "IF A NODE FAILS", "At 2000 kb/s")
	if !p.painted(weakest.Link, "shared") {
		t.Error("the map does not mark the weakest link")
	}
	p.wantText("#sessions", "freifunk-old-town-library, which is its target")
	p.fitsPhone()

	p = open(t, browser, address+"#session-0")
	p.wantText("#details", "Worst hop", "Lost", "ROUTE 1")
	if text := eval[string](p, `document.body.innerText`); strings.Contains(strings.ToLower(text), "route 2") {
		t.Errorf("one stream has a second route:\n%s", text)
	}
	p.fitsPhone()
}

func testPlanEndings(t *testing.T, browser chromium) {
	required := crowded()
	for i := range required.Sessions {
		required.Sessions[i].Required = true
	}
	p := open(t, browser, writePlanPage(t, planned(t, required, route.Options{})))
	p.wantText("body", "Infeasible", "The required sessions do not fit", "does not fit", "CONTESTED")
	p.click(`#sessions button[value="0"]`)
	p.wantText("#details", "one of 2 rungs", "Required")

	var history []route.Progress
	run := planned(t, crowded(), route.Options{Search: rough, Progress: func(p route.Progress) { history = append(history, p) }})
	p = open(t, browser, writePlanPage(t, must(inspect.OfPlan(run.Plan, run.Result)), history...))
	p.wantText("body", "BOTTLENECKS", "Changes of a bound")
	p = open(t, browser, writePlanPage(t, must(inspect.OfPlan(run.Plan, result.EmptyPlan(result.Limit, "time ran out")))))
	p.wantText("body", "Limit", "Time ran out.", "The run recorded no plan")

	must(0, os.Remove(filepath.Join(run.Dir, "result.json")))
	p = open(t, browser, writePlanPage(t, must(inspect.OpenPlan(run.Dir))))
	p.wantText("body", "Unfinished", "12, and no plan on record", "Lower bound")
}

func testPlanTree(t *testing.T, browser chromium) {
	for seed := range uint64(500) {
		run := planned(t, testenv.SmallPlan(seed), route.Options{Search: route.Search{Epsilon: 1e-6}})
		for _, n := range run.Nodes {
			if n.Decision != nil && len(n.Decision.Links) > 0 && len(run.Nodes) < 30 {
				p := open(t, browser, writePlanPage(t, run))
				p.clickSubproblem(n.ID)
				p.wantText("#details", run.Describe(n.ID).Why, run.Describe(n.ID).Decision.Meaning)
				p.wantText("#map-legend", "ruled out")
				return
			}
		}
	}
	t.Error("no plan was split on links")
}

func TestThePlansBoundsConvergeOnTheResult(t *testing.T) {
	for _, c := range testenv.PlanCases(t)[:10] {
		if c.Optimum == nil {
			continue
		}
		run := planned(t, c.Plan, route.Options{})
		steps := convergePlan(run).Steps
		for _, s := range steps {
			if *s.Lower > *c.Optimum+1e-9 || s.Upper != nil && *s.Upper < *c.Optimum-1e-9 {
				t.Errorf("%s: %s, the bounds are %v and %s, with the optimum at %v", c.Name, s.Label, *s.Lower, inspect.Figure(s.Upper, 12), *c.Optimum)
			}
		}
		if last := steps[len(steps)-1]; *last.Lower != *run.Result.LowerBound || *last.Upper != *run.Result.Distortion {
			t.Errorf("%s: the chart ends at %v and %v", c.Name, *last.Lower, *last.Upper)
		}
	}
}
