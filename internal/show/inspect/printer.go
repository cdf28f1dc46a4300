package inspect

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
)

const (
	// deepest is how many levels one block of the tree is indented by.
	deepest = 10
	// mostListed is how many rows the text gives a long table.
	mostListed = 20
)

// printer gathers rows into tables, which fit the terminal.
type printer struct {
	page *safetext.Page
	rows [][]string
}

func newPrinter(w io.Writer) *printer { return &printer{page: safetext.NewPage(w)} }

// row adds to the table, or starts another if it has a different number of cells.
func (p *printer) row(cells ...string) {
	if len(p.rows) > 0 && len(cells) != len(p.rows[0]) {
		p.endTable()
	}
	p.rows = append(p.rows, cells)
}

func (p *printer) endTable() {
	if len(p.rows) > 0 {
		p.page.Table(p.rows)
	}
	p.rows = nil
}

// heading starts a new table, or a paragraph, after an empty line.
func (p *printer) heading(cells ...string) {
	p.prose("")
	p.row(cells...)
}

func (p *printer) facts(facts Facts) {
	for _, fact := range facts {
		p.row(fact.Label, fact.Text)
	}
}

func (p *printer) prose(text string) {
	p.endTable()
	p.page.Prose("%s", text)
}

func (p *printer) flush() error {
	p.endTable()
	return p.page.Flush()
}

// listed returns the rows of a table that the text shows.
func listed[T any](rows []T) []T { return rows[:min(len(rows), mostListed)] }

// more ends a table of so many rows, if it left some out.
func (p *printer) more(rows int) {
	if rows > mostListed {
		p.row(fmt.Sprintf("and %s more, which --json lists", Grouped(rows-mostListed)))
	}
}

// tree prints all the subproblems. An improved one found something better.
func (p *printer) tree(all []Entry, better string) {
	if len(all) == 0 {
		p.heading("No LP was solved, so there is no tree.")
		return
	}
	p.heading(tally(all))
	for tops := []int{0}; len(tops) > 0; tops = tops[1:] {
		top := all[tops[0]]
		p.heading("ID", "BOUND", "FATE", "DECISION")
		title := "the root"
		if top.ID != 0 {
			title = fmt.Sprintf("continued, at depth %d", top.Depth)
		}
		p.entry(top, title)
		tops = append(tops, p.subtree(all, top, "", deepest)...)
	}
	if slices.ContainsFunc(all, func(e Entry) bool { return e.Improved }) {
		p.heading("* found " + better)
	}
}

func tally(entries []Entry) string {
	byFate, depth := map[string]int{}, 0
	for _, e := range entries {
		byFate[e.Fate]++
		depth = max(depth, e.Depth)
	}
	var parts []string
	for _, fate := range fates {
		if byFate[fate] > 0 {
			parts = append(parts, Grouped(byFate[fate])+" "+fate)
		}
	}
	return fmt.Sprintf("%s, to depth %d: %s", count(len(entries), "subproblem"), depth, strings.Join(parts, ", "))
}

// subtree prints some levels below a subproblem. It returns those at the last
// level that have children, for blocks of their own.
func (p *printer) subtree(all []Entry, parent Entry, indent string, levels int) (later []int) {
	for i, id := range parent.Children {
		child, twig, below := all[id], "├─ ", "│  "
		if i == len(parent.Children)-1 {
			twig, below = "└─ ", "   "
		}
		if levels == 1 && len(child.Children) > 0 {
			p.entry(child, indent+twig+child.Decision.Meaning+" … continued below")
			later = append(later, id)
			continue
		}
		p.entry(child, indent+twig+child.Decision.Meaning)
		later = append(later, p.subtree(all, child, indent+below, levels-1)...)
	}
	return later
}

func (p *printer) entry(e Entry, text string) {
	if e.Improved {
		e.Fate += " *"
	}
	p.row(strconv.Itoa(e.ID), Figure(e.Bound, 9), e.Fate, text)
}

// opening says what became of a subproblem, and why.
func (p *printer) opening(a *Account, status string) {
	title := fmt.Sprintf("Subproblem %d: %s", a.ID, a.Fate)
	if status == Unfinished {
		title += " (provisional, as the run is unfinished)"
	}
	p.row(title)
	p.prose(a.Why)
	p.prose("")
	p.facts(a.Facts)
	for _, warning := range a.Warnings {
		p.heading(warning)
	}
}

// family prints the decisions that lead to a subproblem, and its children.
func (p *printer) family(a *Account, entry func(id int) Entry) {
	if len(a.Decisions) > 0 {
		p.heading("AT", "DECISIONS FROM THE ROOT")
	}
	for _, d := range a.Decisions {
		p.row(strconv.Itoa(d.Subproblem), d.Meaning)
	}
	if len(a.Children) > 0 {
		p.heading("CHILD", "FATE", "DECISION")
	}
	for _, id := range a.Children {
		child := entry(id)
		p.row(strconv.Itoa(id), child.Fate, child.Decision.Meaning)
	}
}

func (p *printer) commands(what string, c *Commands) {
	if c != nil {
		p.heading("To solve " + what + ", run one of:")
	}
	p.endTable()
	for _, command := range c.List() {
		fmt.Fprintln(p.page, " ", safetext.Line(command)) // A command that is wrapped could not be copied.
	}
}
