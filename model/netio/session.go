package netio

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
)

// The keys beside the session's that all three written formats have.
const (
	keyVersion          = "format_version"
	keyDefaultBandwidth = "default_bandwidth_kbps"
)

// setVersion takes a format_version, the sign of a file that we wrote.
func (b *builder) setVersion(text string) error {
	version, err := parseNumber(trim(text), 0, neverGrouped)
	switch {
	case err != nil || version < 1 || version != math.Trunc(version):
		return badValue(keyVersion, text, errors.New("but must be a whole number from 1"))
	case version > formatVersion:
		return fmt.Errorf("%s is %v, but this mdroute reads only up to %d; use a newer mdroute", keyVersion, version, formatVersion)
	}
	b.keepPlaces = true
	return nil
}

func (b *builder) setDefaultBandwidth(text string) (err error) {
	if b.bandwidth, err = parseBandwidth(trim(text), 0, b.notation); err != nil {
		return badValue(keyDefaultBandwidth, text, err)
	}
	return nil
}

// setGraphAttribute takes an attribute of the whole graph, from GraphML or from
// the node-link JSON that networkx makes of it.
func (b *builder) setGraphAttribute(key, text string) error {
	const prefix = "session"
	switch name := fold(key); {
	case strings.HasPrefix(name, prefix) && name != prefix:
		return b.setSession(name[len(prefix):], []string{trim(text)})
	case name == fold(keyVersion):
		return b.setVersion(text)
	case name == fold(keyDefaultBandwidth):
		return b.setDefaultBandwidth(text)
	case name != "name" && text != "{}" && len(b.unknownKeys) < maxColumns:
		b.unknownKeys = append(b.unknownKeys, key)
	}
	return nil
}

// sessionKeys holds the proper spelling of each folded key.
var sessionKeys = map[string]string{
	"source": "source", "target": "target", "rateskbps": "rates_kbps", "rates": "rates_kbps",
	"width": "width", "height": "height", "fps": "fps", "chroma": "chroma", "variance": "variance", "levels": "levels",
}

// SetSession sets one part of s from text that a person typed. The key is as in
// a file's session, such as "fps", and a list has commas or semicolons in it.
func SetSession(s *model.Session, key, text string) error {
	if text == "" {
		return errors.New("the value is empty")
	}
	b := builder{session: *s, sessionSeen: onlyOnce{}, notation: pointNotation, decodeID: verbatim}
	if err := b.setSession(key, []string{text}); err != nil {
		return err
	}
	*s = b.session
	return nil
}

// setSession takes one key of a session. A list may come as several values, or
// as one with commas in it.
func (b *builder) setSession(key string, values []string) error {
	name, ok := sessionKeys[fold(key)]
	if !ok {
		return fmt.Errorf("a session has no key %s; its keys are source, target, rates_kbps, width, height, fps, chroma, variance and levels", quote(key))
	}
	if len(values) == 1 && values[0] == "" {
		return nil
	}
	if err := b.sessionSeen.check(name); err != nil {
		return err
	}
	switch s := &b.session; {
	case name == "rates_kbps":
		return b.setRates(values)
	case name == "levels":
		return b.setLevels(values)
	case len(values) != 1:
		return fmt.Errorf("%s needs one value, but has %d", name, len(values))
	case name == "source":
		s.Source = strings.Clone(b.decodeID(values[0]))
	case name == "target":
		s.Target = strings.Clone(b.decodeID(values[0]))
	default:
		if err := b.setVideoFigure(name, trim(values[0])); err != nil {
			return badValue(name, values[0], err)
		}
	}
	return nil
}

func (b *builder) setVideoFigure(name, text string) error {
	x, err := parseNumber(text, 0, b.notation)
	if err != nil {
		return err
	}
	if x <= 0 {
		return errors.New("but must be positive")
	}
	s := &b.session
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

func (b *builder) setRates(values []string) (err error) {
	if len(values) == 1 {
		b.session.Rates, err = ParseRates(values[0])
		return err
	}
	if len(values) != 2 {
		return fmt.Errorf("rates_kbps needs two rates, one for each description, but has %d", len(values))
	}
	for h, value := range values {
		if b.session.Rates[h], err = parseRate(trim(value), b.notation); err != nil {
			return badValue("the rate", value, err)
		}
	}
	return nil
}

func (b *builder) setLevels(values []string) (err error) {
	if len(values) == 1 {
		values = splitList(values[0])
	}
	var d [3]float64
	if len(values) != len(d) {
		return fmt.Errorf("levels needs three values, d0, d1 and d2, but has %d", len(values))
	}
	for i, value := range values {
		if d[i], err = parseNumber(trim(value), 0, neverGrouped); err != nil {
			return badValue("d"+strconv.Itoa(i), value, err)
		}
	}
	b.session.Levels = &model.Levels{D0: d[0], D1: d[1], D2: d[2]}
	return model.Session{Rates: [2]float64{1, 1}, Levels: b.session.Levels}.Validate()
}

// A sessionEntry is one key of a session, ready to be written.
type sessionEntry struct {
	key    string
	values []string
	isID   bool
}

// sessionEntries lists the parts of s that are set.
func sessionEntries(s model.Session) []sessionEntry {
	var entries []sessionEntry
	for i, id := range []string{s.Source, s.Target} {
		if id != "" {
			entries = append(entries, sessionEntry{[]string{"source", "target"}[i], []string{id}, true})
		}
	}
	add := func(key string, isSet bool, numbers ...float64) {
		if isSet {
			entry := sessionEntry{key: key}
			for _, x := range numbers {
				entry.values = append(entry.values, formatNumber(x))
			}
			entries = append(entries, entry)
		}
	}
	add("rates_kbps", s.Rates != [2]float64{}, s.Rates[:]...)
	add("width", s.Width != 0, float64(s.Width))
	add("height", s.Height != 0, float64(s.Height))
	add("fps", s.FPS != 0, s.FPS)
	add("chroma", s.Chroma != 0, s.Chroma)
	add("variance", s.Variance != 0, s.Variance)
	if d := s.Levels; d != nil {
		add("levels", true, d.D0, d.D1, d.D2)
	}
	return entries
}
