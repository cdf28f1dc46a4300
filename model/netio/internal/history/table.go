package history

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
)

// A Row is a sample as a table has it.
type Row struct {
	Sample
	// Moment is a place among the table's times, in order. From and To are as the row names them.
	Moment, From, To int32
}

// A Scope is the links that a table logs at one time. If some of them have a row at
// a time, those that have none were down.
type Scope struct {
	// Reading says that in words.
	Reading string
	group   func(Row) [2]int32
}

var (
	wholeMesh = Scope{"a link with no row at a time is down", func(Row) [2]int32 { return [2]int32{} }}
	partial   = []Scope{
		{"a link with no row is down when its sender has others", func(r Row) [2]int32 { return [2]int32{r.From} }},
		{"a link with no row is down when its receiver has others", func(r Row) [2]int32 { return [2]int32{r.To} }},
		{"a link with no row is down when its two nodes have others", func(r Row) [2]int32 { return [2]int32{min(r.From, r.To), max(r.From, r.To)} }},
	}
	ownTimes = Scope{"each link is logged at times of its own, so a missing row is no outage", func(r Row) [2]int32 { return [2]int32{int32(r.Link)} }}
)

// A round is the rows of one group at one time.
type round struct {
	group int
	rows  []Row
}

// rounds yields those of rows that are in the order of their moments, in that order.
func (s Scope) rounds(rows []Row) iter.Seq[round] {
	return func(yield func(round) bool) {
		groups := map[[2]int32]int{}
		for moment := range Runs(rows, func(r Row) int32 { return r.Moment }) {
			slices.SortStableFunc(moment, func(a, b Row) int {
				x, y := s.group(a), s.group(b)
				return cmp.Or(cmp.Compare(x[0], y[0]), cmp.Compare(x[1], y[1]))
			})
			for run := range Runs(moment, s.group) {
				group, ok := groups[s.group(run[0])]
				if !ok {
					group = len(groups)
					groups[s.group(run[0])] = group
				}
				if !yield(round{group, run}) {
					return
				}
			}
		}
	}
}

// Runs yields the stretches of a list that have one key.
func Runs[T any, K comparable](list []T, key func(T) K) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, end := 0, 1; start < len(list); end++ {
			if end == len(list) || key(list[end]) != key(list[start]) {
				if !yield(list[start:end]) {
					return
				}
				start = end
			}
		}
	}
}

// A member is a link in a group.
type member struct{ group, link int }

// fits reports whether a table bears a scope out: most links have been logged together
// with others, and a link that has a row again mostly has it in its group's next round.
// A group of one link says nothing.
func (s Scope) fits(rows []Row, isTogether func([]Row) bool) bool {
	type record struct {
		lastRound, steps, nextSteps int
		together                    bool
	}
	records, rounds, sizes := map[member]*record{}, map[int]int{}, map[int]int{}
	for round := range s.rounds(rows) {
		rounds[round.group]++
		now, together := rounds[round.group], isTogether(round.rows)
		for _, row := range round.rows {
			r := records[member{round.group, row.Link}]
			if r == nil {
				r = &record{}
				records[member{round.group, row.Link}] = r
				sizes[round.group]++
			} else if r.steps++; r.lastRound == now-1 {
				r.nextSteps++
			}
			r.lastRound, r.together = now, r.together || together
		}
	}
	var links, together, steps, nextSteps int
	for m, r := range records {
		if sizes[m.group] == 1 {
			continue
		}
		if links, steps, nextSteps = links+1, steps+r.steps, nextSteps+r.nextSteps; r.together {
			together++
		}
	}
	return 2*together > links && steps > 0 && 2*nextSteps >= steps
}

// scopeOf returns the widest scope that fits.
func scopeOf(rows []Row) Scope {
	spansMesh := func(rows []Row) bool {
		return !slices.ContainsFunc(partial, func(s Scope) bool {
			return !slices.ContainsFunc(rows, func(r Row) bool { return s.group(r) != s.group(rows[0]) })
		})
	}
	if wholeMesh.fits(rows, spansMesh) {
		return wholeMesh
	}
	for _, s := range partial {
		if s.fits(rows, func(rows []Row) bool { return len(rows) > 1 }) {
			return s
		}
	}
	return ownTimes
}

// Sweeps puts rounds, which come in the order of time, into snapshots. A new one
// starts when a group has its turn again. The zero value is ready.
type Sweeps struct {
	Snapshots []Snapshot
	// after has, for each group, the number of snapshots at its last round.
	after map[int]int
}

// Place returns the snapshot of a group's next round, which is at a moment.
func (s *Sweeps) Place(group int, moment Snapshot) int {
	if s.after == nil {
		s.after = map[int]int{}
	}
	if s.after[group] == len(s.Snapshots) {
		s.Snapshots = append(s.Snapshots, moment)
	}
	s.after[group] = len(s.Snapshots)
	return len(s.Snapshots) - 1
}

// A Table is a history that one file holds.
type Table struct {
	// Snapshots have the samples that a reader has worked out itself, if any.
	Snapshots []Snapshot
	// rounds has those of each snapshot, and members the links of each group.
	rounds  [][]round
	members [][]int
}

// maxSamples limits the time that a table can take, in which few links have a row at each time.
const maxSamples = 1_000_000_000

// NewTable finds the snapshots in rows, which are in the order of their moments, with
// one at most for a link at a moment.
func NewTable(rows []Row, moments []Snapshot) (*Table, Scope, error) {
	t, scope, sweeps, isMember := &Table{}, scopeOf(rows), Sweeps{}, map[member]bool{}
	for round := range scope.rounds(rows) {
		at := sweeps.Place(round.group, moments[round.rows[0].Moment])
		if at == len(t.rounds) {
			t.rounds = append(t.rounds, nil)
		}
		if round.group == len(t.members) {
			t.members = append(t.members, nil)
		}
		t.rounds[at] = append(t.rounds[at], round)
		for _, row := range round.rows {
			if m := (member{round.group, row.Link}); !isMember[m] {
				isMember[m], t.members[m.group] = true, append(t.members[m.group], m.link)
			}
		}
	}
	t.Snapshots = sweeps.Snapshots
	samples := 0
	for _, round := range slices.Concat(t.rounds...) {
		if samples += len(t.members[round.group]); samples > maxSamples {
			return nil, scope, fmt.Errorf("its times and links make more than the limit of %d samples", maxSamples)
		}
	}
	return t, scope, nil
}

func (t *Table) roundsOf(snapshot int) []round {
	if t.rounds == nil {
		return nil
	}
	return t.rounds[snapshot]
}

// Found calls use for each sample that a snapshot has a row for.
func (t *Table) Found(snapshot int, use func(*Sample)) {
	for i := range t.Snapshots[snapshot].Samples {
		use(&t.Snapshots[snapshot].Samples[i])
	}
	for _, round := range t.roundsOf(snapshot) {
		for i := range round.rows {
			use(&round.rows[i].Sample)
		}
	}
}

// All yields the snapshots with all their samples, which last until the next. A row
// with no figure for up says that its link was there, and no more.
func (t *Table) All() iter.Seq[Snapshot] {
	return func(yield func(Snapshot) bool) {
		var samples []Sample
		foundAfter := map[int]int{}
		for at, s := range t.Snapshots {
			samples = samples[:0]
			t.Found(at, func(sample *Sample) {
				if foundAfter[sample.Link] = at + 1; !math.IsNaN(sample.Up) {
					samples = append(samples, *sample)
				}
			})
			for _, round := range t.roundsOf(at) {
				for _, link := range t.members[round.group] {
					if foundAfter[link] != at+1 {
						samples, foundAfter[link] = append(samples, Down(link)), at+1
					}
				}
			}
			if s.Samples = samples; !yield(s) {
				return
			}
		}
	}
}
