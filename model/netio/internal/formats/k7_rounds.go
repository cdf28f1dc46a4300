package formats

import (
	"cmp"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/history"
)

// A k7Row is a sample of a pair on one channel, or on everyChannel.
type k7Row struct {
	pair, channel, moment int32
	pdr                   float64
	// snapshot is that of its round.
	snapshot int
}

// A k7Sender is a node on one channel. A row with no channel has no rounds in
// common with other pairs, and so has its pair here.
type k7Sender struct{ node, channel int32 }

func (k *k7Trace) senderOf(row k7Row) k7Sender {
	if row.channel == everyChannel {
		return k7Sender{row.pair, everyChannel}
	}
	return k7Sender{k.pairs[row.pair][0], row.channel}
}

// longestRound is in seconds. A row has the time of its first packet, so the rows of
// one round can be as far apart as it lasts: 10 s in the public traces.
const longestRound = 30

// findRounds gives each row its snapshot, and returns the snapshots of each sender's rounds.
func (k *k7Trace) findRounds(sweeps *history.Sweeps) map[k7Sender][]int {
	moments, places := k.clock.Moments()
	if len(moments) > 1 && !moments[0].Time.IsKnown() {
		k.Warn(history.UnreadTimes + ", so each counts as a round of its own")
	}
	for i := range k.rows {
		k.rows[i].moment = places[k.rows[i].moment]
	}
	slices.SortStableFunc(k.rows, func(a, b k7Row) int {
		x, y := k.senderOf(a), k.senderOf(b)
		return cmp.Or(cmp.Compare(a.moment, b.moment), cmp.Compare(x.node, y.node), cmp.Compare(x.channel, y.channel))
	})
	type round struct {
		group int
		start history.Time
		heard []int32
	}
	current, snapshots := map[k7Sender]*round{}, map[k7Sender][]int{}
	for rows := range history.Runs(k.rows, func(r k7Row) [3]int32 { return [3]int32{r.moment, k.senderOf(r).node, r.channel} }) {
		sender, moment := k.senderOf(rows[0]), moments[rows[0].moment]
		r := current[sender]
		if r == nil {
			r = &round{group: len(current), start: history.Unknown}
			current[sender] = r
		}
		isRepeat := slices.ContainsFunc(rows, func(row k7Row) bool {
			_, found := slices.BinarySearch(r.heard, row.pair)
			return found
		})
		if isRepeat || !(moment.Time-r.start <= longestRound) {
			r.start, r.heard = moment.Time, r.heard[:0]
			snapshots[sender] = append(snapshots[sender], sweeps.Place(r.group, moment))
		}
		for i := range rows {
			rows[i].snapshot, r.heard = snapshots[sender][len(snapshots[sender])-1], append(r.heard, rows[i].pair)
		}
		slices.Sort(r.heard)
	}
	return snapshots
}

// k7Sums holds a pair's weighted sum of pdr in each snapshot.
type k7Sums map[int]*history.Sample

func (s k7Sums) add(snapshot int, pdr, weight float64) {
	if s[snapshot] == nil {
		s[snapshot] = new(history.Down(0))
		s[snapshot].Weight = 0
	}
	s[snapshot].Up += weight * pdr
	s[snapshot].Weight += weight
}

// addLinks takes each pair's mean on each channel, and then over all the trace's
// channels, as a hopping radio uses them. A snapshot has a round on each, at most, and
// the weight that gives this mean.
func (k *k7Trace) addLinks() error {
	var sweeps history.Sweeps
	rounds := k.findRounds(&sweeps)
	slices.SortStableFunc(k.rows, func(a, b k7Row) int { return cmp.Or(cmp.Compare(a.pair, b.pair), cmp.Compare(a.channel, b.channel)) })
	samples := 0
	for rows := range history.Runs(k.rows, func(r k7Row) int32 { return r.pair }) {
		pair, sums, share := rows[0].pair, k7Sums{}, 1.0
		if rows[0].channel == everyChannel {
			k.addOwnRows(sums, rows)
		} else {
			share = k.addRounds(sums, rows, rounds)
		}
		samples += len(sums)
		if err := cmp.Or(checkK7Room(samples), k.AddMeasured(int(k.pairs[pair][0]), int(k.pairs[pair][1]), 0, model.LinkDetail{})); err != nil {
			return err
		}
		for at, s := range sums {
			s.Link, s.Up = int(pair), min(1, share*s.Up/s.Weight)
			sweeps.Snapshots[at].Samples = append(sweeps.Snapshots[at].Samples, *s)
		}
	}
	k.SetTable(&history.Table{Snapshots: sweeps.Snapshots})
	return nil
}

// addRounds counts every round of the sender, since a round in which nothing arrived has
// no row. It returns the share of the trace's channels on which the sender has any.
func (k *k7Trace) addRounds(sums k7Sums, rows []k7Row, rounds map[k7Sender][]int) (share float64) {
	for channel := range int32(len(k.channels)) {
		snapshots := rounds[k7Sender{k.pairs[rows[0].pair][0], channel}]
		for _, at := range snapshots {
			sums.add(at, 0, 1/float64(len(snapshots)))
		}
		share += min(1, float64(len(snapshots)))
	}
	for repeats := range history.Runs(rows, func(r k7Row) [2]int { return [2]int{int(r.channel), r.snapshot} }) {
		for _, row := range repeats {
			sums[row.snapshot].Up += row.pdr / float64(len(repeats)*len(rounds[k.senderOf(row)]))
		}
	}
	return share / float64(len(k.channels))
}

// addOwnRows is for a pair that has rows with no channel, which count on every
// channel. Only its own rows count.
func (k *k7Trace) addOwnRows(sums k7Sums, rows []k7Row) {
	counts := map[int32]float64{}
	for _, row := range rows {
		counts[row.channel]++
	}
	general := 0.0
	for channel := range max(1, int32(len(k.channels))) {
		general += 1 / (counts[channel] + counts[everyChannel])
	}
	for _, row := range rows {
		if row.channel == everyChannel {
			sums.add(row.snapshot, row.pdr, general)
		} else {
			sums.add(row.snapshot, row.pdr, 1/(counts[row.channel]+counts[everyChannel]))
		}
	}
}
