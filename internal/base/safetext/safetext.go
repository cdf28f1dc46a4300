// Package safetext keeps users' text from acting on a terminal, and fits it to the terminal's width.
package safetext

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// unsafe reports whether r moves the cursor, starts an escape sequence or
// reorders the text around it.
func unsafe(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Line returns s with each control character, line breaks included, and each
// invalid byte spelled as a Go escape.
func Line(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if unsafe(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(s[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// Node quotes a node for a message: its id, and then its host name if that says more.
func Node(id, name string) string {
	if name == "" || name == id {
		return strconv.Quote(id)
	}
	return fmt.Sprintf("%q (%q)", id, name)
}

// WriteJSON writes v as one line of JSON. It also escapes the control
// characters that JSON allows raw, so the value is unchanged and safe to show.
func WriteJSON(w io.Writer, v any) error {
	data, err := json.Marshal(v)
	if err != nil {
		return err
	}
	for {
		i := bytes.IndexFunc(data, unsafe)
		if i < 0 {
			_, err = w.Write(append(data, '\n'))
			return err
		}
		r, size := utf8.DecodeRune(data[i:])
		if _, err = fmt.Fprintf(w, `%s\u%04x`, data[:i], r); err != nil {
			return err
		}
		data = data[i+size:]
	}
}
