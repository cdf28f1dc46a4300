package scalar

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

var (
	bitRate = regexp.MustCompile(`^(?:(k|m|g|kilo|mega|giga)|(k|m|g|kilo|mega|giga|)(?:bits?|b)(?:ps|s|sec|persecond)?)$`)
	// ByteRate matches a unit whose B may mean bytes.
	ByteRate = regexp.MustCompile(`B(?:ps|\s*/\s*[sS]|$)`)
)

// RateShift returns the power of ten that turns a unit of bit rate into kb/s.
func RateShift(unit string) (int, error) {
	m := bitRate.FindStringSubmatch(plain.Fold(unit))
	switch {
	case ByteRate.MatchString(unit):
		return 0, errors.New("where B may mean bytes or bits; write kbit/s or Mbit/s")
	case m == nil:
		return 0, errors.New("but its unit must be bit/s, kbit/s, Mbit/s or Gbit/s")
	case m[1]+m[2] == "":
		return -3, nil
	}
	return 3 * strings.IndexByte("kmg", (m[1] + m[2])[0]), nil
}

// IsPackets reports whether unit is that of a burst.
func IsPackets(unit string) bool {
	return unit != "" && slices.Contains([]string{"packets", "packet", "pkts", "pkt"}, plain.Fold(unit))
}

// CutUnit splits "2 Mbps" after its last digit.
func CutUnit(s string) (digits, unit string) {
	end := len(s)
	for end > 0 && (s[end-1] < '0' || s[end-1] > '9') && s[end-1] != '.' {
		end--
	}
	return s[:end], plain.Trim(s[end:])
}

// ParseBandwidth reads a bit rate in kb/s. A bare number is scaled by 10^shift.
func ParseBandwidth(s string, shift int, n Notation) (float64, error) {
	digits, unit := CutUnit(s)
	if digits == "" {
		if IsInfinite(s) || strings.EqualFold(s, "unlimited") {
			return math.Inf(1), nil
		}
		return 0, errNotNumber
	}
	if unit != "" {
		var err error
		if !unicode.IsLetter(rune(unit[0])) {
			return 0, errNotNumber
		} else if shift, err = RateShift(unit); err != nil {
			return 0, err
		}
	}
	x, err := ParseNumber(digits, shift, n)
	if err == nil && x < 0 {
		return 0, errors.New("but cannot be negative")
	}
	return x, err
}

// ParseRate reads a positive, finite bit rate in kb/s. Its error is a whole sentence.
func ParseRate(s string, n Notation) (float64, error) { return RateUnit{0, n}.Parse(s) }

// A RateUnit says how to read a bare number as a rate: times 10^Shift kb/s.
type RateUnit struct {
	Shift    int
	Notation Notation
}

// Parse is ParseRate in this unit.
func (u RateUnit) Parse(s string) (float64, error) {
	x, err := ParseBandwidth(plain.Trim(s), u.Shift, u.Notation)
	if strings.HasPrefix(plain.Trim(s), "-") || err == nil && (x == 0 || math.IsInf(x, 0)) {
		err = errors.New("but must be positive and finite")
	}
	if err != nil {
		return 0, Bad("the rate", s, err)
	}
	return x, nil
}

// ParseRates reads the rates of two descriptions.
func ParseRates(s string) (rates [2]float64, err error) {
	if rates, err = (RateUnit{0, PointNotation}).ParseTyped(s); err == nil && rates[1] == 0 {
		return [2]float64{}, ErrNotTwoRates(s)
	}
	return rates, err
}

// ErrNotTwoRates is the error for a list of another length.
func ErrNotTwoRates(list string) error {
	return fmt.Errorf("%s is not two rates, one for each description, such as 128,128", plain.Quote(list))
}

// ParseTyped is ParseEach for a list that a person wrote.
func (u RateUnit) ParseTyped(list string) ([2]float64, error) {
	if err := u.CheckMarks(list); err != nil {
		return [2]float64{}, err
	}
	return u.ParseEach(SplitList(list))
}

// ParseEach reads the rates of two descriptions, or the rate of one stream.
func (u RateUnit) ParseEach(parts []string) (rates [2]float64, err error) {
	list := strings.Join(parts, ",")
	if len(parts) == 0 || len(parts) > len(rates) {
		return rates, ErrNotTwoRates(list)
	}
	for h, part := range parts {
		if rates[h], err = u.Parse(part); err != nil {
			return [2]float64{}, err
		}
	}
	if err := u.CheckUnits(list, parts); err != nil {
		return [2]float64{}, err
	}
	return rates, nil
}

var (
	// thousands finds what is more likely one rate with grouped digits than two: 1,500, but not 64,128.
	thousands = regexp.MustCompile(`(?:^|[^\d.])([1-9][, ]\d{3}|[12]\d[, ]500|[1-9]\d{0,2}[, ]0\d\d)(?:$|\D)`)
	// tenths finds the same with a decimal comma in kb/s, and fraction in a larger unit.
	tenths   = regexp.MustCompile(`^(\d+,\d)$`)
	fraction = regexp.MustCompile(`^(\d+,\d+)\D*$`)
)

// CheckMarks refuses a list of rates in which a comma or a space may be part of a number.
func (u RateUnit) CheckMarks(list string) error {
	if strings.ContainsAny(list, ";|") {
		return nil
	}
	m := thousands.FindStringSubmatch(list)
	switch {
	case m != nil:
	case u.Shift > 0:
		m = fraction.FindStringSubmatch(list)
	case u.Notation('.') != '.':
		m = tenths.FindStringSubmatch(list)
	}
	if m == nil {
		return nil
	}
	return fmt.Errorf("%s is ambiguous: it can be one rate or two; write numbers as 1500 or 1.5, or put semicolons between the rates", plain.Quote(m[1]))
}

// CheckUnits refuses a list of rates such as "1,2 Mbps", whose last unit may be meant for all.
func (u RateUnit) CheckUnits(list string, rates []string) error {
	_, first := CutUnit(rates[0])
	_, last := CutUnit(rates[len(rates)-1])
	if shift, _ := RateShift(last); first == "" && last != "" && shift != u.Shift {
		return fmt.Errorf("%s leaves the unit of the first rate in doubt; give each its own", plain.Quote(list))
	}
	return nil
}
