package build

import (
	"regexp"
	"strconv"
	"strings"
)

// The Topology Zoo copies each link's label from a map's legend, which may give a
// rate, a carrier, both, or something vague such as "<10 Gbps" or "2x STM-1".
var (
	labelRate    = regexp.MustCompile(`\b(\d+(?:\.\d+)?) ?(?:([kKmMgG])(?:b|bps|b/s(?:ec)?|[bB]its?(?:/s(?:ec)?)?)|(G)(?:b?E|igE)?)\b`)
	labelCarrier = regexp.MustCompile(`(?i)\b(?:(OC|STM)[- ]?(\d+)c?|(?:T|DS|E)-?[13]|GbE|GigE|GE|(?:Gigabit|Fast) Ethernet)\b`)
	labelDoubt   = regexp.MustCompile(`(?i)[\d<>≤≥~*×+?]|\b(x|to|or|than|under|over|above|below|multiple|dual|double|two|fractional)\b`)

	// carrierRates are in kb/s. Those of OC and STM are for level 1.
	carrierRates = map[string]float64{
		"OC": 51_840, "STM": 155_520, "T1": 1544, "DS1": 1544, "T3": 44_736, "DS3": 44_736, "E1": 2048, "E3": 34_368,
		"GBE": 1e6, "GIGE": 1e6, "GE": 1e6, "GIGABIT ETHERNET": 1e6, "FAST ETHERNET": 1e5,
	}
	prefixRates = map[string]float64{"K": 1, "M": 1e3, "G": 1e6}
)

// speedOfLabel returns the kb/s of a label that plainly states one speed.
func speedOfLabel(label string) (kbps float64, ok bool) {
	cut := func(pattern *regexp.Regexp) []string {
		match := pattern.FindStringSubmatch(label)
		if match != nil {
			label = strings.Replace(label, match[0], " ", 1)
		}
		return match
	}
	rate, carrier := cut(labelRate), cut(labelCarrier)
	switch {
	case labelDoubt.MatchString(label):
	case rate != nil:
		number, _ := strconv.ParseFloat(rate[1], 64)
		kbps = number * prefixRates[strings.ToUpper(rate[2]+rate[3])]
	case carrier != nil && carrier[1] != "":
		level, _ := strconv.ParseFloat(carrier[2], 64)
		kbps = level * carrierRates[strings.ToUpper(carrier[1])]
	case carrier != nil:
		kbps = carrierRates[strings.ToUpper(strings.ReplaceAll(carrier[0], "-", ""))]
	}
	return kbps, kbps > 0
}
