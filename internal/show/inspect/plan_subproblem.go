package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// PlanSubproblem is what `inspect N --json` prints of a plan. Its keys are a public contract.
type PlanSubproblem struct {
	Account
	Rounds []rundir.Round `json:"rounds"`
	// Rows are those of its proof that have a dual, the dearest first.
	Rows []Row `json:"rows"`
}

// Explain describes a subproblem, with the bans that lead to it. Its commands start
// HiGHS by the name or path highs.
func (r *PlanRun) Explain(id int, highs string) (*PlanSubproblem, error) {
	if err := r.has(r.Dir, id); err != nil {
		return nil, err
	}
	s := r.Describe(id)
	s.Commands = commands(r.Dir, s.File, highs)
	for _, id := range r.lineage(id) {
		s.Decisions = append(s.Decisions, *r.decision(r.Nodes[id]))
	}
	return s, nil
}

// Describe is Explain for an id that exists, without the list of decisions, and
// with commands for use inside the run directory. Calls may run at once.
func (r *PlanRun) Describe(id int) *PlanSubproblem {
	n := r.Nodes[id]
	s := &PlanSubproblem{Rounds: append([]rundir.Round{}, n.Rounds...), Rows: []Row{}, Account: Account{
		Entry: r.entry(id), Why: r.why(n), LPStatus: n.LPStatus, LPObjective: n.LPObjective, Decisions: []Decision{},
		File: n.File, Commands: commands(".", n.File, "highs"), Warnings: []string{},
	}}
	switch {
	case n.File == "":
		s.Facts.Add("Master LP", "none was solved")
	case n.LPObjective == nil:
		s.Facts.Add("Master LP", "%s", n.LPStatus)
	default:
		s.Facts.Add("Master LP", "%s, objective %.9g", n.LPStatus, *n.LPObjective)
	}
	if len(n.Rounds) > 0 {
		s.Facts.Add("Pricing", "%s, ending with %s", count(len(n.Rounds), "round"), count(n.Rounds[len(n.Rounds)-1].Columns, "column"))
	}
	origin := "from its own proof"
	if n.Parent != nil && n.Bound <= r.Nodes[*n.Parent].Bound {
		origin = "inherited"
	} else if n.Proof == "" {
		origin = "with every session at the least d0 of its ladder"
	}
	s.Facts.Add("Safe bound", "%.9g, %s", n.Bound, origin)
	if err := r.readProof(s, n); err != nil {
		s.Warnings = append(s.Warnings, "The rows are not shown: "+err.Error())
	}
	return s
}

func (r *PlanRun) readProof(s *PlanSubproblem, n rundir.PlanNode) error {
	if n.Proof == "" {
		return nil
	}
	proof, err := r.Proof(n)
	if err != nil {
		return err
	}
	weight := 0.0
	for i := range r.Plan.Sessions {
		weight += r.Plan.Sessions[i].Share()
	}
	rows := []Row{}
	for k, stored := range proof.Rows {
		row, err := r.row(n.ID, stored, weight)
		if err != nil {
			return fmt.Errorf("%s, row %d: %w", n.Proof, k, err)
		}
		if row.Dual > 0 {
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(b.Worth, a.Worth) })
	s.Rows = rows
	s.Facts.Add("Proof", "%s: %s with a dual, %s priced", n.Proof, count(len(rows), "row"), count(len(proof.Priced), "rung"))
	return nil
}

// decision returns what a subproblem bans beyond its parent, or nil at the root.
func (r *PlanRun) decision(n rundir.PlanNode) *Decision {
	ban := n.Decision
	if ban == nil {
		return nil
	}
	if ban.Quota != nil {
		return &Decision{Subproblem: n.ID, Quota: ban.Quota, Meaning: r.quota(ban.Quota)}
	}
	if ban.Slots != nil {
		return &Decision{Subproblem: n.ID, Slots: ban.Slots, Meaning: r.slots(ban.Slots)}
	}
	d := &Decision{Subproblem: n.ID, Session: &ban.Session, Rungs: ban.Rungs, Description: ban.Description, Links: ban.Links}
	d.Meaning = r.sessionLabel(ban.Session)
	if len(ban.Links) > 0 {
		var next []string
		for _, e := range ban.Links {
			next = append(next, r.label(r.Network.Links[e].To))
		}
		what := r.linkLabel(ban.Links[0])
		if len(next) > 1 {
			what = fmt.Sprintf("%s from %s, to %s", count(len(next), "link"), r.label(r.Network.Links[ban.Links[0]].From), some(next))
		}
		d.Meaning += fmt.Sprintf(": route %d avoids %s", ban.Description, what)
		return d
	}
	var banned []string
	for _, rung := range ban.Rungs {
		if rung == model.Dropped {
			banned = append(banned, "dropped")
		} else {
			rates := r.Plan.Sessions[ban.Session].Rungs()[rung].Rates
			banned = append(banned, fmt.Sprintf("on rung %d (%s kb/s)", rung, result.Rates(rates)))
		}
	}
	d.Meaning += " is not " + strings.Join(banned, " or ")
	return d
}

// quota puts a limit on a number of sessions into words.
func (r *PlanRun) quota(q *rundir.Quota) string {
	var names, states, rungs []string
	for _, session := range q.Sessions {
		names = append(names, strconv.Itoa(session))
	}
	for _, rung := range q.Rungs {
		if rung == model.Dropped {
			states = append(states, "dropped")
		} else {
			rungs = append(rungs, strconv.Itoa(rung))
		}
	}
	if rungs != nil {
		states = append(states, "on rung "+strings.Join(rungs, " or "))
	}
	whose := count(len(names), "session")
	if len(names) < len(r.Plan.Sessions) {
		whose = "sessions " + some(names)
	}
	return fmt.Sprintf("of the %s, at most %d may be %s", whose, q.Most, strings.Join(states, " or "))
}

// why says how a subproblem came by its fate.
func (r *PlanRun) why(n rundir.PlanNode) string {
	if n.Fate == rundir.Branched {
		return standing(&n.Bound, n.Upper, "at the time", r.Manifest.Epsilon) + " " + r.split(n)
	}
	standing := standing(&n.Bound, r.Best().Distortion, "found", r.Manifest.Epsilon)
	switch {
	case n.Fate == rundir.Infeasible:
		return fmt.Sprintf("Its bound, %.9g, is above 1, and no plan's distortion is. So it holds no plan.", n.Bound)
	case n.Fate == rundir.Fathomed:
		return standing + " So there was no need to search it further."
	case n.Fate == rundir.Stalled:
		return standing + " The search could neither raise that bound nor split it."
	case len(r.children[n.ID]) > 0:
		return standing + " The run ended between its two children. " + r.split(n)
	}
	return standing + " The run ended before it was settled."
}

// split says on what a subproblem was split, which its first child's ban tells.
func (r *PlanRun) split(n rundir.PlanNode) string {
	if len(r.children[n.ID]) == 0 {
		return "Its split is not recorded."
	}
	ban := r.Nodes[r.children[n.ID][0]].Decision
	if ban.Quota != nil {
		return "It was split on a count. In its first child: " + r.quota(ban.Quota) + "."
	}
	if ban.Slots != nil {
		return "It was split on slots. In its first child: " + r.slots(ban.Slots) + "."
	}
	if len(ban.Links) == 0 {
		return fmt.Sprintf("It was split on the rung of %s.", r.sessionLabel(ban.Session))
	}
	return fmt.Sprintf("It was split on where route %d of %s goes from %s.", ban.Description, r.sessionLabel(ban.Session), r.label(r.Network.Links[ban.Links[0]].From))
}
