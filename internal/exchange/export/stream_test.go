package export

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/mdroute/mdroute/internal/exchange/solution"
	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model/rlt"
)

func TestOneStreamAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(24) {
		in, kind := testenv.OneStream(testenv.SmallTargets(seed)), []string{"milp", "milp", "lp"}[seed%3]
		optimum := testenv.BruteForce(in)
		got := solvertest.Solve(t, "highs", save(t, in, rlt.ExportOptions{Model: kind}, []string{"mps", "lp"}[seed%2]))
		if got.Infeasible != math.IsInf(optimum, 1) || !got.Infeasible && math.Abs(got.Objective-optimum) > 1e-7 {
			t.Errorf("seed %d: the %s gives %+v, but the optimum is %v", seed, kind, got, optimum)
		}
		if got.Infeasible || kind == "lp" {
			continue
		}
		sol, err := solution.ReadFile(got.File)
		if err != nil {
			t.Fatal(err)
		}
		paths, _, err := sol.Pair(in)
		if err != nil {
			t.Fatal(err)
		}
		if out, err := in.Evaluate(paths); err != nil || out.Distortion > optimum+1e-7 {
			t.Errorf("seed %d: its path gives %v and %v, but the optimum is %v", seed, out.Distortion, err, optimum)
		}
	}
}

func TestAnInterruptEndsABlockedWriteAndLeavesNoFile(t *testing.T) {
	p, err := Model(fixture(t, "diamond.json"), rlt.ExportOptions{Model: "milp"})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	r, w := io.Pipe()
	defer r.Close() //nolint:errcheck // A pipe's never fails.
	go func() {
		_, _ = r.Read(make([]byte, 1))
		cancel()
	}()
	if err := (Target{Format: "mps"}).Write(ctx, w, p); !errors.Is(err, context.Canceled) {
		t.Errorf("a blocked write gives %v", err)
	}
	dir := t.TempDir()
	err = Target{Path: filepath.Join(dir, "a.nl"), Format: "nl"}.Save(ctx, p)
	if left, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("got %v, and the files %v", err, left)
	}
}
