package wifi

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mdroute/mdroute/model"
)

// chain joins the nodes a, b, c and so on, both ways, with a detail for each hop.
func chain(hops ...model.LinkDetail) *model.Network {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}}}
	for i, d := range hops {
		back := d
		back.FromAddress, back.ToAddress = d.ToAddress, d.FromAddress
		net.Nodes = append(net.Nodes, model.Node{ID: string(rune('b' + i))})
		net.Links = append(net.Links, model.Link{From: i, To: i + 1, Bandwidth: 1000, Up: 1, Burst: 1}, model.Link{From: i + 1, To: i, Bandwidth: 1000, Up: 1, Burst: 1})
		net.Details = append(net.Details, d, back)
	}
	return net
}

func TestWhichLinksShareTheAir(t *testing.T) {
	type hop = model.LinkDetail
	shared := "[air at b [0 1 2 3]]"
	for name, c := range map[string]struct {
		net  *model.Network
		want string
	}{
		"nothing known":              {chain(hop{}, hop{}), shared},
		"one address":                {chain(hop{ToAddress: "0A"}, hop{FromAddress: "0a"}), shared},
		"an address and none":        {chain(hop{}, hop{FromAddress: "0a"}), shared},
		"a channel and none":         {chain(hop{}, hop{Channel: "1"}), shared},
		"two addresses, one channel": {chain(hop{ToAddress: "0a", Channel: "1"}, hop{FromAddress: "0b", Channel: "1"}), shared},
		"one address, half named":    {chain(hop{ToAddress: "0a"}, hop{FromAddress: "0a", Channel: "1"}), shared},
		"two addresses":              {chain(hop{ToAddress: "0a"}, hop{FromAddress: "0b"}), "[air at a [0 1] air at b on 0b [2 3]]"},
		"two channels":               {chain(hop{Channel: "1"}, hop{Channel: "36"}), "[air at a [0 1] air at b on channel 36 [2 3]]"},
		"a cable":                    {chain(hop{}, hop{Type: "ethernet"}, hop{}), "[air at a [0 1] air at c [4 5]]"},
		"five in a row": {chain(hop{}, hop{}, hop{}, hop{}),
			"[air at b [0 1 2 3 4] air at c [1 2 3 4 5 6] air within two hops of c [0 1 2 3 4 5 6 7] air at d [3 4 5 6 7]]"},
	} {
		var got []any
		for _, b := range NewMesh(c.net).Budgets(0.3, nil) {
			got = append(got, b.Name, b.Links)
		}
		if fmt.Sprintln(got) != c.want+"\n" {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}

func TestTheDefaultIsWiderWhereNoRadioIsHidden(t *testing.T) {
	pair, three := NewMesh(chain(model.LinkDetail{})), NewMesh(chain(model.LinkDetail{}, model.LinkDetail{}))
	for want, budgets := range map[float64][]model.Budget{wideFactor * DefaultShare: pair.Budgets(0, nil), DefaultShare: three.Budgets(0, nil), 0.9: pair.Budgets(0.9, nil)} {
		if len(budgets) != 1 || budgets[0].Limit != want {
			t.Errorf("got %v, want one budget of %v", budgets, want)
		}
	}
}

func randomMesh(random *rand.Rand) *Mesh {
	net := &model.Network{Nodes: make([]model.Node, 3+random.IntN(10))}
	for range 1 + random.IntN(25) {
		net.Links = append(net.Links, model.Link{From: random.IntN(len(net.Nodes)), To: random.IntN(len(net.Nodes)), Bandwidth: 1000, Up: 1, Burst: 1})
	}
	return NewMesh(net)
}

// Every radio's two budgets must follow from one that is kept, and none kept from another.
func TestExactlyTheImpliedBudgetsAreLeftOut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		m := randomMesh(random)
		kept := m.Budgets(0.3, nil)
		implying := func(b model.Budget) (count int) {
			for _, other := range kept {
				outside := slices.ContainsFunc(b.Links, func(e int) bool { return !slices.Contains(other.Links, e) })
				if !outside && other.Limit <= b.Limit {
					count++
				}
			}
			return count
		}
		for r := range m.Radios {
			if implying(m.nearBudget(r, 0.3)) == 0 || implying(m.wideBudget(r, 0.3*wideFactor)) == 0 {
				t.Fatalf("%v loses a budget of radio %d in %v", kept, r, m.Network.Links)
			}
		}
		if slices.ContainsFunc(kept, func(b model.Budget) bool { return implying(b) != 1 }) {
			t.Fatalf("one of %v is implied", kept)
		}
		if again := m.Budgets(0.3, kept); again != nil {
			t.Fatalf("%v are added twice", again)
		}
	}
}
