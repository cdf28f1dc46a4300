package result

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/safetext"
)

// Simulation is what became of a plan in ns-3, as `mdroute simulate --json` prints it.
type Simulation struct {
	// Simulator is ns-3 with its version. It and the next five repeat the play.
	Simulator string  `json:"simulator"`
	Seed      uint64  `json:"seed"`
	Seconds   float64 `json:"seconds"`
	// Hearing is "links" or "distance".
	Hearing string `json:"hearing"`
	// Attempts is how often a frame was sent at most.
	Attempts int `json:"attempts"`
	// PacketBytes is the video in one packet.
	PacketBytes float64 `json:"packet_bytes"`
	// Promised and Distortion are the weighted means of the plan and of the play.
	Promised   float64 `json:"promised_distortion"`
	Distortion float64 `json:"distortion"`
	// Sessions are in the plan's order.
	Sessions []SimulatedSession `json:"sessions"`
	// Losses are the places where packets died, the worst first.
	Losses []RadioLoss `json:"losses"`
	// Notes tell where the play departs from the plan or the network.
	Notes []string `json:"notes"`
	// Fit is set if the plan's budgets were fitted by simulation.
	Fit *Fit `json:"fit,omitempty"`
}

// SimulatedSession sets what a session was promised beside what it got.
type SimulatedSession struct {
	Name      string  `json:"name,omitempty"`
	Promised  Quality `json:"promised"`
	Simulated Quality `json:"simulated"`
	// MedianDelay and HighDelay, the 95th percentile, are in milliseconds, for the
	// packets that arrived on the slower route. They are nil if none did.
	MedianDelay *float64 `json:"median_delay_ms"`
	HighDelay   *float64 `json:"p95_delay_ms"`
}

// Quality is what a session's receiver gets.
type Quality struct {
	Distortion float64  `json:"distortion"`
	PSNR       *float64 `json:"psnr_db,omitempty"`
	// Loss has the share that each stream loses. A dropped session has none.
	Loss []float64 `json:"loss"`
	// AllLost is the share of the time in which no stream arrives.
	AllLost float64 `json:"all_lost"`
}

// RadioLoss counts the packets that died on one link of a radio, or on a cable.
type RadioLoss struct {
	// Radio names the sender, and To the receiver. Link is a place in the network.
	Radio string `json:"radio"`
	To    string `json:"to"`
	Link  int    `json:"link"`
	// Packets came to the link. GaveUp of them failed every attempt, Overflowed found
	// the queue full or expired in it, and Late ones waited longest here.
	Packets    int `json:"packets"`
	GaveUp     int `json:"gave_up"`
	Overflowed int `json:"overflowed"`
	Late       int `json:"late"`
	// Busy is the share of the time in which the radio had something to send. It is nil for a cable.
	Busy *float64 `json:"busy"`
}

// Fit is the record of fitting a plan's budgets.
type Fit struct {
	// Hearings are those in which each round was played.
	Hearings []string `json:"hearings"`
	// Rounds are in order. The first has the plan of the unfitted budgets, if there is one.
	Rounds []FitRound `json:"rounds"`
	// Kept is the place in Rounds of the one that played best.
	Kept int `json:"kept"`
}

// FitRound has the distortions of one plan, and the mean of its short plays.
type FitRound struct {
	Promised   float64 `json:"promised_distortion"`
	Distortion float64 `json:"distortion"`
}

// Decibels words a distortion in dB below the source variance.
func Decibels(distortion float64) string {
	if distortion <= 0 {
		return "no distortion"
	}
	return fmt.Sprintf("%.2f dB", 0-10*math.Log10(distortion))
}

// SimulationSummary sets the promised quality beside the simulated, in one sentence.
func SimulationSummary(s *Simulation) string {
	return fmt.Sprintf("%s promised and %s simulated, below the source variance (%s, %.4g s, seed %d, hearing by %s)",
		Decibels(s.Promised), Decibels(s.Distortion), s.Simulator, s.Seconds, s.Seed, s.Hearing)
}

// FitSummary says what the bound of a fitted plan means.
func FitSummary(fit *Fit) string {
	return fmt.Sprintf("the budgets are those that played best, in round %d of %d, hearing by %s; the bound is for these fitted budgets only, and not for other routes or loads",
		fit.Kept+1, len(fit.Rounds), strings.Join(fit.Hearings, " and by "))
}

// WriteSimulation prints a simulation for a person.
func WriteSimulation(w io.Writer, s *Simulation) error {
	page := safetext.NewPage(w)
	rows := [][]string{{"SESSION", "PROMISED", "SIMULATED", "LOSS PROMISED", "LOSS SIMULATED", "DELAY", "95% WITHIN"}}
	for i, session := range s.Sessions {
		rows = append(rows, []string{
			strings.TrimSpace(fmt.Sprint(i, " ", session.Name)), Decibels(session.Promised.Distortion), Decibels(session.Simulated.Distortion),
			losses(session.Promised), losses(session.Simulated), milliseconds(session.MedianDelay), milliseconds(session.HighDelay),
		})
	}
	page.Table(rows)
	fmt.Fprintln(page)
	writeLosses(page, s.Losses)
	page.Field("Quality", "%s", SimulationSummary(s))
	if s.Fit != nil {
		page.Field("Fitted", "%s", FitSummary(s.Fit))
	}
	for _, note := range s.Notes {
		page.Field("Note", "%s", note)
	}
	return page.Flush()
}

func writeLosses(page *safetext.Page, all []RadioLoss) {
	const most = 6
	if len(all) == 0 {
		return
	}
	rows := [][]string{{"PACKETS DIED AT", "SENDING TO", "OF", "OUT OF RETRIES", "IN THE QUEUE", "LATE", "BUSY"}}
	for _, l := range all[:min(most, len(all))] {
		busy := "cable"
		if l.Busy != nil {
			busy = fmt.Sprintf("%.0f%%", 100**l.Busy)
		}
		rows = append(rows, []string{l.Radio, l.To, strconv.Itoa(l.Packets), strconv.Itoa(l.GaveUp), strconv.Itoa(l.Overflowed), strconv.Itoa(l.Late), busy})
	}
	page.Table(rows)
	if len(all) > most {
		page.Prose("and %d more, which --json lists", len(all)-most)
	}
	fmt.Fprintln(page)
}

func losses(q Quality) string {
	if len(q.Loss) == 0 {
		return "dropped"
	}
	var words []string
	for _, loss := range q.Loss {
		words = append(words, fmt.Sprintf("%.2f%%", 100*loss))
	}
	return strings.Join(words, ", ")
}

func milliseconds(delay *float64) string {
	if delay == nil {
		return "-"
	}
	return fmt.Sprintf("%.1f ms", *delay)
}
