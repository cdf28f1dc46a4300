// Package formats holds the formats. Each is one file with its name, its
// recognition and its reader, and one line in the list below.
package formats

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// formats lists them all. Where two would take a file, the first does.
var formats = []*format{
	&native,
	&meshviewer,
	&netJSON,
	&jsonInfo,
	&txtInfo,
	&k7,
	&graphML,
	&nodeLink,
	&gml,
	&dot,
	&batadvVis,
	&ffmap,
	&edgeList,
	&csvTable,
}

// A format is a name, a way to recognise a file, and a reader.
type format struct {
	name string
	// matches, if not nil, recognises the format by a text and its head.
	matches func(head, text string) bool
	// signs recognise JSON that nothing matches: the first in the file decides. A
	// sign is a folded top-level key, "key[" if that holds a list, "key=value", or
	// "key.inner" for a key of a list's first entry.
	signs []string
	// resembles, if not nil, recognises JSON with no sign by its text and its folded top-level keys.
	resembles func(text string, keys []string) bool
	read      func(text string, b *build.Builder) error
}

// Names lists the names of the formats.
func Names() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Read reads text into b as the named format or, if name is "", as the one that it shows.
func Read(name, text string, b *build.Builder) (err error) {
	var f *format
	if name == "" {
		f, err = recognise(text)
	} else if at := slices.Index(Names(), strings.ToLower(name)); at >= 0 {
		f = formats[at]
	} else {
		err = fmt.Errorf("the format %q is not one of %s", name, strings.Join(Names(), ", "))
	}
	if err != nil {
		return err
	}
	b.Format, b.Reread = f.name, func(again *build.Builder) error { return f.read(text, again) }
	return f.read(text, b)
}

// errNoFormat says what a file is, and what was looked for in it.
func errNoFormat(is, lookedFor string) error {
	return fmt.Errorf("this is no format that mdroute reads: %s; looked for %s; docs/formats.md lists the formats", is, lookedFor)
}

var (
	jsonStart   = regexp.MustCompile(`^(\{|\[\s*[\[{"\]])`)
	listOfLinks = regexp.MustCompile(`(?i)^\[\s*\{[^{}]*"(from|source|src)"\s*:`)
)

func recognise(text string) (*format, error) {
	start := plain.Head(text)
	for _, f := range formats {
		if f.matches != nil && f.matches(start, text) {
			return f, nil
		}
	}
	switch {
	case listOfLinks.MatchString(start):
		return nil, errors.New(`the file is a bare JSON list of links; write it as {"links": [...]}`)
	case start[0] == '[':
		return nil, errNoFormat("it is a JSON list", "an object with "+networkKeys)
	case start[0] == '{':
		return recogniseJSON(text)
	}
	return nil, errNoFormat("it starts with "+plain.Quote(plain.FirstLine(start)), "XML with the root element graphml")
}

const networkKeys = `a network's nodes and links, as under "links", "edges" or "topology"`

// errRecognised ends a walk that has seen enough.
var errRecognised = errors.New("recognised")

// A probe walks JSON until it meets a sign, which in a native file is at the
// first link or before.
type probe struct {
	signs map[string]*format
	// entered holds the start of each sign that looks into a value.
	entered map[string]bool
	found   *format
	keys    []string
}

func recogniseJSON(text string) (*format, error) {
	p := &probe{signs: map[string]*format{}, entered: map[string]bool{}}
	for _, f := range formats {
		for _, sign := range f.signs {
			p.signs[sign], p.entered[sign[:1+strings.IndexAny(sign, ".=")]] = f, true
		}
	}
	if err := jsonwalk.Read(text, p.member); p.found != nil {
		return p.found, nil
	} else if err != nil {
		return nil, err
	}
	folded := make([]string, len(p.keys))
	for i, key := range p.keys {
		folded[i] = plain.Fold(key)
	}
	for _, f := range formats {
		if f.resembles != nil && f.resembles(text, folded) {
			return f, nil
		}
	}
	return nil, errNoFormat("it is JSON with the keys ["+plain.QuoteAll(p.keys)+"]", networkKeys)
}

func (p *probe) meet(sign string) error {
	if p.found = p.signs[sign]; p.found != nil {
		return errRecognised
	}
	return nil
}

func (p *probe) member(j *jsonwalk.Reader, key string) error {
	if len(p.keys) == plain.MaxColumns {
		return plain.ErrTooWide
	}
	name, isList := plain.Fold(key), j.PeekKind() == '['
	if p.keys = append(p.keys, key); p.meet(name) != nil || isList && p.meet(name+"[") != nil {
		return errRecognised
	}
	if isList && p.entered[name+"."] {
		return p.firstEntry(j, name)
	}
	value, err := j.Value()
	if err == nil && p.entered[name+"="] {
		return p.meet(name + "=" + plain.Fold(value))
	}
	return err
}

// firstEntry goes by the keys of a list's first entry, and skips the rest.
func (p *probe) firstEntry(j *jsonwalk.Reader, list string) error {
	isFirst := true
	return j.Array(func() error {
		if !isFirst || j.PeekKind() != '{' {
			return j.Skip()
		}
		isFirst = false
		return j.Object(func(key string) error {
			if err := p.meet(list + "." + plain.Fold(key)); err != nil {
				return err
			}
			return j.Skip()
		})
	})
}
