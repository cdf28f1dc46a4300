package audit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// bans are what a plan's subproblem rules out.
type bans struct {
	bySession map[int]banned
	// quotas and slots are in order from the root down.
	quotas []*rundir.Quota
	slots  []*rundir.Slots
}

// banned holds the rungs that a session may not take, among them perhaps
// model.Dropped, and the links that each of its descriptions may not.
type banned struct {
	rungs []int
	links [2][]int
}

// bansOf gathers the decisions from the root down to n.
func (r *planRecord) bansOf(n *rundir.PlanNode) bans {
	all := bans{bySession: map[int]banned{}}
	for ; n.Parent != nil; n = &r.run.Nodes[*n.Parent] {
		ban := n.Decision
		if ban.Quota != nil {
			all.quotas = append(all.quotas, ban.Quota)
			continue
		}
		if ban.Slots != nil {
			all.slots = append(all.slots, ban.Slots)
			continue
		}
		b := all.bySession[ban.Session]
		b.rungs = append(b.rungs, ban.Rungs...)
		if h := ban.Description - 1; h >= 0 {
			b.links[h] = append(b.links[h], ban.Links...)
		}
		all.bySession[ban.Session] = b
	}
	slices.Reverse(all.quotas)
	slices.Reverse(all.slots)
	return all
}

// checkBan makes sure that a decision names some of one session's rungs, some
// links for one of its descriptions, a quota, or slots.
func (r *planRecord) checkBan(ban *rundir.Ban) error {
	namesSession := ban.Session != 0 || ban.Description != 0 || len(ban.Rungs)+len(ban.Links) > 0
	switch {
	case ban.Slots != nil && (namesSession || ban.Quota != nil):
		return errors.New("it has slots, and so must ban nothing else")
	case ban.Slots != nil:
		return r.checkSlots(ban.Slots)
	case ban.Quota != nil && namesSession:
		return errors.New("it has a quota, and so must ban nothing else")
	case ban.Quota != nil:
		return r.checkQuota(ban.Quota)
	case !inRange(ban.Session, len(r.floors)):
		return fmt.Errorf("there is no session %d", ban.Session)
	case ban.Description == 0 && len(ban.Links) == 0:
		for _, rung := range ban.Rungs {
			if rung != model.Dropped && !inRange(rung, len(r.floors[ban.Session])) {
				return fmt.Errorf("session %d has no rung %d", ban.Session, rung)
			}
		}
		return nil
	case ban.Description != 1 && ban.Description != 2 || len(ban.Rungs) > 0:
		return errors.New("it must ban either rungs, or links for description 1 or 2")
	}
	if !allInRange(ban.Links, len(r.links)) {
		return errors.New("it bans a link that does not exist")
	}
	return nil
}

func (r *planRecord) checkQuota(q *rundir.Quota) error {
	switch {
	case !allInRange(q.Sessions, len(r.floors)) || slices.ContainsFunc(q.Rungs, func(rung int) bool { return rung < model.Dropped || rung >= model.MaxRungs }):
		return errors.New("its quota names a session or rung that cannot exist")
	case repeats(q.Sessions) || repeats(q.Rungs):
		return errors.New("its quota names a session or rung twice")
	case q.Most < 0 || q.Most > len(q.Sessions):
		return fmt.Errorf("its quota allows %d of %d sessions", q.Most, len(q.Sessions))
	}
	return nil
}

// checkSplit makes sure that no plan is banned by both children. A session takes one
// rung, and a simple path at most one link out of a node.
func (r *planRecord) checkSplit(_ int, children []int) error {
	a, b := r.run.Nodes[children[0]].Decision, r.run.Nodes[children[1]].Decision
	links := slices.Concat(a.Links, b.Links)
	var fault string
	switch {
	case a.Slots != nil || b.Slots != nil:
		fault = r.slotsFault(a.Slots, b.Slots)
	case a.Quota != nil || b.Quota != nil:
		fault = quotasFault(a.Quota, b.Quota)
	case a.Session != b.Session || a.Description != b.Description:
		fault = "they speak of different sessions or descriptions"
	case overlap(a.Rungs, b.Rungs) || overlap(a.Links, b.Links):
		fault = "both ban the same rung or link"
	case slices.ContainsFunc(links, func(e int) bool { return r.links[e].from != r.links[links[0]].from }):
		fault = "their links do not all leave one node"
	}
	if fault == "" {
		return nil
	}
	return fmt.Errorf("its children %d and %d do not cover it: %s", children[0], children[1], fault)
}

// quotasFault is "" if it would take more sessions than there are to break both quotas.
func quotasFault(a, b *rundir.Quota) string {
	switch {
	case a == nil || b == nil || !slices.Equal(slices.Sorted(slices.Values(a.Sessions)), slices.Sorted(slices.Values(b.Sessions))):
		return "they must both have a quota on the same sessions"
	case overlap(a.Rungs, b.Rungs):
		return "both quotas count the same rung"
	case a.Most+b.Most < len(a.Sessions)-1:
		return fmt.Sprintf("%d sessions can break both the quotas of %d and %d", len(a.Sessions), a.Most, b.Most)
	}
	return ""
}

func repeats[T cmp.Ordered](list []T) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(list)))) < len(list)
}

func overlap(a, b []int) bool {
	b = slices.Sorted(slices.Values(b))
	return slices.ContainsFunc(a, func(x int) bool {
		_, found := slices.BinarySearch(b, x)
		return found
	})
}
