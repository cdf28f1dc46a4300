package netio

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
)

// spell writes what a row of a table gave, beyond its target.
func spell(s model.PlanSession) string {
	parts := []string{s.Name + "@" + s.Source}
	for _, r := range s.Rungs() {
		parts = append(parts, fmt.Sprintf("%v+%v", r.Rates[0], r.Rates[1]))
		if r.Levels != nil {
			parts = append(parts, fmt.Sprint(*r.Levels))
		}
	}
	if s.Width != 0 {
		parts = append(parts, fmt.Sprintf("%dx%d/%v", s.Width, s.Height, s.FPS))
	}
	if s.Required {
		parts = append(parts, "required")
	}
	return strings.Join(parts, " ")
}

func TestTablesOfCameras(t *testing.T) {
	net := mustLoad(t, "from,to,up\na,c,1\nb,c,1\n'#7,c,1", Options{}).Instance.Network
	single, own := TableOptions{Coding: model.Single}, TableOptions{Columns: map[string]string{"Node": "source", "Cam": "name", "Speed (Mbps)": "rate", "weight": "ignore"}}
	for _, c := range []struct {
		opt TableOptions
		// want is the sessions and then the notes, or a part of the error.
		text, want string
	}{
		{text: "name,source,rate,required\n#1 door,a,2,yes\n\"#2 yard\",b,2,x\n# 3,b,2,\n# off,b,2,\n#end",
			want: "#1 door@a 2+2 required; #2 yard@b 2+2 required; # 3@b 2+2 | assumed data in 3 rows starting with # (a comment has a space after it); dropped 2 rows starting with #"},
		{text: "source,rate\n#7,2\n#a,2", want: "@#7 2+2 | assumed data in 1 row starting with # (a comment has a space after it); dropped 1 row starting with #"},
		{text: "name,source,rate\n#1 door,aa,2\nx,b,2", want: `unknown node "aa"`},
		{text: "a,5\nsource,rate\nb,2", want: `line 2: the row "a,5" looks like a session`},
		{text: "Cameras,2026\nsource,rate\nb,2", want: "@b 2+2 | dropped 1 line above the header"},
		{text: "Cam,Site,Rate\nx,a,5\n\nname,source,rate\ny,b,2", want: "line 4: the lines above this header form a table too"},
		{text: "source,rate,name\na,2,x\n\nSpare\nfrom,ladder,name\nb,2,y", want: "line 5: a second table starts here"},
		{text: "source,rate\n1.23457E+11,2", want: "a spreadsheet has rounded"},

		{text: "source,ladder\na,\"750, 1,500, 2,500\"", want: `"1,500" is ambiguous`},
		{text: "source,ladder\na,750 12 500", want: `"12 500" is ambiguous`},
		{text: "source,rates\na,\"1,500\"", want: `"1,500" is ambiguous`},
		{text: "source,rates\na,\"64,096\"", want: `"64,096" is ambiguous`},
		{text: "source;rates (Mbps);fps\na;1,5;12,5", want: `"1,5" is ambiguous`},
		{text: "source;rates;fps\na;\"1.500;750\";12,5", want: "@a 1500+750 | "},
		{text: "source,ladder\na,\"32,128,500,1500\"\nb,1;500", want: "@a 32+32 128+128 500+500 1500+1500; @b 1+1 500+500 | "},

		{text: "source,Rate (Mbps)\na,0.5\nb,64 kbps", want: "@a 500+500; @b 64+64 | "},
		{text: "source,Ladder [Mbit/s]\na,\"0.5,1+2,3 Mbps\"", want: "@a 500+500 1000+2000 3000+3000 | "},
		{text: "source,ladder_mbps\na,\"500;800 kbps\"", want: "leaves the unit of the first rate in doubt"},
		{text: "source,bitrate_kbps\na,2000\nb,900", want: `@a 1000+1000; @b 450+450 | assumed that "bitrate_kbps" is a camera's total, half for each description (see --coding)`},
		{opt: TableOptions{Coding: model.Duplicate}, text: "source,Bit rate (Mbps)\na,2", want: "@a 2000+2000 | "},
		{text: "source,Video bitrate\na,2", want: `the column "Video bitrate" is not rate`},
		{text: "source,bitrate,rate\na,2,1", want: "its rates in two ways"},

		{text: "source,rate,resolution\na,1,1920x1080\na,1,720p\na,1,1080P25\na,1,640 × 480 @ 12.5 fps", want: "@a 1+1 1920x1080/0; @a 1+1 1280x720/0; @a 1+1 1920x1080/25; @a 1+1 640x480/12.5 | "},
		{text: "source,rate,Width (px),Height (px),Frame rate (fps)\na,1,640,480 px,25 fps", want: "@a 1+1 640x480/25 | "},
		{text: "source,rate,resolution\na,1,2MP", want: `resolution is "2MP", but must be a size`},
		{text: "source,rate,resolution,width\na,1,720p,640", want: "width, height or fps is another"},

		{opt: own, text: "Cam,name,Node,Speed (Mbps),weight\nGate,x,a,0.2,3 kg", want: "Gate@a 200+200 | "},
		{opt: own, text: "Cam,Node\nGate,a", want: `--column names "Speed (Mbps)", but the columns are "Cam", "Node"`},
		{text: "Cam,Node\nGate,a", want: "--column source=NAME"},
		{text: "source,rate\nc,2", want: "@c 2+2 | "},

		{opt: single, text: "source,rate,bitrate,rates,ladder\na,5\na,,6\na,,,7\na,,,,8 9+1", want: "@a 5+0; @a 6+0; @a 7+0; @a 8+0 9+1 | "},
		{opt: single, text: "source,rate,d0,d1,d2\na,5,0.1,0.2,0.2", want: "@a 5+5 {0.1 0.2 0.2} | "},
		{text: "source;bitrate;levels;ladder\na;5;0,1\na;;;5+0 5", want: "@a 5+0 {0.1 0.1 1}; @a 5+0 5+5 | "},
		{text: "source,rate1,rate2,d0\na,5,5,0.1", want: "two rates, but the level is that of one stream"},
		{text: "source,rate1,rate2,d0,d1,d2\na,5,0,0.1,0.2,0.2", want: "one stream has one level"},
		{text: "source,rates\na,5", want: "is not two rates"},
	} {
		sessions, notes, err := c.opt.ReadSessions(strings.NewReader(c.text), "cams", net, model.PlanSession{Session: model.Session{Target: "c"}})
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%q: got %v, want %s", c.text, err, c.want)
			}
			continue
		}
		var rows []string
		for _, s := range sessions {
			rows = append(rows, spell(s))
		}
		if got := strings.Join(rows, "; ") + " | " + notes.String(); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestLaddersAsPeopleSaveThem(t *testing.T) {
	excel := "\xff\xfe" + strings.Join(strings.Split("Rate (Mbps);d0;d1;d2\n0,5;0,012;0,025;0,025\n1;0,007;0,017;0,017\n", ""), "\x00") + "\x00"
	for text, want := range map[string]string{
		excel:                                "@ 500+500 {0.012 0.025 0.025} 1000+1000 {0.007 0.017 0.017}",
		"rung,rate,d0\n#1,500,0.1\n#2,9,0.2": "@ 500+0 {0.1 0.1 1} 9+0 {0.2 0.2 1}",
		"rate1,rate2,Remarks\n5,0.0,low":     "@ 5+0",
		"bitrate\n500\n#900":                 "@ 250+250",
	} {
		rungs, err := ReadLadder(strings.NewReader(text), "ladder")
		if got := spell(model.PlanSession{Ladder: rungs}); err != nil || got != want {
			t.Fatalf("%q: got %s, %v; want %s", text, got, err, want)
		}
		var file strings.Builder
		if err := WriteLadder(&file, rungs); err != nil {
			t.Fatal(err)
		}
		back, err := ReadLadder(strings.NewReader(file.String()), "ladder")
		if got := spell(model.PlanSession{Ladder: back}); err != nil || got != want {
			t.Errorf("%s reads back as %s, %v", &file, got, err)
		}
	}
}

func TestAFileOfLinksHoldsOneTable(t *testing.T) {
	for text, want := range map[string]string{
		"INTERFACES\nnode\tremote\tname\tcost\nP\tQ\tpq\t1\n\nDEMANDS\nsource\tdest\ttraffic\nP\tR\t20": "form a table too",
		"from,to,name\nP,Q,pq\n\nsource,dest,traffic\nP,R,20":                                           "a second table starts here",
		"Site;Town\nYear;2024\nBy;Ann\nfrom;to\nP;Q":                                                    "<nil>",
	} {
		if _, err := Load(strings.NewReader(text), "net", Options{DefaultUp: 0.9}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAdviceFitsTheThirdColumn(t *testing.T) {
	for values, want := range map[[2]string]string{
		{"0.9", "1"}: "--column up=3 (or loss=3)", {"1", "1"}: "--default-up P", {"1.2", "300"}: "--column etx=3 (or else --default-up P)",
		{"0.5", "80"}: "--column up_pct=3 (or else --default-up P)", {"90", "255"}: "--default-up P", {"-70", "0.5"}: "--default-up P",
	} {
		_, err := Load(strings.NewReader("a,b,"+values[0]+"\nb,c,"+values[1]), "net", Options{})
		if !strings.HasSuffix(fmt.Sprint(err), "to=2 "+want) {
			t.Errorf("%v: got %v, want %s", values, err, want)
		}
	}
}

func TestOneStreamInJSON(t *testing.T) {
	for members, want := range map[string]string{
		`"rates_kbps": [2000], "levels": [0.002]`:                 "@ 2000+0 {0.002 0.002 1}",
		`"levels": [0.002], "rates_kbps": [2000]`:                 "@ 2000+0 {0.002 0.002 1}",
		`"ladder": [64, {"rates_kbps": [128]}]`:                   "@ 64+64 128+0",
		`"levels": [0.002], "rates_kbps": [64, 64]`:               "the level is that of one stream",
		`"ladder": [{"rates_kbps": [64, 64], "levels": [0.002]}]`: "the level is that of one stream",
		`"rates_kbps": [2000], "levels": [0.1, 0.2, 0.2]`:         "one stream has one level",
		`"rates_kbps": 2000`:                                      "one stream has a list of one",
		`"rates_kbps": [2000], "levels": [2]`:                     "must be from 0 to 1",
	} {
		f, err := Load(strings.NewReader(`{`+threeLinks+`, "sessions": [{`+members+`}]}`), "net", Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = spell(f.Plan.Sessions[0])
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", members, got, want)
		}
	}
}
