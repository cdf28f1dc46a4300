package build

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// KeyDefaultBandwidth is in all three written formats.
const KeyDefaultBandwidth = "default_bandwidth_kbps"

// SetDirected takes what a file says of all its links.
func (b *Builder) SetDirected(key, text string) error {
	isDirected, err := scalar.ParseBool(cmp.Or(plain.Trim(text), "true"))
	if err != nil {
		return scalar.Bad(key, text, err)
	}
	if b.Direction = Undirected; isDirected {
		b.Direction = Stated
	}
	return nil
}

// NoteUnstatedDirection is for the end of a file that need not state it.
func (b *Builder) NoteUnstatedDirection() {
	if b.Direction == unstated && !b.opt.Undirected && len(b.links) > 0 {
		b.Assume("that each link holds one way (see --undirected)")
	}
}

// KeepIDsExact turns off the tidying of ids and names, which must be yet to come.
func (b *Builder) KeepIDsExact(key, text string) error {
	if len(b.nodes) > 0 || !b.Session.IsEmpty() || b.plan != nil {
		return fmt.Errorf("%s must come before the nodes, the links and the session", key)
	}
	isExact, err := scalar.ParseBool(cmp.Or(plain.Trim(text), "false"))
	if err != nil {
		return scalar.Bad(key, text, err)
	}
	if isExact {
		b.DecodeID = plain.Verbatim
	}
	return nil
}

// SetVersion takes a format_version, the sign of a file that we wrote.
func (b *Builder) SetVersion(text string) error {
	b.KeepPlaces = true
	return scalar.CheckVersion(text, scalar.NewestVersion)
}

// SetDefaultBandwidth takes the file's own default.
func (b *Builder) SetDefaultBandwidth(text string) (err error) {
	if b.bandwidth, err = scalar.ParseBandwidth(plain.Trim(text), 0, b.Notation); err != nil {
		return scalar.Bad(KeyDefaultBandwidth, text, err)
	}
	return nil
}

// SetGraphAttribute takes an attribute of the whole graph, from GraphML or from
// what networkx makes of it. A list may come as several values.
func (b *Builder) SetGraphAttribute(key string, values ...string) error {
	const prefix = "session"
	for i := range values {
		values[i] = plain.Trim(values[i])
	}
	switch name, text := plain.Fold(key), strings.Join(values, " "); {
	case strings.HasPrefix(name, prefix) && name != prefix:
		return b.Session.Set(name[len(prefix):], values...)
	case name == plain.Fold(scalar.KeyVersion):
		return b.SetVersion(text)
	case name == plain.Fold(KeyDefaultBandwidth):
		return b.SetDefaultBandwidth(text)
	case name != "name" && text != "{}":
		b.IgnoreKey(key)
	}
	return nil
}
