// Package model states the routing problem OPT-MR of Kompella, Mao, Hou and
// Sherali: a network of lossy links, a two-description video session, and the
// expected distortion of a pair of paths. Equation numbers refer to their
// paper, "Optimal Multipath Routing for Performance Guarantees in Multi-hop
// Wireless Networks".
//
// Most programs start at the root package, [github.com/mdroute/mdroute].
package model

import (
	"fmt"
	"math"
	"sync"

	"github.com/mdroute/mdroute/internal/base/safetext"
)

// The limits on the size of a network in a file.
const (
	MaxNodes = 5_000_000
	MaxLinks = 10_000_000
)

// Node is a router of the mesh.
type Node struct {
	ID string
	// Name is an optional second name, such as a host name. It need not be unique.
	Name string
	// X and Y are a position for drawing. They count only when Placed is set.
	X, Y   float64
	Placed bool
	// Gateway says that the node leads out of the mesh, and Offline that it was
	// down when the network was recorded.
	Gateway, Offline bool
	// Latitude and Longitude are in degrees. They count only when Located is set.
	Located             bool
	Latitude, Longitude float64
}

// Link is one direction of a radio link, modelled as a two-state Markov chain.
type Link struct {
	// From and To are places in Network.Nodes.
	From, To int
	// Bandwidth is in kb/s, and +Inf when there is no limit.
	Bandwidth float64
	// Up is the probability p that the link delivers a packet.
	Up float64
	// Burst is the mean length l of a run of lost packets: at least 1, and (1 − Up)/Up.
	Burst float64
}

// Network is a directed multigraph. A link is known by its place in Links.
type Network struct {
	Nodes []Node
	Links []Link
	// Details is empty, or has an element for each of Links.
	Details []LinkDetail
	// Aliases gives the place in Nodes for other names of nodes, such as the
	// addresses of their interfaces.
	Aliases map[string]int
	// index is nil, or what Indexed made for Find.
	index []map[string][]int
	// targets is nil without an index, and otherwise maps Targets to their nodes.
	targets *sync.Map
}

// LinkDetail is what tells a link from a parallel one, and what its radio does. Routing ignores it.
type LinkDetail struct {
	// Type is the file's own word, such as "wifi" or "vpn".
	Type string
	// FromAddress and ToAddress are those of the interfaces at its ends.
	FromAddress, ToAddress string
	// Channel is the file's own name for the radio's channel, such as "36".
	Channel string
	// Retries is the most repeats of a lost packet that the Link's figures count.
	// Attempt has the figures without them, and counts only if there are any.
	Retries int
	Attempt Attempt
}

// Identity leaves out the figures, which change from one snapshot of a mesh to the next.
func (d LinkDetail) Identity() LinkDetail {
	d.Retries, d.Attempt = 0, Attempt{}
	return d
}

// Validate reports impossible retries, or impossible figures of one attempt.
func (d LinkDetail) Validate() error {
	if d.Retries == 0 && d.Attempt == (Attempt{}) {
		return nil
	}
	if d.Retries < 0 || d.Retries > MaxRetries {
		return fmt.Errorf("it has %d retries, but must have from 0 to %d", d.Retries, MaxRetries)
	}
	if err := (Link{Bandwidth: d.Attempt.Bandwidth, Up: d.Attempt.Up, Burst: d.Attempt.Burst}).Validate(); err != nil {
		return fmt.Errorf("for one attempt, %w", err)
	}
	return nil
}

// Detail returns what is known of a link beyond its figures, which may be nothing.
func (n *Network) Detail(link int) LinkDetail {
	if link < len(n.Details) {
		return n.Details[link]
	}
	return LinkDetail{}
}

// Usable reports whether a route may take the link. Self-loops and links that
// are never up keep their place in a Network, and are otherwise ignored.
func (l Link) Usable() bool { return l.Up > 0 && l.From != l.To }

// Carries reports whether the link has room for rate kb/s: constraint (8).
// The last few bits are forgiven, so that 0.1 + 0.2 fits into 0.3.
func (l Link) Carries(rate float64) bool { return rate <= l.Bandwidth*(1+0x1p-50) }

// Alpha is the probability that the link, being up, is down for the next packet.
func (l Link) Alpha() float64 { return min(1, (1-l.Up)/(l.Up*l.Burst)) }

// Validate reports why no two-state link has these figures.
func (l Link) Validate() error {
	switch {
	case !(l.Up >= 0 && l.Up <= 1):
		return fmt.Errorf("up is %v, but must be a probability from 0 to 1", l.Up)
	case !(l.Bandwidth >= 0):
		return fmt.Errorf("bandwidth is %v kb/s, but must be 0 or more", l.Bandwidth)
	case l.Up == 0:
		return nil
	case math.IsNaN(l.Burst) || math.IsInf(l.Burst, 0):
		return fmt.Errorf("burst is %v, but must be a finite number of packets", l.Burst)
	case l.Burst < 1 || l.Up*l.Burst*(1+1e-12) < 1-l.Up: // α = 1 in decimals may round to just above 1
		return fmt.Errorf("burst is %v, but the least possible with up = %v is %.13g",
			l.Burst, l.Up, max(1, (1-l.Up)/l.Up))
	}
	return nil
}

// Validate reports the first link that is impossible or ends outside the network,
// and an alias of no node.
func (n *Network) Validate() error {
	for alias, node := range n.Aliases {
		if node < 0 || node >= len(n.Nodes) {
			return fmt.Errorf("the alias %q is of node %d, but the network has %d nodes", alias, node, len(n.Nodes))
		}
	}
	for i, l := range n.Links {
		if min(l.From, l.To) < 0 || max(l.From, l.To) >= len(n.Nodes) {
			return fmt.Errorf("link %d joins nodes %d and %d, but the network has %d nodes", i, l.From, l.To, len(n.Nodes))
		}
		err := l.Validate()
		if err == nil && i < len(n.Details) {
			err = n.Details[i].Validate()
		}
		if err != nil {
			return fmt.Errorf("%s: %w", n.describe(i), err)
		}
	}
	return nil
}

// describe names a link for an error message.
func (n *Network) describe(link int) string {
	l := n.Links[link]
	return fmt.Sprintf("link %d (%s → %s)", link, n.quote(l.From), n.quote(l.To))
}

func (n *Network) quote(node int) string { return safetext.Node(n.Nodes[node].ID, n.Nodes[node].Name) }
