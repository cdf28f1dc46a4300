package build

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// A timedRow is a link that was added with a time, as the clock numbers it. The rows
// that measure the same link get the same series.
type timedRow struct{ link, time, series int32 }

// sampleOf returns a link as it was added, with the retries that it has or is to get.
func (b *Builder) sampleOf(link int) history.Sample {
	net := model.Network{Links: b.links, Details: b.details}
	l := net.Attempt(link)
	return history.Sample{Link: link, Weight: 1, Attempt: model.Attempt{Bandwidth: l.Bandwidth, Up: l.Up, Burst: l.Burst}, Retries: b.retriesOf(link)}
}

func (b *Builder) keyOf(link, from, to int, isTwoWay bool) history.Key {
	return history.KeyOf(history.Ends{From: from, To: to, TwoWay: isTwoWay}, (&model.Network{Details: b.details}).Detail(link))
}

// mergeSamples turns the rows with a time into a history. Of each link's rows only
// the first stays, to hold its place.
func (b *Builder) mergeSamples() error {
	moments, places := b.clock.Moments()
	timed := slices.DeleteFunc(b.timed, func(r timedRow) bool { return b.fates[r.link]&unwanted != 0 })
	b.timed = nil
	for i := range timed {
		timed[i].time = places[timed[i].time]
	}
	slices.SortStableFunc(timed, func(x, y timedRow) int { return cmp.Compare(x.time, y.time) })
	var matcher history.Matcher
	rows := make([]history.Row, 0, len(timed))
	for moment := range history.Runs(timed, func(r timedRow) int32 { return r.time }) {
		rows = b.matchRows(rows, moment, &matcher)
	}
	if b.time = moments[len(moments)-1].Time; len(timed) == matcher.Len() {
		return nil
	}

	first := slices.Repeat([]int{len(b.links)}, matcher.Len())
	for _, r := range timed {
		b.fates[r.link] |= merged
		first[r.series] = min(first[r.series], int(r.link))
	}
	for _, link := range first {
		b.fates[link] &^= merged
	}
	for i := range rows {
		rows[i].Link = first[rows[i].Link]
	}
	table, scope, err := history.NewTable(rows, moments)
	if err != nil {
		return err
	}
	b.Assume("that " + plain.Count(len(timed), "row") + " with a time are samples of " + plain.Count(len(first), "link") + " (" + scope.Reading + ")")
	b.SetTable(table)
	return nil
}

// matchRows appends the rows of one time, each with its series as its link. Rows that are
// alike become one.
func (b *Builder) matchRows(rows []history.Row, moment []timedRow, matcher *history.Matcher) []history.Row {
	var keys []history.Key
	start, time := len(rows), moment[0].time
	places, repeats := make(map[history.Key]int32, len(moment)), map[int32][]history.Sample{}
	for i, r := range moment {
		l, sample := b.links[r.link], b.sampleOf(int(r.link))
		key := b.keyOf(int(r.link), l.From, l.To, b.isTwoWay(int(r.link)))
		place, isRepeat := places[key]
		if isRepeat {
			repeats[place] = append(repeats[place], sample)
		} else {
			place = int32(len(keys))
			places[key], keys = place, append(keys, key)
			rows = append(rows, history.Row{Sample: sample, Moment: time, From: int32(l.From), To: int32(l.To)})
		}
		moment[i].series = place
	}
	for place, samples := range repeats {
		row := &rows[start+int(place)]
		row.Sample = history.Merge(append(samples, row.Sample))
	}
	links := matcher.Match(keys)
	for place, link := range links {
		rows[start+place].Link = link
	}
	for i := range moment {
		moment[i].series = int32(links[moment[i].series])
	}
	return rows
}

// SetTable gives the links a history, whose samples name them by the order in which
// they were added. A link with no sample keeps its own figures.
func (b *Builder) SetTable(table *history.Table) {
	b.table = table
	if len(table.Snapshots) > 0 && !b.time.IsKnown() {
		b.time = table.Snapshots[len(table.Snapshots)-1].Time
	}
	// Until the means are known, a link's best sample shows whether it is ever up.
	for at := range table.Snapshots {
		table.Found(at, func(s *history.Sample) {
			s.Retries = cmp.Or(s.Retries, b.retriesOf(s.Link))
			if l := &b.links[s.Link]; s.Up > l.Up || math.IsNaN(l.Up) {
				l.Up = s.Up
			}
		})
	}
}

// averageTable comes once the links are arranged: the one that was added in place i is
// now those from starts[i] to starts[i+1].
func (b *Builder) averageTable(starts []int) {
	table := b.table
	b.past = &Past{Snapshots: len(table.Snapshots), Walk: func(use func(history.Snapshot) error) error {
		var placed []history.Sample
		for s := range table.All() {
			placed = placed[:0]
			for _, sample := range s.Samples {
				for place, end := starts[sample.Link], starts[sample.Link+1]; place < end; place++ {
					placed = append(placed, sample)
					placed[len(placed)-1].Link = place
				}
			}
			s.Samples = placed
			if err := use(s); err != nil {
				return err
			}
		}
		return nil
	}}
	averager := history.NewAverager(len(b.links), len(table.Snapshots), b.opt.Forecast)
	_ = b.past.Walk(func(s history.Snapshot) error { // Nothing fails.
		averager.Add(s.Samples)
		return nil
	})
	b.takeMeans(averager, table.Snapshots)
}
