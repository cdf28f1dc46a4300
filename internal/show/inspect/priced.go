package inspect

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/rlt"
)

// Priced is one priced problem of a subproblem: a session on a rung, alone on the
// network, for the least distortion plus tolls. Tolls and surcharges are divided by
// the session's weight. Its keys are a public contract.
type Priced struct {
	Subproblem int `json:"subproblem"`
	Session    int `json:"session"`
	PricedRung
	// Cutoff is the value from which on routes did not matter, or nil if it was not searched.
	Cutoff *float64 `json:"cutoff"`
	// Tolls has each link that costs something, the dearest first.
	Tolls []Toll `json:"tolls"`
	// Banned has the links that each description may not take.
	Banned [][]int `json:"banned_links"`
	// Best is nil if no routes were found.
	Best *PricedRoutes `json:"best"`
	// Rungs are all the session's choices. The least of them enters the Lagrangian bound.
	Rungs []PricedRung `json:"rungs"`

	// proof says what shows the bound, and search how the search for Best ended.
	proof  string
	search bnb.Status
}

// PricedRung is a rung or, as −1, dropping.
type PricedRung struct {
	Rung    int  `json:"rung"`
	Allowed bool `json:"allowed"`
	// Bound is the proof's, on distortion plus tolls, and Surcharge is what rows charge the rung itself.
	Bound     float64 `json:"bound"`
	Surcharge float64 `json:"surcharge"`
}

// Toll is what each stream pays on a link. Rebate comes off if both take it.
type Toll struct {
	Link   int       `json:"link"`
	Tolls  []float64 `json:"tolls"`
	Rebate float64   `json:"rebate,omitempty"`
}

// PricedRoutes are the best at the tolls. Value is their distortion plus what they pay.
type PricedRoutes struct {
	Value      float64       `json:"value"`
	Distortion float64       `json:"distortion"`
	Paths      []result.Path `json:"paths"`
	// Optimal says that the search proved them best before its limit.
	Optimal bool `json:"optimal"`
}

// ExplainPriced describes a session's priced problem on a rung or, if that is nil, on
// its cheapest. A proof holds no routes, so a search with these options finds them again.
func (r *PlanRun) ExplainPriced(ctx context.Context, id, session int, rung *int, search bnb.Options) (*Priced, error) {
	if err := cmp.Or(r.has(r.Dir, id), checkPlaces("session", len(r.Plan.Sessions), session)); err != nil {
		return nil, err
	}
	s := &r.Plan.Sessions[session]
	if _, local := s.Local(r.Network); local {
		return nil, fmt.Errorf("%s is at its own target, so it has no priced problem", r.sessionLabel(session))
	}
	if rung != nil && (*rung < 0 || *rung >= len(s.Rungs())) {
		return nil, fmt.Errorf("%s has no rung %d; its last is %d", r.sessionLabel(session), *rung, len(s.Rungs())-1)
	}
	proof, err := r.Proof(r.Nodes[id])
	if err != nil {
		return nil, err
	}
	p := &Priced{Subproblem: id, Session: session, Rungs: r.pricedRungs(id, session, proof), proof: "the rung's d0, since it was not searched"}
	ladder := p.Rungs[:len(s.Rungs())]
	p.PricedRung = slices.MinFunc(ladder, byCost)
	if rung != nil {
		p.PricedRung = ladder[*rung]
	}
	in := &model.Instance{Network: r.Network, Session: s.At(p.Rung)}
	terms := &rlt.Pricing{Weight: s.Share(), Closed: r.bannedLinks(id, session), Cutoff: math.Inf(1)}
	p.Banned = terms.Closed[:in.Session.Streams()]
	var rents []rundir.Rent
	if stored := pricedEntry(proof, session, p.Rung); stored != nil {
		p.Cutoff, rents = &stored.Cutoff, stored.Rents
		p.proof = provedBy(stored)
	}
	if err := r.setTolls(terms, in.Session, proof.Tolls, rents); err != nil {
		return nil, fmt.Errorf("%s: %w", r.Nodes[id].Proof, err)
	}
	search.Pricing = terms
	found, err := bnb.Solve(ctx, in, search)
	if err != nil {
		return nil, err
	}
	p.Tolls, p.search = listTolls(terms, in.Session.Streams()), found.Status
	if found.Paths[0] != nil {
		routes, err := result.Of(in, "", found.Paths)
		if err != nil {
			return nil, err
		}
		p.Best = &PricedRoutes{found.Distortion, *routes.Distortion, routes.Paths, found.Status == bnb.Optimal}
	}
	return p, nil
}

// byCost orders choices by what they add to the Lagrangian bound, and banned ones last.
func byCost(a, b PricedRung) int {
	cost := func(r PricedRung) float64 {
		if !r.Allowed {
			return math.Inf(1)
		}
		return r.Bound + r.Surcharge
	}
	return cmp.Compare(cost(a), cost(b))
}

func pricedEntry(proof *rundir.PlanProof, session, rung int) *rundir.Priced {
	for i := range proof.Priced {
		if p := &proof.Priced[i]; p.Session == session && p.Rung == rung {
			return p
		}
	}
	return nil
}

func provedBy(stored *rundir.Priced) string {
	if stored.Presolve == nil {
		return "the rung's d0"
	}
	return "proved by " + count(len(stored.Presolve.Cuts), "cut") + " and " + count(len(stored.Nodes), "LP")
}

// pricedRungs lists a session's ladder, and then dropping.
func (r *PlanRun) pricedRungs(id, session int, proof *rundir.PlanProof) (all []PricedRung) {
	s := &r.Plan.Sessions[session]
	for rung := range s.Rungs() {
		bound := s.At(rung).Distortions().D0
		if stored := pricedEntry(proof, session, rung); stored != nil {
			bound = max(bound, stored.Bound)
		}
		all = append(all, PricedRung{Rung: rung, Allowed: true, Bound: bound})
	}
	all = append(all, PricedRung{Rung: model.Dropped, Allowed: !s.Required, Bound: 1})
	bans, quotas := r.bansOn(id, session), decided(r, id, quotaOf)
	for k := range all {
		choice := &all[k]
		if slices.ContainsFunc(bans, func(b *rundir.Ban) bool { return slices.Contains(b.Rungs, choice.Rung) }) {
			choice.Allowed = false
		}
		for _, row := range proof.Rows {
			choice.Surcharge += row.Dual * float64(rungCount(row, quotas, session, choice.Rung)) / s.Share()
		}
	}
	return all
}

// rungCount is what a row counts for a session's choice, whatever its routes.
func rungCount(row rundir.Row, quotas []*rundir.Quota, session, rung int) int {
	if t := row.Transit; t != nil {
		k := slices.Index(t.Sessions, session)
		if 0 <= k && k < len(t.RungCounts) && 0 <= rung && rung < len(t.RungCounts[k]) {
			return t.RungCounts[k][rung]
		}
	}
	if k := row.Quota; k != nil && 0 <= *k && *k < len(quotas) {
		if slices.Contains(quotas[*k].Sessions, session) && slices.Contains(quotas[*k].Rungs, rung) {
			return 1
		}
	}
	return 0
}

// bansOn lists those on a session's rungs or links, from the root down to a subproblem.
func (r *PlanRun) bansOn(id, session int) (bans []*rundir.Ban) {
	for _, above := range r.lineage(id) {
		if ban := r.Nodes[above].Decision; ban.Session == session && len(ban.Rungs)+len(ban.Links) > 0 {
			bans = append(bans, ban)
		}
	}
	return bans
}

func (r *PlanRun) bannedLinks(id, session int) [2][]int {
	banned := [2][]int{{}, {}}
	for _, ban := range r.bansOn(id, session) {
		if len(ban.Links) > 0 {
			banned[ban.Description-1] = append(banned[ban.Description-1], ban.Links...)
		}
	}
	return banned
}

// setTolls takes those of the session's rates, and then its rents in their place.
func (r *PlanRun) setTolls(terms *rlt.Pricing, s model.Session, byRate []rundir.Tolls, rents []rundir.Rent) error {
	links := len(r.Network.Links)
	terms.Tolls, terms.Rebates = [2][]float64{make([]float64, links), make([]float64, links)}, make([]float64, links)
	for _, listed := range byRate {
		if len(listed.Links) != len(listed.Tolls) {
			return fmt.Errorf("it has %s for %s", count(len(listed.Tolls), "toll"), count(len(listed.Links), "link"))
		}
		if err := r.checkLinks(listed.Links); err != nil {
			return err
		}
		for h, rate := range s.Rates[:s.Streams()] {
			for k := 0; k < len(listed.Links) && rate == listed.Rate; k++ {
				terms.Tolls[h][listed.Links[k]] = listed.Tolls[k]
			}
		}
	}
	for _, rent := range rents {
		if err := r.checkLinks([]int{rent.Link}); err != nil {
			return err
		}
		terms.Tolls[0][rent.Link], terms.Tolls[1][rent.Link], terms.Rebates[rent.Link] = rent.Tolls[0], rent.Tolls[1], rent.Rebate
	}
	return nil
}

func listTolls(terms *rlt.Pricing, streams int) []Toll {
	tolls := []Toll{}
	for e, rebate := range terms.Rebates {
		paid := []float64{terms.Tolls[0][e] / terms.Weight, terms.Tolls[1][e] / terms.Weight}[:streams]
		if slices.Max(paid) > 0 {
			tolls = append(tolls, Toll{e, paid, rebate / terms.Weight})
		}
	}
	slices.SortStableFunc(tolls, func(a, b Toll) int { return cmp.Compare(slices.Max(b.Tolls), slices.Max(a.Tolls)) })
	return tolls
}
