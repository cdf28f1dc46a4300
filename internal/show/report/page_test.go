package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// TestPage uses pages as a reader would, all in one browser.
func TestPage(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(*testing.T, chromium){
		"routes":             testRoutes,
		"an operator's":      testOperator,
		"a plan":             testPlan,
		"a plan's endings":   testPlanEndings,
		"a plan's tree":      testPlanTree,
		"an operator's plan": testOperatorsPlan,
		"subproblems":        testSubproblems,
		"markup stays text":  testMarkup,
		"every ending":       testEndings,
		"10,000 nodes":       testLargeNetwork,
		"5,000 subproblems":  testLargeTree,
	} {
		t.Run(name, func(t *testing.T) { test(t, browser) })
	}
}

func testRoutes(t *testing.T, browser chromium) {
	run := solve(t, fixture("campus.json"), route.Options{})
	p := open(t, browser, writePage(t, run))
	p.wantText("header", "gate → control", "Optimal", fmt.Sprintf("%.7g", *run.Result.Distortion))
	p.wantText("#details", "gate → carpark", "gate → lodge")
	p.wantText("#tree-legend", "No branching was needed")
	for colour, links := range map[string][]int{"one": run.Result.Paths[0].Links, "two": run.Result.Paths[1].Links, "shared": run.Result.SharedLinks} {
		for _, e := range slices.Concat(run.Result.Paths[0].Links, run.Result.Paths[1].Links) {
			if got := p.painted(e, colour); got != slices.Contains(links, e) {
				t.Errorf("link %d has the colour %q: %v", e, colour, got)
			}
		}
	}
	p.click("#tabs [value=presolve]")
	p.wantText("#map-caption", fmt.Sprint(len(run.ExplainPresolve().Left), " links left"))
	p.fitsPhone("gate", "control")
}

// testOperator has a page with no run directory, for a duplicated stream to any gateway.
func testOperator(t *testing.T, browser chromium) {
	in := fixture("town-meshviewer.json")
	in.Session = model.Session{Source: "camera", Targets: model.AnyOf("town-hall", "library", "harbour"), Rates: [2]float64{128, 128}, Levels: &model.Levels{}}
	for e := range in.Network.Details {
		in.Network.Details[e].Type += "<b>"
		in.Network.Details[e].ToAddress += "<img src=x>"
	}
	p := open(t, browser, writePage(t, inspect.Of(in, must(route.Solve(t.Context(), in, route.Options{})))))
	p.wantText("header", "camera → any of 3 gateways", "Loss after merging")
	p.wantText("#details", "school → library", "wifi<b>, burst 4.0", "02:ca:00:00:02:06 → 02:ca:00:00:02:02<img src=x>", "harbour\tgateway, offline")
	p.wantText("#map-legend", "Other target", "Gateway", "Offline", "9 nodes")
	if shown := eval[int](p, `[...document.querySelectorAll("#tree, #chart, #tabs, td b, img")].filter(e => e.checkVisibility()).length`); shown != 0 {
		t.Errorf("%d elements are shown that the page should not have", shown)
	}
	p.find("02:CA:00:00:00:03")
	x, y := p.place("map", must(in.Network.Find("harbour")))
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.wantText("#tip", "harbour (target, gateway, offline)", "latitude 53.9955, longitude 10.01")
	p.fitsPhone("camera", "town-hall", "library")

	p = open(t, browser, writePage(t, inspect.Of(in, must(route.Solve(t.Context(), in, route.Options{Method: route.TwoShortest})))))
	p.wantText("body", "Heuristic", "Method", "ROUTE 2")

	// Without routes, the map keeps every target in view.
	p = open(t, browser, writePage(t, inspect.Of(in, result.Empty(result.Infeasible, ""))))
	p.click("#fit-routes")
	if seen := eval[int](p, `report.session.targets.filter(i => report.map.view.sees(...report.map.at(i))).length`); seen != 3 {
		t.Errorf("%d of 3 targets are in view", seen)
	}
}

func testSubproblems(t *testing.T, browser chromium) {
	run := solve(t, fixture("campus.json"), route.Options{Search: route.Search{Formulation: rlt.Paper, NodeLimit: 15}})
	address := writePage(t, run)
	p := open(t, browser, address)
	offRoute := 0
	for id := range run.Nodes {
		s := run.Describe(id)
		p.clickSubproblem(id)
		p.wantText("#details", s.Why, s.Commands.HiGHS)
		for _, f := range s.Fractional[:min(len(s.Fractional), 3)] {
			p.wantText("#details", f.From+" → "+f.To)
			for h, colour := range []string{"one", "two"} {
				if f.Use[h] > 0.1 && !p.painted(f.Link, colour) {
					t.Errorf("subproblem %d: the map lacks the flow %+v", id, f)
				}
				if f.Use[h] > 0.1 && !slices.Contains(run.Result.Paths[h].Links, f.Link) {
					offRoute++
				}
			}
		}
	}
	if offRoute == 0 {
		t.Error("every flow lay on the routes, so none shows that the map changed")
	}

	p.clickSubproblem(0)
	p.do(chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.ArrowRight))
	p.wantText("#map-caption", "Subproblem 2:")
	p.click("#next")
	p.wantText("#map-caption", "Subproblem 3:")

	// The chart's last step is the last LP, with the bounds of the result.
	at := eval[[2]float64](p, `(box => [box.right - 5, box.top + 50])($("chart").getBoundingClientRect())`)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1]), chromedp.MouseClickXY(at[0], at[1]))
	p.wantText("#tip", fmt.Sprintf("upper %.9g\nlower %.9g", *run.Result.Distortion, *run.Result.LowerBound))
	p.wantText("#map-caption", "Subproblem 14:")
	p.click("#chart-mode [value=gap]")
	p.wantText("#chart-legend", "Relative gap")

	open(t, browser, address+"#7").wantText("#details", run.Describe(7).Why)
}

func testMarkup(t *testing.T, browser chromium) {
	in := fixture("campus.json")
	for i := range in.Network.Nodes {
		in.Network.Nodes[i].Name = fmt.Sprint("</script></div><b>", i)
	}
	source, target, _ := in.Ends()
	in.Session.Source = "<script>"
	in.Network.Nodes[source].ID, in.Network.Nodes[source].Name = "<script>", ""
	in.Network.Nodes[target].Name = "</title><img src=x>&amp;\u202e"
	const title = `<script> → </title><img src=x>&amp;\u202e`

	p := open(t, browser, writePage(t, solve(t, in, route.Options{Search: route.Search{Formulation: rlt.Paper, NodeLimit: 1}})))
	if got := eval[string](p, `document.title`); !strings.HasPrefix(got, title) {
		t.Errorf("the title is %q", got)
	}
	p.wantText("h1", title)
	p.wantText("#details", "<script> → </script></div><b>")
	p.clickSubproblem(0)
	p.wantText("#details", "<script> → </script></div><b>")
	p.find("<script>")
	x, y := p.place("map", source)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.wantText("#tip", "<script> (source)")
	if n := eval[int](p, `document.querySelectorAll("script, img, h1 :not(.word, .long), td b, #tip *").length`); n != 1 {
		t.Errorf("%d elements, where only the page's own script should be", n)
	}
}

func testEndings(t *testing.T, browser chromium) {
	limited := func() *inspect.Run {
		return solve(t, fixture("campus.json"), route.Options{Search: route.Search{Formulation: rlt.Paper, NodeLimit: 4}})
	}
	noSolver := filepath.Join(t.TempDir(), "run")
	must(route.Solve(t.Context(), fixture("campus.json"), route.Options{Search: route.Search{NoPresolve: true}, RunDir: noSolver}))
	for _, c := range []struct {
		run   *inspect.Run
		texts []string
	}{
		{limited(), []string{"Limit", "The node limit was reached.", "The best routes found", "open 3"}},
		{must(inspect.Open(noSolver)), []string{"Heuristic", "No LP was solved"}},
		{solve(t, fixture("infeasible.json"), route.Options{}), []string{"Infeasible", "No pair of routes fits", "No room for both descriptions"}},
		{without(t, limited(), "result.json"), []string{"Unfinished", "The best routes on record"}},
		{without(t, limited(), "result.json", "tree.jsonl", "presolve.json"), []string{"The run recorded no routes", "This run recorded no bounds."}},
		{without(t, limited(), "lp", "solutions"), []string{"The best routes found"}},
	} {
		p := open(t, browser, writePage(t, c.run))
		p.wantText("body", c.texts...)
		p.click("#chart-mode [value=gap]")
		p.click("#tabs [value=presolve]")
		p.wantText("#details", c.run.ExplainPresolve().Facts(c.run.Manifest)[0].Text)
		if len(c.run.Nodes) > 0 {
			p.clickSubproblem(0)
			p.wantText("#details", append(c.run.Describe(0).Warnings, c.run.Describe(0).Why)...)
		}
	}
}

func testLargeNetwork(t *testing.T, browser chromium) {
	run := largeNetwork(t)
	p := open(t, browser, writePage(t, run))
	p.wantText("#map-legend", "10,000 nodes", "positions computed")
	links := run.Result.Paths[0].Links
	if !p.painted(links[len(links)/2], "one") {
		t.Error("the map lacks route 1")
	}
	p.find("n4321")
	x, y := p.place("map", 4321)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.wantText("#tip", "n4321")
	p.do(chromedp.DragAndDropXY(x, y, x+80, y+40))
	if newX, newY := p.place("map", 4321); newX < x+70 || newY < y+30 {
		t.Errorf("a drag by 80, 40 moved the map by %v, %v", newX-x, newY-y)
	}
	p.click("#details > button.jump")
	if rows := eval[int](p, `document.querySelector("#details tbody").querySelectorAll("tr:not(.below)").length`); rows != len(links) {
		t.Errorf("route 1 has %d rows for its %d links", rows, len(links))
	}
}

func testLargeTree(t *testing.T, browser chromium) {
	p := open(t, browser, writePage(t, largeTree(t))+"#4321")
	p.wantText("#tree-legend", "branched 2,500", "fathomed 2,501")
	// Zooming keeps the selection in view, and parts it from its sibling.
	p.do(chromedp.Focus(chromedp.CSS("#tree")), chromedp.KeyEvent(strings.Repeat("+", 12)))
	p.clickSubproblem(4322)
	p.click("#details tr:last-child button.id")
	p.wantText("#map-caption", "Subproblem 1:")
}
