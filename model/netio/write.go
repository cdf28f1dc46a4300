package netio

import (
	"io"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/formats"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// WriteJSON writes native JSON, one node or link a line. Read gives back the
// same instance, with every link in its place, whatever the default bandwidth
// and burst are. The session may be incomplete.
func WriteJSON(w io.Writer, in *model.Instance) error { return formats.WriteJSON(w, in) }

// WriteCSV writes an edge list, one link a row, with ids as TextCell gives
// them. What an edge list cannot hold, such as the session and the positions,
// follows in rows that start with #. Read gives back the same instance.
func WriteCSV(w io.Writer, in *model.Instance) error { return formats.WriteCSV(w, in) }

// WriteGraphML writes a directed GraphML graph, with the session as data of the
// graph. Read gives back the same instance.
func WriteGraphML(w io.Writer, in *model.Instance) error { return formats.WriteGraphML(w, in) }

// WritePlan writes native JSON with sessions and budgets, one of each a line.
// Load gives back the same plan, less the Rates and Levels that a Ladder
// replaces. Its sessions may be incomplete.
func WritePlan(w io.Writer, p *model.Plan) error { return formats.WritePlan(w, p) }

// WriteLadder writes a CSV table of rungs, which ReadLadder gives back. The cells
// d0, d1 and d2 are empty for a rung with no levels. One stream has a second rate of 0,
// and d0 alone.
func WriteLadder(w io.Writer, rungs []model.Rung) error { return plans.WriteLadder(w, rungs) }

// TextCell returns the content of a CSV cell that a spreadsheet keeps as the
// text s, and that this package's readers turn back into s. What would pass for
// a formula, a number or a date gets an apostrophe before it. Text with control
// characters, outer spaces or a formula after a semicolon becomes an apostrophe
// and a quoted Go string. The caller still applies CSV's own quoting, as
// encoding/csv does.
func TextCell(s string) string { return scalar.TextCell(s) }
