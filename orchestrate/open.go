package orchestrate

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// ErrNotFound is wrapped by the error of Open and Locate when a solver is not
// installed. A wrong MDROUTE_HIGHS gives another error, so that it is never
// passed over.
var ErrNotFound = errors.New("not found")

// Installation is a solver that is present on this machine.
type Installation struct {
	// Version is what the solver reports, such as "1.15.1".
	Version string
	// Path is its library or executable.
	Path string
}

type backEnd struct {
	name   string
	open   func(settings) (Solver, error)
	locate func() (Installation, error)
}

// backEnds is in the order that "auto" tries them.
var backEnds = []backEnd{
	{highsName, openHighs, locateHighs},
	highsProgram.backEnd(),
	clpProgram.backEnd(),
	glpkProgram.backEnd(),
}

// Names lists the back ends, in the order that "auto" tries them.
func Names() []string {
	names := make([]string, len(backEnds))
	for i, b := range backEnds {
		names[i] = b.name
	}
	return names
}

type settings struct {
	format  string
	timeout time.Duration
}

// Option adjusts the solver that Open returns.
type Option func(*settings)

// WithFormat chooses the file that a solver process is handed: "mps", the
// default, or "lp".
func WithFormat(format string) Option { return func(s *settings) { s.format = format } }

// WithTimeout makes it an error for one LP to take longer than d. The default,
// 0, sets no limit.
func WithTimeout(d time.Duration) Option { return func(s *settings) { s.timeout = d } }

// Open starts the back end of that name or, for "auto", the first of Names that
// is installed. Any number of solvers may work at once, each on one LP. They
// ignore lp.Col.Integer. The caller must Close the solver.
func Open(name string, options ...Option) (Solver, error) {
	set := settings{format: "mps"}
	for _, option := range options {
		option(&set)
	}
	if set.format != "mps" && set.format != "lp" {
		return nil, fmt.Errorf("the file format is %q, but must be mps or lp", set.format)
	}
	if set.timeout < 0 {
		return nil, fmt.Errorf("the time-out for an LP is %v, but must not be negative", set.timeout)
	}
	if name == "auto" {
		return openFirst(set)
	}
	b, err := named(name)
	if err != nil {
		return nil, err
	}
	return b.open(set)
}

func openFirst(set settings) (Solver, error) {
	for _, b := range backEnds {
		if solver, err := b.open(set); !errors.Is(err, ErrNotFound) {
			return solver, err
		}
	}
	return nil, missing("no LP solver is installed; " + setupHint)
}

// Locate reports which installation Open would use for one of Names.
func Locate(name string) (Installation, error) {
	b, err := named(name)
	if err != nil {
		return Installation{}, err
	}
	return b.locate()
}

func named(name string) (backEnd, error) {
	for _, b := range backEnds {
		if b.name == name {
			return b, nil
		}
	}
	return backEnd{}, fmt.Errorf("there is no solver %q; the solvers are %s", name, strings.Join(Names(), ", "))
}

// missing is an ErrNotFound in words of its own.
type missing string

func (m missing) Error() string { return string(m) }
func (missing) Unwrap() error   { return ErrNotFound }
