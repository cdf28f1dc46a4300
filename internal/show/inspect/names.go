package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model"
)

// Mesh names the parts of a network for a person.
type Mesh struct{ Network *model.Network }

// Ends are the places of a session's source and of each of its targets.
type Ends struct {
	Source  int   `json:"source"`
	Targets []int `json:"targets"`
}

// ends takes a valid session.
func (m Mesh) ends(s model.Session) Ends {
	source, targets, _ := (&model.PlanSession{Session: s}).Ends(m.Network)
	return Ends{source, targets}
}

func (m Mesh) label(node int) string { return m.Network.Nodes[node].Label() }

func (m Mesh) linkLabel(link int) string {
	l := m.Network.Links[link]
	return fmt.Sprintf("link %d (%s → %s)", link, m.label(l.From), m.label(l.To))
}

func (m Mesh) endLabels(nodes ...int) []string {
	labels := make([]string, len(nodes))
	for k, node := range nodes {
		if labels[k] = m.label(node); m.Network.Nodes[node].Offline {
			labels[k] += " (offline)"
		}
	}
	return labels
}

// Title names a session by its ends. It counts the targets if there are more than two.
func (m Mesh) Title(e Ends) string {
	targets := strings.Join(m.endLabels(e.Targets...), " or ")
	if len(e.Targets) > 2 {
		kind := "gateway"
		if slices.ContainsFunc(e.Targets, func(node int) bool { return !m.Network.Nodes[node].Gateway }) {
			kind = "target"
		}
		targets = "any of " + count(len(e.Targets), kind)
	}
	return m.endLabels(e.Source)[0] + " → " + targets
}

func (m Mesh) checkLinks(lists ...[]int) error {
	return checkPlaces("link", len(m.Network.Links), slices.Concat(lists...)...)
}

// checkPlaces wants each to be a place in a list of the instance.
func checkPlaces(noun string, length int, places ...int) error {
	for _, place := range places {
		if place < 0 || place >= length {
			return fmt.Errorf("there is no %s %d; the instance has %d", noun, place, length)
		}
	}
	return nil
}
