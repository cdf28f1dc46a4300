package history

import (
	"slices"

	"github.com/mdroute/mdroute/model"
)

// A Key is what a link is known by in every snapshot.
type Key struct {
	Ends
	Type, FromAddress, ToAddress, Channel string
}

// Ends are places among the nodes of the whole history.
type Ends struct {
	From, To int
	TwoWay   bool
}

// KeyOf is the same for both spellings of a link that holds both ways.
func KeyOf(ends Ends, d model.LinkDetail) Key {
	if ends.TwoWay && ends.From > ends.To {
		ends.From, ends.To, d.FromAddress, d.ToAddress = ends.To, ends.From, d.ToAddress, d.FromAddress
	}
	return Key{ends, d.Type, d.FromAddress, d.ToAddress, d.Channel}
}

// mayBe reports whether two keys of the same ends differ only in the channel, which
// a radio can change, and in what one of them leaves out.
func (k Key) mayBe(other Key) bool {
	agree := func(a, b string) bool { return a == b || a == "" || b == "" }
	return agree(k.Type, other.Type) && agree(k.FromAddress, other.FromAddress) && agree(k.ToAddress, other.ToAddress)
}

// A Matcher numbers the links of a history as they appear. The zero value is ready.
type Matcher struct {
	keys    []Key
	alike   map[Key]*queue
	between map[Ends][]int
	// takenIn has the last call of Match that gave each link away.
	takenIn []int
	calls   int
}

// A queue has the links of one key, and how far the last call got through them.
type queue struct {
	links      []int
	call, next int
}

// Len counts the links so far.
func (m *Matcher) Len() int { return len(m.keys) }

// Match returns a different link for each key of one snapshot. That is the link of the
// same key, and of the same rank among such; or else a free one that it may be; or a new one.
func (m *Matcher) Match(keys []Key) []int {
	if m.calls++; m.alike == nil {
		m.alike, m.between = map[Key]*queue{}, map[Ends][]int{}
	}
	links := make([]int, len(keys))
	for i, key := range keys {
		links[i] = m.takeSame(key)
	}
	for i, key := range keys {
		if links[i] < 0 {
			links[i] = m.takeOther(key)
		}
	}
	return links
}

func (m *Matcher) takeSame(key Key) int {
	q := m.alike[key]
	if q != nil && q.call != m.calls {
		q.call, q.next = m.calls, 0
	}
	if q == nil || q.next == len(q.links) {
		return -1
	}
	link := q.links[q.next]
	m.takenIn[link], q.next = m.calls, q.next+1
	return link
}

func (m *Matcher) takeOther(key Key) int {
	const mostTried = 16 // which keeps the time linear
	parallel := m.between[key.Ends]
	tried := parallel[max(0, len(parallel)-mostTried):]
	if at := slices.IndexFunc(tried, func(link int) bool { return m.takenIn[link] != m.calls && key.mayBe(m.keys[link]) }); at >= 0 {
		m.takenIn[tried[at]] = m.calls
		return tried[at]
	}
	link := len(m.keys)
	if m.alike[key] == nil {
		m.alike[key] = &queue{}
	}
	m.alike[key].links = append(m.alike[key].links, link)
	m.keys, m.takenIn, m.between[key.Ends] = append(m.keys, key), append(m.takenIn, m.calls), append(parallel, link)
	return link
}
