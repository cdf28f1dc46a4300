package result

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// WriteText prints the result for a person, to the width of the terminal. With a 2-SP
// result to compare, which may be nil, it also says how much better these routes are.
func (r *Result) WriteText(out io.Writer, in *model.Instance, twoSP *Result) error {
	w, net := safetext.NewPage(out), forCalling(in.Network, r.Paths)
	if r.Reason != "" {
		w.Field("Status", "%s: %s", r.Status, r.Reason)
	} else {
		w.Field("Status", "%s", r.Status)
	}
	for h, path := range r.Paths {
		var names []string
		for k, e := range path.Links {
			if k == 0 {
				names = append(names, called(net, net.Links[e].From))
			}
			names = append(names, called(net, net.Links[e].To))
		}
		w.Field("Route "+strconv.Itoa(h+1), "%s", strings.Join(names, " → "))
		w.Field("", "%v kb/s over %s: %s", in.Session.Rates[h], count(len(path.Links), "link"), join(path.Links))
	}
	if p := r.Reception; p != nil && len(r.Paths) == 1 {
		w.Field("Received", "%.6f, lost %.6f", p.Only1, p.Neither)
	} else if p != nil {
		w.Field("Shared links", "%s", join(r.SharedLinks))
		w.Field("Received", "both %.6f, only 1 %.6f, only 2 %.6f, neither %.6f", p.Both, p.Only1, p.Only2, p.Neither)
	}
	if worst := worstHop(net, r.Paths); worst != nil {
		w.Field("Worst hop", "%s", HopLoss(worst))
	}
	if r.Distortion != nil && isLoss(in.Session) {
		w.Field("Loss", "%.9g of the packets: the loss after merging the two copies", *r.Distortion)
	} else if r.Distortion != nil {
		w.Field("Distortion", "%.9g of the source variance", *r.Distortion)
	}
	if r.PSNR != nil {
		w.Field("PSNR", "%.2f dB", *r.PSNR)
	}
	if r.LowerBound != nil {
		w.Field("Lower bound", "%.9g", *r.LowerBound)
	}
	if r.Gap != nil {
		w.Field("Gap", "%.2g%s", *r.Gap, InDecibels(*r.Gap))
	}
	if twoSP != nil && len(r.Paths) == 1 {
		w.Field("Against 1-SP", "%s", r.against(twoSP, in.Session))
	} else if twoSP != nil && r.Distortion != nil {
		w.Field("Against 2-SP", "%s", r.against(twoSP, in.Session))
	}
	if r.Method != "" {
		took := time.Duration(r.Seconds * float64(time.Second)).Round(time.Microsecond)
		w.Field("Work", "%s in %v", count(r.LPs, "LP"), took)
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
