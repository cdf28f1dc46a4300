package model

import (
	"math"
	"testing"
)

// TestRetriesFollowTheChain steps the two-state chain one attempt at a time.
func TestRetriesFollowTheChain(t *testing.T) {
	for _, l := range []Link{{Up: 0.5, Burst: 2}, {Up: 0.5, Burst: 1}, {Up: 0.9, Burst: 4}, {Up: 1, Burst: 4}, {Up: 1e-9, Burst: 1e9}, {Up: 0.2, Burst: 4}} {
		l.Bandwidth = 1000
		lost, attempts := 1-l.Up, 1.0
		for retries := 1; retries <= 7; retries++ {
			attempts += lost
			lost *= 1 - 1/l.Burst
			got := l.WithRetries(retries)
			if math.Abs(got.Up-(1-lost)) > 1e-14 || math.Abs(got.Bandwidth*attempts-1000) > 1e-9 || got.Validate() != nil {
				t.Errorf("%+v with %d retries is %+v, want up %v and bandwidth %v", l, retries, got, 1-lost, 1000/attempts)
			}
		}
	}
	if got, want := (Link{Bandwidth: 700, Up: 0.5, Burst: 2}).WithRetries(2), (Link{Bandwidth: 400, Up: 0.875, Burst: 1 / 0.875}); math.Abs(got.Up-want.Up)+math.Abs(got.Burst-want.Burst)+math.Abs(got.Bandwidth-want.Bandwidth) > 1e-12 {
		t.Errorf("independent attempts give %+v, want %+v", got, want)
	}
}

func TestWhichTypesAreRadios(t *testing.T) {
	for want, kinds := range map[bool][]string{
		true:  {"", "wifi", "wireless", "mesh", "wlan0", "Wireless LAN", "802.11s", "green", "lora"},
		false: {"VPN", "mesh-vpn", "OpenVPN", "fastd", "l2tp", "L2TPv3", "gre", "wg0", "WireGuard", "tunneldigger", "vxlan", "eth1", "other", "mesh_lan", "enp3s0", "cat6", "PoE"},
	} {
		for _, kind := range kinds {
			if (&Network{Details: []LinkDetail{{Type: kind}}}).IsRadio(0) != want {
				t.Errorf("IsRadio of type %q is not %v", kind, want)
			}
		}
	}
}
