package inspect

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
)

// Fact is a labelled line for a person, the same in the terminal and in the report.
type Fact struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

// Facts is a list of them under construction.
type Facts []Fact

// Add appends a fact, formatted as by fmt.Sprintf.
func (f *Facts) Add(label, format string, args ...any) {
	*f = append(*f, Fact{label, fmt.Sprintf(format, args...)})
}

// Figure prints a value to some significant digits, and nil as "none".
func Figure(v *float64, digits int) string {
	if v == nil {
		return "none"
	}
	return strconv.FormatFloat(*v, 'g', digits, 64)
}

// Grouped prints a count with commas between the thousands.
func Grouped(n int) string { return message.NewPrinter(language.English).Sprint(n) }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Grouped(n) + " " + noun + "s"
}

// some lists the first few of these, and counts the rest.
func some(items []string) string { return safetext.List(items, 6) }

// Rates puts those of one stream or two into words.
func Rates(rates [2]float64) string {
	return strings.Replace(result.Rates(rates), "+", " and ", 1) + " kb/s"
}

func gapText(gap *float64) string {
	if gap == nil {
		return "none"
	}
	return Figure(gap, 2) + result.InDecibels(*gap)
}

func sentence(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(s[size:], ".") + "."
}

// Duration prints a time to three digits or so.
func Duration(seconds float64) string {
	switch {
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", seconds*1000)
	case seconds < 100:
		return fmt.Sprintf("%.3g s", seconds)
	}
	return fmt.Sprintf("%.0f s", seconds)
}
