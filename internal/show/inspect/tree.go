package inspect

import (
	"fmt"
	"io"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/rundir"
)

var fates = []string{rundir.Branched, rundir.Fathomed, rundir.Infeasible, rundir.Open, rundir.Stalled}

func checkFate(fate string) error {
	if !slices.Contains(fates, fate) {
		return fmt.Errorf("unknown fate %q", fate)
	}
	return nil
}

// Entry is a subproblem's place in the tree of a session or of a plan.
type Entry struct {
	ID       int       `json:"id"`
	Parent   *int      `json:"parent"`
	Children []int     `json:"children"`
	Depth    int       `json:"depth"`
	Decision *Decision `json:"decision"`
	Bound    *float64  `json:"bound"`
	Fate     string    `json:"fate"`
	// Improved says that it found the best routes, or the best plan, so far.
	Improved bool `json:"improved"`
}

// Decision is a branching decision, and what it means.
type Decision struct {
	// Subproblem is the one that the decision made.
	Subproblem int `json:"subproblem"`
	// Decision is nil in a plan. There Session is set, and loses either some Rungs
	// or, for one Description, some Links; or else Quota or Slots is.
	*rundir.Decision
	Quota   *rundir.Quota `json:"quota,omitempty"`
	Slots   *rundir.Slots `json:"slots,omitempty"`
	Session *int          `json:"session,omitempty"`
	Rungs   []int         `json:"rungs,omitempty"`
	Links   []int         `json:"links,omitempty"`
	// Description and Link are set for a decision on a link's column.
	Description int    `json:"description,omitempty"`
	Link        *int   `json:"link,omitempty"`
	Meaning     string `json:"meaning"`
}

// Account is what is told of a subproblem of either kind of run.
type Account struct {
	Entry
	Why         string   `json:"why"`
	LPStatus    string   `json:"lp_status"`
	LPObjective *float64 `json:"lp_objective"`
	// Decisions lead from the root to the subproblem.
	Decisions []Decision `json:"decisions"`
	File      string     `json:"file"`
	Commands  *Commands  `json:"commands"`
	// Warnings name the files that could not be read. What they hold is left out.
	Warnings []string `json:"warnings"`
	// Facts put the figures into words.
	Facts Facts `json:"-"`
}

// Explainer is a run of either kind.
type Explainer[Overview, Subproblem any] interface {
	Overview() Overview
	WriteTree(w io.Writer) error
	Explain(id int, highs string) (Subproblem, error)
	WriteSubproblem(w io.Writer, s Subproblem) error
}

// tree is the shape of a search: a list for each field, by subproblem.
type tree struct {
	parent   []*int
	children [][]int
	depth    []int
}

// grow adds the next subproblem, below an earlier one or as the root.
func (t *tree) grow(parent *int) {
	depth := 0
	if parent != nil {
		t.children[*parent], depth = append(t.children[*parent], len(t.depth)), t.depth[*parent]+1
	}
	t.parent, t.children, t.depth = append(t.parent, parent), append(t.children, []int{}), append(t.depth, depth)
}

// place starts a subproblem's entry.
func (t *tree) place(id int) Entry {
	return Entry{ID: id, Parent: t.parent[id], Children: t.children[id], Depth: t.depth[id]}
}

// lineage lists the subproblems from a child of the root down to this one.
func (t *tree) lineage(id int) (ids []int) {
	for ; t.parent[id] != nil; id = *t.parent[id] {
		ids = append(ids, id)
	}
	slices.Reverse(ids)
	return ids
}

// has reports a subproblem that the run in dir lacks.
func (t *tree) has(dir string, id int) error {
	switch last := len(t.depth) - 1; {
	case last < 0:
		return fmt.Errorf("%s has no subproblems, because the run solved no LP", dir)
	case id < 0 || id > last:
		return fmt.Errorf("%s has no subproblem %d; its last is %d", dir, id, last)
	}
	return nil
}
