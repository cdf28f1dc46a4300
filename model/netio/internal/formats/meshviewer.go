package formats

import (
	"errors"
	"math"
	"net/netip"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
)

// meshviewer is Freifunk's meshviewer.json, and meshnet-lab's form of it, whose
// nodes have plain ids or are not listed at all.
var meshviewer = format{
	name: "meshviewer", signs: []string{"nodes.nodeid", "links.sourcetq"}, read: readMeshviewer,
	resembles: func(text string, keys []string) bool { // The first link may have no TQ.
		return slices.Contains(keys, "links") && strings.Contains(text, `"source_tq"`)
	},
}

var (
	meshviewerNode = record.Words{
		record.ID: {"node_id"}, record.OtherID: {"id"}, record.Name: {"hostname", "name"}, record.Status: {"is_online"}, record.Gateway: {"is_gateway"},
		record.Nested: {"location"}, record.Latitude: {"latitude"}, record.Longitude: {"longitude"}, record.Address: {"mac"},
	}
	meshviewerLink = record.Words{
		record.From: {"source"}, record.To: {"target"}, record.Type: {"type"}, record.Channel: {"channel"}, record.Status: {"source_hostname"},
		record.Up: {"source_tq"}, record.ReverseUp: {"target_tq"},
		record.FromAddress: {"source_addr", "source_mac"}, record.ToAddress: {"target_addr", "target_mac"},
	}

	dropOffline  = build.Reason{"link", " of offline nodes"}
	dropUnlisted = build.Reason{"link", " of unlisted nodes"}
)

// A meshLink is an entry of the links, which is a link each way.
type meshLink struct {
	ids [2]string
	// ends are places among the nodes, or -1. tq is what each end reports, or unset.
	ends     [2]int
	tq       [2]float64
	detail   model.LinkDetail
	unwanted bool
}

// meshReader holds the links until the end, since the nodes may follow them.
type meshReader struct {
	*build.Builder
	links      []meshLink
	online     map[int]bool
	hasNodeIDs bool
}

func readMeshviewer(text string, b *build.Builder) error {
	b.Direction = build.Stated
	m := &meshReader{Builder: b, online: map[int]bool{}}
	node, link := record.New(meshviewerNode, record.Status), record.New(meshviewerLink, record.Up, record.ReverseUp)
	err := jsonwalk.ReadMembers(text, jsonwalk.Members{
		"nodes": func(j *jsonwalk.Reader) error { return j.Records(node, func() error { return m.takeNode(node) }) },
		"links": func(j *jsonwalk.Reader) error {
			m.links = make([]meshLink, 0, min(j.MostObjects(), 1<<20))
			return j.Records(link, func() error { return m.takeLink(link) })
		},
	}, "links")
	if err != nil {
		return err
	}
	b.IgnoreUnused(link, "links")
	if err := m.findEnds(); err != nil {
		return err
	}
	m.speakForGateways()
	return m.addLinks()
}

// takeNode keeps an offline node, which loses its links.
func (m *meshReader) takeNode(r *record.Record) error {
	if r.Text(record.ID) == "" && r.Text(record.OtherID) != "" {
		r.Cells[record.ID] = r.Cells[record.OtherID]
	} else {
		m.hasNodeIDs = true
	}
	i, err := m.ListNode(r, true)
	if err != nil {
		return err
	}
	isOnline, err := r.Cells[record.Status].Boolean(true)
	if err != nil {
		return err
	}
	m.online[i] = m.online[i] || isOnline
	m.At(i).Offline = !m.online[i]
	if mac := plain.Tidy(r.Text(record.Address)); strings.ReplaceAll(mac, ":", "") != m.At(i).ID {
		return m.AddAlias(i, mac)
	}
	return nil
}

func (m *meshReader) takeLink(r *record.Record) (err error) {
	for _, f := range []record.Field{record.From, record.To} {
		if r.Cells[f].Attribute == nil { // Null stands for a node that is not known.
			return r.Missing(f)
		}
	}
	if err := r.Require(); err != nil {
		return err
	}
	l := meshLink{
		ids: [2]string{r.Text(record.From), r.Text(record.To)}, tq: [2]float64{build.Unset, build.Unset},
		detail: m.DetailOf(r), unwanted: !m.WantsType(r.Text(record.Type)),
	}
	for end, f := range [2]record.Field{record.Up, record.ReverseUp} {
		if r.Text(f) != "" {
			if l.tq[end], err = r.Cells[f].Probability(); err != nil && !l.unwanted {
				return build.OnLink(r, err)
			}
		}
	}
	if strings.HasSuffix(r.Text(record.Status), ".olsr") { // Each figure is the LQ with which that end hears the other.
		m.Assume("that source_tq holds from target to source, as Berlin's map writes it")
		l.tq[0], l.tq[1] = l.tq[1], l.tq[0]
	}
	m.links = append(m.links, l)
	return m.CheckRoom(len(m.links))
}

// findEnds looks the links' ends up, and takes their addresses as aliases. In
// meshnet-lab's form a link may bring its own nodes.
func (m *meshReader) findEnds() (err error) {
	for i := range m.links {
		l := &m.links[i]
		for end, address := range [2]string{l.detail.FromAddress, l.detail.ToAddress} {
			node, known := m.Find(l.ids[end])
			if !known && !m.hasNodeIDs && plain.Trim(l.ids[end]) != "" {
				node, err = m.Node(l.ids[end])
				known = true
			}
			if l.ends[end] = -1; known && err == nil {
				l.ends[end], err = node, m.AddAlias(node, address)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// speakForGateways gives the known direction to both, on the links of a gateway
// that reports on none of them. yanic leaves a TQ at 0 until its end reports, and
// a server that runs no respondd for its neighbours never does.
func (m *meshReader) speakForGateways() {
	reports, spokenFor := map[int]bool{}, map[int]bool{}
	for _, l := range m.links {
		for end, node := range l.ends {
			if l.tq[end] > 0 && node >= 0 && m.At(node).Gateway {
				reports[node] = true
			}
		}
	}
	for i := range m.links {
		l := &m.links[i]
		for end, node := range l.ends {
			if node >= 0 && m.At(node).Gateway && !reports[node] && l.tq[1-end] > 0 && m.whyNot(l) == (build.Reason{}) {
				l.tq[end], spokenFor[node] = l.tq[1-end], true
			}
		}
	}
	if len(spokenFor) > 0 {
		m.Assume("the known direction's TQ both ways on the links of " + plain.Count(len(spokenFor), "gateway") + " with no report")
	}
}

// whyNot returns the reason to drop an entry, or none.
func (m *meshReader) whyNot(l *meshLink) build.Reason {
	switch {
	case l.unwanted:
		return build.DropType
	case min(l.ends[0], l.ends[1]) < 0:
		return dropUnlisted
	case m.At(l.ends[0]).Offline || m.At(l.ends[1]).Offline:
		return dropOffline
	}
	return build.Reason{}
}

func (m *meshReader) addLinks() error {
	babel, kept, unmeasured := 0, 0, 0
	m.ExpectLinks(2 * len(m.links))
	for i := range m.links {
		l := &m.links[i]
		if why := m.whyNot(l); why != (build.Reason{}) {
			m.Drop(why, 2)
			continue
		}
		isBabel := isIPv6(l.detail.FromAddress) || isIPv6(l.detail.ToAddress)
		for end, up := range l.tq {
			if math.IsNaN(up) && !m.HasDefaultUp() {
				unmeasured++
				continue
			}
			if isBabel && up > 0 {
				up = upFromBabel(up)
				babel++
			}
			kept++
			if err := m.AddMeasured(l.ends[end], l.ends[1-end], up, [2]model.LinkDetail{l.detail, build.Reversed(l.detail)}[end]); err != nil {
				return err
			}
		}
	}
	if kept == 0 && unmeasured > 0 {
		return errors.New(`no link has a "source_tq" or "target_tq"; ` + build.AdviseDefaultUp)
	}
	if m.Drop(build.DropUnmeasured, unmeasured); babel > 0 {
		m.Assume("up = 1/√ETX from Babel's cost on " + plain.Count(babel, "link") + " with IPv6 addresses")
	}
	return nil
}

// isIPv6 tells an IPv6 address from a MAC address, also from one of eight bytes.
func isIPv6(address string) bool {
	if len(address) == len("00:00:00:00:00:00") && address[2] == ':' || len(address) == len("00:00:00:00:00:00:00:00") && address[2] == ':' {
		return false
	}
	ip, err := netip.ParseAddr(address)
	return err == nil && ip.Is6()
}

// upFromBabel undoes yanic's TQ = 1 − cost/65535. The cost is a whole number:
// 256·ETX on a radio link, and less on a cable.
func upFromBabel(tq float64) float64 {
	return min(1, math.Sqrt(256/math.Round((1-tq)*65535)))
}
