package ns3

import "math"

// A mode is one of 802.11a's rates.
type mode struct {
	// mbps is that of the data, and ackMbps that of its acknowledgement.
	mbps, ackMbps int
	// leastDBm is the standard's sensitivity, less 3 dB as ns-3 has that much less noise.
	leastDBm float64
}

var modes = []mode{{6, 6, -85}, {9, 6, -84}, {12, 12, -82}, {18, 12, -80}, {24, 24, -77}, {36, 24, -73}, {48, 24, -69}, {54, 24, -68}}

const (
	// videoBytes is the usual packet, and payloadBytes the same with its UDP and IP headers.
	videoBytes   = 1400
	payloadBytes = videoBytes + 28
	// mostBytes is the longest payload that 802.11 allows.
	mostBytes = 2296
)

// microseconds is how long a sender that is alone takes for each frame: DIFS, the
// mean backoff, the frame, SIFS and the acknowledgement.
func (m mode) microseconds(payload int) float64 {
	const difs, backoff, sifs, headerBytes, ackBytes = 34, 7.5 * 9, 16, 36, 14
	onAir := func(bytes, mbps int) float64 {
		const preamble, symbol, serviceAndTailBits = 20, 4, 22
		return preamble + symbol*math.Ceil(float64(8*bytes+serviceAndTailBits)/float64(symbol*mbps))
	}
	return difs + backoff + onAir(payload+headerBytes, m.mbps) + sifs + onAir(ackBytes, m.ackMbps)
}

// A frame is how a packet crosses a link.
type frame struct {
	mode
	payload int
}

// frameFor returns the frame that takes most nearly so long. It has the slowest
// rate that is about fast enough for a usual packet, and its length makes up the rest.
func frameFor(microseconds float64) frame {
	f := frame{mode: modes[len(modes)-1]}
	for _, m := range modes {
		if m.microseconds(payloadBytes) <= 1.1*microseconds {
			f.mode = m
			break
		}
	}
	more := (microseconds - f.microseconds(payloadBytes)) * float64(f.mbps) / 8
	f.payload = int(min(mostBytes, max(1, math.Round(payloadBytes+more))))
	return f
}

// packetBytes returns the video in one packet, for radio links whose bandwidths
// span so many kb/s. It is videoBytes if 802.11a has those bandwidths. Otherwise it
// is scaled until the slowest link fits, and as far as that allows the fastest.
func packetBytes(slowest, fastest float64) float64 {
	carried := func(kbps float64, m mode) float64 { return kbps * m.microseconds(payloadBytes) / 8000 }
	return min(carried(slowest, modes[0]), max(videoBytes, carried(fastest, modes[len(modes)-1])))
}
