package audit

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/route"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// edited copies a run directory, and replaces a pattern in its instance.
func edited(t *testing.T, honest, pattern, replacement string) string {
	t.Helper()
	const file = "instance.json"
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(honest)))
	text, err := os.ReadFile(filepath.Join(dir, file))
	must(t, err)
	found := regexp.MustCompile(pattern)
	if !found.Match(text) {
		t.Fatalf("%s has no %s", file, pattern)
	}
	must(t, os.WriteFile(filepath.Join(dir, file), found.ReplaceAll(text, []byte(replacement)), 0o644))
	return dir
}

// Package netio reads each of these files, and most as the same problem.
func TestOnlyTheWrittenFormOfAnInstancePasses(t *testing.T) {
	for name, edit := range map[string][2]string{
		"undirected":          {`"nodes"`, `"directed": false, "nodes"`},
		"another word":        {`"bandwidth_kbps": 6000`, `"capacity": 6000`},
		"another case":        {`"burst"`, `"Burst"`},
		"a default bandwidth": {`"unlimited"`, `6000`},
		"a default in words":  {`"unlimited"`, `"6 Mb/s"`},
		"no default":          {`"default_bandwidth_kbps": "unlimited",`, ``},
		"no burst":            {`, "burst": 1\}`, `}`},
		"a number in quotes":  {`: 6000`, `: "6000"`},
		"spaces in a link":    {`"from": "n1"`, `"from": "n1 "`},
		"spaces in a node":    {`"id": "n1"`, `"id": " n1"`},
		"spaces in an end":    {`"source": "n0"`, `"source": "n0 "`},
		"an unlisted node":    {`\{"id": "n1"\},`, ``},
		"no version":          {`"format_version": 1,`, ``},
	} {
		t.Run(name, func(t *testing.T) {
			refused(t, edited(t, "testdata/tight", edit[0], edit[1]), `^instance.json: it is not in the form that mdroute writes`)
		})
	}
	byName := edited(t, "testdata/tight", `(?s)"source": "n0"(.*)"id": "n0"`, `"source": "cam"$1"id": "n0", "name": "cam"`)
	refused(t, byName, `^instance.json: the session's end "cam" is no node's id`)

	_, err := auditDir(t, edited(t, "testdata/tight", `\n *`, "\r\n\t"))
	must(t, err)
	_, err = auditDir(t, edited(t, "testdata/tight", `(?s)("nodes": .*\]),\s*("links": .*\])`, "$2, $1"))
	must(t, err)
}

func TestAllThatIsWrittenOfAnInstancePasses(t *testing.T) {
	in := load(t, "testdata/tight").Instance
	net := in.Network
	net.Nodes[0] = model.Node{ID: " n0", Name: "cam", X: 1, Y: 2, Placed: true, Gateway: true, Offline: true, Located: true, Latitude: 3, Longitude: 4}
	net.Aliases, net.Details = map[string]int{"10.0.0.2": 2}, make([]model.LinkDetail, len(net.Links))
	net.Details[0], net.Links[1].Up = model.LinkDetail{Type: "wifi", FromAddress: "a", ToAddress: "b", Channel: "36"}, 0
	net.Details[2] = model.LinkDetail{Retries: 6, Attempt: model.Attempt{Bandwidth: 1000, Up: 0.5, Burst: 2}}
	in.Session = model.Session{
		Source: "cam", Targets: model.AnyOf("10.0.0.2", "n1", "n2"), Rates: [2]float64{64, 128},
		Width: 352, Height: 288, FPS: 30, Chroma: 2, Variance: 900, Levels: &model.Levels{D0: 0.1, D1: 0.2, D2: 0.3},
	}
	_, err := auditDir(t, solve(t, in, route.Options{}))
	must(t, err)
}

// Both pairs have a distortion below the absolute tolerance on a stated one.
func TestVerdictHoldsForTheTrueDistortion(t *testing.T) {
	in, _, err := netio.Read(strings.NewReader(`{"links": [{"from": "s", "to": "t", "up": 1, "burst": 4},
		{"from": "s", "to": "t", "up": 0.9999999, "burst": 4}, {"from": "s", "to": "t", "up": 0.9999999, "burst": 4}],
		"session": {"source": "s", "target": "t", "rates_kbps": [16000, 16000]}}`), "tiny.json", netio.Options{DefaultBandwidth: 1e6})
	must(t, err)
	honest := solve(t, in, route.Options{})
	if report, err := auditDir(t, honest); err != nil || report.Result.Status != result.Optimal {
		t.Fatalf("got %+v, %v", report, err)
	}
	c, dir := load(t, honest), t.TempDir()
	c.Result.Paths[0].Links, c.Result.Paths[1].Links, c.Result.SharedLinks, c.Result.Reception = []int{1}, []int{2}, nil, nil
	must(t, c.save(dir))
	refused(t, dir, `^result.json: the status is optimal, but the true distortion is 1.00\d*e-14`)

	c.Result.Status = result.Limit
	must(t, c.save(dir))
	report, err := auditDir(t, dir)
	must(t, err)
	if p := report.Result; *p.Distortion < 1e-14 || *p.Gap < 0.999 {
		t.Errorf("the audit confirms the distortion %v and the gap %v", *p.Distortion, *p.Gap)
	}
}
