package problem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// mostCutoff and mostToll keep every product in a proof far from overflow.
const (
	mostCutoff = 1e30
	mostToll   = 1e50
)

// Pricing has the fields of rlt.Pricing, which documents them. A nil one has no tolls
// and takes no room.
type Pricing struct {
	Tolls   [2][]float64
	Rebates []float64
	Weight  float64
	Closed  [2][]int
	Room    []float64
	Cutoff  float64
	Start   [2]model.Path
	Quick   bool
}

// Divisor is the weight, with its default.
func (p *Pricing) Divisor() float64 { return cmp.Or(p.Weight, 1) }

// HasTolls reports whether either description has any.
func (p *Pricing) HasTolls() bool { return p != nil && (p.Tolls[0] != nil || p.Tolls[1] != nil) }

// TollOf returns what description h pays for a link.
func (p *Pricing) TollOf(h int, link int32) float64 {
	if p == nil || p.Tolls[h] == nil || p.Tolls[h][link] == 0 {
		return 0
	}
	return p.Tolls[h][link] / p.Divisor()
}

// RebateOf returns what comes off a link's tolls if it is shared.
func (p *Pricing) RebateOf(link int32) float64 {
	if p == nil || p.Rebates == nil || p.Rebates[link] == 0 {
		return 0
	}
	return p.Rebates[link] / p.Divisor()
}

// AllRebates is the sum of them.
func (p *Pricing) AllRebates() (sum float64) {
	for _, rebate := range p.Rebates {
		sum += rebate
	}
	return sum / p.Divisor()
}

// RoomOf returns what is left of a link's bandwidth.
func (p *Pricing) RoomOf(link int32, bandwidth float64) float64 {
	if p != nil && p.Room != nil && p.Room[link] < bandwidth {
		return max(0, p.Room[link])
	}
	return bandwidth
}

// alike reports whether both descriptions have the same tolls and closed links.
func (p *Pricing) alike() bool {
	return p == nil || same(p.Tolls[0], p.Tolls[1]) && slices.Equal(p.Closed[0], p.Closed[1])
}

// same is slices.Equal, and quick for one slice given twice.
func same(a, b []float64) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

func (p *Pricing) validate(links int) error {
	switch {
	case p == nil:
		return nil
	case !(p.Divisor() >= 1/mostToll && p.Divisor() <= mostToll):
		return fmt.Errorf("pricing: the weight is %v, but must be from %v to %v", p.Weight, 1/mostToll, mostToll)
	case math.IsNaN(p.Cutoff) || math.IsInf(p.Cutoff, -1):
		return errors.New("pricing: the cutoff is no number")
	case p.Room != nil && len(p.Room) != links:
		return fmt.Errorf("pricing: the room is given for %d links, and the network has %d", len(p.Room), links)
	case p.Rebates != nil && len(p.Rebates) != links:
		return fmt.Errorf("pricing: rebates are given for %d links, and the network has %d", len(p.Rebates), links)
	}
	if err := cmp.Or(p.validateDescription(0, links), p.validateDescription(1, links)); err != nil {
		return err
	}
	hasBoth := p.Tolls[0] != nil && p.Tolls[1] != nil
	for e, rebate := range p.Rebates {
		if rebate != 0 && !(hasBoth && rebate > 0 && rebate <= min(p.Tolls[0][e], p.Tolls[1][e])) {
			return fmt.Errorf("pricing: the rebate of link %d is %v, but must be from 0 to the lesser of its tolls", e, rebate)
		}
	}
	return nil
}

func (p *Pricing) validateDescription(h, links int) error {
	for _, e := range p.Closed[h] {
		if e < 0 || e >= links {
			return fmt.Errorf("pricing: there is no link %d to close; the network has %d", e, links)
		}
	}
	tolls := p.Tolls[h]
	if tolls != nil && len(tolls) != links {
		return fmt.Errorf("pricing: description %d has tolls for %d links, and the network has %d", h+1, len(tolls), links)
	}
	if h == 1 && same(tolls, p.Tolls[0]) {
		return nil
	}
	most := mostToll * p.Divisor()
	for e, toll := range tolls {
		if !(toll >= 0 && toll <= most) {
			return fmt.Errorf("pricing: the toll of link %d is %v, but must be from 0 to %v", e, toll, most)
		}
	}
	return nil
}
