package export

import (
	"fmt"
	"slices"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/lp"
)

// A stream is one stream's part of a model. It is linear, and exact. Beside the unit
// of flow that picks the route runs the share of the packets that are still on their
// way, which each link lessens by its loss.
type stream struct {
	*lp.Problem
	in     *model.Instance
	prefix string
	// take is the column that is 1 if the stream is sent.
	take int
}

const streamNote = "One stream has an exact linear model. sent_lE: the share of its packets that is sent over link E."

// build adds the columns and rows. It returns the terms of the distortion, and calls
// loads with the binary of each link that the stream may take.
func (s stream) build(loads func(link, col int)) ([]lp.Entry, error) {
	net, level := s.in.Network, s.in.Session.Distortions().D0
	source, targets, err := s.in.AllEnds()
	if err != nil {
		return nil, err
	}
	// These are by node: the links out, less the links in.
	type balance struct{ route, packets, leaving []lp.Entry }
	nodes := make([]balance, len(net.Nodes))
	isTarget := make([]bool, len(net.Nodes))
	for _, v := range targets {
		isTarget[v] = true
	}
	sending := lp.Entry{Col: s.take, Value: -1}
	nodes[source] = balance{route: []lp.Entry{sending}, packets: []lp.Entry{sending}}
	distortion := []lp.Entry{{Col: s.take, Value: level}}
	for e, l := range net.Links {
		if !l.Usable() || !l.Carries(s.in.Session.Rates[0]) || l.To == source || isTarget[l.From] {
			continue
		}
		use := s.AddCol(lp.Col{Name: fmt.Sprintf("%suse1_l%d", s.prefix, e), Upper: 1, Integer: true})
		sent := s.AddCol(lp.Col{Name: fmt.Sprintf("%ssent_l%d", s.prefix, e), Upper: 1})
		s.AddRow(fmt.Sprintf("%sused_l%d", s.prefix, e), lp.AtMost, 0, lp.Entry{Col: sent, Value: 1}, lp.Entry{Col: use, Value: -1})
		loads(e, use)
		from, to := &nodes[l.From], &nodes[l.To]
		from.leaving = append(from.leaving, lp.Entry{Col: use, Value: 1})
		from.route, to.route = append(from.route, lp.Entry{Col: use, Value: 1}), append(to.route, lp.Entry{Col: use, Value: -1})
		from.packets, to.packets = append(from.packets, lp.Entry{Col: sent, Value: 1}), append(to.packets, lp.Entry{Col: sent, Value: -l.Up})
		if lost := (1 - level) * (1 - l.Up); lost > 0 {
			distortion = append(distortion, lp.Entry{Col: sent, Value: lost})
		}
	}
	for v, node := range nodes {
		if isTarget[v] || node.route == nil {
			continue
		}
		s.AddRow(fmt.Sprintf("%sflow1_n%d", s.prefix, v), lp.Equal, 0, node.route...)
		s.AddRow(fmt.Sprintf("%spackets_n%d", s.prefix, v), lp.Equal, 0, node.packets...)
		if len(node.leaving) > 0 && v != source {
			s.AddRow(fmt.Sprintf("%sonce1_n%d", s.prefix, v), lp.AtMost, 0, append(node.leaving, sending)...)
		}
	}
	return distortion, nil
}

// streamModel is the model of a session that is one stream. Only "lp" differs from
// the others, by having no integers.
func streamModel(in *model.Instance, kind string) (*lp.Problem, error) {
	if !slices.Contains([]string{"lp", "milp", "minlp"}, kind) {
		return nil, fmt.Errorf("unknown model %q; the models are lp, milp and minlp", kind)
	}
	p := &lp.Problem{Name: "mdroute_stream", Cols: []lp.Col{{Name: "one", Lower: 1, Upper: 1}}}
	distortion, err := stream{p, in, "", 0}.build(func(_, col int) { p.Cols[col].Integer = kind != "lp" })
	for _, term := range distortion {
		p.Cols[term.Col].Cost = term.Value
	}
	p.Comments = []string{
		fmt.Sprintf("mdroute model of one stream of %g kb/s; its optimum is the least distortion", in.Session.Rates[0]),
		"It holds every feasible path, so constraints may be added.",
		"Distortion is relative to the source variance. The column one is fixed at 1.",
		"use1_lE: the stream takes link E. nV is node V. Both count from 0, in the order of the native file.",
		streamNote,
	}
	return p, err
}
