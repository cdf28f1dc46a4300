// Package scalar reads and writes single values: numbers as people spell them,
// rates with their units, and ids in the cells of a spreadsheet.
package scalar

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// A Notation says what the mark is in a number such as 1,500 or 1.500, which
// reads either way: it returns the decimal mark in use, or 0 if unknown.
type Notation func(mark byte) (decimal byte)

// NeverGrouped suits quantities that stay below a thousand.
func NeverGrouped(mark byte) byte { return mark }

// PointNotation suits JSON, XML and flags, where a point is never a grouping mark.
func PointNotation(mark byte) byte {
	if mark == '.' {
		return '.'
	}
	return 0
}

// The errors of this file complete a sentence such as `up is "high", `.
var errNotNumber = errors.New("which is not a number")

var (
	// EitherWay matches a number whose mark may part decimals or thousands.
	EitherWay = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped   = regexp.MustCompile(`^([+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:[.,' ]\d{3})*?)([.,]\d+)?$`)
	plainer   = strings.NewReplacer("−", "-", "’", "'", "\u00a0", " ", "\u202f", " ", "\u2009", " ")
)

// ParseNumber reads a finite number with a decimal point or comma, and perhaps
// grouped digits, times 10^shift. The shift is made in decimal, so that 85.3%
// is the very float that 0.853 is.
func ParseNumber(s string, shift int, n Notation) (float64, error) {
	if x, ok := shortDecimal(s); ok && shift == 0 {
		return x, nil
	}
	if len(s) > plain.MaxIDBytes {
		return 0, errNotNumber
	}
	if !isPlainNumber(s) {
		if s = ungroup(plainer.Replace(s)); !isPlainNumber(strings.Replace(s, ",", ".", 1)) {
			return 0, errNotNumber
		}
		if !EitherWay.MatchString(s) {
			s, n = strings.Replace(s, ",", ".", 1), NeverGrouped
		}
	}
	if at := len(s) - 4; at > 0 && at < 5 && (s[at] == '.' || s[at] == ',') {
		if decimal := n(s[at]); decimal != s[at] && EitherWay.MatchString(s) {
			if decimal == 0 {
				return 0, fmt.Errorf("which can be read in two ways; write %s or %s.%s0", s[:at]+s[at+1:], s[:at], s[at+1:])
			}
			s = s[:at] + s[at+1:]
		} else if s[at] == ',' {
			s = s[:at] + "." + s[at+1:]
		}
	}
	if shift != 0 {
		digits, exponent, found := strings.Cut(strings.ToLower(s), "e")
		e, err := strconv.ParseInt(exponent, 10, 32)
		if found && err != nil {
			return 0, errNotNumber
		}
		s = digits + "e" + strconv.FormatInt(e+int64(shift), 10)
	}
	x, err := strconv.ParseFloat(s, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errors.New("which is too large")
	case err != nil:
		return 0, errNotNumber
	case x == 0: // and perhaps -0
		return 0, nil
	}
	return x, nil
}

// shortDecimal reads most of a file's numbers in one pass: up to 15 digits and a
// point, unless they read EitherWay. The digits and the power of ten are both exact
// as doubles, so their quotient is rounded correctly.
func shortDecimal(s string) (x float64, ok bool) {
	if s == "" || len(s) > 15 || s[0] == '.' {
		return 0, false
	}
	digits, decimals := int64(0), -1
	for i := range len(s) {
		switch c := s[i]; {
		case c >= '0' && c <= '9':
			digits = 10*digits + int64(c-'0')
		case c == '.' && decimals < 0:
			decimals = len(s) - 1 - i
		default:
			return 0, false
		}
	}
	return float64(digits) / math.Pow10(max(0, decimals)), decimals != 3 || s[0] == '0'
}

// isPlainNumber keeps from strconv what it would take and we must not: NaN,
// infinities, hexadecimals and underscores.
func isPlainNumber(s string) bool {
	for i := range len(s) {
		if c := s[i]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return false
		}
	}
	return strings.IndexByte(s, '.') == strings.LastIndexByte(s, '.')
}

// ungroup removes the grouping marks from a number that can be read in one way
// only, such as 1,500,000 or 1.500,5 or 1 500. It returns any other unchanged.
func ungroup(s string) string {
	m := grouped.FindStringSubmatch(s)
	if m == nil || EitherWay.MatchString(s) {
		return s
	}
	whole, mark, fraction := m[1], m[2], m[3]
	if len(fraction) == 4 && fraction[:1] == mark {
		whole, fraction = whole+fraction, ""
	}
	whole = strings.ReplaceAll(whole, mark, "")
	if strings.HasPrefix(fraction, mark) || strings.ContainsAny(whole, ".,' ") {
		return s
	}
	if fraction != "" {
		return whole + "." + fraction[1:] + "e0" // The exponent keeps it from reading two ways.
	}
	return whole
}

// ParseProbability reads a fraction or a percentage. With percent set, a bare
// number is a percentage too.
func ParseProbability(s string, percent bool) (float64, error) {
	digits, signed := strings.CutSuffix(s, "%")
	shift := 0
	if signed || percent {
		shift = -2
	}
	p, err := ParseNumber(plain.Trim(digits), shift, NeverGrouped)
	switch {
	case err != nil:
		return 0, err
	case p > 1 && p <= 100 && shift == 0:
		return 0, fmt.Errorf("but must be from 0 to 1; if it is a percentage, write %v%%", p)
	case p < 0 || p > 1:
		return 0, errors.New("but must be from 0 to 1, or from 0% to 100%")
	}
	return p, nil
}

// SplitList splits at semicolons or, if there are none, at commas.
func SplitList(s string) []string {
	separator := ","
	if strings.Contains(s, ";") {
		separator = ";"
	}
	parts := strings.SplitN(s, separator, plain.MaxColumns)
	for i := range parts {
		parts[i] = plain.Trim(parts[i])
	}
	return parts
}

// ParseBool also takes a tick, and what a German or French spreadsheet writes.
func ParseBool(s string) (bool, error) {
	switch strings.ToLower(s) {
	case "true", "yes", "1", "y", "x", "✓", "✔", "wahr", "ja", "vrai", "oui":
		return true, nil
	case "false", "no", "0", "n", "falsch", "nein", "faux", "non":
		return false, nil
	}
	return false, errors.New("but must be true or false")
}

// Bad puts a name and a value before a cause.
func Bad(name, value string, cause error) error {
	return fmt.Errorf("%s is %s, %w", name, plain.Quote(value), cause)
}

// Append writes the shortest decimal that reads back as x.
func Append(dst []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}

// Format is Append for a string.
func Format(x float64) string { return string(Append(nil, x)) }

// IsInfinite knows the spellings of infinity.
func IsInfinite(s string) bool {
	switch strings.ToLower(s) {
	case "inf", "+inf", "infinity", "infinite", "∞":
		return true
	}
	return false
}
