package inspect

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/bnb"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// WritePriced prints what ExplainPriced returned.
func (r *PlanRun) WritePriced(w io.Writer, s *Priced) error {
	p, session := newPrinter(w), &r.Plan.Sessions[s.Session]
	p.prose(fmt.Sprintf("Subproblem %d: the priced problem of %s on rung %d, at %s", s.Subproblem, r.sessionLabel(s.Session), s.Rung, Rates(session.At(s.Rung).Rates)))
	p.prose(fmt.Sprintf("It asks for the least distortion plus tolls. The tolls come from the duals of the rows, over the session's weight of %v.", session.Share()))
	p.prose("")
	p.facts(r.pricedFacts(s))

	p.heading("RUNG", "KB/S", "BOUND", "SURCHARGE", "")
	least := slices.MinFunc(s.Rungs, byCost)
	for _, choice := range s.Rungs {
		name, rates, note := "dropped", "", ""
		if choice.Rung != model.Dropped {
			name, rates = strconv.Itoa(choice.Rung), result.Rates(session.At(choice.Rung).Rates)
		}
		if !choice.Allowed {
			note = "ruled out"
		} else if choice == least {
			note = "the least, which the Lagrangian bound counts"
		}
		p.row(name, rates, Figure(&choice.Bound, 7), Figure(&choice.Surcharge, 3), note)
	}
	r.writeTolls(p, s)
	return p.flush()
}

func (r *PlanRun) pricedFacts(s *Priced) (f Facts) {
	f.Add("Bound", "%.9g, %s", s.Bound, s.proof)
	if s.Cutoff != nil {
		f.Add("Cutoff", "%.9g, the best of the session's known columns; no bound above it was needed", *s.Cutoff)
	}
	for h, links := range s.Banned {
		var labels []string
		for _, e := range links {
			labels = append(labels, r.linkLabel(e))
		}
		if labels != nil {
			f.Add(fmt.Sprint("Banned for ", h+1), "%s", some(labels))
		}
	}
	switch {
	case s.Best == nil && (s.search == bnb.Optimal || s.search == bnb.Infeasible):
		f.Add("Best routes", "none fit")
	case s.Best == nil:
		f.Add("Best routes", "none were found (%s)", s.search)
	default:
		label := "Best routes"
		if !s.Best.Optimal {
			label = "Best found"
		}
		f.Add(label, "%.9g: a distortion of %.7g, and tolls of %.4g", s.Best.Value, s.Best.Distortion, s.Best.Value-s.Best.Distortion)
		for h, path := range s.Best.Paths {
			f.Add(fmt.Sprint("Route ", h+1), "%s", strings.Join(path.Names, " → "))
		}
	}
	return f
}

// writeTolls lists those that the best routes pay, and then the dearest others.
func (r *PlanRun) writeTolls(p *printer, s *Priced) {
	if len(s.Tolls) == 0 {
		p.heading("No link has a toll.")
		return
	}
	var paid, avoided [][]string
	for _, toll := range s.Tolls {
		var amounts, payers []string
		for h, amount := range toll.Tolls {
			amounts = append(amounts, Figure(&amount, 3))
			if s.Best != nil && slices.Contains(s.Best.Paths[h].Links, toll.Link) {
				payers = append(payers, fmt.Sprint("route ", h+1))
			}
		}
		text := strings.Join(slices.Compact(amounts), " and ")
		if toll.Rebate > 0 {
			text += ", less " + Figure(&toll.Rebate, 3) + " if shared"
		}
		if row := []string{text, strings.Join(payers, ", "), r.linkLabel(toll.Link)}; payers != nil {
			paid = append(paid, row)
		} else {
			avoided = append(avoided, row)
		}
	}
	p.heading("TOLL", "PAID BY", "ON")
	for _, row := range listed(append(paid, avoided...)) {
		p.row(row...)
	}
	p.more(len(s.Tolls))
}
