package audit

import (
	"fmt"
	"io"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Report is the outcome of an audit. Its JSON keys are a public contract.
type Report struct {
	Passed  bool     `json:"passed"`
	Failure *Failure `json:"failure,omitempty"`
	// Result is set if a whole run passed, and Node if one subproblem did.
	Result     *Proved     `json:"result,omitempty"`
	Node       *ProvedNode `json:"node,omitempty"`
	Checked    *Checked    `json:"checked,omitempty"`
	Warnings   []Warning   `json:"warnings,omitempty"`
	Comparison *Comparison `json:"comparison,omitempty"`

	// about says what was routed on net, and isPlan whether that was a plan.
	about  string
	net    *model.Network
	isPlan bool
}

// Proved repeats the claims of result.json that the audit confirmed. A distortion
// that was not stated to full relative precision is the true one here, with its gap.
type Proved struct {
	Status     string   `json:"status"`
	Distortion *float64 `json:"distortion"`
	LowerBound *float64 `json:"lower_bound"`
	Gap        *float64 `json:"gap"`
	Epsilon    float64  `json:"epsilon"`
}

// ProvedNode is a subproblem's confirmed bound; nil says that it holds no candidate.
type ProvedNode struct {
	ID    int      `json:"id"`
	Bound *float64 `json:"bound"`
}

// Warning says that a subproblem's lp_objective may not be its LP's optimum.
type Warning struct {
	Subproblem int    `json:"subproblem"`
	Message    string `json:"message"`
}

// Checked counts the steps of the proof.
type Checked struct {
	Cuts int `json:"cuts"`
	// RemovedLinks counts a link once for each description that lost it.
	RemovedLinks int `json:"removed_links"`
	Subproblems  int `json:"subproblems"`
	Rows         int `json:"rows"`
	Fixings      int `json:"fixings"`
	Leaves       int `json:"leaves"`
	// A plan has these too. Its cuts, removals, rows and fixings are those of its
	// priced problems.
	PricedProblems int `json:"priced_problems,omitempty"`
	PackingRows    int `json:"packing_rows,omitempty"`
}

// add counts the steps within one more subproblem or priced problem.
func (c *Checked) add(more *Checked) {
	c.Cuts += more.Cuts
	c.RemovedLinks += more.RemovedLinks
	c.Rows += more.Rows
	c.Fixings += more.Fixings
	c.PricedProblems += more.PricedProblems
	c.PackingRows += more.PackingRows
}

// WriteText writes the report of an audit that passed.
func (r *Report) WriteText(w io.Writer) error {
	page := safetext.NewPage(w)
	if r.Comparison != nil {
		r.Comparison.writeText(page)
	}
	c := r.Checked
	page.Field("instance", "%s; %s, %s", r.about, count(len(r.net.Nodes), "node", "nodes"), count(len(r.net.Links), "link", "links"))
	cuts := count(c.Cuts, "cut", "cuts") + ", " + count(c.RemovedLinks, "link removal", "link removals")
	rows := count(c.Rows, "row", "rows") + ", " + count(c.Fixings, "fixing", "fixings")
	tree := count(c.Subproblems, "subproblem", "subproblems")
	if r.isPlan {
		page.Field("pricing", "%s, %s, %s", count(c.PricedProblems, "problem", "problems"), cuts, rows)
		tree += ", " + count(c.PackingRows, "packing row", "packing rows")
	} else {
		page.Field("presolve", "%s", cuts)
		tree += ", " + rows
	}
	if r.Result == nil {
		page.Field("tree", "%s", tree)
	} else {
		page.Field("tree", "%s, %s", tree, count(c.Leaves, "leaf", "leaves"))
		r.Result.writeText(page)
	}
	if len(r.Warnings) > 0 {
		fmt.Fprintln(page)
		page.Prose("Warning: the solver's answer to %s is imprecise, which affects no bound.", count(len(r.Warnings), "LP", "LPs"))
		page.Prose("In subproblem %d, %s.", r.Warnings[0].Subproblem, r.Warnings[0].Message)
	}
	fmt.Fprintln(page)
	page.Prose("Audit passed: %s.", r.conclusion())
	return page.Flush()
}

func (p *Proved) writeText(page *safetext.Page) {
	page.Field("status", "%s", p.Status)
	if p.Distortion != nil {
		page.Field("distortion", "%v", *p.Distortion)
	}
	if p.LowerBound != nil {
		page.Field("lower bound", "%v", *p.LowerBound)
	}
	if p.Gap != nil {
		page.Field("gap", "%.3g (epsilon %v)", *p.Gap, p.Epsilon)
	}
}

func (r *Report) conclusion() string {
	answer, feasible, optimal := "pair of paths", "the routes are feasible", "they are optimal"
	if r.isPlan {
		answer, feasible, optimal = "plan", "the plan is feasible", "it is optimal"
	}
	switch p := r.Result; {
	case p == nil && r.Node.Bound == nil:
		return fmt.Sprintf("subproblem %d holds no better %s than the result. The rest of the tree was not checked", r.Node.ID, answer)
	case p == nil:
		return fmt.Sprintf("subproblem %d has the bound %v. The rest of the tree was not checked", r.Node.ID, *r.Node.Bound)
	case p.Status == result.Infeasible:
		return "no " + answer + " fits"
	case p.Status == result.Optimal:
		return feasible + ", and optimal to within the gap"
	case p.LowerBound == nil:
		return "what the run states is true, but it states no lower bound"
	case p.Distortion == nil:
		return "no " + answer + " is below the lower bound. The run found none"
	}
	return fmt.Sprintf("%s, and no %s is below the lower bound. The run does not claim that %s", feasible, answer, optimal)
}

func (c *Comparison) writeText(page *safetext.Page) {
	answer := func(status string, objective *float64) string {
		if objective == nil {
			return status
		}
		return fmt.Sprintf("%.12f", *objective)
	}
	rows := [][]string{{"subproblem", "recorded", c.Solver, "difference"}}
	for _, r := range c.LPs {
		difference := "-"
		if r.Difference != nil {
			difference = fmt.Sprintf("%+.1e", *r.Difference)
		}
		if !r.Agrees {
			difference += " (disagrees)"
		}
		rows = append(rows, []string{fmt.Sprint(r.ID), answer(r.LPStatus, r.LPObjective), answer(r.Status, r.Objective), difference})
	}
	page.Table(rows)
	page.Prose("%s agrees on %d of %s; the largest difference is %.1e.",
		c.Solver, len(c.LPs)-c.Disagreements, count(len(c.LPs), "LP", "LPs"), c.LargestDifference)
	fmt.Fprintln(page)
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
