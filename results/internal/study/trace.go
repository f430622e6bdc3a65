package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// trace gathers how a set of runs was made, to tell whether they may be compared.
type trace struct {
	command  string // that runs the experiment
	programs []*program
	byName   map[string]*program
	of       map[*results.Algorithm]*program

	latencies          bool // the runs' latencies are shown
	trimmed, untrimmed int

	times              bool // their times are shown
	runs, shared, jobs int
	crowded            bool // there were more at a time than cores
	cpus               []string
}

// program is the code behind an algorithm and its variants.
type program struct {
	name     string
	outside  bool // so that castbench's own build is no part of its version
	versions map[version]bool
}

type version struct{ build, tool string }

func (s *Study) newTrace(latencies, times bool) *trace {
	return &trace{
		command:   s.Plan.Command,
		byName:    map[string]*program{},
		of:        map[*results.Algorithm]*program{},
		latencies: latencies,
		times:     times,
	}
}

// trace follows the runs behind a view.
func (s *Study) trace(v results.View, cases []*Case) *trace {
	times := timed(v.Metric) || v.Kind == "summary" || v.Kind == "tradeoff"
	t := s.newTrace(counted(v.Metric) || relative(v.Metric), times)
	all := needed(v.Series, v.Measure)
	last := make([]*instance, len(s.Plan.Parts[v.Part].Algorithms)) // so that no run counts twice running
	for _, c := range cases {
		for _, series := range all {
			i := c.place(series)
			if o := c.optima[number(series.Problem)]; series.Kind == "optimum" && o.proven {
				i = int(o.prover)
			}
			if i >= 0 && last[i] != c.instance {
				last[i] = c.instance
				t.add(c, i)
			}
		}
	}
	return t
}

// Warnings is what would make the study's tables mislead, over all of its runs.
func (s *Study) Warnings() []string {
	t := s.newTrace(true, false)
	for _, cases := range s.Parts {
		for _, c := range cases {
			for i := range c.Runs {
				t.add(c, i)
			}
		}
	}
	warnings := t.notes()
	for _, v := range slices.Concat(s.Plan.Tables, s.Plan.Figures) {
		if v.Metric == "" {
			continue
		}
		if err := s.unreported(v.Measure); err != nil {
			warnings = append(warnings, fmt.Sprintf("No run reports what %s shows: %v.", v.Name, err))
		}
	}
	return warnings
}

func (t *trace) add(c *Case, algorithm int) {
	a := &c.Part.Algorithms[algorithm]
	p := t.program(a)
	for _, run := range c.Repetitions(algorithm) {
		if run == nil || run.Status == results.Unsupported {
			continue
		}
		if p.outside {
			p.versions[version{tool: run.Solver}] = true
		} else {
			p.versions[version{run.Build, run.Solver}] = true
		}
		if run.Status != results.OK {
			continue
		}
		if a.Problem != network.MLBS && !a.Exact { // an optimum has no idle slot
			if run.Trimmed {
				t.trimmed++
			} else {
				t.untrimmed++
			}
		}
		if t.times {
			t.addTime(run)
		}
	}
}

func (t *trace) addTime(run *results.Run) {
	t.runs++
	if run.Jobs > 1 {
		t.shared++
		t.jobs = max(t.jobs, run.Jobs)
		t.crowded = t.crowded || run.Cores > 0 && run.Jobs > run.Cores
	}
	if !slices.Contains(t.cpus, run.CPU) {
		t.cpus = append(t.cpus, run.CPU)
	}
}

func (t *trace) program(a *results.Algorithm) *program {
	if p := t.of[a]; p != nil {
		return p
	}
	outside := strings.Contains(a.Call, " command=")
	name := family(a).name
	if !outside && a.Params.Get("solver") != "" {
		name = a.ID // each solver has a version of its own
	}
	key := name
	if outside {
		key += " " + a.Call[strings.Index(a.Call, " command="):] // two parts may give one name to two commands
	}
	if t.byName[key] == nil {
		t.byName[key] = &program{name, outside, map[version]bool{}}
		t.programs = append(t.programs, t.byName[key])
	}
	t.of[a] = t.byName[key]
	return t.of[a]
}

func (t *trace) notes() (notes []string) {
	mend := "To mend it, run the experiment again with --rerun stale."
	if t.command != "" {
		mend = "To mend it: " + t.command + " --rerun stale"
	}
	var mixed []string
	for _, p := range t.programs {
		if len(p.versions) > 1 {
			mixed = append(mixed, fmt.Sprintf("%d versions of %s", len(p.versions), p.name))
		}
	}
	if mixed != nil {
		notes = append(notes, "The results mix "+list(mixed)+". "+mend)
	}
	if t.latencies && t.trimmed > 0 && t.untrimmed > 0 {
		notes = append(notes, fmt.Sprintf("Latency is counted in two ways: %d runs end with the last reception, "+
			"and %d older ones count idle last slots too. %s", t.trimmed, t.untrimmed, mend))
	}
	if t.shared > 0 {
		note := fmt.Sprintf("%d of %d runs shared the machine's cores, up to %d at a time", t.shared, t.runs, t.jobs)
		if t.crowded {
			note += ", which is more than it has"
		}
		notes = append(notes, note+". --jobs 1 times each alone.")
	}
	if len(t.cpus) > 1 {
		slices.Sort(t.cpus)
		notes = append(notes, fmt.Sprintf("The times come from %d different CPUs: %s.",
			len(t.cpus), strings.Join(t.cpus, "; ")))
	}
	return notes
}
