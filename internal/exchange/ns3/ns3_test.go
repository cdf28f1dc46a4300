package ns3

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
	"github.com/mdroute/mdroute/model"
)

func open(t *testing.T) *Simulator {
	s, err := Open(t.Context(), Options{})
	if errors.Is(err, ErrMissing) {
		testenv.Missing(t, err.Error())
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func link(from, to int, bandwidth, up, burst float64) model.Link {
	return model.Link{From: from, To: to, Bandwidth: bandwidth, Up: up, Burst: burst}
}

// sent is a session with a stream of this rate on each path. Its distortion is its loss.
func sent(rate float64, paths ...[]int) result.Session {
	s := result.Session{Weight: 1, Rates: &[2]float64{rate, rate}, Levels: &[3]float64{}}
	for _, links := range paths {
		s.Paths = append(s.Paths, result.Path{Nodes: []string{"from", "to"}, Links: links})
	}
	return s
}

func play(t *testing.T, net model.Network, opt Options, sessions ...result.Session) *result.Simulation {
	t.Helper()
	if net.Nodes == nil {
		net.Nodes = []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d"}}
	}
	if opt.Hearing == "" {
		opt.Hearing = wifi.ByLinks
	}
	air, err := wifi.NewAir(wifi.NewMesh(&net), opt.Hearing)
	if err != nil {
		t.Fatal(err)
	}
	s, err := open(t).PlayInFull(t.Context(), air, sessions, opt)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// wantShare allows four standard deviations of so many trials.
func wantShare(t *testing.T, what string, got, want, trials float64) {
	t.Helper()
	if math.Abs(got-want) > 4*math.Sqrt(want*(1-want)/trials) {
		t.Errorf("%s is %.4f, want %.4f", what, got, want)
	}
}

func TestOneLinkLosesAsTheFormulaForRetriesSays(t *testing.T) {
	for _, l := range []model.Link{link(0, 1, 17000, 0.4, 2.5), link(0, 1, 17000, 0.6, 5)} { // independent attempts, and bursts
		for _, attempts := range []int{1, 2, 4, 7} {
			s := play(t, model.Network{Links: []model.Link{l}}, Options{Seconds: 20, Attempts: attempts}, sent(1120, []int{0}))
			wantShare(t, "the loss", s.Sessions[0].Simulated.Loss[0], 1-l.WithRetries(attempts-1).Up, 2000)
		}
	}
}

// The formula leaves out that each retry backs off longer, so only one is allowed here.
func TestOneFullLinkCarriesItsBandwidth(t *testing.T) {
	for _, l := range []model.Link{link(0, 1, 17000, 1, 1), link(0, 1, 17000, 0.8, 1.25), link(0, 1, 9000, 1, 1), link(0, 1, 300, 1, 1), link(0, 1, 200_000, 1, 1)} {
		want := l.WithRetries(1)
		for load, overloaded := range map[float64]bool{0.93: false, 1.3: true} {
			s := play(t, model.Network{Links: []model.Link{l}}, Options{Seconds: 2.5, Attempts: 2}, sent(load*want.Bandwidth, []int{0}))
			if queued := len(s.Losses) > 0 && s.Losses[0].Overflowed+s.Losses[0].Late > 0; queued != overloaded {
				t.Errorf("%v at a load of %v loses %+v", l, load, s.Losses)
			}
		}
	}
}

func TestWithoutRetriesTwoDescriptionsFareAsInTheModel(t *testing.T) {
	net := model.Network{
		Nodes:   []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}},
		Links:   []model.Link{link(0, 1, 17000, 0.8, 4), link(1, 2, 17000, 0.9, 2)},
		Details: []model.LinkDetail{{}, {Type: "ethernet"}},
	}
	in := model.Instance{Network: &net, Session: model.Session{Source: "a", Target: "c", Rates: [2]float64{1120, 1120}}}
	want, err := in.Evaluate([2]model.Path{{0, 1}, {0, 1}})
	if err != nil {
		t.Fatal(err)
	}
	got := play(t, net, Options{Seconds: 20, Attempts: 1}, sent(1120, []int{0, 1}, []int{0, 1})).Sessions[0].Simulated
	wantShare(t, "both lost", got.AllLost, want.Neither, 2000)
	wantShare(t, "the second's loss", got.Loss[1], want.Only1+want.Neither, 2000)
}

func TestSendersCollideOnlyIfHiddenOnOneChannel(t *testing.T) {
	inward := []model.Link{link(0, 1, 17000, 1, 1), link(2, 1, 17000, 1, 1)}
	row := []model.Node{{ID: "a", X: -100, Placed: true}, {ID: "b", Placed: true}, {ID: "c", X: 100, Placed: true}}
	corner := []model.Node{row[0], row[1], {ID: "c", X: -50, Y: 80, Placed: true}}
	for name, c := range map[string]struct {
		net     model.Network
		hearing string
		collide bool
	}{
		"hidden":       {model.Network{Links: inward}, wifi.ByLinks, true},
		"linked":       {model.Network{Links: append(inward[:2:2], link(0, 2, 17000, 1, 1))}, wifi.ByLinks, false},
		"two channels": {model.Network{Links: inward, Details: []model.LinkDetail{{Channel: "1"}, {Channel: "36"}}}, wifi.ByDistance, false},
		"far apart":    {model.Network{Nodes: row, Links: inward}, wifi.ByDistance, true},
		"close":        {model.Network{Nodes: corner, Links: inward}, wifi.ByDistance, false},
	} {
		s := play(t, c.net, Options{Seconds: 1, Hearing: c.hearing}, sent(6500, []int{0}), sent(6500, []int{1}))
		if collided := s.Distortion > 0.005; collided != c.collide || collided && s.Losses[0].To != "b" {
			t.Errorf("%s: %v is lost, at %+v", name, s.Distortion, s.Losses)
		}
	}
}

func TestASeedRepeatsAndAKeptScenarioPlaysAlone(t *testing.T) {
	net := model.Network{Nodes: []model.Node{{ID: "a\nradio"}, {ID: "b"}}, Links: []model.Link{link(0, 1, 17000, 0.3, 4)}}
	dir := filepath.Join(t.TempDir(), "it's kept")
	first := play(t, net, Options{Seconds: 2, Seed: 5, Keep: dir}, sent(1000, []int{0}))
	if again := play(t, net, Options{Seconds: 2, Seed: 5}, sent(1000, []int{0})); !reflect.DeepEqual(first, again) {
		t.Errorf("one seed gives %+v and %+v", first, again)
	}
	if other := play(t, net, Options{Seconds: 2, Seed: 6}, sent(1000, []int{0})); reflect.DeepEqual(first.Sessions, other.Sessions) {
		t.Error("another seed gives the same")
	}
	out, err := exec.Command(filepath.Join(dir, "run.sh")).Output()
	var counts tally
	if err := errors.Join(err, json.Unmarshal(out, &counts)); err != nil {
		t.Fatal(err)
	}
	if len(counts.Radios) != 2 || counts.Links[0].GaveUp != first.Losses[0].GaveUp {
		t.Errorf("alone it gives %+v, and before %+v", counts, first.Losses)
	}
}

func TestFind(t *testing.T) {
	for library, want := range map[string]string{
		"lib64/libns3.44-wifi.so":         "3.44",
		"lib/libns3.41-wifi-default.so":   "3.41",
		"lib/libns3-dev-wifi-debug.dylib": "3-dev",
		"lib/libns3.35-wifi.so":           "is older than 3.37",
		"lib/libns3.44-core.so":           "wifi library is not in its lib",
	} {
		prefix := t.TempDir()
		for _, name := range []string{"include/ns3/wifi-mac.h", library} {
			path := filepath.Join(prefix, name)
			if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, nil, 0o666)); err != nil {
				t.Fatal(err)
			}
		}
		t.Setenv(variable, prefix)
		found, err := Find()
		if err == nil && found.Version != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q and %v, want %q", library, found.Version, err, want)
		}
	}
}

func TestOneLineSaysHowToGetWhatIsMissing(t *testing.T) {
	system := systemPrefixes
	t.Cleanup(func() { systemPrefixes = system })
	systemPrefixes = nil
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "CONDA_PREFIX", "HOMEBREW_PREFIX", "PATH"} {
		t.Setenv(name, t.TempDir())
	}
	t.Setenv(variable, "")
	t.Setenv("CXX", "")
	_, noSimulator := Find()
	_, noCompiler := findCompiler()
	for want, err := range map[string]error{"mdroute setup --ns3": noSimulator, "apt install g++": noCompiler} {
		if !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
