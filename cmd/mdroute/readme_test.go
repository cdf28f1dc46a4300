package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/testkit/testenv"
)

func TestTheReadmesCommandsWork(t *testing.T) {
	dir := t.TempDir()
	if err := os.Symlink(filepath.Join(testenv.Root(t), "fixtures"), filepath.Join(dir, "fixtures")); err != nil {
		t.Fatal(err)
	}
	runCommands(t, "README.md", dir)
}

func TestTheReadmesOutputIsTodays(t *testing.T) {
	testenv.Solver(t, "highs")
	cmd := exec.CommandContext(t.Context(), "mdroute", "plan", "fixtures/campus-plan.json")
	cmd.Dir, cmd.Env = testenv.Root(t), append(os.Environ(), "COLUMNS=120")
	out, err := cmd.Output()
	shown := codeBlocks(t, "README.md", "text")
	if err != nil || shown == "" {
		t.Fatalf("the README shows %q, and the command fails with %v", shown, err)
	}
	for line := range strings.Lines(shown) {
		if line != "...\n" && !strings.Contains(string(out), line) {
			t.Errorf("the README shows a line that is not printed:\n%s", line)
		}
	}
}

func TestTheOperatorsCommandsWork(t *testing.T) {
	const page = "docs/operate.md"
	dir, town := t.TempDir(), projectFile(t, "fixtures/town-meshviewer.json")
	if err := os.Mkdir(filepath.Join(dir, "mesh"), 0o777); err != nil {
		t.Fatal(err)
	}
	later := regexp.MustCompile(`("timestamp": *")\d{4}`).ReplaceAllString(town, "${1}2099")
	for name, text := range map[string]string{
		"meshviewer.json": town, "mesh/1.json": town, "mesh/2.json": later, "cameras.csv": codeBlocks(t, page, "csv"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	runCommands(t, page, dir)
}

func projectFile(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// codeBlocks joins those of a page that are in one language.
func codeBlocks(t *testing.T, page, language string) string {
	var code strings.Builder
	for _, block := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllStringSubmatch(projectFile(t, page), -1) {
		code.WriteString(block[1])
	}
	return code.String()
}

// runCommands runs those of mdroute in a folder, which stands for the home folder too.
// TestMain has put mdroute on the PATH.
func runCommands(t *testing.T, page, dir string) {
	testenv.Solver(t, "highs")
	shell, ran := testenv.Program(t, "sh"), 0
	for line := range strings.Lines(strings.NewReplacer("\\\n", "", "~/", "").Replace(codeBlocks(t, page, "sh"))) {
		if !strings.HasPrefix(line, "mdroute ") {
			continue
		}
		ran++
		cmd := exec.CommandContext(t.Context(), shell, "-c", line)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s%v\n%s", line, err, out)
		}
	}
	if ran == 0 {
		t.Errorf("%s shows no command", page)
	}
}
