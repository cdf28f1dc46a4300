package inspect

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
)

// WriteTree prints the run's outcome, its presolve and its tree.
func (r *Run) WriteTree(w io.Writer) error {
	p, o := newPrinter(w), r.Overview()
	p.row("Status", strings.TrimSpace(o.Status+". "+r.Verdict()))
	session := r.Instance.Session
	p.row("Session", r.Title(r.Ends)+", at "+Rates(session.Rates))
	if len(r.Ends.Targets) > 2 {
		p.row("Targets", safetext.List(r.endLabels(r.Ends.Targets...), mostListed))
	}
	p.row(Measure(session), Figure(o.Distortion, 9))
	p.row("Lower bound", Figure(o.LowerBound, 9))
	p.row("Gap", gapText(o.Gap))
	p.facts(r.Setup())
	p.prose("")
	if paths := r.Best().Paths; len(paths) > 0 {
		if err := result.WriteHops(p.page, r.Network, paths); err != nil {
			return err
		}
		p.prose("")
	}
	p.facts(o.Presolve.Facts(r.Manifest))
	if o.Presolve != nil {
		for _, n := range o.Presolve.Box {
			p.row(n.Column, fmt.Sprintf("%.7g to %.7g, from %.4g to %.4g at the start", n.After[0], n.After[1], n.Before[0], n.Before[1]))
		}
	}
	p.tree(o.Subproblems, "better routes")
	return p.flush()
}

// Setup says how the search was set up.
func (r *Run) Setup() Facts {
	m := r.Manifest
	if m.NoPresolve {
		m.Formulation += ", --no-presolve"
	}
	return Facts{{"Formulation", m.Formulation}, {"Solver", cmp.Or(m.Solver, "none")}, {"ε", fmt.Sprint(m.Epsilon)}}
}

// WriteSubproblem prints what Explain returned.
func (r *Run) WriteSubproblem(w io.Writer, s *Subproblem) error {
	p := newPrinter(w)
	p.opening(&s.Account, r.Status())
	if s.Parent == nil { // The root has no decisions: the presolve is what led to it.
		p.prose("")
		p.facts(r.ExplainPresolve().Facts(r.Manifest))
	}
	p.family(&s.Account, func(id int) Entry { return r.entry(r.Nodes[id]) })
	if len(s.Intervals) > 0 {
		p.heading("INTERVAL", "FROM", "TO", "LP VALUE", "MEANING")
	}
	for _, i := range s.Intervals {
		p.row(i.Column, Figure(&i.Lower, 7), Figure(&i.Upper, 7), Figure(i.Value, 7), meanings[i.Column])
	}
	r.writeFractional(p, s)
	if len(s.Errors) > 0 {
		p.heading("RELAXATION ERROR", "LP VALUE", "EXACT", "EFFECT ON THE BOUND")
	}
	for _, e := range s.Errors {
		p.row(e.Column, Figure(&e.Value, 7), Figure(&e.Exact, 7), Figure(&e.Effect, 2))
	}
	p.commands("its file", s.Commands)
	return p.flush()
}

func (r *Run) writeFractional(p *printer, s *Subproblem) {
	if len(s.Fractional) > 0 {
		p.heading("ROUTE 1", "ROUTE 2", "FRACTIONAL LINK")
	} else if len(s.Flows) > 0 {
		p.heading("No link is fractional.")
	}
	for _, f := range listed(s.Fractional) {
		p.row(Figure(&f.Use[0], 6), Figure(&f.Use[1], 6), r.linkLabel(f.Link))
	}
	p.more(len(s.Fractional))
}
