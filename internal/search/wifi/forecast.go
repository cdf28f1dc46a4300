package wifi

import (
	"math"
	"slices"

	"github.com/mdroute/mdroute/model"
)

// The forecast's constants, fitted to plays of 802.11a at 24 Mb/s.
const (
	// marginDB is how far a frame must stand above noise and interference.
	marginDB = 8.0
	// sameSlot is the hazard of a sender that waits for another, and then starts with it.
	sameSlot = 0.02
	// Hidden senders that collided try again at about the same time. That adds
	// lockStep to the hazard of a mean attempt and again to that of a retry, or half
	// of it where the hazard is halfLockStep.
	lockStep     = 0.09
	halfLockStep = 0.06
	// onAir is the part of a link's airtime in which others must wait, and backoff
	// the part that the first attempt spends counting down.
	onAir   = 0.85
	backoff = 0.12
	// A radio's queue starts to lose packets when it needs the air for more than this share of the time.
	saturation = 0.8
	// together is how much more often two descriptions are both lost than if they were independent.
	together = 2.0
	// caution inflates the forecast loss, so that promise and play stay close.
	caution = 1.2
	// priorHazard is the evidence that it takes to move a correction half way.
	priorHazard = 60.0
)

// Forecast estimates in microseconds what a simulation would find in seconds: how
// much each link loses to hidden senders and to a full queue.
//
// A hazard h lets a frame through with probability exp(−h). A hidden sender's
// hazard is the number of its frames that are expected to overlap, as in ALOHA.
// Lost frames are sent again and so raise other links' hazards, which is solved by iteration.
type Forecast struct {
	air      *Air
	attempts int
	links    []*linkForecast // by place in the network; nil until it is first loaded
	radios   []radioForecast
	// loaded are the links that carry something.
	loaded []*linkForecast
	// threats holds those of all loaded links.
	threats []threat
	// all is the evidence of all links together.
	all evidence
}

type linkForecast struct {
	place int
	// attempt has the link's figures before retries. A cable has no radios, which are then −1.
	attempt  model.Link
	from, to int
	// hidden are the radios that disturb the receiver, and that the sender does not wait for.
	hidden   []int
	evidence evidence

	load float64 // in kb/s
	// threats is a part of the Forecast's.
	threats []threat
	// airtime counts retries. exposure is the hazard before any correction.
	airtime, exposure, hazard float64
	loss                      float64
}

// A threat adds to a link's hazard: perAirtime times another link's airtime, and fixed.
type threat struct {
	link              *linkForecast
	perAirtime, fixed float64
}

type radioForecast struct {
	// senses is the radio itself and those that it waits for, in order.
	senses          []int
	sends, receives []*linkForecast
	// airtime is that of what it sends, and counting the time that it backs off.
	airtime, counting float64
	// crowding corrects its need for air.
	crowding float64
}

// evidence sums the hazards of attempts, as they were measured and as they were forecast.
type evidence struct{ measured, forecast float64 }

// ratio returns the correction, which is prior while there is little evidence.
func (e evidence) ratio(prior float64) float64 {
	return max(0, e.measured+prior*priorHazard) / (e.forecast + priorHazard)
}

// NewForecast is for radios that send a frame so many times at most.
func NewForecast(air *Air, attempts int) *Forecast {
	return &Forecast{air: air, attempts: attempts, links: make([]*linkForecast, len(air.Network.Links)), radios: make([]radioForecast, len(air.Radios))}
}

func (f *Forecast) link(place int) *linkForecast {
	if f.links[place] != nil {
		return f.links[place]
	}
	l := &linkForecast{place: place, attempt: f.air.Network.Attempt(place), from: -1, to: -1}
	f.links[place] = l
	from, to, isRadio := f.air.Ends(place)
	if !isRadio {
		return l
	}
	l.from, l.to = from, to
	sender := &f.radios[from]
	if sender.senses == nil {
		sender.senses = []int{from}
		for _, s := range f.air.Signals(from) {
			if s.DBm >= senseDBm {
				sender.senses = append(sender.senses, s.Radio)
			}
		}
		slices.Sort(sender.senses)
	}
	milliwatts := func(dBm float64) float64 { return math.Pow(10, dBm/10) }
	signals := f.air.Signals(to)
	wanted := signals[slices.IndexFunc(signals, func(s Signal) bool { return s.Radio == from })]
	bearable := milliwatts(wanted.DBm-marginDB) - milliwatts(noiseDBm)
	for _, s := range signals {
		// A receiver that has locked on to one frame misses another, however loud.
		if !contains(sender.senses, s.Radio) && (s.DBm >= senseDBm || milliwatts(s.DBm) > bearable) {
			l.hidden = append(l.hidden, s.Radio)
		}
	}
	return l
}

// load puts the streams of a plan's choices on their links, in place of any others.
func (f *Forecast) load(p *model.Plan, choices []model.Choice) {
	for _, l := range f.loaded {
		l.load = 0
		if l.from >= 0 {
			sender, receiver := &f.radios[l.from], &f.radios[l.to]
			sender.sends, sender.airtime, sender.counting = sender.sends[:0], 0, 0
			receiver.receives = receiver.receives[:0]
		}
	}
	f.loaded = f.loaded[:0]
	for i, c := range choices {
		if c.Rung != model.Dropped {
			rates := p.Sessions[i].Rungs()[c.Rung].Rates
			f.add(c.Paths[0], rates[0])
			f.add(c.Paths[1], rates[1])
		}
	}
}

func (f *Forecast) isLoaded(link int) bool { return f.links[link] != nil && f.links[link].load > 0 }

// add puts a stream on its route.
func (f *Forecast) add(path model.Path, rate float64) {
	for _, e := range path {
		l := f.link(e)
		if l.load == 0 {
			f.loaded = append(f.loaded, l)
			if l.from >= 0 {
				f.radios[l.from].sends = append(f.radios[l.from].sends, l)
				f.radios[l.to].receives = append(f.radios[l.to].receives, l)
			}
		}
		l.load += rate
	}
}

// settle finds the loss of each loaded link.
func (f *Forecast) settle() {
	f.threats = f.threats[:0]
	for _, l := range f.loaded {
		f.findThreats(l)
		l.airtime = l.load / (l.attempt.Bandwidth * l.attempt.Up)
	}
	const iterations = 4
	for range iterations {
		for _, l := range f.loaded {
			f.updateHazard(l)
		}
	}
	for _, l := range f.loaded {
		f.followAttempts(l)
	}
	for _, l := range f.loaded {
		if l.from >= 0 {
			l.loss = min(1, l.loss+queueLoss(f.need(l.from)))
		}
	}
}

// queueLoss rises gently near saturation. Beyond all the time there is, the queue
// stays full, and soon every packet is late.
func queueLoss(need float64) float64 {
	const steep = 5
	excess := max(0, need-saturation)
	return excess*excess + steep*max(0, need-1)
}

func (f *Forecast) findThreats(l *linkForecast) {
	start := len(f.threats)
	for _, radio := range l.hidden {
		for _, other := range f.radios[radio].sends {
			// Frames overlap if either starts during the other. Their lengths go by the bandwidths.
			f.threats = append(f.threats, threat{link: other, perAirtime: 1 + other.attempt.Bandwidth/l.attempt.Bandwidth})
		}
		for _, other := range f.radios[radio].receives {
			// Only the short acknowledgement of a further sender's frame reaches the receiver.
			if !contains(l.hidden, other.from) && !contains(f.radios[l.from].senses, other.from) {
				f.threats = append(f.threats, threat{link: other, fixed: other.load / l.attempt.Bandwidth})
			}
		}
	}
	l.threats = f.threats[start:]
}

func (f *Forecast) updateHazard(l *linkForecast) {
	if l.from < 0 {
		return
	}
	hidden := 0.0
	for _, t := range l.threats {
		hidden += t.perAirtime*t.link.airtime + t.fixed
	}
	l.exposure = sameSlot + hidden + lockStep*hidden/(hidden+halfLockStep)
	l.hazard = l.exposure * l.evidence.ratio(f.all.ratio(1))
	l.airtime = l.load / l.attempt.Bandwidth * min(float64(f.attempts), math.Exp(l.hazard)/l.attempt.Up)
}

// followAttempts finds the share of packets that fail every attempt, and the time that their sender takes.
func (f *Forecast) followAttempts(l *linkForecast) {
	if l.from < 0 {
		l.loss = 1 - l.attempt.Up
		return
	}
	hidden := max(0, l.hazard-sameSlot)
	retryFails := 1 - math.Exp(-l.hazard-lockStep*hidden/(hidden+halfLockStep))/l.attempt.Burst
	failing := 1 - math.Exp(-l.hazard)*l.attempt.Up
	windows := 1.0
	for retry := 1; retry < f.attempts; retry++ {
		const mostDoublings = 6
		windows += failing * float64(int(1)<<min(retry, mostDoublings))
		failing *= retryFails
	}
	l.loss = min(1, caution*failing)
	sender := &f.radios[l.from]
	sender.airtime += l.airtime
	sender.counting += backoff * windows * l.load / l.attempt.Bandwidth
}

// need is the share of the time that a radio sends, waits for others, or backs off.
func (f *Forecast) need(radio int) float64 {
	r := &f.radios[radio]
	need := r.counting
	for _, other := range r.senses {
		need += onAir * f.radios[other].airtime
	}
	return need * (1 + r.crowding)
}

// distortion is that of a session on loaded routes, after settle.
func (f *Forecast) distortion(levels model.Levels, paths [2]model.Path) float64 {
	var lost [2]float64
	for h, path := range paths {
		for _, e := range path {
			lost[h] += (1 - lost[h]) * f.links[e].loss
		}
	}
	if len(paths[0]) == 0 { // It is at its target.
		return levels.D0
	}
	if len(paths[1]) == 0 {
		return levels.D1 + lost[0]*(1-levels.D1)
	}
	neither := together * lost[0] * lost[1]
	for _, e := range paths[0] {
		if l := &f.air.Network.Links[e]; l.Up < 1 && slices.Contains(paths[1], e) {
			neither += (1 - l.Up) * (1 - 1/l.Burst) // one burst takes both
		}
	}
	neither = min(neither, lost[0], lost[1])
	only1, only2 := lost[1]-neither, lost[0]-neither
	return (1-only1-only2-neither)*levels.D0 + only1*levels.D1 + only2*levels.D2 + neither
}

// Measurement is what a play found on one radio link.
type Measurement struct {
	Link int
	// Acknowledged and Unacknowledged count attempts.
	Acknowledged, Unacknowledged int
	// Busy is the share of the time in which the sender had something to send.
	Busy float64
}

// Correct moves the forecast towards what was measured in a play of these choices.
func (f *Forecast) Correct(p *model.Plan, choices []model.Choice, measured []Measurement) {
	f.load(p, choices)
	f.settle()
	for _, m := range measured {
		l, attempts := f.link(m.Link), float64(m.Acknowledged+m.Unacknowledged)
		if m.Acknowledged > 0 {
			// A link in bursts fails more attempts than 1 − up, as a retry follows a loss.
			alone := l.attempt.WithRetries(f.attempts - 1)
			expected := alone.Up * alone.Bandwidth / l.attempt.Bandwidth
			hazard := math.Log(expected * attempts / float64(m.Acknowledged))
			for _, e := range []*evidence{&l.evidence, &f.all} {
				e.measured += attempts * hazard
				e.forecast += attempts * l.exposure
			}
		}
		// A radio that was nearly always busy needed more air than it had.
		if need := f.need(l.from); m.Busy > saturation && need < m.Busy {
			const mostGrowth = 1.25
			r := &f.radios[l.from]
			r.crowding = (1+r.crowding)*min(mostGrowth, m.Busy/need) - 1
		}
	}
}

func contains(sorted []int, x int) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}
