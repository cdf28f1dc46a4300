package mdroute

import (
	"io"

	"github.com/mdroute/mdroute/model"
)

// ReportResult is [HTML].
//
// Deprecated: Use [HTML].
func ReportResult(w io.Writer, in *model.Instance, r *Result) error { return HTML(w, in, r) }

// ReportPlan is [HTMLPlan].
//
// Deprecated: Use [HTMLPlan].
func ReportPlan(w io.Writer, p *model.Plan, r *PlanResult, history []Progress) error {
	return HTMLPlan(w, p, r, history)
}

// PlanGeoJSON is [GeoJSONPlan].
//
// Deprecated: Use [GeoJSONPlan].
func PlanGeoJSON(w io.Writer, p *model.Plan, r *PlanResult) (warnings []string, err error) {
	return GeoJSONPlan(w, p, r)
}
