package crosscheck

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/base/safetext"
)

// WriteText prints the comparison for a person: a table, its reasons, and a count.
func (c *Comparison) WriteText(w io.Writer) error {
	figure := func(v *float64) string {
		if v == nil {
			return "-"
		}
		return fmt.Sprintf("%.9g", *v)
	}
	answers := slices.Concat([]Row{c.Own}, c.Solvers)
	rows := [][]string{{"SOLVER", "VERSION", "MODEL", "STATUS", "DISTORTION", "BOUND", "TIME", "VERDICT"}}
	for _, r := range answers {
		took := time.Duration(r.Seconds * float64(time.Second)).Round(100 * time.Microsecond).String()
		if r.Status == Missing {
			took, r.Verdict = "-", ""
		}
		rows = append(rows, []string{r.Name, cmp.Or(r.Version, "-"), cmp.Or(r.Model, "-"),
			strings.ReplaceAll(r.Status, "_", " "), figure(r.Distortion), figure(r.LowerBound), took, cmp.Or(r.Verdict, "-")})
	}
	page := safetext.NewPage(w)
	page.Table(rows)
	page.Prose("")
	for _, r := range answers {
		if r.Reason != "" {
			page.Prose("%s: %s", r.Name, r.Reason)
		}
	}
	page.Prose("%s", c.summary())
	return page.Flush()
}

func (c *Comparison) summary() string {
	ran, agreed := 0, 0
	for _, r := range c.Solvers {
		if r.Status != Missing {
			ran++
		}
		if r.Verdict == agrees {
			agreed++
		}
	}
	switch {
	case c.Refuted:
		return "mdroute's bound is refuted."
	case ran == 0:
		return "No solver ran, so nothing was checked."
	}
	return fmt.Sprintf("Agreement with mdroute, within %g: %d of the %d that ran.", c.Epsilon, agreed, ran)
}
