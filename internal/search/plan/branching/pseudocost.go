package branching

// Pseudocosts hold how much each side of a split has raised the LP, for each unit of its
// distance. Later observations count most. Tasks only read them.
type Pseudocosts map[Key][2]float64

// Observation is what one split did in one subproblem.
type Observation struct {
	key       Key
	unitGains [2]float64
}

// Observe compares the objectives of a split's children with their parent's. What lies above
// the ceiling, at which a child is fathomed, does not count.
func (s *Split) Observe(parent float64, children [2]float64, ceiling float64) Observation {
	o := Observation{key: s.Key}
	for side, objective := range children {
		o.unitGains[side] = max(0, min(objective, ceiling)-parent) / s.Distances[side]
	}
	return o
}

// Learn takes in some observations.
func (p Pseudocosts) Learn(observed ...Observation) {
	for _, o := range observed {
		if old, ok := p[o.key]; ok {
			o.unitGains = [2]float64{(old[0] + o.unitGains[0]) / 2, (old[1] + o.unitGains[1]) / 2}
		}
		p[o.key] = o.unitGains
	}
}
