// Package inspect explains the run directory of a session or a plan: its outcome,
// its tree and each subproblem. It shows what the run recorded and verifies none of
// it; that is the auditor's job. Its strings hold users' text as it is, until they
// are printed.
package inspect

import (
	"cmp"
	"fmt"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// Unfinished is the status of a run that has no result: it was killed, or is still going.
const Unfinished = "unfinished"

// Distortion is the Measure of all but a duplicated stream.
const Distortion = "Distortion"

const provisional = "The run was killed or is still going, so its figures and fates are provisional."

// Run is the run of one session, whose links all exist and whose fates are all known.
type Run struct {
	*rundir.Run
	Mesh
	tree
	Ends Ends
}

// Open reads a run directory, finished or not.
func Open(dir string) (*Run, error) {
	stored, err := rundir.Read(dir)
	if err != nil {
		return nil, err
	}
	r := index(stored)
	if err := r.check(); err != nil {
		return nil, err
	}
	return r, nil
}

// Of returns a run with no directory, and so with no presolve or tree. The result
// must be one of this instance, which must be valid.
func Of(in *model.Instance, r *result.Result) *Run {
	stored := &rundir.Run{Instance: in, Result: r}
	stored.Manifest = rundir.Manifest{Formulation: r.Formulation, Epsilon: r.Epsilon, Solver: r.Solver}
	return index(stored)
}

func index(stored *rundir.Run) *Run {
	r := &Run{Run: stored, Mesh: Mesh{stored.Instance.Network.Indexed()}}
	r.Ends = r.ends(stored.Instance.Session)
	for _, n := range r.Nodes {
		r.grow(n.Parent)
	}
	return r
}

func (r *Run) check() error {
	if r.Result != nil {
		for _, path := range r.Result.Paths {
			if err := r.checkLinks(path.Links, r.Result.SharedLinks); err != nil {
				return fmt.Errorf("result.json: %w", err)
			}
		}
	}
	for _, inference := range r.inferences() {
		if err := cmp.Or(r.checkLinks(inference.Removed[:]...), r.checkLinks(inference.Kept[:]...)); err != nil {
			return fmt.Errorf("presolve.json: %w", err)
		}
	}
	for _, n := range r.Nodes {
		err := checkFate(n.Fate)
		if err == nil && n.LocalSearch != nil {
			err = r.checkLinks(n.LocalSearch.Links[:]...)
		}
		if err != nil {
			return fmt.Errorf("tree.jsonl, line %d: %w", n.ID+1, err)
		}
	}
	return nil
}

// Status is the result's status, or Unfinished.
func (r *Run) Status() string {
	if r.Result == nil {
		return Unfinished
	}
	return r.Result.Status
}

// Verdict says in a sentence what the status means for this run.
func (r *Run) Verdict() string {
	switch {
	case r.Result == nil:
		return provisional
	case r.Result.Reason != "":
		return sentence(r.Result.Reason)
	case r.Result.Status == result.Optimal && len(r.Result.Paths) == 1:
		return fmt.Sprintf("No route is better by more than ε = %v.", r.Manifest.Epsilon)
	case r.Result.Status == result.Optimal:
		return fmt.Sprintf("No pair of routes is better by more than ε = %v.", r.Manifest.Epsilon)
	}
	return ""
}

// Measure is what to call the distortion. If all levels are 0, it is the chance
// that a packet is lost on both routes.
func Measure(s model.Session) string {
	if s.Distortions() == (model.Levels{}) {
		return "Loss after merging"
	}
	return Distortion
}

// Bounds returns the last recorded bounds on the least distortion. Each may be nil.
func (r *Run) Bounds() (lower, upper *float64) {
	switch {
	case r.Result != nil:
		return r.Result.LowerBound, r.Result.Distortion
	case len(r.Nodes) > 0:
		last := r.Nodes[len(r.Nodes)-1]
		return last.Lower, last.Upper
	case r.Presolve != nil:
		return r.Presolve.Bound, r.Presolve.Incumbent
	}
	return nil, nil
}

// Best returns the result or, for an unfinished run, the best feasible routes of
// any local search. Those can be worse than the upper bound, since the presolve's
// routes are not recorded.
func (r *Run) Best() *result.Result {
	if r.Result != nil {
		return r.Result
	}
	best := result.Empty(Unfinished, "")
	for _, n := range r.Nodes {
		if found := n.LocalSearch; found != nil && (best.Distortion == nil || found.Distortion < *best.Distortion) {
			if pair, err := result.Of(r.Instance, Unfinished, [2]model.Path{found.Links[0], found.Links[1]}); err == nil {
				best = pair
			}
		}
	}
	return best
}

// Gap is (upper − lower) / upper, or nil without both bounds.
func Gap(lower, upper *float64) *float64 {
	if lower == nil || upper == nil {
		return nil
	}
	if *lower >= *upper {
		return new(0.0)
	}
	return result.Finite((*upper - *lower) / *upper)
}

// Overview is what `inspect --json` prints. Its keys are a public contract.
type Overview struct {
	Status      string    `json:"status"`
	Distortion  *float64  `json:"distortion"`
	LowerBound  *float64  `json:"lower_bound"`
	Gap         *float64  `json:"gap"`
	Formulation string    `json:"formulation"`
	Solver      string    `json:"solver"`
	Epsilon     float64   `json:"epsilon"`
	Presolve    *Presolve `json:"presolve"`
	Subproblems []Entry   `json:"subproblems"`
}

// Overview sums up the run without reading any LP or solution.
func (r *Run) Overview() Overview {
	lower, upper := r.Bounds()
	o := Overview{
		Status: r.Status(), Distortion: upper, LowerBound: lower, Gap: Gap(lower, upper),
		Formulation: r.Manifest.Formulation, Solver: r.Manifest.Solver, Epsilon: r.Manifest.Epsilon,
		Presolve: r.ExplainPresolve(), Subproblems: make([]Entry, len(r.Nodes)),
	}
	for id, n := range r.Nodes {
		o.Subproblems[id] = r.entry(n)
	}
	return o
}

func (r *Run) entry(n rundir.Node) Entry {
	e := r.place(n.ID)
	e.Decision, e.Bound, e.Fate, e.Improved = r.decision(n), n.Bound, n.Fate, n.LocalSearch != nil && n.LocalSearch.Improved
	return e
}
