package netio

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
)

func TestTablesWithTimes(t *testing.T) {
	table := func(rows string) string { return "time,from,to,up\n" + strings.ReplaceAll(rows, " ", "\n") }
	const k7 = "{}\ndatetime,src,dst,channel,pdr\n"
	checkReadings(t, []reading{
		{"one sender", fixture(t, "field/silent-samples.csv"), Options{}, "a>b 0.9, a>c 0.25", "no row is down"},
		{"the whole mesh", table("1,a,b,1 1,c,d,1 2,a,b,0.5 3,a,b,1 4,a,b,0.5"), Options{}, "a>b 0.75, c>d 0.25", "no row at a time is down"},
		{"each sender at its own times", table("1,a,b,1 1,a,c,1 2,b,a,1 2,b,c,1 3,a,b,1 4,b,a,1 4,b,c,0.5"), Options{}, "a>b 1, a>c 0.5, b>a 1, b>c 0.75", "its sender has others"},
		{"each receiver at its own times", table("1,b,a,1 1,c,a,1 2,a,b,1 2,c,b,1 3,b,a,1 4,a,b,1 4,c,b,0.5"), Options{}, "b>a 1, c>a 0.5, a>b 1, c>b 0.75", "its receiver has others"},
		{"one pair after another", table("1,a,b,1 1,b,a,1 2,a,b,1 3,a,c,1 3,c,a,1 4,a,c,1 4,c,a,1"), Options{}, "a>b 1, b>a 0.5, a>c 1, c>a 1", "its two nodes have others"},
		{"links in turn", table("1,a,b,1 2,a,c,1 3,a,b,0.5 4,a,c,1 5,a,b,0.75"), Options{}, "a>b 0.75, a>c 1", "a missing row is no outage"},
		{"one link after another", table("1,a,b,1 2,a,b,0.5 3,a,c,1 4,a,c,1"), Options{}, "a>b 0.75, a>c 1", "a missing row is no outage"},
		{"links in turn that meet by chance", table("1,a,b,1 2,c,d,1 3,e,f,1 4,a,b,1 5,c,d,1 5,e,f,1 7,a,b,1 8,c,d,1 9,e,f,1"), Options{}, "a>b 1, c>d 1, e>f 1", "no outage"},
		{"several rows a day", table("1,a,b,1 1,a,b,0 1,c,d,1 2,a,b,1"), Options{}, "a>b 0.75, c>d 0.5", "4 rows"},
		{"two spellings of a time", table("1,a,b,1 1.0,c,d,1 2,a,b,1"), Options{}, "a>b 1, c>d 0.5", ""},
		{"a row with no time", table("1,a,b,1 2,a,b,0.5 ,c,d,0.5"), Options{}, "a>b 0.75, c>d 0.5", ""},
		{"a radio changes its channel", "time,from,to,up,channel\n1,a,b,1,1\n2,a,b,0.5,6", Options{}, "a>b 0.75", ""},
		{"two channels at once", "time,from,to,up,channel\n1,a,b,1,1\n1,a,b,0.5,36\n2,a,b,0.5,36", Options{}, "a>b 0.5, a>b 0.5", ""},
		{"retries cure no outage", table("1,a,b,0.5 1,c,d,0.5 2,a,b,0.5"), Options{Retries: 1, DefaultBandwidth: 300}, "a>b 0.75 @200, c>d 0.375 @200", ""},
		{"a forecast of one snapshot", table("1,a,b,1"), Options{Forecast: true}, "a>b 1", "ignored --forecast"},

		{"k7 with silent rounds", fixture(t, "field/silent-rounds.k7"), Options{}, "0>1 0.9, 0>2 0.25", "the sender's rounds"},
		{"k7 with a round of several seconds", k7 + "100,a,b,11,1\n109,a,c,11,1\n900,a,c,11,0.5", Options{}, "a>b 0.5, a>c 0.75", ""},
		{"k7 with quick rounds", k7 + "1,a,b,11,1\n1,a,c,11,1\n2,a,c,11,1", Options{}, "a>b 0.5, a>c 1", ""},
		{"k7 with a last sweep cut short", k7 + "0,a,b,11,1\n0,a,c,11,1\n100,a,b,12,0.5\n200,a,c,11,1", Options{}, "a>b 0.5, a>c 0.5", ""},
		{"k7 with no channels", k7 + "0,a,b,,1\n0,a,c,,1\n100,a,b,,0.5", Options{}, "a>b 0.75, a>c 1", "a pair's rows"},
	})
}

func TestTimesAreOrdered(t *testing.T) {
	for _, times := range [][2]string{
		{"9", "10"}, {"1714557600000", "1714557600500"}, {"2024-05-01T12:00:00+02:00", "2024-05-01T10:30:00.5Z"}, {"30.4.2024 9:00", "1.5.2024 8:00"},
		{"30/04/2024 10:00", "01/05/2024 09:00"}, {"4/30/24 11:00 AM", "4/30/24 1:00 PM"}, {"30 Apr 2024", "1 May 2024"},
	} {
		file, err := Load(strings.NewReader("time,from,to,up\n"+times[1]+",a,b,1\n"+times[0]+",a,b,1"), "table", Options{})
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		err = file.History.Each(func(s Snapshot) error {
			names = append(names, s.Name)
			return nil
		})
		if err != nil || !slices.Equal(names, times[:]) {
			t.Errorf("got %q, want %q; %v", names, times, err)
		}
	}
	checkReadings(t, []reading{{"day or month", "time,from,to,up\n01/02/2024,a,b,1\n02/01/2024,a,b,1", Options{Forecast: true}, "a>b 1", "takes the last rows for the newest"}})
}

// folderOf writes files, given as a name and a text in turn.
func folderOf(t testing.TB, files ...string) string {
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestFolders(t *testing.T) {
	mesh := func(time string, links ...string) string {
		return strings.Replace(meshviewerWith(links...), "{", `{"timestamp": "`+time+`", `, 1)
	}
	typed := func(kind string, up float64) string { return tq("a", "b", up, 0) + `, "type": "` + kind + `"` }
	const two, one = "from,to,up\na,b,0.75\nb,c,1\n", "from,to,up\nb,c,0.5\n"
	for _, c := range []struct {
		name                   string
		files                  []string
		links, snapshots, note string
	}{
		{"by name", []string{"s10", one, "s9", two, ".hidden", "x"}, "a>b 0.375, b>c 0.75", "s9 [0.75 1] s10 [0 0.5]", "the mean of 2 snapshots"},
		{"a link that comes later", []string{"1", one, "2", two}, "b>c 0.75, a>b 0.375", "1 [0.5 0] 2 [1 0.75]", ""},
		{
			"by their own times", []string{"a", mesh("2025-01-01T10:00:00+0000", typed("wifi", 1)), "b", mesh("2025-01-01T11:00:00+0200", typed("wifi", 0.5))},
			"a>b 0.75", "b [0.5] a [1]", "",
		},
		{"by the times of their rows", []string{"a", "time,from,to,up\n9,a,b,1", "b", "time,from,to,up\n8,a,b,0.5"}, "a>b 0.75", "b [0.5] a [1]", ""},
		{
			"parallel links change places", []string{"1", mesh("", typed("wifi", 0.5), typed("vpn", 1)), "2", mesh("", typed("vpn", 1)), "3", mesh("", typed("vpn", 1), typed("wifi", 1))},
			"a>b 0.5, a>b 1", "1 [0.5 1] 2 [0 1] 3 [1 1]", "",
		},
		{"failed downloads", []string{"1", two, "2", "", "3", `{"nodes": [{"node_id": "a"`, "4", "<html>502</html>", "5", `{"nodes": [{"node_id": "a"}], "links": []}`},
			"a>b 0.75, b>c 1", "1 [0.75 1]", "skipped 4 of 5 files (2: the file is empty; 3: "},
		{"a table cut short", []string{"1", two[:len(two)-8], "2", two, "3", two}, "a>b 0.75, b>c 1", "2 [0.75 1] 3 [0.75 1]", "1: unlike the others it ends in the middle of a line"},
	} {
		file, err := LoadFile(folderOf(t, c.files...), Options{})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		var snapshots []string
		err = file.History.Each(func(s Snapshot) error {
			var ups []float64
			for _, l := range s.Links {
				ups = append(ups, l.Up)
			}
			snapshots = append(snapshots, fmt.Sprint(s.Name, " ", ups))
			return nil
		})
		if links, got := describe(file.Instance.Network), strings.Join(snapshots, " "); err != nil || links != c.links || got != c.snapshots || !strings.Contains(file.Summary.String(), c.note) {
			t.Errorf("%s: %s; %s; %s; %v", c.name, links, got, file.Summary, err)
		}
	}
	for want, dir := range map[string]string{"has no files": folderOf(t), `1: line 2: link "a" → "b": up is "7"`: folderOf(t, "1", "from,to,up\na,b,7")} {
		if _, err := LoadFile(dir, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFolderOfOneFileIsThatFile(t *testing.T) {
	for _, name := range append([]string{"campus-plan.json", "town-meshviewer.json"}, slices.Collect(maps.Values(samples))...) {
		opt := Options{DefaultBandwidth: 500}
		want, err := Load(strings.NewReader(fixture(t, name)), name, opt)
		if err != nil {
			t.Fatal(err)
		}
		got, err := LoadFile(folderOf(t, "1", fixture(t, name)), opt)
		if err != nil {
			t.Fatal(err)
		}
		if checkSame(t, name, got.Instance, want.Instance); !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Errorf("%s: the plan is %+v, want %+v", name, got.Plan, want.Plan)
		}
	}
}

// drawHistory returns 32 snapshots of a ring of 20 links, as a table and as a folder.
func drawHistory(t *testing.T, up func(snapshot, link int) float64) (table, folder string) {
	var files []string
	table = "time,from,to,up\n"
	for at := range 32 {
		rows := ""
		for link := range 20 {
			if up := up(at, link); up > 0 {
				rows += fmt.Sprintf("%d,n%d,n%d,%v\n", at, link, (link+1)%20, up)
			}
		}
		table, files = table+rows, append(files, fmt.Sprint(99-at), "time,from,to,up\n"+rows)
	}
	return table, folderOf(t, append(files, "50", "")...)
}

func TestForecast(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	noise := func() float64 { return 0.1 * (rng.Float64() - 0.5) }
	for name, c := range map[string]struct {
		up                     func(snapshot, link int) float64
		first, other           float64
		leastHalfLife, longest float64
	}{
		"steady": {func(int, int) float64 { return 0.8 + noise() }, 0.8, 0.8, 8, math.Inf(1)},
		"one link fails": {func(at, link int) float64 {
			if link == 0 && at >= 18 {
				return 0
			}
			return 0.9
		}, 0, 0.9, 0, 1},
		"all links fade": {func(at, _ int) float64 { return 0.9 - 0.01*float64(at) }, 0.57, 0.57, 0, 1},
	} {
		table, folder := drawHistory(t, c.up)
		opt := Options{Forecast: true}
		file, err := Load(strings.NewReader(table), name, opt)
		if err != nil {
			t.Fatal(err)
		}
		links, halfLife := file.Instance.Network.Links, file.History.HalfLife()
		if math.Abs(links[0].Up-c.first) > 0.02 || math.Abs(links[1].Up-c.other) > 0.02 || halfLife < c.leastHalfLife || halfLife > c.longest {
			t.Errorf("%s: ups %v and %v; %s", name, links[0].Up, links[1].Up, file.Summary)
		}
		same, err := LoadFile(folder, opt)
		if err != nil || !slices.EqualFunc(same.Instance.Network.Links, links, func(a, b model.Link) bool { return math.Abs(a.Up-b.Up) < 1e-12 }) {
			t.Errorf("%s: the folder differs from the table; %v", name, err)
		}
	}
}

func TestAHistorysAttemptsGiveItsUp(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	table, _ := drawHistory(t, func(int, int) float64 { return float64(rng.IntN(4)) / 4 })
	in, _ := mustRead(t, table, Options{Retries: 3})
	for e, l := range in.Network.Links {
		if again := in.Network.Attempt(e).WithRetries(3); math.Abs(again.Up-l.Up) > 1e-9 || l.Up < in.Network.Attempt(e).Up+0.1 {
			t.Errorf("link %d has up %v, but its attempts %+v give %v", e, l.Up, in.Network.Attempt(e), again.Up)
		}
	}
	checkRoundTrips(t, in)
}

func TestAFolderThatChangesIsNoticed(t *testing.T) {
	dir := folderOf(t, "1", "from,to,up\na,b,1\n", "2", "from,to,up\na,b,1\n")
	file, err := LoadFile(dir, Options{})
	if err := cmp.Or(err, os.Remove(filepath.Join(dir, "2"))); err != nil {
		t.Fatal(err)
	}
	if err := file.History.Each(func(Snapshot) error { return nil }); !errors.Is(err, errChanged) {
		t.Errorf("got %v", err)
	}
}
