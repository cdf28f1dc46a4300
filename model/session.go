package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Session is one video, sent as two descriptions or as one stream. A zero Width,
// Height, FPS or Chroma stands for QCIF video: 176×144 pixels, 15 frames/s, κ = 1.5.
type Session struct {
	// Source and Target name nodes as Network.Find takes them.
	Source, Target string
	// Rates are those of the two descriptions, in kb/s. With a second rate of 0 the
	// session is one stream, which has no second path.
	Rates         [2]float64
	Width, Height int
	FPS, Chroma   float64
	// Variance is the source's σ², or 0 if unknown. It only sets the scale of PSNR.
	Variance float64
	// Levels, if not nil, are measured distortions that replace equation (1).
	Levels *Levels
	// Targets stands in place of Target: each description may end at any of them.
	Targets Targets
}

// Levels are distortions relative to the source variance: D0 when both
// descriptions arrive, D1 with the first alone, D2 with the second alone. One
// stream that has the distortion d when it arrives has the levels d, d, 1.
type Levels struct{ D0, D1, D2 float64 }

// Instance is a session on a network: one routing problem.
type Instance struct {
	Network *Network
	Session Session
}

// Streams returns how many streams the session sends, each on a path: 1 or 2.
func (s Session) Streams() int { return Rung{Rates: s.Rates}.Streams() }

// Distortions returns the measured levels, or else those of equation (1).
func (s Session) Distortions() Levels {
	if s.Levels != nil {
		return *s.Levels
	}
	d1, d2 := s.distortionAt(s.Rates[0]), s.distortionAt(s.Rates[1])
	lo, hi := min(d1, d2), max(d1, d2)
	if lo == 0 {
		return Levels{0, d1, d2}
	}
	// d1·d2 / (d1 + d2 − d1·d2), arranged so that the product cannot underflow.
	return Levels{lo / (1 + lo/hi*(1-hi)), d1, d2}
}

// distortionAt is 2^(−2R), where R is a rate in kb/s turned into bits a sample.
func (s Session) distortionAt(rate float64) float64 {
	samples := cmp.Or(s.Chroma, 1.5) * float64(cmp.Or(s.Width, 176)) * float64(cmp.Or(s.Height, 144)) * cmp.Or(s.FPS, 15)
	return math.Exp2(-2000 * rate / samples)
}

// Coding says which streams a session sends.
type Coding string

const (
	// Descriptions are each of use alone, and better together: equation (1).
	Descriptions Coding = "md"
	// Duplicate is one stream sent on both routes, as in SMPTE ST 2022-7. Its
	// levels are all 0, so the distortion is the loss after merging.
	Duplicate Coding = "duplicate"
	// Layered is a base, and an enhancement that is of no use without it:
	// d1 = 2^(−2·R1), d0 = 2^(−2·(R1+R2)) and d2 = 1.
	Layered Coding = "layered"
	// Single is one stream on one route, as most cameras send.
	Single Coding = "single"
	// Best lets a plan choose between Single and Descriptions at each total rate.
	Best Coding = "best"
)

// Coded returns the session with the Levels that a coding has at its present rates
// and frame size. Single joins two descriptions into one stream of their total rate,
// which keeps a measured D0. Descriptions and Best leave the session as it is.
func (s Session) Coded(coding Coding) Session {
	switch coding {
	case Duplicate:
		s.Levels = &Levels{}
	case Layered:
		s.Levels = &Levels{s.distortionAt(s.Rates[0] + s.Rates[1]), s.distortionAt(s.Rates[0]), 1}
	case Single:
		if s.Rates = [2]float64{s.Rates[0] + s.Rates[1]}; s.Levels != nil {
			s.Levels = &Levels{s.Levels.D0, s.Levels.D0, 1}
		}
	case Descriptions, Best:
	}
	return s
}

// PSNR converts a relative distortion to decibels for 8-bit video. It is not
// finite unless the session has a Variance and the distortion is positive.
func (s Session) PSNR(distortion float64) float64 {
	return 10 * math.Log10(255*255/(s.Variance*distortion))
}

// Validate reports the first impossible figure. It leaves the ends to Instance.Ends.
func (s Session) Validate() error {
	for h, r := range s.Rates[:s.Streams()] {
		if !(r > 0) || math.IsInf(r, 0) {
			return fmt.Errorf("the rate of description %d is %v kb/s, but must be positive and finite", h+1, r)
		}
	}
	for _, f := range []struct {
		name  string
		value float64
	}{{"width", float64(s.Width)}, {"height", float64(s.Height)}, {"fps", s.FPS}, {"chroma", s.Chroma}, {"variance", s.Variance}} {
		if !(f.value >= 0) || math.IsInf(f.value, 0) {
			return fmt.Errorf("%s is %v, but must be positive and finite", f.name, f.value)
		}
	}
	switch d := s.Distortions(); {
	case s.Streams() == 1 && (d.D0 != d.D1 || d.D2 != 1):
		return fmt.Errorf("levels are %v, %v, %v, but one stream has one level", d.D0, d.D1, d.D2)
	case s.Streams() == 1 && !(0 <= d.D0 && d.D0 <= 1):
		return fmt.Errorf("the level is %v, but must be from 0 to 1", d.D0)
	case !(0 <= d.D0 && d.D0 <= min(d.D1, d.D2) && max(d.D1, d.D2) <= 1):
		return fmt.Errorf("levels are %v, %v, %v, but must satisfy 0 ≤ d0 ≤ min(d1, d2) and d1, d2 ≤ 1", d.D0, d.D1, d.D2)
	}
	return nil
}

// Ends returns the places in Network.Nodes of the session's source and target. Of
// several Targets it gives the first.
func (in *Instance) Ends() (source, target int, err error) {
	source, targets, err := in.AllEnds()
	if err != nil {
		return 0, 0, err
	}
	return source, targets[0], nil
}

// AllEnds returns the places in Network.Nodes of the session's source, and of its
// Target or each of its Targets, in their order and without repeats.
func (in *Instance) AllEnds() (source int, targets []int, err error) {
	switch source, targets, err = in.Session.ends(in.Network); {
	case err != nil || !slices.Contains(targets, source):
		return source, targets, err
	case len(in.Session.Targets.Names()) > 1:
		return 0, nil, fmt.Errorf("the source %q is itself one of the targets", in.Network.Nodes[source].Label())
	}
	return 0, nil, fmt.Errorf("source and target are the same node, %s", in.Network.quote(source))
}

// ends is AllEnds, but lets the source be a target.
func (s *Session) ends(net *Network) (source int, targets []int, err error) {
	if source, err = net.Find(s.Source); err != nil {
		return 0, nil, fmt.Errorf("source: %w", err)
	}
	switch {
	case s.Targets.Empty():
		targets, err = net.findAll([]string{s.Target})
	case s.Target != "":
		return 0, nil, errors.New("the session has both a target and targets")
	default:
		targets, err = net.findTargets(s.Targets)
	}
	if err != nil {
		return 0, nil, fmt.Errorf("target: %w", err)
	}
	return source, targets, nil
}

// Validate checks the network, the session and its ends.
func (in *Instance) Validate() error {
	if in.Network == nil {
		return errors.New("the instance has no network")
	}
	if err := in.Network.Validate(); err != nil {
		return err
	}
	if err := in.Session.Validate(); err != nil {
		return err
	}
	_, _, err := in.Ends()
	return err
}
