package airbench

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/mdroute/mdroute/internal/base/safetext"
)

// WriteTable prints at least one record in Markdown: each, their mean, and what the targets ask about.
func WriteTable(w io.Writer, records []Record) error {
	var text strings.Builder
	fmt.Fprintln(&text, "| Mesh | `--wifi` promised | by links | by distance | `--simulate` promised | played | Least ETX | Gain |")
	fmt.Fprintln(&text, "|---|--:|--:|--:|--:|--:|--:|--:|")
	row := func(name string, figures []float64) {
		fmt.Fprint(&text, "| ", safetext.Line(name))
		for _, figure := range figures {
			fmt.Fprintf(&text, " | %.1f", figure)
		}
		fmt.Fprintln(&text, " |")
	}
	means := make([]float64, 7)
	var gains, seconds []float64
	var byLinks, byDistance, fitted int
	var lostOn []string
	holds := func(promised, played float64) int {
		if promised-played <= 1 {
			return 1
		}
		return 0
	}
	for _, r := range records {
		gain := r.FitPlayed - r.ETX
		figures := []float64{r.Promised, r.ByLinks, r.ByDistance, r.FitPromised, r.FitPlayed, r.ETX, gain}
		row(r.Mesh, figures)
		for i, figure := range figures {
			means[i] += figure / float64(len(records))
		}
		gains, seconds = append(gains, gain), append(seconds, r.FitSeconds)
		byLinks += holds(r.Promised, r.ByLinks)
		byDistance += holds(r.Promised, r.ByDistance)
		fitted += holds(r.FitPromised, r.FitPlayed)
		if gain < 0 {
			lostOn = append(lostOn, fmt.Sprintf("%s by %.2f dB", safetext.Line(r.Mesh), -gain))
		}
	}
	row("Mean", means)

	mean, deviation := stat.MeanStdDev(gains, nil)
	fmt.Fprintf(&text, "\nOf %d plans in %s, within 1 dB of their promise: `--wifi` %d by links and %d by distance, `--simulate` %d.\n",
		len(records), safetext.Line(records[0].Simulator), byLinks, byDistance, fitted)
	fmt.Fprintf(&text, "`--simulate` gains %.2f dB on least ETX, with a standard error of %.2f, and takes at most %.0f s.\n",
		mean, stat.StdErr(deviation, float64(len(gains))), slices.Max(seconds))
	if lostOn != nil {
		fmt.Fprintf(&text, "Least ETX wins on %s.\n", strings.Join(lostOn, ", "))
	}
	_, err := io.WriteString(w, text.String())
	return err
}
