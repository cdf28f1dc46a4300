package wifi

import (
	"fmt"
	"math"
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
	// edgeDBm is what the longest link receives. It is 802.11a's sensitivity at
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
	// By distance, channel has a number for each radio that those on its channel share,
	// and reach is the length of the longest link.
	channel []int
	reach   float64
}

// Signal is a radio, and its power at another. It is the same both ways.
type Signal struct {
	Radio int
	DBm   float64
}

// NewAir takes ByLinks or ByDistance. The second needs each radio's position.
func NewAir(m *Mesh, hearing string) (*Air, error) {
	a := &Air{Mesh: m, Hearing: hearing}
	switch hearing {
	case ByLinks:
		return a, nil
	case ByDistance:
		return a, a.survey()
	}
	return nil, fmt.Errorf("hearing is by %q, but must be by %s or %s", hearing, ByLinks, ByDistance)
}

// Signals lists the radios that one radio hears, in order.
func (a *Air) Signals(radio int) (signals []Signal) {
	if a.Hearing == ByLinks {
		for _, other := range a.Radios[radio].Near {
			if other != radio {
				signals = append(signals, Signal{other, loudDBm})
			}
		}
		return signals
	}
	for other := range a.Radios {
		if other == radio || a.channel[other] != a.channel[radio] {
			continue
		}
		const nearest = 0.01 // of the reach
		if dBm := edgeDBm - 30*math.Log10(max(nearest, a.between(radio, other)/a.reach)); dBm >= floorDBm {
			signals = append(signals, Signal{other, dBm})
		}
	}
	return signals
}

func (a *Air) between(radio, other int) float64 {
	p, q := a.Network.Nodes[a.Radios[radio].Node], a.Network.Nodes[a.Radios[other].Node]
	return math.Hypot(p.X-q.X, p.Y-q.Y)
}

// survey finds the reach and the channels.
func (a *Air) survey() error {
	for i, r := range a.Radios {
		if !a.Network.Nodes[r.Node].Placed {
			return fmt.Errorf("hearing by distance needs the position of every radio, and %q has none", r.Name)
		}
		for _, other := range r.Near {
			a.reach = max(a.reach, a.between(i, other))
		}
	}
	if len(a.Radios) > 0 && !(a.reach > 0 && a.reach < math.Inf(1)) {
		return fmt.Errorf("hearing by distance needs radio links of some length, but the longest has %v", a.reach)
	}
	a.numberChannels()
	return nil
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
