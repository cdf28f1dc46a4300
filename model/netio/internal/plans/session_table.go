package plans

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
	"github.com/mdroute/mdroute/model/netio/internal/table"
)

// ReadSessionTable reads a table with a session in each row. Each is valid in net.
// meanings has the user's own for some headers.
func ReadSessionTable(text string, net *model.Network, defaults model.PlanSession, meanings map[string]string, coding model.Coding) ([]model.PlanSession, Notes, error) {
	s, err := findSessions(text, meanings, coding)
	if err != nil {
		return nil, Notes{}, err
	}
	net = net.Indexed()
	// A name such as "#1 door" makes no comment, even if the node beside it is misspelt.
	s.isData = func() bool {
		source, first := s.text("source"), table.FirstCell(s.row)
		_, err := net.Find(scalar.CellText(source))
		return source != "" && (err == nil || source != first && startsWithDigit.MatchString(plain.Trim(first[1:])))
	}
	if err := s.checkNoSessionAbove(net); err != nil {
		return nil, Notes{}, err
	}
	var sessions []model.PlanSession
	err = s.rows(func() error {
		if len(sessions) == model.MaxSessions {
			return errTooManySessions
		}
		sessions = append(sessions, defaults)
		if err := s.setSession(&sessions[len(sessions)-1], net); err != nil {
			return fmt.Errorf("row %d of the sessions: %w", len(sessions), err)
		}
		return nil
	})
	if err == nil && len(sessions) == 0 {
		err = errors.New("there are no sessions below the header")
	}
	return sessions, s.notes(), err
}

// checkNoSessionAbove refuses a camera's row above the header, where sorting a sheet can put it.
func (s *sheet) checkNoSessionAbove(net *model.Network) error {
	for _, line := range s.Above {
		s.row = table.SplitRow(line, s.Separator)
		source := scalar.CellText(s.text("source"))
		if _, err := net.Find(source); err == nil && source != "" && !table.IsComment(s.row) {
			return plain.AtLine(s.HeaderLine, fmt.Errorf("the row %s looks like a session, but stands above this header; move it below", plain.Quote(line)))
		}
	}
	return nil
}

func findSessions(text string, meanings map[string]string, coding model.Coding) (*sheet, error) {
	v, err := sessionVocabulary(meanings)
	if err != nil {
		return nil, err
	}
	s, err := findSheet(text, v, coding, "source")
	if errors.Is(err, table.ErrNoHeader) {
		return nil, fmt.Errorf("%w; a table of sessions has a header such as source,target and a row for each session; "+
			"--column source=NAME says which column has the sending node", err)
	} else if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(meanings)) {
		if !slices.ContainsFunc(s.Header, func(cell string) bool { return plain.Fold(cell) == plain.Fold(name) }) {
			return nil, plain.AtLine(s.HeaderLine, fmt.Errorf("--column names %s, but the columns are %s", plain.Quote(name), plain.QuoteAll(s.Header)))
		}
	}
	// The rows are counted first, as looking up an unknown node takes far longer.
	rows, ahead := 0, *s.Table
	return s, ahead.Each(func(cells []string) error {
		if !table.IsComment(cells) {
			if rows++; rows > model.MaxSessions {
				return errTooManySessions
			}
		}
		return nil
	})
}

// setSession overrides a session with what the current row gives.
func (s *sheet) setSession(session *model.PlanSession, net *model.Network) error {
	if err := s.setEnds(&session.Session, net); err != nil {
		return err
	}
	if err := s.setLadder(session); err != nil {
		return err
	}
	r := NewSessionReader(&session.Session, &s.Dialect)
	for _, key := range []string{"width", "height", "fps", "chroma", "variance"} {
		if err := r.Set(key, s.value(key)); err != nil {
			return err
		}
	}
	return cmp.Or(
		s.setResolution(&session.Session),
		s.setPlanValue(session, "name", s.text("name")),
		s.setPlanValue(session, "weight", s.value("weight")),
		s.setPlanValue(session, "required", s.value("required")),
		session.Validate(net),
	)
}

func (s *sheet) setEnds(session *model.Session, net *model.Network) error {
	for _, end := range []string{"source", "target", "targets"} {
		if err := scalar.CheckID(s.text(end)); err != nil {
			return scalar.Bad(end, s.text(end), err)
		}
	}
	if session.Source = scalar.CellText(s.text("source")); session.Source == "" {
		return errors.New("the source is empty")
	}
	one, many := findTargets(s.text("target"), net), findTargets(s.text("targets"), net)
	switch names := slices.Concat(one, many); {
	case len(one) > 0 && len(many) > 0:
		return errors.New("it has both a target and targets; keep one")
	case len(names) == 1:
		session.Target, session.Targets = names[0], model.Targets{}
	case len(names) > 1:
		session.Target, session.Targets = "", model.AnyOf(names...)
	case session.Target == "" && session.Targets.Empty():
		return errors.New("it has no target; fill one in, or give --target or --to-gateways")
	}
	return nil
}

// findTargets splits a cell into names, unless it names one node as it is.
func findTargets(cell string, net *model.Network) []string {
	isUnknown := func(name string) bool {
		_, err := net.Find(name)
		return err != nil
	}
	switch whole := scalar.CellText(cell); {
	case whole != "" && !isUnknown(whole):
		return []string{whole}
	case scalar.MeansNothing(cell):
		return nil
	}
	names := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(",;|\n", r) })
	if words := strings.Fields(cell); len(names) == 1 && !slices.ContainsFunc(words, isUnknown) {
		return words
	}
	for i := range names {
		names[i] = scalar.CellText(names[i])
	}
	return names
}

// setLadder lets the row's ladder, or its rates, replace both of the defaults.
func (s *sheet) setLadder(session *model.PlanSession) (err error) {
	hasRates, hasLevels := s.gives(rateRoles...), s.gives(levelRoles...)
	switch ladder := s.value("ladder"); {
	case hasLevels && !hasRates && len(session.Ladder) > 0, ladder != "" && (hasRates || hasLevels):
		return errLadderAndRates
	case ladder != "":
		session.Rates, session.Levels = [2]float64{}, nil
		session.Ladder, err = ParseLadder(ladder, s.unit("ladder"), s.coding)
		return err
	case !hasRates && len(session.Ladder) > 0:
		return nil
	}
	session.Ladder = nil
	if err = s.setRung(&session.Session); errors.Is(err, errNoRate) {
		return fmt.Errorf("%w; fill it in, or give --rates or --ladder", err)
	}
	return err
}
