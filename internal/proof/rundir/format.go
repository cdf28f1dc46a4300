// Package rundir reads and writes run directories, the record of one solve or plan
// that docs/certificate.md specifies. It imports nothing of the search, so that the
// auditor can use it.
package rundir

// The format versions. A directory states the oldest whose readers would misjudge
// nothing in it. docs/certificate.md marks the keys that each one adds.
const (
	firstVersion = 1
	// planVersion adds plans and targets.
	planVersion = 2
	// Version is the newest. It adds one stream, a session at its own target, radios,
	// slots and transit rows.
	Version = 3
)

// kindPlan is the Kind of a plan's Manifest. That of one session has none.
const kindPlan = "plan"

// The files of a run directory.
const (
	manifestFile = "run.json"
	instanceFile = "instance.json"
	presolveFile = "presolve.json"
	treeFile     = "tree.jsonl"
	resultFile   = "result.json"
)

// Manifest is run.json: how the run was set up.
type Manifest struct {
	Version     int     `json:"format_version"`
	Kind        string  `json:"kind,omitempty"`
	Formulation string  `json:"formulation"`
	Epsilon     float64 `json:"epsilon"`
	NoPresolve  bool    `json:"no_presolve"`
	Solver      string  `json:"solver"`
}

// Box holds the intervals of x1, x2 and x3, each as its lower and upper end.
type Box [3][2]float64

// Presolve is presolve.json: the reasoning before the root LP.
type Presolve struct {
	// Symmetric says that only pairs with x1 ≤ x2 are searched.
	Symmetric bool `json:"symmetric"`
	// Corners says that the third interval of each box is that of S = x1 + x2 − x3,
	// and that inferences are checked at a box's corners.
	Corners bool  `json:"corners,omitempty"`
	Start   Box   `json:"start"`
	Cuts    []Cut `json:"cuts"`
	// Cases, if not nil, raises the bound on what the cuts leave.
	Cases *Cases `json:"cases,omitempty"`
	// Bound is the lower bound reached; nil says that no pair fits.
	Bound *float64 `json:"bound"`
	// Incumbent is the least distortion found so far, or nil.
	Incumbent *float64 `json:"incumbent"`
	Seconds   float64  `json:"seconds"`
}

// Cut is a linear inequality in x1, x2 and x3 that two shortest paths prove.
type Cut struct {
	// Weights are v1, v2 and w.
	Weights [3]float64 `json:"weights"`
	// Toll is the weight u of the tolls, in a priced problem.
	Toll       float64     `json:"toll,omitempty"`
	Split      float64     `json:"split"`
	Prices     []Price     `json:"prices,omitempty"`
	Sweep      *Sweep      `json:"sweep,omitempty"`
	Inferences []Inference `json:"inferences"`
}

// Price is what a link adds to its length for each description.
type Price struct {
	Link int        `json:"link"`
	Add  [2]float64 `json:"add"`
}

// Inference is what follows from a cut, the objective and the symmetry, weighted
// by 1, Theta and Nu.
type Inference struct {
	Theta float64 `json:"theta"`
	Nu    float64 `json:"nu"`
	// Tangent is where exp(S) is bounded by its tangent, with Presolve.Corners.
	Tangent float64 `json:"tangent,omitempty"`
	// Empty claims that no pair is left.
	Empty bool     `json:"empty,omitempty"`
	Bound *float64 `json:"bound,omitempty"`
	// Listed is a bound that holds once the pairs of least excess are evaluated.
	Listed *float64 `json:"listed,omitempty"`
	// Removed lists the links that each description loses.
	Removed [2][]int `json:"removed,omitzero"`
	// Kept, where it is not nil, says that the description loses all other links.
	Kept [2][]int `json:"kept,omitzero"`
	Box  *Box     `json:"box,omitempty"`
}

const smallDistortion = 1.0 / 32

// version is the oldest format version that can hold the presolve.
func (p *Presolve) version() int {
	// The first version's margins were absolute, which shows in small distortions.
	if p.Corners || p.Cases != nil || p.Bound != nil && *p.Bound < smallDistortion {
		return planVersion
	}
	for _, cut := range p.Cuts {
		if cut.Sweep != nil {
			return planVersion
		}
		for _, claim := range cut.Inferences {
			if claim.Kept[0] != nil || claim.Kept[1] != nil || claim.Listed != nil {
				return planVersion
			}
		}
	}
	return firstVersion
}

// The values of Node.LPStatus.
const (
	LPOptimal    = "optimal"
	LPInfeasible = "infeasible"
	LPFailed     = "failed"
)

// The values of Node.Fate.
const (
	// Branched subproblems have two children that cover them.
	Branched = "branched"
	// Fathomed subproblems have a bound within ε of the incumbent.
	Fathomed = "fathomed"
	// Infeasible subproblems hold no pair.
	Infeasible = "infeasible"
	// Open subproblems were still on the problem list when the run ended.
	Open = "open"
	// Stalled subproblems could not be improved: the solver failed on them, or
	// what is left of their gap is below its precision.
	Stalled = "stalled"
)

// Node is a line of tree.jsonl: one solved subproblem. Ids count from 0, the
// root, in the order solved.
type Node struct {
	ID     int  `json:"id"`
	Parent *int `json:"parent"`
	// Decision is what the subproblem adds to its parent; nil at the root.
	Decision *Decision `json:"decision"`
	// File and Solution are relative to the directory, with forward slashes.
	File        string   `json:"file"`
	Solution    string   `json:"solution"`
	LPStatus    string   `json:"lp_status"`
	LPObjective *float64 `json:"lp_objective"`
	// LPBound is the safe bound from this LP's multipliers alone.
	LPBound *float64 `json:"lp_bound"`
	// Bound is the greater of LPBound and the inherited bound; nil if infeasible.
	Bound *float64 `json:"bound"`
	// Fixed are the reduced-cost fixings that hold in all descendants.
	Fixed       []Fixing     `json:"fixed,omitempty"`
	LocalSearch *LocalSearch `json:"local_search"`
	// Errors are the relaxation errors at the LP's solution, largest first.
	Errors []Error `json:"errors,omitempty"`
	// Branch is how the subproblem is split, or would be if its turn came.
	Branch *Branch `json:"branch"`
	Fate   string  `json:"fate"`
	// Lower and Upper are the whole search's bounds after this LP, and Seconds
	// the time taken until then.
	Lower   *float64 `json:"global_lower"`
	Upper   *float64 `json:"global_upper"`
	Seconds float64  `json:"seconds"`
}

// Decision bounds one column: Sense is "<=" or ">=".
type Decision struct {
	Column string  `json:"column"`
	Sense  string  `json:"sense"`
	Value  float64 `json:"value"`
}

// Fixing sets a binary column to 0 or 1.
type Fixing struct {
	Column string  `json:"column"`
	Value  float64 `json:"value"`
}

// LocalSearch is the pair of paths rounded from an LP's solution.
type LocalSearch struct {
	Links      [2][]int `json:"links"`
	Distortion float64  `json:"distortion"`
	// Improved says that it became the incumbent.
	Improved bool `json:"improved"`
}

// Error says how far a column lies from the nonlinear term that it stands for.
type Error struct {
	Column string  `json:"column"`
	Value  float64 `json:"value"`
	Exact  float64 `json:"exact"`
	// Effect estimates by how much the error lowers the bound.
	Effect float64 `json:"effect"`
}

// Branch splits a column at a point. A binary column is split at 0.5.
type Branch struct {
	Column string  `json:"column"`
	At     float64 `json:"at"`
	// Reason is "fractional", "envelope" or "product".
	Reason string `json:"reason"`
}

// Solution is a file in solutions/: the nonzero values, by column and row name.
// For an infeasible LP, Duals is a Farkas ray.
type Solution struct {
	Primal map[string]float64 `json:"primal"`
	Duals  map[string]float64 `json:"duals"`
}
