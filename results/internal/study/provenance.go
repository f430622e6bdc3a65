package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
)

// provenance gathers how a set of runs was made, to tell whether they may be compared.
type provenance struct {
	study    *Study
	seen     [][]bool // by part, for each instance and algorithm
	versions versions
	scores   []results.Score // that are shown

	latencies          bool // the runs' latencies are shown
	trimmed, untrimmed int
	rejected           int // certificates

	runs, shared, jobs int  // of those whose times are shown
	crowded            bool // there were more at a time than cores
	cpus               []string
	commands           []string // the labels of the timed algorithms that start a program for each run
}

func (s *Study) newProvenance() *provenance {
	return &provenance{study: s, seen: make([][]bool, len(s.Parts)), versions: newVersions()}
}

// Provenance is the notes on how the runs behind complete views were made.
func (s *Study) Provenance(views []results.View) []Note {
	p := s.newProvenance()
	for _, v := range views {
		p.follow(v, s.Cases(v))
	}
	return p.notes()
}

// provenanceNotes is Provenance for some of a view's cases.
func (s *Study) provenanceNotes(v results.View, cases []*Case) []Note {
	p := s.newProvenance()
	p.follow(v, cases)
	return p.notes()
}

// follow adds the runs behind a view, each once.
func (p *provenance) follow(v results.View, cases []*Case) {
	x := p.study.indexes[v.Part]
	algorithms := len(x.part.Algorithms)
	if p.seen[v.Part] == nil {
		p.seen[v.Part] = make([]bool, algorithms*len(p.study.Parts[v.Part]))
	}
	seen := p.seen[v.Part]
	var ofSummary []string
	if v.Kind == "summary" {
		ofSummary = p.study.ShownMetrics(v)
	}
	for _, series := range needed(v.Series, v.Measure) {
		compared := cmp.Or(series.Metric, Compared(v.Measure))
		times := p.show(x, append([]string{compared}, ofSummary...))
		if a := p.study.Algorithm(v.Part, series); times && a != nil && a.Kind == results.Command {
			p.commands = appendNew(p.commands, p.study.familyLabel(v.Part, a))
		}
		place, objective := x.place(series), x.objective(series.Problem, compared)
		for _, c := range cases {
			i := place
			if isAcross(series) {
				i = c.place(series)
			}
			if series.Kind == "optimum" && series.Part == "" && objective >= 0 && c.optima[objective].proven {
				i = int(c.optima[objective].prover)
			}
			if at := int(c.number)*algorithms + i; i >= 0 && !seen[at] {
				seen[at] = true
				p.add(c, i, times)
			}
		}
	}
}

// show notes that the metrics are shown, and reports whether one of them is a time.
func (p *provenance) show(x *partIndex, metrics []string) (times bool) {
	for _, name := range metrics {
		metric := x.metric(name)
		p.latencies = p.latencies || metric.Kind == results.ObjectiveMetric
		times = times || metric.Unit == "s"
		for _, score := range x.plan.Scores {
			if score.Name == name {
				p.scores = appendNew(p.scores, score)
			}
		}
	}
	return times
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// Warnings is what would make the study's tables mislead, over all of its runs.
func (s *Study) Warnings() []string {
	p := s.newProvenance()
	p.latencies = true
	p.scores = s.Plan.Scores
	for _, cases := range s.Parts {
		for _, c := range cases {
			for i := range c.Runs {
				p.add(c, i, false)
			}
		}
	}
	warnings := Texts(p.notes(), Note.OnScreen)
	for _, v := range s.Plan.Views() {
		warnings = append(warnings, s.unreportedIn(v)...)
	}
	if p.rejected > 0 {
		warnings = append(warnings, fmt.Sprintf("The checker rejected the certificates of %d optima, "+
			"which may be wrong: see the certificate column of runs.csv.", p.rejected))
	}
	return warnings
}

func (p *provenance) add(c *Case, algorithm int, times bool) {
	a := &c.Part.Algorithms[algorithm]
	variant := p.versions.ofAlgorithm(a)
	for _, run := range c.Repetitions(algorithm) {
		if run == nil || run.Status == results.Unsupported {
			continue
		}
		p.versions.add(variant, run.Origin)
		if run.Certificate == results.Rejected {
			p.rejected++
		}
		if run.Status != results.OK {
			continue
		}
		p.addScores(run)
		if variant.mayIdle && run.Trimmed {
			p.trimmed++
		} else if variant.mayIdle {
			p.untrimmed++
		}
		if times {
			p.addTime(run)
		}
	}
}

func (p *provenance) addScores(run *results.Run) {
	if p.study.saved == nil {
		return
	}
	for _, score := range p.scores {
		if scored := p.study.saved.Scored(run, score); scored != nil && scored.Status == results.OK {
			p.versions.add(p.versions.ofScore(score), scored.Origin)
		}
	}
}

func (p *provenance) addTime(run *results.Run) {
	p.runs++
	if run.Jobs > 1 {
		p.shared++
		p.jobs = max(p.jobs, run.Jobs)
		p.crowded = p.crowded || run.Cores > 0 && run.Jobs > run.Cores
	}
	p.cpus = appendNew(p.cpus, run.CPU)
}

func (p *provenance) notes() (notes []Note) {
	mend := "To mend it, run the experiment again with --rerun stale."
	if command := p.study.Plan.Command; command != "" {
		mend = "To mend it: " + command + " --rerun stale"
	}
	if mixed := p.versions.mixed(); mixed != nil {
		notes = append(notes, Note{Text: "The results mix " + List(mixed) + ".", Advice: mend})
	}
	if p.latencies && p.trimmed > 0 && p.untrimmed > 0 {
		notes = append(notes, Note{Advice: mend, Text: fmt.Sprintf("Latency is counted in two ways: %d runs end "+
			"with the last reception, and %d older ones count idle last slots too.", p.trimmed, p.untrimmed)})
	}
	if p.commands != nil && p.runs > 0 {
		notes = append(notes, Note{
			Text:   "The times of " + List(p.commands) + " include the start-up of a program for each run.",
			Advice: "To leave that out, make it a worker, which starts once: see Workers in docs/own-code.md.",
		})
	}
	if p.shared > 0 && p.runs > 1 {
		text := fmt.Sprintf("%d of %d runs shared the machine's cores, up to %d at a time", p.shared, p.runs, p.jobs)
		if p.crowded {
			text += ", which is more than it has"
		}
		note := Note{Detail: text + ".", Advice: "--jobs 1 times each alone."}
		note.Text = fmt.Sprintf("Up to %d runs were timed at once on one machine.", p.jobs)
		if p.crowded {
			note.Text = fmt.Sprintf("Up to %d runs were timed at once on a machine with fewer cores.", p.jobs)
		}
		notes = append(notes, note)
	}
	if len(p.cpus) > 1 {
		slices.Sort(p.cpus)
		notes = append(notes, Note{Text: fmt.Sprintf("The times come from %d different CPUs: %s.",
			len(p.cpus), strings.Join(p.cpus, "; "))})
	}
	return notes
}
