package problem

import "slices"

// Room is what is left of each resource beside some columns. It serves the
// heuristics only: every plan is checked afresh before it counts.
type Room struct {
	p    *Problem
	left []float64
	// width is the most that a link can still carry. It is out of date on the links
	// of the resources in changed.
	width     []float64
	changed   []int
	isChanged []bool
}

// roomSlack forgives the rounding of left, and less than model.Plan.Evaluate does.
const roomSlack = 1 + 0x1p-42

func (p *Problem) emptyRoom() *Room {
	r := &Room{p: p, left: slices.Clone(p.Limit), width: make([]float64, len(p.Links)), isChanged: make([]bool, len(p.Limit))}
	for i := range r.left {
		r.left[i] *= roomSlack
	}
	for e := range r.width {
		r.width[e] = r.Width(e)
	}
	return r
}

// Vacant returns the room of the empty network, which must not be changed.
func (p *Problem) Vacant() *Room { return p.vacant }

// RoomBeside returns the room that some columns leave.
func (p *Problem) RoomBeside(columns []*Column) *Room {
	r := p.vacant.Clone()
	for _, c := range columns {
		r.Take(c)
	}
	return r
}

// Clone returns a copy.
func (r *Room) Clone() *Room {
	return &Room{r.p, slices.Clone(r.left), slices.Clone(r.width), slices.Clone(r.changed), slices.Clone(r.isChanged)}
}

// Left is what remains of a resource.
func (r *Room) Left(resource int) float64 { return max(0, r.left[resource]) }

// Overloaded reports whether more of a resource is taken than there is.
func (r *Room) Overloaded(resource int) bool { return r.left[resource] < 0 }

// Width is the most kb/s that a link can still carry, for its bandwidth and each of its budgets.
func (r *Room) Width(link int) float64 {
	p := r.p
	width := min(r.left[link], p.Limit[link])
	for _, b := range p.BudgetsOf[link] {
		if use := p.Plan.Budgets[int(b)-len(p.Links)].Use(p.Links[link], 1); use > 0 {
			width = min(width, r.left[b]/use)
		}
	}
	return max(0, width)
}

// Widths returns every link's Width, which is valid until the room changes. After one
// call it only reads the room, and so may be called concurrently.
func (r *Room) Widths() []float64 {
	if len(r.changed) == 0 {
		return r.width
	}
	var links []int
	for _, resource := range r.changed {
		r.isChanged[resource] = false
		links = append(links, r.p.LinksOf(resource)...)
	}
	r.changed = r.changed[:0]
	const stale = -1
	for _, e := range links {
		r.width[e] = stale
	}
	for _, e := range links {
		if r.width[e] == stale {
			r.width[e] = r.Width(e)
		}
	}
	return r.width
}

// Take lets a column use the room, whether it fits or not.
func (r *Room) Take(c *Column) { r.shift(c, -1) }

// Release undoes Take.
func (r *Room) Release(c *Column) { r.shift(c, 1) }

func (r *Room) shift(c *Column, sign float64) {
	r.p.EachUse(c, func(resource, link, rate int) {
		r.left[resource] += sign * r.p.Use(resource, link, rate)
		if !r.isChanged[resource] {
			r.isChanged[resource] = true
			r.changed = append(r.changed, resource)
		}
	})
}

// Fits reports whether there is room for a column.
func (r *Room) Fits(c *Column) bool { return r.Overrun(c) < 0 }

// Overrun returns a resource that has no room for the column, or −1.
func (r *Room) Overrun(c *Column) int {
	type need struct {
		budget int32
		amount float64
	}
	p, needs := r.p, make([]need, 0, 64)
	for h, rate := range c.Rate {
		kbps := p.Rates[rate]
		for _, e := range c.Paths[h] {
			if kbps > r.left[e] || h == 1 && kbps+p.Rates[c.Rate[0]] > r.left[e] && slices.Contains(c.Paths[0], e) {
				return e
			}
			for _, b := range p.BudgetsOf[e] {
				i := slices.IndexFunc(needs, func(n need) bool { return n.budget == b })
				if i < 0 {
					i = len(needs)
					needs = append(needs, need{budget: b})
				}
				needs[i].amount += p.Use(int(b), e, rate)
				if needs[i].amount > r.left[b] {
					return int(b)
				}
			}
		}
	}
	return -1
}
