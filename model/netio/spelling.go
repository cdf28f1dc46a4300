package netio

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// isSlip reports whether typed is word with a letter wrong or two letters
// swapped or, in a long word, with two letters wrong.
func isSlip(typed, word string) bool {
	if len(word) < 4 || len(typed) > len(word)+2 {
		return false
	}
	for i := 1; i < len(word); i++ {
		if typed == word[:i-1]+word[i:i+1]+word[i-1:i]+word[i+1:] {
			return true
		}
	}
	return levenshtein.ComputeDistance(typed, word) <= 1+len(word)/9
}

// resemblance returns the optional field whose name, with or without something
// after it, is a slip or two away from name.
func (v *vocabulary) resemblance(name string) field {
	folded, firstWord := fold(name), fold(name[:strings.IndexAny(name+" ", " _-([")])
	for _, f := range v.optional {
		for _, word := range v.words[f] {
			word = fold(word)
			if firstWord == word || isSlip(firstWord, word) || isSlip(folded, word) || len(word) >= 5 && strings.Contains(folded, word) {
				return f
			}
			for end := len(word) - 1; len(word) > 5 && end <= len(word)+1; end++ {
				if isSlip(folded[:min(end, len(folded))], word) {
					return f
				}
			}
		}
	}
	return fieldUnknown
}

// checkSpelling refuses a name that resembles a field which the record lacks.
func (r *record) checkSpelling() error {
	for _, a := range r.suspects {
		if r.text(a.resembles) == "" {
			return r.errMisspelt(a)
		}
	}
	return nil
}

var rateAtEnd = regexp.MustCompile(`([kmg]?)b(?:ps|its?|itps)$`)

func (v *vocabulary) errMisspelt(a *attribute) error {
	want, units := v.words[a.resembles][0], ""
	// Advice with the wrong unit would be off by a factor of a thousand.
	switch m := rateAtEnd.FindStringSubmatch(fold(a.name)); {
	case a.resembles != fieldBandwidth:
	case m != nil && !byteRate.MatchString(a.name):
		want += "_" + m[1] + "bps"
	case isSlip(fold(a.name), want):
		want += "_kbps"
	default:
		want, units = want+"_UNIT", ", where UNIT is bps, kbps, mbps or gbps"
	}
	err := fmt.Errorf("%s is not a known name; did you mean %q%s?", quote(a.name), want, units)
	if v.mapped == nil { // The format has fixed names.
		return err
	}
	return fmt.Errorf("%w Rename it, or give --column %s or --column %s", err, quote(want+"="+a.name), quote("ignore="+a.name))
}

// topKeys watches the keys of a file's top object. An unknown one is taken for
// a slip only if the key that it resembles never comes: "notes" may stand
// beside "nodes".
type topKeys struct {
	seen  onlyOnce
	slips []slip
}

type slip struct {
	meant string // folded
	err   error
}

// suspect takes an unknown key, before its value is read.
func (k *topKeys) suspect(j *jsonReader, key string, known ...string) {
	for _, word := range known {
		meant := fold(word)
		isList := meant == "nodes" || meant == "links"
		if isSlip(fold(key), meant) && (!isList || j.PeekKind() == '[') &&
			!slices.ContainsFunc(k.slips, func(s slip) bool { return s.meant == meant }) {
			k.slips = append(k.slips, slip{meant, j.place(fmt.Errorf("%s is not a known key; did you mean %q?", quote(key), word))})
		}
	}
}

// check refuses the first slip, or else the lack of a required key.
func (k *topKeys) check(required ...string) error {
	for _, s := range k.slips {
		if !k.seen[s.meant] {
			return s.err
		}
	}
	for _, key := range required {
		if !k.seen[key] {
			return fmt.Errorf("the file has no %q", key)
		}
	}
	return nil
}
