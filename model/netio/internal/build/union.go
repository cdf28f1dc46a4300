package build

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// FinishSnapshot is Finish for a file that is to join a Union. It returns the number of
// links that are up, and the newest time in the file's rows.
func (b *Builder) FinishSnapshot() (links int, time history.Time, err error) {
	if err := b.settle(); err != nil {
		return 0, 0, err
	}
	b.finishNodes()
	for i := range b.links {
		if l := &b.links[i]; math.IsNaN(l.Bandwidth) {
			l.Bandwidth = b.bandwidth
		}
		if b.links[i].Usable() {
			links++
		}
	}
	if links == 0 {
		return 0, 0, errors.New("no link is up")
	}
	return links, b.time, nil
}

// A Union gathers the nodes and links of snapshots, each as the newest has it. The
// zero value is ready.
type Union struct {
	nodes   []model.Node
	places  map[string]int
	aliases map[string]int
	matcher history.Matcher
	links   []model.Link
	details []model.LinkDetail
	// renamed has the nodes whose host names have changed.
	renamed map[int]bool

	newest *Builder
	// newestLinks are the places here of its links.
	newestLinks []int
}

// Len counts the links so far.
func (u *Union) Len() int { return len(u.links) }

// Add takes the next snapshot, and returns a sample of every link so far.
func (u *Union) Add(b *Builder) ([]history.Sample, error) {
	nodes := u.addNodes(b)
	keys := make([]history.Key, len(b.links))
	for e, l := range b.links {
		keys[e] = b.keyOf(e, nodes[l.From], nodes[l.To], false)
	}
	u.newest, u.newestLinks = b, u.matcher.Match(keys)
	if len(u.nodes) > b.limits.nodes {
		return nil, errTooManyNodes(b.limits.nodes)
	} else if err := b.CheckRoom(u.matcher.Len()); err != nil {
		return nil, err
	}
	samples := make([]history.Sample, u.matcher.Len())
	for link := range samples {
		samples[link] = history.Down(link)
	}
	u.links = append(u.links, make([]model.Link, len(samples)-len(u.links))...)
	u.details = append(u.details, make([]model.LinkDetail, len(samples)-len(u.details))...)
	for e, link := range u.newestLinks {
		samples[link] = b.sampleOf(e)
		samples[link].Link, u.links[link] = link, model.Link{From: keys[e].From, To: keys[e].To}
		if e < len(b.details) {
			u.details[link] = b.details[e].Identity()
		}
	}
	return samples, nil
}

// addNodes returns the places here of a snapshot's nodes. A node is offline only if it always was.
func (u *Union) addNodes(b *Builder) []int {
	if u.places == nil {
		u.places, u.aliases, u.renamed = map[string]int{}, map[string]int{}, map[int]bool{}
	}
	places := make([]int, len(b.nodes))
	for i, node := range b.nodes {
		place, isKnown := u.places[node.ID]
		switch {
		case !isKnown:
			place = len(u.nodes)
			u.places[node.ID], u.nodes = place, append(u.nodes, node)
		case !node.Offline || u.nodes[place].Offline:
			if was := u.nodes[place].Name; was != node.Name && was != "" && node.Name != "" {
				u.renamed[place] = true
			}
			u.nodes[place] = node
		}
		places[i] = place
	}
	for alias, node := range b.aliases {
		u.aliases[alias] = places[node]
	}
	return places
}

// Finish returns the network of the means over these snapshots, with the session, plan
// and notes of the newest.
func (u *Union) Finish(averager *history.Averager, snapshots []history.Snapshot, past *Past) *Result {
	b := u.newest
	for _, budget := range b.budgets() {
		for i, e := range budget.Links {
			budget.Links[i] = u.newestLinks[e]
		}
	}
	maps.DeleteFunc(u.aliases, func(alias string, _ int) bool {
		_, isID := u.places[alias]
		return isID
	})
	b.nodes, b.links, b.details, b.aliases, b.table, b.past = u.nodes, u.links, u.details, u.aliases, nil, past
	if !slices.ContainsFunc(b.details, func(d model.LinkDetail) bool { return d != model.LinkDetail{} }) {
		b.details = nil
	}
	if len(b.aliases) == 0 {
		b.aliases = nil
	}
	if len(b.dropped) > 0 {
		b.dropped[len(b.dropped)-1].why[1] += " in the newest snapshot"
	}
	b.assumed = slices.Insert(b.assumed, 0, "the mean of "+plain.Count(len(snapshots), "snapshot")+" (a link that one lacks is down)")
	if 4*len(u.renamed) > len(u.nodes) {
		b.Warn("the host names of " + plain.Count(len(u.renamed), "node") + " change; links are matched by node ids, so each id must stay with its node")
	}
	b.takeMeans(averager, snapshots)
	b.completeFigures()
	b.project()
	return b.result()
}
