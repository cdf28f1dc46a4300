package orchestrate_test

import (
	"runtime"
	"testing"

	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/orchestrate"
)

// A leaked pin panics the whole process, when its finaliser runs.
func TestASolverThatIsNeverClosedDoesNoHarm(t *testing.T) {
	testenv.Solver(t, "highs")
	if _, err := orchestrate.Open("highs"); err != nil {
		t.Fatal(err)
	}
	for range 3 {
		runtime.GC()
		runtime.Gosched()
	}
}
