package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Path is a route, as places in Network.Links in the order travelled.
type Path []int

// Outcome is what the receiver gets from a pair of paths.
type Outcome struct {
	// Both, Only1, Only2 and Neither are the reception probabilities π00, π01,
	// π10 and π11 of equation (4). One stream has only Only1 and Neither.
	Both, Only1, Only2, Neither float64
	// Distortion is D of equation (5), relative to the source variance.
	Distortion float64
	// Shared lists the links that both paths take, in the order of path 1.
	Shared []int
}

// Evaluate applies equations (2) to (5) to a pair of paths on a valid instance.
// It fails unless both are simple paths from source to a target that respect
// every link's bandwidth. With one stream, the second path must be empty. However
// small a figure of the Outcome is, its relative error is a few roundings for each hop.
func (in *Instance) Evaluate(paths [2]Path) (Outcome, error) {
	source, targets, err := in.Session.ends(in.Network)
	if err != nil {
		return Outcome{}, err
	}
	streams := in.Session.Streams()
	if streams == 1 && len(paths[1]) > 0 {
		return Outcome{}, errors.New("there are two paths for one stream")
	}
	for h, path := range paths[:streams] {
		if err := in.Network.checkPath(path, source, targets, in.Session.Rates[h]); err != nil {
			return Outcome{}, fmt.Errorf("path %d: %w", h+1, err)
		}
	}

	// Each link moves probability from one outcome to another. Nothing is ever
	// subtracted, so even the smallest keeps its relative precision.
	out := Outcome{Both: 1}
	if streams == 1 {
		out = Outcome{Only1: 1}
	}
	for h, path := range paths {
		other := slices.Clone(paths[1-h])
		slices.Sort(other)
		for _, e := range path {
			l := in.Network.Links[e]
			switch _, shared := slices.BinarySearch(other, e); {
			case !shared && h == 0:
				out.pass(l.Up, 0, 1-l.Up, 0)
			case !shared:
				out.pass(l.Up, 1-l.Up, 0, 0)
			case h == 0:
				if both := in.Session.Rates[0] + in.Session.Rates[1]; !l.Carries(both) {
					return Outcome{}, fmt.Errorf("both paths take %s, which has %v kb/s for their %v", in.Network.describe(e), l.Bandwidth, both)
				}
				out.Shared = append(out.Shared, e)
				out.pass(l.twoPackets())
			}
		}
	}
	out.Neither = min(out.Neither, 1)
	d := in.Session.Distortions()
	out.Distortion = min(1, out.Both*d.D0+out.Only1*d.D1+out.Only2*d.D2+out.Neither)
	return out, nil
}

// pass adds a link that lets both descriptions through, only the first, only the
// second or neither, with these probabilities.
func (o *Outcome) pass(both, only1, only2, neither float64) {
	o.Neither += o.Both*neither + o.Only1*(only2+neither) + o.Only2*(only1+neither)
	o.Only1 = o.Both*only1 + o.Only1*(both+only1)
	o.Only2 = o.Both*only2 + o.Only2*(both+only2)
	o.Both *= both
}

// twoPackets returns the probabilities that a link delivers both of two
// consecutive packets, only the first, only the second, and neither.
func (l Link) twoPackets() (both, only1, only2, neither float64) {
	p := l.Up
	// p·(1−α) = (p·l + p − 1)/l cancels near α = 1, so p − 1 is split into two exact parts.
	hi := p - 1
	if both = (math.FMA(p, l.Burst, hi) + (p - (hi + 1))) / l.Burst; both <= 0 {
		return 0, p, p, 1 - 2*p
	}
	one := (1 - p) / l.Burst
	return min(both, p), one, one, one * (l.Burst - 1)
}

// checkPath enforces constraints (6) and (7), and (8) for one description.
func (n *Network) checkPath(path Path, source int, targets []int, rate float64) error {
	if len(path) == 0 && !slices.Contains(targets, source) {
		return errors.New("it has no links")
	}
	at := source
	revisit := n.firstRevisit(path, source)
	for i, e := range path {
		if e < 0 || e >= len(n.Links) {
			return fmt.Errorf("there is no link %d; the network has %d", e, len(n.Links))
		}
		switch l := n.Links[e]; {
		case l.From != at:
			return fmt.Errorf("%s does not start at %s", n.describe(e), n.quote(at))
		case i == revisit:
			return fmt.Errorf("it visits %s twice", n.quote(l.To))
		case !l.Usable():
			return fmt.Errorf("%s is never up", n.describe(e))
		case !l.Carries(rate):
			return fmt.Errorf("%s has %v kb/s, and the description needs %v", n.describe(e), l.Bandwidth, rate)
		}
		at = n.Links[e].To
	}
	switch {
	case slices.Contains(targets, at):
		return nil
	case len(targets) > 1:
		return fmt.Errorf("it ends at %s, which is none of the %d targets", n.quote(at), len(targets))
	}
	return fmt.Errorf("it ends at %s, not at the target %s", n.quote(at), n.quote(targets[0]))
}

// firstRevisit returns the place in a path of the first link that leads to a node
// already visited, or −1.
func (n *Network) firstRevisit(path Path, source int) int {
	// Sorting the nodes, each with its place in the low bits, is far quicker than a map.
	visits := append(make([]int64, 0, 64), int64(source)<<32)
	for i, e := range path {
		if e < 0 || e >= len(n.Links) {
			break
		}
		visits = append(visits, int64(n.Links[e].To)<<32|int64(i+1))
	}
	slices.Sort(visits)
	first := -1
	for j, visit := range visits[1:] {
		if i := int(visit&math.MaxUint32) - 1; visit>>32 == visits[j]>>32 && (first < 0 || i < first) {
			first = i
		}
	}
	return first
}
