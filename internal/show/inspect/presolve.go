package inspect

import (
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// Presolve sums up the reasoning before the root LP.
type Presolve struct {
	Symmetric bool `json:"symmetric"`
	// Cuts counts those on the whole box, and Sweeps how many of them a sweep proves.
	Cuts   int `json:"cuts"`
	Sweeps int `json:"sweeps"`
	// Cases counts the parts into which the box was then split, if it was.
	Cases int `json:"cases"`
	// LinksBefore and LinksLeft count the links that each description may take.
	LinksBefore [2]int `json:"links_before"`
	LinksLeft   [2]int `json:"links_left"`
	// Box has the intervals of x1, x2, and x3 or else S = x1 + x2 − x3. One stream has only x1.
	Box       []Narrowing `json:"box"`
	Bound     *float64    `json:"bound"`
	Incumbent *float64    `json:"incumbent"`
	Seconds   float64     `json:"seconds"`
	// Left lists the links that either description may still take.
	Left []int `json:"-"`

	streams int
}

// Narrowing is a column's interval before and after the presolve.
type Narrowing struct {
	Column string     `json:"column"`
	Before [2]float64 `json:"before"`
	After  [2]float64 `json:"after"`
}

func (r *Run) inferences() []rundir.Inference {
	if r.Presolve == nil {
		return nil
	}
	var all []rundir.Inference
	for _, cut := range r.Presolve.Cuts {
		all = append(all, cut.Inferences...)
	}
	return all
}

// ExplainPresolve returns nil if the run ended before its presolve did.
func (r *Run) ExplainPresolve() *Presolve {
	stored := r.Presolve
	if stored == nil {
		return nil
	}
	links := r.Instance.Network.Links
	p := &Presolve{
		Symmetric: stored.Symmetric, Cuts: len(stored.Cuts), Bound: stored.Bound,
		Incumbent: stored.Incumbent, Seconds: stored.Seconds, Cases: countCases(stored.Cases), streams: r.Instance.Session.Streams(),
	}
	for _, cut := range stored.Cuts {
		if cut.Sweep != nil {
			p.Sweeps++
		}
	}
	box, removed := stored.Start, make([][2]bool, len(links))
	for _, inference := range r.inferences() {
		if inference.Box != nil {
			box = *inference.Box
		}
		for h, lost := range inference.Removed {
			for _, e := range lost {
				removed[e][h] = true
			}
		}
		for h, kept := range inference.Kept {
			if kept == nil {
				continue
			}
			stays := make([]bool, len(links))
			for _, e := range kept {
				stays[e] = true
			}
			for e := range links {
				removed[e][h] = removed[e][h] || !stays[e]
			}
		}
	}
	for e, l := range links {
		// Several targets count as one node, so the LP lacks the links that leave them.
		left, inner := false, len(r.Ends.Targets) > 1 && slices.Contains(r.Ends.Targets, l.From)
		for h, rate := range r.Instance.Session.Rates[:p.streams] {
			if l.Usable() && l.Carries(rate) {
				p.LinksBefore[h]++
				if !removed[e][h] && !inner {
					p.LinksLeft[h]++
					left = true
				}
			}
		}
		if left {
			p.Left = append(p.Left, e)
		}
	}
	for j := range box {
		p.Box = append(p.Box, Narrowing{fmt.Sprint("x", j+1), stored.Start[j], box[j]})
	}
	if stored.Corners {
		p.Box[2].Column = "S"
	}
	if p.streams == 1 {
		p.Box = p.Box[:1]
	}
	return p
}

func countCases(split *rundir.Cases) int {
	if split == nil {
		return 0
	}
	return max(1, countCases(split.Below.Cases)) + max(1, countCases(split.Above.Cases))
}

// Facts describes a presolve, which may be nil, apart from its box.
func (p *Presolve) Facts(manifest rundir.Manifest) Facts {
	var f Facts
	if p == nil {
		f.Add("Presolve", "the run ended before it did")
		return f
	}
	gap := Gap(p.Bound, p.Incumbent)
	outcome := "found no routes"
	switch {
	case p.Bound == nil && p.Incumbent == nil:
		outcome = "showed that no pair of routes fits"
	case p.Bound == nil:
		outcome = "showed that no better pair of routes exists"
	case gap != nil && *gap <= manifest.Epsilon:
		outcome = "closed the gap without any LP"
	case gap != nil:
		outcome = "left a gap of " + Figure(gap, 2)
	}
	work := count(p.Cuts, "cut")
	if p.Sweeps > 0 {
		work += ", " + Grouped(p.Sweeps) + " by a sweep"
	}
	if p.Cases > 0 {
		work += ", then " + count(p.Cases, "case")
	}
	f.Add("Presolve", "%s (%s, %s)", outcome, work, Duration(p.Seconds))
	for h, left := range p.LinksLeft[:p.streams] {
		some := Grouped(left)
		if left == p.LinksBefore[h] && left > 1 {
			some = "any"
		}
		f.Add(fmt.Sprint("Route ", h+1), "may take %s of the %s with room for it", some, count(p.LinksBefore[h], "link"))
	}
	if p.Bound != nil {
		f.Add("Bound", "%.9g", *p.Bound)
	}
	if p.Incumbent != nil {
		f.Add("Incumbent", "%.9g", *p.Incumbent)
	}
	if p.Symmetric {
		f.Add("Symmetry", "the descriptions are alike, so only x1 ≤ x2 is searched")
	}
	return f
}
