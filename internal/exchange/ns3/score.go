package ns3

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/wifi"
)

// A tally is the scenario's result.json. Its lists are in the order of mesh.txt.
type tally struct {
	Sessions []sessionTally
	Links    []struct {
		Packets, Overflowed, Late    int
		GaveUp                       int `json:"gave_up"`
		Acknowledged, Unacknowledged int
	}
	Radios []struct{ Busy float64 }
}

type sessionTally struct {
	// These count pictures by the descriptions that arrived.
	Both, Only1, Only2, Neither float64
	Streams                     []struct {
		Sent, Arrived float64
		MedianDelay   float64 `json:"median_delay"`
		HighDelay     float64 `json:"p95_delay"`
	}
}

func (t tally) matches(s *scenario) bool {
	return len(t.Sessions) == len(s.sessions) && len(t.Links) == len(s.links) && len(t.Radios) == len(s.radios)
}

// score applies each session's levels to what arrived.
func (s *scenario) score(t tally) *result.Simulation {
	r := s.setting
	r.Notes = slices.Clone(r.Notes)
	total := 0.0
	for i, session := range s.sessions {
		played := result.SimulatedSession{Name: session.Name, Promised: promised(session)}
		counts := t.Sessions[i]
		pictures := counts.Both + counts.Only1 + counts.Only2 + counts.Neither
		switch {
		case pictures > 0:
			played.Simulated = counts.quality(session, pictures)
			played.MedianDelay, played.HighDelay = counts.delays()
		case isSent(session):
			r.Notes = append(r.Notes, fmt.Sprintf("session %d sent no packet in that time, so its promise stands untested", i))
			fallthrough
		default:
			played.Simulated = played.Promised
		}
		r.Sessions = append(r.Sessions, played)
		r.Promised += session.Weight * played.Promised.Distortion
		r.Distortion += session.Weight * played.Simulated.Distortion
		total += session.Weight
	}
	r.Promised /= total
	r.Distortion /= total
	r.Losses = s.losses(t)
	return &r
}

func promised(s result.Session) result.Quality {
	q := result.Quality{Distortion: s.Distortion, PSNR: s.PSNR, Loss: []float64{}, AllLost: 1}
	if r := s.Reception; r != nil {
		q.Loss, q.AllLost = []float64{r.Only2 + r.Neither, r.Only1 + r.Neither}[:len(s.Paths)], r.Neither
	}
	return q
}

func (t sessionTally) quality(s result.Session, pictures float64) result.Quality {
	d := s.Levels
	q := result.Quality{Distortion: (t.Both*d[0] + t.Only1*d[1] + t.Only2*d[2] + t.Neither) / pictures, AllLost: t.Neither / pictures}
	if s.PSNR != nil {
		q.PSNR = result.Finite(*s.PSNR + 10*math.Log10(s.Distortion/q.Distortion))
	}
	for _, stream := range t.Streams {
		q.Loss = append(q.Loss, (stream.Sent-stream.Arrived)/max(1, stream.Sent))
	}
	return q
}

// delays are in milliseconds.
func (t sessionTally) delays() (median, high *float64) {
	for _, stream := range t.Streams {
		if stream.Arrived > 0 && (high == nil || 1000*stream.HighDelay > *high) {
			median, high = new(1000*stream.MedianDelay), new(1000*stream.HighDelay)
		}
	}
	return median, high
}

func (s *scenario) losses(t tally) []result.RadioLoss {
	losses := []result.RadioLoss{}
	died := func(l result.RadioLoss) int { return l.GaveUp + l.Overflowed + l.Late }
	for i, e := range s.links {
		link, nodes, counts := s.air.Network.Links[e], s.air.Network.Nodes, t.Links[i]
		loss := result.RadioLoss{
			Radio: nodes[link.From].Label(), To: nodes[link.To].Label(), Link: e,
			Packets: counts.Packets, GaveUp: counts.GaveUp, Overflowed: counts.Overflowed, Late: counts.Late,
		}
		if from, _, isRadio := s.air.Ends(e); isRadio {
			loss.Radio, loss.Busy = s.air.Radios[from].Name, &t.Radios[place(s.radios, from)].Busy
		}
		if died(loss) > 0 {
			losses = append(losses, loss)
		}
	}
	slices.SortStableFunc(losses, func(a, b result.RadioLoss) int { return cmp.Compare(died(b), died(a)) })
	return losses
}

func (s *scenario) measurements(t tally) (measured []wifi.Measurement) {
	for i, e := range s.links {
		if from, _, isRadio := s.air.Ends(e); isRadio {
			measured = append(measured, wifi.Measurement{
				Link: e, Acknowledged: t.Links[i].Acknowledged, Unacknowledged: t.Links[i].Unacknowledged, Busy: t.Radios[place(s.radios, from)].Busy,
			})
		}
	}
	return measured
}
