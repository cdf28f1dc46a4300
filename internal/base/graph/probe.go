package graph

import (
	"cmp"
	"math"
)

// rounding exceeds the relative error of a sum along a path of millions of arcs.
const rounding = 1e-8

// Metric gives a Probe the lengths of the arcs that it meets.
type Metric struct {
	// Length is not negative, and +Inf closes an arc.
	Length func(arc int32) float64
	// Ahead is nil, or Scale·Ahead[v] is at most v's distance to the nearest goal.
	// It speeds a search up, and changes no distance or path that it finds.
	Ahead []float64
	Scale float64
	// Limit, unless 0, is the greatest distance at which Nearest looks for a goal.
	Limit float64
}

func (m *Metric) key(v int32, dist float64) float64 {
	if m.Ahead == nil {
		return dist
	}
	return dist + float64(m.Scale*m.Ahead[v])
}

// Probe is an A* search that takes time only for the nodes that it reaches, once
// its memory fits the graph. The zero value is ready to use.
type Probe struct {
	// Dist is +Inf but for the nodes in Reached.
	Dist    []float64
	Reached []int32

	via    []int32
	queue  heap
	metric Metric
}

func (p *Probe) reset(g *Graph) {
	if n := g.Nodes(); len(p.Dist) != n {
		p.Dist, p.via, p.Reached = make([]float64, n), make([]int32, n), nil
		for v := range p.Dist {
			p.Dist[v] = math.Inf(1)
		}
	}
	for _, v := range p.Reached {
		p.Dist[v] = math.Inf(1)
	}
	p.Reached, p.queue = p.Reached[:0], p.queue[:0]
}

func (p *Probe) relax(v, via int32, dist, key float64) {
	if p.Dist[v] > math.MaxFloat64 {
		p.Reached = append(p.Reached, v)
	}
	p.Dist[v], p.via[v] = dist, via
	p.queue.push(key, v)
}

// Nearest searches from source, and returns the nearest goal, or None. Of equals
// it takes the goal, and at each node the arc, with the lowest number.
func (p *Probe) Nearest(g *Graph, m Metric, source int32, goal []bool) int32 {
	p.reset(g)
	if p.metric = m; !(m.Scale > 0) {
		p.metric.Ahead = nil
	}
	p.relax(source, None, 0, p.metric.key(source, 0))
	farthest := cmp.Or(m.Limit, math.Inf(1))
	nearest, limit := int32(None), min(farthest*(1+rounding), math.MaxFloat64)
	for len(p.queue) > 0 && p.queue[0].key <= limit {
		v := p.expand(g)
		if goal[v] && p.Dist[v] <= farthest && (nearest == None || p.Dist[v] < p.Dist[nearest] || p.Dist[v] == p.Dist[nearest] && v < nearest) {
			nearest, limit = v, p.Dist[v]*(1+rounding)
		}
	}
	return nearest
}

// Extend continues Nearest until Dist is final for every node on a walk to a goal
// that is no longer than limit.
func (p *Probe) Extend(g *Graph, limit float64) {
	for limit = min(limit*(1+rounding), math.MaxFloat64); len(p.queue) > 0 && p.queue[0].key <= limit; {
		p.expand(g)
	}
}

// expand takes the first node off the queue, and follows its arcs.
func (p *Probe) expand(g *Graph) int32 {
	top, m, dist := p.queue.pop(), &p.metric, p.Dist
	here := dist[top.node]
	if top.key > m.key(top.node, here) {
		return top.node
	}
	first, end := g.Out(top.node)
	for i, v := range g.Head[first:end] {
		if dist[v] <= here {
			continue
		}
		e := first + int32(i)
		if d := here + m.Length(e); d < dist[v] {
			p.relax(v, e, d, m.key(v, d))
		} else if d == dist[v] && e < p.via[v] {
			p.via[v] = e
		}
	}
	return top.node
}

// Path returns the arcs by which Nearest came to a node.
func (p *Probe) Path(g *Graph, to int32) []int32 { return trace(g, p.via, to, nil) }

// Backward finds each node's distance to the nearest of the goals. Given the
// distances from a source, it keeps to the walks from there that are no longer than
// limit, and calls on for each of their arcs.
func (p *Probe) Backward(g *Graph, length func(arc int32) float64, goals []int32, fromSource []float64, limit float64, on func(arc int32)) {
	p.reset(g)
	for _, v := range goals {
		p.relax(v, None, 0, 0)
	}
	limit = min(limit, math.MaxFloat64)
	for len(p.queue) > 0 {
		top := p.queue.pop()
		if top.key > p.Dist[top.node] {
			continue
		}
		for _, e := range g.In(top.node) {
			v := g.Tail[e]
			if fromSource == nil && p.Dist[v] <= top.key || fromSource != nil && top.key+fromSource[v] > limit {
				continue
			}
			d := top.key + length(e)
			if fromSource != nil {
				if d+fromSource[v] > limit {
					continue
				}
				on(e)
			}
			if d < p.Dist[v] {
				p.relax(v, e, d, d)
			}
		}
	}
}
