package plan

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/plan/astar"
	"github.com/mdroute/mdroute/internal/search/plan/primal"
	"github.com/mdroute/mdroute/internal/search/plan/problem"
	"github.com/mdroute/mdroute/internal/search/plan/tuning"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
	"github.com/mdroute/mdroute/model/rlt"
)

// bestBeside returns a session's best choice on some rungs that fits beside the others', by
// trying every pair of paths. It ignores whether sessions are required.
func bestBeside(p *model.Plan, choices []model.Choice, session int, allowed func(model.Rung) bool) model.Choice {
	lax := &model.Plan{Network: p.Network, Budgets: p.Budgets, Sessions: slices.Clone(p.Sessions)}
	for i := range lax.Sessions {
		lax.Sessions[i].Required = false
	}
	best, least := model.Choice{Rung: model.Dropped}, math.Inf(1)
	choices = slices.Clone(choices)
	for k, rung := range p.Sessions[session].Rungs() {
		testenv.Pairs(&model.Instance{Network: p.Network, Session: p.Sessions[session].At(k)}, func(paths [2]model.Path, distortion float64) {
			if !allowed(rung) || distortion >= least {
				return
			}
			choices[session] = model.Choice{Rung: k, Paths: paths}
			if _, err := lax.Evaluate(choices); err == nil {
				best, least = choices[session], distortion
			}
		})
	}
	return best
}

func anyRung(model.Rung) bool { return true }

func indexed(t *testing.T, p *model.Plan) *problem.Problem {
	t.Helper()
	prepared, err := rlt.Prepare(p.Network)
	if err != nil {
		t.Fatal(err)
	}
	return problem.New(p, prepared, tuning.Default())
}

// At so wide a gap the search itself leaves sessions out that would fit.
func TestNoDroppedSessionFitsInWhatIsLeft(t *testing.T) {
	solver, noRoom := testenv.Solver(t, "highs"), 0
	for seed := range *seeds {
		p := randomPlan(seed)
		p.Sessions[0].Weight = 1e4
		r := solve(t, p, route.Options{Search: route.Search{Solver: solver, Epsilon: 0.3}})
		for i, s := range r.Sessions {
			if s.Rung != nil {
				continue
			}
			if fit := bestBeside(p, r.Choices(), i, anyRung); fit.Rung != model.Dropped {
				t.Errorf("seed %d: session %d is dropped (%s), but %+v fits", seed, i, s.Reason, fit)
			}
			if s.Reason == reasonOfFit[primal.NoRoom] {
				noRoom++
			} else if !strings.HasPrefix(s.Reason, "no route") && !strings.HasPrefix(s.Reason, "each description fits alone") {
				t.Errorf("seed %d: session %d has the reason %q", seed, i, s.Reason)
			}
		}
	}
	if noRoom == 0 {
		t.Error("no session lacked room")
	}
}

func TestSessionsOfLittleWeightAreServed(t *testing.T) {
	file, err := netio.LoadFile(testenv.Root(t)+"/fixtures/field/weighted-sessions.json", netio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := solve(t, file.Plan, route.Options{Search: route.Search{Solver: testenv.Solver(t, "highs")}})
	outcome, err := file.Plan.Evaluate(r.Choices())
	if err != nil || r.Status != result.Optimal {
		t.Fatal(r.Status, err)
	}
	left := &model.Network{Nodes: file.Plan.Network.Nodes, Links: slices.Clone(file.Plan.Network.Links)}
	for e, load := range outcome.Loads {
		left.Links[e].Bandwidth -= load
	}
	for i, s := range r.Sessions {
		for k := 0; s.Rung == nil && k < len(file.Plan.Sessions[i].Rungs()); k++ {
			alone, err := route.Solve(t.Context(), &model.Instance{Network: left, Session: file.Plan.Sessions[i].At(k)}, route.Options{})
			if err != nil || alone.Status != result.Infeasible {
				t.Errorf("session %d is dropped (%s), but on rung %d it is %s in what is left (%v)", i, s.Reason, k, alone.Status, err)
			}
		}
	}
}

func TestACutOfAStarLeavesNoRoom(t *testing.T) {
	blocked := 0
	for seed := range 3 * *seeds {
		p := randomPlan(seed)
		p.Sessions = slices.Concat(p.Sessions, p.Sessions, p.Sessions)
		indexed := indexed(t, p)
		d := primal.NewDraft(indexed, nil, nil)
		for i, fit := range d.Serve(t.Context(), astar.New(indexed)) {
			if fit != primal.NoRoom {
				continue
			}
			blocked++
			if found := bestBeside(p, d.Columns.Choices(), i, anyRung); found.Rung != model.Dropped {
				t.Errorf("seed %d: session %d is said to have no room, but %+v fits", seed, i, found)
			}
		}
	}
	if blocked == 0 {
		t.Error("no session was blocked")
	}
}

func TestASessionThatWasNeverTriedSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	indexed := indexed(t, crowded(t, 1))
	d := primal.NewDraft(indexed, nil, nil)
	fits := d.Serve(ctx, astar.New(indexed))
	if err := d.Fill(ctx, fits); err != nil || slices.ContainsFunc(fits, func(f primal.Fit) bool { return f != primal.Untried }) {
		t.Errorf("got %v, %v", fits, err)
	}
}

// The most reliable routes take the slow link, and leave no airtime for the second camera.
func TestTheGainIsNotOverARuleThatStarvesACamera(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}}, Links: []model.Link{
		{To: 1, Bandwidth: 100, Up: 1, Burst: 1}, {To: 1, Bandwidth: 1000, Up: 0.99, Burst: 2},
	}}
	camera := model.PlanSession{Session: model.Session{Source: "a", Target: "b", Rates: [2]float64{100, 0}, Levels: &model.Levels{D2: 1}}}
	r := solve(t, &model.Plan{Network: net, Sessions: []model.PlanSession{camera, camera}, Budgets: net.HalfDuplex()}, route.Options{})
	if *r.Baseline != 0.5 || math.Abs(orInf(r.ShortRoutes)-0.01) > 1e-12 {
		t.Errorf("the baseline is %v, and on short routes %v", *r.Baseline, orInf(r.ShortRoutes))
	}
}

func TestTheBaselineIsTheBestCap(t *testing.T) {
	const tolerance = 1e-5
	better := 0
	for seed := range *seeds {
		p := testenv.CrowdedPlan(seed)
		for i := range p.Sessions { // The same ladder for all, and no ties between routes.
			p.Sessions[i].Required = false
			p.Sessions[i].Ladder = []model.Rung{{Rates: [2]float64{40, 40}}, {Rates: [2]float64{64, 64}}, {Rates: [2]float64{100, 100}}}
		}
		for e := range p.Network.Links {
			p.Network.Links[e].Up *= 1 - 0.003*math.Sqrt(float64(e+2))
			p.Network.Links[e].Burst = 4
		}
		var byCap []float64
		for _, top := range p.Sessions[0].Ladder {
			choices := slices.Repeat([]model.Choice{{Rung: model.Dropped}}, len(p.Sessions))
			for i := range choices {
				choices[i] = bestBeside(p, choices, i, func(r model.Rung) bool { return r.Rates[0] <= top.Rates[0] })
			}
			outcome, err := p.Evaluate(choices)
			if err != nil {
				t.Fatal(err)
			}
			byCap = append(byCap, outcome.Distortion)
		}
		r := solve(t, p, route.Options{})
		if got := fmt.Sprint(*r.Baseline, *r.InTurn); math.Abs(*r.Baseline-slices.Min(byCap)) > tolerance || math.Abs(*r.InTurn-byCap[2]) > tolerance {
			t.Errorf("seed %d: the baseline and the sessions in turn have %s, and the caps give %v", seed, got, byCap)
		}
		if *r.Baseline < *r.InTurn {
			better++
		}
	}
	if better == 0 {
		t.Error("no cap helped")
	}
}
