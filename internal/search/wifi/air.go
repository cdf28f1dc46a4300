package wifi

import (
	"fmt"
	"math"
	"slices"
)

// The ways in which radios hear each other.
const (
	// ByLinks lets a radio hear just those that a link joins to it, all equally loud.
	ByLinks = "links"
	// ByDistance lets signals fall with the cube of the distance.
	ByDistance = "distance"
)

// Powers in dBm, as ns-3 has them.
const (
	// loudDBm drowns the noise at any rate.
	loudDBm = -60.0
	// edgeDBm is what a long link receives. It is 802.11a's sensitivity at
	// 24 Mb/s, for a receiver with 3 dB less noise than the standard assumes.
	edgeDBm = -77.0
	// senseDBm makes a radio wait.
	senseDBm = -82.0
	noiseDBm = -94.0
	// floorDBm is the weakest signal that counts at all.
	floorDBm = -101.0
)

// Air says how loud each radio of a mesh is at the others.
type Air struct {
	*Mesh
	Hearing string
	// By distance, reach is the length of a long link, or 0 if positions are missing.
	// channel has a number for each radio that those on its channel share.
	reach   float64
	channel []int
}

// Signal is a radio, and its power at another. It is the same both ways.
type Signal struct {
	Radio int
	DBm   float64
}

// NewAir takes ByLinks or ByDistance.
func NewAir(m *Mesh, hearing string) (*Air, error) {
	a := &Air{Mesh: m, Hearing: hearing}
	switch hearing {
	case ByLinks:
	case ByDistance:
		a.measureReach()
		a.numberChannels()
	default:
		return nil, fmt.Errorf("hearing is by %q, but must be by %s or %s", hearing, ByLinks, ByDistance)
	}
	return a, nil
}

// CountsHops reports whether hops stand for distances, since not all radios have positions.
func (a *Air) CountsHops() bool { return a.Hearing == ByDistance && a.reach == 0 }

// Signals lists the radios that one radio hears, in order.
func (a *Air) Signals(radio int) (signals []Signal) {
	near := a.Radios[radio].Near
	if a.Hearing == ByLinks {
		for _, other := range near {
			if other != radio {
				signals = append(signals, Signal{other, loudDBm})
			}
		}
		return signals
	}
	for other, distance := range a.distances(radio) {
		const nearest = 0.01
		if contains(near, other) {
			distance = min(distance, 1) // A longer link has better antennas.
		}
		if dBm := edgeDBm - 30*math.Log10(max(nearest, distance)); other != radio && dBm >= floorDBm {
			signals = append(signals, Signal{other, dBm})
		}
	}
	return signals
}

// distances are from one radio to each, in units of the reach. They are +Inf to other channels.
func (a *Air) distances(radio int) []float64 {
	distances := slices.Repeat([]float64{math.Inf(1)}, len(a.Radios))
	if !a.CountsHops() {
		for other := range a.Radios {
			if a.channel[other] == a.channel[radio] {
				distances[other] = a.between(radio, other) / a.reach
			}
		}
		return distances
	}
	const hop = 2.0 / 3 // the mean distance within a disc
	distances[radio] = 0
	for open := []int{radio}; len(open) > 0; open = open[1:] {
		for _, next := range a.Radios[open[0]].Near {
			if math.IsInf(distances[next], 1) {
				distances[next] = distances[open[0]] + hop
				open = append(open, next)
			}
		}
	}
	for _, neighbour := range a.Radios[radio].Near {
		distances[neighbour] = 1 // Any link may be a long one, and so easily disturbed.
	}
	return distances
}

func (a *Air) between(radio, other int) float64 {
	p, q := a.Network.Nodes[a.Radios[radio].Node], a.Network.Nodes[a.Radios[other].Node]
	return math.Hypot(p.X-q.X, p.Y-q.Y)
}

// measureReach takes the length that one link in twenty exceeds, so that a few long
// shots with dishes do not make a whole town one room.
func (a *Air) measureReach() {
	var lengths []float64
	for _, ends := range a.ends {
		if !a.Network.Nodes[a.Radios[ends[0]].Node].Placed || !a.Network.Nodes[a.Radios[ends[1]].Node].Placed {
			return
		}
		lengths = append(lengths, a.between(ends[0], ends[1]))
	}
	slices.Sort(lengths)
	if lengths != nil && lengths[len(lengths)-1] < math.Inf(1) {
		a.reach = lengths[len(lengths)*19/20]
	}
}

// numberChannels takes radios to be on one channel if they name it, or if links join them.
func (a *Air) numberChannels() {
	named := map[string][]int{}
	for i, r := range a.Radios {
		if r.Channel != "" {
			named[r.Channel] = append(named[r.Channel], i)
		}
	}
	a.channel = make([]int, len(a.Radios))
	for first := range a.Radios {
		for open := []int{first}; len(open) > 0; open = open[1:] {
			if a.channel[open[0]] != 0 {
				continue
			}
			r := a.Radios[open[0]]
			a.channel[open[0]] = first + 1
			open = append(append(open, r.Near...), named[r.Channel]...)
			delete(named, r.Channel)
		}
	}
}
