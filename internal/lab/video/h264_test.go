package video

import (
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/mdroute/mdroute/model"
)

func TestLadderAgreesWithFFmpegAlone(t *testing.T) {
	path := synthesise(t, moving, 60)
	clip := load(t, path, Format{})
	if clip.Format != qcif {
		t.Fatalf("the clip's own format is %v", clip.Format)
	}
	ladder := must(clip.MeasureLadder(t.Context(), []model.Rung{{Rates: [2]float64{100, 100}}, {Rates: [2]float64{200}}}, func(int) {}))(t)
	two, one := ladder.Rungs[0], ladder.Rungs[1]
	if len(one.Levels) != 1 || len(two.Levels) != 3 || !(one.Levels[0] < two.Levels[0] && two.Levels[0] < two.Levels[1]) || math.Abs(one.Achieved[0]/200-1) > 0.3 {
		t.Errorf("got %+v", ladder)
	}
	log := runFFmpeg(t, filepath.Dir(path), "-r", "30", "-i", clip.path("stream1.h264"), "-i", path, "-lavfi", "psnr", "-f", "null", "-")
	want := must(strconv.ParseFloat(regexp.MustCompile(`PSNR y:(\S+)`).FindStringSubmatch(log)[1], 64))(t)
	if got := psnr(one.Levels[0] * clip.Variance); math.Abs(got-want) > 1e-3 {
		t.Errorf("one stream has %v dB, and ffmpeg finds %v", got, want)
	}
}

func TestOneSideKeepsTheClipsShape(t *testing.T) {
	if got, want := load(t, synthesise(t, moving, 4), Format{Height: 72}).Format, (Format{88, 72, 15}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
