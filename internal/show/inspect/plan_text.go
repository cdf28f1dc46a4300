package inspect

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/proof/result"
)

// WriteTree prints the plan's outcome, its bottlenecks, its weak links and its tree.
func (r *PlanRun) WriteTree(w io.Writer) error {
	p, o := newPrinter(w), r.Overview()
	p.row("Status", strings.TrimSpace(o.Status+". "+r.Verdict()))
	p.row("Distortion", Figure(o.Distortion, 9))
	p.row("Lower bound", Figure(o.LowerBound, 9))
	p.row("Gap", gapText(o.Gap))
	p.facts(r.Facts())
	if len(o.Bottlenecks) > 0 {
		p.heading("PRICE", "USED", "LIMIT", "BOTTLENECK, BY PRICE × LIMIT")
	}
	for _, b := range listed(o.Bottlenecks) {
		p.row(Figure(&b.Price, 3), Figure(&b.Used, 6), fmt.Sprintf("%.6g %s", b.Limit, r.unit(b.Budget)), b.Name)
	}
	p.more(len(o.Bottlenecks))
	if len(o.WeakLinks) > 0 {
		p.heading("GAIN", "UP", "WEAK LINK")
	}
	for _, l := range listed(o.WeakLinks) {
		p.row(Figure(&l.Gain, 3), Figure(&l.Up, 6), r.linkLabel(l.Link))
	}
	p.more(len(o.WeakLinks))
	p.tree(o.Subproblems, "a better plan")
	return p.flush()
}

// WriteSubproblem prints what Explain returned.
func (r *PlanRun) WriteSubproblem(w io.Writer, s *PlanSubproblem) error {
	p := newPrinter(w)
	p.opening(&s.Account, r.Best().Status)
	p.family(&s.Account, r.entry)
	if len(s.Rounds) > 0 {
		p.heading("ROUND", "MASTER LP", "BOUND", "BEST PLAN", "COLUMNS", "AFTER")
	}
	for k, round := range s.Rounds {
		// The first rounds show where it began, and the last how it ended.
		if skipped := len(s.Rounds) - mostListed; skipped <= 0 || k < mostListed/2 || k >= mostListed/2+skipped {
			p.row(strconv.Itoa(k+1), Figure(round.Objective, 7), Figure(&round.Bound, 7), Figure(round.Upper, 7), Grouped(round.Columns), Duration(round.Seconds))
		} else if k == mostListed/2 {
			p.row("…", "", "", "", "", "…")
		}
	}
	if len(s.Rows) > 0 {
		p.heading("WORTH", "DUAL", "DEAREST ROWS", "ON")
	}
	for _, row := range listed(s.Rows) {
		p.row(Figure(&row.Worth, 3), Figure(&row.Dual, 3), row.Meaning, result.ResourceLabel(r.Plan, row.Link, row.Budget))
	}
	p.more(len(s.Rows))
	if len(s.Rows) > 0 {
		p.heading("--session S explains what a session pays for them.")
	}
	p.commands("its master LP", s.Commands)
	return p.flush()
}
