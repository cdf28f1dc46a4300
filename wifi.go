package mdroute

import (
	"fmt"

	"github.com/mdroute/mdroute/internal/search/wifi"
	"github.com/mdroute/mdroute/model"
)

// WiFiBudgets returns the budgets to add to a plan whose radios share channels, as
// docs/wifi.md describes. The share of the airtime is at most 1, and 0 stands for
// the default. The links should count [model.WiFiRetries], as they do if the network
// was read with those.
func WiFiBudgets(p *model.Plan, share float64) ([]model.Budget, error) {
	mesh, err := meshOf(p, share)
	if err != nil {
		return nil, badInput(err)
	}
	return mesh.Budgets(share, p.Budgets), nil
}

func meshOf(p *model.Plan, share float64) (*wifi.Mesh, error) {
	switch {
	case p == nil || p.Network == nil:
		return nil, errNoProblem
	case !(share >= 0 && share <= 1):
		return nil, fmt.Errorf("the share of the airtime is %v, but must be from 0 to 1", share)
	}
	if err := p.Network.Validate(); err != nil {
		return nil, err
	}
	mesh := wifi.NewMesh(p.Network)
	if known, unknown := mesh.CountBandwidths(); known == 0 && unknown > 0 {
		return nil, fmt.Errorf("all %d radio links: %w", unknown, wifi.ErrNoBandwidth)
	}
	return mesh, nil
}
