// Package branching chooses how to split a subproblem whose LP solution is no plan. A
// branching rule is a file with a Rule, and a line in Rules.
package branching

import "github.com/mdroute/mdroute/internal/search/plan/master"

// Rule proposes splits of one kind.
type Rule interface {
	Name() string
	// Candidates returns splits that cut off the solution of a master of the whole plan.
	Candidates(m *master.Master) []*Split
}

// Rules are all that there are. Those on rungs and paths can cut off any fractional solution.
var Rules = []Rule{rungs{}, paths{}, counts{}, slots{}}

// Split is two decisions, no plan breaking both, that each cut off the LP's solution.
type Split struct {
	Decisions [2]master.Decision
	// Distances say by how much each cuts it off.
	Distances [2]float64
	// Key is the same for splits in different subproblems that share a pseudocost.
	Key Key
	// Promise guesses, from the solution alone, how much the split will raise the bound.
	Promise float64
}

// Key names what is branched on. The meaning of the numbers is the rule's own.
type Key struct {
	Rule    Rule
	Numbers [3]int
}
