package rundir

// PlanNode is a line of a plan's tree.jsonl: one subproblem. Ids count from 0, the
// root, in the order solved.
type PlanNode struct {
	ID     int  `json:"id"`
	Parent *int `json:"parent"`
	// Decision is what the subproblem rules out beyond its parent; nil at the root.
	Decision *Ban `json:"decision"`
	// File is its last master LP and Solution that LP's answer. Both are empty if
	// no solver was in use. Proof is empty if it claims only its parent's bound or,
	// at the root, what a proof without rows or priced problems gives.
	File        string   `json:"file"`
	Solution    string   `json:"solution"`
	Proof       string   `json:"proof"`
	LPStatus    string   `json:"lp_status"`
	LPObjective *float64 `json:"lp_objective"`
	// Bound holds for every plan of the subproblem. It is the greater of its
	// proof's and its parent's. No plan is above 1, so more than that leaves none.
	Bound float64 `json:"bound"`
	Fate  string  `json:"fate"`
	// Rounds has the master's objective and the best bound after each round of pricing.
	Rounds []Round `json:"rounds,omitempty"`
	// Lower and Upper are the whole search's bounds after this subproblem, and
	// Seconds the time taken until then.
	Lower   float64  `json:"global_lower"`
	Upper   *float64 `json:"global_upper"`
	Seconds float64  `json:"seconds"`
}

// Ban rules out some rungs of a session, or some links for one of its descriptions.
// If it has a Quota or Slots, that is all that it says.
type Ban struct {
	Slots   *Slots `json:"slots,omitempty"`
	Quota   *Quota `json:"quota,omitempty"`
	Session int    `json:"session"`
	// Rungs may hold −1, which stands for dropping the session.
	Rungs []int `json:"rungs,omitempty"`
	// Description is 1 or 2. The Links all leave one node.
	Description int   `json:"description,omitempty"`
	Links       []int `json:"links,omitempty"`
}

// Quota says that at most Most of some sessions take one of some rungs, among which
// −1 stands for dropping. Neither list has a repeat.
type Quota struct {
	Sessions []int `json:"sessions"`
	Rungs    []int `json:"rungs"`
	Most     int   `json:"most"`
}

// Slots says that the streams on a link or a budget fill at most Number slots or, with
// AtLeast, at least that. A stream fills its use over Size, rounded down.
type Slots struct {
	Link    *int    `json:"link,omitempty"`
	Budget  *int    `json:"budget,omitempty"`
	Size    float64 `json:"size"`
	Number  int     `json:"number"`
	AtLeast bool    `json:"at_least,omitempty"`
}

// Round is a step of column generation. No bound depends on it.
type Round struct {
	Objective *float64 `json:"lp_objective"`
	Bound     float64  `json:"bound"`
	Columns   int      `json:"columns"`
	Upper     *float64 `json:"global_upper"`
	Seconds   float64  `json:"seconds"`
}

// PlanProof proves a subproblem's bound: the sum over the sessions of the weight
// times the least priced bound of a rung that is allowed, less the sum of each
// row's dual times its right side, over the total weight.
type PlanProof struct {
	Bound  float64  `json:"bound"`
	Rows   []Row    `json:"rows"`
	Tolls  []Tolls  `json:"tolls"`
	Priced []Priced `json:"priced"`
}

// Row is a constraint that every plan of the subproblem meets, with its dual.
type Row struct {
	// One of Link, Budget, Quota and Slots is set. The last two are places among the decisions
	// of their kind, from the root down. A quota's dual goes to the rungs that it counts, not to tolls.
	Slots  *int `json:"slots,omitempty"`
	Quota  *int `json:"quota,omitempty"`
	Link   *int `json:"link,omitempty"`
	Budget *int `json:"budget,omitempty"`
	// A Packing or, on a budget, a Transit replaces the plain row.
	Packing *Packing `json:"packing,omitempty"`
	Transit *Transit `json:"transit,omitempty"`
	// Dual is not negative, and on the scale of the weighted sum of distortions.
	Dual float64 `json:"dual"`
}

// Packing says that the streams on a link, or on a budget's links, each counted
// with the coefficient of its rate, add up to at most Most. Other rates count 0.
type Packing struct {
	Rates        []float64 `json:"rates_kbps"`
	Coefficients []int     `json:"coefficients"`
	Most         int       `json:"most"`
	// Tenant, on a link's row, is a session whose load there counts as Most less the most
	// that other streams beside it can count.
	Tenant *int `json:"tenant,omitempty"`
}

// Transit says that the streams on a budget whose links all meet at Node, and the rungs of
// the sessions that start there, count at most Most. What it does not list counts 0.
type Transit struct {
	Node  int       `json:"node"`
	Rates []float64 `json:"rates_kbps"`
	// Counts has a list for each of Links, which goes with Rates.
	Links  []int   `json:"links"`
	Counts [][]int `json:"counts"`
	// RungCounts has a list for each of Sessions, which goes with its ladder.
	Sessions   []int   `json:"sessions,omitempty"`
	RungCounts [][]int `json:"rung_counts,omitempty"`
	Most       int     `json:"most"`
}

// Tolls are what the rows' duals charge a stream of one rate, rounded down. A link
// that is not listed is free.
type Tolls struct {
	Rate  float64   `json:"rate_kbps"`
	Links []int     `json:"links"`
	Tolls []float64 `json:"tolls"`
}

// Rent is what a rung of a tenant pays on a link, in place of the Tolls of its rates.
type Rent struct {
	Link  int        `json:"link"`
	Tolls [2]float64 `json:"tolls"`
	// Rebate comes off the two tolls if both descriptions take the link.
	Rebate float64 `json:"rebate,omitempty"`
}

// Priced proves that on one rung of a session, every pair of paths within the
// subproblem's bans has a distortion plus tolls of at least Bound. Each toll is
// first divided by the session's weight.
type Priced struct {
	Session int    `json:"session"`
	Rung    int    `json:"rung"`
	Rents   []Rent `json:"rents,omitempty"`
	// Cutoff takes the place of the routes' distortion in a proof for one session.
	Cutoff float64 `json:"cutoff"`
	Bound  float64 `json:"bound"`
	// Presolve is nil if Bound is no more than the rung's d0.
	Presolve *Presolve    `json:"presolve,omitempty"`
	Nodes    []PricedNode `json:"nodes,omitempty"`
}

// PricedNode is a subproblem of a priced problem, with its LP in MPS and its
// multipliers in place of files.
type PricedNode struct {
	Node
	LP    string             `json:"lp"`
	Duals map[string]float64 `json:"duals"`
}
