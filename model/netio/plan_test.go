package netio

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mdroute/mdroute/model"
)

const threeLinks = `"links": [{"from": "a", "to": "b", "up": 1}, {"from": "b", "to": "c", "up": 1, "type": "vpn"}, {"from": "a", "to": "c", "up": 1, "type": "wifi"}]`

func mustLoad(t fataler, text string, opt Options) *File {
	t.Helper()
	f, err := Load(strings.NewReader(text), "net", opt)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return f
}

func equalRates(rates ...float64) (rungs []model.Rung) {
	for _, rate := range rates {
		rungs = append(rungs, model.Rung{Rates: [2]float64{rate, rate}})
	}
	return rungs
}

func TestPlan(t *testing.T) {
	const text = `{` + threeLinks + `, "sessions": [
		{"name": "door", "source": "a", "target": "c", "rates_kbps": [128, 64], "required": true},
		{"source": "a", "targets": ["b", "c"], "weight": 2, "fps": 25, "ladder": [64, {"rates_kbps": [128, 128], "levels": [0.1, 0.2, 0.3]}]}],
		"budgets": [{"name": "uplink", "links": [0], "capacity_kbps": 500}, {"links": [2, 1], "airtime": "80%"}]}`
	f := mustLoad(t, text, Options{})
	want := &model.Plan{
		Network: f.Instance.Network,
		Sessions: []model.PlanSession{
			{Name: "door", Session: model.Session{Source: "a", Target: "c", Rates: [2]float64{128, 64}}, Required: true},
			{Session: model.Session{Source: "a", Targets: model.AnyOf("b", "c"), FPS: 25}, Weight: 2,
				Ladder: append(equalRates(64), model.Rung{Rates: [2]float64{128, 128}, Levels: &model.Levels{D0: 0.1, D1: 0.2, D2: 0.3}})},
		},
		Budgets: []model.Budget{{Name: "uplink", Links: []int{0}, Limit: 500}, {Links: []int{2, 1}, Limit: 0.8, Airtime: true}},
	}
	if !reflect.DeepEqual(f.Plan, want) {
		t.Errorf("\n got %+v\nwant %+v", f.Plan, want)
	}
	if in, summary := mustRead(t, text, Options{}); in.Session != (model.Session{}) || !strings.Contains(summary.String(), "ignored 2 sessions of a plan, 2 budgets") {
		t.Errorf("Read gives the session %+v, and the notes %s", in.Session, summary)
	}
	if f := mustLoad(t, sample(t, formatNative), Options{}); f.Plan != nil {
		t.Errorf("one session is the plan %+v", f.Plan)
	}
}

func TestBudgetsFollowTheirLinks(t *testing.T) {
	const text = `{"budgets": [{"links": [2, 0], "airtime": 1}], "session": {"source": "a"}, ` + threeLinks + `}`
	for _, c := range []struct {
		opt  Options
		want []int
	}{{Options{}, []int{2, 0}}, {Options{Undirected: true}, []int{4, 5, 0, 1}}, {Options{LinkTypes: []string{"vpn", "wifi"}}, []int{1}}} {
		if p := mustLoad(t, text, c.opt).Plan; !reflect.DeepEqual(p.Budgets[0].Links, c.want) || p.Sessions[0].Source != "a" {
			t.Errorf("%+v: %+v", c.opt, p)
		}
	}
}

func TestPlanIsNotLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		p := &model.Plan{Network: in.Network, Sessions: []model.PlanSession{{Session: in.Session, Name: awkwardText.Draw(t, "name"), Weight: 1.125, Required: true}, {}}}
		p.Sessions[1].Ladder = append(equalRates(1.125), model.Rung{Rates: [2]float64{1, 2}, Levels: &model.Levels{D1: 0.5, D2: 1}})
		for e := range in.Network.Links {
			p.Budgets = append(p.Budgets, model.Budget{Name: awkwardText.Draw(t, "budget"), Links: []int{e}, Limit: 1.125 * float64(e), Airtime: e%2 == 1})
		}
		var file strings.Builder
		if err := WritePlan(&file, p); err != nil {
			t.Fatal(err)
		}
		back := mustLoad(t, file.String(), Options{})
		checkSame(t, file.String(), back.Instance, &model.Instance{Network: in.Network})
		if !reflect.DeepEqual(back.Plan.Sessions, p.Sessions) || !reflect.DeepEqual(back.Plan.Budgets, p.Budgets) {
			t.Fatalf("got %+v from\n%s", back.Plan, file.String())
		}
	})
}

//nolint:misspell // The slips are the test.
func TestBadPlans(t *testing.T) {
	session := func(members string) string { return `"sessions": [{}, {` + members + `}]` }
	budget := func(members string) string { return `"budgets": [{` + members + `}]` }
	for members, want := range map[string]string{
		session(`"weight": 0`):                                             `line 2, sessions[1].weight: weight is "0", but must be positive`,
		session(`"wieght": 1`):                                             `a session has no key "wieght"`,
		session(`"ladder": []`):                                            "sessions[1].ladder: the ladder has no rungs",
		session(`"ladder": [{"levels": [0, 1, 1]}]`):                       "ladder[0]: the rung has no rates_kbps",
		session(`"ladder": [{"rates_kbps": [1, -1]}]`):                     `the rate is "-1"`,
		session(`"ladder": [{"fps": 1}]`):                                  `a rung has no key "fps"`,
		session(`"ladder": [1], "rates_kbps": [1, 1]`):                     "give one or the other",
		session(`"ladder": [` + strings.Repeat("1,", 32) + `1]`):           "limit of 32 rungs",
		session(`"target": "a", "targets": ["b"]`):                         "both target and targets",
		session(`"targets": []`):                                           "must list one node or more",
		session(`"required": "maybe"`):                                     "must be true or false",
		session("") + `, "session": {"source": "a"}`:                       `both "session" and "sessions"`,
		`"sessions": [` + strings.Repeat("{},", model.MaxSessions) + "{}]": "limit of 10000 sessions",
		`"sesions": []`:                                                    `did you mean "session`,
		`"budget": []`:                                                     `did you mean "budgets"?`,
		budget(`"links": [0]`):                                             "budgets[0]: a budget needs either",
		budget(`"links": [0], "airtime": 1, "capacity_kbps": 1`):           "a budget needs either",
		budget(`"airtime": 1`):                                             `has no "links"`,
		budget(`"links": [0], "airtime": -1`):                              "must be finite and 0 or more",
		budget(`"links": ["a"], "airtime": 1`):                             `budgets[0].links[0]: the link is "a"`,
		budget(`"links": [3], "airtime": 1`):                               "budgets[0]: there is no link 3",
		budget(`"links": [1, 1], "airtime": 1`):                            "link 1 is listed twice",
	} {
		if _, err := Load(strings.NewReader("{"+threeLinks+",\n"+members+"}"), "net", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestReadSessions(t *testing.T) {
	net := mustLoad(t, "{"+threeLinks+"}", Options{}).Instance.Network
	defaults := model.PlanSession{Session: model.Session{Targets: model.AnyOf("c"), FPS: 10}, Ladder: equalRates(64, 128)}
	got, notes, err := ReadSessions(strings.NewReader(`Cameras from the yard
Name;Source;Targets;Rate (kb/s);Ladder;Levels;Weight;Required;FPS;Owner
door;a;;;;;;;;me
# off
;a;b, c;1.500;;"0,1;0,2;0,3";0,5;WAHR;25
;b;a c;;32 64+96`), "cams", net, defaults)
	want := []model.PlanSession{
		{Name: "door", Session: model.Session{Source: "a", Targets: model.AnyOf("c"), FPS: 10}, Ladder: defaults.Ladder},
		{Session: model.Session{Source: "a", Targets: model.AnyOf("b", "c"), FPS: 25, Rates: [2]float64{1500, 1500}, Levels: &model.Levels{D0: 0.1, D1: 0.2, D2: 0.3}}, Weight: 0.5, Required: true},
		{Session: model.Session{Source: "b", Targets: model.AnyOf("a", "c"), FPS: 10}, Ladder: append(equalRates(32), model.Rung{Rates: [2]float64{64, 96}})},
	}
	if err != nil || !reflect.DeepEqual(got, want) || notes.String() != `dropped 1 line above the header, 1 row starting with #; ignored the column "Owner"` {
		t.Errorf("%v, notes %v\n got %+v\nwant %+v", err, notes, got, want)
	}
	got, notes, err = ReadSessions(strings.NewReader("name,source\ncaf\xe9,a"), "cams", net, defaults)
	if err != nil || got[0].Name != "café" || !strings.HasPrefix(notes.String(), "assumed Windows-1252") {
		t.Errorf("%v, notes %v, got %+v", err, notes, got)
	}
	for text, want := range map[string]string{
		"source\n" + strings.Repeat("a\n", 16) + "x":            `cams: line 18: row 17 of the sessions: source: unknown node "x"`,
		"source\n" + strings.Repeat("x\n", model.MaxSessions+1): "limit of 10000 sessions",
		"source,weigth\na,1":                                    `did you mean "weight"?`, //nolint:misspell // The slip is the test.
		"source,weight\na,-1":                                   `weight is "-1"`,
		"source,rate_MBps\na,1":                                 "with a unit such as kbps",
		"source,rate1\na,1":                                     "description 2 has no rate",
		"source,rate,ladder\na,1,1":                             "give one or the other",
		"source,ladder\na,fast":                                 "no list of rates",
		"source,from\na,a":                                      "both \"source\" and \"from\"",
		"source\n":                                              "no sessions",
		"a,b":                                                   "a header such as source,target",
	} {
		if _, _, err := ReadSessions(strings.NewReader(text), "cams", net, defaults); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestLadders(t *testing.T) {
	want := append(equalRates(64.125), model.Rung{Rates: [2]float64{64, 192}, Levels: &model.Levels{D0: 0.005, D1: 0.012, D2: 1}})
	var file strings.Builder
	if err := WriteLadder(&file, want); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{file.String(), "rate_kbps\trate2\tlevels\tpsnr\n64,1250\n64\t192\t0.005,0.012,1\t30"} {
		if got, err := ReadLadder(strings.NewReader(text), "ladder"); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%+v, %v from\n%s", got, err, text)
		}
	}
	for text, want := range map[string]string{
		"rate,d0,d2\n64,0.1,0.2":             "line 2: there is no d1",
		"rate,both,first\n64,0.1,0.2":        `no column "both"`,
		"rate\n" + strings.Repeat("1\n", 33): "limit of 32 rungs",
		"rate\n1\n#format_version,2":         "use a newer mdroute",
		"rate\n":                             "no rungs",
	} {
		if _, err := ReadLadder(strings.NewReader(text), "ladder"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	for _, text := range []string{"64,128,192", "64; 128;192 kbps", "64k 0.128M 1.92e+2", "64+64|128|192"} {
		if got, err := ParseLadder(text); err != nil || !reflect.DeepEqual(got, equalRates(64, 128, 192)) {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "64,", "0", "1,2 Mbps", "1+2+3"} {
		if got, err := ParseLadder(text); err == nil {
			t.Errorf("%q: %v", text, got)
		}
	}
}
