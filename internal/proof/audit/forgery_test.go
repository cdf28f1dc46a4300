package audit

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
)

func (c *certificate) col(id int, name string) int {
	return slices.IndexFunc(c.lps[id].Cols, func(col lp.Col) bool { return col.Name == name })
}

func (c *certificate) row(id int, name string) *lp.Row {
	rows := c.lps[id].Rows
	return &rows[slices.IndexFunc(rows, func(row lp.Row) bool { return row.Name == name })]
}

func (c *certificate) entry(id int, row, col string) *lp.Entry {
	entries := c.row(id, row).Entries
	return &entries[slices.IndexFunc(entries, func(e lp.Entry) bool { return e.Col == c.col(id, col) })]
}

func (c *certificate) inference(cut int) *rundir.Inference {
	return &c.Presolve.Cuts[cut].Inferences[0]
}

// reroute states another pair as the result, with all its figures true but the bound.
func (c *certificate) reroute(paths [2]model.Path) {
	r, err := result.Of(c.Instance, result.Optimal, paths)
	if err != nil {
		panic(err)
	}
	r.SetBound(*r.Distortion)
	r.LPs, r.Epsilon, c.Result = len(c.Nodes), c.Manifest.Epsilon, r
}

type forgery struct {
	name string
	edit func(*certificate)
	want string // a pattern for the failure
}

// In testdata/tight the root splits x3 into 1 and 2, and each of those splits link 8.
// Subproblem 5 holds the optimum, links 4 and 5 for both; 3, 4 and 6 are infeasible.
var tightForgeries = []forgery{
	{"raised lower_bound", func(c *certificate) { c.Result.SetBound(*c.Result.Distortion) }, `^result.json: lower_bound`},
	{"raised bound", func(c *certificate) { *c.Nodes[5].Bound += 1e-12 }, `^subproblem 5: it claims the bound`},
	{"raised lp_bound", func(c *certificate) { *c.Nodes[5].LPBound += 1e-10 }, `^subproblem 5: lp_bound`},
	{"raised presolve bound", func(c *certificate) { *c.Presolve.Bound *= 1.001 }, `^presolve.json: it claims the bound`},
	{"raised inference bound", func(c *certificate) { c.inference(8).Bound = new(0.07) }, `cut 8, inference 0: it claims the bound`},
	{"bound without theta", func(c *certificate) { c.inference(0).Bound = new(0.07) }, `cut 0, inference 0: a bound needs a positive theta`},
	{"null bound", func(c *certificate) { c.Nodes[5].Bound = nil }, `^subproblem 5: it claims that no pair`},
	{"null presolve bound", func(c *certificate) { c.Presolve.Bound = nil }, `^presolve.json: it claims that no pair`},
	{"false emptiness", func(c *certificate) { c.inference(8).Empty = true }, `cut 8, inference 0: it claims that no pair`},
	{"false infeasibility", func(c *certificate) { c.Nodes[5].LPStatus = rundir.LPInfeasible }, `^subproblem 5: the multipliers do not prove`},

	{"missing last leaf", func(c *certificate) { c.Nodes, c.Result.LPs = c.Nodes[:6], 6 }, `^subproblem 1: .* 1 of its 2 children`},
	{"missing inner leaf", func(c *certificate) { c.Nodes = slices.Delete(c.Nodes, 3, 4) }, `subproblem 3 is missing`},
	{"missing leaf, parent open", func(c *certificate) {
		c.Nodes, c.Result.LPs, c.Nodes[1].Fate = c.Nodes[:6], 6, rundir.Open
	}, `^result.json: lower_bound`},
	{"missing tree", func(c *certificate) { c.Nodes, c.Result.LPs = nil, 0 }, `^result.json: lower_bound`},
	{"gap between siblings", func(c *certificate) {
		c.Nodes[2].Decision.Value = math.Nextafter(c.Nodes[2].Decision.Value, 9)
	}, `^subproblem 0: its children 1 and 2 do not split it`},
	{"siblings on one side", func(c *certificate) { c.Nodes[2].Decision.Sense = "<=" }, `^subproblem 0: its children`},
	{"siblings on two links", func(c *certificate) { c.Nodes[4].Decision.Column = "use2_l8" }, `^subproblem 2: its children`},
	{"cycle", func(c *certificate) { *c.Nodes[1].Parent = 5 }, `subproblem 1 has the parent 5`},
	{"shared file", func(c *certificate) { c.Nodes[4].File = c.Nodes[3].File }, `^subproblem 4: .* already a file`},
	{"file outside", func(c *certificate) { c.Nodes[4].File = "../beside.mps" }, `subproblem 4: .* inside the run directory`},

	{"changed definition", func(c *certificate) { c.entry(3, "define_x1_eq11", "use1_l4").Value -= 1e-9 }, `^subproblem 3: .* define_x1_eq11: .* use1_l4`},
	{"dropped coefficient", func(c *certificate) { c.entry(3, "define_x3_eq11", "both_l5").Value = 0 }, `define_x3_eq11: .* both_l5 is 0`},
	{"changed flow", func(c *certificate) { c.entry(0, "flow1_n1_eq6", "use1_l5").Value = 1.001 }, `^subproblem 0: .* flow1_n1_eq6`},
	{"link dropped from flow", func(c *certificate) { c.entry(0, "flow1_n0_eq6", "use1_l4").Value = 0 }, `flow1_n0_eq6: it holds 2 of the 3`},
	{"changed supply", func(c *certificate) { c.row(0, "flow2_n0_eq6").RHS = 2 }, `flow2_n0_eq6: its right side`},
	{"false empty row", func(c *certificate) { c.lps[3].AddRow("nothing", lp.Equal, 1) }, `row nothing: it is not valid`},
	{"sharing forbidden", func(c *certificate) { c.entry(1, "both_le1_l4_rlt", "use1_l4").Value = -0.5 }, `both_le1_l4_rlt: it is not valid`},
	{"changed cost", func(c *certificate) { c.lps[5].Cols[c.col(5, "recv12")].Cost += 1e-9 }, `^subproblem 5: .* column recv12 costs`},
	{"narrowed column", func(c *certificate) { c.lps[5].Cols[c.col(5, "x2")].Lower += 1e-9 }, `column x2 is confined`},
	{"link closed in the LP", func(c *certificate) { c.lps[0].Cols[c.col(0, "use2_l4")].Upper = 0 }, `column use2_l4 is confined`},
	{"unknown column", func(c *certificate) { c.lps[0].AddCol(lp.Col{Name: "use1_l04"}) }, `"use1_l04" is no column`},
	{"invalid tangent", func(c *certificate) { c.row(0, "tangent3_recv12_eq12").RHS += 1e-9 }, `^subproblem 0: .* tangent3_recv12_eq12: it is not valid`},
	{"invalid chord", func(c *certificate) { c.row(0, "chord_recv1_eq12").RHS -= 1e-9 }, `chord_recv1_eq12: it is not valid`},
	{"row of no kind", func(c *certificate) { c.entry(0, "chord_recv1_eq12", "x1").Col = c.col(0, "x2") }, `no kind of row`},

	{"wrong multiplier", func(c *certificate) { c.solutions[0].Duals["chord_recv1_eq12"] *= 1.001 }, `^subproblem 0: lp_bound`},
	{"multiplier of the wrong sign", func(c *certificate) {
		c.solutions[5].Duals["spare"], c.Nodes[5].LPBound = 1, new(0.5)
		c.lps[5].AddRow("spare", lp.AtMost, 1e15)
	}, `^subproblem 5: lp_bound`},
	// A row that is false by less than rounding level passes, but its multiplier pays for that.
	{"rounding error levered into a bound", func(c *certificate) {
		c.lps[5].AddRow("lever", lp.AtLeast, 1+0x1p-44, lp.Entry{Col: c.col(5, "one"), Value: 1})
		c.solutions[5].Duals["lever"], c.Nodes[5].LPBound = 0x1p44, new(0.5)
	}, `^subproblem 5: lp_bound`},
	{"rounded definition levered into a bound", func(c *certificate) {
		for name, y := range map[string]float64{"lever": 0x1p44, "pivot": -0x1p44} {
			c.lps[5].AddRow(name, lp.Equal, 0, slices.Clone(c.row(5, "define_x2_eq11").Entries)...)
			c.solutions[5].Duals[name] = y
		}
		c.entry(5, "lever", "use2_l5").Value -= 0x1p-44
		c.Nodes[5].LPBound = new(0.5)
	}, `^subproblem 5: lp_bound`},
	{"rounding error levered into a ray", func(c *certificate) {
		c.lps[5].AddRow("lever", lp.AtLeast, 0x1p-44)
		c.solutions[5].Duals, c.Nodes[5].LPStatus = map[string]float64{"lever": 1}, rundir.LPInfeasible
	}, `^subproblem 5: the multipliers do not prove`},
	{"no ray", func(c *certificate) { c.solutions[3].Duals = nil }, `^subproblem 3: the multipliers do not prove`},
	{"vast multiplier", func(c *certificate) { c.solutions[3].Duals["symmetry"] = -1e308 }, `row symmetry is too large`},
	{"unknown row", func(c *certificate) { c.solutions[3].Duals["ghost"] = 1 }, `no row "ghost"`},

	{"link removed without cause", func(c *certificate) {
		c.inference(8).Removed[1] = []int{4}
	}, `cut 8, inference 0: it removes link 4 from description 2 without cause`},
	{"unknown link removed", func(c *certificate) { c.inference(8).Removed[0] = []int{-1} }, `a link that does not exist`},
	{"link not kept", func(c *certificate) { c.inference(8).Kept[1] = []int{5} }, `cut 8, inference 0: it removes link \d+ from description 2 without cause`},
	{"nothing kept", func(c *certificate) { c.inference(8).Kept[0] = []int{} }, `cut 8, inference 0: it removes link \d+ from description 1 without cause`},
	{"listed without theta", func(c *certificate) { c.inference(0).Listed = new(0.07) }, `cut 0, inference 0: a listed bound`},
	{"corners on the box of x3", func(c *certificate) { c.Presolve.Corners = true }, `it starts S on`},
	{"tolls above theta", func(c *certificate) { c.Presolve.Cuts[0].Toll = 1 }, `cut 0, inference 0: theta is 0, below`},
	{"target added", func(c *certificate) {
		c.Instance.Session.Target, c.Instance.Session.Targets = "", model.AnyOf("n2", "n1")
	}, `^presolve.json: .* without cause`},
	{"false names", func(c *certificate) { c.Result.Paths[0].Names = []string{"n0", "hub", "n2"} }, `the nodes of path 1`},
	{"link priced twice", func(c *certificate) { c.Presolve.Cuts[0].Prices = make([]rundir.Price, 2) }, `prices link 0 twice`},
	{"price without effect", func(c *certificate) {
		c.Presolve.Cuts[8].Prices = []rundir.Price{{Link: 4, Add: [2]float64{9, 9}}}
		c.inference(8).Removed[0] = []int{4}
	}, `removes link 4`},
	{"raised interval", func(c *certificate) { c.inference(0).Box[0][0] += 1e-9 }, `cut 0, inference 0: it raises the lower end of x1`},
	{"lowered interval", func(c *certificate) { c.inference(5).Box[1][1] -= 1e-6 }, `cut 5, inference 0: it lowers the upper end of x2`},
	{"narrow start", func(c *certificate) { c.Presolve.Start[2][1] = 100 }, `it starts x3`},
	{"negative theta", func(c *certificate) { c.inference(1).Theta = -1 }, `theta and nu`},
	{"symmetry of unequal rates", func(c *certificate) {
		c.Instance.Session.Rates[1]--
		c.reroute([2]model.Path{{4, 5}, {4, 5}})
	}, `it assumes symmetry, but`},
	{"symmetry of unequal levels", func(c *certificate) {
		c.Instance.Session.Levels = &model.Levels{D0: 0.01, D1: 0.1, D2: 0.2}
		c.reroute([2]model.Path{{4, 5}, {4, 5}})
	}, `it assumes symmetry, but`},
	{"symmetry not assumed", func(c *certificate) { c.Presolve.Symmetric = false }, `cut 0, inference 1: it uses symmetry`},
	{"reversed symmetry", func(c *certificate) { c.row(2, "symmetry").Sense = lp.AtLeast }, `^subproblem 2: .* row symmetry`},
	{"fixing without cause", func(c *certificate) {
		c.Nodes[0].Fixed = append(c.Nodes[0].Fixed, rundir.Fixing{Column: "use1_l4"})
	}, `^subproblem 0: it fixes use1_l4 to 0 without cause`},
	{"fixing against a decision", func(c *certificate) {
		c.Nodes[5].Fixed = []rundir.Fixing{{Column: "use1_l8", Value: 1}}
	}, `^subproblem 5: it fixes use1_l8 to 1 without cause`},
	{"fixing not recorded", func(c *certificate) { c.Nodes[1].Fixed = nil }, `^subproblem 5: .* use2_l5 is confined`},

	{"false distortion", func(c *certificate) { *c.Result.Distortion -= 1e-12 }, `^result.json: the distortion is stated`},
	{"worse incumbent", func(c *certificate) { c.reroute([2]model.Path{{9}, {10}}) }, `^presolve.json: .* without cause`},
	{"broken path", func(c *certificate) { c.Result.Paths[1].Links = []int{5} }, `path 2 takes link 5, which does not start`},
	{"short path", func(c *certificate) { c.Result.Paths[1].Links = []int{4} }, `path 2 ends at "n1"`},
	{"overloaded link", func(c *certificate) { c.Instance.Network.Links[5].Bandwidth = 5999 }, `link 5, which has no room for both`},
	{"narrow link", func(c *certificate) { c.Instance.Network.Links[5].Bandwidth = 2999 }, `link 5, which cannot carry it`},
	{"false nodes", func(c *certificate) { c.Result.Paths[0].Nodes[1] = "n2" }, `the nodes of path 1`},
	{"false shared links", func(c *certificate) { c.Result.SharedLinks = []int{4} }, `shared_links`},
	{"false reception", func(c *certificate) { c.Result.Reception.Both += 1e-9 }, `reception`},
	{"false PSNR", func(c *certificate) { c.Result.PSNR = new(40.0) }, `psnr_db`},
	{"false gap", func(c *certificate) { *c.Result.Gap /= 2 }, `the gap is stated`},
	{"optimal with a gap", func(c *certificate) { c.Result.SetBound(0.07) }, `the status is optimal, but`},
	{"epsilon of 0", func(c *certificate) { c.Result.Epsilon = 0 }, `^result.json: its epsilon`},
	{"epsilon that allows anything", func(c *certificate) {
		c.Manifest.Epsilon, c.Result.Epsilon = 1, 1
		c.Result.SetBound(0)
	}, `^run.json: epsilon is 1`},
	{"routes withheld", func(c *certificate) {
		c.Result = result.Empty(result.Infeasible, "")
		c.Result.LPs = len(c.Nodes)
	}, `^presolve.json: .* without cause`},
	{"infeasible with routes", func(c *certificate) { c.Result.Status = result.Infeasible }, `the status is infeasible, but`},
	{"false count", func(c *certificate) { c.Result.LPs = 1 }, `lps is 1`},
	{"false lp_objective", func(c *certificate) { *c.Nodes[2].LPObjective += 1e-8 }, `^subproblem 2: lp_objective`},
	{"false primal", func(c *certificate) { c.solutions[0].Primal["recv1"] = 0.5 }, `^subproblem 0: lp_objective`},
	{"false error", func(c *certificate) { c.Nodes[0].Errors[0].Value = 0.5 }, `^subproblem 0: its errors have "recv12"`},
	{"false local search", func(c *certificate) { c.Nodes[1].LocalSearch.Distortion = 0.07 }, `^subproblem 1: local search`},
	{"false progress", func(c *certificate) { *c.Nodes[1].Lower = 0.08 }, `^subproblem 1: global_lower`},

	{"better link added", func(c *certificate) {
		net := c.Instance.Network
		net.Links = append(net.Links, model.Link{From: 0, To: 2, Bandwidth: 6000, Up: 1, Burst: 1})
	}, `^presolve.json: .* without cause`},
	{"removed link improved", func(c *certificate) { c.Instance.Network.Links[9].Up = 0.99 }, `^presolve.json: .* without cause`},
}

var paperForgeries = []forgery{
	{"invalid tangent", func(c *certificate) { c.row(1, "tangent2_pdj1_eq12").RHS += 1e-9 }, `^subproblem 1: .* tangent2_pdj1_eq12: it is not valid`},
	{"invalid product", func(c *certificate) { c.entry(2, "z3_ll_rlt", "z3").Value *= 0.999 }, `^subproblem 2: .* z3_ll_rlt: it is not valid`},
	{"sibling's product", func(c *certificate) { *c.row(0, "z3_ll_rlt") = *c.row(2, "z3_ll_rlt") }, `^subproblem 0: .* z3_ll_rlt: it is not valid`},
	{"changed definition", func(c *certificate) { c.entry(0, "define_log_phi_eq11", "both_l7").Value *= 1.001 }, `define_log_phi_eq11: .* both_l7`},
	{"closed node", func(c *certificate) { c.row(0, "leave1_n0_eq7").RHS = 0 }, `leave1_n0_eq7: a degree row`},
	{"lowered bandwidth", func(c *certificate) { c.row(0, "bandwidth_l1_eq8").RHS /= 4 }, `bandwidth_l1_eq8: it is not valid`},
	{"fathomed too soon", func(c *certificate) {
		c.Nodes, c.Result.LPs, c.Nodes[2].Fate = c.Nodes[:3], 3, rundir.Fathomed
	}, `^subproblem 2: it is fathomed, but`},
	{"other formulation", func(c *certificate) { c.Manifest.Formulation = "tight" }, `"z0" is no column`},
}

func TestForgeriesFail(t *testing.T) {
	for honest, forgeries := range map[string][]forgery{"testdata/tight": tightForgeries, "testdata/paper": paperForgeries} {
		for _, f := range append(forgeries, forgery{name: "unedited", edit: func(*certificate) {}}) {
			t.Run(honest+"/"+f.name, func(t *testing.T) {
				c, dir := load(t, honest), t.TempDir()
				f.edit(c)
				must(t, c.save(dir))
				if f.want != "" {
					refused(t, dir, f.want)
					return
				}
				_, err := auditDir(t, dir)
				must(t, err)
			})
		}
	}
}

func TestCheckNodeCoversAncestorsOnly(t *testing.T) {
	c, dir := load(t, "testdata/tight"), t.TempDir()
	*c.Nodes[2].LPBound += 1e-3
	must(t, c.save(dir))
	for id, belowForgery := range []bool{2: true, 3: true, 4: true, 6: false} {
		if _, err := Directory(t.Context(), dir, Options{Subproblem: &id}); (err != nil) != belowForgery {
			t.Errorf("subproblem %d: got %v", id, err)
		}
	}
}

func TestImpreciseAnswersAreWarnings(t *testing.T) {
	c, dir := load(t, "testdata/tight"), t.TempDir()
	c.solutions[0].Primal["use1_l3"] = 0.5
	c.solutions[1].Primal["x3"] = 50
	c.solutions[2].Duals, c.Nodes[2].LPBound, c.Nodes[2].Fixed = nil, nil, nil
	c.Nodes, c.Result.LPs = c.Nodes[:3], 3
	c.Nodes[1].Fate, c.Nodes[2].Fate, c.Result.Status = rundir.Open, rundir.Open, result.Limit
	c.Result.SetBound(*c.Presolve.Bound)
	must(t, c.save(dir))
	report, err := auditDir(t, dir)
	must(t, err)
	for id, want := range []string{"misses row flow1_n1_eq6", "column x3 at 50, outside", "the multipliers prove only"} {
		if w := report.Warnings; len(w) != 3 || w[id].Subproblem != id || !strings.Contains(w[id].Message, want) {
			t.Fatalf("got %+v, want %q in subproblem %d", w, want, id)
		}
	}
	var text strings.Builder
	must(t, report.WriteText(&text))
	if got := text.String(); !strings.Contains(got, "answer to 3 LPs is imprecise") || !strings.Contains(got, "In subproblem 0, the stored") {
		t.Errorf("got\n%s", got)
	}
}
