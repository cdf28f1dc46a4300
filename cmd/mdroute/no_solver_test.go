package main

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"
)

// TestNoSolver runs mdroute with no environment, which hides every solver but a
// HiGHS among the system's own.
func TestNoSolver(t *testing.T) {
	run := func(args ...string) (code int, stdout, stderr string) {
		var out, errOut strings.Builder
		cmd := exec.CommandContext(t.Context(), "mdroute", args...)
		cmd.Env, cmd.Stdout, cmd.Stderr = []string{}, &out, &errOut
		if err := cmd.Run(); cmd.ProcessState == nil {
			t.Fatal(err)
		}
		return cmd.ProcessState.ExitCode(), out.String(), errOut.String()
	}
	if _, list, _ := run("solvers", "--json"); strings.Contains(list, `"available":true`) {
		t.Skip("the system has a HiGHS of its own")
	}
	const network, optimum, hint = "../../fixtures/campus.json", 0.6339085852, "`mdroute setup`"

	code, stdout, stderr := run("solve", network, "--no-presolve", "--json")
	var r struct {
		Status          string
		Distortion, Gap float64
		LowerBound      float64 `json:"lower_bound"`
	}
	if err := json.Unmarshal([]byte(stdout), &r); err != nil || code != 0 || !strings.Contains(stderr, hint) {
		t.Fatalf("exit code %d, %v\n%s%s", code, err, stdout, stderr)
	}
	if r.Status != "heuristic" || r.LowerBound < 0.6 || r.LowerBound > optimum || r.Distortion < optimum-1e-9 || r.Gap < 1e-6 {
		t.Errorf("got %+v", r)
	}
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"solve", network, "--json"}, 0, `"status":"optimal"`}, // by the reductions alone
		{[]string{"solve", network, "--solver", "highs"}, exitFailure, hint},
		{[]string{"solve", network, "--solver", "glpk"}, exitFailure, "glpk-utils"},
		{[]string{"solvers"}, 0, "coinor-clp"},
		{[]string{"--version"}, 0, "\nHiGHS unavailable: "},
	} {
		if code, stdout, stderr := run(c.args...); code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%v: exit code %d, want %d and %q\n%s%s", c.args, code, c.code, c.want, stdout, stderr)
		}
	}
}
