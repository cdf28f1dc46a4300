package screening

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mdroute/mdroute/model/rlt/internal/network"
)

// mostStored caps the distances that one network's potentials hold, at 64 MB. Each
// potential also counts as overhead of them.
const (
	mostStored = 8 << 20
	overhead   = 16
)

// potential holds each node's least x to some targets, on the links that carry some rate.
// Tolls, prices and closed links only lengthen paths, so it serves every A* search
// towards those targets.
type potential struct {
	// reached counts the nodes that searches have reached without the distances.
	reached  atomic.Int64
	once     sync.Once
	distance []float64
}

// potentials are those of one network.
type potentials struct {
	mu     sync.Mutex
	byGoal map[string]*potential
	stored int
}

// of returns the potential for these targets and this rate.
func (p *potentials) of(targets []int32, rate float64) *potential {
	key := binary.LittleEndian.AppendUint64(make([]byte, 0, 64), math.Float64bits(rate))
	for _, v := range targets {
		key = binary.LittleEndian.AppendUint32(key, uint32(v))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	// Starting afresh costs no more than did the searches that made the potentials worth having.
	if p.byGoal == nil || p.stored+overhead*len(p.byGoal) > mostStored {
		p.byGoal, p.stored = map[string]*potential{}, 0
	}
	found := p.byGoal[string(key)]
	if found == nil {
		found = &potential{}
		p.byGoal[string(key)] = found
	}
	return found
}

func (p *potentials) count(distances int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stored += distances
}

// distancesToTargets returns description h's potential. It is nil until searches without
// it have reached half as many nodes as it takes to find.
func (s *Screen) distancesToTargets(h int) []float64 {
	p, rate := s.potential[h], s.problem.Instance.Session.Rates[h]
	if 2*p.reached.Load() < int64(s.net.Graph.Nodes()) {
		return nil
	}
	p.once.Do(func() {
		length := func(e int32) float64 {
			if l := &s.net.Links[e]; network.Carries(l.Bandwidth, rate) {
				return l.C
			}
			return math.Inf(1)
		}
		s.backward.Backward(s.net.Graph, length, s.problem.Targets, nil, 0, nil)
		p.distance = slices.Clone(s.backward.Dist)
		s.shared.potentials.count(len(p.distance))
	})
	return p.distance
}
