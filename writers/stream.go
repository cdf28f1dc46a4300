package writers

import (
	"io"
	"strconv"
	"sync"
	"unicode/utf8"
)

const (
	chunkSize = 32 << 10
	// commentWidth is the most bytes in a comment line. Long ones break COIN.
	commentWidth = 100
)

var chunks = sync.Pool{New: func() any { return new([chunkSize + 1024]byte) }}

// stream builds lines in a buffer, and hands them on in chunks. It keeps the
// first error for close.
type stream struct {
	w         io.Writer
	chunk     *[chunkSize + 1024]byte
	buf       []byte
	lineStart int
	err       error
}

func newStream(w io.Writer) *stream {
	chunk := chunks.Get().(*[chunkSize + 1024]byte)
	return &stream{w: w, chunk: chunk, buf: chunk[:0]}
}

func (s *stream) text(t string) *stream {
	s.buf = append(s.buf, t...)
	return s
}

func (s *stream) int(n int) *stream {
	s.buf = strconv.AppendInt(s.buf, int64(n), 10)
	return s
}

// number writes v in at most 24 characters, which is all that COIN reads.
func (s *stream) number(v float64) *stream {
	switch v {
	case 0: // also −0
		return s.text("0")
	case 1:
		return s.text("1")
	case -1:
		return s.text("-1")
	}
	s.buf = strconv.AppendFloat(s.buf, v, 'g', -1, 64)
	return s
}

// width is the length of the current line so far.
func (s *stream) width() int { return len(s.buf) - s.lineStart }

// end finishes the current line.
func (s *stream) end() {
	if s.buf = append(s.buf, '\n'); len(s.buf) >= chunkSize {
		s.flush()
	}
	s.lineStart = len(s.buf)
}

func (s *stream) flush() {
	if s.err == nil && len(s.buf) > 0 {
		_, s.err = s.w.Write(s.buf)
	}
	s.buf = s.buf[:0]
}

func (s *stream) close() error {
	s.flush()
	chunks.Put(s.chunk)
	return s.err
}

// comments writes each text as a comment that starts with mark. Unprintable
// characters, line breaks among them, become Go escapes. A long text goes on in
// further lines that start with the mark and a plus sign.
func (s *stream) comments(mark string, texts []string) {
	for _, text := range texts {
		if s.text(mark); text != "" {
			s.text(" ")
		}
		for text != "" {
			r, size := utf8.DecodeRuneInString(text)
			char := text[:size]
			if !strconv.IsPrint(r) || r == utf8.RuneError {
				quoted := strconv.QuoteToASCII(char)
				char = quoted[1 : len(quoted)-1]
			}
			if s.width()+len(char) > commentWidth {
				s.end()
				s.text(mark).text(" + ")
			}
			s.text(char)
			text = text[size:]
		}
		s.end()
	}
}
