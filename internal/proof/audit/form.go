package audit

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

// form is instance.json as it is written. Package netio takes many more spellings,
// units and defaults, by which two checkers could prove different problems.
type form struct {
	Version int `json:"format_version"`
	// Unlimited is "unlimited" if any link has no bandwidth.
	Unlimited string        `json:"default_bandwidth_kbps"`
	ExactIDs  bool          `json:"exact_ids"`
	Session   *sessionForm  `json:"session"`
	Sessions  []plannedForm `json:"sessions"`
	Budgets   []budgetForm  `json:"budgets"`
	Nodes     []nodeForm    `json:"nodes"`
	Links     []linkForm    `json:"links"`
}

// unread is a value that no proof depends on.
type unread = jsontext.Value

type nodeForm struct {
	ID        string `json:"id"`
	Name      unread `json:"name"`
	X         unread `json:"x"`
	Y         unread `json:"y"`
	Gateway   unread `json:"gateway"`
	Offline   unread `json:"offline"`
	Latitude  unread `json:"latitude"`
	Longitude unread `json:"longitude"`
	Aliases   unread `json:"aliases"`
}

type linkForm struct {
	From        string   `json:"from"`
	To          string   `json:"to"`
	Bandwidth   *float64 `json:"bandwidth_kbps"`
	Up          *float64 `json:"up"`
	Burst       *float64 `json:"burst"`
	Type        unread   `json:"type"`
	FromAddress unread   `json:"from_address"`
	ToAddress   unread   `json:"to_address"`
	Channel     unread   `json:"channel"`
	// The figures above already count these retries.
	Retries          unread `json:"retries_applied"`
	AttemptBandwidth unread `json:"attempt_bandwidth_kbps"`
	AttemptUp        unread `json:"attempt_up"`
	AttemptBurst     unread `json:"attempt_burst"`
}

type rungForm struct {
	Rates  []float64 `json:"rates_kbps"`
	Levels []float64 `json:"levels"`
}

// rung reads two positive rates and perhaps three levels, or one rate and perhaps one level.
func (f *rungForm) rung() (r model.Rung, ok bool) {
	copy(r.Rates[:], f.Rates)
	switch d := f.Levels; {
	case len(f.Rates) != streams(r.Rates):
		return r, false
	case len(f.Rates) == 1 && len(d) == 1:
		r.Levels = &model.Levels{D0: d[0], D1: d[0], D2: 1}
	case len(f.Rates) == 2 && len(d) == 3:
		r.Levels = &model.Levels{D0: d[0], D1: d[1], D2: d[2]}
	}
	return r, r.Levels != nil || f.Levels == nil
}

type sessionForm struct {
	rungForm
	Source   string   `json:"source"`
	Target   string   `json:"target"`
	Targets  []string `json:"targets"`
	Width    float64  `json:"width"`
	Height   float64  `json:"height"`
	FPS      float64  `json:"fps"`
	Chroma   float64  `json:"chroma"`
	Variance float64  `json:"variance"`
}

type plannedForm struct {
	sessionForm
	Name     unread     `json:"name"`
	Ladder   []rungForm `json:"ladder"`
	Weight   *float64   `json:"weight"`
	Required bool       `json:"required"`
}

type budgetForm struct {
	Name     unread   `json:"name"`
	Links    []int    `json:"links"`
	Capacity *float64 `json:"capacity_kbps"`
	Airtime  *float64 `json:"airtime"`
}

// checkForm makes sure that instance.json has the written form, and that its plain
// meaning is what was read from it: a network, and either a session or a plan.
func checkForm(folder *rundir.Folder, net *model.Network, session *model.Session, plan *model.Plan) error {
	data, err := folder.ReadFile("instance.json")
	if err != nil {
		return err
	}
	var f form
	if err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &f, json.RejectUnknownMembers(true)); err == nil {
		err = f.checkNetwork(net)
	}
	switch {
	case err != nil:
	case f.Version < 1:
		err = errors.New("it states no format_version")
	case plan != nil:
		err = f.checkPlan(plan)
	case f.Session == nil || f.Sessions != nil || f.Budgets != nil:
		err = errors.New("it must have one session, and no sessions or budgets")
	case !f.Session.means(*session):
		err = errors.New("its session does not mean what it says")
	}
	if err != nil {
		return fmt.Errorf("it is not in the form that mdroute writes: %w", err)
	}
	return nil
}

func (f *form) checkNetwork(net *model.Network) error {
	switch {
	case f.Unlimited != "" && f.Unlimited != "unlimited":
		return fmt.Errorf("its default_bandwidth_kbps is %q", f.Unlimited)
	case !slices.EqualFunc(f.Nodes, net.Nodes, func(a nodeForm, b model.Node) bool { return a.ID == b.ID }):
		return errors.New("it must list each node once, by the very id that its links use")
	case len(f.Links) != len(net.Links):
		return fmt.Errorf("it lists %d links, which stand for %d", len(f.Links), len(net.Links))
	}
	for e, l := range f.Links {
		switch read := net.Links[e]; {
		case l.Up == nil || l.Burst == nil && *l.Up != 0 || l.Bandwidth == nil && f.Unlimited == "":
			return fmt.Errorf("link %d lacks its bandwidth_kbps, up or burst", e)
		case l.From != net.Nodes[read.From].ID || l.To != net.Nodes[read.To].ID,
			*l.Up != read.Up || orInf(l.Bandwidth) != read.Bandwidth || read.Up != 0 && *l.Burst != read.Burst:
			return fmt.Errorf("link %d does not mean what it says", e)
		}
	}
	return nil
}

func (f *form) checkPlan(p *model.Plan) error {
	if f.Session != nil || len(f.Sessions) != len(p.Sessions) || len(f.Budgets) != len(p.Budgets) {
		return errors.New("it must list the sessions and budgets of a plan, and have no other session")
	}
	for i, s := range f.Sessions {
		read, ladder := &p.Sessions[i], s.Ladder
		if len(ladder) == 0 {
			ladder = []rungForm{s.rungForm}
		} else if s.Rates != nil || s.Levels != nil {
			return fmt.Errorf("session %d has rates or levels beside its ladder", i)
		}
		same := len(ladder) == len(read.Rungs()) && or(s.Weight, 1) == read.Share() && s.Required == read.Required
		for rung := 0; same && rung < len(ladder); rung++ {
			s.rungForm = ladder[rung]
			same = s.means(read.At(rung))
		}
		if !same {
			return fmt.Errorf("session %d does not mean what it says", i)
		}
	}
	for i, b := range f.Budgets {
		read, limit, other := &p.Budgets[i], b.Capacity, b.Airtime
		if read.Airtime {
			limit, other = other, limit
		}
		if limit == nil || other != nil || *limit != read.Limit || !slices.Equal(b.Links, read.Links) {
			return fmt.Errorf("budget %d does not mean what it says", i)
		}
	}
	return nil
}

// means reports whether the form's plain meaning is the session that was read.
func (s *sessionForm) means(read model.Session) bool {
	rung, ok := s.rung()
	return ok && reflect.DeepEqual(read, model.Session{
		Source: s.Source, Target: s.Target, Targets: model.AnyOf(s.Targets...), Rates: rung.Rates, Levels: rung.Levels,
		Width: int(s.Width), Height: int(s.Height), FPS: s.FPS, Chroma: s.Chroma, Variance: s.Variance,
	})
}
