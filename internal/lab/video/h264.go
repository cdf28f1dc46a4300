package video

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

const (
	// keySeconds is the time from one key frame to the next, as cameras have it.
	keySeconds = 2
	// overshoot is how far a stream may pass its rate before its rung is raised.
	overshoot = 1.1
)

// Ladder is what H.264 makes of a clip at several rates. The JSON keys are a public contract.
type Ladder struct {
	FormatVersion int `json:"format_version"`
	Width         int `json:"width"`
	Height        int `json:"height"`
	// FPS is the camera's, which is twice that of a description.
	FPS      float64  `json:"camera_fps"`
	Frames   int      `json:"frames"`
	Variance float64  `json:"variance"`
	Rungs    []Rung   `json:"rungs"`
	Warnings []string `json:"warnings"`
}

// Rung has one rate and one level for one stream, or two rates and three levels.
type Rung struct {
	Rates    []float64 `json:"rates_kbps"`
	Achieved []float64 `json:"achieved_kbps"`
	Levels   []float64 `json:"levels"`
}

// MeasureLadder codes the clip with x264 at the rates of each rung, and calls progress after each.
func (c *Clip) MeasureLadder(ctx context.Context, rungs []model.Rung, progress func(done int)) (*Ladder, error) {
	if c.Variance == 0 {
		return nil, inputErrorf("the clip is one flat shade, so it has no variance to measure levels by")
	}
	l := &Ladder{formatVersion, c.Width, c.Height, 2 * c.FPS, c.Frames, c.Variance, nil, append([]string{}, c.Warnings...)}
	for _, asked := range rungs {
		r, err := c.measureRung(ctx, asked.Rates[:asked.Streams()])
		if err != nil {
			return nil, err
		}
		for h, achieved := range r.Achieved {
			if achieved > overshoot*r.Rates[h] {
				l.Warnings = append(l.Warnings, fmt.Sprintf("x264 takes %.1f kb/s for a stream of %v, so its rung is raised", achieved, r.Rates[h]))
				r.Rates[h] = math.Ceil(achieved)
			}
		}
		l.Rungs = append(l.Rungs, r)
		progress(len(l.Rungs))
	}
	return l, nil
}

// measureRung deals the frames out to a stream for each rate, and compares what is decoded.
func (c *Clip) measureRung(ctx context.Context, rates []float64) (Rung, error) {
	r := Rung{Rates: rates}
	var decoders []process
	for h, rate := range rates {
		name, achieved, err := c.encodeH264(ctx, h, len(rates), rate)
		if err != nil {
			return r, err
		}
		decoder := c.ffmpeg.start(ctx, nil, "-f", "h264", "-i", name, "-f", "rawvideo", "-pix_fmt", "yuv420p", "pipe:1")
		defer decoder.stop()
		decoders, r.Achieved = append(decoders, decoder), append(r.Achieved, achieved)
	}
	m, source, shown := c.newMeter(), c.grey(), c.grey()
	for t := range c.Frames {
		if err := c.read(t, source); err != nil {
			return r, err
		}
		if _, err := io.ReadFull(decoders[t%len(rates)], shown); err != nil {
			return r, fmt.Errorf("decoding frame %d: %w", t, err)
		}
		m.add(t, source, shown)
	}
	if d := m.levels(); len(rates) == 1 {
		r.Levels = []float64{min(d[0], 1)}
	} else {
		d = clampLevels(d)
		r.Levels = d[:]
	}
	return r, nil
}

// encodeH264 codes frame first and every step-th after it, as a live camera would: at a
// constant rate, and with no frame that refers to a later one. It returns the file and its kb/s.
func (c *Clip) encodeH264(ctx context.Context, first, step int, rate float64) (name string, achieved float64, err error) {
	frames, stop := produce(func(w io.Writer) error {
		picture := c.grey()
		for t := first; t < c.Frames; t += step {
			if err := c.read(t, picture); err != nil {
				return err
			}
			if _, err := w.Write(picture); err != nil {
				return err
			}
		}
		return nil
	})
	defer stop()
	name = "stream" + strconv.Itoa(first+1) + ".h264"
	fps, kbps := 2*c.FPS/float64(step), number(min(max(1, math.Round(rate)), 1e6))+"k"
	_, err = c.ffmpeg.run(ctx, frames, nil, append(rawInput("pipe:0", "yuv420p", c.Width, c.Height, fps),
		"-c:v", "libx264", "-preset", "veryfast", "-tune", "zerolatency", "-threads", "1", // More threads would write slices.
		"-b:v", kbps, "-maxrate", kbps, "-bufsize", kbps, "-g", number(math.Ceil(keySeconds*fps)),
		"-bsf:v", "filter_units=remove_types=6", // x264's note of its settings
		"-f", "h264", name)...)
	if err != nil {
		return "", 0, fmt.Errorf("encoding with x264, which ffmpeg must be built with: %w", err)
	}
	info, err := os.Stat(c.path(name))
	if err != nil {
		return "", 0, err
	}
	count := (c.Frames - first + step - 1) / step
	return name, float64(info.Size()) / 125 * fps / float64(count), nil
}

// WriteTable writes the rungs as netio.ReadLadder takes them.
func (l *Ladder) WriteTable(w io.Writer) error {
	rungs := make([]model.Rung, len(l.Rungs))
	for k, r := range l.Rungs {
		copy(rungs[k].Rates[:], r.Rates)
		d := [3]float64{r.Levels[0], r.Levels[0], 1}
		copy(d[:], r.Levels)
		rungs[k].Levels = &model.Levels{D0: d[0], D1: d[1], D2: d[2]}
	}
	return netio.WriteLadder(w, rungs)
}

// Save writes the table and the result.
func (l *Ladder) Save(folder *Folder) error { return folder.fill(l, file{"ladder.csv", l.WriteTable}) }
