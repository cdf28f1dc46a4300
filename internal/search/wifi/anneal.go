package wifi

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/model"
)

const (
	// startHeat is the first temperature, as a share of one served session's distortion.
	startHeat = 0.2
	// movesEach is the number of moves for each session, up to mostMoves in all.
	movesEach = 5000
	mostMoves = 200_000
)

// Annealer looks for the rungs and routes with the least forecast distortion. They
// keep to the links' bandwidths and to the plan's own budgets.
type Annealer struct {
	plan      *model.Plan
	forecasts []*Forecast
	walker    *walker
	random    *rand.Rand
	sessions  []annealedSession
	// budgetsOf lists the plan's budgets that hold each link, and used is scratch for them.
	budgetsOf map[int][]int
	used      []float64
}

type annealedSession struct {
	source int
	goal   *goal
	rungs  []model.Rung // with their levels
}

// NewAnnealer takes a valid plan on the network of the forecasts, whose mean it lowers.
func NewAnnealer(p *model.Plan, forecasts []*Forecast, seed uint64) *Annealer {
	a := &Annealer{
		plan: p, forecasts: forecasts, walker: newWalker(forecasts[0].air.Mesh), random: rand.New(rand.NewPCG(seed, 0)),
		budgetsOf: map[int][]int{}, used: make([]float64, len(p.Budgets)),
	}
	net := p.Network.Indexed()
	for i := range p.Sessions {
		s := &p.Sessions[i]
		source, targets, _ := s.Ends(net) // The plan is valid.
		rungs := slices.Clone(s.Rungs())
		for r := range rungs {
			rungs[r].Levels = new(s.At(r).Distortions())
		}
		a.sessions = append(a.sessions, annealedSession{source, a.walker.goal(targets), rungs})
	}
	for i, b := range p.Budgets {
		for _, e := range b.Links {
			a.budgetsOf[e] = append(a.budgetsOf[e], i)
		}
	}
	return a
}

// Improve starts from feasible choices, and returns the best that it has met when
// its moves are done or ctx ends.
func (a *Annealer) Improve(ctx context.Context, start []model.Choice) []model.Choice {
	now := a.score(start)
	current, best, least := start, start, now.total
	moves := min(mostMoves, movesEach*len(start))
	for move := 0; move < moves && ctx.Err() == nil; move++ {
		next := slices.Clone(current)
		changed := a.change(next)
		if a.random.IntN(3) == 0 { // One session may have to make room for another.
			changed = a.change(next) || changed
		}
		if !changed {
			continue
		}
		heat := startHeat * now.typical * float64(moves-move) / float64(moves)
		if then := a.score(next); then.total <= now.total+heat*a.random.ExpFloat64() {
			current, now = next, then
		}
		if now.total < least {
			best, least = current, now.total
		}
	}
	return best
}

// A score has the weighted sum of the distortions, and the mean term of the served sessions.
type score struct{ total, typical float64 }

// score is +Inf for choices that do not fit.
func (a *Annealer) score(choices []model.Choice) (s score) {
	for _, f := range a.forecasts {
		f.load(a.plan, choices)
	}
	if !a.fits() {
		return score{total: math.Inf(1)}
	}
	for _, f := range a.forecasts {
		f.settle()
	}
	served := 0.0
	for i, c := range choices {
		weight := a.plan.Sessions[i].Share()
		if c.Rung == model.Dropped {
			s.total += weight
			continue
		}
		term := 0.0
		for _, f := range a.forecasts {
			term += weight * f.distortion(*a.sessions[i].rungs[c.Rung].Levels, c.Paths) / float64(len(a.forecasts))
		}
		s.total += term
		s.typical += term
		served++
	}
	s.typical /= max(1, served)
	return s
}

func (a *Annealer) fits() bool {
	const rounding = 1 + 0x1p-40 // less than the model forgives
	clear(a.used)
	for _, l := range a.forecasts[0].loaded {
		link := a.plan.Network.Links[l.place]
		if l.load > link.Bandwidth*rounding {
			return false
		}
		for _, i := range a.budgetsOf[l.place] {
			b := &a.plan.Budgets[i]
			a.used[i] += b.Use(link, l.load)
			if a.used[i] > b.Limit*rounding {
				return false
			}
		}
	}
	return true
}

// change makes a random move, and reports whether it changed anything.
func (a *Annealer) change(choices []model.Choice) bool {
	i := a.random.IntN(len(choices))
	c, s := &choices[i], a.sessions[i]
	if s.goal.distance[s.source] == 0 { // It is at its target.
		return false
	}
	if c.Rung == model.Dropped || a.random.IntN(10) < 3 {
		return a.changeRung(i, c)
	}
	stream := a.random.IntN(s.rungs[c.Rung].Streams())
	path := c.Paths[stream]
	fork := a.plan.Network.Links[path[a.random.IntN(1+a.random.IntN(len(path)))]].From // more often early
	tail := a.walker.walk(a.random, fork, s.goal, a.forecasts[0].isLoaded)
	if tail == nil {
		return false
	}
	// A collision goes away only when a link is left altogether, so the new way from
	// the fork is taken by one stream, by the session, or by all with the same targets.
	switch a.random.IntN(4) {
	case 0:
		return a.divert(&c.Paths[stream], tail)
	case 1:
		return a.divertSession(c, tail)
	}
	changed := false
	for j := range choices {
		if a.sessions[j].goal == s.goal {
			changed = a.divertSession(&choices[j], tail) || changed
		}
	}
	return changed
}

// changeRung mostly takes the next rung up or down. Below the first comes dropping.
func (a *Annealer) changeRung(session int, c *model.Choice) bool {
	s := a.sessions[session]
	rung := c.Rung + 2*a.random.IntN(2) - 1
	if a.random.IntN(5) == 0 {
		rung = a.random.IntN(len(s.rungs))
	}
	switch {
	case rung == c.Rung || rung < model.Dropped || rung >= len(s.rungs):
		return false
	case rung == model.Dropped && a.plan.Sessions[session].Required:
		return false
	case rung == model.Dropped:
		*c = model.Choice{Rung: rung}
		return true
	}
	paths := c.Paths
	if len(paths[0]) == 0 {
		paths[0] = a.walker.walk(a.random, s.source, s.goal, a.forecasts[0].isLoaded)
	}
	if paths[0] == nil {
		return false
	}
	if s.rungs[rung].Streams() == 1 {
		paths[1] = nil
	} else if len(paths[1]) == 0 {
		paths[1] = paths[0]
	}
	*c = model.Choice{Rung: rung, Paths: paths}
	return true
}

func (a *Annealer) divertSession(c *model.Choice, tail model.Path) bool {
	first, second := a.divert(&c.Paths[0], tail), a.divert(&c.Paths[1], tail)
	return first || second
}

// divert ends a path in a tail, if it passes the tail's start and stays simple.
func (a *Annealer) divert(path *model.Path, tail model.Path) bool {
	links := a.plan.Network.Links
	fork := slices.IndexFunc(*path, func(e int) bool { return links[e].From == links[tail[0]].From })
	if fork < 0 || slices.Equal((*path)[fork:], tail) {
		return false
	}
	head := (*path)[:fork]
	for _, e := range head {
		if slices.ContainsFunc(tail, func(later int) bool { return links[later].To == links[e].From }) {
			return false
		}
	}
	*path = slices.Concat(head, tail)
	return true
}
