package setup

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// eachAlgorithm visits the algorithms of all parts, each with the label of its family.
func eachAlgorithm(s *study.Study, visit func(part int, a *results.Algorithm, label string)) {
	type family struct {
		part          int
		name, problem string
	}
	labels := map[family]string{}
	for part := range s.Plan.Parts {
		for i := range s.Plan.Parts[part].Algorithms {
			a := &s.Plan.Parts[part].Algorithms[i]
			f := family{part, cmp.Or(a.Family, a.ID), string(a.Problem)}
			if labels[f] == "" {
				labels[f] = familyLabel(s, part, a)
			}
			visit(part, a, labels[f])
		}
	}
}

// familyLabel is how an algorithm is shown together with all its variants.
func familyLabel(s *study.Study, part int, a *results.Algorithm) string {
	whole := study.Of(*a)
	whole.Across = a.Params
	return s.Label(part, whole)
}

func problems(s *study.Study) []string {
	var titles set
	for _, part := range s.Plan.Parts {
		for _, a := range part.Algorithms {
			rules, _ := a.Problem.Rules() // An unknown problem has no title, and is left out.
			titles.add(rules.Title)
		}
	}
	if titles.items == nil {
		return nil
	}
	return []string{"We study minimum-latency " + titles.all() + "."}
}

// groups collects labels under the words that hold for them.
type groups struct {
	words  set
	labels map[string]*set
}

func (g *groups) add(words, label string) {
	if g.labels == nil {
		g.labels = map[string]*set{}
	}
	if g.labels[words] == nil {
		g.words.add(words)
		g.labels[words] = &set{}
	}
	g.labels[words].add(label)
}

// algorithms lists the heuristics with their swept parameters, and says how each is run.
func algorithms(s *study.Study) (sentences []string) {
	var heuristics set
	var how groups
	parameters := map[string]map[string]*set{}
	eachAlgorithm(s, func(_ int, a *results.Algorithm, label string) {
		if !a.Exact {
			heuristics.add(label)
		}
		if parameters[label] == nil {
			parameters[label] = map[string]*set{}
		}
		for name, value := range a.Params.All() {
			parameters[label][name] = cmp.Or(parameters[label][name], &set{})
			parameters[label][name].add(value)
		}
		if ways := howItRuns(a); ways != nil {
			how.add(strings.Join(ways, ", "), label)
		}
	})
	var listed set
	for _, label := range heuristics.items {
		var swept []string
		for _, name := range slices.Sorted(maps.Keys(parameters[label])) {
			if values := parameters[label][name]; len(values.items) > 1 {
				swept = append(swept, s.Setting(name)+" = "+values.alternatives())
			}
		}
		if swept != nil {
			label += " (" + strings.Join(swept, "; ") + ")"
		}
		listed.add(label)
	}
	if listed.items != nil {
		sentences = append(sentences, either(len(listed.items), "We evaluate ", "We compare ")+listed.all()+".")
	}
	for _, words := range how.words.items {
		sentences = append(sentences, "We run "+how.labels[words].all()+" "+words+".")
	}
	return sentences
}

// howItRuns has the end of a sentence for each way in which an algorithm is run unlike the others.
func howItRuns(a *results.Algorithm) (ways []string) {
	if a.Repetitions > 1 {
		ways = append(ways, fmt.Sprintf("%d times on each instance with different seeds", a.Repetitions))
	}
	if a.MaxNodes > 0 {
		ways = append(ways, "only on networks of up to "+counted(a.MaxNodes, "node"))
	}
	if a.Sources > 0 {
		ways = append(ways, "from at most "+counted(a.Sources, "source")+" of each network")
	}
	switch a.Kind {
	case results.Command:
		ways = append(ways, "in a new process for each run, so that start-up counts towards the time")
	case results.Worker:
		ways = append(ways, "in a process that stays alive between runs, so that start-up is not timed")
	}
	return ways
}

func scores(plan *results.Plan) (sentences []string) {
	for _, score := range plan.Scores {
		coverage := "The score " + score.Name + " is the coverage, in percent, when a schedule is replayed "
		switch score.Kind {
		case results.SINRScore:
			sentences = append(sentences, fmt.Sprintf("%sunder the physical (SINR) model with a path-loss exponent "+
				"of %s, a threshold of %s and a margin of %s.", coverage,
				decimal(score.SINR.Exponent), decimal(score.SINR.Threshold), decimal(score.SINR.Margin)))
		case results.LossScore:
			sentences = append(sentences, coverage+"and each reception fails with probability "+
				decimal(score.Loss)+", as the mean of 1,000 trials.")
		case results.MeasuredLossScore:
			sentences = append(sentences, coverage+"and each link succeeds with its measured delivery ratio, "+
				"as the mean of 1,000 trials.")
		default:
			sentences = append(sentences, "A program of our own computes the score "+score.Name+" from each schedule.")
		}
	}
	return sentences
}

func limits(plan *results.Plan) []string {
	var each set
	for _, part := range plan.Parts {
		var own set
		if part.TimeLimit > 0 {
			own.add("a time limit of " + decimal(part.TimeLimit.Seconds()) + " s")
		}
		if part.MemoryLimit > 0 {
			own.add("a memory limit of " + size(part.MemoryLimit))
		}
		each.add(cmp.Or(own.all(), "no time limit"))
	}
	limit := strings.Join(each.items, " or ")
	if len(each.items) > 1 {
		limit += ", depending on the set of instances"
	}
	return []string{"Each run has " + limit + ", and an independent verifier checks every schedule."}
}

// size is in binary units if it is a whole number of them, since it was then given in those.
func size(bytes int64) string {
	const mebibyte = 1 << 20
	switch {
	case bytes%(mebibyte<<10) == 0:
		return whole(int(bytes/(mebibyte<<10))) + " GiB"
	case bytes%mebibyte == 0:
		return whole(int(bytes/mebibyte)) + " MiB"
	}
	return humanize.SIWithDigits(float64(bytes), 3, "B")
}
