package audit

import (
	"testing"

	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// bySlots splits threeForOneLink by its streams. With at most two, a session of two
// streams each costs 1 whether sent or dropped. Three or more leave a bound of 1/2.
func bySlots(t *testing.T) *planCertificate {
	c := threeForOneLink(t)
	c.Manifest.Version, c.Result.Status = rundir.Version, "limit"
	c.Result.SetBound(0.499)
	priced := func() []rundir.Priced {
		var all []rundir.Priced
		for session := range c.Plan.Sessions {
			cut := rundir.Cut{Toll: 1, Inferences: []rundir.Inference{{Theta: 1, Bound: new(0.9999)}}}
			all = append(all, rundir.Priced{Session: session, Cutoff: 1, Bound: 0.9999, Presolve: &rundir.Presolve{Cuts: []rundir.Cut{cut}, Bound: new(0.9999)}})
		}
		return all
	}
	for i, rows := range [][]rundir.Row{{{Slots: new(0), Dual: 0.5001}}, {{Link: new(0), Dual: 0.020001}, {Slots: new(0), Dual: 0.5}}} {
		n := &c.Nodes[1+i]
		n.Decision = &rundir.Ban{Slots: &rundir.Slots{Link: new(0), Size: 49, Number: 2 + i, AtLeast: i == 1}}
		n.Fate, n.Bound = rundir.Open, []float64{0.666, 0.499}[i]
		c.proofs[1+i] = &rundir.PlanProof{Bound: n.Bound, Rows: rows, Tolls: []rundir.Tolls{{Rate: 50, Links: []int{0}, Tolls: []float64{0.5}}}, Priced: priced()}
	}
	return c
}

func TestForgedSlotsFail(t *testing.T) {
	slots := func(c *planCertificate, id int) *rundir.Slots { return c.Nodes[id].Decision.Slots }
	forgeAll(t, bySlots, []planForgery{
		{"gap", func(c *planCertificate) { slots(c, 2).Number = 4 }, `^subproblem 0: .* 3 slots are neither`},
		{"same side", func(c *planCertificate) { slots(c, 2).AtLeast = false }, `^subproblem 0: .* the other a least`},
		{"one side", func(c *planCertificate) { c.Nodes[2].Decision.Slots = nil }, `^subproblem 0: .* the other a least`},
		{"other size", func(c *planCertificate) { slots(c, 2).Size = 48 }, `^subproblem 0: .* differ in size`},
		{"no size", func(c *planCertificate) { slots(c, 1).Size = 0 }, `^subproblem 1: its decision: there cannot be`},
		{"no link", func(c *planCertificate) { slots(c, 1).Link = new(1) }, `^subproblem 1: its decision: it must name one link`},
		{"slots and ban", func(c *planCertificate) { c.Nodes[1].Decision.Rungs = []int{0} }, `^subproblem 1: its decision: .* nothing else`},
		{"looser", func(c *planCertificate) { slots(c, 1).Number = 3 }, `^subproblem 1: 1.json: its bound is 0.666, but`},
		{"smaller refund", func(c *planCertificate) { slots(c, 2).Number = 2 }, `^subproblem 2: 2.json: its bound is 0.499, but`},
		{"streams fill none", func(c *planCertificate) { slots(c, 1).Size, slots(c, 2).Size = 51, 51 }, `^subproblem 1: 1.json: the toll for 50 kb/s`},
		{"toll ignores the payment", func(c *planCertificate) { c.proofs[2].Tolls[0].Tolls[0] = 1 }, `^subproblem 2: 2.json: the toll for 50 kb/s`},
		{"negative charge, unlisted", func(c *planCertificate) {
			c.proofs[2].Rows, c.proofs[2].Tolls, c.proofs[2].Priced = c.proofs[2].Rows[1:], nil, nil
		}, `^subproblem 2: 2.json: .* charge on link 0 negative`},
		{"child's slots", func(c *planCertificate) { c.Nodes[0].Proof, c.proofs[0] = "0.json", c.proofs[1] }, `^subproblem 0: 0.json: row 0: it must name one of`},
		{"slots and link", func(c *planCertificate) { c.proofs[1].Rows[0].Link = new(0) }, `^subproblem 1: 1.json: row 0: .* nothing else`},
	})
}

// forgeAll makes sure that a certificate passes, and that no forgery of it does.
func forgeAll(t *testing.T, honest func(*testing.T) *planCertificate, forgeries []planForgery) {
	dir := t.TempDir()
	must(t, honest(t).save(dir))
	_, err := auditDir(t, dir)
	must(t, err)
	for _, f := range forgeries {
		t.Run(f.name, func(t *testing.T) {
			c, dir := honest(t), t.TempDir()
			f.edit(c)
			must(t, c.save(dir))
			refused(t, dir, f.want)
		})
	}
}
