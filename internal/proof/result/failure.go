package result

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/model"
)

// Failure is the answer to a session after one node or link of its routes has
// failed.
type Failure struct {
	// Node is the id of the node that failed, and Name its host name, if any.
	Node string `json:"node,omitempty"`
	Name string `json:"name,omitempty"`
	// Link is the place of the link that failed, or nil if it was a node.
	Link *int `json:"link,omitempty"`
	// Result is that of the session without it. Its Status is Infeasible if no routes are left.
	*Result
}

// mostFailures is how many of them the text lists.
const mostFailures = 30

// WriteFailures prints a table of the failures of r's routes.
func WriteFailures(w io.Writer, in *model.Instance, r *Result, failures []Failure) error {
	net, measure := forCalling(in.Network, r.Paths), "DISTORTION"
	if isLoss(in.Session) {
		measure = "LOSS"
	}
	rows := [][]string{{"WITHOUT", measure, "CHANGE", "ALL LOST", "ENDS AT", "NOTE"}}
	for _, f := range first(failures, mostFailures) {
		row := []string{f.what(net), "no route", "", "", "", ""}
		if f.Distortion != nil {
			row[1], row[3] = strconv.FormatFloat(*f.Distortion, 'g', 6, 64), Percent(f.Reception.Neither)
			if *r.Distortion > 0 {
				row[2] = strings.Replace(fmt.Sprintf("%+.2f%%", 100*(*f.Distortion / *r.Distortion - 1)), "-0.00", "+0.00", 1)
			}
			if !in.Session.Targets.Empty() {
				row[4] = Ends(f.Paths)
			}
		} else if f.Status != Infeasible {
			row[1] = "unknown"
		}
		if f.Status == Limit || f.Status != Infeasible && f.Status != r.Status {
			row[5] = f.Reason
		}
		rows = append(rows, row)
	}
	page := safetext.NewPage(w)
	writeTable(page, rows, len(failures)-mostFailures)
	return page.Flush()
}

func (f *Failure) what(net *model.Network) string {
	if f.Link == nil {
		v, _ := net.Find(f.Node) // It is an id.
		return "node " + called(net, v)
	}
	l := net.Links[*f.Link]
	return fmt.Sprintf("link %d (%s → %s)", *f.Link, called(net, l.From), called(net, l.To))
}
