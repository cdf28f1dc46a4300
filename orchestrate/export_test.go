//go:build unix

package orchestrate

import (
	"slices"
	"testing"
)

// MustOpen serves the tests that import bnb, and so lie outside this package.
var MustOpen = mustOpen

// Fake is fake, for a back end's name.
func Fake(t *testing.T, name, body string) {
	fake(t, programs[slices.IndexFunc(programs, func(g *program) bool { return g.name == name })], body)
}
