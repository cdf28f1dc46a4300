package audit

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// In storedPlan, session 1 is required, and budget 1 is full. The root splits session
// 1's rungs into 1 and 2, which holds the optimum. Subproblem 1 splits session 0's rungs
// into 3 and 4. Then 3 splits session 2's first description into 5 and 6, and 5 its
// second into 7 and 8. In the proof of 8, rows 0 and 1 are the budgets, and 2 and 3
// are packing rows of link 5.
const storedPlan = "testdata/plan"

// choose gives a session other routes, with all figures true but the bound.
func (c *planCertificate) choose(session int, choice model.Choice) {
	var err error
	if c.Result.Sessions[session], err = result.OfSession(c.Plan, session, choice); err != nil {
		panic(err)
	}
	c.restate()
}

// restate makes the plan's distortion that of its sessions.
func (c *planCertificate) restate() {
	var sum, weight float64
	for _, s := range c.Result.Sessions {
		sum, weight = sum+s.Weight*s.Distortion, weight+s.Weight
	}
	c.Result.Distortion, c.Result.Bottlenecks = new(sum/weight), nil
	c.Result.SetBound(*c.Result.LowerBound)
}

func (c *planCertificate) priced(id, session, rung int) *rundir.Priced {
	all := c.proofs[id].Priced
	return &all[slices.IndexFunc(all, func(p rundir.Priced) bool { return p.Session == session && p.Rung == rung })]
}

func (c *planCertificate) unprice(id int, gone func(rundir.Priced) bool) {
	c.proofs[id].Priced = slices.DeleteFunc(c.proofs[id].Priced, gone)
}

const inProof8 = `^subproblem 8: proofs/000008.json: `

type planForgery struct {
	name string
	edit func(*planCertificate)
	want string // a pattern for the failure
}

var planForgeries = []planForgery{
	{"overloaded link", func(c *planCertificate) {
		c.choose(0, model.Choice{Rung: 1, Paths: [2]model.Path{{4}, {1, 5}}})
	}, `^result.json: link 4 is overloaded: its limit is 200, and the streams take 392`},
	{"overloaded budget", func(c *planCertificate) {
		c.choose(1, model.Choice{Rung: 1, Paths: [2]model.Path{{6, 7}, {3, 5}}})
	}, `^result.json: budget 1 is overloaded: its limit is 1, and the streams take 1.128`},
	{"budget of capacity overloaded by a hair", func(c *planCertificate) {
		c.Plan.Budgets = append(c.Plan.Budgets, model.Budget{Links: []int{3, 5}, Limit: 240.49999999})
	}, `^result.json: budget 2 is overloaded`},
	{"required session dropped", func(c *planCertificate) { c.choose(1, model.Choice{Rung: model.Dropped}) }, `session 1: it is required, but dropped`},
	{"worse plan called optimal", func(c *planCertificate) { c.choose(0, model.Choice{Rung: model.Dropped}) }, `^subproblem 2: it is fathomed, but`},
	{"dropped at no cost", func(c *planCertificate) {
		c.Result.Sessions[0] = result.Session{Weight: 0.3}
		c.restate()
	}, `session 0: it is dropped, so it must have the distortion 1`},
	{"session left out of the result", func(c *planCertificate) {
		c.Result.Sessions = c.Result.Sessions[:2]
		c.restate()
	}, `^result.json: it has 2 of the 3 sessions`},
	{"false weight", func(c *planCertificate) { c.Result.Sessions[1].Weight = 0.5 }, `session 1: its name or weight`},
	{"false rung", func(c *planCertificate) { c.Result.Sessions[1].Rung = new(0) }, `session 1: its rates or levels`},
	{"unknown rung", func(c *planCertificate) { c.Result.Sessions[1].Rung = new(2) }, `session 1: it has no rung 2`},
	{"rung without routes", func(c *planCertificate) { c.Result.Sessions[1].Paths = nil }, `session 1: it must have two paths`},
	{"false distortion of a session", func(c *planCertificate) { c.Result.Sessions[1].Distortion -= 1e-12 }, `session 1: the distortion is stated`},
	{"false mean", func(c *planCertificate) { *c.Result.Distortion -= 1e-12 }, `^result.json: the distortion is stated`},
	{"false bottleneck", func(c *planCertificate) { c.Result.Bottlenecks[2].Used = 300 }, `bottleneck 2 has 300 in use`},
	{"false limit", func(c *planCertificate) { c.Result.Bottlenecks[2].Limit = 139 }, `bottleneck 2 must have the limit of link 5`},
	{"false count", func(c *planCertificate) { c.Result.Subproblems-- }, `it counts 8 subproblems`},
	{"false gain", func(c *planCertificate) { *c.Result.InTurn = 0.1 }, `in_turn_distortion`},
	{"false clash", func(c *planCertificate) { c.Result.Clash = new(result.Clash) }, `it names a clash`},
	{"plan withheld", func(c *planCertificate) {
		c.Result = result.EmptyPlan(result.Infeasible, "")
		for id := range c.Nodes {
			if c.Nodes[id].Fate == rundir.Fathomed {
				c.Nodes[id].Fate = rundir.Stalled
			}
		}
	}, `^result.json: the status is infeasible, but`},
	{"false lp_objective", func(c *planCertificate) { *c.Nodes[4].LPObjective += 1e-8 }, `^subproblem 4: lp_objective`},
	{"master left out", func(c *planCertificate) { c.Nodes[4].File = "" }, `^subproblem 4: it speaks of a master LP`},
	{"false progress", func(c *planCertificate) { c.Nodes[4].Lower = 0.13 }, `^subproblem 4: global_lower`},
	{"false fate", func(c *planCertificate) { c.Nodes[4].Fate = rundir.Infeasible }, `^subproblem 4: its fate is infeasible`},

	{"raised lower_bound", func(c *planCertificate) { c.Result.SetBound(*c.Result.Distortion) }, `^result.json: lower_bound`},
	{"raised bound", func(c *planCertificate) { c.Nodes[2].Bound += 1e-12 }, `^subproblem 2: it claims the bound`},
	{"raised inherited bound", func(c *planCertificate) { c.Nodes[5].Bound += 1e-12 }, `^subproblem 5: it claims the bound`},
	{"raised proof", func(c *planCertificate) { c.proofs[8].Bound += 1e-9 }, inProof8 + `its bound is`},
	{"raised priced bound", func(c *planCertificate) { c.priced(8, 2, 2).Bound += 1e-6 }, inProof8 + `session 2, rung 2: it claims the bound`},
	{"raised cutoff", func(c *planCertificate) { c.priced(8, 2, 2).Cutoff += 0.1 }, inProof8 + `session 2, rung 2: presolve: cut`},
	{"lowered cutoff", func(c *planCertificate) { c.priced(8, 2, 2).Cutoff -= 0.1 }, inProof8 + `session 2, rung 2: it claims the bound`},
	{"priced bound without proof", func(c *planCertificate) { c.priced(8, 2, 2).Presolve = nil }, inProof8 + `session 2, rung 2: it claims the bound`},
	{"proof left out", func(c *planCertificate) { c.Nodes[8].Proof = "" }, `^subproblem 8: it claims the bound`},
	{"sibling's proof", func(c *planCertificate) { c.proofs[7] = c.proofs[8] }, `^subproblem 7: .* session 2, rung 2: presolve`},
	{"shared proof", func(c *planCertificate) { c.Nodes[8].Proof = c.Nodes[6].Proof }, `^subproblem 8: .* already a file`},

	{"negative dual", func(c *planCertificate) {
		c.proofs[8].Rows = append(c.proofs[8].Rows, rundir.Row{Link: new(8), Dual: -0.01})
	}, inProof8 + `row 4: its dual is -0.01`},
	{"row of nothing", func(c *planCertificate) { c.proofs[8].Rows[0].Budget = new(2) }, inProof8 + `row 0: it must name one link or one budget`},
	{"lowered packing row", func(c *planCertificate) { c.proofs[8].Rows[2].Packing.Most-- }, inProof8 + `row 2: it is no packing row of link 5: streams that count more than 7`},
	{"raised coefficient", func(c *planCertificate) { c.proofs[8].Rows[3].Packing.Coefficients[2]++ }, inProof8 + `row 3: it is no packing row of link 5: streams`},
	{"packing row of a wider link", func(c *planCertificate) { *c.proofs[8].Rows[2].Link = 2 }, inProof8 + `row 2: it is no packing row of link 2`},
	{"rate packed twice", func(c *planCertificate) { c.proofs[8].Rows[2].Packing.Rates[1] = 37.5 }, `each of its rates once`},
	{"vast knapsack", func(c *planCertificate) { c.proofs[8].Rows[2].Packing.Most = 1 << 30 }, `its right side is 1073741824`},
	{"epsilon of 0", func(c *planCertificate) { c.Result.Epsilon = 0 }, `^result.json: its epsilon`},
	{"raised toll", func(c *planCertificate) { c.proofs[8].Tolls[2].Tolls[1] *= 1 + 1e-9 }, inProof8 + `the toll for 100 kb/s on link 2 is .*, but the duals give`},
	{"lowered toll", func(c *planCertificate) { c.proofs[8].Tolls[2].Tolls[1] *= 0.5 }, inProof8 + `session \d, rung \d: presolve`},
	{"negative toll", func(c *planCertificate) { c.proofs[8].Tolls[2].Tolls[1] = -1e-9 }, inProof8 + `the toll for 100 kb/s on link 2`},
	{"toll without a row", func(c *planCertificate) { c.proofs[8].Tolls[0].Links[0] = 1 }, inProof8 + `the toll for 37.5 kb/s on link 1 is .* give 0$`},
	{"row left out", func(c *planCertificate) { c.proofs[8].Rows = c.proofs[8].Rows[:3] }, inProof8 + `the toll for 37.5 kb/s on link 5`},
	{"tolls left out", func(c *planCertificate) { c.proofs[8].Tolls = nil }, inProof8 + `session 0, rung 1: presolve`},
	{"tolls given twice", func(c *planCertificate) { c.proofs[8].Tolls[1] = c.proofs[8].Tolls[0] }, `must be given once`},

	{"rung left out", func(c *planCertificate) {
		c.unprice(8, func(p rundir.Priced) bool { return p.Session == 0 && p.Rung == 2 })
	}, inProof8 + `its bound is`},
	{"session left out", func(c *planCertificate) { c.unprice(8, func(p rundir.Priced) bool { return p.Session == 1 }) }, inProof8 + `its bound is`},
	{"rung priced twice", func(c *planCertificate) { c.priced(8, 0, 2).Rung = 1 }, `it prices rung 1 of session 0 twice`},
	{"unknown session priced", func(c *planCertificate) { c.priced(8, 0, 2).Session = 3 }, `session 3, which does not exist`},
	{"better rung added", func(c *planCertificate) {
		s := &c.Plan.Sessions[1]
		s.Ladder = append(s.Ladder, model.Rung{Rates: [2]float64{8, 8}, Levels: new(model.Levels)})
	}, `^subproblem 0: .* its bound is`},
	{"dropping allowed", func(c *planCertificate) { c.Plan.Sessions[1].Required = false }, `^subproblem 1: .* its bound is`},
	{"budget widened", func(c *planCertificate) { c.Plan.Budgets[1].Limit, c.Result.Bottlenecks = 2, nil }, `^subproblem 0: .* its bound is`},
	{"symmetry under a ban", func(c *planCertificate) {
		c.priced(6, 2, 2).Presolve.Symmetric = true
	}, `^subproblem 6: .* session 2, rung 2: presolve: it assumes symmetry, but the descriptions are banned from different links`},
	{"symmetry of unequal rates", func(c *planCertificate) {
		c.priced(8, 0, 1).Presolve.Symmetric = true
	}, inProof8 + `session 0, rung 1: presolve: it assumes symmetry, but the descriptions differ in rate`},

	{"child left out", func(c *planCertificate) { c.Nodes = c.Nodes[:8] }, `^subproblem 5: it is branched, but has 1 of its 2 children`},
	{"child left out, parent open", func(c *planCertificate) {
		c.Nodes, c.Nodes[5].Fate, c.Result.Subproblems = c.Nodes[:8], rundir.Open, 8
	}, `^result.json: lower_bound`},
	{"tree left out", func(c *planCertificate) { c.Nodes, c.Result.Subproblems = nil, 0 }, `^result.json: lower_bound`},
	{"rung banned by both", func(c *planCertificate) { c.Nodes[4].Decision.Rungs = []int{2, 1, -1} }, `^subproblem 1: its children 3 and 4 do not cover it: both ban`},
	{"link banned by both", func(c *planCertificate) { c.Nodes[6].Decision.Links = []int{7, 4} }, `^subproblem 3: .* both ban`},
	{"links of two nodes", func(c *planCertificate) { c.Nodes[6].Decision.Links = []int{7, 5} }, `^subproblem 3: .* do not all leave one node`},
	{"children of two sessions", func(c *planCertificate) { c.Nodes[6].Decision.Session = 0 }, `^subproblem 3: .* different sessions`},
	{"children of two descriptions", func(c *planCertificate) { c.Nodes[6].Decision.Description = 2 }, `^subproblem 3: .* different sessions or descriptions`},
	{"rungs and links at once", func(c *planCertificate) { c.Nodes[6].Decision.Rungs = []int{2} }, `^subproblem 6: its decision: it must ban either`},
	{"unknown link banned", func(c *planCertificate) { c.Nodes[6].Decision.Links = []int{10} }, `^subproblem 6: its decision: .* does not exist`},
}

func TestForgedPlansFail(t *testing.T) { allRefused(t, storedPlan, planForgeries) }

// allRefused makes each forgery on a copy of an honest run directory.
func allRefused(t *testing.T, honest string, forgeries []planForgery) {
	t.Helper()
	for _, f := range forgeries {
		t.Run(f.name, func(t *testing.T) {
			c, dir := loadPlan(t, honest), t.TempDir()
			f.edit(c)
			must(t, c.save(dir))
			refused(t, dir, f.want)
		})
	}
}

func TestOnlyTheWrittenFormOfAPlanPasses(t *testing.T) {
	for _, edit := range [][2]string{{`"required": true`, `"required": "yes"`}, {`"weight": 5`, `"Weight": 5`}, {`"target": "n3"`, `"target": " n3"`}} {
		refused(t, edited(t, storedPlan, edit[0], edit[1]), `^instance.json: it is not in the form that mdroute writes`)
	}
}

func TestOneSubproblemOfAPlanRestsOnItsAncestorsOnly(t *testing.T) {
	c, dir := loadPlan(t, storedPlan), t.TempDir()
	must(t, c.save(dir))
	_, err := auditDir(t, dir)
	must(t, err)
	must(t, os.Remove(filepath.Join(dir, c.Nodes[3].Proof)))
	for id, belowDamage := range []bool{3: true, 5: true, 6: true, 7: true, 8: true} {
		if _, err := Directory(t.Context(), dir, Options{Subproblem: &id}); (err != nil) != belowDamage {
			t.Errorf("subproblem %d: got %v", id, err)
		}
	}
}
