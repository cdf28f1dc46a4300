// Package tuning holds the presolve's parameters. They decide only how fast and how
// far the gap closes: every bound is valid whatever they are.
package tuning

// Parameters are grouped by the package that reads them.
type Parameters struct {
	Schedule    Schedule
	Inference   Inference
	Subgradient Subgradient
	Corners     Corners
	Listing     Listing
	Sweep       Sweep
	// Reroutes limits the shortest paths of one local search.
	Reroutes int
	// StreamCuts limits the cuts on one interval of a single stream.
	StreamCuts int
}

// Schedule says which methods run, and for how long.
type Schedule struct {
	// LPPrecision is about the least absolute gap that an LP's multipliers can prove.
	// To close a smaller one, the presolve lists paths and bounds at corners.
	LPPrecision float64
	// EqualWeights is the ratio up to which a cut gives two interchangeable descriptions
	// the lesser of their weights. One search then serves both.
	EqualWeights float64
	// Rounds limits the rounds of cuts in the separable form. They end sooner, once one
	// leaves more than GapLeft of the gap and LinksLeft of the links, and takes less
	// than Narrowing off each interval.
	Rounds                        int
	GapLeft, LinksLeft, Narrowing float64
	// Shrinking is the share of the links below which a round has paid. The next is then
	// much cheaper, so it is tried before any dearer method.
	Shrinking float64
}

// Inference limits the work on one cut.
type Inference struct {
	// A cut is applied again, up to Passes times, while it takes Narrowing off an interval.
	Passes    int
	Narrowing float64
}

// Subgradient controls the search for a cut's prices.
type Subgradient struct {
	// Steps limits a search. At corners the limit is CornerSteps, plus one for every two
	// hops of the incumbent.
	Steps, CornerSteps int
	// The step length halves after each Patience steps without a better bound, and the
	// search ends at the Halvings-th time.
	Patience, Halvings int
	// Tolerance is the share of the allowed gap to which the cut's bound is sought.
	Tolerance float64
}

// Corners controls the rounds and cases of the bound at corners.
type Corners struct {
	// Rounds is how many cuts a box gets before it is split.
	Rounds int
	// The box is split at most Cases times for a session alone, PricedCases times for
	// a priced problem, and QuickCases times for a quick one.
	Cases, PricedCases, QuickCases int
	// FirstPart is the share of the remaining cases that the first part of a split may spend.
	FirstPart float64
	// BetterPlane is the share of the expected slack to which a plane must come down,
	// to replace a more natural one.
	BetterPlane float64
}

// Listing limits the enumeration of paths. A step takes one link.
type Listing struct {
	// A cut is followed by a list if each description keeps at most Links links, plus
	// LinksPerHop for each hop of the incumbent. That number has halved after Failures
	// lists that ran out of steps.
	Links, LinksPerHop, Failures int
	// Steps, plus one for each link that is left, limits such a list.
	Steps int
	// PairsPerStep is how many pairs a list may evaluate for each step that it may take.
	PairsPerStep int
	// LastSteps limits the last list of a session alone.
	LastSteps int
	// PricedLastSteps limits that of a priced problem, since a plan has many and the
	// audit repeats each. At corners it is tried only below PricedLinks links.
	PricedLastSteps, PricedLinks int
	// TiedSteps replaces PricedLastSteps at TiedLinks links or fewer. So few have many
	// pairs only if those tie, and then no cut tells them apart.
	TiedSteps, TiedLinks int
}

// Sweep limits the sweeps, after which the LPs take over.
type Sweep struct {
	// Sweeps and Steps count over all cases. Steps may not exceed what docs/certificate.md allows.
	Sweeps, Steps int
	// ChordShare is the share of the slack from which a chord's error is removed by
	// a split before any sweep, whose work grows steeply with the slack.
	ChordShare float64
}

// Default is what every search uses. docs/formulation.md has what each method is worth.
var Default = Parameters{
	Schedule:    Schedule{LPPrecision: 1e-9, EqualWeights: 1.2, Rounds: 20, GapLeft: 0.7, LinksLeft: 0.9, Narrowing: 0.3, Shrinking: 0.5},
	Inference:   Inference{Passes: 12, Narrowing: 0.05},
	Subgradient: Subgradient{Steps: 40, CornerSteps: 10, Patience: 8, Halvings: 4, Tolerance: 0.1},
	Corners:     Corners{Rounds: 5, Cases: 400, PricedCases: 40, QuickCases: 2, FirstPart: 0.75, BetterPlane: 0.8},
	Listing: Listing{
		Links: 50, LinksPerHop: 3, Failures: 4, Steps: 1000, PairsPerStep: 4,
		LastSteps: 1 << 17, PricedLastSteps: 1 << 12, PricedLinks: 300, TiedSteps: 1 << 15, TiedLinks: 40,
	},
	Sweep:      Sweep{Sweeps: 2000, Steps: 1 << 25, ChordShare: 1.0 / 3},
	Reroutes:   8,
	StreamCuts: 50,
}
