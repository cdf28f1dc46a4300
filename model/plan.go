package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// The limits on a plan's size.
const (
	MaxSessions = 10_000
	MaxRungs    = 32
)

// Plan is many sessions that compete for one network. Each takes one rung of its
// ladder with a path for each stream, or is dropped, which counts as a distortion
// of 1. The aim is the least weighted mean of the distortions.
type Plan struct {
	Network  *Network
	Sessions []PlanSession
	Budgets  []Budget
}

// PlanSession is a session of a plan.
type PlanSession struct {
	// Name is optional, and need not be unique.
	Name string
	// Session gives the ends and the video. Its Rates and Levels are the only rung
	// if Ladder is empty, and otherwise count for nothing.
	Session
	Ladder []Rung
	// Weight is its share in the mean; 0 stands for 1.
	Weight float64
	// Required says that it may not be dropped.
	Required bool
}

// Rung is one way to code a session's video.
type Rung struct {
	// Rates are those of the two descriptions, in kb/s. A second rate of 0 means one stream.
	Rates [2]float64
	// Levels, if not nil, are measured distortions that replace equation (1).
	Levels *Levels
}

// Streams returns how many streams the rung sends: 1 or 2.
func (r Rung) Streams() int {
	if r.Rates[1] == 0 && r.Rates[0] != 0 {
		return 1
	}
	return 2
}

// Budget limits what several links carry together.
type Budget struct {
	Name string
	// Links are places in Network.Links. None repeats.
	Links []int
	// Limit is the most that the links' loads may add up to, in kb/s. With Airtime
	// each load is first divided by its link's bandwidth.
	Limit   float64
	Airtime bool
}

// Rungs returns the ladder, which has at least one rung.
func (s *PlanSession) Rungs() []Rung {
	if len(s.Ladder) == 0 {
		return []Rung{{s.Rates, s.Levels}}
	}
	return s.Ladder
}

// At returns the session as it is on one of its Rungs.
func (s *PlanSession) At(rung int) Session {
	session, r := s.Session, s.Rungs()[rung]
	session.Rates, session.Levels = r.Rates, r.Levels
	return session
}

// Ends is Instance.AllEnds, except that in a plan the source may be a target.
func (s *PlanSession) Ends(net *Network) (source int, targets []int, err error) { return s.ends(net) }

// Local reports whether the session's source is one of its targets. It then needs no
// route and loses nothing, so its best choice is the rung of least D0, with empty paths.
func (s *PlanSession) Local(net *Network) (best Choice, ok bool) {
	source, targets, _ := s.ends(net) // A session with an unknown end has no targets.
	if !slices.Contains(targets, source) {
		return Choice{}, false
	}
	for rung := range s.Rungs() {
		if s.At(rung).Distortions().D0 < s.At(best.Rung).Distortions().D0 {
			best.Rung = rung
		}
	}
	return best, true
}

// Share returns the weight, with its default.
func (s *PlanSession) Share() float64 { return cmp.Or(s.Weight, 1) }

// Use returns how much of the budget a load on one of its links takes. A link of
// unlimited bandwidth takes no airtime.
func (b *Budget) Use(l Link, load float64) float64 {
	if b.Airtime && load > 0 {
		return load / l.Bandwidth
	}
	return load
}

// Validate checks the network, every rung and end of every session, and the budgets.
func (p *Plan) Validate() error {
	if p == nil || p.Network == nil {
		return errors.New("the plan has no network")
	}
	switch n := len(p.Sessions); {
	case n == 0:
		return errors.New("the plan has no sessions")
	case n > MaxSessions:
		return fmt.Errorf("the plan has %d sessions, and the limit is %d", n, MaxSessions)
	}
	if err := p.Network.Validate(); err != nil {
		return err
	}
	for i := range p.Sessions {
		if err := p.Sessions[i].Validate(p.Network); err != nil {
			return fmt.Errorf("%s: %w", p.describeSession(i), err)
		}
	}
	listed := make([]int, len(p.Network.Links))
	for i := range p.Budgets {
		if err := p.Budgets[i].validate(listed, i+1); err != nil {
			return fmt.Errorf("%s: %w", p.describeBudget(i), err)
		}
	}
	return nil
}

// Validate checks the session's weight and rungs, and its ends in a network.
func (s *PlanSession) Validate(net *Network) error {
	// The range keeps sums of weights, and tolls divided by them, far from overflow.
	if w := s.Share(); !(w >= 1e-9 && w <= 1e9) {
		return fmt.Errorf("weight is %v, but must be from 1e-9 to 1e9", w)
	}
	if len(s.Ladder) > MaxRungs {
		return fmt.Errorf("the ladder has %d rungs, and the limit is %d", len(s.Ladder), MaxRungs)
	}
	for rung := range s.Rungs() {
		if err := s.At(rung).Validate(); err != nil && len(s.Ladder) > 0 {
			return fmt.Errorf("rung %d: %w", rung, err)
		} else if err != nil {
			return err
		}
	}
	_, _, err := s.ends(net)
	return err
}

// validate writes stamp into listed for each of the budget's links.
func (b *Budget) validate(listed []int, stamp int) error {
	if !(b.Limit >= 0) || math.IsInf(b.Limit, 0) {
		return fmt.Errorf("its limit is %v, but must be finite and 0 or more", b.Limit)
	}
	for _, e := range b.Links {
		if e < 0 || e >= len(listed) {
			return fmt.Errorf("there is no link %d; the network has %d, counted from 0", e, len(listed))
		}
		if listed[e] == stamp {
			return fmt.Errorf("it lists link %d twice", e)
		}
		listed[e] = stamp
	}
	return nil
}

func (p *Plan) describeSession(i int) string { return numbered("session", i, p.Sessions[i].Name) }

func (p *Plan) describeBudget(i int) string { return numbered("budget", i, p.Budgets[i].Name) }

func numbered(kind string, place int, name string) string {
	if name == "" {
		return fmt.Sprintf("%s %d", kind, place)
	}
	return fmt.Sprintf("%s %d (%q)", kind, place, name)
}
