package formats

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plans"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// WritePlan writes a plan as native JSON.
func WritePlan(w io.Writer, p *model.Plan) error {
	if err := plans.CheckPlan(p); err != nil {
		return fmt.Errorf("cannot write the plan: %w", err)
	}
	return write(w, &model.Instance{Network: p.Network}, func(out output) {
		isUntidy := slices.ContainsFunc(plans.PlanNames(p), isUntidy)
		writeJSONHead(out, p.Network, planVersion(p), isUntidy)
		out.jsonList("sessions", len(p.Sessions), func(i int) { out.text(jsonPlanSession(p.Sessions[i])) })
		out.text(",\n")
		if len(p.Budgets) > 0 {
			out.jsonList("budgets", len(p.Budgets), func(i int) { out.text(jsonBudget(p.Budgets[i])) })
			out.text(",\n")
		}
		writeJSONNetwork(out, p.Network)
	})
}

func planVersion(p *model.Plan) float64 {
	var version float64 = scalar.PlanVersion
	for _, s := range p.Sessions {
		for rung := range s.Rungs() {
			version = max(version, plans.Version(s.At(rung)))
		}
	}
	return version
}

func jsonPlanSession(s model.PlanSession) string {
	var members, rungs []string
	if s.Name != "" {
		members = append(members, `"name": `+jsonString(s.Name))
	}
	for _, rung := range s.Ladder {
		s.Rates, s.Levels = [2]float64{}, nil
		rungs = append(rungs, jsonObject(jsonMembers(model.Session{Rates: rung.Rates, Levels: rung.Levels})))
	}
	if members = append(members, jsonMembers(s.Session)...); len(rungs) > 0 {
		members = append(members, `"ladder": `+jsonArray(rungs))
	}
	if s.Weight != 0 {
		members = append(members, `"weight": `+scalar.Format(s.Weight))
	}
	if s.Required {
		members = append(members, `"required": true`)
	}
	return jsonObject(members)
}

func jsonBudget(b model.Budget) string {
	var members []string
	if b.Name != "" {
		members = append(members, `"name": `+jsonString(b.Name))
	}
	links := make([]string, len(b.Links))
	for i, place := range b.Links {
		links[i] = strconv.Itoa(place)
	}
	limit := `"capacity_kbps": `
	if b.Airtime {
		limit = `"airtime": `
	}
	return jsonObject(append(members, `"links": `+jsonArray(links), limit+scalar.Format(b.Limit)))
}
