package rundir_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/rundir"
)

func treeLine(id int, parent string) string {
	decision := `{"column":"x1","sense":"<=","value":1}`
	if parent == "null" {
		decision = "null"
	}
	return fmt.Sprintf(`{"id":%d,"parent":%s,"decision":%s,"file":"lp/%[1]d.mps","solution":"solutions/%[1]d.json","fate":"open"}`+"\n", id, parent, decision)
}

var threeLines = treeLine(0, "null") + treeLine(1, "0") + treeLine(2, "0")

// layOut makes a finished run's files, with changes. An empty change leaves a file out.
func layOut(t *testing.T, changes map[string]string) string {
	t.Helper()
	files := map[string]string{
		"run.json":         `{"format_version":1,"formulation":"tight","a_later_key":1}`,
		"instance.json":    `{"links":[{"from":"a","to":"b","up":0.9,"burst":4}],"session":{"source":"a","target":"b","rates_kbps":[64,64]}}`,
		"presolve.json":    `{"bound":0.5}`,
		"tree.jsonl":       threeLines,
		"solutions/0.json": `{"primal":{"one":1},"duals":{}}`,
		"result.json":      `{"status":"limit"}`,
	}
	maps.Copy(files, changes)
	dir := filepath.Join(t.TempDir(), "run")
	if err := os.MkdirAll(filepath.Join(dir, "solutions"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if text == "" {
			continue
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestReadFinishedRun(t *testing.T) {
	run, err := rundir.Read(layOut(t, nil))
	if err != nil {
		t.Fatal(err)
	}
	if len(run.Nodes) != 3 || run.Nodes[0].Fate != rundir.Open || run.Result.Status != "limit" || *run.Presolve.Bound != 0.5 {
		t.Errorf("got %+v", run)
	}
	if s, err := run.Solution(run.Nodes[0]); err != nil || s.Primal["one"] != 1 {
		t.Errorf("the root's solution is %v, %v", s, err)
	}
}

func TestReadAfterAnEditor(t *testing.T) {
	run, err := rundir.Read(layOut(t, map[string]string{
		"tree.jsonl":  "\ufeff" + strings.ReplaceAll(threeLines, "\n", "\r\n \r\n"),
		"result.json": "\ufeff" + `{"status":"limit"}`,
	}))
	if err != nil || len(run.Nodes) != 3 || run.Result.Status != "limit" {
		t.Errorf("got %+v, %v", run, err)
	}
}

func TestReadKilledRun(t *testing.T) {
	for size := range len(threeLines) + 1 {
		run, err := rundir.Read(layOut(t, map[string]string{"result.json": "", "presolve.json": "", "tree.jsonl": threeLines[:size]}))
		if err != nil {
			t.Fatalf("cut at byte %d: %v", size, err)
		}
		whole := strings.Count(threeLines[:size], `"open"}`)
		if len(run.Nodes) != whole || run.Result != nil || run.Presolve != nil || whole > 0 && (run.Nodes[0].Fate == rundir.Branched) != (whole == 3) {
			t.Fatalf("cut at byte %d: got %+v", size, run)
		}
	}
}

func TestReadRefuses(t *testing.T) {
	edited := func(old, replacement string) string { return strings.Replace(threeLines, old, replacement, 1) }
	for _, c := range []struct{ file, text, want string }{
		{"run.json", "", "it has no run.json"},
		{"run.json", `{"format_version":4,"epsilon":"changed"}`, "use a newer release"},
		{"run.json", `{}`, "no format_version"},
		{"run.json", `{"format_version":2,"kind":"other"}`, "unknown kind"},
		{"instance.json", "", "instance.json"},
		{"instance.json", `{"links":[{"from":"a","to":"b","up":0.9}]}`, "instance.json"},
		{"instance.json", `{"directed":true,"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","up":0.9}],"graph":{"source":"a","target":"b","rates_kbps":[64,64]}}`, "instance.json"},
		{"result.json", `{"status":"limit","status":"optimal"}`, "duplicate"},
		{"presolve.json", `{"bound":1e999}`, "presolve.json"},
		{"presolve.json", `{"start":[[0,1],[0,1]]}`, "presolve.json"},
		{"tree.jsonl", "", "tree.jsonl"},
		{"tree.jsonl", threeLines[:len(threeLines)-9], "line 3"},
		{"tree.jsonl", treeLine(0, "null") + treeLine(2, "0"), "subproblem 1 is missing"},
		{"tree.jsonl", treeLine(0, "0"), "is the root"},
		{"tree.jsonl", treeLine(0, "null") + treeLine(1, "null"), "lacks its parent"},
		{"tree.jsonl", treeLine(0, "null") + treeLine(1, "2") + treeLine(2, "1"), "not an earlier subproblem"},
		{"tree.jsonl", edited("lp/1.mps", "../1.mps"), "inside the run directory"},
		{"tree.jsonl", edited("lp/1.mps", "/lp/1.mps"), "inside the run directory"},
		{"tree.jsonl", edited("solutions/1", `..\\1`), "inside the run directory"},
	} {
		_, err := rundir.Read(layOut(t, map[string]string{c.file: c.text}))
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, rundir.ErrNotRun) != (c.file == "run.json") {
			t.Errorf("%s as %q: got %v, want %q", c.file, c.text, err, c.want)
		}
	}
	for _, name := range []string{"absent", "run.json"} {
		if _, err := rundir.Read(filepath.Join(layOut(t, nil), name)); !errors.Is(err, rundir.ErrNotRun) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestReadFileStaysInside(t *testing.T) {
	dir := layOut(t, map[string]string{"../beside.json": "{}"})
	for link, target := range map[string]string{"up": "..", "relative": "../beside.json", "absolute": filepath.Join(dir, "../beside.json")} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	run, err := rundir.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"../beside.json": "inside the run", "up/beside.json": "escapes", "relative": "escapes", "absolute": "escapes", "solutions": "not a regular file",
	} {
		if _, err := run.ReadFile(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
