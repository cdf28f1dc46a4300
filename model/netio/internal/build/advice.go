package build

import (
	"math"
	"regexp"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/record"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// otherFigure matches names that say they are no measure of loss, whatever their values.
var otherFigure = regexp.MustCompile(`(?i)speed|dist|length|delay|latency|width|size|^(id|key|len|minlen)$`)

// A spread sums up the values that a file has under a name with no meaning.
type spread struct {
	least, most          float64
	hasFraction, hasText bool
}

func (s *spread) add(text string) {
	if text == "" || scalar.MeansNothing(text) || scalar.IsInfinite(text) {
		return
	}
	x, err := scalar.ParseProbability(text, false)
	if err != nil {
		x, err = scalar.ParseNumber(text, 0, scalar.NeverGrouped)
	}
	s.least, s.most = min(s.least, x), max(s.most, x)
	s.hasFraction, s.hasText = s.hasFraction || 0 < x && x < 1, s.hasText || err != nil
}

// fitsProbability is false for a flag, whose values are 0 and 1.
func (s *spread) fitsProbability() bool {
	return !s.hasText && (s.hasFraction || s.least == 1) && s.least >= 0 && s.most <= 1
}

// fitsETX asks for one good link at least, which a signal strength or a cost in 256ths lacks.
func (s *spread) fitsETX() bool { return !s.hasText && s.least >= 1 && s.least <= 10 }

// survey reads the whole file again, for the spread of each name with no meaning.
// It goes as far as the first fault of another kind.
func (b *Builder) survey() map[string]*spread {
	opt := b.opt
	opt.DefaultUp = 1
	again, err := New(opt)
	if err != nil {
		return nil
	}
	again.spreads = map[string]*spread{}
	_ = b.Reread(again)
	return again.spreads
}

func (b *Builder) addToSurvey(r *record.Record) {
	for _, c := range r.Unknown() {
		if b.spreads[c.Name] == nil {
			b.spreads[c.Name] = &spread{least: math.Inf(1), most: math.Inf(-1)}
		}
		b.spreads[c.Name].add(c.Text)
	}
}

// whyNoDelivery advises --column only for a name whose values all fit the meaning.
func (b *Builder) whyNoDelivery(r *record.Record) string {
	for _, f := range []record.Field{record.Up, record.Loss, record.ETX} {
		if c := r.Cells[f]; c.Attribute != nil {
			return c.Label() + " has no value"
		}
	}
	why, advice, spreads := `no "up", "loss" or "etx" is given; found `+r.Keys(), "", b.survey()
	for _, c := range r.Unknown() {
		switch s := spreads[c.Name]; {
		case s == nil || otherFigure.MatchString(c.Name):
		case s.fitsProbability():
			return why + "; if " + c.Label() + " is one of these, name it, as in --column " + plain.Quote("up="+c.Name)
		case s.fitsETX() && advice == "":
			advice = "; if " + c.Label() + " is an ETX, name it with --column " + plain.Quote("etx="+c.Name)
		}
	}
	return why + advice
}
