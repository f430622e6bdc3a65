package study

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// roster indexes the algorithms of a part.
type roster struct {
	plan    *results.Plan
	part    *results.Part
	places  map[identity]int
	first   []int // where each algorithm's repetitions start among a case's runs; one more ends them
	engines []*results.Algorithm
	layouts layouts
	swept   map[identity][]string // by family: the parameters in which its variants differ
	// reporters has, for each of the algorithms' own metrics, those that report it.
	reporters map[string][]bool
	open      bool // some optimum is only the library's best known latency

	mu     sync.Mutex
	labels map[results.Series]string
}

// identity names an algorithm, or a family.
type identity struct {
	name    string
	problem network.Problem
}

func family(a *results.Algorithm) identity { return identity{cmp.Or(a.Family, a.ID), a.Problem} }

func newRoster(plan *results.Plan, part *results.Part) *roster {
	r := &roster{
		plan:      plan,
		part:      part,
		places:    map[identity]int{},
		first:     []int{0},
		swept:     map[identity][]string{},
		reporters: map[string][]bool{},
		labels:    map[results.Series]string{},
	}
	eldest := map[identity]*results.Algorithm{}
	for i := range part.Algorithms {
		a := &part.Algorithms[i]
		r.places[identity{a.ID, a.Problem}] = i
		r.first = append(r.first, r.first[i]+max(1, a.Repetitions))
		if a.Exact {
			r.engines = append(r.engines, a)
		}
		f := family(a)
		eldest[f] = cmp.Or(eldest[f], a)
		for name, value := range a.Params.All() {
			if value != eldest[f].Params.Get(name) && !slices.Contains(r.swept[f], name) {
				r.swept[f] = append(r.swept[f], name)
				slices.Sort(r.swept[f])
			}
		}
	}
	return r
}

// place finds a series' algorithm in the part, or returns -1.
func (r *roster) place(series results.Series) int {
	if i, ok := r.places[identity{series.ID, series.Problem}]; ok {
		return i
	}
	return -1
}

func (r *roster) noteMetrics(algorithm int, run *results.Run) {
	if run == nil {
		return
	}
	for name := range run.Metrics {
		if r.reporters[name] == nil {
			r.reporters[name] = make([]bool, len(r.part.Algorithms))
		}
		r.reporters[name][algorithm] = true
	}
}

// OwnMetrics names the metrics that the part's runs report themselves, in order.
func (s *Study) OwnMetrics(part int) []string {
	names := slices.Sorted(maps.Keys(s.rosters[part].reporters))
	return slices.DeleteFunc(names, builtIn)
}
