package generate

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mdroute/mdroute/model"
)

// Draw makes a Grid if the options have its size, and otherwise a Radio network.
func Draw(o Options) (*model.Instance, error) {
	if o.Rows != 0 || o.Columns != 0 {
		return Grid(o)
	}
	return Radio(o)
}

// Radio scatters nodes over a square and joins, both ways, each two that are
// within radio range. It takes time linear in the nodes and links.
func Radio(o Options) (*model.Instance, error) {
	o, err := o.withDefaults()
	if err != nil {
		return nil, err
	}
	if o.Nodes < 2 || o.Nodes > model.MaxNodes {
		return nil, fmt.Errorf("the number of nodes is %d, but must be from 2 to %d", o.Nodes, model.MaxNodes)
	}
	if o.Side == 0 {
		o.Side = defaultSide(o.Nodes)
	}
	if err := checkLength("the side of the area", o.Side); err != nil {
		return nil, err
	}
	n := float64(o.Nodes)
	expected := n * (n - 1) * min(1, math.Pi*o.Reach*o.Reach/(o.Side*o.Side))
	// Nodes near the edge have fewer links than that, but never under half as many.
	if expected/2 > model.MaxLinks {
		return nil, errTooDense
	}

	s := newStream(o.Seed, placeStream)
	place := resolve(Range{0, o.Side}, min(o.Side, o.Reach), 1e4)
	net := &model.Network{Nodes: make([]model.Node, o.Nodes), Links: make([]model.Link, 0, int(min(expected*1.01, model.MaxLinks)))}
	for i := range net.Nodes {
		net.Nodes[i] = node(i, s.within(place), s.within(place))
	}
	if !joinWithinReach(net, o.Side, o.Reach) {
		return nil, errTooDense
	}
	return finish(net, o)
}

var errTooDense = fmt.Errorf("that would make more than the %d links that mdroute reads: take fewer nodes, widen the area or shorten the radio range", model.MaxLinks)

// Grid joins each node of a lattice to its four neighbours, both ways.
func Grid(o Options) (*model.Instance, error) {
	o, err := o.withDefaults()
	if err != nil {
		return nil, err
	}
	if min(o.Rows, o.Columns) < 1 || o.Rows > model.MaxNodes/o.Columns || o.Rows*o.Columns < 2 {
		return nil, fmt.Errorf("the grid is %d by %d, but must have from 2 to %d nodes", o.Rows, o.Columns, model.MaxNodes)
	}
	n := o.Rows * o.Columns
	if links := 4*n - 2*(o.Rows+o.Columns); links > model.MaxLinks {
		return nil, fmt.Errorf("a grid of %d by %d has %d links, and mdroute reads at most %d", o.Rows, o.Columns, links, model.MaxLinks)
	}
	net := &model.Network{Nodes: make([]model.Node, n), Links: make([]model.Link, 0, 4*n)}
	for i := range n {
		row, column := i/o.Columns, i%o.Columns
		net.Nodes[i] = node(i, float64(column)*o.Reach, float64(row)*o.Reach)
		for _, step := range [][2]int{{-1, 0}, {0, -1}, {0, 1}, {1, 0}} {
			if r, c := row+step[0], column+step[1]; r >= 0 && r < o.Rows && c >= 0 && c < o.Columns {
				net.Links = append(net.Links, model.Link{From: i, To: r*o.Columns + c})
			}
		}
	}
	return finish(net, o)
}

func node(i int, x, y float64) model.Node {
	return model.Node{ID: "n" + strconv.Itoa(i), X: x, Y: y, Placed: true}
}

// joinWithinReach adds the links in order of From, then To. It sorts the nodes
// into cells at least reach wide, so that neighbours lie in the nine cells around.
// It gives up, with false, if there are more than a network may have.
func joinWithinReach(net *model.Network, side, reach float64) bool {
	across := max(1, int(min(side/(reach*(1+1e-9)), math.Sqrt(float64(len(net.Nodes))))))
	cell := func(v float64) int { return min(int(v/side*float64(across)), across-1) }
	type point struct {
		x, y float64
		node int
	}
	cells := make([][]point, across*across)
	for i, v := range net.Nodes {
		at := cell(v.Y)*across + cell(v.X)
		cells[at] = append(cells[at], point{v.X, v.Y, i})
	}
	var near []int
	for i, v := range net.Nodes {
		near = near[:0]
		row, column := cell(v.Y), cell(v.X)
		for r := max(row-1, 0); r <= min(row+1, across-1); r++ {
			for c := max(column-1, 0); c <= min(column+1, across-1); c++ {
				for _, p := range cells[r*across+c] {
					if dx, dy := p.x-v.X, p.y-v.Y; p.node != i && float64(dx*dx)+float64(dy*dy) <= reach*reach {
						near = append(near, p.node)
					}
				}
			}
		}
		if len(net.Links)+len(near) > model.MaxLinks {
			return false
		}
		slices.Sort(near)
		for _, j := range near {
			net.Links = append(net.Links, model.Link{From: i, To: j})
		}
	}
	return true
}

// finish draws the links' figures and the session's ends.
func finish(net *model.Network, o Options) (*model.Instance, error) {
	drawLinks(net.Links, o)
	if o.ByDistance {
		slowWithDistance(net, o)
	}
	var source, target int
	if o.Far {
		if len(net.Links) == 0 {
			return nil, errors.New("no two nodes are within radio range, so there are no far ends: shrink the area or lengthen the range")
		}
		source, target = farEnds(net)
	} else {
		s, n := newStream(o.Seed, endStream), len(net.Nodes)
		source = s.below(n)
		target = (source + 1 + s.below(n-1)) % n
	}
	o.Session.Source, o.Session.Target = net.Nodes[source].ID, net.Nodes[target].ID
	return &model.Instance{Network: net, Session: o.Session}, nil
}

// farEnds returns the two nodes of the largest connected part that lie furthest
// toward opposite corners. The network has a link.
func farEnds(net *model.Network) (source, target int) {
	along := func(i int) float64 { return net.Nodes[i].X + net.Nodes[i].Y }
	part := largestPart(net)
	source, target = part[0], part[0]
	for _, i := range part {
		if along(i) < along(source) {
			source = i
		}
		if along(i) >= along(target) { // Ties go the other way, so the ends differ.
			target = i
		}
	}
	return source, target
}

// largestPart returns the nodes of the largest connected part, in order. Every
// link has its reverse.
func largestPart(net *model.Network) (nodes []int) {
	parent, size := make([]int32, len(net.Nodes)), make([]int32, len(net.Nodes))
	for i := range parent {
		parent[i], size[i] = int32(i), 1
	}
	root := func(node int) int32 {
		v := int32(node)
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for _, l := range net.Links {
		if a, b := root(l.From), root(l.To); a != b {
			if size[a] < size[b] {
				a, b = b, a
			}
			parent[b], size[a] = a, size[a]+size[b]
		}
	}
	largest := root(slices.Index(size, slices.Max(size)))
	for i := range net.Nodes {
		if root(i) == largest {
			nodes = append(nodes, i)
		}
	}
	return nodes
}
