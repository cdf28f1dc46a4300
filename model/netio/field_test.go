package netio

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/mdroute/mdroute/model"
)

func places(meanings ...string) Options {
	opt := Options{Columns: map[string]string{}}
	for i, meaning := range meanings {
		if meaning != "" {
			opt.Columns[fmt.Sprint(i+1)] = meaning
		}
	}
	return opt
}

func withDefaultUp(opt Options) Options {
	opt.DefaultUp = 0.75
	return opt
}

func meshviewerWith(links ...string) string {
	return `{"nodes": [{"node_id": "a"}, {"node_id": "b"}, {"node_id": "g", "is_gateway": true}], "links": [{` + strings.Join(links, "}, {") + `}]}`
}

func tq(source, target string, up, reverse any) string {
	return fmt.Sprintf(`"source": %q, "target": %q, "source_tq": %v, "target_tq": %v`, source, target, up, reverse)
}

// costs makes NetJSON rows from "source target cost".
func costs(rows ...string) string {
	for i, row := range rows {
		cells := strings.Fields(row)
		rows[i] = fmt.Sprintf(`{"source": %q, "target": %q, "cost": %s}`, cells[0], cells[1], cells[2])
	}
	return strings.Join(rows, ", ")
}

const (
	olsrd     = `"protocol": "olsrv1", "metric": "etx_ff", "router_id": "r", "nodes": [{"id": "r", "local_addresses": ["r2"]}, {"id": "n", "local_addresses": ["n2"]}]`
	m1, m2    = "02:00:00:00:00:01", "02:00:00:00:00:02"
	m1b, m2b  = "02:00:00:00:01:01", "02:00:00:00:01:02"
	qualities = `"cost": 2, "properties": {"link_quality": 0.25, "neighbor_link_quality": 1}`
)

// Each case is a habit of a program that writes the format.
func TestWritersHabits(t *testing.T) {
	checkReadings(t, []reading{
		{"olsrd with two radios to one neighbour", networkGraph(olsrd, costs("r n 4", "n r 4", "r2 n2 1", "n2 r2 1", "n r 1.5625")), Options{},
			"r>n 0.5, n>r 0.5, r>n 1, n>r 1", "dropped 1 topology row"},
		{"olsrd with its topology first", networkGraph(olsrd, costs("n r 1", "r2 n2 4", "n2 r2 4")), Options{}, "r>n 0.5, n>r 0.5", "1 topology row"},
		{"olsrd with a one-way radio", networkGraph(olsrd, costs("n2 r2 4194304", "r n 4", "n r 4", "n r 4")), Options{}, "r>n 0.5, n>r 0.5", "2 topology rows"},
		{"netjson repeats away from the router", networkGraph(olsrd, costs("n x 4", "n x 1", "x n 1")), Options{}, "n>x 0.5, n>x 1, x>n 1", "1 repeated link"},
		{"netjson lists an alias", networkGraph(`"metric": "ETX", "nodes": [{"id": "b2"}, {"id": "b", "local_addresses": ["b", "b2"]}]`, costs("a b2 4", "b a 1")), Options{},
			"a>b 0.5, b>a 1", "another node owns the address of 1 listed node"},
		{"netjson alias of two nodes", networkGraph(`"metric": "ETX", "nodes": [{"id": "a", "local_addresses": ["x"]}, {"id": "b", "local_addresses": ["x"]}]`, costs("a x 1")), Options{},
			"a>x 1, x>a 1", `only links name, such as "x"`},
		{"netdiff directed", networkGraph(`"metric": "ETX"`, `{"source": "a", "target": "b", `+qualities+`}, {"source": "b", "target": "a", "cost": 4}`), Options{}, "a>b 1, b>a 0.5", ""},
		{"netdiff undirected", networkGraph(`"metric": "ETX"`, `{"source": "a", "target": "b", `+qualities+`}`), Options{}, "a>b 0.5, b>a 0.5", "√(LQ·NLQ) both ways for 1 pair"},
		{"netjson with a raw TQ", networkGraph(`"metric": "TQ"`, costs("a b 250")), Options{}, "a>b 0.004 ~250, b>a 0.004 ~250", "look like a TQ of up to 255"},
		{"netjson static", networkGraph(`"metric": null, "protocol": "static"`, costs("a b 7")), withDefaultUp(Options{}), "a>b 0.75, b>a 0.75", "up = 0.75 on 2 links with no loss figure"},

		{"jsoninfo unscaled and broken", `{"topology": [{"lastHopIP": "a", "destinationIP": "b", "linkQuality": 0.05, "neighborLinkQuality": 1, "tcEdgeCost": 4096.0}]}`,
			Options{}, "", "2 links marked broken"},
		{"jsoninfo scaled at ETX 4", `{"topology": [{"lastHopIP": "a", "destinationIP": "b", "linkQuality": 0.25, "neighborLinkQuality": 1, "tcEdgeCost": 4096}]}`,
			Options{}, "a>b 1, b>a 0.25", ""},
		{"dot_draw sends a graph at each change", `digraph topology { a -> b[label="1"] } digraph topology { a -> b[label="4"] }`, Options{}, "a>b 0.5, b>a 0.5", "the last of 2 graphs"},
		{"dot with named attributes", `// mine
			graph net { edge [pdr=0.5, color=red]; a -- b -- c; subgraph { a -- c [pdr="90%", label=7] } }`, Options{},
			"a>b 0.5, b>a 0.5, b>c 0.5, c>b 0.5, a>c 0.9, c>a 0.9", `ignored "color", "label"`},
		{"dot with labels of the user's", `digraph topology { a -> b [label=0.5] }`, Options{Columns: map[string]string{"label": "up"}}, "a>b 0.5", ""},

		{"batadv-vis as dot", fmt.Sprintf(`digraph { subgraph "cluster_%s" { %[1]q %q [peripheries=2] } %[2]q -> %q [label="2.000"] %[1]q -> "02:00:00:00:09:09" [label="TT"]
			subgraph "cluster_%[4]s" { %[4]q %[3]q [peripheries=2] } }`, m1, m1b, m2b, m2), Options{}, m1 + ">" + m2 + " 0.5", "TQ/255"},
		{"batadv-vis in lines", fmt.Sprintf(`{"primary": %q}
			{"secondary": %q, "of": %[1]q}
			{"router": %[2]q, "neighbor": %q, "label": "2.000"}
			{"router": %[2]q, "neighbor": %[3]q, "label": "2.000"}
			{"router": %[1]q, "gateway": "02:00:00:00:09:09", "label": "TT"}
			{"primary": %[4]q}
			{"secondary": %[3]q, "of": %[4]q}`, m1, m1b, m2b, m2), Options{}, m1 + ">" + m2 + " 0.5", "dropped 1 repeated link"},
		{"HopGlass", `{"batadv": {"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "tq": 2}, {"source": 1, "target": 0, "tq": 1}]}}`,
			Options{}, "b>a 0.5, a>b 1", "from target to source"},
		{"graph.json without tunnels", sample(t, "ffmap"), Options{LinkTypes: []string{"mesh"}}, "roof>cam 0.8, cam>roof 0.8", "2 links of other types"},

		{"gateway that reports nothing", meshviewerWith(tq("a", "g", 0.5, 0), tq("g", "b", "null", 1), tq("a", "b", 1, 0)), Options{},
			"a>g 0.5, g>a 0.5, g>b 1, b>g 1, a>b 1", "links of 1 gateway with no report"},
		{"gateway that reports on one link", meshviewerWith(tq("a", "g", 0.5, 0), tq("g", "b", 1, 1)), Options{}, "a>g 0.5, g>b 1, b>g 1", "1 link with up = 0"},
		{"Babel beside B.A.T.M.A.N.", meshviewerWith(tq("a", "g", 0.9843748, 0)+`, "source_addr": "fe80::1"`, tq("a", "b", 0.9985351, 0)+`, "source_addr": "fe80::1"`,
			tq("b", "a", 0.9, 0)+`, "source_addr": "02:00:00:00:00:00:00:01"`), Options{}, "a>g 0.5, g>a 0.5, a>b 1, b>a 0.9", "Babel's cost on 3 links"},
		{"meshnet-lab with a first link of no TQ", `{"links": [{"source": 0, "target": 1}, {"source": 1, "target": "ic-0", "source_tq": 1, "target_tq": 0.5}]}`, Options{},
			"1>ic-0 1, ic-0>1 0.5", "2 links with no quality (see --default-up)"},
		{"meshnet-lab with a default", meshviewerWith(`"source": "a", "target": "b"`, tq("a", "g", 1, 0.5)), withDefaultUp(Options{}), "a>b 0.75, b>a 0.75, a>g 1, g>a 0.5", "0.75 on 2 links"},

		{"k7 with uneven samples", "{}\nsrc,dst,channel,pdr\na,b,11,1\na,b,11.0,1\na,b,11,1\na,b,12,0.5\nb,a,,0.5\nb,a,,1\nb,c,,0.5\nb,c,11,1", Options{}, "a>b 0.75, b>a 0.75, b>c 0.625", "over 2 channels"},
		{"k7 with lists of channels", "{}\nsrc,dst,channels,pdr\na,b,[11;12],1\na,,[13],0\nb,a,[14],1", Options{}, "a>b 0.5, b>a 0.25", "over 4 channels"},

		{"samples of two radios", "Date,from,to,type,loss,bw_kbps\n1,a,b,wifi,0,100\n1,a,b,lora,0.5,\n2,a,b,wifi,0.5,300\n3,a,b,wifi,1,\n3,a,b,lora,0.75,", Options{}, "a>b 0.5 @200, a>b 0.25", "5 rows with a time are samples"},
		{"samples both ways", "time,from,to,up\n1,a,b,1\n2,b,a,0.5\n3,a,b,", withDefaultUp(Options{Undirected: true}), "a>b 0.75, b>a 0.75", "the default up, as every link"},
		{"samples in JSON", `{"edges": [{"source": 1, "target": 2, "pdr": 1, "timestamp": 1}, {"source": 1, "target": 2, "pdr": 0, "timestamp": 2}]}`, Options{}, "1>2 0.5", "samples"},
		{"a time that is no sample", "time,from,to,up\n1,a,b,1\n2,a,b,0.5", Options{Columns: map[string]string{"time": "ignore"}}, "a>b 1, a>b 0.5", "1 repeated link"},

		{"no header, with a row like the places", "1 2 3\n1 2 3\n2 1 4", places("from", "to", "etx"), "1>2 0.5773502691896258, 1>2 0.5773502691896258, 2>1 0.5", ""},
		{"no header, but a title and comments", "Survey of May\n% 3 3 1\n# 1 2 3\nx;a;b;0,5\ny;b;a;1", places("", "from", "to", "up"), "a>b 0.5, b>a 1", `3 lines above the header; ignored "1"`},
		{"places below a header", "from,to\na,b", withDefaultUp(places("from", "to")), "a>b 0.75", "1 line above"},
		{"the header of pandas", ",0,1,2\n0,a,b,0.5", Options{Columns: map[string]string{"0": "from", "1": "to", "2": "up"}}, "a>b 0.5", "is a header"},
		{"a column named by a year", "from,to,2019\na,b,0.5", Options{Columns: map[string]string{"2019": "up"}}, "a>b 0.5", ""},
		{"no quality, under a title", "Links from A to B\nfrom,to,cost\na,b,3", withDefaultUp(Options{}), "a>b 0.75", `ignored "cost"`},
		{"a default up with a given burst", "from,to,up,burst\na,b,,2\nb,a,0.5,2", withDefaultUp(Options{}), "a>b 0.75 ~2, b>a 0.5 ~2", "0.75 on 1 link with"},

		{"Mininet", "src,dst,bw,delay,loss\na,b,10,2ms,0.5", Options{}, "a>b 0.5 @10", "give --column loss_pct=loss --column bandwidth_mbps=bw"},
		{"Mininet with its flags", "src,dst,bw,delay,loss\na,b,10,2ms,2", Options{Columns: map[string]string{"loss": "loss_pct", "bw": "bandwidth_mbps"}}, "a>b 0.98 @10000", ""},

		{"edge list of tuples", "(0, 0) (0, 1) {}\n(0, 1);b c;{u'up': '50%'} # old", withDefaultUp(Options{}), "(0, 0)>(0, 1) 0.75, (0, 1)>b c 0.5", "holds one way"},
		{"edge list with a comma in a name", "a,b c {'up': 1}", Options{}, "a,b>c 1", ""},
		{"gml labels that are numbers", `graph [ edge [ source 0 target 1 up 1 ] node [ id 0 label "1" ] node [ id 1 label "7" pos 1 pos 2.5 ] ]`, Options{}, "1>7 1, 7>1 1", ""},
		{"gml labels that repeat", `graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "1" ] edge [ source 0 target 1 up 1 bw +INF ] ]`, Options{}, "0>1 1", `"1" is the node with that id`},
		{"networkx 1", `{"directed": true, "graph": [], "nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1, "up": 1}]}`, Options{}, "1>0 1", "networkx 1"},
		{"offline with links", `{"nodes": [{"id": "a", "offline": true}], "links": [{"from": "a", "to": "b", "up": 1}]}`, Options{}, "a>b 1", "marked offline have links"},
	})
}

func TestAdviceFitsTheFile(t *testing.T) {
	const unknown = "this is no format that mdroute reads: "
	checkRefusals(t, []refusal{
		{text: fixture(t, "field/netjson-link-without-target.json"), want: `links[1]: "target" is missing; found "source", "cost"` + "\n"},
		{text: fixture(t, "field/one-nodes-view.json"), want: unknown + `it is JSON with the keys ["api_version", "node", "link_info"]; looked for`},
		{text: fixture(t, "field/headerless-edges.txt"), want: "from 1: --column from=1 --column to=2 --column etx=3"},
		{text: fixture(t, "field/topology-zoo.graphml"), want: `found "source", "target", "LinkSpeedRaw"; give --default-up P`},
		{text: `<?xml version="1.0"?><gexf/>`, want: unknown + `it starts with "<?xml`},
		{text: "[1]\nname = x\nlink to the gateway is up", want: unknown + `it starts with "[1]"`},
		{text: "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 1", want: "this is no format"},
		{text: `[{"name": "a"}]`, want: unknown + "it is a JSON list"},
		{text: "a,b,0.9", want: "--column up=3"},
		{text: "1 2\n2 3", want: "--column to=2 --default-up P"},
		{text: "from,to\na,b", want: `found "from", "to"; give --default-up P`},
		{text: "von;nach;q\na;b;0,5", want: "--column from=NAME"},
		{text: "from,to,up" + strings.Repeat(",x", 1<<14) + "\na,b,1", want: "line 1: there are more than the limit of 16384 columns"},
		{text: "src,dst,bw,delay,loss\na,b,10,2ms,2", want: "for Mininet's units give --column loss_pct=loss"},
		{text: "from,to,up\na,b,", want: "up has no value; give --default-up P"},
		{text: `{"edges": [{"source": 1, "target": 2, "dist": 1146}]}`, want: `"dist"; give --default-up P`},
		{text: `{"edges": [{"source": 1, "target": 2, "weight": 2}]}`, want: `--column "etx=weight"`},
		{text: meshviewerWith(`"source": "a", "target": "b"`), want: "give --default-up P"},
		{text: networkGraph(`"metric": "hop"`, costs("a b 1")), want: "give --default-up P"},
		{text: networkGraph(`"metric": "TQ"`, costs("a b 0.5")), want: "255/TQ is at least 1"},
		{text: `{"type": "NetworkCollection", "collection": [{"type": "NetworkRoutes"}, {}, {}]}`, want: "jq '.collection[1]'"},
		{text: `{"type": "NetworkCollection", "collection": [{"type": "NetworkRoutes"}]}`, want: "no NetworkGraph"},
		{"from,to,relability\na,b,0.5", withDefaultUp(Options{}), `did you mean "up"?`}, //nolint:misspell // The slip is the test.
		{"0 1 1.5", Options{Columns: map[string]string{"0": "from", "1": "to", "2": "etx"}}, "counted from 1"},
		{"a b 1", places("", "", "up"), "must give both ends"},
		{"a b 1", places("from", "to", "", "up"), "no row has 4 columns"},
		{"a b 1\nb a 1 5", places("from", "to", "up"), "line 2: the row has 4 cells"},

		{text: "graph [\nnode [ id 0 ]\nedge [ source 0 target 1 up 1 ] ]", want: `line 3: target is "1", but no node has that id`},
		{text: "graph [ node [ id 0 ]", want: "a [ is never closed"},
		{text: "graph [ node [ id 0 label \"a ] ]", want: "a quote is never closed"},
		{text: "graph [ node [ id 0 ] node [ id 0 ] ]", want: "listed twice"},
		{text: "graph [ node [ id 0 ] egde [ ] ]", want: "neither node nor edge"},
		{text: "graph [ ] graph [ ]", want: "a second graph"},
		{text: "graph [" + strings.Repeat(" a [", 100), want: "limit of 64 levels"},
		{text: "a b {'up': 1}\nb a {'up': 1", want: "line 2: a { or a quote is never closed"},
		{text: "New York Boston {'up': 1}", want: "if names have spaces"},
		{text: "digraph {\na -> b [up=1]", want: "line 2: the DOT ends too early"},
		{text: "digraph {\na -> -> b }", want: `line 2: broken DOT at "->"`},
		{text: "digraph { a -> b [label=0.5] }", want: `--column "up=label"`},
		{text: "digraph { a -> {b c} }", want: "write each edge on its own"},
		{text: "digraph {" + strings.Repeat("a->", 250_001), want: "limit for DOT"},
		{text: `{"batadv": {"nodes": [{"id": "a"}], "links": [{"source": 0, "target": 1, "tq": 1}]}}`, want: `target is "1", but must be a place among the 1 node`},
	})
}

// details spells what a network has beside its routing figures.
func details(n *model.Network) string {
	var parts []string
	for _, node := range n.Nodes {
		if node.Gateway {
			parts = append(parts, node.ID+" gateway")
		}
		if node.Offline {
			parts = append(parts, node.ID+" offline")
		}
		if node.Located {
			parts = append(parts, fmt.Sprint(node.ID, " at ", node.Latitude, node.Longitude))
		}
	}
	for _, alias := range slices.Sorted(maps.Keys(n.Aliases)) {
		parts = append(parts, alias+"="+n.Nodes[n.Aliases[alias]].ID)
	}
	for _, d := range n.Details {
		parts = append(parts, d.Type+"("+d.FromAddress+">"+d.ToAddress+")")
	}
	return strings.Join(parts, ", ")
}

func TestWhatOperatorsNeedIsKept(t *testing.T) {
	for text, want := range map[string]string{
		`{"nodes": [{"node_id": "a", "mac": "m", "gateway": "g", "location": {"latitude": 1.5, "longitude": 2}}, {"node_id": "g", "is_gateway": true}, {"node_id": "o", "is_online": false}],
			"links": [{"type": "vpn", "source_addr": "x", "target_addr": "y", ` + tq("a", "g", 1, 1) + `}]}`: "a at 1.5 2, g gateway, o offline, m=a, x=a, y=g, vpn(x>y), vpn(y>x)",
		networkGraph(olsrd, costs("r2 n2 1")): "n2=n, r2=r, (r2>n2), (n2>r2)",
		`{"topology": [` + olsrRowAB + `1}], "hna": [{"destination": "0.0.0.0", "genmask": 0, "gateway": "b"}, {"genmask": 24, "gateway": "a"}, {"genmask": 0, "gateway": "far"}],
			"mid": [{"ipAddress": "a", "aliases": [{"ipAddress": "a2"}]}, {"main": {"ipAddress": "b"}, "aliases": [{"ipAddress": "b2"}]}]}`: "b gateway, a2=a, b2=b",
		sample(t, formatTxtInfo) + "\nTable: MID\nIP address\tAliases\n10.0.0.1\t10.1.0.1;10.2.0.1\n10.0.0.2\t10.1.0.2:12.500\n": "10.0.0.3 gateway, 10.1.0.1=10.0.0.1, 10.1.0.2=10.0.0.2, 10.2.0.1=10.0.0.1",
		sample(t, "dot"): "10.0.0.3 gateway, (>), (>), ethernet(>)",
		sample(t, "gml"): "café at 60 10, gw gateway, 0=café, 1=relay, 2=gw, (>), wifi(>), (>)",
		`{"nodes": [{"id": 1, "gateway": 1}, {"id": 2, "gateway": 7}], "links": []}`:                                   "",
		`{"links": [{"from": "a2", "to": "b", "up": 1}], "nodes": [{"id": "b"}, {"id": "a", "aliases": ["a2", "b"]}]}`: "a2=a, (a2>)",
		"source,target,type,up\na,b,Undirected,1":                                                                      "",
	} {
		in, _ := mustRead(t, text, Options{})
		if got := details(in.Network); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		checkRoundTrips(t, in)
	}
}
