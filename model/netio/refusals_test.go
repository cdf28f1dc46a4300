package netio

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

//nolint:misspell // The slips are the test.
func TestRefusals(t *testing.T) {
	link := func(members string) string {
		return "{\"links\": [\n{\"from\": \"a\", \"to\": \"b\", " + members + "}]}"
	}
	session := func(members string) string { return `{"nodes": ["a"], "links": [], "session": {` + members + `}}` }
	checkRefusals(t, []refusal{
		{text: " \n", want: "the file is empty"},
		{text: "PK\x03\x04", want: "save the sheet as CSV"},
		{text: gzipped(link(`"up": 1`))[:30], want: "gzip data is damaged or cut short"},
		{text: "HTTP/1.1 404 Not Found\n\n", want: `HTTP answer "404 Not Found"`},
		{"<html></html>", Options{Format: formatGraphML}, `root element is "html"`},
		{text: "a,b,0.9", want: `needs a header such as "from,to,up"`},
		{text: "// mine\n" + link(`"up": 1`), want: `"// mine" comes before the JSON`},
		{text: `{"link": []}`, want: `JSON with the keys ["link"]`},
		{text: `[{"from": "a"}]`, want: `write it as {"links": [...]}`},
		{text: `{"links": [{"localIP": "a"}]}`, want: `no "topology"`},

		{text: link(`"up": 85`), want: `line 2, links[0]: link "a" → "b": up is "85", but must be from 0 to 1; if it is a percentage, write 85%`},
		{text: link(`"up": NaN`), want: "line 2, links[0].up: NaN is not a number"},
		{text: link(`"up": true`), want: `up is "true", which is not a number`},
		{text: link(`"up": 1e-320`), want: "too near 0"},
		{text: link(`"up": 1, "up": 0.5`), want: "up is given twice"},
		{text: link(`"up": 1, "pdr": 0.5`), want: "both mean up"},
		{text: link(`"up": 0.9, "loss": 0.2`), want: "which disagree"},
		{text: link(`"up": 1, "bandwidth_kbps": -5`), want: `bandwidth_kbps is "-5", but cannot be negative`},
		{text: link(`"up": 1, "bandwith": 5`), want: `"bandwith" is not a known name; did you mean "bandwidth_kbps"?`},
		{text: link(`"up": 1, "bandwith_kbps": 5`), want: `did you mean "bandwidth_kbps"?`},
		{text: link(`"up": 1, "bandwidth_kpbs": 5`), want: `did you mean "bandwidth_UNIT", where UNIT is`},
		{text: link(`"up": 1, "bandwithMbps": 5`), want: `did you mean "bandwidth_mbps"?`},
		{text: link(`"up": 1,`), want: "line 2, links[0]: JSON allows no comma after the last item"},
		{text: `{"node": ["a"], "links": []}`, want: `line 1, node: "node" is not a known key; did you mean "nodes"?`},
		{text: `{"undirected": true, "links": []}`, want: `write "directed": false`},
		{text: `{"nodes": ["a"], "exact_ids": true, "links": []}`, want: "must come before"},
		{text: link(`"up": 1, "brust": 5`), want: `did you mean "burst"?`},
		{text: link(`"up": 0.1, "burst": 4`), want: `link "a" → "b": burst is 4, but the least possible with up = 0.1 is 9`},
		{text: link(`"up": 1, "burst": 0`), want: "the least possible with up = 1 is 1"},
		{text: link(`"up": 1`)[:30], want: "cut short"},
		{text: link(`"up": 1`) + "\n{}", want: `line 3: "{}" follows the end`},
		{text: `{"format_version": 4, "links": [{"new": 1}]}`, want: "format_version is 4, but this mdroute reads only up to 3"},
		{text: `{"links": [], "links": []}`, want: `"links" is given twice`},
		{text: `{"links": [], "sesion": {}}`, want: `did you mean "session"?`},
		{text: `{"links": [], "source": "a"}`, want: `belongs inside "session"`},
		{text: `{"nodes": ["a", "a"], "links": []}`, want: `nodes[1]: node "a" is listed twice`},
		{text: `{"nodes": [{"id": "a", "x": 1}], "links": []}`, want: "needs both x and y"},
		{text: session(`"rate": 1`), want: `session.rate: a session has no key "rate"`},
		{text: session(`"rates_kbps": 128`), want: "is not two rates"},
		{text: session(`"rates_kbps": [128, 0]`), want: `the rate is "0", but must be positive`},
		{text: session(`"width": 0`), want: `width is "0", but must be positive`},
		{text: session(`"height": 1.5`), want: "whole number"},
		{text: session(`"fps": -1`), want: `fps is "-1", but must be positive`},
		{text: session(`"levels": [0.5, 0.1, 0.1]`), want: "must satisfy"},

		{text: `{` + twoMeshNodes + `, "links": [{"source": "a", "target": "b", "source_tq": 200, "target_tq": 1}]}`, want: `source_tq is "200"`},
		{text: `{` + twoMeshNodes + `, "links": [{"source": "a", "target": "b", "source_tq": 1, "taget_tq": 1}]}`, want: `did you mean "target_tq"?`},
		{text: `{"nodes": [{"node_id": "a", "is_onlin": false}], "links": []}`, want: `did you mean "is_online"?`},
		{sample(t, formatMeshviewer), Options{LinkTypes: []string{"radio"}}, `which no link has; found "other", "vpn", "wifi"`},
		{sample(t, formatMeshviewer), Options{Undirected: true}, "--undirected does not apply"},
		{sample(t, formatMeshviewer), Options{Columns: map[string]string{"x": "up"}}, "--column does not apply"},
		{text: networkGraph(`"metric": "ff_dat_metric"`, `{"source": "a", "target": "b", "cost": 9000}`), want: `the metric "ff_dat_metric"`},
		{text: networkGraph(`"metric": null, "protocol": "static"`, `{"source": "a", "target": "b", "cost": 1}`), want: `of protocol "static"`},
		{text: networkGraph(`"metric": "ETX"`, `{"source": "a", "target": "b", "cost": 0.5}`), want: "an ETX is at least 1"},
		{text: networkGraph(`"metrc": "ff_dat", "protocol": "olsr"`, ""), want: `did you mean "metric"?`},
		{text: `{"type": "NetworkCollection", "collection": [{}, {}]}`, want: "several graphs"},
		{text: "Table: Topology\nb a 1.0\n", want: "line 2: expected destination, last hop"},
		{text: "Table: Neighbors\n", want: `no "Table: Topology"`},
		{text: "{}\nsrc,dst,pdr\na,b,nan", want: `line 3: link "a" → "b": pdr is "nan"`},

		{text: "title\n\nfrom,to,up\n\"a\nb\",c,1\na,b,NaN", want: `line 6: link "a" → "b": up is "NaN", which is not a number`},
		{text: "from,to,up\na,b,0,9", want: "line 2: the row has 4 cells, but the header has 3"},
		{text: "from,to,up,note\na,b,1,\"5 dish\nb,a,1,", want: "line 2: a quote is never closed"},
		{text: "from,to,up,bandwith\na,b,1,5", want: `"bandwith" is not a known name`},
		{text: "from,to,up,brust\na,b,1,", want: `line 1: "brust" is not a known name`},
		{text: "from,to,up,bw_kpbs\na,b,1,5", want: `"bw_kpbs" is not a known name`},
		{text: "from,to,up,Bandwidth (MB/s)\na,b,1,5", want: `"Bandwidth (MB/s)" is not a known name; did you mean "bandwidth_UNIT"`},
		{text: "from,to,up (%)\na,b,0.85\nb,a,1", want: `"up (%)" is named as a percentage, but no link has more than 1%`},
		{text: "from,to,up\n#1,b,1\na,#1,1", want: `line 2: a row that starts with # is a comment, but "#1" is also a node`},
		{text: "no,from,to,up\n#1,a,b,1", want: "no links; dropped 1 row starting with #"},
		{text: "from;to;up\n1,23457E+11;b;1", want: "an id that a spreadsheet has rounded"},
		{text: "from;to;up;bw\na;b;1;1.500", want: "two ways; write 1500 or 1.5000"},
		{text: "from,to,up,bw\na,b,1,2 MB/s", want: "bytes or bits"},
		{text: "from,to,up\n#N/A,b,1", want: "a failed formula"},
		{text: "from,to,up\na,b,1\nTotal,,1", want: "line 3: to is empty"},
		{text: "from,to,quality\na,b,1", want: `found "from", "to", "quality"`},
		{text: "from,to,up\n#format_version,4", want: "use a newer mdroute"},
		{"from,to,up\na,b,1", Options{Columns: map[string]string{"sped": "bandwidth"}}, `--column names "sped", which no link has`},
		{"from,to,up\na,b,1", Options{Format: formatNetJSON}, "line 1: broken JSON"},

		{text: graphMLWith("", edgeAB)[:120], want: "line 1: broken XML"},
		{text: graphMLWith("", "\n"+strings.Replace(edgeAB, `"u"`, `"v"`, 1)), want: `line 2: no <key> above declares "v"`},
		{text: graphMLWith("", "<hyperedge/>"), want: `"hyperedge" is not supported`},
		{text: graphMLWith(` edgedefault="both"`, ""), want: "must be directed or undirected"},
		{text: `{"edges": [{"source": 1, "target": 2, "weight": 1}]}`, want: `found "source", "target", "weight"; if weight is one of these, name it, as in --column "up=weight"`},
		{text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "up": 1}]}`, want: `no entry of "nodes" has that id`},

		{text: `{"x": ` + strings.Repeat("[", 1e6), want: "deeper than the limit of 64"},
		{text: "<graphml>" + strings.Repeat("<desc>", 1e5), want: "deeper than the limit of 64"},
		{text: "from,to,up\n" + strings.Repeat(",", 1e5), want: "limit of 16384 columns"},
		{text: "from,to,up\n" + strings.Repeat("a", 2000) + ",b,1", want: "limit of 1024 bytes"},
	})
}

type refusal struct {
	text string
	opt  Options
	// want is part of the error, or its end if it has a line feed.
	want string
}

func checkRefusals(t *testing.T, refusals []refusal) {
	for _, c := range refusals {
		t.Run(c.want, func(t *testing.T) {
			_, _, err := Read(strings.NewReader(c.text), "net", c.opt)
			if err == nil || !strings.HasPrefix(err.Error(), "net: ") || !strings.Contains(err.Error()+"\n", c.want) {
				t.Fatalf("got %v", err)
			}
			checkPrintable(t, err.Error())
		})
	}
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sparse")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, _, err := ReadFile(path, Options{}); err == nil || !strings.Contains(err.Error(), "limit of 1024 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestNoAdviceToReadSpeedsAsLoss(t *testing.T) {
	for name, advised := range map[string]bool{"LinkSpeed": false, "dist": false, "cost": true} {
		_, _, err := Read(strings.NewReader("a b {'"+name+"': 10}\n"), "net", Options{})
		if err == nil || strings.Contains(err.Error(), "--column") != advised {
			t.Errorf("%s: %v", name, err)
		}
	}
}
