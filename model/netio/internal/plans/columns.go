package plans

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// rungColumns and sessionColumns give the role of each folded header.
var (
	rungColumns = map[string]string{
		"rate": "rate", "bitrate": "bitrate", "totalrate": "bitrate", "totalbitrate": "bitrate", "rates": "rates", "rate1": "rate1", "rate2": "rate2",
		"levels": "levels", "d0": "d0", "d1": "d1", "d2": "d2",
	}
	sessionColumns = func() map[string]string {
		roles := map[string]string{
			"name": "name", "session": "name", "source": "source", "src": "source", "from": "source",
			"target": "target", "dst": "target", "to": "target", "dest": "target", "destination": "target", "targets": "targets",
			"ladder": "ladder", "weight": "weight", "required": "required", "resolution": "resolution", "framesize": "resolution",
			"width": "width", "height": "height", "fps": "fps", "framerate": "fps", "chroma": "chroma", "variance": "variance",
		}
		maps.Copy(roles, rungColumns)
		return roles
	}()

	rateRoles  = []string{"rate", "bitrate", "rates", "rate1", "rate2"}
	levelRoles = []string{"levels", "d0", "d1", "d2"}
)

// unwanted is the role of a column that the user has ruled out.
const unwanted = "ignore"

// A column is what a header means.
type column struct {
	role string
	// A bare rate in it is in units of 10^shift kb/s.
	shift   int
	hasUnit bool
}

// setUnit reports whether unit is one that the column's role can have.
func (c *column) setUnit(unit string) bool {
	unit = strings.TrimPrefix(strings.Trim(unit, " _-/()[]"), "in ")
	if c.role != "ladder" && !slices.Contains(rateRoles, c.role) {
		return slices.Contains(videoUnits[c.role], plain.Fold(unit))
	}
	shift, err := scalar.RateShift(unit)
	c.shift, c.hasUnit = shift, err == nil
	return c.hasUnit
}

// A vocabulary gives meaning to a table's headers.
type vocabulary struct {
	roles map[string]string
	// chosen has the user's own meanings, by folded header.
	chosen map[string]column
}

// SessionColumns lists the meanings that a column of sessions can have.
func SessionColumns() []string { return slices.Compact(slices.Sorted(maps.Values(sessionColumns))) }

// sessionVocabulary takes the meaning of each header that the user has named.
func sessionVocabulary(meanings map[string]string) (vocabulary, error) {
	v := vocabulary{sessionColumns, map[string]column{}}
	for header, meaning := range meanings {
		c := v.word(meaning)
		if plain.Fold(meaning) == unwanted {
			c.role = unwanted
		} else if c.role == "" {
			return v, fmt.Errorf("%s is no meaning for a column of sessions; choose %s or ignore", plain.Quote(meaning), strings.Join(SessionColumns(), ", "))
		}
		if at := strings.LastIndexAny(strings.TrimRight(header, ")] "), "([_ "); !c.hasUnit { // "Speed (Mbps)" keeps its unit.
			c.setUnit(header[at+1:])
		}
		v.chosen[plain.Fold(header)] = c
	}
	return v, nil
}

func (v vocabulary) interpret(header string) column {
	if c, ok := v.chosen[plain.Fold(header)]; ok {
		return c
	}
	c := v.word(header)
	for _, other := range v.chosen {
		if other.role == c.role {
			return column{role: unwanted}
		}
	}
	return c
}

// word reads a header as a known word, perhaps followed by a unit.
func (v vocabulary) word(header string) column {
	const longest = 60
	if role := v.roles[plain.Fold(header)]; role != "" || len(header) > longest {
		return column{role: role}
	}
	for cut := range header {
		if c := (column{role: v.roles[plain.Fold(header[:cut])]}); c.role != "" && c.setUnit(header[cut:]) {
			return c
		}
	}
	return column{}
}

// checkUnknown refuses a header with no meaning if a default would silently take its place.
func (s *sheet) checkUnknown(header string) error {
	name := plain.Fold(header)
	isRate := strings.HasPrefix(name, "rate") || strings.HasPrefix(name, "ladder")
	if isRate || strings.Contains(name, "bitrate") && !s.has(rateRoles...) && !s.has("ladder") || strings.HasPrefix(name, "bitrate") {
		return fmt.Errorf("the column %s is not rate, rate1, rate2, bitrate or ladder with a unit such as kbps or Mbit/s; rename it, or say what it means with --column", plain.Quote(header))
	}
	for _, word := range slices.Sorted(maps.Keys(s.roles)) {
		if len(word) > 4 && plain.IsSlip(name, word) && !s.has(s.roles[word]) {
			return fmt.Errorf("%s is not a known column; did you mean %q?", plain.Quote(header), word)
		}
	}
	return nil
}
