package fractional

import (
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

const (
	// unit is the weight 1 as a whole number.
	unit = 1 << 20
	// iterations of the primal-dual method in a round take about as long as generating sets does.
	iterations = 40
	// stepRatio balances the steps of the weights against those of the uses.
	stepRatio = 0.5
	// heaviestVertex stops a vertex that is in no known set from running away. It is above 1,
	// so that such a vertex is a set that weighs too much.
	heaviestVertex = 2
	// idleRounds is how long a set may have no use before it is forgotten.
	idleRounds = 2
)

// program maximises the sum of the weights, where no known stable set may weigh more than 1.
type program struct {
	adjacent []bitset.Set
	weight   []float64
	sets     []stableSet
	rng      *rand.Rand
	spend    spender
}

type stableSet struct {
	vertices []int32 // sorted
	use      float64 // the multiplier of its constraint: how much a fractional colouring uses it
	idle     int     // for how many rounds it has had no use
}

func newProgram(spend spender) *program {
	return &program{rng: rand.New(rand.NewPCG(1, 2)), spend: spend}
}

// resize takes in the vertices that have joined the region, with that weight.
func (p *program) resize(adjacent []bitset.Set, weight float64) {
	first, sets := len(p.weight), p.sets
	p.adjacent, p.sets = adjacent, nil
	p.weight = append(p.weight, slices.Repeat([]float64{weight}, len(adjacent)-first)...)
	for _, s := range sets {
		p.addSet(s.vertices, s.use)
	}
	for v := first; v < len(adjacent); v++ {
		p.addSet([]int32{int32(v)}, weight)
	}
}

// addSet adds a stable set, with whatever other vertices fit into it.
func (p *program) addSet(set []int32, use float64) {
	taken := bitset.New(len(p.weight))
	for _, v := range set {
		taken.Union(p.adjacent[v])
	}
	n := int32(len(p.weight))
	for v, left := p.rng.Int32N(n), n; left > 0; v, left = v+1, left-1 {
		if v == n {
			v = 0
		}
		if !taken.Has(v) {
			set = append(set, v)
			taken.Union(p.adjacent[v])
		}
	}
	slices.Sort(set)
	p.sets = append(p.sets, stableSet{vertices: set, use: use})
}

// optimise brings the weights nearer to the optimum, by Pock and Chambolle's primal-dual method
// with diagonal steps. Products are rounded before they are added, so that all processors agree.
func (p *program) optimise() error {
	step := make([]float64, len(p.weight))
	entries := len(p.weight)
	for _, s := range p.sets {
		entries += len(s.vertices) + 2
		for _, v := range s.vertices {
			step[v]++
		}
	}
	for v := range step {
		step[v] = stepRatio / max(1, step[v])
	}
	covered := make([]float64, len(p.weight))
	ahead := slices.Clone(p.weight) // each weight, and its last change once more
	for range iterations {
		clear(covered)
		for i := range p.sets {
			s := &p.sets[i]
			excess := -1.0
			for _, v := range s.vertices {
				excess += ahead[v]
			}
			s.use += excess / (stepRatio * float64(len(s.vertices)))
			if s.use <= 0 {
				s.use = 0
				continue
			}
			for _, v := range s.vertices {
				covered[v] += s.use
			}
		}
		for v, old := range p.weight {
			weight := min(heaviestVertex, max(0, old+float64(step[v]*(1-covered[v]))))
			p.weight[v], ahead[v] = weight, weight+weight-old
		}
	}
	return p.spend(int64(iterations * entries))
}

// wholeWeights rounds the weights down, and returns a search with them and their total.
func (p *program) wholeWeights() (search *stableSearch, total int64) {
	weight := make([]int64, len(p.weight))
	for v, w := range p.weight {
		weight[v] = int64(w * unit)
		total += weight[v]
	}
	return newStableSearch(p.adjacent, weight, p.spend), total
}

// generate forgets idle sets, and adds those weighing over 1 that a local search finds from the
// sets in use and the heavy vertices. It returns the weight of the heaviest set that it has seen, and at least 1.
func (p *program) generate(search *stableSearch) (heaviest int64, err error) {
	var starts [][]int32
	for i := range p.sets {
		s := &p.sets[i]
		s.idle++
		if s.use > 0 {
			s.idle = 0
		}
		if p.rng.Float64() < s.use {
			starts = append(starts, s.vertices)
		}
	}
	p.sets = slices.DeleteFunc(p.sets, func(s stableSet) bool { return s.idle > idleRounds })
	for v, weight := range p.weight {
		if p.rng.Float64() < weight {
			starts = append(starts, []int32{int32(v)})
		}
	}
	heaviest = unit
	for _, start := range starts {
		better, weight := search.improve(start, p.rng)
		heaviest = max(heaviest, weight)
		if weight > unit {
			p.addSet(better, 0)
			search.work += int64(len(p.weight) / 2)
		}
	}
	slices.SortStableFunc(p.sets, func(a, b stableSet) int { return slices.Compare(a.vertices, b.vertices) })
	p.sets = slices.CompactFunc(p.sets, func(a, b stableSet) bool { return slices.Equal(a.vertices, b.vertices) })
	search.work += int64(200 * len(p.sets))
	return heaviest, search.report()
}
