package batch

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func mesh(nodes int) *model.Instance {
	return must(generate.Radio(generate.Options{Nodes: nodes, Seed: 1}))
}

// toGateway returns the jobs from n1, n2 and so on to n0, so job i starts at "ni".
func toGateway(nodes int) []Job { return must(ToGateway(mesh(nodes), "n0")) }

func pairs(t *testing.T, in *model.Instance, table string) []Job {
	t.Helper()
	jobs, _, err := Pairs(in, model.Descriptions, keepLevels, strings.NewReader(table), "pairs.csv")
	if err != nil {
		t.Fatal(err)
	}
	return jobs
}

// newBatch returns a batch that needs no LP solver.
func newBatch(jobs []Job, format Format, workers int) *Batch {
	b := &Batch{Jobs: jobs, Format: format}
	for range workers {
		b.Add(route.Options{Method: route.TwoShortest})
	}
	return b
}

// before makes the workers call hook ahead of each solve. An error from it is the solve's.
func (b *Batch) before(hook func(ctx context.Context, source string) error) *Batch {
	for i, work := range b.workers {
		b.workers[i] = func(ctx context.Context, network *route.Shared, s model.Session) (*result.Result, error) {
			if err := hook(ctx, s.Source); err != nil {
				return nil, err
			}
			return work(ctx, network, s)
		}
	}
	return b
}

func streamed(t *testing.T, b *Batch) string {
	t.Helper()
	var out strings.Builder
	if _, err := b.Stream(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func decoded(t *testing.T, text string) (rows []row) {
	t.Helper()
	for line := range strings.Lines(text) {
		var r row
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		rows = append(rows, r)
	}
	return rows
}

func TestRowsAreThoseOfSolveOnAnyNumberOfWorkers(t *testing.T) {
	in, outputs := mesh(20), map[string]bool{}
	opt := route.Options{Search: route.Search{NoPresolve: true}}
	for _, workers := range []int{1, 3} {
		b := &Batch{Jobs: toGateway(20)}
		for range workers {
			opt.Solver = testenv.Solver(t, "highs")
			b.Add(opt)
		}
		outputs[streamed(t, b)] = true
	}
	if len(outputs) != 1 {
		t.Fatal("the rows depend on the number of workers")
	}
	rows := decoded(t, slices.Collect(maps.Keys(outputs))[0])
	if len(rows) != 19 {
		t.Fatalf("%d rows, want 19", len(rows))
	}
	for i, r := range rows {
		in.Session.Source, in.Session.Target = fmt.Sprint("n", i+1), "n0"
		want := must(route.Solve(t.Context(), in, opt))
		want.Seconds = 0
		if r.Job != i+1 || !bytes.Equal(must(json.Marshal(r.Result)), must(json.Marshal(want))) {
			t.Errorf("row %d is job %d with %+v, want %+v", i+1, r.Job, r.Result, want)
		}
	}
}

func TestBadSessionsDoNotStopTheRest(t *testing.T) {
	jobs := pairs(t, mesh(20), "source,target,rate\nn1,n0\nnope,n0\nn2,n2\nn3,n0,fast\n,n0\nn4,n0\nn5,n0\nn6,n0,9000\nn7,n0\n")
	b := newBatch(jobs, JSONLines, 2).before(func(_ context.Context, source string) error {
		switch source {
		case "n4":
			return errors.New("the solver crashed")
		case "n5":
			panic("a bug")
		}
		return nil
	})
	var problems []int
	b.Problem = func(job int, _ string) { problems = append(problems, job) }
	rows := decoded(t, streamed(t, b))
	for i, want := range [][2]string{
		{result.Heuristic, ""},
		{Invalid, `pairs.csv: line 3: source: unknown node "nope"`},
		{Invalid, "line 4: source and target are the same"},
		{Invalid, `line 5: the rate is "fast"`},
		{Invalid, "line 6: the source is empty"},
		{Failed, "the solver crashed"},
		{Failed, "internal error: a bug"},
		{result.Infeasible, "9000 kb/s"},
		{result.Heuristic, ""},
	} {
		if r := rows[i]; r.Status != want[0] || !strings.Contains(r.Reason, want[1]) {
			t.Errorf("job %d is %s (%s), want %q", i+1, r.Status, r.Reason, want)
		}
	}
	if slices.Sort(problems); !slices.Equal(problems, []int{2, 3, 4, 5, 6, 7}) {
		t.Errorf("the problems are jobs %v", problems)
	}
}

// The first session ends only after others have, so workers in series would hang.
func TestASlowSessionHoldsUpNoWorker(t *testing.T) {
	defer func(old int) { mostAhead = old }(mostAhead)
	mostAhead = 5
	want := streamed(t, newBatch(toGateway(20), CSV, 1))
	release, started := make(chan struct{}), atomic.Int32{}
	b := newBatch(toGateway(20), CSV, 3).before(func(_ context.Context, source string) error {
		if started.Add(1); source == "n1" {
			<-release
			if n := int(started.Load()); n != 1+mostAhead {
				t.Errorf("%d sessions started before the first ended", n)
			}
		}
		return nil
	})
	b.Progress = func(done int) {
		if done == mostAhead {
			close(release)
		}
	}
	if got := streamed(t, b); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAnInterruptedStreamKeepsFinishedRowsOnly(t *testing.T) {
	defer func(old int) { mostAhead = old }(mostAhead)
	mostAhead = 3
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	b := newBatch(toGateway(20), JSONLines, 4).before(stall("n1"))
	b.Progress = func(done int) {
		if done == 3 {
			cancel()
		}
	}
	var out strings.Builder
	tally, err := b.Stream(ctx, &out)
	rows := decoded(t, out.String())
	if !errors.Is(err, context.Canceled) || tally.Rows != 3 || len(rows) != 3 || rows[0].Job != 2 || rows[2].Job != 4 {
		t.Errorf("error %v, tally %+v, rows\n%s", err, tally, &out)
	}
}

// stall keeps one session running until the batch is interrupted.
func stall(slow string) func(context.Context, string) error {
	return func(ctx context.Context, source string) error {
		if source == slow {
			<-ctx.Done()
		}
		return nil
	}
}

// flakyDisk fails its third write, and would take later ones.
type flakyDisk struct{ writes int }

func (d *flakyDisk) Write(p []byte) (int, error) {
	if d.writes++; d.writes == 3 {
		return len(p) / 2, errors.New("disk full")
	}
	return len(p), nil
}

func TestNothingFollowsAFailedWrite(t *testing.T) {
	var disk flakyDisk
	tally, err := newBatch(toGateway(20), CSV, 4).Stream(t.Context(), &disk)
	if err == nil || err.Error() != "disk full" || disk.writes != 3 || tally.Rows != 1 {
		t.Errorf("error %v after %d writes and %d rows", err, disk.writes, tally.Rows)
	}
}

func TestShardsPartitionTheJobs(t *testing.T) {
	jobs := toGateway(20)
	want := slices.Sorted(strings.Lines(streamed(t, newBatch(jobs, JSONLines, 1))))
	for _, n := range []int{1, 2, 7, 19, 25} {
		var joined string
		for i := 1; i <= n; i++ {
			mine := must(Shard(jobs, fmt.Sprintf("%02d/%d", i, n)))
			if len(mine) < len(jobs)/n || len(mine) > len(jobs)/n+1 {
				t.Errorf("shard %d/%d has %d jobs", i, n, len(mine))
			}
			joined += streamed(t, newBatch(mine, JSONLines, 2))
		}
		if !slices.Equal(slices.Sorted(strings.Lines(joined)), want) {
			t.Errorf("%d shards give\n%s", n, joined)
		}
	}
	for _, share := range []string{"", "1", "0/4", "5/4", "1/0", "-1/-1", "a/b", "1/2/3", "/4"} {
		if _, err := Shard(jobs, share); err == nil {
			t.Errorf("the shard %q was accepted", share)
		}
	}
}

func TestCSVIsTextInASpreadsheetAndReadsBack(t *testing.T) {
	ids := []string{"gw", "=1+1", "+49 30", "-x", "@SUM(A1)", "007", "1e5", "1-2", "#7", "two\nlines", "\x1b[2J", "\t=A1", `a,"b"`, "Küche 2"}
	in := &model.Instance{Network: &model.Network{}, Session: model.Session{Rates: [2]float64{64, 96}}}
	for i, id := range ids {
		in.Network.Nodes = append(in.Network.Nodes, model.Node{ID: id, Name: id})
		// The odd nodes are infeasible, which puts their ids into a reason.
		in.Network.Links = append(in.Network.Links, model.Link{From: i, Bandwidth: float64(200 - 100*(i%2)), Up: 0.9, Burst: 4})
	}
	text := streamed(t, newBatch(must(ToGateway(in, "gw")), CSV, 1))
	rows := must(csv.NewReader(strings.NewReader(text)).ReadAll())
	if len(rows) != len(ids) || strings.Count(text, "\n") != len(ids) || strings.ContainsAny(text, "\x1b\t") {
		t.Fatalf("the rows are not one plain line each:\n%q", text)
	}
	source := slices.Index(rows[0], "source")
	for i, cells := range rows[1:] {
		if marked := cells[source][0] == '\''; marked != (i+1 < len(ids)-2) {
			t.Errorf("the id %q is written as %q", ids[i+1], cells[source])
		}
		for _, cell := range cells {
			if strings.IndexAny(cell, "=+-@") == 0 {
				t.Errorf("the cell %q is a formula", cell)
			}
		}
	}
	in.Session.Rates = [2]float64{}
	if again := streamed(t, newBatch(pairs(t, in, text), CSV, 1)); again != text {
		t.Errorf("as a table of pairs, the output gives\n%swant\n%s", again, text)
	}
}

func TestCSVAndJSONAgree(t *testing.T) {
	in := mesh(20)
	in.Session.Rates, in.Session.Variance = [2]float64{64, 96}, 400
	in.Network.Nodes[1].Name = "yard"
	jobs := pairs(t, in, "source,target\nn1,n7\n")
	r := decoded(t, streamed(t, newBatch(jobs, JSONLines, 1)))[0]
	rows := must(csv.NewReader(strings.NewReader(streamed(t, newBatch(jobs, CSV, 1)))).ReadAll())
	want := map[string]any{
		"format_version": 1, "job": 1, "file": "", "source": "n1", "target": "n7", "rate1_kbps": 64, "rate2_kbps": 96,
		"status": r.Status, "distortion": *r.Distortion, "lower_bound": *r.LowerBound, "gap": *r.Gap, "psnr_db": *r.PSNR,
		"hops1": len(r.Paths[0].Links), "hops2": len(r.Paths[1].Links), "shared": len(r.SharedLinks), "lps": 0, "seconds": "",
		"nodes1": strings.Join(r.Paths[0].Nodes, " > "), "nodes2": strings.Join(r.Paths[1].Nodes, " > "),
		"links1": r.Paths[0].Links, "links2": r.Paths[1].Links, "reason": r.Reason, "key": r.Key,
		"source_name": "yard", "target_name": "", "names1": strings.Join(r.Paths[0].Names, " > "), "names2": strings.Join(r.Paths[1].Names, " > "),
	}
	for i, column := range rows[0] {
		if rows[1][i] != fmt.Sprint(want[column]) {
			t.Errorf("%s is %q, want %v", column, rows[1][i], want[column])
		}
	}
}

func read(_ context.Context, path string) (*model.Instance, error) {
	in, _, err := netio.ReadFile(path, netio.Options{})
	return in, err
}

func TestAnInterruptedReadGetsNoRow(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	b := newBatch(must(Files([]string{"pipe"}, "", func(own context.Context, _ string) (*model.Instance, error) {
		go cancel()
		<-own.Done()
		return nil, own.Err()
	})), JSONLines, 1)
	var out strings.Builder
	if _, err := b.Stream(ctx, &out); !errors.Is(err, context.Canceled) || out.Len() > 0 {
		t.Errorf("error %v, and the rows\n%s", err, &out)
	}
}

func TestAFailedWriteEndsAWaitingRead(t *testing.T) {
	b := newBatch(must(Files([]string{"a", "b", "pipe"}, "", func(ctx context.Context, path string) (*model.Instance, error) {
		if path == "pipe" {
			<-ctx.Done()
			return nil, ctx.Err()
		}
		return mesh(10), nil
	})), CSV, 3)
	if tally, err := b.Stream(t.Context(), new(flakyDisk)); err == nil || err.Error() != "disk full" || tally.Rows != 1 {
		t.Errorf("error %v after %d rows", err, tally.Rows)
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, filepath.FromSlash(name)) }
	for _, name := range []string{"in/b.json", "in/a.json", "in/.hidden", "in/deeper/c.json", "empty/.keep", "z.json"} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(at(name)), 0o777), os.WriteFile(at(name), nil, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	for _, job := range must(Files([]string{at("z.json"), at("in"), at("missing")}, at("out.csv"), read)) {
		got = append(got, job.file)
	}
	if want := []string{at("z.json"), at("in/a.json"), at("in/b.json"), at("missing")}; !slices.Equal(got, want) {
		t.Errorf("the jobs are %q, want %q", got, want)
	}
	for _, c := range [][3]string{
		{"z.json", "z.json", "both an instance and the output"},
		{"in", "in/out.csv", "would be read as an instance"},
		{"empty", "out.csv", "has no instance files"},
	} {
		if _, err := Files([]string{at(c[0])}, at(c[1]), read); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: error %v", c, err)
		}
	}
}
