// Package wifi turns a mesh on shared channels into budgets of airtime.
package wifi

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
)

// Mesh is the radios of a network, and who hears whom.
type Mesh struct {
	Network *model.Network
	Radios  []Radio
	// ends has the sending and the receiving radio of each usable radio link.
	ends map[int][2]int
}

// Radio is one of a node's interfaces to the air.
type Radio struct {
	Node int
	// Name is the node's label, with the channel or address if it has several radios.
	Name string
	// Channel is empty if the network does not say.
	Channel string
	// Near is the radio itself and those that a link joins to it, either way, in order.
	Near []int
	// Sends are the links that leave it, in order.
	Sends []int
}

// Ends returns the radios that send and receive on a link, if it is a usable radio link.
func (m *Mesh) Ends(link int) (from, to int, ok bool) {
	ends, ok := m.ends[link]
	return ends[0], ends[1], ok
}

// A port is what a link says about one of its ends.
type port struct {
	node             int
	address, channel string
}

func portsOf(net *model.Network, link int) [2]port {
	l, d := net.Links[link], net.Detail(link)
	channel := strings.ToLower(d.Channel)
	return [2]port{{l.From, strings.ToLower(d.FromAddress), channel}, {l.To, strings.ToLower(d.ToAddress), channel}}
}

// NewMesh finds the radios of a valid network. A node has one for each channel
// that its links name, and one for each address whose channel is unknown. A link
// that names neither is on the node's first radio.
func NewMesh(net *model.Network) *Mesh {
	m := &Mesh{Network: net, ends: map[int][2]int{}}
	var links []int
	channelOf := map[port]string{} // by node and address
	for e, l := range net.Links {
		if !l.Usable() || !net.IsRadio(e) {
			continue
		}
		links = append(links, e)
		for _, p := range portsOf(net, e) {
			if card := (port{node: p.node, address: p.address}); p.channel != "" && channelOf[card] == "" {
				channelOf[card] = p.channel
			}
		}
	}
	identify := func(p port) port {
		if channel := cmp.Or(p.channel, channelOf[p]); channel != "" {
			return port{node: p.node, channel: channel}
		}
		return p
	}

	radioAt, first := map[port]int{}, map[int]port{}
	for _, e := range links {
		for _, p := range portsOf(net, e) {
			if _, ok := first[p.node]; !ok && (p.address != "" || p.channel != "") {
				first[p.node] = identify(p)
			}
		}
	}
	for _, e := range links {
		var ends [2]int
		for i, p := range portsOf(net, e) {
			p = identify(p)
			if named, ok := first[p.node]; ok && p == (port{node: p.node}) {
				p = named
			}
			if _, ok := radioAt[p]; !ok {
				radioAt[p] = len(m.Radios)
				m.Radios = append(m.Radios, Radio{Node: p.node, Channel: p.channel, Near: []int{len(m.Radios)}})
			}
			ends[i] = radioAt[p]
		}
		m.ends[e] = ends
		from, to := &m.Radios[ends[0]], &m.Radios[ends[1]]
		from.Sends = append(from.Sends, e)
		from.Near, to.Near = append(from.Near, ends[1]), append(to.Near, ends[0])
	}
	for i := range m.Radios {
		slices.Sort(m.Radios[i].Near)
		m.Radios[i].Near = slices.Compact(m.Radios[i].Near)
	}
	m.name(radioAt)
	return m
}

func (m *Mesh) name(radioAt map[port]int) {
	count := map[int]int{}
	for p := range radioAt {
		count[p.node]++
	}
	for p, radio := range radioAt {
		name := m.Network.Nodes[p.node].Label()
		switch {
		case count[p.node] == 1:
		case p.channel != "":
			name += " on channel " + p.channel
		default:
			name += " on " + p.address
		}
		m.Radios[radio].Name = name
	}
}

// ErrNoBandwidth says that the airtime of a radio link is unknown.
var ErrNoBandwidth = errors.New("no bandwidth is given, so the airtime is unknown")

// CountBandwidths counts the radio links that have a bandwidth, and those that do not.
func (m *Mesh) CountBandwidths() (known, unknown int) {
	for e := range m.ends {
		if math.IsInf(m.Network.Links[e].Bandwidth, 1) {
			unknown++
		}
	}
	return len(m.ends) - unknown, unknown
}
