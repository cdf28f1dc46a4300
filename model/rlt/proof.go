package rlt

import "github.com/mdroute/mdroute/model/rlt/internal/proof"

// These are the presolve's reasoning, on its way to a run directory. They are not for
// callers: docs/certificate.md specifies the stored form, which has the same fields.
type (
	// Proof records what Reduce concluded and why.
	Proof = proof.Proof
	// Cut is an inequality that two shortest paths prove.
	Cut = proof.Cut
	// Price is what a link adds to its length for each description.
	Price = proof.Price
	// Sweep raises a cut's right side.
	Sweep = proof.Sweep
	// Inference is what follows from a cut.
	Inference = proof.Inference
	// Cases splits a box in two, and bounds each part by a proof of its own.
	Cases = proof.Cases
)
