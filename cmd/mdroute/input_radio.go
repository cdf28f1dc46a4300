package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mdroute/mdroute/model"
)

// retries returns those of --retries, or else 802.11's under --wifi.
func retries(c *cli.Context) (int, error) {
	n := c.Int("retries")
	switch {
	case n < 0 || n > model.MaxRetries:
		return 0, fmt.Errorf("--retries is %d, but must be from 0 to %d", n, model.MaxRetries)
	case !c.IsSet("retries") && c.Bool("wifi"):
		return model.WiFiRetries, nil
	}
	return n, nil
}

// logRadioTypes says which types of link counted as radio, if links have types.
func logRadioTypes(net *model.Network) {
	isRadio := map[string]bool{}
	for e, d := range net.Details {
		isRadio[d.Type] = net.IsRadio(e)
	}
	var radio, wired []string
	for _, kind := range slices.Sorted(maps.Keys(isRadio)) {
		switch {
		case kind == "":
			radio = append(radio, "links with no type")
		case isRadio[kind]:
			radio = append(radio, strconv.Quote(kind))
		default:
			wired = append(wired, strconv.Quote(kind))
		}
	}
	if _, hasUntyped := isRadio[""]; len(isRadio) > 1 || len(isRadio) == 1 && !hasUntyped {
		log.Info().Msgf("counted as radio: %s; as cable or tunnel: %s", fewOf(radio), fewOf(wired))
	}
}

func fewOf(names []string) string {
	const most = 12
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > most:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
