package netio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// readText is the one place where bytes become text: unpacked, in UTF-8, with
// no byte-order mark, and with a line feed at the end of each line. It also
// reports whether it had to guess at Windows-1252.
func readText(r io.Reader, limit int) (text string, guessed bool, err error) {
	if text, err = readAll(r, limit); err != nil {
		return "", false, err
	}
	if strings.HasPrefix(text, "\x1f\x8b") {
		if text, err = gunzip(text, limit); err != nil {
			return "", false, err
		}
	}
	if err := refuseBinary(text); err != nil {
		return "", false, err
	}
	if enc := markedEncoding(text); enc != nil {
		if text, err = enc.NewDecoder().String(text); err != nil {
			return "", false, err
		}
	}
	// Editors that add a mark do not always look for one, and DOS ends a file with ^Z.
	text = strings.TrimRight(strings.TrimLeft(text, byteOrderMark), "\x1a\x00")
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", false, atLine(lineAt(text, at), errors.New("a zero byte, which text cannot hold; is this a binary file?"))
	}
	if guessed = !utf8.ValidString(text); guessed {
		text = fromWindows1252(text)
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if trim(text) == "" {
		return "", false, errors.New("the file is empty")
	}
	return text, guessed, nil
}

func errTooLarge(limit int) error {
	return fmt.Errorf("the file, unpacked, is larger than the limit of %d MiB", limit>>20)
}

// readAll reads up to limit bytes, with no spare copy if r is a regular file.
func readAll(r io.Reader, limit int) (string, error) {
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			if info.Size() > int64(limit) {
				return "", errTooLarge(limit)
			}
			return readSized(r, info.Size())
		}
	}
	// In pieces, so that a stream past the limit takes no more memory than that.
	var pieces []string
	for size := 0; size <= limit; {
		want := min(size+1<<12, 1<<22)
		piece, err := readSized(r, int64(want))
		if pieces, size = append(pieces, piece), size+len(piece); err != nil || len(piece) < want && size <= limit {
			return strings.Join(pieces, ""), err
		}
	}
	return "", errTooLarge(limit)
}

func readSized(r io.Reader, size int64) (string, error) {
	var text strings.Builder
	text.Grow(int(size))
	_, err := io.Copy(&text, io.LimitReader(r, size))
	return text.String(), err
}

// gunzip unpacks twice, first only to measure, so that a file past the limit
// is refused without the memory to hold it.
func gunzip(packed string, limit int) (string, error) {
	var size int64
	z, err := gzip.NewReader(strings.NewReader(packed))
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(z, int64(limit)+1))
	}
	if err == nil {
		err = z.Reset(strings.NewReader(packed))
	}
	if err != nil {
		return "", fmt.Errorf("the gzip data is damaged or cut short: %w", err)
	}
	if size > int64(limit) {
		return "", errTooLarge(limit)
	}
	return readSized(z, size)
}

func refuseBinary(data string) error {
	for magic, advice := range map[string]string{
		"PK\x03\x04":       "a zip archive or a workbook; unpack it, or save the sheet as CSV",
		"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
		"\xfd7zXZ":         "packed with xz; unpack it first",
		"\x28\xb5\x2f\xfd": "packed with zstd; unpack it first",
		"BZh91AY":          "packed with bzip2; unpack it first",
		"\x1f\x8b":         "packed with gzip twice; unpack it first",
	} {
		if strings.HasPrefix(data, magic) {
			return errors.New("the file is " + advice)
		}
	}
	return nil
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// markedEncoding returns the encoding that data shows or declares, or nil for
// UTF-8 and for no sign at all.
func markedEncoding(data string) encoding.Encoding {
	head := []byte(data[:min(len(data), 200)])
	zeros := bytes.Count(head, []byte{0})
	switch {
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"), strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(data, "\xff\xfe"), strings.HasPrefix(data, "\xfe\xff"):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros > len(head)/4 && zeros <= len(head)/2: // UTF-16 without a mark
		if bytes.IndexByte(head, 0)%2 == 0 {
			return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
		}
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	}
	// A file saved again as UTF-8 keeps its old declaration, so valid UTF-8 wins.
	if m := xmlEncoding.FindSubmatch(head); m != nil && !utf8.ValidString(data) {
		if enc, err := htmlindex.Get(string(m[1])); err == nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
			return enc
		}
	}
	return nil
}

// fromWindows1252 decodes text that is not UTF-8. Parts of it may be, as in a
// file pasted together from two others, and a name must be the same in both.
func fromWindows1252(data string) string {
	balance := 0 // of UTF-8 sequences over bytes that are none
	for _, r := range data {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	for len(data) > 0 {
		r, size := utf8.DecodeRuneInString(data)
		// Bytes can also form UTF-8 by chance, as those of ß and a closing quote do.
		if _, western := charmap.Windows1252.EncodeRune(r); r == utf8.RuneError || !western && balance <= 0 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

var (
	httpStatus = regexp.MustCompile(`^\s*HTTP/[\d.]+ +((\d)\d\d.*)\n`)
	httpHeader = regexp.MustCompile(`^[\w-]+:`)
)

// blankHTTPHeaders replaces the headers that olsrd and `curl -i` put before a
// body with empty lines, so that line numbers stay true.
func blankHTTPHeaders(text string) (string, error) {
	m := httpStatus.FindStringSubmatch(text[:min(len(text), 200)])
	if m == nil {
		return text, nil
	}
	if m[2] != "2" {
		return "", fmt.Errorf("the file holds the HTTP answer %s, not a network", quote(m[1]))
	}
	end := len(m[0])
	for line := range strings.Lines(text[end:]) {
		if !httpHeader.MatchString(line) || strings.HasPrefix(fold(line), "table") {
			break
		}
		end += len(line)
	}
	return strings.Repeat("\n", lineAt(text, end)-1) + text[end:], nil
}

// isBlank covers the invisible characters that come along with pasted text.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func trim(s string) string {
	if n := len(s); n > 0 && s[0] > ' ' && s[0] < utf8.RuneSelf && s[n-1] > ' ' && s[n-1] < utf8.RuneSelf {
		return s
	}
	return strings.TrimFunc(s, isBlank)
}

// fold reduces a key to its letters and digits in lower case, so that
// "Bandwidth (kb/s)", "bandwidth_kbs" and "bandwidthKbs" are one name.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

// quote shows a user's text in a message: escaped, and cut short if long.
func quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q…", most, s)
	}
	return fmt.Sprintf("%q", s)
}

// quoteAll shows the first few of some names.
func quoteAll(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
