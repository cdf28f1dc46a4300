// Package result is the answer to a session or a plan as users see it: the object
// that --json prints and a run directory stores, and its text form. The root
// package has a name for each struct, and copies its comments.
package result

import (
	"math"

	"github.com/mdroute/mdroute/model"
)

// The values of Result.Status.
const (
	Optimal    = "optimal"
	Limit      = "limit"
	Infeasible = "infeasible"
	Heuristic  = "heuristic"
)

// Result is the answer to one session, as `mdroute solve --json` prints it. A figure
// that does not exist, such as the distortion of an infeasible session, is nil.
type Result struct {
	// Status is Optimal, Limit, Infeasible or Heuristic.
	Status string `json:"status"`
	// Reason explains any status but Optimal.
	Reason string `json:"reason,omitempty"`
	// Distortion is the expected one of the routes, relative to the source variance.
	Distortion *float64 `json:"distortion"`
	// LowerBound holds for any routes, and Gap is 1 − LowerBound/Distortion.
	LowerBound *float64 `json:"lower_bound"`
	Gap        *float64 `json:"gap"`
	// PSNR is in dB. It needs the session's Variance.
	PSNR *float64 `json:"psnr_db,omitempty"`
	// Paths has an entry for each stream, or none.
	Paths []Path `json:"paths"`
	// SharedLinks are the places of those that both paths take.
	SharedLinks []int      `json:"shared_links"`
	Reception   *Reception `json:"reception,omitempty"`
	// LPs counts the subproblems solved, and Seconds the time of the search.
	LPs     int     `json:"lps"`
	Seconds float64 `json:"seconds"`
	// These are the settings. A baseline has only the first.
	Method      string  `json:"method,omitempty"`
	Formulation string  `json:"formulation,omitempty"`
	Solver      string  `json:"solver,omitempty"`
	Epsilon     float64 `json:"epsilon,omitempty"`
}

// Path is a route.
type Path struct {
	// Nodes has the ids from the source to a target. If those are the same, it has one.
	Nodes []string `json:"nodes"`
	// Names has each node's host name, or its id if it has none. Stored results
	// may lack it.
	Names []string `json:"names,omitempty"`
	// Links are places in the network's Links.
	Links []int `json:"links"`
	// Up has each link's probability of delivery. Only a plan's paths have it, and stored results may lack it.
	Up []float64 `json:"up,omitempty"`
}

// Reception has the probabilities that both descriptions of a packet arrive, only
// one, or neither. One stream has only Only1 and Neither.
type Reception struct {
	Both    float64 `json:"both"`
	Only1   float64 `json:"only_1"`
	Only2   float64 `json:"only_2"`
	Neither float64 `json:"neither"`
}

// Empty returns a result without routes.
func Empty(status, reason string) *Result {
	return &Result{Status: status, Reason: reason, Paths: []Path{}, SharedLinks: []int{}}
}

// Of evaluates a pair of paths. It fails if they are not feasible.
func Of(in *model.Instance, status string, paths [2]model.Path) (*Result, error) {
	out, err := in.Evaluate(paths)
	if err != nil {
		return nil, err
	}
	r := Empty(status, "")
	r.Distortion = &out.Distortion
	r.PSNR = Finite(in.Session.PSNR(out.Distortion))
	r.SharedLinks = append(r.SharedLinks, out.Shared...)
	r.Reception = &Reception{out.Both, out.Only1, out.Only2, out.Neither}
	var source int
	if len(paths[0]) > 0 {
		source = in.Network.Links[paths[0][0]].From
	} else if source, err = in.Network.Find(in.Session.Source); err != nil {
		return nil, err
	}
	for _, path := range paths[:in.Session.Streams()] {
		r.Paths = append(r.Paths, pathOf(in.Network, source, path))
	}
	return r, nil
}

func pathOf(net *model.Network, source int, links model.Path) Path {
	p := Path{Nodes: make([]string, 0, len(links)+1), Names: make([]string, 0, len(links)+1), Links: append([]int{}, links...)}
	visit := func(v int) {
		p.Nodes, p.Names = append(p.Nodes, net.Nodes[v].ID), append(p.Names, net.Nodes[v].Label())
	}
	visit(source)
	for _, e := range links {
		visit(net.Links[e].To)
	}
	return p
}

// SetBound is for the search, and not for callers. It sets LowerBound and Gap.
func (r *Result) SetBound(bound float64) {
	if r.Distortion != nil {
		bound = min(bound, *r.Distortion)
		r.Gap = new(0.0)
		if bound < *r.Distortion {
			*r.Gap = (*r.Distortion - bound) / *r.Distortion
		}
	}
	r.LowerBound = Finite(bound)
}

// Pair returns the routes, and whether there are any. The second is empty for one stream.
func (r *Result) Pair() ([2]model.Path, bool) {
	switch len(r.Paths) {
	case 1:
		return [2]model.Path{r.Paths[0].Links}, true
	case 2:
		return [2]model.Path{r.Paths[0].Links, r.Paths[1].Links}, true
	}
	return [2]model.Path{}, false
}

// Finite returns a pointer to v, or nil for the values that JSON cannot hold.
func Finite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}
