package netio

import (
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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

// TextCell returns the content of a CSV cell that a spreadsheet keeps as the
// text s, and that this package's readers turn back into s. What would pass for
// a formula, a number or a date gets an apostrophe before it. Text with control
// characters, outer spaces or a formula after a semicolon becomes an apostrophe
// and a quoted Go string. The caller still applies CSV's own quoting, as
// encoding/csv does.
func TextCell(s string) string {
	if escapeText(s) != s || innerFormula.MatchString(s) {
		return strings.ReplaceAll(spellOut(s), ";", `\x3b`)
	}
	if needsApostrophe(s) {
		return "'" + s
	}
	return s
}

// cellText undoes TextCell, and the ="007" with which other tools protect ids.
// The apostrophe of a name such as 't Zandt stays.
func cellText(cell string) string {
	switch cell = tidy(cell); {
	case strings.HasPrefix(cell, `'"`):
		return unescapeText(cell)
	case strings.HasPrefix(cell, "'") && needsApostrophe(cell[1:]):
		return cell[1:]
	case len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`):
		return strings.ReplaceAll(cell[2:len(cell)-1], `""`, `"`)
	}
	return cell
}

// escapeText spells out text that would not survive in CSV or XML, or that a
// terminal would act on.
func escapeText(s string) string {
	if s != tidy(s) || strings.HasPrefix(s, `'"`) || strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return spellOut(s)
	}
	return s
}

func spellOut(s string) string { return "'" + strconv.QuoteToASCII(s) }

// unescapeText undoes escapeText, and tidies any other text.
func unescapeText(s string) string {
	if s = tidy(s); strings.HasPrefix(s, `'"`) {
		if text, err := strconv.Unquote(s[1:]); err == nil && utf8.ValidString(text) {
			return text
		}
	}
	return s
}
