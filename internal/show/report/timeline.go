package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/show/inspect"
)

// The page of a timeline has no script. It shows so many of each, and --json has all.
const (
	mostColumns = 300
	mostCameras = 200
	mostBlamed  = 30
)

// A column is the snapshots that share one place on the time axis. It shows the worst of them.
type column []replay.SnapshotScore

// A mark is a place along an axis, in per cent.
type mark struct {
	At   float64
	Text string
}

// A stretch is columns side by side in which a camera is in one state.
type stretch struct {
	Start, Length int
	State, Text   string
}

type cameraRow struct {
	Name      string
	Cells     []string
	Stretches []stretch
}

// WriteTimeline writes the page of routes over a history.
func WriteTimeline(w io.Writer, title string, t *replay.Timeline) error {
	style, err := source("page.css", "timeline.css")
	if err != nil {
		return err
	}
	page, err := template.ParseFS(web, "web/timeline.html")
	if err != nil {
		return err
	}
	columns := slices.Collect(slices.Chunk(column(t.Snapshots), (len(t.Snapshots)+mostColumns-1)/mostColumns))
	var blame [][]string
	for i, l := range t.Blame[:min(len(t.Blame), mostBlamed)] {
		row := append([]string{l.Name}, replay.BlameCells(t, i)...)
		for k := range row {
			row[k] = safetext.Line(row[k])
		}
		blame = append(blame, row)
	}
	return page.Execute(w, map[string]any{
		"Policy": fmt.Sprintf(policy, "none", hash(style)), "Style": template.CSS(style),
		"Title": safetext.Line(title), "First": label(t.Snapshots[0]), "Last": label(t.Snapshots[len(t.Snapshots)-1]),
		"Figures": timelineFigures(t), "Columns": len(columns), "PerColumn": len(columns[0]),
		"Chart": drawQuality(t, columns), "Times": timeMarks(columns),
		"Cameras": cameraRows(t, columns), "MoreCameras": max(0, len(t.Cameras)-mostCameras),
		"Blame": blame, "MoreBlame": len(t.Blame) - len(blame),
	})
}

func label(s replay.SnapshotScore) string { return safetext.Line(replay.SnapshotLabel(s)) }

func inDecibels(distortion float64) string {
	return fmt.Sprintf("%.1f dB", replay.Decibels(distortion))
}

func timelineFigures(t *replay.Timeline) (figures inspect.Facts) {
	if t.Promised != nil {
		figures.Add("Promised", "%s", inDecibels(*t.Promised))
	}
	figures.Add("Mean", "%s", inDecibels(t.Mean))
	figures.Add("Worst", "%s", inDecibels(t.Worst))
	figures.Add("Snapshots", "%d", len(t.Snapshots))
	if n := replay.Overloaded(t); n > 0 {
		figures.Add("Overloaded in", "%d", n)
	}
	return figures
}

// A qualityChart has its heights in per cent from the top, and a unit of width for each column.
type qualityChart struct {
	Line, Area string
	Ticks      []mark
	Mean       float64
	Promised   *float64
	Tips       []string
}

func drawQuality(t *replay.Timeline, columns []column) (c qualityChart) {
	best := min(t.Mean, *cmp.Or(t.Promised, &t.Mean))
	for _, s := range t.Snapshots {
		best = min(best, s.Distortion)
	}
	step := 1.0
	for i := 0; replay.Decibels(best) >= 6*step; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	top := step * math.Floor(replay.Decibels(best)/step+1)
	height := func(decibels float64) float64 { return math.Round(1e4*(1-decibels/top)) / 100 }
	for decibels := 0.0; decibels <= top; decibels += step {
		c.Ticks = append(c.Ticks, mark{height(decibels), fmt.Sprint(decibels, " dB")})
	}
	if c.Mean = height(replay.Decibels(t.Mean)); t.Promised != nil {
		c.Promised = new(height(replay.Decibels(*t.Promised)))
	}
	var steps strings.Builder
	for _, column := range columns {
		worst := slices.MaxFunc(column, func(a, b replay.SnapshotScore) int { return cmp.Compare(a.Distortion, b.Distortion) })
		y := height(replay.Decibels(worst.Distortion))
		if fmt.Fprintf(&steps, "V%vh1", y); c.Line == "" {
			c.Line = fmt.Sprint("M0 ", y)
		}
		c.Tips = append(c.Tips, fmt.Sprintf("%s: %s, %d dark", label(worst), inDecibels(worst.Distortion), len(worst.Dark)))
	}
	c.Line += steps.String()
	c.Area = c.Line + "V100H0Z"
	return c
}

// timeMarks labels the first, the middle and the last column.
func timeMarks(columns []column) []string {
	last := columns[len(columns)-1]
	return []string{label(columns[0][0]), label(columns[len(columns)/2][0]), label(last[len(last)-1])}
}

// cameraRows puts the cameras that are most often dark first, and then the worst.
func cameraRows(t *replay.Timeline, columns []column) (rows []cameraRow) {
	order := make([]int, len(t.Cameras))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(t.Cameras[b].Dark, t.Cameras[a].Dark), cmp.Compare(t.Cameras[b].Mean, t.Cameras[a].Mean))
	})
	for _, i := range order[:min(len(order), mostCameras)] {
		row := cameraRow{Name: safetext.Line(t.Cameras[i].Name), Cells: replay.CameraCells(t.Cameras[i])}
		if !t.Cameras[i].Dropped {
			row.Stretches = stretches(t, i, columns)
		}
		rows = append(rows, row)
	}
	return rows
}

// stretches grades a camera against its own usual quality, which is its median.
func stretches(t *replay.Timeline, camera int, columns []column) (all []stretch) {
	const poorBy = 3 // dB
	distortions := make([]float64, len(t.Snapshots))
	for i, s := range t.Snapshots {
		distortions[i] = s.Sessions[camera]
	}
	slices.Sort(distortions)
	poor := replay.Decibels(distortions[(len(distortions)-1)/2]) - poorBy
	for at, column := range columns {
		state := "usual"
		if slices.ContainsFunc(column, func(s replay.SnapshotScore) bool { return slices.Contains(s.Dark, camera) }) {
			state = "dark"
		} else if slices.ContainsFunc(column, func(s replay.SnapshotScore) bool { return replay.Decibels(s.Sessions[camera]) < poor }) {
			state = "poor"
		}
		if len(all) == 0 || all[len(all)-1].State != state {
			all = append(all, stretch{Start: at, State: state})
		}
		s := &all[len(all)-1]
		s.Length, s.Text = s.Length+1, fmt.Sprintf("%s from %s to %s", state, label(columns[s.Start][0]), label(column[len(column)-1]))
	}
	return all
}
