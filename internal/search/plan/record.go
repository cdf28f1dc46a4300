package plan

import (
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model/lp"
)

// record writes a subproblem to the run directory, if there is one.
func (s *search) record(n *node) error {
	if s.dir == nil || s.unwritten != nil {
		return s.unwritten
	}
	line := rundir.PlanNode{
		ID: n.id, Bound: n.bound.Value, Fate: rundir.Open, Rounds: n.bound.Rounds,
		Lower: s.lower(), Upper: result.Finite(s.upper), Seconds: s.seconds(),
	}
	if n.split == nil && n.err == nil && !n.bound.Paused && s.opt.Solver != nil {
		line.Fate = rundir.Stalled // unless the end shows that its bound is enough
	}
	isRoot := n.parent < 0
	if !isRoot {
		line.Parent, line.Decision = &n.parent, n.decision.Record(s.p)
		for i := range line.Rounds {
			line.Rounds[i].Upper, line.Rounds[i].Seconds = line.Upper, line.Seconds
		}
	}
	var file *lp.Problem
	var solution *rundir.Solution
	if n.Master.Solved {
		file, solution = n.Master.Export(isRoot)
		line.LPStatus, line.LPObjective = rundir.LPOptimal, new(0.0)
		for _, col := range file.Cols {
			*line.LPObjective += col.Cost * solution.Primal[col.Name]
		}
	}
	s.unwritten = s.dir.Add(line, file, solution, n.bound.Proof)
	return s.unwritten
}
