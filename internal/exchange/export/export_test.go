package export

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/exchange/peer"
	"github.com/mdroute/mdroute/internal/testkit/solvertest"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/model/netio"
	"github.com/mdroute/mdroute/model/rlt"
)

func fixture(t *testing.T, name string) *model.Instance {
	t.Helper()
	in, _, err := netio.ReadFile(filepath.Join("../../../fixtures", name), netio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// save exports to a new file with this extension.
func save(t *testing.T, in *model.Instance, opt rlt.ExportOptions, ext string) string {
	t.Helper()
	target, err := NewTarget(filepath.Join(t.TempDir(), "model."+ext), "", opt.Model == "minlp")
	if err != nil {
		t.Fatal(err)
	}
	p, err := Model(in, opt)
	if err != nil {
		t.Fatal(err)
	}
	if err := target.Save(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	return target.Path
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestNewTarget(t *testing.T) {
	for _, c := range []struct {
		path, format string
		nonlinear    bool
		want         Target
		fault        string
	}{
		{"", "", false, Target{"", "mps", false}, ""},
		{"-", "", true, Target{"", "nl", false}, ""},
		{"-", "lp", false, Target{"", "lp", false}, ""},
		{"a.lp/B.MPS.GZ", "", false, Target{"a.lp/B.MPS.GZ", "mps", true}, ""},
		{"a.gz", "lp", false, Target{"a.gz", "lp", true}, ""},
		{"a.nl", "nl", false, Target{"a.nl", "nl", false}, ""},
		{"a.txt", "", false, Target{}, "cannot tell the format"},
		{"a.mps", "lp", false, Target{}, "would read a.mps as mps"},
		{"a.lp", "", true, Target{}, "cannot hold the exponentials"},
		{"a.nl.gz", "", true, Target{}, "leave out .gz"},
	} {
		got, err := NewTarget(c.path, c.format, c.nonlinear)
		if c.fault == "" && (err != nil || got != c.want) || c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)) {
			t.Errorf("%+v: got %+v and error %v", c, got, err)
		}
	}
}

func TestSameInputSameBytes(t *testing.T) {
	for ext, kind := range map[string]string{"mps": "lp", "lp": "milp", "mps.gz": "milp", "nl": "minlp"} {
		for _, formulation := range []rlt.Formulation{rlt.Tight, rlt.Paper} {
			opt := rlt.ExportOptions{Model: kind, Formulation: formulation}
			if first, second := save(t, fixture(t, "campus.json"), opt, ext), save(t, fixture(t, "campus.json"), opt, ext); content(t, first) != content(t, second) {
				t.Errorf("two exports of %+v as %s differ", opt, ext)
			}
		}
	}
}

func TestGzipHoldsThePlainFileAndNoDate(t *testing.T) {
	in, opt := fixture(t, "diamond.json"), rlt.ExportOptions{Model: "lp"}
	r, err := gzip.NewReader(strings.NewReader(content(t, save(t, in, opt, "lp.gz"))))
	if err != nil {
		t.Fatal(err)
	}
	plain, err := io.ReadAll(r)
	if err != nil || string(plain) != content(t, save(t, in, opt, "lp")) || !r.ModTime.IsZero() || r.Name != "" {
		t.Errorf("header %+v, error %v, content\n%s", r.Header, err, plain)
	}
}

func TestRefusedModelLeavesNameFilesAlone(t *testing.T) {
	target := Target{Path: save(t, fixture(t, "diamond.json"), rlt.ExportOptions{Model: "minlp"}, "nl"), Format: "nl"}
	if err := target.Write(t.Context(), &bytes.Buffer{}, &lp.Problem{}); err == nil {
		t.Fatal("wrote a problem without columns")
	}
	if names := target.NameFiles(); !strings.Contains(content(t, names[0]), "use1_l") || !strings.HasSuffix(content(t, names[1]), "obj\n") {
		t.Error("the name files changed")
	}
}

func TestLegendExplainsTheNamesInUse(t *testing.T) {
	in := fixture(t, "campus.json")
	for _, noPresolve := range []bool{false, true} {
		text := content(t, save(t, in, rlt.ExportOptions{Model: "milp", NoPresolve: noPresolve}, "mps"))
		listed := 0
		for e, l := range in.Network.Links {
			used := regexp.MustCompile(`use._l` + strconv.Itoa(e) + ` `).MatchString(text)
			line := "* l" + strconv.Itoa(e) + " = n" + strconv.Itoa(l.From) + " -> n" + strconv.Itoa(l.To) + "\n"
			if strings.Contains(text, line) != used {
				t.Errorf("link %d is used: %v, but the map says otherwise", e, used)
			}
			if fits := l.Usable() && l.Carries(slices.Min(in.Session.Rates[:])); noPresolve && fits && !used {
				t.Errorf("link %d is missing without presolve", e)
			}
			if used {
				listed++
			}
		}
		if listed == 0 || !noPresolve && listed > len(in.Network.Links)/2 {
			t.Errorf("no presolve = %v: %d of %d links are listed", noPresolve, listed, len(in.Network.Links))
		}
		for _, match := range regexp.MustCompile(`flow._n(\d+)`).FindAllStringSubmatch(text, -1) {
			v, _ := strconv.Atoi(match[1])
			if want := "* n" + match[1] + " = " + strconv.Quote(in.Network.Nodes[v].ID); !strings.Contains(text, want) {
				t.Errorf("the map lacks %s", want)
			}
		}
	}
}

func TestHeaderExplainsOnlyTheColumnsInUse(t *testing.T) {
	in, explained := fixture(t, "diamond.json"), map[string]bool{}
	for _, opt := range []rlt.ExportOptions{{Model: "milp", NoPresolve: true}, {Model: "lp", Formulation: rlt.Paper}} {
		p, err := Model(in, opt)
		if err != nil {
			t.Fatal(err)
		}
		for _, entry := range glossary {
			if slices.Contains(p.Comments, entry.line) {
				if explained[entry.col] {
					t.Errorf("both models explain %s", entry.col)
				}
				explained[entry.col] = true
			}
		}
		if !slices.Contains(p.Comments, `From "cam" to "gw".`) {
			t.Errorf("the header lacks the ends: %q", p.Comments)
		}
	}
	if len(explained) != len(glossary) {
		t.Errorf("only these columns are explained: %v", explained)
	}
}

func TestDocsGiveTheTestedSettings(t *testing.T) {
	docs := content(t, "../../../docs/export.md")
	for _, want := range []string{solvertest.HighsOptions, solvertest.CoinOptions + " -dualS", solvertest.CbcOptions + " -solve", solvertest.ScipProgram,
		peer.HighsTolerances, peer.CbcTolerances} {
		if !strings.Contains(docs, want) {
			t.Errorf("docs/export.md lacks\n%s", want)
		}
	}
}
