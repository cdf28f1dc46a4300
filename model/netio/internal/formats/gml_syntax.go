package formats

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

var entity = regexp.MustCompile(`&#?\w+;`)

// A gmlScanner walks lists of keys and values.
type gmlScanner struct {
	text  string
	at    int
	depth int
}

// token returns a bracket, a word, a string with its quotes, or "" at the end.
func (s *gmlScanner) token() (string, error) {
	rest := plain.TrimStart(s.text[s.at:])
	for strings.HasPrefix(rest, "#") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = plain.TrimStart(rest)
	}
	s.at = len(s.text) - len(rest)
	length := min(1, len(rest))
	switch {
	case rest == "" || rest[0] == '[' || rest[0] == ']':
	case rest[0] == '"':
		if length = 2 + strings.IndexByte(rest[1:], '"'); length == 1 {
			return "", errors.New("a quote is never closed")
		}
	default:
		for length < len(rest) && !endsWord(rest[length:]) {
			length++
		}
	}
	if length > plain.MaxValueBytes {
		return "", plain.ErrTooLong
	}
	s.at += length
	return rest[:length], nil
}

// list reads to the end of the current list. It calls pair for each key with a
// plain value, and nested, which must read the list, for each with a list.
func (s *gmlScanner) list(pair func(key, value string) error, nested func(key string) error) error {
	if s.depth++; s.depth > plain.MaxDepth+1 {
		return plain.ErrTooDeep
	}
	defer func() { s.depth-- }()
	for {
		key, err := s.token()
		switch {
		case err != nil, key == "]" && s.depth > 1, key == "" && s.depth == 1:
			return err
		case key == "":
			return errors.New("a [ is never closed; is the file cut short?")
		case !isLetter(key[0]):
			return fmt.Errorf("expected a key, but found %s; text with spaces needs quotes, and a number a decimal point", plain.Quote(key))
		}
		value, err := s.token()
		switch {
		case err != nil:
		case value == "" || value == "]":
			err = fmt.Errorf("%s has no value", plain.Quote(key))
		case value == "[":
			err = nested(key)
		default:
			err = pair(key, gmlValue(value))
		}
		if err != nil {
			return err
		}
	}
}

func endsWord(rest string) bool {
	c := rest[0]
	return c <= ' ' || c == '[' || c == ']' || c == '"' || strings.HasPrefix(rest, "\u00a0")
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }

func gmlValue(token string) string {
	if token[0] != '"' {
		return token
	}
	if token = token[1 : len(token)-1]; strings.Contains(token, "&") {
		return entity.ReplaceAllStringFunc(token, html.UnescapeString)
	}
	return token
}

func skipPair(_, _ string) error { return nil }

func (s *gmlScanner) skip(string) error { return s.list(skipPair, s.skip) }

// walkGML reads the file's one graph. Its error has the line.
func walkGML(text string, pair func(key, value string) error, nested func(s *gmlScanner, kind string) error) error {
	s, graphs := &gmlScanner{text: text}, 0
	err := s.list(skipPair, func(key string) error {
		if !strings.EqualFold(key, "graph") {
			return s.skip(key)
		}
		if graphs++; graphs > 1 {
			return errors.New("a second graph; keep one")
		}
		return s.list(pair, func(key string) error { return nested(s, strings.ToLower(key)) })
	})
	if err != nil {
		return plain.AtLine(plain.LineAt(text, s.at), err)
	}
	return nil
}
