package batch

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdroute/mdroute/model"
)

func TestPairsAsPeopleSaveThem(t *testing.T) {
	const clean = "source,target,rate1_kbps,rate2_kbps\nn1,n0,64.5,128\nn2,n3,,\n"
	for name, table := range map[string]string{
		"clean":           clean,
		"byte-order mark": "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":          must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))),
		"decimal commas":  "Cameras, June;;\n\nFrom;To;Rate 1 (kb/s)\n n1 ; n0 ;64,5\n;;\nn2;n3",
		"both in a cell":  "DST,SRC,rates\nn0,n1,\"64.5,128\"\n# spare\nn3,n2\n",
		"units":           "source target rate rate2\nn1 n0 64.5k 0.128Mbps\nn2 n3\n",
	} {
		var got []string
		for _, job := range pairs(t, mesh(20), table) {
			got = append(got, fmt.Sprint(job.Number, " ", job.session.Source, " ", job.session.Target, job.session.Rates, job.err))
		}
		if want := []string{"1 n1 n0[64.5 128] <nil>", "2 n2 n3[128 128] <nil>"}; !slices.Equal(got, want) {
			t.Errorf("%s: the jobs are %q", name, got)
		}
	}
}

func TestPairsSayWhatTheyAssumeAndIgnore(t *testing.T) {
	_, notes, err := Pairs(mesh(20), model.Descriptions, keepLevels, strings.NewReader("camera,source,target,rtae\ncaf\xe9,n1,n0,64\n"), "pairs.csv")
	if err != nil {
		t.Fatal(err)
	}
	if got := notes.String(); !strings.HasPrefix(got, "assumed Windows-1252") || !strings.HasSuffix(got, `; ignored the column "camera", the column "rtae"`) {
		t.Error(got)
	}
}

func TestBadTablesOfPairs(t *testing.T) {
	in := mesh(20)
	in.Session.Rates = [2]float64{}
	for table, want := range map[string]string{
		"n1,n0\n":                            "a header such as source,target",
		"source,target\n":                    "no pairs below the header",
		"source,target\nn1,n0\n":             "no rates",
		"source,from,target\nn1,n2,n0\n":     `line 1: both "source" and "from"`,
		"source,target,rate_mbps\nn1,n0,1\n": `line 1: the column "rate_mbps"`,
		"source,target,rate\nn1,n0,64,5\n":   "line 2: the row has 4 cells",
	} {
		if _, _, err := Pairs(in, model.Descriptions, keepLevels, strings.NewReader(table), "pairs.csv"); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "pairs.csv") {
			t.Errorf("%q: error %v, want %q", table, err, want)
		}
	}
}

func TestTargetsServeATableOfSources(t *testing.T) {
	in := mesh(20)
	in.Session.Target, in.Session.Targets = "", model.AnyOf("n0", "n1")
	for _, table := range []string{"source\nn2\n", "source,target\nn2,\n", "# Source: survey\nsource,note\nn2,x\n", "Source:,survey\nsource,note\nn2,x\n"} {
		jobs := pairs(t, in, table)
		if s := jobs[0].session; len(jobs) != 1 || jobs[0].err != nil || s.Source != "n2" || s.Targets != in.Session.Targets {
			t.Errorf("%q: got %+v", table, jobs)
		}
	}
}

func keepLevels(*model.Session) error { return nil }
