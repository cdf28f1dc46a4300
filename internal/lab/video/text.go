package video

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
)

// text spells the estimate with a verb such as "%.2f". It may be nil.
func (e *Estimate) text(verb string) string {
	switch {
	case e == nil:
		return "-"
	case e.Margin == nil:
		return fmt.Sprintf(verb, e.Mean)
	}
	return fmt.Sprintf(verb+" ± "+strings.Replace(verb, "+", "", 1), e.Mean, *e.Margin)
}

func (s Setup) writeText(w *safetext.Page, samples string) {
	w.Field("Clip", "%d frames of %d×%d at %v frames/s, variance %.1f", s.Frames, s.Width, s.Height, 2*s.FPS, s.Variance)
	levels := "the session's"
	if s.MeasuredLevels {
		levels = "the measured"
	}
	w.Field("Runs", "%d with seed %d, routed with %s levels; ± is a 95%% interval over the %s", s.Runs, s.Seed, levels, samples)
}

// WriteText prints the report for a person.
func (r *Report) WriteText(out io.Writer) error {
	w := safetext.NewPage(out)
	r.writeText(w, "runs")
	c := r.Codec
	w.Field("Rates", "%.1f and %.1f kb/s, of the session's %v and %v", c.Achieved[0], c.Achieved[1], c.Rates[0], c.Rates[1])
	w.Field("Without loss", "%.2f dB (pooled %.2f dB)", c.PSNR, c.PooledPSNR)
	w.Field("Levels", "%.6g,%.6g,%.6g (d0,d1,d2 as measured)", c.Levels[0], c.Levels[1], c.Levels[2])
	for i, trial := range r.trials() {
		fmt.Fprintln(w)
		trial.writeText(w, strings.ToUpper(methods[i][:1])+methods[i][1:])
	}
	if r.Gain != nil {
		fmt.Fprintln(w)
		w.Field("Gain", "%s dB over 2-SP", r.Gain.text("%+.2f"))
	}
	return w.Flush()
}

func (t *Trial) writeText(w *safetext.Page, method string) {
	d := t.Decoded
	if d == nil {
		w.Field(method, "no routes: %s", t.Routes.Reason)
		return
	}
	w.Field(method, "%s dB (pooled %.2f dB)", d.PSNR.text("%.2f"), d.PooledPSNR)
	if t.Routes.Status != result.Optimal && t.Routes.Method != "2sp" {
		w.Field("  Status", "%s: %s", t.Routes.Status, t.Routes.Reason)
	}
	for h, path := range t.Routes.Paths {
		w.Field(fmt.Sprint("  Route ", h+1), "%s", strings.Join(path.Nodes, " → "))
	}
	w.Field("  Distortion", "%.6g in the model", *t.Routes.Distortion)
	for i, label := range []string{"Loss on 1", "Loss on 2", "Both", "Only 1", "Only 2", "Neither"} {
		share := d.shares()[i]
		w.Field("  "+label, "%s, model %.4f", share.text("%.4f"), share.Model)
	}
}

// WriteText prints one row for each rate.
func (s *Sweep) WriteText(out io.Writer) error {
	w := safetext.NewPage(out)
	s.writeText(w, s.samples())
	fmt.Fprintln(w)
	rows := [][]string{{"kb/s", "achieved", "no loss, dB", "optimum, dB", "2-SP, dB", "gain, dB", "compared", "2-SP wins", "only optimum", "unrouted"}}
	for _, p := range s.Points {
		c := p.Codec
		rows = append(rows, []string{number(c.Rates[0]), fmt.Sprintf("%.1f, %.1f", c.Achieved[0], c.Achieved[1]), fmt.Sprintf("%.2f", c.PSNR),
			p.Optimum.text("%.2f"), p.TwoSP.text("%.2f"), p.Gain.text("%+.2f"),
			strconv.Itoa(p.Compared), strconv.Itoa(p.TwoSPWins), strconv.Itoa(p.OnlyOptimum), strconv.Itoa(p.Unrouted)})
	}
	w.Table(rows)
	return w.Flush()
}
