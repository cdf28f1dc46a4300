package replay

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// A player scores a stored plan on one network, whose links may change their figures.
type player struct {
	stored   *Stored
	sessions []model.PlanSession
	budgets  []model.Budget
	// hops has each session's routes.
	hops [][2][]hop
	// old is nil unless the stored plan has its network.
	old, now *snapshot
	// roomy is today's network with no limit on any bandwidth.
	roomy *model.Network
	// links has today's link for each hop of a whole route, as of the last score.
	links map[hop]int
}

func newPlayer(net *model.Network, budgets []model.Budget, stored *Stored) (*player, error) {
	sessions, err := stored.sessions()
	if err != nil {
		return nil, err
	}
	p := &player{stored: stored, sessions: sessions, budgets: budgets, now: newSnapshot(net.Indexed()), hops: make([][2][]hop, len(sessions))}
	if stored.Plan != nil {
		p.old = newSnapshot(stored.Plan.Network)
	}
	for i, was := range stored.Result.Sessions {
		for h, path := range was.Paths {
			p.hops[i][h] = hopsOf(path)
		}
	}
	p.roomy = new(*p.now.Network)
	p.roomy.Links = nil
	p.setLinks(net.Links)
	return p, nil
}

// setLinks gives the network other figures.
func (p *player) setLinks(links []model.Link) {
	p.now.Network = new(*p.now.Network)
	p.now.Links, p.roomy.Links = links, append(p.roomy.Links[:0], links...)
	for i := range p.roomy.Links {
		p.roomy.Links[i].Bandwidth = math.Inf(1)
	}
}

func (p *player) score() (*Evaluation, error) {
	e := Intact(&model.Plan{Network: p.now.Network, Sessions: p.sessions, Budgets: slices.Clone(p.budgets)}, result.EmptyPlan("", ""))
	e.Stored = p.stored.Result.Distortion
	routes := p.findRoutes(e)
	var sum, total float64
	for i, was := range p.stored.Result.Sessions {
		now, err := scoreSession(&model.Instance{Network: p.roomy, Session: p.sessions[i].Session}, was, routes[i])
		if err != nil {
			return nil, fmt.Errorf("session %d: %w", i, err)
		}
		e.Sessions, sum, total = append(e.Sessions, now), sum+now.Weight*now.Distortion, total+now.Weight
	}
	e.Distortion = new(sum / total)

	e.carryBudgets(p.stored, p.links)
	e.findOverloads(routes)
	if len(e.Broken)+len(e.Overloads) > 0 {
		e.Status = result.Infeasible
		e.Reason = fmt.Sprintf("the stored plan no longer holds (broken routes: %d; overloaded links and budgets: %d)", len(e.Broken), len(e.Overloads))
	}
	return e, nil
}

// findRoutes returns each session's routes in today's links. A broken route is recorded, and nil.
func (p *player) findRoutes(e *Evaluation) [][2]model.Path {
	loads, routes := map[hop]float64{}, make([][2]model.Path, len(p.hops))
	for i, was := range p.stored.Result.Sessions {
		for h, path := range was.Paths {
			if fault := p.now.fault(path); fault != "" {
				e.Broken = append(e.Broken, BrokenRoute{i, h + 1, fault})
				continue
			}
			routes[i][h] = make(model.Path, len(p.hops[i][h]))
			for _, step := range p.hops[i][h] {
				loads[step] += was.Rates[h]
			}
		}
	}
	var chosen int
	if p.links, chosen = p.now.match(loads, p.old); chosen > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("%d of the stored links were not found again among their parallel links; took the best with room", chosen))
	}
	for i := range routes {
		for h, route := range routes[i] {
			for k := range route {
				route[k] = p.links[p.hops[i][h][k]]
			}
		}
	}
	return routes
}

// upOf returns the up of a hop in the last score, even if its route is broken.
func (p *player) upOf(step hop) (up float64) {
	if link, ok := p.links[step]; ok {
		return p.now.Links[link].Up
	}
	if link := p.now.same(step, p.old); link >= 0 && p.now.Links[link].Usable() {
		return p.now.Links[link].Up
	}
	for _, link := range p.now.usable(step.ends) {
		up = max(up, p.now.Links[link].Up)
	}
	return up
}

// scoreSession scores what is left of a session's routes.
func scoreSession(in *model.Instance, was result.Session, paths [2]model.Path) (result.Session, error) {
	now := was
	now.Distortion, now.SharedLinks, now.Reason = 1, []int{}, ""
	if was.Rung == nil {
		now.Paths = []result.Path{}
		return now, nil
	}
	now.Paths, now.Reception = slices.Clone(was.Paths), &result.Reception{Neither: 1}
	if paths[0] != nil && (paths[1] != nil || len(was.Paths) == 1) {
		r, err := result.Of(in, "", paths)
		if err != nil {
			return now, err
		}
		now.Distortion, now.Paths, now.SharedLinks, now.Reception = *r.Distortion, r.Paths, r.SharedLinks, r.Reception
	} else {
		for h, path := range paths[:len(was.Paths)] {
			if now.Paths[h].Links = append([]int{}, path...); path == nil {
				continue
			}
			arrives := 1.0
			for _, link := range path {
				arrives *= in.Network.Links[link].Up
			}
			now.Reception.Neither, now.Distortion = 1-arrives, 1-arrives+arrives*was.Levels[1+h]
			*[...]*float64{&now.Reception.Only1, &now.Reception.Only2}[h] = arrives
		}
	}
	for h := range now.Paths {
		now.Paths[h].Up = nil
		for _, link := range paths[h] {
			now.Paths[h].Up = append(now.Paths[h].Up, in.Network.Links[link].Up)
		}
	}
	now.PSNR = result.Finite(in.Session.PSNR(now.Distortion))
	return now, nil
}
