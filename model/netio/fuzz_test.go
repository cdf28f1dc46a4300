package netio

import (
	"io"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// fuzzFormat checks that a reader either refuses with one printable line, or
// gives a valid network that survives each writer. A format of "" is recognised.
func fuzzFormat(f *testing.F, format string, seeds ...string) {
	if format != "" {
		seeds = append(seeds, sample(f, format))
	}
	if write := writers[format]; write != nil {
		in, _ := mustRead(f, sample(f, formatNative), Options{})
		var file strings.Builder
		if err := write(&file, in); err != nil {
			f.Fatal(err)
		}
		seeds = append(seeds, file.String())
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		opt := Options{Format: format}
		if len(text)%2 == 1 {
			opt.DefaultUp = 0.5
		}
		in, summary, err := Read(strings.NewReader(text), "net", opt)
		if err != nil {
			checkPrintable(t, err.Error())
			return
		}
		checkPrintable(t, summary.String())
		if err := in.Network.Validate(); err != nil {
			t.Fatal(err)
		}
		checkRoundTrips(t, in)
	})
}

func FuzzNative(f *testing.F) {
	fuzzFormat(f, formatNative, `{"links":[{"from":"\u001b","to":1,"loss":"5%"}],"session":{"levels":[0,1,1],"fps":1,"rates":"1,2"}}`)
}
func FuzzNodeLink(f *testing.F)   { fuzzFormat(f, formatNodeLink) }
func FuzzMeshviewer(f *testing.F) { fuzzFormat(f, formatMeshviewer) }
func FuzzNetJSON(f *testing.F)    { fuzzFormat(f, formatNetJSON) }
func FuzzJSONInfo(f *testing.F)   { fuzzFormat(f, formatJSONInfo) }
func FuzzTxtInfo(f *testing.F)    { fuzzFormat(f, formatTxtInfo) }
func FuzzK7(f *testing.F)         { fuzzFormat(f, formatK7) }
func FuzzGraphML(f *testing.F)    { fuzzFormat(f, formatGraphML) }
func FuzzFFMap(f *testing.F)      { fuzzFormat(f, "ffmap") }
func FuzzGML(f *testing.F) {
	fuzzFormat(f, "gml", `graph[node[id 1 pos 1 pos 2 aliases "a"]edge[source 1 target 1]]`)
}
func FuzzEdgeList(f *testing.F) { fuzzFormat(f, "edgelist", "(0, 1);b;{u'up': '5%', 'x': {1: (2,)}}") }
func FuzzDot(f *testing.F) {
	fuzzFormat(f, "dot", `graph{edge[up=1];a--b--c;a[label=x]}`, `digraph{subgraph cluster{"`+m1+`" b}"`+m1+`"->b[label=2]}`)
}
func FuzzBatadvVis(f *testing.F) {
	fuzzFormat(f, "batadv-vis", `{"primary":"a"}{"secondary":"b","of":"a"}{"router":"b","neighbor":"c","label":2}`)
}
func FuzzCSV(f *testing.F) {
	fuzzFormat(f, formatCSV, "time,from,to,up,burst,bw\n1,a,b,0.5,3,inf\n1,b,c,1,,9\n2,a,b,0,,\n2,a,b,1,1,0",
		"t\nsrc;dst;loss (%);bw\n\"a\"\"\";'1;1,5;1.500 k\n", "from to etx\na b 2\n")
}

// FuzzRecognition covers unpacking, decoding and the choice of a format.
func FuzzRecognition(f *testing.F) {
	const text = "from,to,up\na,\xe9,1"
	seeds := []string{text, gzipped(text), "\xff\xfe{\x00}\x00", "HTTP/1.0 200 OK\r\nA: b\r\n\r\n" + text}
	for _, format := range Formats() {
		seeds = append(seeds, sample(f, format))
	}
	fuzzFormat(f, "", seeds...)
}

// FuzzPlans covers sessions, budgets and ladders, and tables with no header.
func FuzzPlans(f *testing.F) {
	f.Add(`{"sessions":[{"source":"a","targets":["b"],"ladder":[1,{"rates":[1,2]}],"weight":2}],"budgets":[{"links":[0],"airtime":1}],` + threeLinks + `}`)
	f.Add("source;targets;ladder;rate;d0;weight\na;b c;1 2+3;;;1,5")
	f.Add("a b 1\nb c 2")
	net := mustLoad(f, "{"+threeLinks+"}", Options{}).Instance.Network
	f.Fuzz(func(t *testing.T, text string) {
		file, loadErr := Load(strings.NewReader(text), "net", Options{})
		if loadErr == nil && file.Plan != nil {
			if err := WritePlan(io.Discard, file.Plan); err != nil {
				t.Fatal(err)
			}
		}
		_, _, sessionsErr := ReadSessions(strings.NewReader(text), "sessions", net, model.PlanSession{})
		_, ladderErr := ReadLadder(strings.NewReader(text), "ladder")
		_, _, placesErr := Read(strings.NewReader(text), "net", places("from", "to", "etx"))
		for _, err := range []error{loadErr, sessionsErr, ladderErr, placesErr} {
			if err != nil {
				checkPrintable(t, err.Error())
			}
		}
	})
}

// FuzzValues covers the parsers of single values.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{"128,128", "1.500,5 Mbit/s;1e3k", `'"\x1b"`, `="007"`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if rates, err := ParseRates(text); err == nil {
			if again, err := ParseRates(scalar.Format(rates[0]) + "," + scalar.Format(rates[1])); again != rates {
				t.Errorf("%v reads back as %v, %v", rates, again, err)
			}
		}
		text = strings.ToValidUTF8(text, "?")
		checkPrintable(t, TextCell(text))
		if got := scalar.CellText(TextCell(text)); got != text {
			t.Errorf("%q reads back as %q", text, got)
		}
	})
}
