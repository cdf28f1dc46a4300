package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/mdroute/mdroute/internal/exchange/ns3"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"mdroute": main})
}

// TestScripts runs testdata/*.txtar. A script finds the project's fixtures in
// $FIXTURES, and checks an exit code with `status N mdroute ...`.
func TestScripts(t *testing.T) {
	fixtures, err := filepath.Abs("../../fixtures")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": statusCommand},
		Setup: func(env *testscript.Env) error {
			env.Setenv("FIXTURES", fixtures)
			// These lead to the HiGHS and ns-3 that `mdroute setup` installed.
			for _, name := range []string{"MDROUTE_HIGHS", "MDROUTE_NS3", "HOME", "XDG_CACHE_HOME", "LocalAppData"} {
				env.Setenv(name, os.Getenv(name))
			}
			return nil
		},
		Condition: func(name string) (bool, error) {
			switch name {
			case "ci":
				return os.Getenv("CI") != "", nil
			case "ns3":
				_, err := ns3.Find()
				return err == nil, nil
			}
			return false, errors.New("unknown condition " + name)
		},
	})
}

func statusCommand(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: status CODE PROGRAM ARGS...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit code %d, want %s", got, args[0])
	}
}
