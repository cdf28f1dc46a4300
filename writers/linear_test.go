package writers_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/mdroute/mdroute/model/lp"
	"github.com/mdroute/mdroute/writers"
)

type writer func(io.Writer, *lp.Problem) error

var (
	linearFormats = map[string]writer{"mps": writers.MPS, "lp": writers.LP}
	allFormats    = map[string]writer{"mps": writers.MPS, "lp": writers.LP, "nl": namelessNL}
)

func text(t testing.TB, write writer, p *lp.Problem) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b, p); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// corners has each kind of bound and row, and each of them decides the optimum,
// which is −11.25 with the integers and −11.75 without.
func corners() *lp.Problem {
	inf := math.Inf(1)
	return &lp.Problem{
		Name:     "corners",
		Comments: []string{"A header.", ""},
		Cols: []lp.Col{
			{Name: "one", Cost: 2.5, Lower: 1, Upper: 1},
			{Name: "any", Cost: 1, Lower: -inf, Upper: inf},
			{Name: "count", Cost: -1, Upper: inf, Integer: true},
			{Name: "off", Cost: -1, Integer: true},
			{Name: "below", Cost: 1, Lower: -inf, Upper: -2},
			{Name: "unused", Lower: math.Copysign(0, -1), Upper: 1e-7},
			{Name: "boxed", Cost: -0.25, Lower: -3, Upper: -1},
			{Name: "flag", Cost: -1, Upper: 1, Integer: true},
		},
		Rows: []lp.Row{
			{Name: "tie", Sense: lp.Equal, Entries: []lp.Entry{{Col: 4, Value: -1}, {Col: 1, Value: 1}}},
			{Name: "cap", Sense: lp.AtMost, RHS: 7, Entries: []lp.Entry{{Col: 2, Value: 2}, {Col: 5}}},
			{Name: "floor", Sense: lp.AtLeast, RHS: -0.5, Entries: []lp.Entry{{Col: 4, Value: 0.1}}},
			{Name: "void", Sense: lp.AtMost, RHS: 1},
		},
	}
}

func TestMPSText(t *testing.T) {
	const want = `* A header.
*
NAME corners FREE
ROWS
 N obj
 E tie
 L cap
 G floor
 L void
COLUMNS
 one obj 2.5
 any obj 1
 any tie 1
 MARKER 'MARKER' 'INTORG'
 count obj -1
 count cap 2
 off obj -1
 MARKER 'MARKER' 'INTEND'
 below obj 1
 below tie -1
 below floor 0.1
 unused obj 0
 boxed obj -0.25
 MARKER 'MARKER' 'INTORG'
 flag obj -1
 MARKER 'MARKER' 'INTEND'
RHS
 RHS cap 7
 RHS floor -0.5
 RHS void 1
BOUNDS
 FX BND one 1
 FR BND any
 LO BND count 0
 PL BND count
 FX BND off 0
 MI BND below
 UP BND below -2
 LO BND unused 0
 UP BND unused 1e-07
 LO BND boxed -3
 UP BND boxed -1
 LO BND flag 0
 UP BND flag 1
ENDATA
`
	if got := text(t, writers.MPS, corners()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLPText(t *testing.T) {
	const want = `\ A header.
\
Minimize
 obj: + 2.5 one + any - count - off + below + 0 unused - 0.25 boxed - flag
Subject To
 tie: - below + any = 0
 cap: + 2 count <= 7
 floor: + 0.1 below >= -0.5
 void: + 0 one <= 1
Bounds
 one = 1
 any free
 count >= 0
 off = 0
 -inf <= below <= -2
 0 <= unused <= 1e-07
 -3 <= boxed <= -1
 0 <= flag <= 1
Generals
 count
 off
 flag
End
`
	if got := text(t, writers.LP, corners()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// awkwardComments would end the comment, the file or a reader's buffer if written raw.
var awkwardComments = []string{
	"a\nENDATA\nEnd", "b\rMaximize", "nul\x00 tab\t esc\x1b[2J del\x7f", "\xff\xfe", "line\u2028 \u202eturn",
	`\`, `\* block *\`, "*", " ", "Küche 2", "a:b[1] <= 3", "Minimize", "End",
	strings.Repeat("x", 3000), strings.Repeat("語", 300), strings.Repeat("\x01", 300), strings.Repeat("st ", 300),
}

func TestCommentsStayComments(t *testing.T) {
	for format, write := range linearFormats {
		p := corners()
		p.Comments = nil
		body := text(t, write, p)
		p.Comments = awkwardComments
		head, ok := strings.CutSuffix(text(t, write, p), body)
		if !ok {
			t.Fatalf("%s: comments changed the model", format)
		}
		mark := head[:1]
		for line := range strings.SplitSeq(strings.TrimSuffix(head, "\n"), "\n") {
			unprintable := strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsPrint(r) })
			if !strings.HasPrefix(line, mark+" ") || len(line) > 100 || unprintable || !utf8.ValidString(line) {
				t.Errorf("%s: unsafe comment line %q", format, line)
			}
		}
		joined := strings.ReplaceAll(head, "\n"+mark+" + ", "")
		for _, want := range []string{"Küche 2", strings.Repeat("語", 300), `a\nENDATA\nEnd`, `\xff\xfe`} {
			if !strings.Contains(joined, mark+" "+want+"\n") {
				t.Errorf("%s: lost the comment %q", format, want)
			}
		}
	}
}

func TestLPKeepsCommentsThatOverflowItsHead(t *testing.T) {
	p := corners()
	p.Comments = slices.Repeat([]string{"note"}, 6000)
	head, foot, _ := strings.Cut(text(t, writers.LP, p), "\nEnd\n")
	if before, after := strings.Count(head, "note"), strings.Count(foot, "note"); before != 5000 || after != 1000 {
		t.Errorf("%d comments before the model and %d after", before, after)
	}
}

func TestRefusals(t *testing.T) {
	type refusal struct {
		want  string
		spoil func(*lp.Problem)
	}
	nan, inf := math.NaN(), math.Inf(1)
	cases := []refusal{
		{"no columns", func(p *lp.Problem) { *p = lp.Problem{} }},
		{"cost is NaN", func(p *lp.Problem) { p.Cols[1].Cost = nan }},
		{"no value lies", func(p *lp.Problem) { p.Cols[0].Lower = 2 }},
		{"no value lies", func(p *lp.Problem) { p.Cols[0].Upper = nan }},
		{"no value lies", func(p *lp.Problem) { p.Cols[1].Lower = inf }},
		{"not whole", func(p *lp.Problem) { p.Cols[2].Lower = 0.5 }},
		{`column 1 ("one"): the name is used twice`, func(p *lp.Problem) { p.Cols[1].Name = "one" }},
		{`row 1 ("tie"): the name is used twice`, func(p *lp.Problem) { p.Rows[1].Name = "tie" }},
		{"sense", func(p *lp.Problem) { p.Rows[0].Sense = 0 }},
		{"right side is +Inf", func(p *lp.Problem) { p.Rows[0].RHS = inf }},
		{"names column 8", func(p *lp.Problem) { p.Rows[0].Entries[0].Col = 8 }},
		{"names any twice", func(p *lp.Problem) { p.Rows[0].Entries[0].Col = 1 }},
		{"coefficient of below is NaN", func(p *lp.Problem) { p.Rows[0].Entries[0].Value = nan }},
		{"nonlinear", func(p *lp.Problem) { p.Nonlinear = []lp.Term{{Coef: 1, Cols: []int{0, 1}}} }},
	}
	for _, name := range []string{"", "inflow", "NaNo", "st", "OBJSENSE", "RHS", "obj", "1e5", "e5", "_x", "é", "a b", "a:b", strings.Repeat("x", 100)} {
		cases = append(cases,
			refusal{"column 3", func(p *lp.Problem) { p.Cols[3].Name = name }},
			refusal{"row 3", func(p *lp.Problem) { p.Rows[3].Name = name }})
	}
	for format, write := range linearFormats {
		for i, c := range cases {
			p := corners()
			c.spoil(p)
			var out strings.Builder
			if err := write(&out, p); err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
				t.Errorf("%s, case %d: wrote %d bytes with error %v, want none and %q", format, i, out.Len(), err, c.want)
			}
		}
	}
}

// flakyDisk fails its second write, and notes the largest.
type flakyDisk struct{ writes, largest int }

var errDisk = errors.New("disk full")

func (d *flakyDisk) Write(b []byte) (int, error) {
	d.largest = max(d.largest, len(b))
	if d.writes++; d.writes == 2 {
		return 0, errDisk
	}
	return len(b), nil
}

func TestOutputIsStreamedAndItsErrorKept(t *testing.T) {
	for format, write := range allFormats {
		var disk flakyDisk
		if err := write(&disk, banded(5000)); !errors.Is(err, errDisk) || disk.writes != 2 || disk.largest > 64<<10 {
			t.Errorf("%s: error %v after %+v", format, err, disk)
		}
	}
}

// banded returns a problem with n columns, n rows and 4n nonzeros, none of them round.
func banded(n int) *lp.Problem {
	p := &lp.Problem{}
	for j := range n {
		p.AddCol(lp.Col{Name: fmt.Sprintf("use1_l%d", j), Cost: 1 / float64(j+3), Upper: 1})
		var entries []lp.Entry
		for k := range 4 {
			entries = append(entries, lp.Entry{Col: (j + k*(n/4)) % n, Value: math.Log(float64(j + k + 2))})
		}
		p.AddRow(fmt.Sprintf("flow1_n%d_eq6", j), lp.AtLeast, 1, entries...)
	}
	return p
}

func BenchmarkWrite(b *testing.B) {
	for _, nonzeros := range []int{400, 1_000_000} {
		p := banded(nonzeros / 4)
		for format, write := range allFormats {
			b.Run(fmt.Sprintf("%s/nonzeros=%d", format, nonzeros), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := write(io.Discard, p); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
