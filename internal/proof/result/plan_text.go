package result

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// The text cuts its lists short at these lengths.
const (
	mostSessions = 100
	mostRanked   = 8
	mostNamed    = 6
	mostOnRoute  = 24
)

// WriteText prints the plan for a person, to the width of the terminal: the routes,
// the sessions, what to mend, and last the figures of the whole.
func (r *Plan) WriteText(out io.Writer, p *model.Plan) error { return WritePlan(out, p, r, nil) }

// WritePlan is Plan.WriteText, with a table of any failures.
func WritePlan(out io.Writer, p *model.Plan, r *Plan, failures []PlanFailure) error {
	t := planText{safetext.NewPage(out), r, &model.Plan{Network: p.Network.Indexed(), Sessions: p.Sessions, Budgets: p.Budgets}}
	t.section(t.routeRows(), len(r.Sessions)-mostSessions)
	t.section(t.sessionRows(), len(r.Sessions)-mostSessions)
	t.section(t.bottleneckRows(), len(r.Bottlenecks)-mostRanked)
	weak := t.weakLinkRows()
	t.section(weak, len(r.WeakLinks)-len(weak[1:]))
	relays := Relays(r, failures)
	t.section(t.failureRows(relays), len(relays)-mostRanked)
	t.summary(len(failures) > 0 && len(relays) == 0)
	if r.Simulation != nil {
		fmt.Fprintln(t.page)
		return WriteSimulation(t.page, r.Simulation)
	}
	return t.page.Flush()
}

type planText struct {
	page *safetext.Page
	*Plan
	problem *model.Plan
}

// section prints a table that has any rows, and a count of those that it lacks.
func (t planText) section(rows [][]string, more int) {
	if len(rows) > 1 {
		writeTable(t.page, rows, more)
		fmt.Fprintln(t.page)
	}
}

func first[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func (t planText) numbered(session int) string {
	digits := len(strconv.Itoa(min(len(t.Sessions), mostSessions) - 1))
	return fmt.Sprintf("%*d %s", digits, session, sessionName(t.problem, session))
}

func (t planText) routeRows() [][]string {
	rows := [][]string{{"SESSION", "ROUTES"}}
	for i, s := range first(t.Sessions, mostSessions) {
		if s.Rung == nil || len(s.Paths) == 0 {
			rows = append(rows, []string{t.numbered(i), strings.TrimSuffix("dropped: "+s.Reason, ": ")})
			continue
		}
		rows = append(rows, []string{t.numbered(i), s.Paths[0].text()})
		switch {
		case len(s.Paths) == 1 || len(s.Paths[1].Nodes) == 1:
		case !s.Paths[1].broken() && slices.Equal(s.Paths[0].Links, s.Paths[1].Links):
			rows = append(rows, []string{" ", "the same links"})
		default:
			rows = append(rows, []string{" ", s.Paths[1].text()})
		}
	}
	return rows
}

// labels returns what to call the path's nodes.
func (p Path) labels() []string {
	if len(p.Names) == len(p.Nodes) {
		return p.Names
	}
	return p.Nodes
}

func (p Path) text() string {
	names := p.labels()
	if len(names) == 1 {
		return names[0] + ", which is its target"
	}
	if hidden := len(names) - mostOnRoute; hidden > 1 {
		names = slices.Concat(names[:mostOnRoute/2], []string{fmt.Sprintf("(%d more)", hidden)}, names[mostOnRoute/2+hidden:])
	}
	if p.broken() {
		return "BROKEN: " + strings.Join(names, " → ")
	}
	return strings.Join(names, " → ")
}

// Ends names the targets that the paths reach.
func Ends(paths []Path) string {
	var ids, names []string
	for _, path := range paths {
		if last := len(path.Nodes) - 1; last >= 0 && !path.broken() && !slices.Contains(ids, path.Nodes[last]) {
			ids, names = append(ids, path.Nodes[last]), append(names, path.labels()[last])
		}
	}
	return strings.Join(names, ", ")
}

func (t planText) sessionRows() [][]string {
	rows := [][]string{{"SESSION", "KB/S", "DISTORTION", "QUALITY", "PSNR", "ALL LOST", "ENDS AT", "WORST HOP"}}
	for i, s := range first(t.Sessions, mostSessions) {
		if s.Rung == nil {
			rows = append(rows, []string{t.numbered(i), "dropped", "1", "", "", "", "", ""})
			continue
		}
		quality, psnr, worst := "", "", ""
		if s.PSNR != nil {
			psnr = fmt.Sprintf("%.2f dB", *s.PSNR)
		} else if s.Distortion > 0 {
			quality = Decibels(s.Distortion)
		}
		if s.WorstHop != nil && 1-s.WorstHop.Up >= negligible {
			worst = HopLoss(s.WorstHop)
		}
		rows = append(rows, []string{
			t.numbered(i), Rates(*s.Rates), fmt.Sprintf("%.4g", s.Distortion), quality, psnr, rough(s.Reception.Neither), Ends(s.Paths), worst,
		})
	}
	return rows
}

func (t planText) bottleneckRows() [][]string {
	rows := [][]string{{"BOTTLENECK", "IN USE", "10% MORE WOULD SAVE ABOUT"}}
	for _, b := range first(t.Bottlenecks, mostRanked) {
		use := fmt.Sprintf("%.6g of %.6g kb/s", b.Used, b.Limit)
		if b.Budget != nil && t.problem.Budgets[*b.Budget].Airtime {
			use = fmt.Sprintf("%.3g of %.3g airtime", b.Used, b.Limit)
		}
		rows = append(rows, []string{ResourceLabel(t.problem, b.Link, b.Budget), use, t.saving(0.1 * b.Limit * b.Price)})
	}
	return rows
}

func (t planText) saving(fall float64) string {
	return rough(min(1, fall / *t.Distortion)) + " of the distortion"
}

func (t planText) weakLinkRows() [][]string {
	rows := [][]string{{"WEAK LINK", "LOSES", "SESSIONS", "MENDING IT WOULD SAVE"}}
	for _, l := range first(t.WeakLinks, mostRanked) {
		if l.Gain >= negligible**t.Distortion {
			rows = append(rows, []string{l.label(), rough(1 - l.Up), strconv.Itoa(l.Sessions), t.saving(l.Gain)})
		}
	}
	return rows
}

func (t planText) failureRows(failures []PlanFailure) [][]string {
	rows := [][]string{{"WITHOUT NODE", "DISTORTION", "SESSIONS LOST", "ON ONE STREAM"}}
	for _, f := range first(failures, mostRanked) {
		v, _ := t.problem.Network.Find(f.Node) // It is an id.
		rows = append(rows, []string{called(t.problem.Network, v), fmt.Sprintf("%.4g", f.Distortion), t.some(f.Lost), t.some(f.Degraded)})
	}
	return rows
}

// some names a session or two, and counts the rest.
func (t planText) some(sessions []int) string {
	names := make([]string, len(sessions))
	for k, i := range sessions {
		names[k] = sessionName(t.problem, i)
	}
	return safetext.List(names, 2)
}

func (t planText) summary(noRelay bool) {
	field := t.page.Field
	field("Status", "%s", strings.TrimSuffix(t.Status+": "+t.Reason, ": "))
	if t.Distortion != nil {
		field("Distortion", "%.9g of the source variance, the weighted mean of %s", *t.Distortion, count(len(t.Sessions), "session"))
	}
	if t.LowerBound != nil {
		field("Lower bound", "%.9g", *t.LowerBound)
	}
	if t.Gap != nil {
		field("Gap", "%s%s", Percent(*t.Gap), InDecibels(*t.Gap))
	}
	var dropped []string
	worst := -1
	for i, s := range t.Sessions {
		if s.Rung == nil {
			dropped = append(dropped, SessionLabel(t.problem, i))
		} else if worst < 0 || s.Distortion > t.Sessions[worst].Distortion {
			worst = i
		}
	}
	if len(t.Sessions) > 0 {
		field("Dropped", "%s", cmp.Or(safetext.List(dropped, mostNamed), "none"))
	}
	if worst >= 0 {
		field("Worst served", "%s, with a distortion of %.4g", SessionLabel(t.problem, worst), t.Sessions[worst].Distortion)
	}
	if noRelay {
		field("Failures", "no node carries a session that starts elsewhere")
	}
	if t.Solver == "" { // The plan was given, not searched for.
		return
	}
	if t.Distortion != nil && t.Simulation == nil { // Fitted budgets suit this plan alone, so no other rule has a fair chance.
		field("Gain", "%s", Gain(t.Plan))
	}
	took := time.Duration(t.Seconds * float64(time.Second)).Round(100 * time.Microsecond)
	field("Work", "%s and %s in %v", count(t.Subproblems, "subproblem"), count(t.LPs, "LP"), took)
}
