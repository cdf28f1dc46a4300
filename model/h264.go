package model

import (
	"cmp"
	"math"
	"strconv"
)

// H264 returns the session with the levels that H.264 typically has at its rates, from
// a curve fitted to x264; docs/sessions.md gives the clips and the error. FPS is taken
// as the camera's, so that two descriptions are its even and its odd frames. Layers
// are taken to cost nothing over one stream. Chroma counts for nothing.
func (s Session) H264(coding Coding) Session {
	pixels, fps := float64(cmp.Or(s.Width, 176))*float64(cmp.Or(s.Height, 144)), cmp.Or(s.FPS, 15)
	coded := func(rate, fps float64) float64 { return codingError.at(rate, pixels, fps) }
	first, second := s.Rates[0], s.Rates[1]
	var d Levels
	switch {
	case s.Streams() == 1:
		d = Levels{coded(first, fps), coded(first, fps), 1}
	case coding == Duplicate:
		d = Levels{1, coded(first, fps), coded(second, fps)}
	case coding == Layered:
		d = Levels{coded(first+second, fps), coded(first, fps), 1}
	default:
		even, odd, frozen := coded(first, fps/2), coded(second, fps/2), freezingError.at(first, pixels, fps)
		d = Levels{(even + odd) / 2, min(1, even+frozen), min(1, odd+frozen)}
	}
	s.Levels = &Levels{rounded(min(d.D0, d.D1, d.D2)), rounded(d.D1), rounded(d.D2)}
	return s
}

// A curve is a product of powers of the rate, the pixels of a frame and the frame rate.
// Its scale is its value at 1,000 kb/s, 1280×720 and 25 frames/s.
type curve struct{ scale, rate, pixels, fps float64 }

// codingError is that of one stream, and freezingError what is added when every
// other frame repeats the one before. TestH264Curves fits them.
var (
	codingError   = curve{0.00232, -1.24, 0.604, 0.647}
	freezingError = curve{0.0197, 0, 0.102, -0.902}
)

func (c curve) at(rate, pixels, fps float64) float64 {
	return min(1, c.scale*math.Pow(rate/1000, c.rate)*math.Pow(pixels/(1280*720), c.pixels)*math.Pow(fps/25, c.fps))
}

// rounded keeps four digits, which hides how platforms differ in the last.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64) // It reads all that it writes.
	return x
}
