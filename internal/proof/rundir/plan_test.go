package rundir_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/proof/rundir"
	"github.com/mdroute/mdroute/model"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func twoNodes() *model.Instance {
	return &model.Instance{
		Network: &model.Network{Nodes: []model.Node{{ID: "a", Name: "cam"}, {ID: "b"}}, Links: []model.Link{{To: 1, Bandwidth: 300, Up: 0.9, Burst: 4}}},
		Session: model.Session{Source: "cam", Target: "b", Rates: [2]float64{64, 64}},
	}
}

func TestPlanReadsAsWritten(t *testing.T) {
	dir, in := t.TempDir(), twoNodes()
	w, err := rundir.CreatePlan(dir, "mps", rundir.Manifest{Epsilon: 0.1}, &model.Plan{Network: in.Network, Sessions: []model.PlanSession{{Session: in.Session}}})
	must(t, err)
	proof := &rundir.PlanProof{
		Bound: 0.3, Rows: []rundir.Row{{Link: new(0), Dual: 0.5}}, Tolls: []rundir.Tolls{{Rate: 64, Links: []int{0}, Tolls: []float64{32}}},
		Priced: []rundir.Priced{{Presolve: &rundir.Presolve{Cuts: []rundir.Cut{{Inferences: []rundir.Inference{{Kept: [2][]int{nil, {}}}}}}}}},
	}
	must(t, w.Add(rundir.PlanNode{Bound: 0.3, Fate: rundir.Open}, nil, nil, proof))
	for i, bound := range []float64{0.46, 2} {
		must(t, w.Add(rundir.PlanNode{ID: i + 1, Parent: new(0), Decision: &rundir.Ban{Rungs: []int{-i}}, Bound: bound, Fate: rundir.Open}, nil, nil, nil))
	}
	read := func(fates string) *rundir.PlanRun {
		run, err := rundir.ReadPlan(dir)
		must(t, err)
		if got := run.Nodes[0].Fate + " " + run.Nodes[1].Fate + " " + run.Nodes[2].Fate; got != fates {
			t.Errorf("the fates are %s, want %s", got, fates)
		}
		return run
	}
	if run := read("branched open open"); run.Result != nil {
		t.Errorf("a run in progress has the result %+v", run.Result)
	}
	must(t, w.Finish(&result.Plan{Distortion: new(0.5)}))
	run := read("branched fathomed infeasible")
	if got, err := run.Proof(run.Nodes[0]); err != nil || !reflect.DeepEqual(got, proof) || run.Plan.Sessions[0].Source != "a" {
		t.Errorf("got %+v, %v, for the source %q", got, err, run.Plan.Sessions[0].Source)
	}
	if _, err := rundir.Read(dir); !errors.Is(err, rundir.ErrNotRun) {
		t.Errorf("as the run of one session, got %v", err)
	}

	must(t, os.Truncate(filepath.Join(dir, run.Nodes[0].Proof), 40))
	if _, err := run.Proof(run.Nodes[0]); err == nil || !strings.HasPrefix(err.Error(), "proofs/000000.json.zst: unexpected EOF") {
		t.Errorf("for half a proof, got %v", err)
	}
	// This is the head of a frame that promises 2 GiB.
	must(t, os.WriteFile(filepath.Join(dir, run.Nodes[0].Proof), []byte("\x28\xb5\x2f\xfd\x80\x00\x00\x00\x00\x80\x01\x00\x00"), 0o644))
	if _, err := run.Proof(run.Nodes[0]); err == nil || !strings.Contains(err.Error(), "more than 1 GiB") {
		t.Errorf("for a vast proof, got %v", err)
	}
}

func TestVersionRisesOnlyAsNeeded(t *testing.T) {
	claim := func(i rundir.Inference) rundir.Presolve {
		return rundir.Presolve{Cuts: []rundir.Cut{{Inferences: []rundir.Inference{i}}}}
	}
	for name, c := range map[string]struct {
		edit     func(*model.Instance)
		presolve rundir.Presolve
		want     int
	}{
		"plain":   {presolve: claim(rundir.Inference{Removed: [2][]int{{0}}}), want: 1},
		"targets": {edit: func(in *model.Instance) { in.Session.Target, in.Session.Targets = "", model.AnyOf("b") }, want: 2},
		"stream":  {edit: func(in *model.Instance) { in.Session.Rates[1] = 0 }, presolve: rundir.Presolve{Bound: new(1e-9)}, want: 3},
		"channel": {edit: func(in *model.Instance) { in.Network.Details = []model.LinkDetail{{Channel: "36"}} }, want: 3},
		"kept":    {presolve: claim(rundir.Inference{Kept: [2][]int{nil, {}}}), want: 2},
		"listed":  {presolve: claim(rundir.Inference{Listed: new(0.5)}), want: 2},
		"corners": {presolve: rundir.Presolve{Corners: true}, want: 2},
		"small":   {presolve: rundir.Presolve{Bound: new(1e-9)}, want: 2},
	} {
		dir, in := t.TempDir(), twoNodes()
		if c.edit != nil {
			c.edit(in)
		}
		w, err := rundir.Create(dir, "mps", rundir.Manifest{}, in)
		must(t, err)
		must(t, errors.Join(w.Presolve(&c.presolve), w.Close()))
		if run, err := rundir.Read(dir); err != nil || run.Manifest.Version != c.want {
			t.Errorf("%s: got %+v, %v, want version %d", name, run, err, c.want)
		}
	}
}
