package mdroute

import (
	"io"

	"github.com/mdroute/mdroute/internal/show/report"
	"github.com/mdroute/mdroute/model/netio"
)

// History is a network over time: a folder of snapshots, a table with times, or a k7
// trace. [ReadFile] gives it in File.History, and [Answer] takes it.
type History = netio.History

// HTMLTimeline writes one HTML page, which works offline, with the quality over time.
func HTMLTimeline(w io.Writer, title string, t *Timeline) error {
	return report.WriteTimeline(w, title, t)
}
