package result

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// WriteText prints the result for a person, and then its hops. With a 2-SP result
// to compare, which may be nil, it also says how much better these routes are.
func (r *Result) WriteText(out io.Writer, in *model.Instance, twoSP *Result) error {
	w, net := bufio.NewWriter(out), forCalling(in.Network, r.Paths)
	line := func(label, format string, args ...any) { writeLine(w, label, format, args...) }
	if r.Reason != "" {
		line("Status", "%s: %s", r.Status, r.Reason)
	} else {
		line("Status", "%s", r.Status)
	}
	for h, path := range r.Paths {
		names := []string{called(net, net.Links[path.Links[0]].From)}
		for _, e := range path.Links {
			names = append(names, called(net, net.Links[e].To))
		}
		line("Route "+strconv.Itoa(h+1), "%s", strings.Join(names, " → "))
		line("", "%v kb/s over %s: %s", in.Session.Rates[h], count(len(path.Links), "link"), join(path.Links))
	}
	if p := r.Reception; p != nil && len(r.Paths) == 1 {
		line("Received", "%.6f, lost %.6f", p.Both+p.Only1, p.Only2+p.Neither)
	} else if p != nil {
		line("Shared links", "%s", join(r.SharedLinks))
		line("Received", "both %.6f, only 1 %.6f, only 2 %.6f, neither %.6f", p.Both, p.Only1, p.Only2, p.Neither)
	}
	if r.Distortion != nil && isLoss(in.Session) {
		line("Loss", "%.9g of the packets: the loss after merging the two copies", *r.Distortion)
	} else if r.Distortion != nil {
		line("Distortion", "%.9g of the source variance", *r.Distortion)
	}
	if r.PSNR != nil {
		line("PSNR", "%.2f dB", *r.PSNR)
	}
	if r.LowerBound != nil {
		line("Lower bound", "%.9g", *r.LowerBound)
	}
	if r.Gap != nil {
		line("Gap", "%.2g", *r.Gap)
	}
	if twoSP != nil && r.Distortion != nil {
		line("Against 2-SP", "%s", r.against(twoSP, in.Session))
	}
	if r.Method != "" {
		took := time.Duration(r.Seconds * float64(time.Second)).Round(time.Microsecond)
		line("Work", "%s in %v", count(r.LPs, "LP"), took)
	}
	if len(r.Paths) > 0 {
		fmt.Fprintln(w)
	}
	return cmp.Or(WriteHops(w, net, r.Paths), w.Flush())
}

// isLoss reports whether either stream alone is perfect, so that the distortion is
// the share of the packets that neither route delivers.
func isLoss(s model.Session) bool { return s.Levels != nil && *s.Levels == model.Levels{} }

// against compares r, which has routes, with a baseline.
func (r *Result) against(base *Result, session model.Session) string {
	if base.Distortion == nil {
		return "the two shortest paths do not fit the links' bandwidth"
	}
	ours, theirs := *r.Distortion, *base.Distortion
	session.Variance = 1 // A difference of PSNR does not depend on it.
	measure, gain := "distortion", fmt.Sprintf(" (%+.2f dB)", session.PSNR(ours)-session.PSNR(theirs))
	if isLoss(session) {
		measure, gain = "loss", ""
	}
	switch {
	case ours < theirs*(1-1e-12):
		return fmt.Sprintf("%.3g%% less %s%s than its %.9g", 100*(1-ours/theirs), measure, gain, theirs)
	case ours > theirs*(1+1e-12):
		return fmt.Sprintf("%.3g%% more %s%s than its %.9g", 100*(ours/theirs-1), measure, gain, theirs)
	}
	return "the same " + measure
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

func join(links []int) string {
	if len(links) == 0 {
		return "none"
	}
	texts := make([]string, len(links))
	for i, e := range links {
		texts[i] = strconv.Itoa(e)
	}
	return strings.Join(texts, ",")
}

// writeLine prints a labelled line of a summary.
func writeLine(w io.Writer, label, format string, args ...any) {
	fmt.Fprintf(w, "%-13s %s\n", label, safetext.Line(fmt.Sprintf(format, args...)))
}
