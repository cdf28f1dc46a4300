package plan

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/plan/astar"
	"github.com/mdroute/mdroute/internal/search/plan/colgen"
	"github.com/mdroute/mdroute/internal/search/plan/cuts"
	"github.com/mdroute/mdroute/internal/search/plan/parallel"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/route"
)

// search is the coordinator. It hands out tasks in batches of a fixed size, and
// takes in their results in order.
type search struct {
	p      *problem.Problem
	opt    route.Options
	worker *parallel.Worker
	start  time.Time
	dir    *rundir.PlanWriter // nil unless the proof is recorded
	// unwritten is why the run directory lacks part of the proof. It then gets no result.
	unwritten error

	pool      *problem.Pool
	cuts      cuts.Sets
	landmarks func() *astar.Network
	tree

	// incumbent is the best plan, or nil, and upper its distortion, or +Inf.
	incumbent problem.Solution
	upper     float64
	// inTurn is the distortion of the sessions in turn, and baseline the least of that under
	// any cap on the rungs. shortRoutes is the like on short routes, if it is less. Each is +Inf
	// if it is not known, or there is no such plan.
	inTurn, baseline, shortRoutes float64

	// lps and effort are those of all tasks so far, and attempts counts the heuristics' tasks.
	lps, effort, attempts int
	// mostEffort, if positive, ends the search once its root is bounded.
	mostEffort int
}

func newSearch(p *problem.Problem, opt route.Options, w *parallel.Worker) *search {
	floor := 0.0
	for i := range p.Sessions {
		floor += p.Sessions[i].Floor()
	}
	return &search{
		p: p, opt: opt, worker: w, start: time.Now(),
		pool: p.NewPool(), cuts: cuts.All(p), landmarks: sync.OnceValue(func() *astar.Network { return astar.New(p) }),
		tree:  newTree(floor / p.Weight * (1 - 0x1p-36)),
		upper: math.Inf(1), inTurn: math.Inf(1), baseline: math.Inf(1), shortRoutes: math.Inf(1),
	}
}

// run finds first plans, bounds the root, and then shares its effort between the
// tree and the heuristics.
func (s *search) run(ctx context.Context) error {
	if err := s.firstPlans(ctx); err != nil {
		return err
	}
	err := s.beginRoot(ctx)
	switch {
	case err != nil || s.opt.Solver == nil:
	case !s.closed():
		err = s.schedule(ctx)
	case s.lower() < s.fathoming(rootAim) && s.mostEffort == 0:
		_, err = s.attempt(ctx, primal.NeighbourhoodSearch{}) // It costs little, and the first plans are seldom the best.
	}
	if s.root != nil {
		err = cmp.Or(s.fileRoot(ctx), err)
	}
	return err
}

// lower holds for every plan.
func (s *search) lower() float64 { return min(s.upper, s.leastBound()) }

// fathoming is the bound that proves the incumbent to a share of ε.
func (s *search) fathoming(share float64) float64 {
	return colgen.Fathoming(s.upper, share*s.opt.Epsilon)
}

// enough is the bound that fathoms a subproblem.
func (s *search) enough() float64 { return s.fathoming(1) }

func (s *search) closed() bool { return s.lower() >= s.enough() }

func (s *search) goal() colgen.Goal {
	return colgen.Goal{Enough: s.enough(), Epsilon: s.opt.Epsilon, Certify: s.dir != nil}
}

func (s *search) seconds() float64 { return time.Since(s.start).Seconds() }

func (s *search) report() {
	if s.opt.Progress != nil {
		s.opt.Progress(route.Progress{LPs: s.lps, Lower: min(s.lower(), 1), Upper: s.upper, Seconds: s.seconds()})
	}
}

// gather takes what a task has left.
func (s *search) gather(w *problem.Work) {
	s.pool.Add(w.Columns)
	s.lps += w.LPs
	s.effort += w.Effort
	*w = problem.Work{}
}

// offer makes a plan the incumbent if it is feasible and better. The model's own equations decide.
func (s *search) offer(plan problem.Solution) {
	if plan != nil && plan.Cost()/s.p.Weight < s.upper {
		s.adopt(plan, s.distortionOf(plan))
	}
}

// distortionOf returns a plan's, or +Inf if it is not feasible.
func (s *search) distortionOf(plan problem.Solution) float64 {
	outcome, err := s.p.Plan.Evaluate(plan.Choices())
	if err != nil {
		return math.Inf(1)
	}
	return outcome.Distortion
}

// adopt makes a plan with a checked distortion the incumbent, unless it is worse or not feasible.
func (s *search) adopt(plan problem.Solution, distortion float64) {
	if distortion > s.upper || math.IsInf(distortion, 1) {
		return
	}
	s.incumbent, s.upper = slices.Clone(plan), distortion
	s.pool.Add(plan)
	s.report()
}
