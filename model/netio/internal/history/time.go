package history

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// A Time is a date in seconds since 1970, any other number that counts up, or Unknown.
type Time float64

// Unknown is NaN.
var Unknown = Time(math.NaN())

// UnreadTimes starts a warning about a table whose times are Unknown.
const UnreadTimes = "the times are not all numbers, or plain dates such as 2024-05-31 14:00"

// IsKnown reports whether t can be compared.
func (t Time) IsKnown() bool { return !math.IsNaN(float64(t)) }

// Date returns the zero time unless t is from 1990 to 2200, and so is no mere count.
func (t Time) Date() time.Time {
	if !(t > 631e6 && t < 7258e6) {
		return time.Time{}
	}
	return time.UnixMilli(int64(math.Round(float64(t) * 1000))).UTC()
}

// withClocks returns the layouts of these days with any time of day, or none.
func withClocks(days ...string) (layouts []string) {
	for _, day := range days {
		for _, clock := range []string{
			" 15:04:05", " 15:04:05Z07:00", " 15:04:05Z0700", " 15:04:05Z07", " 15:04:05 Z0700", " 15:04:05 UTC",
			" 15:04", " 15:04Z07:00", " 15.04.05", " 3:04:05 PM", " 3:04 PM", "",
		} {
			layouts = append(layouts, day+clock)
		}
	}
	return layouts
}

// A date such as 01/02/2024 is read only in a table that shows whether its month comes first.
var (
	plainDates = append(withClocks("2006-1-2", "2006/1/2", "2.1.2006", "2 Jan 2006", "2-Jan-2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006"),
		"20060102 150405Z0700", "20060102 150405", time.UnixDate, time.RFC1123)
	dayFirst, monthFirst = withClocks("2/1/2006", "2/1/06"), withClocks("1/2/2006", "1/2/06")
)

var beforeClock = regexp.MustCompile(`(\d)[T_](\d)`)

// ParseTime reads a date or a number. A date with no zone is in UTC.
func ParseTime(text string) Time { return parseTime(text, plainDates) }

// parseAll returns nil unless it can read every text.
func parseAll(texts, layouts []string) (times []Time) {
	for _, text := range texts {
		if times = append(times, parseTime(text, layouts)); !times[len(times)-1].IsKnown() {
			return nil
		}
	}
	return times
}

func parseTime(text string, layouts []string) Time {
	text = plain.Trim(text)
	if x, err := scalar.ParseNumber(text, 0, scalar.NeverGrouped); err == nil && strings.Count(text, ".") < 2 {
		for _, perSecond := range []float64{1e3, 1e6, 1e9} {
			if t := Time(x / perSecond); !t.Date().IsZero() {
				return t
			}
		}
		return Time(x)
	}
	text = beforeClock.ReplaceAllString(text, "$1 $2")
	for _, layout := range layouts {
		if date, err := time.Parse(layout, text); err == nil {
			return Time(float64(date.Unix()) + float64(date.Nanosecond())/1e9)
		}
	}
	return Unknown
}

// A Clock numbers the times of a table's rows as they come.
type Clock struct {
	numbers map[string]int32
	texts   []string
}

// Number returns the same number for the same text.
func (c *Clock) Number(text string) int32 {
	number, ok := c.numbers[text]
	if !ok {
		if c.numbers == nil {
			c.numbers = map[string]int32{}
		}
		number, text = int32(len(c.texts)), strings.Clone(text)
		c.numbers[text], c.texts = number, append(c.texts, text)
	}
	return number
}

// Moments returns an empty snapshot for each time, in order, and the place there of
// each number. If a time cannot be read, all are Unknown and keep the file's order.
func (c *Clock) Moments() (moments []Snapshot, places []int32) {
	times := parseAll(c.texts, plainDates)
	if times == nil {
		if one, other := parseAll(c.texts, dayFirst), parseAll(c.texts, monthFirst); one == nil || other == nil {
			times = slices.Concat(one, other)
		}
	}
	if times == nil {
		times = slices.Repeat([]Time{Unknown}, len(c.texts))
	}
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	places = make([]int32, len(order))
	for _, i := range order {
		if len(moments) == 0 || moments[len(moments)-1].Time != times[i] {
			moments = append(moments, Snapshot{Name: c.texts[i], Time: times[i]})
		}
		places[i] = int32(len(moments) - 1)
	}
	return moments, places
}
