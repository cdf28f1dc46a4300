package formats

import (
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/jsonwalk"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// timeKeys are where Freifunk's maps, olsrd and others say when they wrote a file.
var timeKeys = []string{"timestamp", "systemTime", "time", "datetime", "date"}

// OwnTime returns the time that a JSON file gives itself, at its top or under "meta"
// or "graph", or "".
func OwnTime(text string) (time string) {
	if !jsonStart.MatchString(plain.Head(text)) || !slices.ContainsFunc(timeKeys, func(key string) bool { return strings.Contains(text, `"`+key+`"`) }) {
		return ""
	}
	var member func(j *jsonwalk.Reader, key string) error
	member = func(j *jsonwalk.Reader, key string) error {
		switch {
		case slices.Contains(timeKeys, key):
			time, _ = j.Value()
			return errRecognised
		case (key == "meta" || key == "graph") && j.PeekKind() == '{':
			return j.Object(func(key string) error { return member(j, key) })
		}
		return j.Skip()
	}
	_ = jsonwalk.Read(text, member) // Its reader has judged the file.
	return time
}

// EndsMidLine reports whether a file lacks its last line feed, in a format whose
// reader cannot tell that it was cut short.
func EndsMidLine(format, text string) bool {
	return slices.Contains([]string{csvTable.name, txtInfo.name, k7.name, edgeList.name}, format) && !strings.HasSuffix(text, "\n")
}
