package scalar

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// KeyVersion names the version in every kind of file.
const KeyVersion = "format_version"

// A file carries the lowest version that holds its content, so that older
// releases read all that they can.
const (
	FirstVersion  = 1
	PlanVersion   = 2 // adds targets, sessions and budgets
	StreamVersion = 3 // adds one stream
	NewestVersion = StreamVersion
)

// CheckVersion refuses a version that this release does not know.
func CheckVersion(text string, newest float64) error {
	version, err := ParseNumber(plain.Trim(text), 0, NeverGrouped)
	switch {
	case err != nil || version < 1 || version != math.Trunc(version):
		return Bad(KeyVersion, text, errors.New("but must be a whole number from 1"))
	case version > newest:
		return fmt.Errorf("%s is %v, but this mdroute reads only up to %v; use a newer mdroute", KeyVersion, version, newest)
	}
	return nil
}
