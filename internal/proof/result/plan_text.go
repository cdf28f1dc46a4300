package result

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mdroute/mdroute/model"
)

// mostBottlenecks is how many of them the text lists.
const mostBottlenecks = 8

// SessionLabel names a session of a plan for a person, by its name or its source.
func SessionLabel(p *model.Plan, session int) string {
	return fmt.Sprintf("%d (%q)", session, sessionName(p, session))
}

func sessionName(p *model.Plan, session int) string {
	s := &p.Sessions[session]
	if s.Name != "" {
		return s.Name
	}
	if v, err := p.Network.Find(s.Source); err == nil {
		return p.Network.Nodes[v].Label()
	}
	return s.Source
}

// ResourceLabel names for a person the link or the budget, whichever is not nil, if any.
func ResourceLabel(p *model.Plan, link, budget *int) string {
	if link == nil && budget == nil {
		return ""
	}
	if link != nil {
		l, nodes := p.Network.Links[*link], p.Network.Nodes
		return fmt.Sprintf("link %d (%s → %s)", *link, nodes[l.From].Label(), nodes[l.To].Label())
	}
	if name := p.Budgets[*budget].Name; name != "" {
		return fmt.Sprintf("budget %d (%s)", *budget, name)
	}
	return fmt.Sprintf("budget %d", *budget)
}

// WriteText prints the plan for a person: the sessions, what holds them back, and
// last the figures of the whole, where a terminal leaves them in sight.
func (r *Plan) WriteText(out io.Writer, p *model.Plan) error {
	w := bufio.NewWriter(out)
	for _, rows := range [][][]string{r.sessionRows(p), r.bottleneckRows(p)} {
		if len(rows) == 1 {
			continue
		}
		if err := WriteTable(w, rows); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	r.writeSummary(w, p)
	return w.Flush()
}

func (r *Plan) sessionRows(p *model.Plan) [][]string {
	rows := [][]string{{"SESSION", "RUNG", "KB/S", "DISTORTION", "PSNR", "BOTH LOST", "ROUTES"}}
	for i, s := range r.Sessions {
		name := fmt.Sprintf("%*d %s", len(strconv.Itoa(len(r.Sessions)-1)), i, sessionName(p, i))
		if s.Rung == nil {
			rows = append(rows, []string{name, "", "", "1", "", "", strings.TrimSuffix("dropped: "+s.Reason, ": ")})
			continue
		}
		psnr, again := "", ""
		if s.PSNR != nil {
			psnr, again = fmt.Sprintf("%.2f dB", *s.PSNR), " "
		}
		rows = append(rows, []string{
			name, strconv.Itoa(*s.Rung), Rates(*s.Rates), fmt.Sprintf("%.4g", s.Distortion), psnr,
			fmt.Sprintf("%.3g%%", 100*s.Reception.Neither), strings.Join(s.Paths[0].Names, " → "),
		})
		if len(s.Paths) == 1 {
			continue
		}
		second := strings.Join(s.Paths[1].Names, " → ")
		if slices.Equal(s.Paths[0].Links, s.Paths[1].Links) {
			second = "the same links"
		}
		rows = append(rows, []string{" ", " ", " ", " ", again, " ", second})
	}
	return rows
}

func (r *Plan) bottleneckRows(p *model.Plan) [][]string {
	rows := [][]string{{"BOTTLENECK", "IN USE", "10% MORE WOULD SAVE ABOUT"}}
	for _, b := range r.Bottlenecks[:min(len(r.Bottlenecks), mostBottlenecks)] {
		use := fmt.Sprintf("%.6g of %.6g kb/s", b.Used, b.Limit)
		if b.Budget != nil && p.Budgets[*b.Budget].Airtime {
			use = fmt.Sprintf("%.3g of %.3g airtime", b.Used, b.Limit)
		}
		share := min(1, 0.1*b.Limit*b.Price / *r.Distortion)
		rows = append(rows, []string{ResourceLabel(p, b.Link, b.Budget), use, percent(share) + " of the distortion"})
	}
	if more := len(r.Bottlenecks) - mostBottlenecks; more > 0 {
		rows = append(rows, []string{fmt.Sprintf("%d more in --json", more), " ", " "})
	}
	return rows
}

// Rates prints those of one stream or two, as 2000 or 128+128.
func Rates(rates [2]float64) string {
	if rates[1] == 0 {
		return fmt.Sprint(rates[0])
	}
	return fmt.Sprintf("%v+%v", rates[0], rates[1])
}

// percent gives a share to two digits.
func percent(share float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", 100*share), 64)
	return fmt.Sprint(rounded, "%")
}

func (r *Plan) writeSummary(w io.Writer, p *model.Plan) {
	line := func(label, format string, args ...any) { writeLine(w, label, format, args...) }
	line("Status", "%s", strings.TrimSuffix(r.Status+": "+r.Reason, ": "))
	if r.Distortion != nil {
		line("Distortion", "%.9g of the source variance, the weighted mean of %s", *r.Distortion, count(len(r.Sessions), "session"))
	}
	if r.LowerBound != nil {
		line("Lower bound", "%.9g", *r.LowerBound)
	}
	if r.Gap != nil {
		line("Gap", "%s", percent(*r.Gap))
	}
	var dropped []string
	worst := -1
	for i, s := range r.Sessions {
		if s.Rung == nil {
			dropped = append(dropped, SessionLabel(p, i))
		} else if worst < 0 || s.Distortion > r.Sessions[worst].Distortion {
			worst = i
		}
	}
	if len(r.Sessions) > 0 {
		line("Dropped", "%s", cmp.Or(strings.Join(dropped, ", "), "none"))
	}
	if worst >= 0 {
		line("Worst served", "%s, with a distortion of %.4g", SessionLabel(p, worst), r.Sessions[worst].Distortion)
	}
	if r.Solver == "" { // The plan was given, not searched for.
		return
	}
	if r.Distortion != nil {
		line("Gain", "%s", Gain(r))
	}
	took := time.Duration(r.Seconds * float64(time.Second)).Round(100 * time.Microsecond)
	line("Work", "%s and %s in %v", count(r.Subproblems, "subproblem"), count(r.LPs, "LP"), took)
}

// Gain compares a plan that has a distortion with its baseline, in words.
func Gain(r *Plan) string {
	baseline, rule := r.Baseline, "routing the sessions in turn, capped at the best rung"
	if baseline == nil {
		baseline, rule = r.InTurn, "routing the sessions in turn, with no cap on their rungs"
	}
	switch {
	case baseline == nil:
		return "routing the sessions in turn gave no plan"
	case *r.Distortion >= *baseline*(1-1e-12):
		return "none on " + rule
	}
	ratio := *r.Distortion / *baseline
	return fmt.Sprintf("%.3g%% less distortion (%+.2f dB) than the %.6g of %s", 100*(1-ratio), -10*math.Log10(ratio), *baseline, rule)
}
