package batch

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model/netio"
)

const formatVersion = 1

// The statuses of a job without an answer, beside those of package result.
const (
	// Invalid is for bad input.
	Invalid = "invalid"
	// Failed is for a failure of the solver or the system.
	Failed = "failed"
)

// row is what a batch says of one job. The JSON keys are a public contract.
type row struct {
	FormatVersion int       `json:"format_version"`
	Job           int       `json:"job"`
	File          string    `json:"file,omitempty"`
	Source        string    `json:"source,omitempty"`
	Target        string    `json:"target,omitempty"`
	Targets       []string  `json:"targets,omitempty"`
	Rates         []float64 `json:"rates_kbps,omitempty"`
	*result.Result
	// Seconds hides the result's, which would differ from run to run.
	Seconds    *float64 `json:"seconds,omitempty"`
	Key        string   `json:"key,omitempty"`
	SourceName string   `json:"source_name,omitempty"`
	TargetName string   `json:"target_name,omitempty"`
}

// describe fills in what a row says of its session.
func (r *row) describe(t *task) {
	nodes := t.network.Nodes
	r.Key, r.Rates = t.key, t.session.Rates[:t.session.Streams()]
	r.Source, r.SourceName = nodes[t.source].ID, nodes[t.source].Name
	if t.session.Targets.Empty() {
		r.Target, r.TargetName = nodes[t.targets[0]].ID, nodes[t.targets[0]].Name
		return
	}
	for _, v := range t.targets {
		r.Targets = append(r.Targets, nodes[v].ID)
	}
}

// csvColumns only ever gains columns at its end.
var csvColumns = []string{
	"format_version", "job", "file", "source", "target", "rate1_kbps", "rate2_kbps",
	"status", "distortion", "lower_bound", "gap", "psnr_db", "hops1", "hops2", "shared", "lps", "seconds",
	"nodes1", "nodes2", "links1", "links2", "reason", "key",
	"source_name", "target_name", "names1", "names2",
}

// cells follows csvColumns.
func (r *row) cells() []string {
	number := func(v *float64) string {
		if v == nil {
			return ""
		}
		return strconv.FormatFloat(*v, 'g', -1, 64)
	}
	var rates, hops, nodes, names, links [2]string
	var shared string
	for h := range r.Rates {
		rates[h] = number(&r.Rates[h])
	}
	for h, path := range r.Paths {
		hops[h], shared = strconv.Itoa(len(path.Links)), strconv.Itoa(len(r.SharedLinks))
		nodes[h] = netio.TextCell(strings.Join(path.Nodes, " > "))
		names[h] = netio.TextCell(strings.Join(path.Names, " > "))
		links[h] = fmt.Sprint(path.Links) // The brackets keep it from reading as a number or date.
	}
	reason := strings.ReplaceAll(r.Reason, " → ", " > ") // So only users' text goes beyond ASCII.
	return []string{
		strconv.Itoa(r.FormatVersion), strconv.Itoa(r.Job),
		netio.TextCell(r.File), netio.TextCell(r.Source), netio.TextCell(r.Target), rates[0], rates[1],
		r.Status, number(r.Distortion), number(r.LowerBound), number(r.Gap), number(r.PSNR),
		hops[0], hops[1], shared, strconv.Itoa(r.LPs), number(r.Seconds),
		nodes[0], nodes[1], links[0], links[1], netio.TextCell(safetext.Line(reason)), r.Key,
		netio.TextCell(r.SourceName), netio.TextCell(r.TargetName), names[0], names[1],
	}
}
