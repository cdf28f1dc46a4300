package plans

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// frameSizes are the names of sizes, folded.
var frameSizes = map[string][2]int{
	"qcif": {176, 144}, "qvga": {320, 240}, "cif": {352, 288}, "vga": {640, 480}, "4cif": {704, 576},
	"240p": {426, 240}, "360p": {640, 360}, "480p": {854, 480}, "540p": {960, 540}, "576p": {720, 576},
	"720p": {1280, 720}, "hd": {1280, 720}, "1080p": {1920, 1080}, "fhd": {1920, 1080}, "fullhd": {1920, 1080},
	"1440p": {2560, 1440}, "qhd": {2560, 1440}, "2160p": {3840, 2160}, "uhd": {3840, 2160}, "4k": {3840, 2160},
}

var (
	widthByHeight = regexp.MustCompile(`^([1-9]\d{0,4})\s*[x×*]\s*([1-9]\d{0,4})\s*(?:p|px)?$`)
	// withFrameRate splits 1080p25 and 1920x1080 @ 25 fps.
	withFrameRate = regexp.MustCompile(`^(.*\dp|.*@)\s*(\d[\d.,]*\s*(?:fps|hz)?)$`)
)

// setResolution takes the current row's resolution, which must agree with its other cells.
func (s *sheet) setResolution(session *model.Session) error {
	cell := s.value("resolution")
	if cell == "" {
		return nil
	}
	text, stated := strings.ToLower(cell), *session
	if m := withFrameRate.FindStringSubmatch(text); m != nil {
		if err := NewSessionReader(session, &s.Dialect).Set("fps", m[2]); err != nil {
			return err
		}
		text = strings.TrimRight(m[1], " @")
	}
	size, ok := frameSizes[plain.Fold(text)]
	if m := widthByHeight.FindStringSubmatch(text); m != nil {
		size[0], _ = strconv.Atoi(m[1]) // Both have at most five digits.
		size[1], _ = strconv.Atoi(m[2])
	} else if !ok {
		return scalar.Bad("resolution", cell, errors.New("but must be a size such as 1920x1080 or 720p"))
	}
	session.Width, session.Height = size[0], size[1]
	if s.gives("width") && stated.Width != session.Width || s.gives("height") && stated.Height != session.Height || s.gives("fps") && stated.FPS != session.FPS {
		return scalar.Bad("resolution", cell, errors.New("but the row's width, height or fps is another"))
	}
	return nil
}
