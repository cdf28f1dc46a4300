// Package geojson writes routes as an RFC 7946 feature collection, for an
// operator's own map. docs/report.md lists the properties.
//
// No position is ever made up. A node without a latitude and a longitude, and a
// hop that ends at one, is an unlocated feature: its geometry is null.
package geojson

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// strokes are the routes' colours in the report, for maps that follow simplestyle.
// Its "title" and "description" are never written: a map may take them for markup.
var strokes = [2]string{"#0b66c3", "#cf5c00"}

type properties map[string]any

type feature struct {
	Type       string     `json:"type"`
	Geometry   *geometry  `json:"geometry"`
	Properties properties `json:"properties"`
}

// collection gathers features. Its nodes come last, so that a map draws them on top.
type collection struct {
	net      *model.Network
	features []feature
	nodes    map[int]role
	// onLink has what the hops over a link say of it beyond the network's own figures.
	onLink map[int]properties
}

type role struct{ source, target, onRoute bool }

func newCollection(net *model.Network) *collection {
	return &collection{net: net, nodes: map[int]role{}, onLink: map[int]properties{}}
}

// Write writes the routes of a result that is feasible for a valid instance. Its
// warnings say what a map cannot draw.
func Write(w io.Writer, in *model.Instance, r *result.Result) (warnings []string, err error) {
	c := newCollection(in.Network)
	if _, err := c.addEnds(in.Session); err != nil {
		return nil, err
	}
	if pair, ok := r.Pair(); ok {
		c.addRoutes(pair, in.Session.Rates, r.Distortion, nil)
	}
	return c.write(w)
}

// WritePlan is Write for all the sessions of a plan, whose links carry these loads.
func WritePlan(w io.Writer, p *model.Plan, r *result.Plan, loads []float64) (warnings []string, err error) {
	c := newCollection(p.Network)
	for e, load := range loads {
		if load > 0 {
			c.onLink[e] = properties{"load_kbps": load}
		}
	}
	for _, b := range r.Bottlenecks {
		if b.Link != nil && c.onLink[*b.Link] != nil {
			c.onLink[*b.Link]["price"] = b.Price
		}
	}
	for _, l := range r.WeakLinks {
		if c.onLink[l.Link] != nil {
			c.onLink[l.Link]["gain"] = l.Gain
		}
	}
	choices := r.Choices()
	for i, s := range p.Sessions {
		source, err := c.addEnds(s.Session)
		if err != nil {
			return nil, err
		}
		session := properties{"session": i, "session_name": s.Name}
		switch {
		case choices == nil:
		case choices[i].Rung == model.Dropped:
			c.add("dropped", point(c.net.Nodes[source]), session)
		default:
			session["rung"] = choices[i].Rung
			c.addRoutes(choices[i].Paths, s.At(choices[i].Rung).Rates, &r.Sessions[i].Distortion, session)
		}
	}
	return c.write(w)
}

// add joins lists of properties into a feature. It leaves out empty text.
func (c *collection) add(kind string, g *geometry, lists ...properties) {
	all := properties{"kind": kind}
	for _, list := range lists {
		maps.Copy(all, list)
	}
	maps.DeleteFunc(all, func(_ string, value any) bool { text, ok := value.(string); return ok && text == "" })
	c.features = append(c.features, feature{"Feature", g, all})
}

func (c *collection) mark(node int, more role) {
	was := c.nodes[node]
	c.nodes[node] = role{was.source || more.source, was.target || more.target, was.onRoute || more.onRoute}
}

func (c *collection) addEnds(s model.Session) (source int, err error) {
	source, targets, err := (&model.PlanSession{Session: s}).Ends(c.net)
	if err != nil {
		return 0, err
	}
	c.mark(source, role{source: true})
	for _, target := range targets {
		c.mark(target, role{target: true})
	}
	return source, nil
}

func (c *collection) addRoutes(pair [2]model.Path, rates [2]float64, distortion *float64, session properties) {
	for h, path := range pair {
		if len(path) == 0 { // There is one stream, or the source is a target.
			continue
		}
		places := []int{c.net.Links[path[0]].From}
		for _, e := range path {
			places = append(places, c.net.Links[e].To)
		}
		var nodes []model.Node
		var ids, names []string
		for _, i := range places {
			c.mark(i, role{onRoute: true})
			node := c.net.Nodes[i]
			nodes, ids, names = append(nodes, node), append(ids, node.ID), append(names, node.Label())
		}
		route := properties{"route": h + 1, "rate_kbps": rates[h], "stroke": strokes[h]}
		c.add("route", line(nodes...), session, route, properties{
			"nodes": ids, "names": names, "links": path, "distortion": distortion,
			"complete": !slices.ContainsFunc(nodes, func(n model.Node) bool { return !located(n) }),
		})
		for k, e := range path {
			l, detail, from, to := c.net.Links[e], c.net.Detail(e), nodes[k], nodes[k+1]
			c.add("hop", line(from, to), session, route, c.onLink[e], properties{
				"hop": k + 1, "link": e, "shared": slices.Contains(pair[1-h], e),
				"from": from.ID, "from_name": from.Name, "from_address": detail.FromAddress,
				"to": to.ID, "to_name": to.Name, "to_address": detail.ToAddress,
				"type": detail.Type, "up": l.Up, "burst": l.Burst, "bandwidth_kbps": result.Finite(l.Bandwidth),
			})
		}
	}
}

func (c *collection) write(w io.Writer) (warnings []string, err error) {
	var unlocated []string
	for _, i := range slices.Sorted(maps.Keys(c.nodes)) {
		n, role := c.net.Nodes[i], c.nodes[i]
		c.add("node", point(n), properties{
			"id": n.ID, "name": n.Name, "gateway": n.Gateway, "offline": n.Offline,
			"source": role.source, "target": role.target, "on_route": role.onRoute,
		})
		if !located(n) && (role.onRoute || role.source) {
			unlocated = append(unlocated, strconv.Quote(n.Label()))
		}
	}
	switch {
	case !slices.ContainsFunc(c.net.Nodes, located):
		warnings = []string{"no node of the network has a latitude and a longitude, so no feature has a geometry and a map will show nothing"}
	case len(unlocated) > 0:
		const most = 5
		if len(unlocated) > most {
			unlocated = append(unlocated[:most], fmt.Sprint(len(unlocated)-most, " more"))
		}
		warnings = []string{"a map will leave out these nodes and their hops, for want of a latitude and a longitude: " + strings.Join(unlocated, ", ")}
	}
	return warnings, safetext.WriteJSON(w, struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
	}{"FeatureCollection", c.features})
}
