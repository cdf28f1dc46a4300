package result

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/mdroute/mdroute/model"
)

// SessionLabel names a session of a plan for a person, by its name or its source.
func SessionLabel(p *model.Plan, session int) string {
	return fmt.Sprintf("%d (%q)", session, sessionName(p, session))
}

func sessionName(p *model.Plan, session int) string {
	s := &p.Sessions[session]
	if s.Name != "" {
		return s.Name
	}
	if v, err := p.Network.Find(s.Source); err == nil {
		return p.Network.Nodes[v].Label()
	}
	return s.Source
}

// ResourceLabel names for a person the link or the budget, whichever is not nil, if any.
func ResourceLabel(p *model.Plan, link, budget *int) string {
	switch {
	case link != nil:
		return hopOf(p.Network, *link).label()
	case budget == nil:
		return ""
	case p.Budgets[*budget].Name != "":
		return fmt.Sprintf("budget %d (%s)", *budget, p.Budgets[*budget].Name)
	}
	return fmt.Sprintf("budget %d", *budget)
}

func (h Hop) label() string {
	return fmt.Sprintf("link %d (%s → %s)", h.Link, cmp.Or(h.FromName, h.From), cmp.Or(h.ToName, h.To))
}

// HopLoss names a hop and what it loses.
func HopLoss(h *Hop) string { return h.label() + " loses " + rough(1-h.Up) }

// negligible is a share of the packets, or of the distortion, that nobody would notice.
const negligible = 1e-4

// rough is Percent for a share whose smallest values tell nothing.
func rough(share float64) string {
	if 0 < share && share < negligible {
		return "<" + Percent(negligible)
	}
	return Percent(share)
}

// Rates prints those of one stream or two, as 2000 or 128+128.
func Rates(rates [2]float64) string {
	text := strconv.FormatFloat(rates[0], 'f', -1, 64)
	if rates[1] == 0 {
		return text
	}
	return text + "+" + strconv.FormatFloat(rates[1], 'f', -1, 64)
}

// Percent gives a share to two digits, or as many as keep it from reading as all.
func Percent(share float64) string {
	for digits := 2; ; digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', digits, 64), 64)
		if rounded != 100 || share > 1-1e-9 {
			return fmt.Sprint(rounded, "%")
		}
	}
}

// InDecibels returns what to put after a relative gap: the most quality that can be
// missing. That is nothing for a gap of 0, or for a bound of 0.
func InDecibels(gap float64) string {
	if !(gap > 0 && gap < 1) {
		return ""
	}
	return fmt.Sprintf(" (%.2g dB)", -10*math.Log1p(-gap)/math.Ln10)
}

// Gain compares a plan that has a distortion with its baseline, in words.
func Gain(r *Plan) string {
	baseline, rule := r.Baseline, "routing the sessions in turn, under the best cap on their rungs"
	switch {
	case r.ShortRoutes != nil:
		baseline, rule = r.ShortRoutes, "routing the sessions in turn on short routes, under the best cap on their rungs"
	case baseline == nil && r.Status == Limit:
		return "not known, since the search stopped with no baseline"
	case baseline == nil:
		baseline, rule = r.InTurn, "routing the sessions in turn, with no cap on their rungs"
	}
	switch {
	case baseline == nil:
		return "routing the sessions in turn gave no plan"
	case *r.Distortion >= *baseline*(1-1e-12):
		return "none on " + rule
	}
	ratio := *r.Distortion / *baseline
	return fmt.Sprintf("%.3g%% less distortion (%+.2f dB) than the %.6g of %s", 100*(1-ratio), -10*math.Log10(ratio), *baseline, rule)
}

// LevelsWarning returns a warning if a valid session takes its levels from equation (1),
// and they are too near 1 to tell routes apart. The equation knows of no redundancy
// between samples, and frames above CIF have the most.
func LevelsWarning(s model.Session) string {
	d0 := s.Distortions().D0
	byEquation := s.Levels == nil || *s.Levels == *s.Coded(model.Layered).Levels
	nearOne := d0 > 0.9 || d0 > 0.7 && float64(s.Width)*float64(s.Height) > 352*288
	if !byEquation || !nearOne {
		return ""
	}
	return fmt.Sprintf("at this rate and frame size, equation (1) leaves d0 = %.3g of the distortion even if nothing is lost, "+
		"far more than a codec does; give --levels h264, or measured --levels D0,D1,D2", d0)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
