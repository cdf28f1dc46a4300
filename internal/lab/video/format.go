package video

import (
	"cmp"
	"fmt"
	"image"
	"strconv"

	"github.com/mdroute/mdroute/model"
)

// Format is the size and frame rate of one description. The clip, which holds
// both, has twice the rate.
type Format struct {
	Width, Height int
	FPS           float64
}

// FormatOf returns the session's format, or why H.263+ cannot code it.
func FormatOf(s model.Session) (Format, error) {
	f := Format{cmp.Or(s.Width, 176), cmp.Or(s.Height, 144), cmp.Or(s.FPS, 15)}
	if s.Streams() == 1 {
		return f, inputErrorf("the session is one stream, but video sends two descriptions over a network; give --rates R1,R2")
	}
	if f.Width%4 != 0 || f.Height%4 != 0 || min(f.Width, f.Height) < 16 || f.Width > 2048 || f.Height > 1152 {
		return f, inputErrorf("the session's picture is %d×%d, but H.263+ needs multiples of 4, from 16×16 to 2048×1152", f.Width, f.Height)
	}
	if !(f.FPS >= 0.5 && f.FPS <= 120) {
		return f, inputErrorf("the session has %v frames/s, but video takes 0.5 to 120 for each description", f.FPS)
	}
	return f, nil
}

// CameraFormat returns the format of a camera whose frame rate the session gives. What
// the session leaves open stays 0.
func CameraFormat(s model.Session) (Format, error) {
	const largest = 8192
	switch {
	case s.Width%2 != 0 || s.Height%2 != 0 || max(s.Width, s.Height) > largest:
		return Format{}, inputErrorf("H.264 needs an even width and height, of at most %d", largest)
	case s.FPS != 0 && !(s.FPS >= 1 && s.FPS <= 240):
		return Format{}, inputErrorf("--fps is %v, but must be from 1 to 240", s.FPS)
	}
	return Format{s.Width, s.Height, s.FPS / 2}, nil
}

func (f Format) String() string {
	return fmt.Sprintf("%d×%d at %v frames/s", f.Width, f.Height, f.FPS)
}

// frame is a picture in planar 4:2:0: luma, then the two chroma planes.
type frame []byte

func (f Format) pixels() int { return f.Width * f.Height }

// grey returns the frame that a receiver has before its first packet.
func (f Format) grey() frame {
	picture := make(frame, f.pixels()*3/2)
	for i := range picture {
		picture[i] = 128
	}
	return picture
}

func (f Format) image(picture frame) *image.YCbCr {
	n := f.pixels()
	return &image.YCbCr{
		Y: picture[:n], Cb: picture[n : n+n/4], Cr: picture[n+n/4:],
		YStride: f.Width, CStride: f.Width / 2,
		SubsampleRatio: image.YCbCrSubsampleRatio420, Rect: image.Rect(0, 0, f.Width, f.Height),
	}
}

// gobHeight is the number of luma rows in a GOB (H.263, section 4.2.1).
func (f Format) gobHeight() int {
	switch {
	case f.Height <= 400:
		return 16
	case f.Height <= 800:
		return 32
	}
	return 64
}

// gobs is the number of GOBs in a picture: at most 25.
func (f Format) gobs() int { return (f.Height + f.gobHeight() - 1) / f.gobHeight() }

// rows returns the first luma row of a GOB and the one after its last.
func (f Format) rows(gob int) (from, to int) {
	return gob * f.gobHeight(), min(f.Height, (gob+1)*f.gobHeight())
}

func (f Format) macroblocks(gob int) int {
	from, to := f.rows(gob)
	return (f.Width + 15) / 16 * ((to - from + 15) / 16)
}

// copyGOB copies the rows of one GOB in all three planes.
func (f Format) copyGOB(dst, src frame, gob int) {
	from, to := f.rows(gob)
	from, to = from*f.Width, to*f.Width
	copy(dst[from:to], src[from:to])
	for _, plane := range []int{f.pixels(), f.pixels() * 5 / 4} {
		copy(dst[plane+from/4:plane+to/4], src[plane+from/4:])
	}
}

// rawInput gives the options with which ffmpeg reads bare frames.
func rawInput(name, pixelFormat string, width, height int, fps float64) []string {
	return []string{"-f", "rawvideo", "-pix_fmt", pixelFormat, "-s", fmt.Sprintf("%dx%d", width, height), "-r", number(fps), "-i", name}
}

func number(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
