// Package mdroute finds the routes through a wireless mesh that give video the
// least expected distortion, and proves how close to optimal they are. It is the
// library behind the command of the same name.
//
// [Read] reads a network in any known format. Networks, sessions and plans are
// the types of package [github.com/mdroute/mdroute/model]. [Solve] routes one
// session, and [Plan] many that compete for the same links. An infeasible problem
// or a limit is a result's status, never an error.
//
// A verb for one session has a twin for a plan, whose name ends in Plan:
//
//   - [Evaluate] and [EvaluatePlan] score routes from anywhere.
//   - [Failures] and [FailuresPlan] say what the loss of each node would cost.
//   - [HTML] and [HTMLPlan], [GeoJSON] and [GeoJSONPlan] draw a result.
//
// The rest take either. [Export] writes a model for another solver, and
// [Crosscheck] runs such solvers. [Audit], [Inspect] and [Report] check and show
// the proof that a search records in a run directory.
//
// Results are aliases of structs in lower packages, so each one's comment lists its
// fields and methods: see `go doc mdroute.PlanResult`.
package mdroute

//go:generate go test -run TestTypesShowTheirFields -update
