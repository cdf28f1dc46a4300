// Package record gives meaning to the names on a file's nodes and links, and holds
// the values of one of them at a time.
package record

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// A Cell is a value and the name that it came under. Empty text is no value.
type Cell struct {
	*Attribute
	Text string
}

// Bad puts the name and the value before a cause such as "but must be positive".
func (c Cell) Bad(cause error) error { return scalar.Bad(c.Label(), c.Text, cause) }

// Label is the attribute's name, quoted unless it is a plain word.
func (c Cell) Label() string {
	if q := plain.Quote(c.Name); q[1:len(q)-1] != c.Name || strings.Contains(c.Name, " ") {
		return q
	}
	return c.Name
}

// Number reads a figure that stays below a thousand.
func (c Cell) Number() (float64, error) {
	x, err := scalar.ParseNumber(c.Text, 0, scalar.NeverGrouped)
	if err != nil {
		return 0, c.Bad(err)
	}
	return x, nil
}

// Probability reads a fraction or a percentage.
func (c Cell) Probability() (float64, error) {
	p, err := scalar.ParseProbability(c.Text, c.HasUnit)
	if err != nil {
		return 0, c.Bad(err)
	}
	c.largest = max(c.largest, p)
	return p, nil
}

// Boolean returns the cell's value, or otherwise if it has none.
func (c Cell) Boolean(otherwise bool) (bool, error) {
	if c.Text == "" {
		return otherwise, nil
	}
	yes, err := scalar.ParseBool(c.Text)
	if err != nil {
		return false, c.Bad(err)
	}
	return yes, nil
}

// A Record is one node or link as a file gives it, sorted into fields. A reader
// fills the same record again and again, and so allocates nothing for a link.
type Record struct {
	*vocabulary
	Cells, blank [FieldCount]Cell
	suspects     []*Attribute
	// filling counts the nodes or links so far.
	filling int
	// first and last bound the fields that its words have.
	first, last Field
}

// New returns a record for these words. A name that resembles an optional field is
// refused where the record lacks that field.
func New(w Words, optional ...Field) *Record {
	fields := slices.DeleteFunc(slices.Collect(maps.Keys(w)), func(f Field) bool { return f <= Nested })
	return &Record{vocabulary: newVocabulary(w, optional...), first: slices.Min(fields), last: slices.Max(fields)}
}

// Reset starts the next node or link.
func (r *Record) Reset() {
	copy(r.Cells[r.first:r.last+1], r.blank[r.first:])
	r.suspects, r.filling = r.suspects[:0], r.filling+1
}

// Text returns a field's value, or "".
func (r *Record) Text(f Field) string { return r.Cells[f].Text }

// Set files a value. Ids and names are taken as they are; the rest is trimmed.
func (r *Record) Set(a *Attribute, text string) error {
	if a.filling = r.filling; len(text) > plain.MaxValueBytes && a.Field > Nested {
		return plain.ErrTooLong
	}
	switch a.Field {
	case From, To, ID, OtherID, Name, Type, FromAddress, ToAddress:
	case Ignored, Nested:
		return nil
	case Unknown:
		if text != "" && a.resembles != Unknown {
			r.suspects = append(r.suspects, a)
		}
		a.unknown = text
		a.passedOver = a.passedOver || text != "" || a.resembles != Unknown
		return nil
	default:
		if text = plain.Trim(text); scalar.MeansNothing(text) {
			text = ""
		}
	}
	switch old := r.Cells[a.Field]; {
	case old.Text == "":
		r.Cells[a.Field] = Cell{a, text}
	case text == "", text == old.Text && a.HasUnit == old.HasUnit && a.Shift == old.Shift:
	case old.Attribute == a:
		return fmt.Errorf("%s is given twice, as %s and as %s", old.Label(), plain.Quote(old.Text), plain.Quote(text))
	case a.Field == Name, a.Field == Type, a.Field == Time, a.Field == Channel, a.Field == Gateway, a.Field == FromAddress, a.Field == ToAddress:
		a.passedOver = true
	default:
		return fmt.Errorf("%s is %s and %s is %s, but both mean %s; remove one",
			old.Label(), plain.Quote(old.Text), Cell{a, text}.Label(), plain.Quote(text), r.words[a.Field][0])
	}
	return nil
}

// SetNamed is set for a reader that keeps no attributes of its own.
func (r *Record) SetNamed(name, text string) error {
	a, err := r.LookUp(name)
	if err != nil {
		return err
	}
	return r.Set(a, text)
}

// Require checks the spelling, and that each of the fields has a value.
func (r *Record) Require(fields ...Field) error {
	for _, f := range fields {
		if c := r.Cells[f]; c.Attribute == nil {
			return r.Missing(f)
		} else if c.Text == "" {
			return fmt.Errorf("%s is empty", c.Label())
		}
	}
	return r.checkSpelling()
}

// Missing is the error for a field that the current node or link lacks.
func (r *Record) Missing(f Field) error {
	return fmt.Errorf("%q is missing; found %s", r.words[f][0], r.Keys())
}

// Keys lists the names of the current node or link.
func (r *Record) Keys() string {
	return r.found(func(a *Attribute) bool { return a.filling == r.filling })
}

// Unknown returns the values of the current node or link whose names have no meaning.
func (r *Record) Unknown() (cells []Cell) {
	for _, a := range r.seen {
		if a.filling == r.filling && a.Field == Unknown && a.Name != "" {
			cells = append(cells, Cell{a, plain.Trim(a.unknown)})
		}
	}
	return cells
}
