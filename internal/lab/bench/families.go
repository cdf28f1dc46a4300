package bench

import (
	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
)

// Family is a kind of instance.
type Family struct {
	Name, About string
	// options are those of the generator, but for the seed. With plan it draws plans.
	options *generate.Options
	plan    *generate.PlanOptions
	// onAir, instead of those, is a number of nodes and of cameras on one Wi-Fi channel.
	onAir [2]int
	// neighbours puts a session's ends one hop apart.
	neighbours bool
	// slow halves the number of instances, since each takes long.
	slow bool
	// read, instead of all those, takes instances from a folder.
	read func(dir string, n int) ([]instance, error)
}

func between(least, most float64) *generate.Range { return &generate.Range{Min: least, Max: most} }

func far(nodes int, session model.Session) *generate.Options {
	return &generate.Options{Nodes: nodes, Far: true, Session: session}
}

func levels(d0, d1, d2 float64) model.Session {
	return model.Session{Levels: &model.Levels{D0: d0, D1: d1, D2: d2}}
}

func nearPerfect(nodes int, session model.Session) *generate.Options {
	return &generate.Options{Nodes: nodes, Far: true, Loss: between(0.001, 0.03), Session: session}
}

func rates(r1, r2 float64) model.Session { return model.Session{Rates: [2]float64{r1, r2}} }

// Families lists those of single sessions. What an entry leaves out follows the paper.
var Families = []Family{
	{Name: "paper20", About: "the paper's 20 nodes, random ends", options: &generate.Options{Nodes: 20}},
	{Name: "paper30", About: "the paper's 30 nodes, random ends", options: &generate.Options{Nodes: 30}},
	{Name: "paper50", About: "the paper's 50 nodes, random ends", options: &generate.Options{Nodes: 50}},
	{Name: "far200", About: "200 nodes, far ends", options: far(200, model.Session{})},
	{Name: "far1000", About: "1,000 nodes, far ends", options: far(1000, model.Session{})},
	{Name: "far10000", About: "10,000 nodes, far ends", options: far(10000, model.Session{}), slow: true},
	{Name: "neighbours10000", About: "10,000 nodes, ends one hop apart",
		options: &generate.Options{Nodes: 10000}, neighbours: true, slow: true},
	{Name: "grid", About: "10 by 10 grid, loss 0.0099 to 0.0101, far ends",
		options: &generate.Options{Rows: 10, Columns: 10, Far: true, Loss: between(0.0099, 0.0101)}},
	{Name: "near-perfect", About: "100 nodes, loss 0.001 to 0.03, far ends", options: nearPerfect(100, model.Session{})},
	{Name: "unequal", About: "100 nodes, 64 and 192 kb/s, far ends", options: far(100, rates(64, 192))},
	{Name: "no-sharing", About: "100 nodes, 224 kb/s each, which no link carries twice, far ends", options: far(100, rates(224, 224))},
	{Name: "levels", About: "100 nodes, measured levels 0.2, 0.7, 0.6 (k < 0), far ends", options: far(100, levels(0.2, 0.7, 0.6))},
	{Name: "short-bursts", About: "100 nodes, bursts of 1 to 1.2 packets, far ends",
		options: &generate.Options{Nodes: 100, Far: true, Burst: between(1, 1.2)}},
	{Name: "layered300", About: "300 nodes, loss 0.001 to 0.03, levels 0.2, 0.7, 1, far ends", options: nearPerfect(300, levels(0.2, 0.7, 1))},
	{Name: "layered1000", About: "the same on 1,000 nodes", options: nearPerfect(1000, levels(0.2, 0.7, 1)), slow: true},
	{Name: "sharing300", About: "300 nodes, loss 0.001 to 0.03, levels 0.1, 0.8, 0.8, far ends", options: nearPerfect(300, levels(0.1, 0.8, 0.8))},
	{Name: "sharing1000", About: "the same on 1,000 nodes", options: nearPerfect(1000, levels(0.1, 0.8, 0.8)), slow: true},
	{Name: "duplicate", About: "100 nodes, loss 1e-6 to 1e-4, levels 0, 0, 0, far ends",
		options: &generate.Options{Nodes: 100, Far: true, Loss: between(1e-6, 1e-4), Session: levels(0, 0, 0)}},
	{Name: "real", About: "the sessions in optima.csv of the networks folder, at 128 kb/s each", read: realSessions},
}

// PlanFamilies lists those of plans.
var PlanFamilies = []Family{
	{Name: "known", About: "the plans of up to 50 nodes in known.csv of the plans folder", read: knownPlans(false)},
	{Name: "known-large", About: "its others", read: knownPlans(true)},
	{Name: "fixed50", About: "50 nodes, 10 random pairs at 128 kb/s", options: &generate.Options{Nodes: 50}, plan: &generate.PlanOptions{Sessions: 10}},
	laddered("pairs50", "50 nodes, 25 random pairs", 50, generate.PlanOptions{Sessions: 25}),
	laddered("codec50", "the same with a codec's levels", 50, generate.PlanOptions{Sessions: 25, Codec: true}),
	laddered("gateway50", "50 nodes, 12 sessions to one gateway", 50, generate.PlanOptions{Sessions: 12, Gateways: 1}),
	laddered("gateway-codec50", "the same with a codec's levels", 50, generate.PlanOptions{Sessions: 12, Gateways: 1, Codec: true}),
	laddered("radios50", "50 half-duplex nodes, 25 random pairs", 50, generate.PlanOptions{Sessions: 25, HalfDuplex: true}),
	laddered("gateways250", "250 nodes, 50 sessions to 5 gateways, a codec's levels", 250, generate.PlanOptions{Sessions: 50, Gateways: 5, Codec: true}),
	laddered("gateways500", "twice each number", 500, generate.PlanOptions{Sessions: 100, Gateways: 10, Codec: true}),
	laddered("gateways1000", "four times each number", 1000, generate.PlanOptions{Sessions: 200, Gateways: 20, Codec: true}),
	laddered("crowded160", "200 nodes, 160 random pairs that only just fit, a codec's levels", 200, generate.PlanOptions{Sessions: 160, Codec: true}),
	laddered("crowded300", "200 nodes, 300 random pairs that overload them, a codec's levels", 200, generate.PlanOptions{Sessions: 300, Codec: true}),
	laddered("crowded3000", "the same with 3,000 pairs", 200, generate.PlanOptions{Sessions: 3000, Codec: true}),
	hd("hd30", "30 half-duplex radios of unequal rate, 8 HD cameras, as generate --hd", 30, 8),
	hd("hd50", "the same with 50 and 20", 50, 20),
	hd("hd100", "the same with 100 and 30", 100, 30),
	{Name: "air50", About: "50 nodes on one channel, 12 cameras, the budgets of --wifi", onAir: [2]int{50, 12}},
	{Name: "air200", About: "the same with 200 and 40", onAir: [2]int{200, 40}, slow: true},
}

func hd(name, about string, nodes, cameras int) Family {
	o, p := generate.HD(generate.Options{Nodes: nodes}, generate.PlanOptions{Sessions: cameras})
	return Family{Name: name, About: about, options: &o, plan: &p, slow: nodes > 50}
}

// laddered gives a plan the rungs 64, 128 and 192 kb/s. A codec's levels come with
// links that lose 0.001 to 0.05, and radios with ten times the paper's bandwidth.
func laddered(name, about string, nodes int, p generate.PlanOptions) Family {
	o := generate.Options{Nodes: nodes}
	for _, rate := range []float64{64, 128, 192} {
		p.Ladder = append(p.Ladder, model.Rung{Rates: [2]float64{rate, rate}})
	}
	if p.Codec {
		o.Loss = between(0.001, 0.05)
	}
	if p.HalfDuplex {
		o.Bandwidths = []float64{1000, 1500, 2000, 2500, 3000, 3500, 4000}
	}
	return Family{Name: name, About: about, options: &o, plan: &p, slow: nodes > 50}
}
