package primal

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/mdroute/mdroute/internal/search/plan/astar"
	"github.com/mdroute/mdroute/internal/search/plan/master"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
)

// withRoomMade returns a plan with as many of the sessions worth serving as it can fit in, if
// that is better. Those that the LP serves most cheaply for their weight go first, more or less.
func withRoomMade(ctx context.Context, s *State, plan problem.Solution, rng *rand.Rand, work *problem.Work) (problem.Solution, error) {
	const noise = 0.3
	sessions := worthServing(s.Master, plan)
	if len(sessions) == 0 {
		return plan, nil
	}
	rank := map[int]float64{}
	for _, i := range sessions {
		rank[i] = s.Master.Members[i].Dual / s.Problem.Sessions[i].Weight * (1 + noise*rng.Float64())
	}
	slices.SortStableFunc(sessions, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	d := NewDraft(s.Problem, plan, nil)
	defer work.Take(&d.Work)
	err := d.Negotiate(ctx, s.Landmarks(), sessions, rng)
	if d.Columns.Cost() < plan.Cost() {
		return d.Columns, err
	}
	return plan, err
}

// worthServing lists the sessions that a plan drops and the LP does not, if dropping
// costs the plan about that much more than it does the LP.
func worthServing(m *master.Master, plan problem.Solution) (sessions []int) {
	surplus := 0.0
	for i, c := range plan {
		idle := &m.Members[i].Variables[0]
		if idle.IsDropped() {
			surplus -= idle.Value * idle.Cost
		}
		if c.IsDropped() {
			surplus += c.Cost
		}
		if c.IsDropped() && idle.Value < nearlyWhole {
			sessions = append(sessions, i)
		}
	}
	return slices.DeleteFunc(sessions, func(i int) bool { return surplus < nearlyWhole*m.Problem.Sessions[i].Weight })
}

// Negotiate makes room for dropped sessions by negotiated congestion (McMurchie and Ebeling,
// 1995). A session is routed regardless of room. Those on an overloaded resource are then routed
// again, and a resource grows dearer each time that it is overloaded, until all fit. That can
// move dozens of sessions to make room for one, which no small neighbourhood does.
//
// It adds the sessions until one does not fit, and then gives those that have moved the best that
// is left. The plan may get worse.
func (d *Draft) Negotiate(ctx context.Context, net *astar.Network, sessions []int, rng *rand.Rand) error {
	if d.p.Tuning.IsOff("negotiation") {
		return nil
	}
	n := &negotiator{p: d.p, plan: slices.Clone(d.Columns), room: d.room.Clone(), users: map[int][]int{}}
	n.router = net.NewRouter(n.room)
	n.reroutes = d.p.Tuning.Negotiation.Reroutes * len(d.Columns)
	for _, c := range n.plan {
		n.note(c)
	}
	before := d.Columns
	for _, session := range sessions {
		if !n.reroute(session) {
			continue
		}
		if !n.relieve(ctx, rng) {
			break
		}
		d.Columns = slices.Clone(n.plan)
	}
	d.Work.Effort += n.router.Effort()
	d.room = d.p.RoomBeside(d.Columns)
	for i, c := range d.Columns {
		if c == before[i] || ctx.Err() != nil {
			continue
		}
		if _, err := d.reroute(ctx, i, d.p.Sessions[i].ByQuality, 0); err != nil {
			return err
		}
	}
	return nil
}

// negotiator holds a plan that may overload some resources.
type negotiator struct {
	p      *problem.Problem
	plan   problem.Solution
	room   *problem.Room
	router *astar.Router
	// users lists the sessions on each resource, once for each stream.
	users map[int][]int
	// overloaded lists the resources that may be, and reroutes is how many sessions may still be routed.
	overloaded []int
	reroutes   int
}

// relieve moves sessions off overloaded resources, and reports whether the plan came to fit.
func (n *negotiator) relieve(ctx context.Context, rng *rand.Rand) bool {
	for n.reroutes >= 0 && n.router.Effort() <= n.p.Tuning.Negotiation.MaxEffort && ctx.Err() == nil {
		n.overloaded = slices.DeleteFunc(n.overloaded, func(resource int) bool { return !n.room.Overloaded(resource) })
		if len(n.overloaded) == 0 {
			return true
		}
		resource := n.overloaded[rng.IntN(len(n.overloaded))]
		n.router.Discourage(resource)
		if users := n.users[resource]; len(users) == 0 || !n.reroute(users[rng.IntN(len(users))]) {
			break
		}
	}
	return false
}

// reroute gives a session new routes on its lowest rung, and reports whether there are any.
func (n *negotiator) reroute(session int) bool {
	n.reroutes--
	n.room.Release(n.plan[session])
	n.p.EachUse(n.plan[session], func(resource, _, _ int) {
		n.users[resource] = slices.DeleteFunc(n.users[resource], func(user int) bool { return user == session })
	})
	c := n.router.Force(session)
	if c == nil {
		return false
	}
	n.plan[session] = c
	n.note(c)
	return true
}

// note lists a column that has taken its room.
func (n *negotiator) note(c *problem.Column) {
	n.p.EachUse(c, func(resource, _, _ int) {
		n.users[resource] = append(n.users[resource], c.Session)
		if n.room.Overloaded(resource) && !slices.Contains(n.overloaded, resource) {
			n.overloaded = append(n.overloaded, resource)
		}
	})
}
