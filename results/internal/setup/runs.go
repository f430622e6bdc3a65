package setup

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// runCounts sums up the records of a study.
type runCounts struct {
	total    int
	byStatus map[results.Status]int
	unmade   bool // Some planned run has no record.
	jobs     int  // the most at a time
	cores    span
	origins  []results.Origin
	solvers  set // the versions of the outside solvers that built-in algorithms ran
}

func countRuns(s *study.Study) *runCounts {
	r := &runCounts{byStatus: map[results.Status]int{}}
	seen := map[*results.Run]bool{} // Parts may share runs.
	origins := map[results.Origin]bool{}
	for _, cases := range s.Parts {
		for _, c := range cases {
			for i := range c.Part.Algorithms {
				a := &c.Part.Algorithms[i]
				for _, run := range c.Repetitions(i) {
					r.unmade = r.unmade || run == nil && a.Takes(c.Instance)
					if run == nil || seen[run] {
						continue
					}
					if len(s.Parts) > 1 {
						seen[run] = true
					}
					r.add(a, run, origins)
				}
			}
		}
	}
	return r
}

func (r *runCounts) add(a *results.Algorithm, run *results.Run, origins map[results.Origin]bool) {
	r.total++
	r.byStatus[run.Status]++
	r.jobs = max(r.jobs, run.Jobs)
	if run.Cores > 0 {
		r.cores.add(float64(run.Cores))
	}
	if origins[run.Origin] {
		return
	}
	origins[run.Origin] = true
	r.origins = append(r.origins, run.Origin)
	if a.Kind == results.BuiltIn {
		r.solvers.add(run.Solver)
	}
}

// outcomes counts the runs that gave no answer.
func (r *runCounts) outcomes() (sentences []string) {
	var lacking set
	for _, outcome := range []struct {
		status results.Status
		words  string
	}{
		{results.Timeout, "reached the time limit"},
		{results.Invalid, "gave an invalid schedule"},
		{results.Error, "ended with an error"},
		{results.Unsupported, "met a network outside the algorithm's domain"},
	} {
		if count := r.byStatus[outcome.status]; count > 0 {
			lacking.add(whole(count) + " " + outcome.words)
		}
	}
	if lacking.items != nil {
		sentences = append(sentences, fmt.Sprintf("Of the %s, %s; such runs enter no average.",
			counted(r.total, "run"), lacking.all()))
	}
	if r.unmade {
		sentences = append(sentences, "Some of the planned runs have not been made yet.")
	}
	return sentences
}

// machine says where the runs were made, and with which versions.
func (r *runCounts) machine() []string {
	if r.total == 0 {
		return nil
	}
	var cpus, versions, compilers set
	for _, o := range r.origins {
		cpus.add(processor(o.CPU))
		version, hash, _ := strings.Cut(o.Build, " ")
		if build.Release(o.Build) == "" {
			version = strings.TrimSpace("development build " + hash)
		}
		versions.add(version)
		compilers.add(strings.Replace(strings.Replace(o.Go, " ", " for ", 1), "go", "Go ", 1))
	}
	hardware := "The runs were made on " + cpus.all()
	switch {
	case r.jobs == 1:
		hardware += ", one at a time"
	case r.jobs > 1 && r.cores.count > 0:
		hardware += fmt.Sprintf(", up to %d at a time on %s %s",
			r.jobs, r.cores.words(decimal), either(int(r.cores.high), "core", "cores"))
	}
	software := "We used castbench (" + versions.all() + ", compiled with " + compilers.all() + ")"
	if r.solvers.items != nil {
		software += " with " + r.solvers.all()
	}
	return []string{hardware + ".", software + "."}
}

var saysProcessor = regexp.MustCompile(`(?i)\b(processor|cpu)\b`)

// processor turns a model's name into "an AMD EPYC processor".
func processor(model string) string {
	model = strings.NewReplacer("(R)", "", "(TM)", "").Replace(cmp.Or(model, "unknown"))
	if !saysProcessor.MatchString(model) {
		model += " processor"
	}
	if strings.IndexAny(strings.ToLower(model), "aeiou") == 0 {
		return "an " + model
	}
	return "a " + model
}

// proofs says on how many instances each exact engine proved its optimum.
func proofs(s *study.Study) (sentences []string) {
	type tally struct{ proven, made, certified int }
	var claims set
	tallies := map[string]*tally{}
	seen := map[*results.Run]bool{} // Parts may share runs.
	several := len(problemsOf(s)) > 1
	place := map[int]int{}
	eachAlgorithm(s, func(part int, a *results.Algorithm, _ string) {
		i := place[part]
		place[part]++
		if !a.Exact {
			return
		}
		claim := engineName(a) + " proved " + objective(a, several)
		if tallies[claim] == nil {
			claims.add(claim)
			tallies[claim] = &tally{}
		}
		for _, c := range s.Parts[part] {
			run := c.Runs[i]
			if run == nil || seen[run] {
				continue
			}
			seen[run] = true
			tallies[claim].made++
			if run.Status == results.OK {
				tallies[claim].proven++
			}
			if run.Certificate == results.Checked {
				tallies[claim].certified++
			}
		}
	})
	for _, claim := range claims.items {
		t := tallies[claim]
		if t.made == 0 {
			continue
		}
		sentence := claim + " in " + share(t.proven, t.made)
		if t.certified > 0 {
			sentence += ", and " + whole(t.certified) + either(t.certified, " proof has", " proofs have") +
				" a checked certificate"
		}
		sentences = append(sentences, sentence+".")
	}
	if len(s.Conflicts) > 0 {
		sentences = append(sentences, "Some of the results contradict each other, so at least one of them is wrong.")
	}
	return sentences
}

func share(some, runs int) string {
	switch {
	case some < runs:
		return whole(some) + " of its " + counted(runs, "run")
	case runs == 1:
		return "its one run"
	}
	return "all " + whole(runs) + " of its runs"
}

func problemsOf(s *study.Study) map[string]bool {
	all := map[string]bool{}
	for _, part := range s.Plan.Parts {
		for _, a := range part.Algorithms {
			all[string(a.Problem)] = true
		}
	}
	return all
}

// engineName begins a sentence. An engine's call begins with its name in the catalogue.
func engineName(a *results.Algorithm) string {
	name, _, _ := strings.Cut(a.Call, " ")
	if name == "exact" || name == "" {
		return "The exact solver"
	}
	return "The exact solver " + name
}

func objective(a *results.Algorithm, withProblem bool) string {
	words := "the minimum latency"
	if a.Objective != results.MinLatency {
		words = "the minimum number of " + string(a.Objective)
	}
	if rules, err := a.Problem.Rules(); err == nil && withProblem {
		words += " of " + rules.Title
	}
	if a.HasSlack {
		words += " within a given slack over the minimum latency"
	}
	return words
}
