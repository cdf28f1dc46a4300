package netio

import (
	"encoding/csv"
	"errors"
	"flag"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mdroute/mdroute/model"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // The command line, parsed later, can choose another.
		panic(err)
	}
	os.Exit(m.Run())
}

var awkwardText = rapid.OneOf(rapid.StringN(1, 8, -1), rapid.SampledFrom([]string{
	"007", "1e5", "=1+1", "-", "n/a", "null", "#node", "#N/A", "'", "''1", `'"a"`, `"`, `="1"`, " a", "a ", "a\nb", "a,b", "a;b", "a\tb",
	"\x1b[31m", "\u009b", "\u202e", "e\u0301", "<&>", "from", "up", "MAR1", "10.100.100.100", "1.0", "Table: Topology", "Dest. IP Last hop IP LQ NLQ", "1.5E+11", "a;=1", "\ufffd",
}))

func drawInstance(t *rapid.T) *model.Instance {
	n := &model.Network{}
	figure := rapid.OneOf(rapid.Float64Range(1e-9, 1e25), rapid.SampledFrom([]float64{1, 1.125, 128}))
	for _, id := range rapid.SliceOfNDistinct(awkwardText, 1, 5, rapid.ID).Draw(t, "ids") {
		node := model.Node{ID: id}
		if rapid.Bool().Draw(t, "detailed") {
			node = model.Node{ID: id, Name: awkwardText.Draw(t, "name"), X: -figure.Draw(t, "x"), Y: figure.Draw(t, "y"), Placed: true}
		}
		n.Nodes = append(n.Nodes, node)
	}
	hasDetails := rapid.Bool().Draw(t, "details")
	if hasDetails {
		drawNodeDetails(t, n)
	}
	end := rapid.IntRange(0, len(n.Nodes)-1)
	for range rapid.IntRange(0, 6).Draw(t, "links") {
		l := model.Link{
			From: end.Draw(t, "from"), To: end.Draw(t, "to"),
			Up:        rapid.OneOf(rapid.Just(0.0), rapid.Float64Range(1e-9, 1)).Draw(t, "up"),
			Bandwidth: rapid.OneOf(figure, rapid.Just(0.0), rapid.Just(math.Inf(1))).Draw(t, "bandwidth"),
		}
		if l.Up > 0 {
			l.Burst = 1/l.Up + figure.Draw(t, "burst")
		}
		n.Links = append(n.Links, l)
		if hasDetails {
			maybe := rapid.OneOf(rapid.Just(""), awkwardText)
			d := model.LinkDetail{Type: awkwardText.Draw(t, "type"), FromAddress: maybe.Draw(t, "address"), ToAddress: maybe.Draw(t, "address")}
			d.Channel = rapid.SampledFrom([]string{"", "36", "007", "5 GHz", "=1"}).Draw(t, "channel")
			if rapid.Bool().Draw(t, "retried") {
				d.Retries, d.Attempt = 6, model.Attempt{Bandwidth: l.Bandwidth, Up: 0.5, Burst: 1 + figure.Draw(t, "attempt")}
			}
			n.Details = append(n.Details, d)
		}
	}
	in := &model.Instance{Network: n}
	if rapid.Bool().Draw(t, "session") {
		in.Session = model.Session{
			Source: n.Nodes[0].ID, Target: n.Nodes[end.Draw(t, "target")].ID,
			Rates: [2]float64{figure.Draw(t, "r1"), figure.Draw(t, "r2")},
			Width: 1920, Height: 1080, FPS: 29.97, Chroma: 3, Variance: figure.Draw(t, "variance"),
			Levels: &model.Levels{D0: 0, D1: 0.125, D2: 1},
		}
		if rapid.Bool().Draw(t, "targets") {
			in.Session.Target, in.Session.Targets = "", model.AnyOf(rapid.SliceOfN(awkwardText, 1, 3).Draw(t, "targets")...)
		}
	}
	return in
}

func drawNodeDetails(t *rapid.T, n *model.Network) {
	n.Aliases = map[string]int{}
	for i := range n.Nodes {
		node := &n.Nodes[i]
		node.Gateway, node.Offline = rapid.Bool().Draw(t, "gateway"), rapid.Bool().Draw(t, "offline")
		if node.Placed {
			node.Located, node.Latitude, node.Longitude = true, rapid.Float64Range(1, 90).Draw(t, "latitude"), -1.125
		}
		for _, alias := range rapid.SliceOfN(awkwardText, 0, 2).Draw(t, "aliases") {
			n.Aliases[alias] = i
		}
	}
	for _, node := range n.Nodes {
		delete(n.Aliases, node.ID)
	}
}

func TestNothingIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkRoundTrips(t, drawInstance(t)) })
}

func TestCSVIsAnOrdinaryTable(t *testing.T) {
	const plain = "from,to,bandwidth_kbps,up,burst\n'007,gw,inf,0.9,4\n"
	in, _ := mustRead(t, plain, Options{})
	var file strings.Builder
	if err := WriteCSV(&file, in); err != nil || file.String() != plain {
		t.Errorf("with nothing but links: %q, %v", file.String(), err)
	}
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		var file strings.Builder
		if err := WriteCSV(&file, in); err != nil {
			t.Fatal(err)
		}
		r := csv.NewReader(strings.NewReader(file.String()))
		r.Comment = '#'
		if rows, err := r.ReadAll(); err != nil || len(rows) != 1+len(in.Network.Links) {
			t.Fatalf("encoding/csv finds %d rows, %v, in:\n%s", len(rows), err, file.String())
		}
	})
}

func TestTextCell(t *testing.T) {
	for _, s := range []string{"007", "12", "1e5", "000000000e12", "1-2", "1:30", "10.100.100.100", "MAR1", "3-Sep", "true", "=A1", "+1", "-x", "@x", "#x", "'x"} {
		if got := TextCell(s); got != "'"+s {
			t.Errorf("TextCell(%q) = %q", s, got)
		}
	}
	for _, s := range []string{"", "gw", "n12", "10.0.0.1", "0200ab0000aa", "market", "café"} {
		if got := TextCell(s); got != s {
			t.Errorf("TextCell(%q) = %q", s, got)
		}
	}
	if got := TextCell("\ta\x1b"); got != `'"\ta\x1b"` {
		t.Errorf("with control characters: %q", got)
	}
	if got := TextCell("a;=A1"); got != `'"a\x3b=A1"` {
		t.Errorf("with a formula after a semicolon: %q", got)
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWritersReportFailure(t *testing.T) {
	good, _ := mustRead(t, sample(t, formatNative), Options{})
	twins := &model.Instance{Network: &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "a"}}}}
	for format, write := range writers {
		if err := write(fullDisk{}, good); !errors.Is(err, errFull) {
			t.Errorf("%s on a full disk: %v", format, err)
		}
		if err := write(io.Discard, twins); err == nil {
			t.Errorf("%s wrote two nodes with one id", format)
		}
	}
}
