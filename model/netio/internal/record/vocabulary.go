package record

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// A Field is what a column, key or attribute means, whatever the file calls it.
type Field uint8

// The fields.
const (
	Unknown Field = iota
	Ignored       // known to be of no use, so not worth a note
	Nested        // a JSON object whose keys count as its parent's
	From
	To
	Up
	ReverseUp
	Loss
	ETX
	Bandwidth
	Burst
	RawSpeed   // the Topology Zoo's bandwidth, in bit/s
	SpeedLabel // its words for the same
	Time
	Type
	Directed
	Undirected
	FromAddress
	ToAddress
	Channel
	Retries // that the link's figures count, beside the figures of one attempt
	AttemptBandwidth
	AttemptUp
	AttemptBurst
	Status // whatever else a format asks of a node or link
	ID
	OtherID // a second id, which serves where the first is absent
	Name
	X
	Y
	Position
	Latitude
	Longitude
	Gateway
	Offline
	Aliases
	Address
	FieldCount
)

// Words lists the names of each field, the usual one first.
type Words map[Field][]string

// LinkWords and NodeWords serve the formats whose attributes users name
// themselves: native JSON, CSV, GraphML and node-link JSON.
var (
	LinkWords = Words{
		From:        {"from", "source", "src", "from_node", "source_node", "from_id", "source_id"},
		To:          {"to", "target", "dst", "dest", "destination", "to_node", "target_node", "to_id", "target_id"},
		Up:          {"up", "pdr", "delivery", "reliability", "delivery_ratio", "delivery_rate", "packet_delivery_ratio"},
		Loss:        {"loss", "loss_rate", "loss_ratio", "packet_loss", "packet_loss_rate"},
		ETX:         {"etx"},
		Bandwidth:   {"bandwidth", "bw", "capacity"},
		Burst:       {"burst", "burst_length", "burst_len", "mean_burst", "mean_burst_length"},
		RawSpeed:    {"LinkSpeedRaw"},
		SpeedLabel:  {"LinkLabel"},
		Time:        {"time", "timestamp", "datetime", "date", "ts", "epoch", "unix_time", "time_s", "measured_at", "sample_time"},
		Type:        {"type", "link_type"},
		Directed:    {"directed"},
		Undirected:  {"undirected", "bidirectional"},
		FromAddress: {"from_address"},
		ToAddress:   {"to_address"},
		Channel:     {"channel"},
		Ignored:     {"id", "key"},

		Retries:          {"retries_applied"},
		AttemptBandwidth: {"attempt_bandwidth_kbps"},
		AttemptUp:        {"attempt_up"},
		AttemptBurst:     {"attempt_burst"},
	}
	NodeWords = Words{
		ID:        {"id"},
		Name:      {"name", "hostname", "label"},
		X:         {"x"},
		Y:         {"y"},
		Position:  {"pos"},
		Latitude:  {"latitude", "lat"},
		Longitude: {"longitude", "lon", "lng"},
		Gateway:   {"gateway", "is_gateway"},
		Offline:   {"offline"},
		Aliases:   {"aliases"},
	}
)

// An Attribute is one name in a file, and what it was taken to mean.
type Attribute struct {
	Name  string
	Field Field
	// HasUnit says that the name gives a unit: percent, or a bit rate of 10^shift kb/s.
	HasUnit bool
	Shift   int
	// resembles is the field that an unknown name is probably meant for.
	resembles Field
	// passedOver says that a value under this name went unused.
	passedOver bool
	// largest is the largest probability read under this name.
	largest float64
	// filling is the last one of its record that had this name, and unknown its value there if it has no meaning.
	filling int
	unknown string
}

// A vocabulary gives meaning to the names on a file's nodes, or on its links.
type vocabulary struct {
	words  Words
	fields map[string]Field // by folded name
	// optional are the fields that a misspelling would silently leave at a default.
	optional []Field
	// mapped holds the user's own meanings, by folded name.
	mapped map[string]Attribute
	byName map[string]*Attribute
	seen   []*Attribute
	// checked counts those of seen that are no slip for a quality.
	checked int
}

func newVocabulary(w Words, optional ...Field) *vocabulary {
	v := &vocabulary{words: w, optional: optional, fields: map[string]Field{}, byName: map[string]*Attribute{}}
	for f, names := range w {
		for _, name := range names {
			v.fields[plain.Fold(name)] = f
		}
	}
	return v
}

// MapColumns applies Options.Columns.
func (v *vocabulary) MapColumns(columns map[string]string) error {
	mapped := map[string]Attribute{}
	for name, meaning := range columns {
		a := v.Interpret(meaning)
		if plain.Fold(meaning) == "ignore" {
			a.Field = Ignored
		} else if a.Field <= Ignored {
			return fmt.Errorf("--column takes MEANING=NAME, but %s is no meaning; choose from, to, up, loss, etx, bandwidth, burst, type, channel, time or ignore",
				plain.Quote(meaning))
		}
		a.Name = name
		mapped[plain.Fold(name)] = a
	}
	v.mapped = mapped
	return nil
}

// LookUp is interpret with a memory.
func (v *vocabulary) LookUp(name string) (*Attribute, error) {
	if a := v.byName[name]; a != nil {
		return a, nil
	}
	if len(v.seen) == plain.MaxColumns {
		return nil, plain.ErrTooWide
	}
	a := v.Interpret(name)
	if a.Field == Unknown && len(name) <= plain.MaxIDBytes {
		a.resembles = v.resemblance(name)
	}
	v.byName[name], v.seen = &a, append(v.seen, &a)
	return &a, nil
}

func (v *vocabulary) Interpret(name string) Attribute {
	if len(name) > plain.MaxIDBytes {
		return Attribute{Name: name}
	}
	folded := plain.Fold(name)
	if a, ok := v.mapped[folded]; ok {
		a.Name = name
		if !a.HasUnit { // "Quality (%)" mapped to "up" keeps its unit.
			at := strings.LastIndexAny(strings.TrimRight(name, ")] "), "([_ ")
			a.setUnit(name[at+1:])
		}
		return a
	}
	a := v.interpretWord(name, folded)
	for _, m := range v.mapped {
		if a.Field != Unknown && sameRole(m.Field, a.Field) {
			return Attribute{Name: name, Field: Ignored} // The user chose another.
		}
	}
	return a
}

// IsQuality reports whether a field gives a link's up.
func IsQuality(f Field) bool { return f == Up || f == Loss || f == ETX }

func sameRole(chosen, f Field) bool {
	return chosen == f || IsQuality(chosen) && IsQuality(f)
}

// interpretWord reads a name as a known word, perhaps followed by a unit.
func (v *vocabulary) interpretWord(name, folded string) Attribute {
	if f, ok := v.fields[folded]; ok || len(name) > 60 {
		return Attribute{Name: name, Field: f}
	}
	if !v.startsWithWord(folded) {
		return Attribute{Name: name}
	}
	for cut := range name {
		if a := (Attribute{Name: name, Field: v.fields[plain.Fold(name[:cut])]}); a.setUnit(name[cut:]) {
			return a
		}
	}
	return Attribute{Name: name}
}

func (v *vocabulary) startsWithWord(folded string) bool {
	for end := range folded {
		if v.fields[folded[:end]] != Unknown {
			return true
		}
	}
	return false
}

// setUnit reports whether unit is one that the attribute's field can have.
func (a *Attribute) setUnit(unit string) bool {
	unit = strings.TrimPrefix(strings.Trim(unit, " _-/()[]"), "in ")
	switch a.Field {
	case Up, Loss:
		a.HasUnit = slices.Contains([]string{"%", "pct", "percent", "percentage"}, plain.Fold(unit))
	case Burst:
		a.HasUnit = scalar.IsPackets(unit)
	case Bandwidth:
		shift, err := scalar.RateShift(unit)
		a.Shift, a.HasUnit = shift, err == nil
	}
	return a.HasUnit
}

// names lists the names met so far that pass a test.
func (v *vocabulary) names(keep func(*Attribute) bool) []string {
	var names []string
	for _, a := range v.seen {
		if keep(a) {
			names = append(names, a.Name)
		}
	}
	return names
}

// Named returns the attribute that has been met under a folded name, or nil.
func (v *vocabulary) Named(folded string) *Attribute {
	if at := slices.IndexFunc(v.seen, func(a *Attribute) bool { return plain.Fold(a.Name) == folded }); at >= 0 {
		return v.seen[at]
	}
	return nil
}

// IsMapped reports whether the user gave the attribute its meaning.
func (v *vocabulary) IsMapped(a *Attribute) bool {
	_, ok := v.mapped[plain.Fold(a.Name)]
	return ok
}

// Places returns the meanings that the user gave to names that are numbers.
func (v *vocabulary) Places() map[int]Field {
	places := map[int]Field{}
	for _, a := range v.mapped {
		if place, err := strconv.Atoi(a.Name); err == nil && plain.IsDigits(a.Name) {
			places[place] = a.Field
		}
	}
	return places
}

// CheckMapped refuses a meaning that the user gave to a name which never came.
func (v *vocabulary) CheckMapped(format string) error {
	for _, folded := range slices.Sorted(maps.Keys(v.mapped)) {
		if len(v.seen) == 0 {
			return fmt.Errorf("--column does not apply to this %s file", format)
		}
		if v.Named(folded) == nil {
			return fmt.Errorf("--column names %s, which no link has; found %s", plain.Quote(v.mapped[folded].Name), v.found(func(*Attribute) bool { return true }))
		}
	}
	return nil
}

func (v *vocabulary) found(keep func(*Attribute) bool) string {
	return cmp.Or(plain.QuoteAll(v.names(func(a *Attribute) bool { return a.Name != "" && keep(a) })), "nothing")
}

// Unused describes the values that were passed over.
func (v *vocabulary) Unused() (phrases []string) {
	if a := v.byName[""]; a != nil && a.passedOver {
		phrases = append(phrases, "values with no name")
	}
	if names := v.names(func(a *Attribute) bool { return a.passedOver && a.Name != "" }); len(names) > 0 {
		phrases = append(phrases, plain.QuoteAll(names))
	}
	return phrases
}

// PassOver notes that a value under this name went unused.
func (a *Attribute) PassOver() { a.passedOver = true }

// CheckPercentages refuses a column such as "up (%)" that holds fractions.
func (v *vocabulary) CheckPercentages() error {
	for _, a := range v.seen {
		if a.Field == Up && a.HasUnit && a.largest > 0 && a.largest <= 0.01 {
			return fmt.Errorf("%s is named as a percentage, but no link has more than 1%%; if 0.9 stands for 90%%, call it \"up\"", plain.Quote(a.Name))
		}
	}
	return nil
}
