package rundir

import "github.com/mdroute/mdroute/internal/proof/result"

// AmendPlan replaces the result of a finished plan by the same with more to tell, such as its simulation.
func AmendPlan(dir string, r *result.Plan) error {
	return (&output[PlanNode]{dir: dir}).writeJSON(resultFile, r)
}
