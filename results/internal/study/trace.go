package study

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// trace gathers how a set of runs was made, to tell whether they may be compared.
type trace struct {
	study    *Study
	seen     [][]bool // by part, for each instance and algorithm
	programs []*program
	byName   map[string]*program
	of       map[*results.Algorithm]*variant

	latencies          bool // the runs' latencies are shown
	trimmed, untrimmed int
	rejected           int // certificates

	runs, shared, jobs int  // of those whose times are shown
	crowded            bool // there were more at a time than cores
	cpus               []string
}

// program is the code behind an algorithm and its variants.
type program struct {
	name   string
	shared map[version]bool // of what all the variants run
	// versions has those of each variant, which may run a solver or read a file of its own.
	versions map[string]map[version]bool
}

type version struct{ build, tool string }

// variant is an algorithm, and the program that it runs.
type variant struct {
	*program
	outside bool // so that castbench's own build is no part of its version
	solver  bool // it has a choice of one
	own     map[version]bool
}

// ownFiles ends a command's version with the hash of the files that its parameters name.
var ownFiles = regexp.MustCompile(` \+[0-9a-f]+$`)

func (v *variant) add(run *results.Run) {
	whole := version{run.Build, run.Solver}
	if v.outside {
		whole.build = ""
	}
	if v.own[whole] {
		return
	}
	v.own[whole] = true
	if v.solver {
		whole.tool = ""
	}
	v.shared[version{whole.build, ownFiles.ReplaceAllString(whole.tool, "")}] = true
}

func (p *program) count() int {
	most := len(p.shared)
	for _, own := range p.versions {
		most = max(most, len(own))
	}
	return most
}

func (s *Study) newTrace() *trace {
	return &trace{
		study:  s,
		byName: map[string]*program{},
		of:     map[*results.Algorithm]*variant{},
		seen:   make([][]bool, len(s.Parts)),
	}
}

// Provenance is the notes on how the runs behind complete views were made.
func (s *Study) Provenance(views []results.View) []string {
	t := s.newTrace()
	for _, v := range views {
		t.follow(v, s.Cases(v))
	}
	return t.notes()
}

// provenance is Provenance for some of a view's cases.
func (s *Study) provenance(v results.View, cases []*Case) []string {
	t := s.newTrace()
	t.follow(v, cases)
	return t.notes()
}

// follow adds the runs behind a view, each once.
func (t *trace) follow(v results.View, cases []*Case) {
	algorithms := len(t.study.Plan.Parts[v.Part].Algorithms)
	if t.seen[v.Part] == nil {
		t.seen[v.Part] = make([]bool, algorithms*len(t.study.Parts[v.Part]))
	}
	seen := t.seen[v.Part]
	for _, series := range needed(v.Series, v.Measure) {
		metric := cmp.Or(series.Metric, v.Metric)
		t.latencies = t.latencies || counted(metric) || relative(metric)
		times := timed(metric) || v.Kind == "summary" || v.Kind == "tradeoff"
		for _, c := range cases {
			i := c.place(series)
			if o := c.optima[number(series.Problem)]; series.Kind == "optimum" && o.proven {
				i = int(o.prover)
			}
			if at := int(c.index)*algorithms + i; i >= 0 && !seen[at] {
				seen[at] = true
				t.add(c, i, times)
			}
		}
	}
}

// Warnings is what would make the study's tables mislead, over all of its runs.
func (s *Study) Warnings() []string {
	t := s.newTrace()
	t.latencies = true
	for _, cases := range s.Parts {
		for _, c := range cases {
			for i := range c.Runs {
				t.add(c, i, false)
			}
		}
	}
	warnings := t.notes()
	for _, v := range s.Plan.Views() {
		warnings = append(warnings, s.unreportedIn(v)...)
	}
	if t.rejected > 0 {
		warnings = append(warnings, fmt.Sprintf("The checker rejected the certificates of %d optima, "+
			"which may be wrong: "+
			"see the certificate column of runs.csv.", t.rejected))
	}
	return warnings
}

// unreportedIn warns of each metric in a view that no run has, as it is likely misspelt.
func (s *Study) unreportedIn(v results.View) (warnings []string) {
	metrics := []string{v.Metric}
	for _, series := range v.Series {
		metrics = append(metrics, series.Metric)
	}
	if v.Kind == "summary" && v.Table != nil {
		for _, column := range v.Table.Columns {
			if !slices.Contains(slices.Concat(v.By, []string{"algorithm", "ok", "n"}), column.Name) {
				metrics = append(metrics, column.Name)
			}
		}
	}
	for _, metric := range slices.Compact(metrics) {
		err := s.unreported(results.Measure{Part: v.Part, Metric: cmp.Or(metric, "latency")})
		if err != nil {
			needer := cmp.Or(v.Name, "a claim")
			warnings = append(warnings, fmt.Sprintf("No run reports what %s needs: %v.", needer, err))
		}
	}
	return warnings
}

func (t *trace) add(c *Case, algorithm int, times bool) {
	a := &c.Part.Algorithms[algorithm]
	v := t.variant(a)
	for _, run := range c.Repetitions(algorithm) {
		if run == nil || run.Status == results.Unsupported {
			continue
		}
		v.add(run)
		if run.Certificate == results.Rejected {
			t.rejected++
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
		if times {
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

func (t *trace) variant(a *results.Algorithm) *variant {
	if v := t.of[a]; v != nil {
		return v
	}
	name := family(a).name
	command := cmdline.Marked(a.Call)
	key := name + cmdline.Mark(command) // two parts may give one name to two commands
	p := t.byName[key]
	if p == nil {
		p = &program{name, map[version]bool{}, map[string]map[version]bool{}}
		t.byName[key] = p
		t.programs = append(t.programs, p)
	}
	if p.versions[a.Call] == nil {
		p.versions[a.Call] = map[version]bool{}
	}
	v := &variant{program: p, outside: command != nil, own: p.versions[a.Call]}
	for option := range a.Params.All() {
		v.solver = v.solver || option == "solver" && !v.outside
	}
	t.of[a] = v
	return v
}

func (t *trace) notes() (notes []string) {
	mend := "To mend it, run the experiment again with --rerun stale."
	if command := t.study.Plan.Command; command != "" {
		mend = "To mend it: " + command + " --rerun stale"
	}
	var mixed []string
	for _, p := range t.programs {
		if count := p.count(); count > 1 {
			mixed = append(mixed, fmt.Sprintf("%d versions of %s", count, p.name))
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
