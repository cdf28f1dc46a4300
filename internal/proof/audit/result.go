package audit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// noCutoff is the cutoff of a run without routes. No distortion reaches it.
const noCutoff = 2

// checkRoutes checks what a result says of its own routes. It returns nil if it has none.
func (p *problem) checkRoutes(r *result.Result) (*outcome, error) {
	if r.Distortion == nil && len(r.Paths) == 0 {
		if r.Gap != nil || r.PSNR != nil || r.Reception != nil || len(r.SharedLinks) > 0 {
			return nil, errors.New("it has no routes, but states figures of them")
		}
		return nil, nil
	}
	if r.Distortion == nil || len(r.Paths) != p.streams {
		return nil, fmt.Errorf("it must have %s and a distortion, or neither", [...]string{"one path", "two paths"}[p.streams-1])
	}
	var links [2][]int
	for h, path := range r.Paths {
		links[h] = path.Links
	}
	o, err := p.checkPair(links, *r.Distortion)
	if err != nil {
		return nil, err
	}
	for h, path := range r.Paths {
		var ids, names []string
		visit := func(v int) {
			node := &p.net.Nodes[v]
			ids, names = append(ids, node.ID), append(names, cmp.Or(node.Name, node.ID))
		}
		visit(p.source)
		for _, e := range path.Links {
			visit(p.links[e].to)
		}
		if !slices.Equal(path.Nodes, ids) || len(path.Names) > 0 && !slices.Equal(path.Names, names) {
			return nil, fmt.Errorf("the nodes of path %d are not those that its links visit", h+1)
		}
	}
	if !slices.Equal(r.SharedLinks, o.shared) {
		return nil, fmt.Errorf("shared_links is %v, but the paths share %v", r.SharedLinks, o.shared)
	}
	if got := r.Reception; got != nil {
		truths := [4]interval.I{o.both, o.only[0], o.only[1], o.neither}
		for i, stated := range [4]float64{got.Both, got.Only1, got.Only2, got.Neither} {
			if !o.matches(stated, truths[i]) {
				return nil, fmt.Errorf("a reception probability is stated as %v, but the paths have %v", stated, truths[i].Hi)
			}
		}
	}
	if r.PSNR != nil {
		if psnr := 10 * math.Log10(255*255/(p.session.Variance**r.Distortion)); !(math.Abs(psnr-*r.PSNR) <= 1e-9) {
			return nil, fmt.Errorf("psnr_db is %v, but the distortion gives %v", *r.PSNR, psnr)
		}
	}
	return o, nil
}

// checkRecord compares what result.json repeats with the other files.
func checkRecord(run *rundir.Run) error {
	switch r, m := run.Result, run.Manifest; {
	case r.LPs != len(run.Nodes):
		return fmt.Errorf("lps is %d, but tree.jsonl has %d subproblems", r.LPs, len(run.Nodes))
	case r.Epsilon != m.Epsilon, r.Formulation != "" && r.Formulation != m.Formulation:
		return errors.New("its epsilon or formulation is not that of run.json")
	}
	return nil
}

// checkProgress makes sure that the bounds recorded on the way enclose the final ones.
func checkProgress(run *rundir.Run, least float64) error {
	best := orInf(run.Result.Distortion)
	if orInf(run.Presolve.Incumbent) < best-roundingLevel(1) {
		return fail("presolve.json", fmt.Errorf("its incumbent %v is better than the result", *run.Presolve.Incumbent))
	}
	for _, n := range run.Nodes {
		if err := checkEnclosure(n.Lower, n.Upper, least, best); err != nil {
			return failAt(n.ID, err)
		}
	}
	return nil
}

// checkEnclosure compares the search's bounds at some time with the least bound of a
// leaf and the best distortion at its end.
func checkEnclosure(lower, upper *float64, least, best float64) error {
	if orInf(upper) < best-roundingLevel(1) {
		return fmt.Errorf("global_upper, %v, is better than the result", *upper)
	}
	if proved := min(least, best); lower != nil && *lower > proved+roundingLevel(1) {
		return fmt.Errorf("global_lower is %v, but the run proves only %v", *lower, proved)
	}
	return nil
}
