package audit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// threeForOneLink has three sessions and a perfect link with room for one and a half, so
// the optimum is 2/3 and the LP's 1/2. One child lets one session be sent. The other lets
// one be dropped, which leaves no plan.
func threeForOneLink(t *testing.T) *planCertificate {
	s := model.PlanSession{Session: model.Session{Source: "a", Target: "b", Rates: [2]float64{50, 50}, Levels: new(model.Levels)}}
	p := &model.Plan{Sessions: []model.PlanSession{s, s, s}, Network: &model.Network{
		Nodes: []model.Node{{ID: "a"}, {ID: "b"}}, Links: []model.Link{{To: 1, Bandwidth: 150, Up: 1, Burst: 1}},
	}}
	r, err := result.OfPlan(p, result.Optimal, []model.Choice{{Paths: [2]model.Path{{0}, {0}}}, {Rung: model.Dropped}, {Rung: model.Dropped}})
	must(t, err)
	r.SetBound(0.666)
	r.Subproblems = 3
	child := func(id, rung int, proof, fate string, bound float64) rundir.PlanNode {
		quota := &rundir.Quota{Sessions: []int{0, 1, 2}, Rungs: []int{rung}, Most: 1}
		return rundir.PlanNode{ID: id, Parent: new(0), Decision: &rundir.Ban{Quota: quota}, Proof: proof, Fate: fate, Bound: bound}
	}
	// With a toll of 5 for each stream, being sent costs 10, and so does being dropped.
	noPlan := &rundir.PlanProof{
		Bound: 1.9, Rows: []rundir.Row{{Link: new(0), Dual: 0.1}, {Quota: new(0), Dual: 9}},
		Tolls: []rundir.Tolls{{Rate: 50, Links: []int{0}, Tolls: []float64{5}}},
	}
	for session := range p.Sessions {
		cut := rundir.Cut{Toll: 1, Inferences: []rundir.Inference{{Theta: 1, Bound: new(9.99)}}}
		presolve := &rundir.Presolve{Cuts: []rundir.Cut{cut}, Bound: new(9.99)}
		noPlan.Priced = append(noPlan.Priced, rundir.Priced{Session: session, Cutoff: 10, Bound: 9.99, Presolve: presolve})
	}
	r.Epsilon = 0.01
	return &planCertificate{
		PlanRun: &rundir.PlanRun{
			Folder: rundir.Folder{Manifest: rundir.Manifest{Version: 2, Kind: "plan", Formulation: "tight", Epsilon: 0.01}}, Plan: p, Result: r,
			Nodes: []rundir.PlanNode{{Fate: rundir.Branched}, child(1, 0, "1.json", rundir.Fathomed, 0.666), child(2, model.Dropped, "2.json", rundir.Infeasible, 1.9)},
		},
		proofs: []*rundir.PlanProof{{}, {Bound: 0.666, Rows: []rundir.Row{{Quota: new(0), Dual: 1}}}, noPlan},
	}
}

func TestForgedQuotasFail(t *testing.T) {
	quota := func(c *planCertificate, id int) *rundir.Quota { return c.Nodes[id].Decision.Quota }
	forgeAll(t, threeForOneLink, []planForgery{
		{"gap", func(c *planCertificate) { quota(c, 1).Most = 0 }, `^subproblem 0: .* 3 sessions can break both`},
		{"same rung", func(c *planCertificate) { quota(c, 2).Rungs = []int{-1, 0} }, `^subproblem 0: .* count the same rung`},
		{"other sessions", func(c *planCertificate) { quota(c, 2).Sessions = []int{0, 1} }, `^subproblem 0: .* on the same sessions`},
		{"one quota", func(c *planCertificate) { c.Nodes[2].Decision.Quota = nil }, `^subproblem 0: .* both have a quota`},
		{"quota and ban", func(c *planCertificate) { c.Nodes[2].Decision.Rungs = []int{0} }, `^subproblem 2: its decision: .* nothing else`},
		{"session twice", func(c *planCertificate) { quota(c, 1).Sessions = []int{0, 0, 2} }, `^subproblem 1: its decision: .* twice`},
		{"rung twice", func(c *planCertificate) { quota(c, 1).Rungs = []int{0, 0} }, `^subproblem 1: its decision: .* twice`},
		{"unknown session", func(c *planCertificate) { quota(c, 1).Sessions[2] = 3 }, `^subproblem 1: its decision: .* cannot exist`},
		{"looser quota", func(c *planCertificate) { quota(c, 1).Most = 2 }, `^subproblem 1: 1.json: its bound is 0.666, but .* only 0.33`},
		{"other rung", func(c *planCertificate) { quota(c, 1).Rungs = []int{1} }, `^subproblem 1: 1.json: its bound is`},
		{"negative dual", func(c *planCertificate) { c.proofs[1].Rows[0].Dual = -1 }, `^subproblem 1: 1.json: row 0: its dual is -1`},
		{"sibling's quota", func(c *planCertificate) { *c.proofs[2].Rows[1].Quota = 1 }, `^subproblem 2: 2.json: row 1: it must name one of`},
		{"child's quota", func(c *planCertificate) { c.Nodes[0].Proof, c.proofs[0] = "0.json", c.proofs[1] }, `^subproblem 0: 0.json: row 0: it must name one of`},
	})
}

// Whatever four sessions choose of three rungs, they must meet one of two quotas that pass as a split.
func TestAcceptedQuotasCoverEveryChoice(t *testing.T) {
	rng, accepted := rand.New(rand.NewPCG(9, 9)), 0
	for range 50 * *seeds {
		var split [2]*rundir.Quota
		for i := range split {
			split[i] = &rundir.Quota{Sessions: rng.Perm(4)[:3+rng.IntN(2)], Rungs: rng.Perm(3)[:1+rng.IntN(2)], Most: rng.IntN(4)}
		}
		if quotasFault(split[0], split[1]) != "" {
			continue
		}
		accepted++
		for choices := range 81 {
			rungs := [4]int{choices % 3, choices / 3 % 3, choices / 9 % 3, choices / 27}
			if !slices.ContainsFunc(split[:], func(q *rundir.Quota) bool {
				return len(slices.DeleteFunc(slices.Clone(q.Sessions), func(i int) bool { return !slices.Contains(q.Rungs, rungs[i]) })) <= q.Most
			}) {
				t.Fatalf("the rungs %v break both %+v and %+v", rungs, split[0], split[1])
			}
		}
	}
	if accepted == 0 {
		t.Error("no split was accepted")
	}
}
