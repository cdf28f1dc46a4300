package audit

import (
	"fmt"
	"math"

	"github.com/mdroute/mdroute/internal/proof/audit/interval"
	"github.com/mdroute/mdroute/internal/proof/rundir"
)

// checkSlots makes sure that a decision on slots has a meaning.
func (r *planRecord) checkSlots(s *rundir.Slots) error {
	if _, err := r.resourceAt(s.Link, s.Budget); err != nil {
		return err
	}
	if !(s.Size > 0 && moderate(s.Size)) || s.Number < 0 || s.Number > math.MaxInt32 {
		return fmt.Errorf("there cannot be %d slots of the size %v", s.Number, s.Size)
	}
	return nil
}

// slotsFault is "" if no whole number of slots breaks both decisions.
func (r *planRecord) slotsFault(a, b *rundir.Slots) string {
	if a == nil || b == nil || a.AtLeast == b.AtLeast {
		return "one must have a most number of slots, and the other a least"
	}
	if a.AtLeast {
		a, b = b, a
	}
	first, _ := r.resourceAt(a.Link, a.Budget) // checkSlots has passed both.
	second, _ := r.resourceAt(b.Link, b.Budget)
	switch {
	case first != second || a.Size != b.Size:
		return "their slots differ in size or place"
	case b.Number > a.Number+1:
		return fmt.Sprintf("%d slots are neither at most %d nor at least %d", a.Number+1, a.Number, b.Number)
	}
	return ""
}

// addSlots takes in the row of one of a subproblem's decisions on slots.
func (r *planRecord) addSlots(p *prices, stated *rundir.Row, decisions []*rundir.Slots) error {
	if !inRange(*stated.Slots, len(decisions)) || *stated != (rundir.Row{Slots: stated.Slots, Dual: stated.Dual}) {
		return fmt.Errorf("it must name one of the subproblem's %d decisions on slots, and nothing else", len(decisions))
	}
	slots := decisions[*stated.Slots]
	place, _ := r.resourceAt(slots.Link, slots.Budget) // checkSlots has passed it.
	s, sign := &r.resources[place], 1.0
	if slots.AtLeast {
		sign = -1
		p.paid = append(p.paid, s.links...)
	}
	p.refund.AddProduct(stated.Dual, sign*float64(slots.Number))
	p.add(row{resource: s, Row: stated, coefficient: func(e int, rate float64) interval.I {
		// The certificate defines this whole number by these very roundings.
		use := rate
		if s.airtime {
			use = rate / r.net.Links[e].Bandwidth
		}
		return interval.Point(sign * math.Floor(use/slots.Size))
	}})
	return nil
}

// checkPaid makes sure that no stream is paid to take a link. A toll of 0 would overcharge it.
func (r *planRecord) checkPaid(p *prices) error {
	for _, e := range p.paid {
		for rate := range r.rates {
			if rate <= r.links[e].room && !(netCharge(p.onLink[e], func(w row) interval.I { return w.coefficient(e, rate) }) >= 0) {
				return fmt.Errorf("its duals on slots make a charge on link %d negative", e)
			}
		}
	}
	return nil
}
