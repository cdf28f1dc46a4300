package safetext

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"
)

const (
	// pipeWidth is that of a page on no terminal. Few lines reach it, so grep finds most of them whole.
	pipeWidth = 160
	// leastWidth leaves some room beside a label.
	leastWidth = 30
	// labelWidth is where the text of a Field begins.
	labelWidth = 14
)

// Page prints safe text that fits a width. Flush reports any error.
type Page struct {
	*bufio.Writer
	Width int
}

// NewPage returns w if it is a Page. A page on a file is as wide as the variable
// COLUMNS says, or else as the file's terminal.
func NewPage(w io.Writer) *Page {
	if page, ok := w.(*Page); ok {
		return page
	}
	page := &Page{bufio.NewWriterSize(w, 1<<16), pipeWidth}
	if file, ok := w.(*os.File); ok {
		columns, _ := strconv.Atoi(os.Getenv("COLUMNS")) // It is 0 if it is no number.
		if columns <= 0 {
			columns, _, _ = term.GetSize(int(file.Fd())) // It is 0 for no terminal.
		}
		if columns > 0 {
			page.Width = max(columns, leastWidth)
		}
	}
	return page
}

// Prose prints a paragraph, formatted as by fmt.Sprintf.
func (p *Page) Prose(format string, args ...any) { p.hang("", fmt.Sprintf(format, args...)) }

// Field prints a short label and, beside it, a paragraph.
func (p *Page) Field(label, format string, args ...any) {
	p.hang(fmt.Sprintf("%-*s ", labelWidth-1, label), fmt.Sprintf(format, args...))
}

// hang prints text after a lead, and indents its further lines as far.
func (p *Page) hang(lead, text string) {
	indent := columns(lead)
	for _, line := range wrap(Line(text), p.Width-indent) {
		fmt.Fprintln(p, strings.TrimRight(lead+line, " "))
		lead = strings.Repeat(" ", indent)
	}
}

// List joins items with commas. Of more than most, it counts the last ones.
func List(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), len(items)-most+1)
	}
	return strings.Join(items, ", ")
}

// wrap breaks text into at least one line, at spaces. It breaks a word only if that
// is wider than a line, and then after a comma if it can.
func wrap(text string, room int) (lines []string) {
	for {
		end := fitting(text, room)
		if end == len(text) {
			return append(lines, text)
		}
		if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
			end = space
		} else if comma := strings.LastIndexByte(text[:end], ','); comma > 0 {
			end = comma + 1
		}
		lines = append(lines, strings.TrimRight(text[:end], " "))
		if text = strings.TrimLeft(text[end:], " "); text == "" {
			return lines
		}
	}
}

// fitting returns how many bytes of text fit the room. They hold at least one character.
func fitting(text string, room int) int {
	for at, r := range text {
		room -= runeColumns(r)
		if room < 0 && at > 0 {
			return at
		}
	}
	return len(text)
}

// columns is how wide a terminal shows text.
func columns(text string) (n int) {
	for _, r := range text {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	if r < unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
