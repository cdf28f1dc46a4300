package replay

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
)

// The text lists so many of each kind, and the JSON all.
const (
	mostLines    = 20
	mostSessions = 6
)

// WriteText prints the plan for a person, or else its timeline, and then what has become of it.
func (e *Evaluation) WriteText(w io.Writer) (err error) {
	page := safetext.NewPage(w)
	if e.Timeline != nil {
		err = e.Timeline.WriteText(page)
	} else {
		err = e.Plan.WriteText(page, e.problem)
	}
	if err != nil {
		return err
	}
	if e.Timeline == nil && e.Stored != nil || e.Status == result.Infeasible {
		fmt.Fprintln(page)
	}
	if e.Timeline == nil {
		e.writeWorse(page)
	}
	writeLines(page, e.Broken, func(b BrokenRoute) {
		page.Prose("Broken: route %d of session %s: %s", b.Description, result.SessionLabel(e.problem, b.Session), b.Reason)
	})
	writeLines(page, e.Overloads, func(o Overload) {
		unit := "kb/s"
		if o.Airtime {
			unit = "airtime"
		}
		page.Prose("Overloaded: %s takes %.6g of %.6g %s, from %s", o.Name, o.Used, o.Limit, unit, e.sessionList(o.Sessions))
	})
	return page.Flush()
}

// writeWorse leaves out changes too small to show.
func (e *Evaluation) writeWorse(page *safetext.Page) {
	const leastDecibels, leastFall = 0.1, 0.002
	if e.Stored != nil {
		page.Prose("When it was stored, its distortion was %.9g.", *e.Stored)
	}
	sessions := slices.DeleteFunc(slices.Clone(e.WorseSessions), func(s WorseSession) bool { return Decibels(s.Stored)-Decibels(s.Distortion) < leastDecibels })
	writeLines(page, sessions, func(s WorseSession) {
		page.Prose("Worse: session %s fell from %.1f to %.1f dB", result.SessionLabel(e.problem, s.Session), Decibels(s.Stored), Decibels(s.Distortion))
	})
	links := slices.DeleteFunc(slices.Clone(e.WorseLinks), func(l StoredLink) bool { return l.Up > 0 && *l.StoredUp-l.Up < leastFall })
	writeLines(page, links, func(l StoredLink) {
		change := "is down"
		if l.Up > 0 {
			change = fmt.Sprintf("fell from up %.3f to %.3f", *l.StoredUp, l.Up)
		}
		page.Prose("Worse: link %s %s, under %s", l.Name, change, e.sessionList(l.Sessions))
	})
}

func (e *Evaluation) sessionList(sessions []int) string {
	labels := make([]string, len(sessions))
	for at, i := range sessions[:min(len(sessions), mostSessions)] {
		labels[at] = result.SessionLabel(e.problem, i)
	}
	if len(labels) == 1 {
		return "session " + labels[0]
	}
	return "sessions " + safetext.List(labels, mostSessions)
}

func writeLines[T any](page *safetext.Page, items []T, write func(T)) {
	for _, item := range items[:min(len(items), mostLines)] {
		write(item)
	}
	if len(items) > mostLines {
		page.Prose("and %d more, which --json lists", len(items)-mostLines)
	}
}

// WriteText prints each camera's record, the links most to blame, and a summary.
func (t *Timeline) WriteText(w io.Writer) error {
	const mostBlamed = 10
	page := safetext.NewPage(w)
	cameras := [][]string{{"SESSION", "MEAN DB", "WORST DB", "DARK"}}
	for _, c := range t.Cameras {
		cameras = append(cameras, append([]string{c.Name}, CameraCells(c)...))
	}
	page.Table(cameras)
	if len(t.Blame) > 0 {
		links := [][]string{{"LINK TO BLAME", "BLAME", "DOWN", "LOSS", "SESSIONS"}}
		for i, l := range t.Blame[:min(len(t.Blame), mostBlamed)] {
			links = append(links, append([]string{l.Name}, BlameCells(t, i)...))
		}
		fmt.Fprintln(page)
		page.Table(links)
	}
	fmt.Fprintln(page)
	first, last, worst := t.Snapshots[0], t.Snapshots[len(t.Snapshots)-1], t.Snapshots[t.WorstSnapshot]
	page.Field("Snapshots", "%d, from %s to %s", len(t.Snapshots), SnapshotLabel(first), SnapshotLabel(last))
	if t.Promised != nil {
		page.Field("Promised", "%.1f dB, a distortion of %.6g", Decibels(*t.Promised), *t.Promised)
	}
	page.Field("Mean", "%.1f dB, a distortion of %.6g", Decibels(t.Mean), t.Mean)
	page.Field("Worst", "%.1f dB, a distortion of %.6g, in %s", Decibels(t.Worst), t.Worst, SnapshotLabel(worst))
	if n := Overloaded(t); n > 0 {
		page.Field("Overloaded", "in %d of the snapshots, which the distortions do not count", n)
	}
	return page.Flush()
}

// Overloaded counts the snapshots in which the streams do not fit.
func Overloaded(t *Timeline) (snapshots int) {
	for _, s := range t.Snapshots {
		snapshots += min(1, s.Overloads)
	}
	return snapshots
}

// SnapshotLabel is a snapshot's date, or else its name.
func SnapshotLabel(s SnapshotScore) string {
	if s.Time.IsZero() {
		return s.Name
	}
	return strings.TrimSuffix(s.Time.Format("2006-01-02 15:04:05"), ":00")
}

// CameraCells spells the mean and the worst in dB, and the share that is dark.
func CameraCells(c CameraRecord) []string {
	if c.Dropped {
		return []string{"", "", "dropped"}
	}
	return []string{fmt.Sprintf("%.1f", Decibels(c.Mean)), fmt.Sprintf("%.1f", Decibels(c.Worst)), percent(c.Dark)}
}

// BlameCells spells a link's share of all the blame, the share that it is down, its loss and its sessions.
func BlameCells(t *Timeline, link int) []string {
	all, l := 0.0, t.Blame[link]
	for _, other := range t.Blame {
		all += other.Blame
	}
	var names []string
	for _, i := range l.Sessions {
		names = append(names, t.Cameras[i].Name)
	}
	return []string{percent(l.Blame / all), percent(l.Down), percent(1 - l.Up), safetext.List(names, mostSessions)}
}

// percent shows a share that is not 0 as more than 0.
func percent(share float64) string {
	if 0 < share && share < 0.001 {
		return "<0.1%"
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", 100*share), ".0") + "%"
}
