package netio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// readNative reads native JSON, in which every link keeps its place.
func readNative(text string, b *builder) error {
	b.keepPlaces = true
	return readGraphJSON(text, b)
}

// readNodeLink reads the node-link JSON of networkx.
func readNodeLink(text string, b *builder) error {
	if err := readGraphJSON(text, b); err != nil {
		return err
	}
	// D3 and networkx 1 name a link's ends by their places in the list of nodes.
	if at := slices.Index(b.isListed, false); at >= 0 && len(b.listed) > 0 {
		return fmt.Errorf(`a link names the node %s, but no entry of "nodes" has that id`, quote(b.nodes[at].ID))
	}
	b.noteUnstatedDirection()
	return nil
}

func (b *builder) noteUnstatedDirection() {
	if b.direction == unstated && !b.opt.Undirected && len(b.links) > 0 {
		b.assume("that each link holds one way (see --undirected)")
	}
}

// readGraphJSON reads both formats, which differ only in the names they prefer.
func readGraphJSON(text string, b *builder) error {
	seen := onlyOnce{}
	err := readJSON(text, func(j *jsonReader, key string) error {
		name := fold(key)
		if name == "edges" {
			name = "links"
		}
		if err := seen.check(name); err != nil {
			return err
		}
		switch name {
		case "nodes":
			return j.array(func() error { return readJSONNode(j, b) })
		case "links":
			// The shortest link takes 24 bytes, so braces in a string cannot inflate this much.
			rest := text[j.InputOffset():]
			b.expectLinks(min(strings.Count(rest, "{"), len(rest)/24))
			return j.records(b.link, b.addLinkRecord)
		case "session":
			return readJSONSession(j, b)
		case "multigraph", "graph":
			return j.skip()
		}
		value, err := j.value()
		if err != nil {
			return err
		}
		return b.setGraphKey(key, value)
	})
	if err == nil && !seen["links"] {
		return errors.New(`the file has no "links"`)
	}
	return err
}

// setGraphKey takes a top-level key whose value is no node, link or session.
func (b *builder) setGraphKey(key, value string) error {
	name := fold(key)
	switch name {
	case "directed":
		isDirected, err := parseBool(trim(value))
		if err != nil {
			return badValue("directed", value, err)
		}
		if b.direction = undirected; isDirected {
			b.direction = stated
		}
		return nil
	case "formatversion":
		if len(b.nodes) == 0 { // We write it first. What we write has no stray spaces.
			b.decodeID = func(id string) string { return id }
		}
		return b.setVersion(value)
	case "defaultbandwidthkbps":
		return b.setDefaultBandwidth(value)
	}
	if _, ok := sessionKeys[name]; ok {
		return fmt.Errorf(`%s belongs inside "session"`, quote(key))
	}
	for _, known := range []string{"nodes", "links", "session", "directed", keyVersion, keyDefaultBandwidth} {
		if isSlip(name, fold(known)) {
			return fmt.Errorf("%s is not a known key; did you mean %q?", quote(key), known)
		}
	}
	b.unknownKeys = append(b.unknownKeys, key)
	return nil
}

func readJSONNode(j *jsonReader, b *builder) (err error) {
	r := b.nodeRecord
	r.reset()
	if j.PeekKind() == '{' {
		err = j.fill(r)
	} else {
		var id string
		if id, err = j.id(); err == nil {
			err = r.setNamed("id", id)
		}
	}
	if err == nil {
		_, err = b.listNode(r, false)
	}
	return err
}

func readJSONSession(j *jsonReader, b *builder) error {
	return j.object(func(key string) error {
		var values []string
		add := func(read func() (string, error)) error {
			if len(values) == maxColumns {
				return errTooWide
			}
			value, err := read()
			values = append(values, value)
			return err
		}
		var err error
		switch name := sessionKeys[fold(key)]; {
		case name == "source" || name == "target":
			err = add(j.id)
		case j.PeekKind() == '[':
			err = j.array(func() error { return add(j.value) })
		default:
			err = add(j.value)
		}
		if err != nil {
			return err
		}
		return b.setSession(key, values)
	})
}
