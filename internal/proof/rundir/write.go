package rundir

import (
	"io"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/netio"
)

// Writer fills the run directory of one session.
type Writer struct{ *output[Node] }

// Create starts a run directory for a valid instance. Its LP files have the format
// "mps" or "lp".
func Create(dir, format string, manifest Manifest, in *model.Instance) (*Writer, error) {
	session, err := byID(in.Network, in.Session)
	if err != nil {
		return nil, err
	}
	manifest.Version = instanceVersion(in.Network, model.PlanSession{Session: session})
	out, err := create[Node](dir, format, manifest, func(w io.Writer) error {
		return netio.WriteJSON(w, &model.Instance{Network: in.Network, Session: session})
	})
	if err != nil {
		return nil, err
	}
	return &Writer{out}, nil
}

// instanceVersion is the oldest format version that can hold a network and its sessions.
func instanceVersion(net *model.Network, sessions ...model.PlanSession) int {
	hasRadio := func(d model.LinkDetail) bool { return d.Channel != "" || d.Retries > 0 }
	if slices.ContainsFunc(net.Details, hasRadio) {
		return Version
	}
	version := firstVersion
	for i := range sessions {
		s := &sessions[i]
		_, isLocal := s.Local(net)
		if isLocal || slices.ContainsFunc(s.Rungs(), func(r model.Rung) bool { return r.Streams() == 1 }) {
			return Version
		}
		if !s.Targets.Empty() {
			version = planVersion
		}
	}
	return version
}

// byID names a session's ends by their ids, so that no checker has to look them up.
func byID(net *model.Network, s model.Session) (model.Session, error) {
	source, targets, err := (&model.PlanSession{Session: s}).Ends(net)
	if err != nil {
		return s, err
	}
	ids := make([]string, len(targets))
	for i, target := range targets {
		ids[i] = net.Nodes[target].ID
	}
	if s.Source = net.Nodes[source].ID; s.Targets.Empty() {
		s.Target = ids[0]
	} else {
		s.Targets = model.AnyOf(ids...)
	}
	return s, nil
}

// Presolve records the reductions.
func (w *Writer) Presolve(p *Presolve) error {
	if err := w.require(p.version()); err != nil {
		return err
	}
	return w.writeJSON(presolveFile, p)
}

// Add records a subproblem, and names its files. Its fate is provisional.
func (w *Writer) Add(n Node, problem *lp.Problem, solution *Solution) (err error) {
	if n.File, err = w.writeLP(n.ID, problem); err != nil {
		return err
	}
	if n.Solution, err = w.writeSolution(n.ID, solution); err != nil {
		return err
	}
	return w.appendLine(n)
}

// Finish settles each subproblem's fate and writes the result. An open
// subproblem counts as fathomed if its bound has come within ε of the incumbent.
func (w *Writer) Finish(r *result.Result) error {
	settle(w.nodes, func(n *Node) string {
		if n.Bound != nil && r.Distortion != nil && *n.Bound >= (1-r.Epsilon)**r.Distortion {
			return Fathomed
		}
		return ""
	})
	return w.finish(r)
}
