package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Clip is a video scaled to a session's format and split into two descriptions:
// frame t belongs to description t mod 2.
type Clip struct {
	Format
	Frames int
	// Variance is σ², that of all the luma samples.
	Variance float64
	// Warnings say where the frames are not those of the file.
	Warnings []string

	ffmpeg ffmpeg
	raw    [2]*os.File
}

// Load reads at most limit frames of a file, or all if limit is 0, into a
// temporary folder that Close removes. What format leaves at 0 is as in the file.
func Load(ctx context.Context, path string, format Format, limit int) (*Clip, error) {
	if err := checkReadable(path); err != nil {
		return nil, err
	}
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return nil, ErrNoFFmpeg
	}
	dir, err := os.MkdirTemp("", "mdroute-video-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	c := &Clip{Format: format, ffmpeg: ffmpeg{program, dir}}
	if err := c.split(ctx, path, limit); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close removes the temporary files of the clip and of all that was made from it.
func (c *Clip) Close() {
	for _, f := range c.raw {
		_ = f.Close() // It is about to be deleted, and may never have been opened.
	}
	_ = os.RemoveAll(c.ffmpeg.dir) // The results do not depend on it.
}

func checkReadable(path string) error {
	info, err := os.Stat(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return inputErrorf("cannot read the clip %s: %w", path, pathErr.Err)
	} else if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return inputErrorf("cannot read the clip %s: it is not a regular file", path)
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".yuv", ".qcif", ".cif":
		return inputErrorf("the clip %s is raw video, which does not state its size or frame rate; wrap it first, for QCIF with\n"+
			"ffmpeg -f rawvideo -pix_fmt yuv420p -s 176x144 -r 30 -i clip.yuv clip.y4m", path)
	case ".txt": // ffmpeg would film it scrolling on a terminal.
		return inputErrorf("the clip %s is text, not video; the clip is the last argument", path)
	}
	return nil
}

func rawName(h int) string { return "description" + strconv.Itoa(h+1) + ".yuv" }

func (c *Clip) path(name string) string { return filepath.Join(c.ffmpeg.dir, name) }

func (c *Clip) split(ctx context.Context, path string, limit int) error {
	// Links are resolved first, because Abs would take "link/.." for nothing.
	absolute, err := filepath.EvalSymlinks(path)
	if err == nil {
		absolute, err = filepath.Abs(absolute)
	}
	if err != nil {
		return err
	}
	for h := range c.raw {
		if c.raw[h], err = os.Create(c.path(rawName(h))); err != nil {
			return err
		}
	}
	// "file:" keeps any name a file name, and the whitelist keeps a playlist off the network.
	input := []string{"-protocol_whitelist", "file", "-i", "file:" + absolute, "-map", "0:V:0", "-pix_fmt", "yuv420p"}
	if err := c.completeFormat(ctx, input); err != nil {
		return cmp.Or(ctx.Err(), unreadable(path, err))
	}
	decoder := c.ffmpeg.start(ctx, nil, append(input, "-vf",
		fmt.Sprintf("setpts=PTS-STARTPTS,fps=%s,scale=%d:%d:out_range=tv:flags=bicubic+accurate_rnd+bitexact", number(2*c.FPS), c.Width, c.Height),
		"-f", "rawvideo", "pipe:1")...)
	defer decoder.stop()

	var histogram [256]float64
	picture, previous, repeats := c.grey(), c.grey(), 0
	for ; ; c.Frames++ {
		if _, err := io.ReadFull(decoder, picture); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return cmp.Or(ctx.Err(), unreadable(path, err))
		}
		if limit > 0 && c.Frames == limit {
			c.Warnings = append(c.Warnings, fmt.Sprintf("only the first %d frames of the clip are used; --frames 0 takes all", limit))
			break
		}
		if _, err := c.raw[c.Frames%2].Write(picture); err != nil {
			return err
		}
		for _, y := range picture[:c.pixels()] {
			histogram[y]++
		}
		if c.Frames > 0 && bytes.Equal(picture, previous) {
			repeats++
		}
		picture, previous = previous, picture
	}
	if c.Frames < 2 {
		return inputErrorf("%s is too short: two descriptions need 2 frames at %v frames/s, and it gives %d", path, 2*c.FPS, c.Frames)
	}
	if complaints := decoder.stop(); complaints != "" {
		c.Warnings = append(c.Warnings, "the clip may be damaged; ffmpeg says: "+complaints)
	}
	if repeats > c.Frames/20 { // Fewer come of small differences in rate, such as 29.97 against 30.
		c.Warnings = append(c.Warnings, fmt.Sprintf("%d of the %d frames repeat the one before, which flatters a lone description; "+
			"if the clip has under %v frames/s, lower --fps in proportion", repeats, c.Frames, 2*c.FPS))
	}
	c.Variance = histogramVariance(histogram[:])
	return nil
}

// completeFormat takes from the file what the format lacks. A side that is given alone
// keeps the file's shape.
func (c *Clip) completeFormat(ctx context.Context, input []string) error {
	if c.Width != 0 && c.Height != 0 && c.FPS != 0 {
		return nil
	}
	probe := c.ffmpeg.start(ctx, nil, slices.Concat(input, []string{"-frames:v", "1", "-f", "yuv4mpegpipe", "pipe:1"})...)
	defer probe.stop()
	var width, height, frames, seconds int
	if _, err := fmt.Fscanf(probe, "YUV4MPEG2 W%d H%d F%d:%d", &width, &height, &frames, &seconds); err != nil {
		return err
	}
	scale := cmp.Or(float64(c.Width)/float64(width), float64(c.Height)/float64(height), 1)
	even := func(side int) int { return 2 * max(1, int(math.Round(scale*float64(side)/2))) }
	c.Format = Format{cmp.Or(c.Width, even(width)), cmp.Or(c.Height, even(height)), cmp.Or(c.FPS, float64(frames)/float64(seconds)/2)}
	return nil
}

// unreadable explains why ffmpeg gave no more of a clip.
func unreadable(path string, err error) error {
	if strings.Contains(err.Error(), "matches no streams") {
		return inputErrorf("the clip %s has no video stream", path)
	}
	return inputErrorf("cannot read %s as video: %w", path, err)
}

// pictures is the number of frames in description h.
func (c *Clip) pictures(h int) int { return (c.Frames + 1 - h) / 2 }

// read fills picture with frame t.
func (c *Clip) read(t int, picture frame) error {
	_, err := c.raw[t%2].ReadAt(picture, int64(t/2)*int64(len(picture)))
	return err
}
