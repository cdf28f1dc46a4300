package ns3

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/model"
)

// ErrUnplayable is in the chain of an error that lies in the plan or its network.
var ErrUnplayable = errors.New("the plan cannot be played")

// Options control a play. The zero value holds the defaults.
type Options struct {
	// Seed chooses the random streams. 0 stands for 1.
	Seed uint64
	// Seconds is the time that counts. 0 stands for 10, or more while that makes few packets.
	Seconds float64
	// Hearing is "links", the default, or "distance".
	Hearing string
	// Attempts is how often a frame is sent at most. 0 stands for as often as the
	// links' figures count or, if they count no retries, 802.11's 7 times.
	Attempts int
	// Keep, if set, is a new or empty folder that receives the scenario.
	Keep string
	// Progress, if not nil, is told what is being done, and the share of it that is.
	Progress func(stage string, done float64)
}

// Tell calls the options' Progress, if they have one.
func Tell(opt Options, stage string, done float64) {
	if opt.Progress != nil {
		opt.Progress(stage, done)
	}
}

// AttemptsOn returns Attempts, with its default for a network.
func AttemptsOn(net *model.Network, opt Options) int {
	retries := 0
	for _, d := range net.Details {
		retries = max(retries, d.Retries)
	}
	return cmp.Or(opt.Attempts, 1+cmp.Or(retries, model.WiFiRetries))
}

// An extent says how thorough a play is.
type extent struct {
	// warmUp precedes the time that counts, and a packet that takes longer than deadline is lost.
	warmUp, deadline float64
	// A play lasts for so many packets, each counted once for each hop, but between
	// the least and most seconds.
	packets, least, most float64
}

// A trial has a short deadline, so that it shows a growing queue in the time that it has.
var (
	full  = extent{warmUp: 0.5, deadline: 0.5, packets: 20_000, least: 10, most: 300}
	trial = extent{warmUp: 0.2, deadline: 0.15, packets: 6000, least: 2, most: 100}
)

// A scenario is a plan's streams on a mesh, ready to play.
type scenario struct {
	air *wifi.Air
	// sessions have the figures that were promised, and their paths' links in the network.
	sessions []result.Session
	// links and radios are those that the streams use, in order. No other radio ever sends.
	links, radios []int
	length        extent
	// setting has all of the result that is known beforehand.
	setting result.Simulation
}

// newScenario takes sessions whose paths are in air's network. A path with nodes
// but without links is broken. Any error is an ErrUnplayable.
func newScenario(air *wifi.Air, sessions []result.Session, length extent, opt Options) (*scenario, error) {
	s := &scenario{air: air, sessions: sessions, length: length}
	loads, total := map[int]float64{}, 0.0
	for _, session := range sessions {
		for h, path := range session.Paths {
			total += session.Rates[h] * float64(max(1, len(path.Links)))
			for _, e := range path.Links {
				loads[e] += session.Rates[h]
			}
		}
	}
	s.links = slices.Sorted(maps.Keys(loads))
	slowest, fastest := math.Inf(1), 0.0
	for _, e := range s.links {
		from, to, isRadio := air.Ends(e)
		bandwidth := air.Network.Attempt(e).Bandwidth
		if bandwidth == 0 {
			return nil, fmt.Errorf("%w: a route takes %s, whose bandwidth is 0", ErrUnplayable, s.describe(e))
		}
		if !isRadio {
			continue
		}
		if math.IsInf(bandwidth, 1) {
			return nil, fmt.Errorf("%w: %s: %w", ErrUnplayable, s.describe(e), wifi.ErrNoBandwidth)
		}
		s.radios = append(s.radios, from, to)
		slowest, fastest = min(slowest, bandwidth), max(fastest, bandwidth)
	}
	slices.Sort(s.radios)
	s.radios = slices.Compact(s.radios)

	s.setting = result.Simulation{
		Seed: cmp.Or(opt.Seed, 1), Hearing: air.Hearing, Attempts: AttemptsOn(air.Network, opt),
		PacketBytes: packetBytes(slowest, fastest), Notes: []string{},
	}
	perSecond := s.packetsPerSecond(total)
	s.setting.Seconds = cmp.Or(opt.Seconds, min(length.most, max(length.least, math.Round(length.packets/perSecond))))
	const mostPackets = 2e7 // They take some GB, and hours.
	if packets := perSecond * (s.setting.Seconds + length.warmUp + length.deadline); packets > mostPackets {
		return nil, fmt.Errorf("%w: %.4g s of its streams are %.3g packets over all hops, and the limit is %g", ErrUnplayable, s.setting.Seconds, packets, mostPackets)
	}
	if air.CountsHops() {
		s.setting.Notes = append(s.setting.Notes, "not all radios have positions, so hops stand for distances")
	}
	s.noteFrames()
	return s, nil
}

func (s *scenario) describe(link int) string {
	return result.ResourceLabel(&model.Plan{Network: s.air.Network}, &link, nil)
}

func (s *scenario) packetsPerSecond(kbps float64) float64 {
	return kbps * 1000 / 8 / s.setting.PacketBytes
}

// microseconds is the time that one attempt holds a link.
func (s *scenario) microseconds(link int) float64 {
	return 1e6 / s.packetsPerSecond(s.air.Network.Attempt(link).Bandwidth)
}

// noteFrames says where 802.11a is not enough.
func (s *scenario) noteFrames() {
	if s.setting.PacketBytes != videoBytes {
		s.setting.Notes = append(s.setting.Notes, fmt.Sprintf(
			"802.11a has no rates for these bandwidths, so a packet stands for %.4g bytes of video; airtime is kept, and delays are not to scale", s.setting.PacketBytes))
	}
	slowed := 0
	for _, e := range s.links {
		f := frameFor(s.microseconds(e))
		if _, _, isRadio := s.air.Ends(e); isRadio && f.microseconds(f.payload) > 1.05*s.microseconds(e) {
			slowed++
		}
	}
	if slowed > 0 {
		s.setting.Notes = append(s.setting.Notes, fmt.Sprintf("%d of the radio links are too fast beside the slowest, and played below their bandwidth", slowed))
	}
}

func place(sorted []int, x int) int {
	i, _ := slices.BinarySearch(sorted, x)
	return i
}

// text returns the file mesh.txt, which scenario.cc describes.
func (s *scenario) text() []byte {
	var text bytes.Buffer
	line := func(comment, format string, args ...any) {
		fmt.Fprintf(&text, format, args...)
		if comment != "" {
			fmt.Fprint(&text, "  # ", safetext.Line(comment))
		}
		fmt.Fprintln(&text)
	}
	line("", "# scenario.cc describes these statements.")
	line("", "seed %d\ntime %g %g\ndeadline %g\nattempts %d", s.setting.Seed, s.length.warmUp, s.setting.Seconds, s.length.deadline, s.setting.Attempts)
	for i, radio := range s.radios {
		line(fmt.Sprint(i, " ", s.air.Radios[radio].Name), "radio")
	}

	leastDBm := map[[2]int]float64{} // for both ways of a link, so that it has its rate
	for i, e := range s.links {
		l, name := s.air.Network.Attempt(e), fmt.Sprint(i, " is the network's ", s.describe(e))
		from, to, isRadio := s.air.Ends(e)
		if !isRadio {
			l = s.air.Network.Links[e]
			line(name, "cable %g %g %g", s.microseconds(e)/1e6, l.Up, l.Burst)
			continue
		}
		f := frameFor(s.microseconds(e))
		line(name, "link %d %d %d %d %g %g", place(s.radios, from), place(s.radios, to), f.mbps, f.payload, l.Up, l.Burst)
		pair := [2]int{min(from, to), max(from, to)}
		leastDBm[pair] = max(f.leastDBm, cmp.Or(leastDBm[pair], f.leastDBm))
	}
	for i, radio := range s.radios {
		for _, signal := range s.air.Signals(radio) {
			if j, isUsed := slices.BinarySearch(s.radios, signal.Radio); isUsed {
				least := leastDBm[[2]int{min(radio, signal.Radio), max(radio, signal.Radio)}]
				line("", "hears %d %d %.1f", i, j, max(signal.DBm, cmp.Or(least, signal.DBm)))
			}
		}
	}

	for i, session := range s.sessions {
		line(fmt.Sprint(i, " ", session.Name), "session")
		if !isSent(session) {
			continue
		}
		for h, path := range session.Paths {
			fmt.Fprintf(&text, "stream %g", s.packetsPerSecond(session.Rates[h]))
			for _, e := range path.Links {
				fmt.Fprint(&text, " ", place(s.links, e))
			}
			line("", "")
		}
	}
	return text.Bytes()
}

// isSent is false for a session that is dropped, or at its own target.
func isSent(s result.Session) bool { return len(s.Paths) > 0 && len(s.Paths[0].Nodes) > 1 }
