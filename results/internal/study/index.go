package study

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// partIndex finds the algorithms, metrics and optima of a part without a search.
type partIndex struct {
	plan     *results.Plan
	part     *results.Part
	places   map[identity]int
	first    []int // where each algorithm's repetitions start among a case's runs; one more ends them
	problems []network.Problem
	swept    map[identity][]string // by family: the parameters in which its variants differ
	// firstWith has, for each parameter, the first algorithm that gives it a value.
	firstWith map[string]int
	// fromFileNames marks the swept settings that have one value for each file.
	fromFileNames map[string]bool

	metrics    map[string]*results.Metric // the built-in ones, the scores, and those that runs report
	reporters  map[string][]bool          // for each of the algorithms' own metrics, those that report it
	objectives []objective
	layouts    layouts
	// counterparts has the cases of the other parts that some series names.
	counterparts map[string]map[drawn]*Case
	open         bool // some optimum is only the library's best known latency
	sleeps       bool // some network has wake slots

	classesMu sync.Mutex
	classes   map[results.Params]map[class]*variantSet // by the parameters that a series is across

	labelsMu sync.Mutex
	labels   map[results.Series]string
	byLabel  map[results.Params]map[string][]int // the algorithms that want each label, across some parameters
}

// identity names an algorithm, or a family.
type identity struct {
	name    string
	problem network.Problem
}

func family(a *results.Algorithm) identity { return identity{cmp.Or(a.Family, a.ID), a.Problem} }

func newPartIndex(plan *results.Plan, part *results.Part) *partIndex {
	x := &partIndex{
		plan:      plan,
		part:      part,
		places:    map[identity]int{},
		first:     []int{0},
		swept:     map[identity][]string{},
		firstWith: map[string]int{},
		metrics:   knownMetrics(plan),
		reporters: map[string][]bool{},
		classes:   map[results.Params]map[class]*variantSet{},
		labels:    map[results.Series]string{},
		byLabel:   map[results.Params]map[string][]int{},
	}
	firstOf := map[identity]*results.Algorithm{}
	for i := range part.Algorithms {
		a := &part.Algorithms[i]
		x.places[identity{a.ID, a.Problem}] = i
		x.first = append(x.first, x.first[i]+max(1, a.Repetitions))
		if !slices.Contains(x.problems, a.Problem) {
			x.problems = append(x.problems, a.Problem)
		}
		f := family(a)
		firstOf[f] = cmp.Or(firstOf[f], a)
		for name, value := range a.Params.All() {
			if _, known := x.firstWith[name]; !known && value != "" {
				x.firstWith[name] = i
			}
			if value != firstOf[f].Params.Get(name) && !slices.Contains(x.swept[f], name) {
				x.swept[f] = append(x.swept[f], name)
				slices.Sort(x.swept[f])
			}
		}
	}
	x.problems = slices.Clip(x.problems)
	x.fromFileNames = settingsFromFileNames(part)
	x.listObjectives()
	return x
}

// place finds a series' algorithm in the part, or returns -1.
func (x *partIndex) place(series results.Series) int {
	if i, ok := x.places[identity{series.ID, series.Problem}]; ok && series.Part == "" {
		return i
	}
	return -1
}

func (x *partIndex) noteMetrics(algorithm int, run *results.Run) {
	if run == nil {
		return
	}
	for name := range run.Metrics {
		if x.reporters[name] == nil {
			x.reporters[name] = make([]bool, len(x.part.Algorithms))
			x.metrics[name] = x.metric(name)
		}
		x.reporters[name][algorithm] = true
	}
}

// OwnMetrics names the scores, and then the metrics that the part's runs report themselves.
func (s *Study) OwnMetrics(part int) (names []string) {
	x := s.indexes[part]
	for _, score := range s.Plan.Scores {
		names = append(names, score.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(x.reporters)) {
		if x.metric(name).Kind == results.OwnMetric && !x.isScore(name) {
			names = append(names, name)
		}
	}
	return names
}

func (x *partIndex) isScore(metric string) bool {
	return slices.ContainsFunc(x.plan.Scores, func(score results.Score) bool { return score.Name == metric })
}
