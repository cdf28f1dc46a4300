// Package plans reads what is asked of a network: sessions, ladders and budgets,
// from JSON and from tables.
package plans

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// sessionKeys holds the proper spelling of each folded key.
var sessionKeys = map[string]string{
	"source": "source", "target": "target", "targets": "targets", "rateskbps": "rates_kbps", "rates": "rates_kbps",
	"width": "width", "height": "height", "fps": "fps", "chroma": "chroma", "variance": "variance", "levels": "levels",
}

// videoUnits are the folded units that a figure of the video may have.
var videoUnits = map[string][]string{"width": {"px", "pixels"}, "height": {"px", "pixels"}, "fps": {"fps", "hz", "framess"}}

const sessionKeyList = "source, target, targets, rates_kbps, width, height, fps, chroma, variance and levels"

// A Dialect is how a file spells numbers and ids.
type Dialect struct {
	Notation scalar.Notation
	// DecodeID turns a file's text into an id or a name.
	DecodeID func(string) string
}

// IDs reads a list of ids: a JSON list, or text with commas or semicolons in it.
func (d *Dialect) IDs(text string) ([]string, error) {
	ids, err := jsonwalk.IDs(text)
	if ids == nil && err == nil {
		ids = scalar.SplitList(text)
	}
	for i := 0; i < len(ids) && err == nil; i++ {
		ids[i], err = d.Name(ids[i])
	}
	return ids, err
}

// Name reads an id or a name, as a string that does not hold on to the file.
func (d *Dialect) Name(text string) (string, error) {
	if text = d.DecodeID(text); len(text) > plain.MaxIDBytes {
		return "", fmt.Errorf("the name %s is longer than the limit of %d bytes", plain.Quote(text), plain.MaxIDBytes)
	}
	return strings.Clone(text), nil
}

// A SessionReader fills a session key by key.
type SessionReader struct {
	*Dialect
	Session *model.Session
	seen    plain.OnlyOnce
	// oneLevel says that the levels were given as that of one stream.
	oneLevel bool
}

// NewSessionReader returns a reader that overrides what s has.
func NewSessionReader(s *model.Session, d *Dialect) *SessionReader {
	return &SessionReader{Dialect: d, Session: s, seen: plain.OnlyOnce{}}
}

// Set takes one key of a session. A list may come as several values, or as one
// with commas in it. Either of target and targets replaces the other, unless
// this reader has set it.
func (r *SessionReader) Set(key string, values ...string) (err error) {
	name, ok := sessionKeys[plain.Fold(key)]
	if !ok {
		return fmt.Errorf("a session has no key %s; its keys are %s", plain.Quote(key), sessionKeyList)
	}
	if len(values) == 1 && values[0] == "" {
		return nil
	}
	if err := r.seen.Check(name); err != nil {
		return err
	}
	switch s := r.Session; {
	case r.seen["target"] && r.seen["targets"]:
		return errors.New("the session has both target and targets; keep one")
	case name == "rates_kbps":
		return r.setRates(values)
	case name == "levels":
		return r.setLevels(values)
	case len(values) != 1:
		return fmt.Errorf("%s needs one value, but has %d", name, len(values))
	case name == "source":
		s.Source, err = r.Name(values[0])
	case name == "target":
		s.Targets = model.Targets{}
		s.Target, err = r.Name(values[0])
	case name == "targets":
		return r.setTargets(values[0])
	default:
		if err := r.setVideoFigure(name, plain.Trim(values[0])); err != nil {
			return scalar.Bad(name, values[0], err)
		}
	}
	return err
}

func (r *SessionReader) setTargets(text string) error {
	ids, err := r.IDs(text)
	if err != nil {
		return err
	}
	if len(ids) == 0 || slices.Contains(ids, "") {
		return scalar.Bad("targets", text, errors.New("but must list one node or more, and no empty name"))
	}
	r.Session.Target, r.Session.Targets = "", model.AnyOf(ids...)
	return nil
}

func (r *SessionReader) setVideoFigure(name, text string) error {
	if digits, unit := scalar.CutUnit(text); slices.Contains(videoUnits[name], plain.Fold(unit)) {
		text = digits
	}
	x, err := scalar.ParseNumber(text, 0, r.Notation)
	if err != nil {
		return err
	}
	if x <= 0 {
		return errors.New("but must be positive")
	}
	s := r.Session
	if pixels := map[string]*int{"width": &s.Width, "height": &s.Height}[name]; pixels != nil {
		if x != math.Trunc(x) || x > math.MaxInt32 {
			return errors.New("but must be a whole number of pixels")
		}
		*pixels = int(x)
		return nil
	}
	*map[string]*float64{"fps": &s.FPS, "chroma": &s.Chroma, "variance": &s.Variance}[name] = x
	return nil
}

func (r *SessionReader) setRates(values []string) error {
	unit := scalar.RateUnit{Notation: r.Notation}
	if len(values) == 1 {
		values, unit.Notation = scalar.SplitList(values[0]), scalar.PointNotation
	}
	if len(values) != 1 && len(values) != 2 {
		return fmt.Errorf("rates_kbps needs two rates, one for each description, or one for one stream, but has %d", len(values))
	}
	rates, err := unit.ParseEach(values)
	if err != nil {
		return err
	}
	return r.takeRates(rates)
}

func (r *SessionReader) takeRates(rates [2]float64) error {
	r.oneLevel = r.oneLevel || r.Session.Streams() == 1 && r.Session.Levels != nil
	r.Session.Rates = rates
	return r.checkLevels()
}

func (r *SessionReader) setLevels(values []string) (err error) {
	if len(values) == 1 {
		values = splitLevels(values[0])
	}
	var d [3]float64
	if r.oneLevel = len(values) == 1; !r.oneLevel && len(values) != len(d) {
		return fmt.Errorf("levels needs three values, d0, d1 and d2, or one for one stream, but has %d", len(values))
	}
	for i, value := range values {
		if d[i], err = scalar.ParseNumber(plain.Trim(value), 0, scalar.NeverGrouped); err != nil {
			return scalar.Bad("d"+strconv.Itoa(i), value, err)
		}
	}
	check := model.Session{Rates: [2]float64{1, 1}, Levels: &model.Levels{D0: d[0], D1: d[1], D2: d[2]}}
	if r.oneLevel {
		check = check.Coded(model.Single)
	}
	r.Session.Levels = check.Levels
	return cmp.Or(check.Validate(), r.checkLevels())
}

// decimalComma is one level, since two make no list of levels.
var decimalComma = regexp.MustCompile(`^\d,\d+(?:[eE]-?\d+)?$`)

func splitLevels(text string) []string {
	if decimalComma.MatchString(text) {
		return []string{text}
	}
	return scalar.SplitList(text)
}

// checkLevels refuses levels that are not those of as many streams as there are rates.
func (r *SessionReader) checkLevels() error {
	switch s := r.Session; {
	case r.oneLevel && s.Rates[1] != 0:
		return errors.New("there are two rates, but the level is that of one stream; two descriptions have three, d0, d1 and d2")
	case s.Streams() == 1:
		return model.Session{Rates: s.Rates, Levels: s.Levels}.Validate()
	}
	return nil
}

// readKey reads the value of one key of a session in JSON.
func (r *SessionReader) readKey(j *jsonwalk.Reader, key string) error {
	var values []string
	add := func(read func() (string, error)) error {
		if len(values) == plain.MaxColumns {
			return plain.ErrTooWide
		}
		value, err := read()
		values = append(values, value)
		return err
	}
	var err error
	name, isList := sessionKeys[plain.Fold(key)], j.PeekKind() == '['
	switch {
	case name == "source" || name == "target" || name == "targets":
		err = add(j.ID)
	case isList:
		err = j.Array(func() error { return add(j.Value) })
	default:
		err = add(j.Value)
	}
	if err != nil {
		return err
	}
	if err := r.Set(key, values...); err != nil {
		return err
	}
	// A bare rate serves both descriptions in a ladder, so here it would be in doubt.
	if name == "rates_kbps" && !isList && values[0] != "" && r.Session.Streams() == 1 {
		return fmt.Errorf("%w; one stream has a list of one", scalar.ErrNotTwoRates(values[0]))
	}
	return nil
}

// Read reads a session that is a JSON object.
func (r *SessionReader) Read(j *jsonwalk.Reader) error {
	return j.Object(func(key string) error { return r.readKey(j, key) })
}

// IsEmpty reports whether no key has been set.
func (r *SessionReader) IsEmpty() bool { return len(r.seen) == 0 }

// IsSessionKey reports whether set takes the key.
func IsSessionKey(key string) bool { return sessionKeys[plain.Fold(key)] != "" }
