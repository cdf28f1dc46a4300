package region

import (
	"github.com/mdroute/mdroute/model/rlt/internal/cut"
	"github.com/mdroute/mdroute/model/rlt/internal/proof"
)

// StartProof records all reasoning from here on. None may have come before.
func (r *Region) StartProof() {
	r.Proof = &proof.Proof{Symmetric: r.Problem.Symmetric, Start: r.Box.Ends()}
}

// record adds an inference to the proof, for the caller to fill in. A cut is recorded
// with its first inference, so cuts that lead nowhere leave no trace.
func (r *Region) record(c *cut.Cut, m Multipliers) *proof.Inference {
	if !c.Recorded {
		c.Recorded = true
		r.Proof.Cuts = append(r.Proof.Cuts, proof.Cut{
			Weights: [3]float64{c.V[0], c.V[1], c.W}, Toll: c.U, Split: c.Split, Prices: c.Prices, Sweep: c.Sweep,
		})
	}
	last := &r.Proof.Cuts[len(r.Proof.Cuts)-1]
	last.Inferences = append(last.Inferences, proof.Inference{Theta: m.Theta, Nu: m.Nu, Tangent: m.Tangent})
	return &last.Inferences[len(last.Inferences)-1]
}

// RecordBox records that a cut has narrowed the box to what it now is.
func (r *Region) RecordBox(c *cut.Cut, m Multipliers) {
	if r.Proof != nil {
		r.record(c, m).Box = new(r.Box.Ends())
	}
}

// RecordRemoval records the links that a slack has removed, if any. A plan has a proof
// for each session and rung, so a priced problem states the shorter list.
func (r *Region) RecordRemoval(slack Slack, links *proof.Removal) {
	if r.Proof == nil || len(links.Removed[0])+len(links.Removed[1]) == 0 {
		return
	}
	inference := r.record(slack.Cut, slack.Multipliers)
	for h := range 2 {
		if r.Problem.Pricing != nil && len(links.Kept[h]) < len(links.Removed[h]) {
			inference.Kept[h] = append([]int{}, links.Kept[h]...)
		} else {
			inference.Removed[h] = links.Removed[h]
		}
	}
}

// RaiseToListed raises the bound to one that every pair within a slack has been seen to meet.
func (r *Region) RaiseToListed(slack Slack, bound float64) {
	if bound <= r.Bound {
		return
	}
	r.Bound = bound
	if r.Proof != nil {
		r.record(slack.Cut, slack.Multipliers).Listed = new(bound)
	}
}
