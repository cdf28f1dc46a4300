package scalar

import (
	"errors"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// reinterpreted matches what a spreadsheet would not keep as text: a formula,
// a number, a date, a time or a truth value. It also matches our own marks.
var reinterpreted = regexp.MustCompile(`(?i)^(?:[=+\-@#'＝＋－＠].*|true|false|wahr|falsch|vrai|faux|` +
	`[($€£.,]*\d[\d .,:/%)$€£+\-]*(?:e[+-]?\d+|t[\d:.]+z?|[ap]m?)?|` +
	`[\d ./-]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]{0,6}[ ./-]*\d[\d ,./-]*)|` +
	`\d[\d ./-]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})$`)

// innerFormula matches what becomes a formula in a spreadsheet that splits at
// semicolons, and so takes the quotes of a comma-separated file for text.
var innerFormula = regexp.MustCompile(`;[ "]*[=+\-@＝＋－＠]`)

func needsApostrophe(s string) bool {
	if strings.Count(s, ".") == 3 {
		// An address is safe unless it reads as a number with grouped digits.
		if _, err := netip.ParseAddr(s); err == nil && !grouped.MatchString(s) {
			return false
		}
	}
	return reinterpreted.MatchString(s)
}

// TextCell returns the content of a CSV cell that a spreadsheet keeps as the text s.
func TextCell(s string) string {
	if EscapeText(s) != s || innerFormula.MatchString(s) {
		return strings.ReplaceAll(spellOut(s), ";", `\x3b`)
	}
	if needsApostrophe(s) {
		return "'" + s
	}
	return s
}

// CellText undoes TextCell, and the ="007" with which other tools protect ids.
// The apostrophe of a name such as 't Zandt stays.
func CellText(cell string) string {
	switch cell = plain.Tidy(cell); {
	case strings.HasPrefix(cell, `'"`):
		return UnescapeText(cell)
	case strings.HasPrefix(cell, "'") && needsApostrophe(cell[1:]):
		return cell[1:]
	case len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`):
		return strings.ReplaceAll(cell[2:len(cell)-1], `""`, `"`)
	}
	return cell
}

// EscapeText spells out text that would not survive in CSV or XML, or that a
// terminal would act on.
func EscapeText(s string) string {
	if s != plain.Tidy(s) || strings.HasPrefix(s, `'"`) || strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return spellOut(s)
	}
	return s
}

func spellOut(s string) string { return "'" + strconv.QuoteToASCII(s) }

// UnescapeText undoes EscapeText, and tidies any other text.
func UnescapeText(s string) string {
	if s = plain.Tidy(s); strings.HasPrefix(s, `'"`) {
		if text, err := strconv.Unquote(s[1:]); err == nil && utf8.ValidString(text) {
			return text
		}
	}
	return s
}

// IsFormulaError knows what a spreadsheet shows for a formula that failed.
func IsFormulaError(cell string) bool {
	switch cell {
	case "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!":
		return true
	}
	return false
}

// roundedID is what becomes of a long id of digits. Several nodes may share it.
var roundedID = regexp.MustCompile(`^\d[.,]\d+E\+\d\d+$`)

// CheckID refuses what a spreadsheet has left in place of a node's id.
func CheckID(cell string) error {
	switch {
	case IsFormulaError(cell):
		return errors.New("which is a failed formula")
	case strings.Contains(cell, "E+") && roundedID.MatchString(cell):
		return errors.New("which is an id that a spreadsheet has rounded; make the column text and enter it again")
	}
	return nil
}

// MeansNothing knows how people and their tools spell an empty cell. NaN is not
// among these: it is more often a failed calculation.
func MeansNothing(text string) bool {
	if text == "" || text[0] >= '0' && text[0] <= '9' || len(text) > 4 {
		return false
	}
	switch strings.ToLower(text) {
	case "-", "–", "—", "na", "n/a", "null", "none":
		return true
	}
	return false
}
