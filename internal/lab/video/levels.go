package video

import (
	"context"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/model"
)

// Quality is the luma PSNR of a clip in decibels, averaged in the two usual ways.
type Quality struct {
	// PSNR is the mean of the frames' PSNR.
	PSNR float64 `json:"psnr_db"`
	// PooledPSNR is the PSNR of their mean squared error, as ffmpeg's filter gives it.
	PooledPSNR float64 `json:"pooled_psnr_db"`
}

// A meter adds up the errors of a clip that is decoded without loss.
type meter struct {
	clip *Clip
	// errs are with both descriptions, the first alone and the second alone.
	errs            [3]float64
	first, previous frame
}

func (c *Clip) newMeter() *meter { return &meter{clip: c, first: c.grey(), previous: c.grey()} }

// add takes the frames in their order, and returns the error of each. With one
// description alone, each frame of the other repeats the frame before it; the
// clip's first frame, which has none, takes the one after.
func (m *meter) add(t int, source, shown frame) float64 {
	own := m.clip.mse(source, shown)
	m.errs[0] += own
	m.errs[1+t%2] += own
	if t == 0 {
		copy(m.first, source)
	} else {
		m.errs[2-t%2] += m.clip.mse(source, m.previous)
	}
	if t == 1 {
		m.errs[2] += m.clip.mse(m.first, shown)
	}
	copy(m.previous, shown)
	return own
}

// levels returns the mean errors over the clip's variance.
func (m *meter) levels() (d [3]float64) {
	for i, sum := range m.errs {
		d[i] = sum / (float64(m.clip.Frames) * m.clip.Variance)
	}
	return d
}

// measure decodes without loss, for the codec's own quality and the three levels.
func (c *Coded) measure(ctx context.Context) error {
	clip := c.clip
	m, none := clip.newMeter(), make(losses, clip.Frames)
	err := c.receive(ctx, 1, func(int) losses { return none }, func(_, t int, source, shown frame) error {
		own := psnr(m.add(t, source, shown))
		c.byFrame = append(c.byFrame, own)
		c.PSNR += own / float64(clip.Frames)
		return nil
	})
	if err != nil {
		return err
	}
	c.PooledPSNR = psnr(m.errs[0] / float64(clip.Frames))
	if clip.Variance == 0 {
		c.Levels = [3]float64{1, 1, 1}
		c.Warnings = append(c.Warnings, "the clip is one flat shade, so it has no variance to measure levels by; they are given as 1")
		return nil
	}
	errs := m.levels()
	if c.Levels = clampLevels(errs); c.Levels != errs {
		c.Unclamped = &errs
		c.Warnings = append(c.Warnings, fmt.Sprintf(
			"the measured levels %.6g, %.6g, %.6g were clamped to d0 ≤ min(d1, d2) and d1, d2 ≤ 1", errs[0], errs[1], errs[2]))
	}
	return nil
}

// clampLevels makes levels valid. A receiver can always ignore a description, so
// one never does worse than none, nor two than one.
func clampLevels(d [3]float64) [3]float64 {
	return [3]float64{min(d[0], d[1], d[2], 1), min(d[1], 1), min(d[2], 1)}
}

// rung returns the measured levels, with the rates that they need: more than were
// asked for, where even the coarsest quantiser takes more.
func (c *Codec) rung() model.Rung {
	r := model.Rung{Rates: c.Rates, Levels: &model.Levels{D0: c.Levels[0], D1: c.Levels[1], D2: c.Levels[2]}}
	for h, achieved := range c.Achieved {
		if achieved > r.Rates[h] {
			r.Rates[h] = math.Ceil(achieved)
		}
	}
	return r
}

// session returns s at the coded rates and, if asked, with the measured levels.
func (c *Coded) session(s model.Session, measured bool) model.Session {
	s.Rates = c.Rates
	if measured {
		s.Levels = c.rung().Levels
		s.Variance = c.clip.Variance
	}
	return s
}
