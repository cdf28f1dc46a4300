package plan

import (
	"cmp"
	"container/heap"
	"context"
	"errors"
	"math"

	"github.com/mdroute/mdroute/internal/search/plan/branching"
	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
)

// tree is the state of branch and bound.
type tree struct {
	// root is nil before it is begun, and once it has been filed.
	root *node
	open problemList
	// closedBound is the least bound of the leaves that are off the list, and solvingBound
	// that of the nodes being solved.
	closedBound, solvingBound float64
	pseudocosts               branching.Pseudocosts
	// worths are those of the resources at the root's bound.
	worths []master.Worth
	// blamed sums, for each resource, its part in the bounds of infeasible leaves.
	blamed map[int]float64

	subproblems, solverFailures int
}

func newTree(bound float64) tree {
	return tree{closedBound: math.Inf(1), solvingBound: bound, pseudocosts: branching.Pseudocosts{}, blamed: map[int]float64{}}
}

// leastBound is that of all leaves.
func (t *tree) leastBound() float64 {
	least := min(t.closedBound, t.solvingBound)
	if len(t.open) > 0 {
		least = min(least, t.open[0].bound.Value)
	}
	return least
}

// best returns the unfinished root, or else the open node of least bound.
func (t *tree) best() *node {
	if t.root != nil {
		return t.root
	}
	return t.open[0]
}

// node is a subproblem: the plans that meet the decisions from the root down to it.
type node struct {
	id int
	// parent is −1 at the root, which has no decision.
	parent   int
	decision master.Decision
	colgen.Generator
	bound colgen.Bound
	// split is nil for a leaf, and observed is what strong branching saw in choosing it.
	split    *branching.Split
	observed []branching.Observation
	err      error
}

// solve bounds a node, and chooses its split. It only reads the search.
func (s *search) solve(ctx context.Context, n *node) {
	n.err = n.Raise(ctx, &n.bound)
	if n.err == nil && !n.bound.Paused && n.bound.Value < n.bound.Enough {
		n.split, n.observed, n.err = branching.Choose(ctx, &n.Generator, s.pool, s.pseudocosts, n.bound.Enough)
	}
}

var errNodeLimit = errors.New("node limit")

// branch splits the open nodes of least bound, and solves their children side by side.
func (s *search) branch(ctx context.Context) (err error) {
	parents := s.nextParents()
	if parents == nil {
		return errNodeLimit
	}
	children := make([]*node, 2*len(parents))
	s.worker.Each(len(children), func(w *parallel.Worker, i int) {
		parent := parents[i/2]
		n := &node{parent: parent.id, decision: parent.split.Decisions[i%2], bound: colgen.Bound{Goal: s.goal(), Value: parent.bound.Value}}
		n.Generator = colgen.Generator{Master: parent.Master.Child(n.decision, s.pool), Worker: w, Cuts: s.cuts, DearRounds: s.p.Tuning.Cuts.Rounds}
		s.solve(ctx, n)
		children[i] = n
	})
	for i, parent := range parents {
		objectives := [2]float64{children[2*i].Master.Objective, children[2*i+1].Master.Objective}
		s.pseudocosts.Learn(parent.split.Observe(parent.Master.Objective, objectives, s.enough()*s.p.Weight))
	}
	for _, n := range children {
		err = cmp.Or(err, s.file(n))
	}
	s.solvingBound = math.Inf(1)
	return err
}

// nextParents takes a batch off the list, as far as the node limit allows.
func (s *search) nextParents() (parents []*node) {
	for 2*len(parents) < s.p.Tuning.Branching.Batch && s.hasOpenNodes() {
		if s.opt.NodeLimit > 0 && s.subproblems+2*len(parents)+2 > s.opt.NodeLimit {
			break
		}
		parent := heap.Pop(&s.open).(*node)
		s.solvingBound = min(s.solvingBound, parent.bound.Value)
		parents = append(parents, parent)
	}
	return parents
}

func (s *search) hasOpenNodes() bool { return len(s.open) > 0 && s.open[0].bound.Value < s.enough() }

// mostSolverFailures is how many master LPs a solver may fail on before the search gives up.
const mostSolverFailures = 10

// file takes in what a node has found, and puts it on the list or among the leaves.
// A node that was cut short is a leaf with the bound that it had reached.
func (s *search) file(n *node) error {
	n.id = s.subproblems
	s.subproblems++
	s.gather(&n.Master.Work)
	s.pseudocosts.Learn(n.observed...)
	if n.Master.Solved {
		s.offer(n.Master.Integral())
	}
	if errors.Is(n.err, master.ErrImprecise) {
		s.solverFailures++
		if s.solverFailures < mostSolverFailures {
			n.err, n.split = nil, nil
		}
	}
	if n.bound.Value > 1 {
		s.blame(n.Master)
	}
	if n.split == nil || n.bound.Value >= s.enough() {
		s.closedBound = min(s.closedBound, n.bound.Value)
	} else {
		heap.Push(&s.open, n)
	}
	err := s.record(n)
	n.bound.Proof, n.bound.Rounds, n.observed = nil, nil, nil
	n.Master.Shelve()
	return cmp.Or(err, n.err)
}

// problemList holds the open nodes, the least bound first.
type problemList []*node

func (l problemList) Len() int { return len(l) }

func (l problemList) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(l[i].bound.Value, l[j].bound.Value), l[j].id-l[i].id) < 0
}

func (l problemList) Swap(i, j int) { l[i], l[j] = l[j], l[i] }

func (l *problemList) Push(n any) { *l = append(*l, n.(*node)) }

func (l *problemList) Pop() any {
	last := len(*l) - 1
	n := (*l)[last]
	(*l)[last], *l = nil, (*l)[:last]
	return n
}
