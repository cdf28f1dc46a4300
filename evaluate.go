package mdroute

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/exchange/replay"
	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
)

// Answer holds routes from outside, each given in one way.
type Answer struct {
	// Nodes gives a description's route by ids or host names. Of parallel links,
	// those that fit and give the least distortion are taken.
	Nodes [2][]string
	// Links gives it by places in the network's links.
	Links [2][]int
	// Solution is the path of the file that HiGHS, Cbc, GLPK, SCIP, Gurobi or CPLEX
	// wrote for a model from [Export]. It gives all routes.
	Solution string
	// Plan is the path of a stored plan, for [EvaluatePlan]: a run directory, or a file of what
	// `mdroute plan --json` prints. Those of `mdroute solve` are a plan of one session.
	Plan string
	// Over, if not nil, is the History that was read with the network. The routes are then
	// scored in each of its snapshots, and the result has their mean and a Timeline.
	Over *History
}

// Evaluation is the result of given routes. It has the status [Heuristic], and no bound.
type Evaluation struct {
	*Result
	// Timeline is nil unless the routes were scored over a history.
	*Timeline
	// Session is the one that was scored, with any ends that the routes gave it.
	Session model.Session `json:"-"`
	// Notes tell what was chosen or left out.
	Notes []string `json:"-"`
	// Warning is set if a solver's objective is far from its routes' distortion.
	Warning string `json:"-"`
}

const noBound = "the routes were given, so there is no bound"

// WriteText prints the result as [Result.WriteText] does, or else its timeline.
func (e *Evaluation) WriteText(w io.Writer, in *model.Instance, twoSP *Result) error {
	if e.Timeline != nil {
		return e.Timeline.WriteText(w)
	}
	return e.Result.WriteText(w, in, twoSP)
}

// Evaluate checks a route for each stream against a session, and gives their exact distortion. A
// session without a source or a target takes it from route 1. Routes that are
// broken or do not fit are an [ErrInput].
func Evaluate(in *model.Instance, answer Answer) (*Evaluation, error) {
	if in.Network == nil {
		return nil, badInput(in.Validate())
	}
	if err := cmp.Or(in.Network.Validate(), in.Session.Validate(), answer.checkRoutes(in.Session.Streams())); err != nil {
		return nil, badInput(err)
	}
	e := &Evaluation{Session: in.Session}
	var err error
	if answer.Solution == "" {
		err = e.ofRoutes(in, answer)
	} else if err = e.ofSolution(in, answer.Solution); err != nil {
		err = fmt.Errorf("%s: %w", answer.Solution, err)
	}
	if err == nil && answer.Over != nil {
		err = e.follow(in.Network, answer.Over)
	}
	if err != nil {
		return nil, badInput(err)
	}
	return e, nil
}

func (a Answer) checkRoutes(streams int) error {
	if a.Plan != "" {
		return errors.New("a stored plan is for EvaluatePlan")
	}
	if streams == 1 && len(a.Nodes[1])+len(a.Links[1]) > 0 {
		return errors.New("the session has one stream, and so no route 2")
	}
	for h := range streams {
		given := []bool{len(a.Nodes[h]) > 0, len(a.Links[h]) > 0, a.Solution != ""}
		if first := slices.Index(given, true); first < 0 || slices.Contains(given[first+1:], true) {
			return fmt.Errorf("route %d must be given in one way: by nodes, by links or by a solution", h+1)
		}
	}
	return nil
}

// follow scores the routes over a history, as a plan of one session.
func (e *Evaluation) follow(net *model.Network, h *History) error {
	paths, _ := e.Pair()
	p := &model.Plan{Network: net, Sessions: []model.PlanSession{{Session: e.Session}}}
	r, err := result.OfPlan(p, Heuristic, []model.Choice{{Paths: paths}})
	if err != nil {
		return err
	}
	over := replay.Intact(p, r)
	if err := replay.Follow(over, h); err != nil {
		return err
	}
	e.Timeline, e.Distortion, e.PSNR, e.Reception = over.Timeline, over.Distortion, over.Sessions[0].PSNR, over.Sessions[0].Reception
	return nil
}

func (e *Evaluation) ofRoutes(in *model.Instance, a Answer) (err error) {
	var routes [2]solution.Route
	for h := range in.Session.Streams() {
		if len(a.Nodes[h]) > 0 {
			routes[h], err = solution.ByNodes(in.Network, a.Nodes[h])
		} else {
			routes[h], err = solution.ByLinks(in.Network, a.Links[h])
		}
		if err != nil {
			return &solution.RouteError{Description: h, Err: err}
		}
	}
	paths, err := solution.Choose(in, routes)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(slices.Concat(routes[:]...), func(links []int) bool { return len(links) > 1 }) {
		e.Notes = append(e.Notes, "took the best of the parallel links on the routes; give the links' places to choose others")
	}
	return e.ofPaths(in.Network, paths)
}

func (e *Evaluation) ofSolution(in *model.Instance, path string) error {
	sol, err := solution.ReadFile(path)
	if err != nil {
		return err
	}
	paths, stray, err := sol.Pair(in)
	if err != nil {
		return err
	}
	if err := e.ofPaths(in.Network, paths); err != nil {
		return fmt.Errorf("%w; was its model exported with this network and session?", err)
	}
	e.Notes, e.Warning = remarks(sol, stray, *e.Distortion, 1e-4)
	return nil
}

func (e *Evaluation) ofPaths(net *model.Network, paths [2]model.Path) (err error) {
	s, first := &e.Session, paths[0]
	s.Source = cmp.Or(s.Source, net.Nodes[net.Links[first[0]].From].ID)
	if s.Targets.Empty() {
		s.Target = cmp.Or(s.Target, net.Nodes[net.Links[first[len(first)-1]].To].ID)
	}
	if e.Result, err = result.Of(&model.Instance{Network: net, Session: *s}, Heuristic, paths); err == nil {
		e.Reason = noBound
	}
	return err
}

// remarks tell of a solution's cycles, and of an objective that is further from the
// distortion than the share that tolerances and the default epsilon explain.
func remarks(sol *solution.Solution, stray int, distortion, share float64) (notes []string, warning string) {
	if stray > 0 {
		notes = []string{fmt.Sprintf("left out %d links that form cycles apart from the routes", stray)}
	}
	if math.Abs(sol.Objective-distortion) > share*distortion {
		warning = fmt.Sprintf("the solver's objective is %.9g, but the routes give %.9g; unless cycles or a wide epsilon explain that, "+
			"the model was exported with another network or session", sol.Objective, distortion)
	}
	return notes, warning
}
