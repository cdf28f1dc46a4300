package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/rlt"
)

// planModel is the model of a plan under construction.
type planModel struct {
	*lp.Problem
	plan *model.Plan
	opt  rlt.ExportOptions
	// streams has, for each link, the columns that load it, with their rates.
	streams [][]lp.Entry
}

// PlanModel builds the MILP or MINLP of a valid plan. Each rung has the whole model
// of its session, in which the rung's binary takes the place of the constant 1. So
// a rung that is not taken has no flow, and adds nothing to the objective.
func PlanModel(ctx context.Context, plan *model.Plan, opt rlt.ExportOptions) (*lp.Problem, error) {
	if opt.Model == "lp" || opt.Formulation == rlt.Paper {
		return nil, errors.New("a plan is exported as milp or minlp, in the formulation tight; its LPs are in the run directory of 'mdroute plan --run-dir'")
	}
	if err := checkSize(plan); err != nil {
		return nil, err
	}
	m := &planModel{&lp.Problem{Name: "mdroute_plan_" + opt.Model}, plan, opt, make([][]lp.Entry, len(plan.Network.Links))}
	floors, err := floorsOf(ctx, plan)
	if err != nil {
		return nil, err
	}
	var total, least float64
	for i := range plan.Sessions {
		total, least = total+plan.Sessions[i].Share(), least+plan.Sessions[i].Share()*min(1, slices.Min(floors[i]))
	}
	// A session that loses next to nothing needs no more precision than the mean. This
	// comes out of the tenth of epsilon that each session's pieces leave.
	m.opt.Negligible = opt.Epsilon / 20 * least / total
	for i := range plan.Sessions {
		s := &plan.Sessions[i]
		drop := lp.Col{Name: fmt.Sprintf("s%d_drop", i), Cost: s.Share() / total, Upper: 1, Integer: true}
		if s.Required {
			drop.Upper = 0
		}
		choices := []lp.Entry{{Col: m.AddCol(drop), Value: 1}}
		_, isLocal := s.Local(plan.Network)
		for rung := range s.Rungs() {
			r := rungModel{planModel: m, prefix: fmt.Sprintf("s%d_r%d_", i, rung), in: &model.Instance{Network: plan.Network, Session: s.At(rung)}}
			r.take = r.AddCol(lp.Col{Name: r.prefix + "take", Upper: 1, Integer: true})
			switch {
			case isLocal:
				r.defineDistortion(drop.Cost, lp.Entry{Col: r.take, Value: floors[i][rung]})
			case r.in.Session.Streams() == 1:
				err = r.buildStream(drop.Cost)
			default:
				err = r.buildPair(drop.Cost, floors[i][rung])
			}
			if err := cmp.Or(ctx.Err(), err); err != nil {
				return nil, fmt.Errorf("session %d, rung %d: %w", i, rung, err)
			}
			choices = append(choices, lp.Entry{Col: r.take, Value: 1})
		}
		m.AddRow(fmt.Sprintf("s%d_choose", i), lp.Equal, 1, choices...)
	}
	m.capacityRows()
	m.Comments = slices.Concat(m.header(), legend(plan.Network, m.Problem))
	return m.Problem, nil
}

// mostColumns keeps a model within some gigabytes of memory.
const mostColumns = 20_000_000

// checkSize refuses a plan whose model no solver could read, before it fills the memory.
func checkSize(plan *model.Plan) error {
	columns := 0
	for i := range plan.Sessions {
		for _, r := range plan.Sessions[i].Rungs() {
			columns += (1 + r.Streams()) * len(plan.Network.Links)
		}
	}
	if columns > mostColumns {
		return fmt.Errorf("the plan's model would have up to %d columns, and the limit is %d; it grows with sessions × rungs × links", columns, mostColumns)
	}
	return nil
}

// floorsOf returns a bound for each session and rung on the empty network. With two
// routes it is that of the reductions, which is +Inf if nothing fits, and otherwise d0.
func floorsOf(ctx context.Context, plan *model.Plan) ([][]float64, error) {
	floors := make([][]float64, len(plan.Sessions))
	for i := range plan.Sessions {
		s := &plan.Sessions[i]
		_, isLocal := s.Local(plan.Network)
		for rung, r := range s.Rungs() {
			if isLocal || r.Streams() == 1 {
				floors[i] = append(floors[i], s.At(rung).Distortions().D0)
				continue
			}
			d, err := rlt.NewDomain(&model.Instance{Network: plan.Network, Session: s.At(rung)}, rlt.Tight, false)
			if err := cmp.Or(ctx.Err(), err); err != nil {
				return nil, err
			}
			d.Reduce(ctx, rlt.DefaultEpsilon, false)
			floors[i] = append(floors[i], d.Bound())
		}
	}
	return floors, nil
}

// rungModel is the part of one rung of one session.
type rungModel struct {
	*planModel
	prefix string
	in     *model.Instance
	// take is the rung's binary. The session's own column j is take + j.
	take int
}

// row adds a row of the session's own model, with its right side times take.
func (r *rungModel) row(name string, sense lp.Sense, rhs float64, entries ...lp.Entry) int {
	for i := range entries {
		entries[i].Col += r.take
	}
	if rhs != 0 {
		entries = append(entries, lp.Entry{Col: r.take, Value: -rhs})
	}
	return r.AddRow(r.prefix+name, sense, 0, entries...)
}

// defineDistortion adds the rung's distortion as the sum of some terms.
func (r *rungModel) defineDistortion(weight float64, terms ...lp.Entry) {
	distortion := r.AddCol(lp.Col{Name: r.prefix + "distortion", Cost: weight, Upper: 1})
	r.AddRow(r.prefix+"define_distortion", lp.AtMost, 0, append(terms, lp.Entry{Col: distortion, Value: -1})...)
}

func (r *rungModel) buildStream(weight float64) error {
	terms, err := stream{r.Problem, r.in, r.prefix, r.take}.build(func(link, col int) {
		r.streams[link] = append(r.streams[link], lp.Entry{Col: col, Value: r.in.Session.Rates[0]})
	})
	r.defineDistortion(weight, terms...)
	return err
}

func (r *rungModel) buildPair(weight, floor float64) error {
	whole := r.opt
	whole.Whole = true
	own, err := rlt.Export(r.in, whole)
	if err != nil {
		return err
	}
	place := map[string]int{}
	var objective []lp.Entry
	for j := 1; j < len(own.Cols); j++ { // The first column is the constant.
		col := own.Cols[j]
		if c, ok := solution.ParseColumn(col.Name); ok && col.Upper > 0 {
			r.streams[c.Link] = append(r.streams[c.Link], lp.Entry{Col: r.take + j, Value: r.in.Session.Rates[c.Description]})
		} else if strings.HasPrefix(col.Name, "x") || strings.HasPrefix(col.Name, "fill1_") { // These bounds imply the others.
			place[col.Name] = j
			r.row("most_"+col.Name, lp.AtMost, col.Upper, lp.Entry{Col: j, Value: 1})
		}
		if col.Lower > 0 {
			r.row("least_"+col.Name, lp.AtLeast, col.Lower, lp.Entry{Col: j, Value: 1})
		}
		if col.Cost != 0 {
			objective = append(objective, lp.Entry{Col: j, Value: -col.Cost})
		}
		r.AddCol(lp.Col{Name: r.prefix + col.Name, Upper: col.Upper, Integer: col.Integer})
	}
	for _, row := range own.Rows {
		r.row(row.Name, row.Sense, row.RHS, row.Entries...)
	}

	distortion := lp.Entry{Col: r.AddCol(lp.Col{Name: r.prefix + "distortion", Cost: weight, Upper: 1}) - r.take, Value: 1}
	levels, rates := r.in.Session.Distortions(), r.in.Session.Rates
	if r.opt.Model == "milp" {
		r.row("define_distortion", lp.AtLeast, 1, append(objective, distortion)...)
	} else {
		// With no flow the exponentials are 1, and the formula gives d0 in place of 0.
		row := r.row("define_distortion", lp.AtLeast, levels.D0, distortion)
		r.Rows[row].RHS = 1 - levels.D0
		for _, term := range own.Nonlinear {
			r.Nonlinear = append(r.Nonlinear, lp.Term{Row: row, Coef: -term.Coef, Cols: []int{r.take + term.Cols[0]}, Rate: term.Rate})
		}
	}
	if !r.opt.Whole && rates[0] == rates[1] && levels.D1 == levels.D2 {
		r.row("symmetry", lp.AtMost, 0, lp.Entry{Col: place["x1"], Value: 1}, lp.Entry{Col: place["x2"], Value: -1})
	}
	r.lossRow(own, [2]int{place["x1"], place["x2"]}, distortion)
	switch {
	case r.opt.Whole || r.opt.NoPresolve:
	case math.IsInf(floor, 1):
		r.Cols[r.take].Upper = 0
	default:
		r.row("floor", lp.AtLeast, floor, distortion)
	}
	return nil
}

// lossRow bounds the distortion by what the loss of each description costs alone.
// On such wide intervals a relaxation would otherwise prefer long routes, since it
// sees all of the fall in exp(−x3) and little of that in the concave terms.
func (r *rungModel) lossRow(own *lp.Problem, x [2]int, distortion lp.Entry) {
	d := r.in.Session.Distortions()
	least, entries := d.D0, []lp.Entry{distortion}
	if d.D1+d.D2 <= 1+d.D0 { // Then losing both costs at least the sum.
		for h, cost := range [2]float64{d.D2 - d.D0, d.D1 - d.D0} {
			lo, hi := own.Cols[x[h]].Lower, own.Cols[x[h]].Upper
			slope := math.Exp(-lo) * -math.Expm1(lo-hi) / (hi - lo) // of the chord below 1 − exp(−x)
			least, entries = least+cost*(-math.Expm1(-lo)-slope*lo), append(entries, lp.Entry{Col: x[h], Value: -cost * slope})
		}
	}
	r.row("losses", lp.AtLeast, least, entries...)
}

// capacityRows adds the row of each link and budget that the streams could overfill.
func (m *planModel) capacityRows() {
	add := func(name string, limit float64, entries []lp.Entry) {
		most := 0.0
		for _, entry := range entries {
			most += entry.Value
		}
		if most > limit {
			m.AddRow(name, lp.AtMost, limit, entries...)
		}
	}
	links := m.plan.Network.Links
	for e, streams := range m.streams {
		add(fmt.Sprintf("bandwidth_l%d", e), links[e].Bandwidth, streams)
	}
	for i, b := range m.plan.Budgets {
		var entries []lp.Entry
		for _, e := range b.Links {
			for _, stream := range m.streams[e] {
				if use := b.Use(links[e], stream.Value); use > 0 {
					entries = append(entries, lp.Entry{Col: stream.Col, Value: use})
				}
			}
		}
		add(fmt.Sprintf("budget_b%d", i), b.Limit, entries)
	}
}

func (m *planModel) header() []string {
	title := "mdroute MINLP of a plan; its optimum is the least mean distortion"
	if m.opt.Model == "milp" {
		title = fmt.Sprintf("mdroute MILP of a plan; its optimum is the least mean distortion, less a share of at most %g", m.opt.Epsilon)
	}
	holds := "It holds every feasible plan, up to swapping equal descriptions. --whole holds both ways."
	if m.opt.Whole {
		holds = "It holds every feasible plan, so constraints may be added."
	}
	lines := []string{title, holds,
		"sS_rR_ starts the names of session S on rung R. All places count from 0.",
		"sS_rR_take: the session takes that rung. sS_drop: it takes none, which counts as 1.",
		"sS_rR_distortion: its distortion, relative to the source variance; 0 if the rung is not taken.",
		"use1_lE, use2_lE: description 1 or 2 takes link E. both_lE: both take it. nV is node V.",
		"eqN is equation (N) of Kompella, Mao, Hou and Sherali.",
	}
	for _, entry := range glossary {
		if slices.ContainsFunc(m.Cols, func(col lp.Col) bool { return strings.HasSuffix(col.Name, "_"+entry.col) }) {
			lines = append(lines, entry.line)
		}
	}
	if slices.ContainsFunc(m.Cols, func(col lp.Col) bool { return strings.Contains(col.Name, "_sent_") }) {
		lines = append(lines, streamNote)
	}
	if slices.ContainsFunc(m.plan.Sessions, func(s model.PlanSession) bool { return !s.Targets.Empty() }) {
		lines = append(lines, targetsNote)
	}
	lines = append(lines, "")
	for i := range m.plan.Sessions {
		s := &m.plan.Sessions[i]
		lines = append(lines, fmt.Sprintf("s%d = %q, weight %g, from %s", i, s.Name, s.Share(), ends(s.Session)))
		for rung, r := range s.Rungs() {
			rates := fmt.Sprintf("%g and %g", r.Rates[0], r.Rates[1])
			if r.Streams() == 1 {
				rates = fmt.Sprintf("one stream of %g", r.Rates[0])
			}
			lines = append(lines, fmt.Sprintf("s%d_r%d = %s kb/s, %s", i, rung, rates, levels(s.At(rung))))
		}
	}
	for i, b := range m.plan.Budgets {
		lines = append(lines, fmt.Sprintf("b%d = %q", i, b.Name))
	}
	return lines
}
