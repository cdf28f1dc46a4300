package rundir

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/netio"
)

// PlanWriter fills the run directory of a plan.
type PlanWriter struct{ *output[PlanNode] }

// CreatePlan starts a run directory for a valid plan. Its master LPs have the
// format "mps" or "lp". The manifest's formulation is that of the priced problems.
func CreatePlan(dir, format string, manifest Manifest, p *model.Plan) (*PlanWriter, error) {
	stored := *p
	stored.Sessions = slices.Clone(p.Sessions)
	net := p.Network.Indexed()
	for i := range stored.Sessions {
		var err error
		if stored.Sessions[i].Session, err = byID(net, p.Sessions[i].Session); err != nil {
			return nil, err
		}
	}
	manifest.Version = max(planVersion, instanceVersion(net, stored.Sessions...))
	manifest.Kind, manifest.Formulation = kindPlan, cmp.Or(manifest.Formulation, "tight")
	out, err := create[PlanNode](dir, format, manifest, func(w io.Writer) error { return netio.WritePlan(w, &stored) })
	if err != nil {
		return nil, err
	}
	return &PlanWriter{out}, nil
}

// Add records the next subproblem, and names its files. Its fate is provisional.
// Any of master, solution and proof may be nil. It keeps none of them.
func (w *PlanWriter) Add(n PlanNode, master *lp.Problem, solution *Solution, proof *PlanProof) (err error) {
	n.File, n.Solution, n.Proof = "", "", ""
	hasTransit := proof != nil && slices.ContainsFunc(proof.Rows, func(r Row) bool { return r.Transit != nil })
	if hasTransit || n.Decision != nil && n.Decision.Slots != nil {
		err = w.require(Version)
	}
	if master != nil && err == nil {
		n.File, err = w.writeLP(n.ID, master)
	}
	if solution != nil && err == nil {
		n.Solution, err = w.writeSolution(n.ID, solution)
	}
	if proof != nil && err == nil {
		n.Proof, err = w.writeProof(n.ID, proof)
	}
	if err != nil {
		return err
	}
	return w.appendLine(n)
}

func (w *PlanWriter) writeProof(id int, proof *PlanProof) (string, error) {
	if err := os.MkdirAll(w.path("proofs"), 0o777); err != nil {
		return "", err
	}
	for i := range proof.Priced {
		proof.Priced[i].settle()
	}
	data, err := json.Marshal(proof)
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("proofs/%06d.json%s", id, compressed)
	return name, w.write(name, func(out io.Writer) error { return pack(out, data) })
}

// settle marks the subproblems that have two children as branched.
func (p *Priced) settle() { settle(p.Nodes, func(*PricedNode) string { return "" }) }

// Finish settles each subproblem's fate and writes the result. A leaf is
// infeasible if its bound is above 1, and fathomed if that is within ε of the plan.
func (w *PlanWriter) Finish(r *result.Plan) error {
	settle(w.nodes, func(n *PlanNode) string {
		switch {
		case n.Bound > 1:
			return Infeasible
		case r.Distortion != nil && n.Bound >= (1-w.manifest.Epsilon)**r.Distortion:
			return Fathomed
		}
		return ""
	})
	return w.finish(r)
}
