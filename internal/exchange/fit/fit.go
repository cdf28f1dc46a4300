// Package fit fits a plan's budgets to a Wi-Fi mesh by simulation.
//
// A budget is linear, and collisions are not: they depend on which senders cannot
// hear each other. So each round has a forecast of them propose a load for every
// link, plans under those loads as budgets, plays that plan, and corrects the
// forecast by what the play measured.
package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/internal/exchange/ns3"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/model"
)

// mostRounds and mostSubproblems, for each round's plan, bound the work by counts.
// So a fit repeats unless its time runs out.
const (
	mostRounds      = 5
	mostSubproblems = 200
)

// Job is a plan to fit, and the means.
type Job struct {
	// Plan is valid. Its own budgets hold throughout.
	Plan *model.Plan
	// Start are the budgets of the first round's plan.
	Start []model.Budget
	// Airs are the ways of hearing in which the plan must hold. The first is that of the full play.
	Airs []*wifi.Air
	// Solve plans. Options.TimeLimit is for all rounds together, but the first is always finished.
	Solve   func(context.Context, *model.Plan, route.Options) (*result.Plan, error)
	Options route.Options

	Simulator *ns3.Simulator
	// Play is for the last, full play, whose seed no round has had.
	Play ns3.Options
}

// A round is a plan under fitted budgets, and its short play in each of the Airs.
type round struct {
	plan   *model.Plan
	result *result.Plan
	trials []*result.Simulation
}

// played is the mean distortion of the trials.
func (r round) played() (mean float64) {
	for _, trial := range r.trials {
		mean += trial.Distortion / float64(len(r.trials))
	}
	return mean
}

// Run returns the plan with the budgets that played best, and its result with a
// Simulation. If there is no plan to start from, they are those of Start, unplayed.
// If ctx ends after the first round, the best so far comes with its short play,
// beside the error.
func (j Job) Run(ctx context.Context) (*model.Plan, *result.Plan, error) {
	choices, err := j.firstChoices(ctx)
	if err != nil {
		return nil, nil, err
	}
	if choices == nil {
		p := j.under(j.Start)
		r, err := j.Solve(ctx, p, j.Options)
		return p, r, err
	}
	rounds, err := j.playRounds(ctx, choices)
	if len(rounds) == 0 {
		return nil, nil, err
	}
	record := new(result.Fit)
	for _, air := range j.Airs {
		record.Hearings = append(record.Hearings, air.Hearing)
	}
	for i, r := range rounds {
		record.Rounds = append(record.Rounds, result.FitRound{Promised: *r.result.Distortion, Distortion: r.played()})
		if r.played() < rounds[record.Kept].played() {
			record.Kept = i
		}
	}
	return j.finish(ctx, rounds[record.Kept], record, err)
}

// firstChoices returns a quick plan under the Start budgets, which it loosens while
// the required sessions do not fit. It is nil if they never do.
func (j Job) firstChoices(ctx context.Context) ([]model.Choice, error) {
	ns3.Tell(j.Play, "planning", 0)
	quick := j.unrecorded()
	quick.NodeLimit, quick.TimeLimit = 1, j.Options.TimeLimit/4
	for _, factor := range []float64{1, 2, 4, 1000} {
		budgets := slices.Clone(j.Start)
		for i := range budgets {
			budgets[i].Limit *= factor
		}
		r, err := j.Solve(ctx, j.under(budgets), quick)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if r.Distortion != nil {
			return r.Choices(), nil
		}
	}
	return nil, nil
}

// playRounds returns the rounds that it finished, even beside an error.
func (j Job) playRounds(ctx context.Context, choices []model.Choice) (rounds []round, err error) {
	timed := ctx
	if j.Options.TimeLimit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, j.Options.TimeLimit)
		defer cancel()
	}
	var forecasts []*wifi.Forecast
	for _, air := range j.Airs {
		forecasts = append(forecasts, wifi.NewForecast(air, ns3.AttemptsOn(j.Plan.Network, j.Play)))
	}
	annealer := wifi.NewAnnealer(j.Plan, forecasts, cmp.Or(j.Play.Seed, 1))
	for number := range mostRounds {
		roundCtx := ctx
		if number > 0 {
			roundCtx = timed
			ns3.Tell(j.Play, stage(number), 0)
			choices = annealer.Improve(timed, choices)
		}
		r, err := j.playRound(roundCtx, number, choices, forecasts)
		if roundCtx.Err() != nil {
			return rounds, ctx.Err()
		}
		if err != nil {
			return rounds, err
		}
		rounds = append(rounds, r)
	}
	return rounds, nil
}

func stage(number int) string { return fmt.Sprintf("fitting, round %d of %d", number+1, mostRounds) }

// playRound plans under budgets that are the loads of these choices, plays that, and corrects the forecasts.
func (j Job) playRound(ctx context.Context, number int, choices []model.Choice, forecasts []*wifi.Forecast) (r round, err error) {
	proposed, err := j.Plan.Evaluate(choices)
	if err != nil {
		return r, err
	}
	r.plan = j.under(j.Airs[0].Caps(proposed.Loads))
	r.result, err = j.Solve(ctx, r.plan, j.unrecorded())
	if err != nil {
		return r, err
	}
	if r.result.Distortion == nil {
		return r, fmt.Errorf("the search found no plan under fitted budgets: %s", r.result.Reason)
	}
	opt := j.Play
	opt.Seed = 1<<32 + cmp.Or(opt.Seed, 1)*mostRounds + uint64(number)
	for i, air := range j.Airs {
		opt.Progress = func(stage string, done float64) { ns3.Tell(j.Play, stage, (float64(i)+done)/float64(len(j.Airs))) }
		trial, measured, err := j.Simulator.Try(ctx, air, r.result.Sessions, stage(number), opt)
		if err != nil {
			return r, err
		}
		r.trials = append(r.trials, trial)
		forecasts[i].Correct(j.Plan, r.result.Choices(), measured)
	}
	return r, nil
}

// finish records the best round's proof, and plays it in full unless there is a failure already.
func (j Job) finish(ctx context.Context, best round, record *result.Fit, failure error) (*model.Plan, *result.Plan, error) {
	opt := j.unrecorded()
	opt.RunDir, opt.Progress = j.Options.RunDir, j.Options.Progress
	r, err := j.Solve(context.WithoutCancel(ctx), best.plan, opt)
	if r == nil || r.Distortion == nil {
		return best.plan, r, errors.Join(failure, err)
	}
	// Within caps that it fills, a plan has no rival and no bottleneck worth naming.
	r.Baseline, r.ShortRoutes, r.Bottlenecks = nil, nil, []result.Bottleneck{}
	if failure = errors.Join(failure, err); failure == nil {
		r.Simulation, failure = j.Simulator.PlayInFull(ctx, j.Airs[0], r.Sessions, j.Play)
	}
	if failure != nil {
		r.Simulation = best.trials[0]
		r.Simulation.Notes = append(r.Simulation.Notes, "the fit was cut short, so these figures are of the short play that chose the plan")
	}
	r.Simulation.Fit = record
	if opt.RunDir != "" {
		failure = errors.Join(failure, rundir.AmendPlan(opt.RunDir, r))
	}
	return best.plan, r, failure
}

func (j Job) under(budgets []model.Budget) *model.Plan {
	p := *j.Plan
	p.Budgets = slices.Concat(p.Budgets, budgets)
	return &p
}

// unrecorded returns the options for a round's plan.
func (j Job) unrecorded() route.Options {
	opt := j.Options
	opt.RunDir, opt.Progress = "", nil
	opt.NodeLimit = cmp.Or(opt.NodeLimit, mostSubproblems)
	return opt
}
