// Package tuning holds the planner's parameters. They decide how fast a plan and its
// bound are found, and never whether the bound holds.
package tuning

import "slices"

// Parameters are all that was chosen by measurement. Effort is an estimate of
// microseconds from counts alone, so that a search is the same on any machine.
type Parameters struct {
	// Off names the cuts, branching rules and heuristics to leave out, or "estimates" or "negotiation", to measure
	// what they are worth.
	Off []string

	Columns     Columns
	Estimates   Estimates
	Cuts        Cuts
	Branching   Branching
	Diving      Diving
	LocalSearch LocalSearch
	AStar       AStar
	Negotiation Negotiation
	Schedule    Schedule
}

// Columns tunes column generation.
type Columns struct {
	// PoolSize is how many columns a session keeps. The others can be found again.
	PoolSize int
	// Spare is how many unused columns a session keeps in a master LP.
	Spare int
	// NearRungs is how far along the ladder the paths of a new column are tried.
	NearRungs int
	// LooseRow is the slack, in streams, from which a row without a multiplier leaves the LP.
	LooseRow float64
	// FarSmoothing is the best bound's share in the multipliers that a round prices at,
	// and NearSmoothing the share once the bound is within NearGap of the LP.
	FarSmoothing, NearSmoothing, NearGap float64
	// FinalShare of ε is how near to the LP a bound counts as final. A bound that cannot
	// fathom its subproblem stops sooner: by EarlyShare of the way from the LP to the
	// fathoming bound, of which at most the relative gap EarlyGap counts.
	FinalShare, EarlyShare, EarlyGap float64
	// MaxPricingGap is the widest relative gap to which a priced problem is solved.
	MaxPricingGap float64
	// FewLPs and ManyLPs limit the LPs of a priced problem that the presolve leaves
	// open, at first and in the end.
	FewLPs, ManyLPs int
	// PenaltyGrowth multiplies the penalty for as long as the LP pays it.
	PenaltyGrowth float64
}

// Estimates tunes the method of multipliers that stands in for the simplex method.
type Estimates struct {
	// Sessions is the number from which a plan's first masters are only estimated.
	Sessions int
	// Sweeps bring the multipliers within about a per cent, from those of a similar LP.
	Sweeps int
	// Passes is how often an estimate may take in more rows and columns.
	Passes int
	// WarmUpRounds is the most rounds of quick pricing before the first bound, and
	// Rounds is how many are priced between two turns of the heuristics.
	WarmUpRounds, Rounds int
}

// Cuts tunes the separation of rows.
type Cuts struct {
	// Pivots is how many of a resource's commonest rates are tried as units.
	Pivots int
	// Parts is the finest fraction of a pivot rate that a packing counts in.
	Parts int
	// LiftedRates is the most rates for which coefficients are lifted one by one.
	LiftedRates int
	// A tenant is tried on links that hold at most TenantStreams, and its row must
	// cut off the LP's solution by TenantDepth.
	TenantStreams, TenantDepth float64
	// A transit row is sought on a budget of at most TransitLinks, whose node has at most
	// TransitSources, if the LP uses the share TransitLoad of it. The row must be exceeded
	// by the share TransitDepth.
	TransitLinks, TransitSources int
	TransitLoad, TransitDepth    float64
	// Each right side up to TransitMost has TransitTries.
	TransitMost, TransitTries int
	// RootRounds and Rounds are how often dear rows are sought, at the root and in another subproblem.
	RootRounds, Rounds int
}

// Branching tunes the choice of a split.
type Branching struct {
	// RootTrials and Trials are how many candidates without a pseudocost get strong
	// branching, at the root and below it. Retrials is how many with one do.
	RootTrials, Trials, Retrials int
	// Passes is the most LPs for a child in strong branching.
	Passes int
	// Batch is how many subproblems are solved side by side.
	Batch int
	// RungBias, CountBias and SlotBias rank untried candidates of those rules against
	// the ones on paths.
	RungBias, CountBias, SlotBias float64
	// Slots are split where the LP fills at most MaxSlots, and is SlotFraction from a whole number.
	MaxSlots, SlotFraction float64
}

// Diving tunes the dives.
type Diving struct {
	// Gap is the share of a session's priced cost below which a dive ignores a gain.
	Gap float64
	// Noise is the most that chance adds to a column's value when one is chosen.
	Noise float64
	// A step fixes one column, and one more for each FixEvery that are fractional.
	FixEvery int
	// ShutOut is how many sessions a long dive may drop beyond its ceiling, for negotiation to serve.
	ShutOut float64
	// A neighbourhood has from MinSessions to MaxSessions.
	MinSessions, MaxSessions int
}

// LocalSearch tunes the search over known columns.
type LocalSearch struct {
	// Sessions is about as many as it can move with profit. Among more, a gain in one
	// corner is lost in another.
	Sessions int
	// MinColumns is how many a session keeps, however high their reduced cost.
	MinColumns int
	MaxSweeps  int
	// TollShare of the LP's tolls is always charged, and the rest starts the penalties.
	TollShare float32
	// A penalty rises by about Rise where its resource is overloaded. Elsewhere it falls
	// by Decay, or by up to Relief once all fits. MinPenalty keeps it from sticking at 0.
	Rise, Decay, Relief, MinPenalty float32
}

// AStar tunes the quick router.
type AStar struct {
	// Hop is what a link costs beside its loss, in mean losses of a link.
	Hop float64
	// Greed inflates the estimates, so that a search heads straight for its goal.
	Greed float64
	// ThriftyGreed takes its place where loss does not count, since that about doubles the estimates.
	ThriftyGreed float64
	// A link's length is multiplied by 1 + Crowding·(the share of its room that the stream
	// takes), and by Sharing if the session's other stream has it.
	Crowding, Sharing float64
}

// Negotiation tunes the search for room by negotiated congestion.
type Negotiation struct {
	// One try may route Reroutes times as many sessions as the plan has, within MaxEffort.
	Reroutes, MaxEffort int
	// A link without room costs Overload times as much. Each time that a resource is picked
	// as overloaded, its links grow longer by History hops.
	Overload, History float64
}

// Schedule tunes how effort is shared out.
type Schedule struct {
	// QuickStartWork is the product of sessions and links from which A* serves every
	// session before anything is optimised, as it does in a plan whose masters are estimated.
	QuickStartWork int
	// PolishPasses is how often the sessions of the first plan are routed again in turn.
	PolishPasses int
	// A heuristic that gains nothing gets 1/(Patience + Fatigue·its idle turns) of the tree's effort.
	Patience, Fatigue float64
	// Memory is what remains of a heuristic's gain after another's turn.
	Memory float64
	// ClashEffort is the least effort allowed for leaving sessions out of a clash.
	ClashEffort int
	// FitSearches is the most searches that may decide whether a dropped session fits a budget.
	FitSearches int
}

// Default returns the parameters that the benchmark chose.
func Default() *Parameters {
	return &Parameters{
		Columns: Columns{
			PoolSize: 200, Spare: 4, NearRungs: 2, LooseRow: 0.3,
			FarSmoothing: 0.7, NearSmoothing: 0.3, NearGap: 0.01,
			FinalShare: 0.02, EarlyShare: 0.2, EarlyGap: 0.02,
			MaxPricingGap: 0.01, FewLPs: 30, ManyLPs: 30_000, PenaltyGrowth: 8,
		},
		Estimates: Estimates{Sessions: 40, Sweeps: 40, Passes: 4, WarmUpRounds: 40, Rounds: 2},
		Cuts: Cuts{
			Pivots: 4, Parts: 6, LiftedRates: 16, TenantStreams: 12, TenantDepth: 0.05,
			TransitLinks: 128, TransitSources: 4, TransitLoad: 0.6, TransitDepth: 0.01, TransitMost: 10, TransitTries: 6,
			RootRounds: 100, Rounds: 1,
		},
		Branching: Branching{RootTrials: 8, Trials: 1, Retrials: 2, Passes: 2, Batch: 4, RungBias: 10, CountBias: 30, SlotBias: 30, MaxSlots: 100, SlotFraction: 0.02},
		Diving:    Diving{Gap: 0.002, Noise: 0.2, FixEvery: 24, ShutOut: 4, MinSessions: 5, MaxSessions: 12},
		LocalSearch: LocalSearch{
			Sessions: 30, MinColumns: 24, MaxSweeps: 2000,
			TollShare: 0.25, Rise: 0.15, Decay: 0.01, Relief: 0.4, MinPenalty: 0.002,
		},
		AStar:       AStar{Hop: 1, Greed: 2, ThriftyGreed: 0.5, Crowding: 1, Sharing: 4},
		Negotiation: Negotiation{Reroutes: 20, MaxEffort: 300_000, Overload: 8, History: 0.5},
		Schedule:    Schedule{QuickStartWork: 1_000_000, PolishPasses: 3, Patience: 4, Fatigue: 3, Memory: 0.9, ClashEffort: 2_000_000, FitSearches: 200},
	}
}

// IsOff reports whether a mechanism is switched off.
func (p *Parameters) IsOff(name string) bool { return slices.Contains(p.Off, name) }

// Enabled returns those of a list of plugins that the parameters do not switch off.
func Enabled[T interface{ Name() string }](p *Parameters, all []T) []T {
	return slices.DeleteFunc(slices.Clone(all), func(plugin T) bool { return p.IsOff(plugin.Name()) })
}
