package replay

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// Timeline is how fixed routes fare in each snapshot of a history. All snapshots count alike.
type Timeline struct {
	// Mean and Worst are of the snapshots' distortions. WorstSnapshot is a place in Snapshots.
	Mean          float64 `json:"mean_distortion"`
	Worst         float64 `json:"worst_distortion"`
	WorstSnapshot int     `json:"worst_snapshot"`
	// Cameras has an entry for each session.
	Cameras []CameraRecord `json:"cameras"`
	// Blame has the links that lost anything, the most to blame first.
	Blame []BlamedLink `json:"links_to_blame"`
	// Snapshots are in order, the oldest first.
	Snapshots []SnapshotScore `json:"snapshots"`
	// Promised is the distortion that a stored plan had when it was made, or nil.
	Promised *float64 `json:"-"`
}

// SnapshotScore is how the routes fare in one snapshot.
type SnapshotScore struct {
	// Name is that of its file, or its time as the table writes it. Time is zero if it has no date.
	Name string    `json:"name"`
	Time time.Time `json:"time,omitzero"`
	// Distortion is the weighted mean of Sessions, which has each one's.
	Distortion float64   `json:"distortion"`
	Sessions   []float64 `json:"session_distortions"`
	// Dark has the places of the sessions whose routes are all broken.
	Dark []int `json:"dark"`
	// Overloads counts the links and budgets that the streams do not fit.
	Overloads int `json:"overloads"`
}

// CameraRecord is how one session fares over a history.
type CameraRecord struct {
	// Name is the session's, or else that of its source, or else its place.
	Name string `json:"name"`
	// Mean and Worst are of its distortions.
	Mean  float64 `json:"mean_distortion"`
	Worst float64 `json:"worst_distortion"`
	// Dark is the share of the snapshots in which all its routes are broken.
	Dark float64 `json:"dark_share"`
	// Dropped says that the plan gave it no routes. Its distortion is then 1, and Dark is 0.
	Dropped bool `json:"dropped,omitempty"`
}

// BlamedLink is a link that lost packets over a history.
type BlamedLink struct {
	StoredLink
	// Down is the share of the snapshots in which it was down.
	Down float64 `json:"down_share"`
	// Blame is its part of the mean distortion. In each snapshot, what loss adds to a
	// session's distortion is split among its links by how much each loses.
	Blame float64 `json:"blame"`
}

// Decibels gives a distortion as a quality: how far it is below the source's variance.
func Decibels(distortion float64) float64 {
	const least = 1e-10 // Perfect levels on perfect links have no distortion at all.
	return 10 * math.Log10(1/max(distortion, least))
}

// Follow scores the plan of an evaluation in each snapshot of the history from which
// its network came. Links that were since taken out of that network stay out. The
// evaluation's distortions and receptions become the means over the snapshots.
func Follow(e *Evaluation, h *netio.History) (err error) {
	if e.player == nil { // The plan is not a stored one, but this network's own.
		if e.player, err = newPlayer(e.problem.Network, e.problem.Budgets, &Stored{Result: new(*e.Plan)}); err != nil {
			return err
		}
		e.Sessions = slices.Clone(e.Sessions)
	}
	p, mean, given := e.player, h.Network().Links, e.problem.Network.Links
	if !slices.EqualFunc(mean, given, func(a, b model.Link) bool { return a.From == b.From && a.To == b.To }) {
		return errors.New("the network is not the one that was read with the history")
	}
	r, links := newRecorder(p), make([]model.Link, len(mean))
	err = h.Each(func(s netio.Snapshot) error {
		for link, l := range s.Links {
			if links[link] = l; given[link].Up == 0 && mean[link].Up > 0 {
				links[link].Up = 0
			}
		}
		p.setLinks(links)
		now, err := p.score()
		if err == nil {
			r.add(s, now)
		}
		return err
	})
	if err == nil {
		r.finish(e)
	}
	return err
}

// A recorder adds up the snapshots' evaluations.
type recorder struct {
	*player
	Timeline
	receptions []result.Reception
	// places has those in Blame.
	places map[hop]int
	weight float64
}

func newRecorder(p *player) *recorder {
	r := &recorder{player: p, places: map[hop]int{}, receptions: make([]result.Reception, len(p.sessions))}
	hops, links := p.storedLinks()
	r.Blame = make([]BlamedLink, len(links))
	for i, l := range links {
		r.Blame[i].StoredLink, r.places[hops[i]] = l, i
	}
	for i, s := range p.stored.Result.Sessions {
		name := p.sessions[i].Source
		if len(s.Paths) > 0 && len(s.Paths[0].Names) > 0 {
			name = s.Paths[0].Names[0]
		}
		r.Cameras, r.weight = append(r.Cameras, CameraRecord{Name: cmp.Or(s.Name, name, strconv.Itoa(i)), Dropped: s.Rung == nil}), r.weight+s.Weight
	}
	return r
}

func (r *recorder) add(s netio.Snapshot, e *Evaluation) {
	score := SnapshotScore{Name: s.Name, Time: s.Time, Distortion: *e.Distortion, Dark: []int{}, Overloads: len(e.Overloads)}
	broken, ups := make([]int, len(e.Sessions)), make([]float64, len(r.Blame))
	for _, b := range e.Broken {
		broken[b.Session]++
	}
	for step, i := range r.places {
		ups[i] = r.upOf(step)
		if r.Blame[i].Up += ups[i]; ups[i] == 0 {
			r.Blame[i].Down++
		}
	}
	for i, session := range e.Sessions {
		camera := &r.Cameras[i]
		score.Sessions = append(score.Sessions, session.Distortion)
		if camera.Mean, camera.Worst = camera.Mean+session.Distortion, max(camera.Worst, session.Distortion); camera.Dropped {
			continue
		}
		if broken[i] == len(session.Paths) {
			camera.Dark, score.Dark = camera.Dark+1, append(score.Dark, i)
		}
		addReception(&r.receptions[i], *session.Reception, 1)
		r.blame(slices.Concat(r.hops[i][:]...), ups, session.Weight/r.weight*(session.Distortion-session.Levels[0]))
	}
	if r.Mean += score.Distortion; score.Distortion > r.Worst {
		r.Worst, r.WorstSnapshot = score.Distortion, len(r.Snapshots)
	}
	r.Snapshots = append(r.Snapshots, score)
}

func addReception(sum *result.Reception, r result.Reception, weight float64) {
	sum.Both, sum.Neither = sum.Both+weight*r.Both, sum.Neither+weight*r.Neither
	sum.Only1, sum.Only2 = sum.Only1+weight*r.Only1, sum.Only2+weight*r.Only2
}

// blame splits what loss adds to a session's distortion among its hops.
func (r *recorder) blame(hops []hop, ups []float64, added float64) {
	loss := 0.0
	for _, step := range hops {
		loss += 1 - ups[r.places[step]]
	}
	for _, step := range hops {
		if i := r.places[step]; ups[i] < 1 {
			r.Blame[i].Blame += added * (1 - ups[i]) / loss
		}
	}
}

// finish turns the sums into means, and gives them to the evaluation.
func (r *recorder) finish(e *Evaluation) {
	n := float64(len(r.Snapshots))
	r.Mean, r.Promised = r.Mean/n, e.Stored
	for i := range r.Blame {
		l := &r.Blame[i]
		l.Up, l.Down, l.Blame = l.Up/n, l.Down/n, l.Blame/n
	}
	r.Blame = slices.DeleteFunc(r.Blame, func(l BlamedLink) bool { return l.Blame <= 0 })
	slices.SortStableFunc(r.Blame, func(a, b BlamedLink) int { return cmp.Compare(b.Blame, a.Blame) })
	for i := range r.Cameras {
		camera, s := &r.Cameras[i], &e.Sessions[i]
		if camera.Mean, camera.Dark = camera.Mean/n, camera.Dark/n; !camera.Dropped {
			s.Distortion, s.PSNR, s.Reception = camera.Mean, result.Finite(r.sessions[i].PSNR(camera.Mean)), &result.Reception{}
			addReception(s.Reception, r.receptions[i], 1/n)
		}
	}
	e.Timeline, e.Distortion, e.WorseSessions = &r.Timeline, &r.Mean, r.worseSessions(e)
}
