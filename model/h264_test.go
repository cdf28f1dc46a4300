package model

import (
	"bytes"
	"encoding/csv"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// measuredH264 returns the rungs that scripts/h264-levels.sh measured, by clip.
func measuredH264(t *testing.T) map[string][]Session {
	t.Helper()
	table, err := os.ReadFile("testdata/h264.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	clips := map[string][]Session{}
	for _, row := range rows[1:] {
		var x [8]float64
		for i := range x {
			if x[i], err = strconv.ParseFloat(row[1+i], 64); err != nil {
				t.Fatal(err)
			}
		}
		clips[row[0]] = append(clips[row[0]], Session{Width: int(x[0]), Height: int(x[1]), FPS: x[2], Rates: [2]float64{x[3], x[4]}, Levels: &Levels{x[5], x[6], x[7]}})
	}
	return clips
}

// fitCurve fits the powers within each clip, so that no clip's content passes for an effect of
// its size. The scale is the clips' geometric mean. point gives the logarithms of a
// rung's level and of the curve's factors, or nil.
func fitCurve(t *testing.T, clips map[string][]Session, point func(Session) []float64) (scale float64, powers []float64) {
	t.Helper()
	var x, y []float64
	for i, name := range slices.Sorted(maps.Keys(clips)) {
		for _, s := range clips[name] {
			if logs := point(s); logs != nil {
				own := make([]float64, len(clips))
				own[i] = 1
				x, y = slices.Concat(x, own, logs[1:]), append(y, logs[0])
			}
		}
	}
	var fitted mat.VecDense
	if err := fitted.SolveVec(mat.NewDense(len(y), len(x)/len(y), x), mat.NewVecDense(len(y), y)); err != nil {
		t.Fatal(err)
	}
	b := fitted.RawVector().Data
	return math.Exp(stat.Mean(b[:len(clips)], nil)), b[len(clips):]
}

func fitH264(t *testing.T, clips map[string][]Session) (coding, freezing curve) {
	t.Helper()
	size := func(s Session) float64 { return math.Log(float64(s.Width*s.Height) / (1280 * 720)) }
	scale, powers := fitCurve(t, clips, func(s Session) []float64 {
		streams := float64(s.Streams())
		return []float64{math.Log(s.Levels.D0), math.Log((s.Rates[0] + s.Rates[1]) / streams / 1000), size(s), math.Log(s.FPS / streams / 25)}
	})
	coding = curve{scale, powers[0], powers[1], powers[2]}
	scale, powers = fitCurve(t, clips, func(s Session) []float64 {
		if s.Streams() == 1 {
			return nil
		}
		return []float64{math.Log((s.Levels.D1+s.Levels.D2)/2 - s.Levels.D0), size(s), math.Log(s.FPS / 25)}
	})
	return coding, curve{scale, 0, powers[0], powers[1]}
}

// TestH264Curves checks that the curves are the fit to the measurements. With -v it
// gives each clip's error under a fit to the others, which docs/sessions.md states.
func TestH264Curves(t *testing.T) {
	clips := measuredH264(t)
	coding, freezing := fitH264(t, clips)
	for have, want := range map[curve]curve{codingError: coding, freezingError: freezing} {
		if max(math.Abs(have.scale/want.scale-1), math.Abs(have.rate-want.rate), math.Abs(have.pixels-want.pixels), math.Abs(have.fps-want.fps)) > 0.01 {
			t.Errorf("the curve is %v, but the fit is %.3g", have, want)
		}
	}

	defer func(coding, freezing curve) { codingError, freezingError = coding, freezing }(codingError, freezingError)
	var squares [3]float64
	for _, name := range slices.Sorted(maps.Keys(clips)) {
		others := maps.Clone(clips)
		delete(others, name)
		codingError, freezingError = fitH264(t, others)
		var all, alone []float64 // in dB; positive where the clip is worse than the curve
		for _, s := range clips[name] {
			got := s.H264(Descriptions).Levels
			if all = append(all, 10*math.Log10(s.Levels.D0/got.D0)); s.Streams() == 2 {
				alone = append(alone, 10*math.Log10(s.Levels.D1/got.D1))
			}
		}
		offset, spread := stat.PopMeanStdDev(all, nil)
		aloneOffset, aloneSpread := stat.PopMeanStdDev(alone, nil)
		t.Logf("%-24s d0 %+.1f ± %.1f dB, d1 %+.1f ± %.1f dB", name, offset, spread, aloneOffset, aloneSpread)
		for i, rms := range []float64{math.Hypot(offset, spread), spread, math.Hypot(aloneOffset, aloneSpread)} {
			squares[i] += rms * rms / float64(len(clips))
		}
	}
	t.Logf("root mean square: d0 %.1f dB, or %.1f about each clip's mean; d1 %.1f dB", math.Sqrt(squares[0]), math.Sqrt(squares[1]), math.Sqrt(squares[2]))
}

func TestH264LevelsAreValidAndFallWithTheRate(t *testing.T) {
	for _, coding := range []Coding{Single, Descriptions, Duplicate, Layered} {
		for _, s := range []Session{{}, {Width: 7680, Height: 4320, FPS: 1e-3}, {Width: 1, Height: 1, FPS: 1e6}} {
			last := 1.0
			for _, rate := range []float64{1e-300, 1, 64, 2000, 1e300} {
				s.Rates, s.Levels = [2]float64{rate, 3 * rate}, nil
				coded := s.Coded(coding).H264(coding)
				if err := coded.Validate(); err != nil || coded.Levels.D0 > last {
					t.Errorf("%s, %+v: %v after a d0 of %v: %v", coding, s, *coded.Levels, last, err)
				}
				last = coded.Levels.D0
			}
		}
	}
}
