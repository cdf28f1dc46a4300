package model

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// WiFiRetries is how often 802.11 repeats a lost unicast frame, and MaxRetries the most that a link may have.
const (
	WiFiRetries = 6
	MaxRetries  = 255
)

// The words in link types that name a radio, and those that name a cable or a tunnel.
var (
	radioWords = []string{"wifi", "wireless", "wlan", "radio"}
	wiredWords = []string{
		"other", "wired", "ethernet", "ether", "eth", "cable", "copper", "fiber", "fibre", "optical", "sfp", "dsl", "cat", "poe", "kabel", "lan", "vlan", "wan",
		"virtual", "tun", "tap", "fastd", "l2tp", "l2tpv", "gre", "gretap", "ip6gre", "ip6gretap", "eoip", "ipip", "ipsec", "pptp", "pppoe",
		"vxlan", "geneve", "wireguard", "wg", "tinc", "zerotier", "tailscale",
	}
	// ethernetInterface matches systemd's names, such as enp3s0 and eno1.
	ethernetInterface = regexp.MustCompile(`^en[opsx][0-9]`)
)

// IsRadio reports whether a link uses the air: it does unless its type names a
// cable or a tunnel, as "ethernet", "mesh-vpn" and "wg0" do.
func (n *Network) IsRadio(link int) bool {
	isWired := false
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(n.Detail(link).Type), isSeparator) {
		isWired = isWired || strings.HasPrefix(word, "en") && ethernetInterface.MatchString(word)
		word = strings.TrimRight(word, "0123456789")
		if strings.Contains(word, "vpn") || strings.Contains(word, "tunnel") {
			return false
		}
		if slices.Contains(radioWords, word) { // as in "wireless LAN"
			return true
		}
		isWired = isWired || slices.Contains(wiredWords, word)
	}
	return !isWired
}

// Attempt holds the figures of a Link for one transmission, before any retry.
type Attempt struct{ Bandwidth, Up, Burst float64 }

// Attempt returns a link as one transmission finds it. That is the link itself
// unless its figures count retries.
func (n *Network) Attempt(link int) Link {
	l := n.Links[link]
	if d := n.Detail(link); d.Retries > 0 && l.Usable() {
		l.Bandwidth, l.Up, l.Burst = d.Attempt.Bandwidth, d.Attempt.Up, d.Attempt.Burst
	}
	return l
}

// WithRetries returns a valid link as packets find it when a lost one is sent
// again, up to retries times. Each attempt is one step of the link's chain, so
// attempts are independent where Burst is 1/Up. The bandwidth is divided by the
// mean number of attempts.
func (l Link) WithRetries(retries int) Link {
	if retries <= 0 || l.Up == 0 {
		return l
	}
	// recovers is the probability that a link which is down comes up within some steps.
	logStaysDown := math.Log1p(-1 / l.Burst)
	recovers := func(steps int) float64 { return -math.Expm1(float64(steps) * logStaysDown) }
	saved := (1 - l.Up) * recovers(retries)
	l.Bandwidth /= 1 + saved*l.Burst
	l.Up = min(1, l.Up+saved)
	l.Burst = max(1/recovers(retries+1), (1-l.Up)/l.Up)
	return l
}
