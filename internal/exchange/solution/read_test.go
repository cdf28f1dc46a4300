package solution

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdroute/mdroute/model"
)

// kite leads from s to t over a or b, and has a cycle through c and d apart.
func kite() *model.Instance {
	net := &model.Network{}
	for _, id := range []string{"s", "a", "b", "t", "c", "d"} {
		net.Nodes = append(net.Nodes, model.Node{ID: id})
	}
	for _, ends := range [][2]int{{0, 1}, {1, 3}, {0, 2}, {2, 3}, {4, 5}, {5, 4}, {1, 4}, {4, 1}} {
		net.Links = append(net.Links, model.Link{From: ends[0], To: ends[1], Bandwidth: 300, Up: 0.9, Burst: 4})
	}
	return &model.Instance{Network: net, Session: model.Session{Source: "s", Target: "t", Rates: [2]float64{128, 128}}}
}

const highsHead = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 0.625\n"

// samples all hold the routes 0,1 and 2,3, at an objective of 0.625.
var samples = map[string]string{
	"highs": highsHead + "# Columns 6\none 1\nuse1_l0 1\nuse2_l0 -0\nuse1_l1 0.9999999\nuse2_l2 1\nuse2_l3 1\n# Rows 1\nflow1_n0_eq6 1\n\n" +
		"# Dual solution values\nFeasible\n# Columns 1\nuse1_l0 0.25\n\n# Basis\nHiGHS_basis_file v2\nValid\n# Columns 1\nuse1_l0 2\n",
	"highs sparse": highsHead + "# Columns -4\nuse1_l0 1 1\nuse1_l1 1 3\nuse2_l2 1 6\nuse2_l3 1 8\n",
	"scip": "solution status: optimal solution found\nobjective value:      0.625\nuse1_l1    1 \t(obj:0)\nuse1_l0    1 \t(obj:0)\n" +
		"use2_l2    1 \t(obj:0)\nuse2_l3    1 \t(obj:0)\nx1    0.21 \t(obj:0)\n",
	"gurobi": "# Solution for model mdroute_milp\n# Objective value = 6.2500000000000000e-01\none 1\nuse1_l0 1\nuse2_l0 0\nuse1_l1 1\nuse2_l2 1\nuse2_l3 1\n",
	"cplex": `<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="my model.mps"
   objectiveValue="0.625"
   primalFeasible="1"/>
 <linearConstraints>
  <constraint name="flow1_n0_eq6" index="0" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="use1_l0" index="1" value="1"/>
  <variable name="use1_l1" index="2" status="BS" value="1" reducedCost="0"/>
  <variable name="use2_l1" index="3" value="-0"/>
  <variable name="use2_l2" index="4" value="1"/>
  <variable name="use2_l3" index="5" value="0.99999999"/>
 </variables>
</CPLEXSolution>
`,
	"cbc": "Stopped on time - objective value 0.62500000\n      0 flow1_n0_eq6  1  0\n      1 use1_l0  1  0\n**    3 use1_l1  1.000001  0\n" +
		"      4 use2_l1  1e-12  0.5\n      6 use2_l2  1  0\n      8 use2_l3  1  0\n",
	"glpk": "Problem:    m\nStatus:     INTEGER OPTIMAL\nObjective:  obj = 0.625 (MINimum)\n\n   No. Column name  Activity\n------ ------------\n" +
		"     1 use1_l0  *  1  0  1\n     2 use1_l1\n          *  1  0  1\n     3 use2_l2  B  1  0  1\n     4 use2_l3  *  1  0  1\n\nEnd of output\n",
}

func readPaths(text string) (*Solution, [2]model.Path, int, error) {
	s, err := Read(strings.NewReader(text))
	if err != nil {
		return nil, [2]model.Path{}, 0, err
	}
	paths, stray, err := s.Pair(kite())
	return s, paths, stray, err
}

func TestDialects(t *testing.T) {
	for name, text := range samples {
		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for form, text := range map[string]string{
			"plain": text, "utf-16": utf16, "windows": "\ufeff\r\n" + strings.ReplaceAll(text, "\n", "\r\n"), "mac": strings.ReplaceAll(text, "\n", "\r"),
		} {
			s, paths, stray, err := readPaths(text)
			if err != nil || !reflect.DeepEqual(paths, [2]model.Path{{0, 1}, {2, 3}}) || stray != 0 || s.Objective != 0.625 {
				t.Errorf("%s, %s: %+v, paths %v, %d stray, error %v", name, form, s, paths, stray, err)
			}
		}
	}
}

const twoRoutes = "use1_l0 1\nuse1_l1 1\nuse2_l2 1\nuse2_l3 1\n"

func TestCyclesAreStripped(t *testing.T) {
	// One cycle lies apart, and one touches route 1.
	s, paths, stray, err := readPaths("use2_l4 1\nuse2_l5 1\nuse1_l6 1\nuse1_l7 1\n" + twoRoutes)
	if err != nil || !reflect.DeepEqual(paths, [2]model.Path{{0, 1}, {2, 3}}) || stray != 4 || !math.IsNaN(s.Objective) {
		t.Errorf("%+v, paths %v, %d stray, error %v", s, paths, stray, err)
	}
}

func TestUnusableFiles(t *testing.T) {
	for _, c := range [][2]string{
		{" \n", "empty"},
		{"x 1\ny 0\n", "no link column"},
		{strings.Repeat("x", 1<<17), "very long line"},
		{"use1_l0 1\nuse1_l1 0.5\n", "line 2: use1_l1 is 0.5, so the solution is fractional"},
		{"use1_l0 2\n", "must be 0 or 1"},
		{"use1_l0 NaN\n", "must be 0 or 1"},
		{"use1_l0 0,5\n", "not a number"},
		{"use1_l0\n", "no value"},
		{twoRoutes + twoRoutes, "line 5: use1_l0 is listed twice"},
		{twoRoutes + "use1_l8 0\n", "names link 8, but the network has 8"},
		{"use1_l0 1\nuse1_l1 1\n", "description 2 are no route: the 0 that"},
		{twoRoutes + "use1_l4 1\n", `description 1 are no route: they form 2 pieces, which end at "t" and "d"`},
		{"Model status\nInfeasible\n", `reports "Infeasible"`},
		{"Model status\nTime limit reached\n\n# Primal solution values\nNone\n", `reports "Time limit reached"`},
		{highsHead + "# Columns 6\n" + twoRoutes, "cut short: 2"},
		{highsHead + "# Columns 6\n" + twoRoutes + "# Rows 0\n", "2 of the columns are missing"},
		{highsHead + "# Columns many\n", "no number of columns"},
		{"Infeasible - objective value 9\n 0 use1_l0 1 0\n", `reports "Infeasible"`},
		{"Stopped on time (no integer solution - continuous used) - objective value 2\n 0 use1_l0 1 0\n", "no integer solution"},
		{"solution status: infeasible\nno solution available\n", `reports "infeasible"`},
		{"Problem: m\nStatus: INTEGER EMPTY\n", `reports "INTEGER EMPTY"`},
		{strings.Replace(samples["cplex"], `Feasible="1"`, `Feasible="0"`, 1), "not primal feasible"},
		{"SCIP: optimal\n\nOptions\n3\n1\n", "style of AMPL"},
		{"Columns\n Index Status\n", "write_solution_style=0"},
		{"20 21 : Number of columns and rows for primal or dual solution or basis\nT Primal solution\n", "old raw style of HiGHS"},
		{"s0_drop 1\n", "the model of a plan"},
		{"c Problem: m\n", "glpsol -o"},
		{`{"Vars": []}`, "plain solution file"},
		{"\x1f\x8b\x08", "compressed"},
		{"* mdroute MILP\nNAME m FREE\n", "a model, not a solution"},
	} {
		if _, _, _, err := readPaths(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.60q: error %v, want %q", c[0], err, c[1])
		}
	}
}

// Whatever a file holds, the paths from it are simple, connected, and made of its links.
func FuzzRead(f *testing.F) {
	for _, text := range samples {
		f.Add(text)
	}
	f.Add(twoRoutes + "use1_l6 1\nuse1_l7 1\n")
	links := kite().Network.Links
	f.Fuzz(func(t *testing.T, text string) {
		s, paths, stray, err := readPaths(text)
		if err != nil {
			return
		}
		for h, path := range paths {
			visited := []int{links[path[0]].From}
			for _, e := range path {
				if links[e].From != visited[len(visited)-1] || slices.Contains(visited, links[e].To) || !slices.Contains(s.ones, Column{Session: None, Description: h, Link: e}) {
					t.Fatalf("path %v from links %v", path, s.ones)
				}
				visited = append(visited, links[e].To)
			}
		}
		if stray < 0 || stray == 1 { // No cycle here has one link.
			t.Fatalf("%d stray links in %v", stray, s.ones)
		}
	})
}

func TestPlanSolutions(t *testing.T) {
	in := kite()
	plan := &model.Plan{Network: in.Network, Sessions: []model.PlanSession{{Session: in.Session}, {Session: in.Session}}}
	sent := "s1_r2_take 1\n" + strings.ReplaceAll(twoRoutes, "use", "s1_r2_use")
	for text, fault := range map[string]string{
		"s0_drop 1\n" + sent: "",
		// A cycle on a rung that is not taken, and names that are no choices.
		"s0_drop 1\ns0_r0_take 0\ns0_r0_use1_l4 1\ns0_r0_use1_l5 1\ns0_r0_x1 0.5\ns0_choose 1\ns1_r2_use1_l0_b 7\n" + sent: "",
		sent:                                  "session 0 has 0 of its take and drop columns at 1",
		"s0_drop 1\ns1_drop 1\n" + sent:       "session 1 has 2 of its",
		"s0_drop 0.5\n" + sent:                "fractional",
		"s0_r0_take 1\n" + sent:               "session 0: the links of description 1 are no route",
		"s0_drop 1\ns2_drop 0\n" + sent:       "names session 2, but the plan has 2",
		"s0_drop 1\ns0_r0_use2_l8 0\n" + sent: "names link 8",
		twoRoutes:                             "the model of one session",
		"s0_drop 1\n" + sent + "use1_l0 1\n":  "mixes",
	} {
		var got []model.Choice
		s, err := Read(strings.NewReader(text))
		if err == nil {
			got, _, err = s.Choices(plan)
		}
		want := []model.Choice{{Rung: model.Dropped}, {Rung: 2, Paths: [2]model.Path{{0, 1}, {2, 3}}}}
		if fault == "" && !reflect.DeepEqual(got, want) || fault != "" && (err == nil || !strings.Contains(err.Error(), fault)) {
			t.Errorf("%q: got %v and error %v", text, got, err)
		}
	}
}
