package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

// maxAlgorithms bounds a part's algorithms, with each combination of swept values as one.
const maxAlgorithms = 1000

var errTooManyAlgorithms = fmt.Errorf("there are over %d algorithms, with each swept value as one", maxAlgorithms)

// Entry is an item of a part's list of algorithms, with one value of whatever the item sweeps.
type Entry struct {
	Listed    results.Algorithm
	Algorithm catalogue.Entry
	Call      catalogue.Call
	Worker    *outside.Worker // which an item's entries share; nil unless it is one
	Optional  bool            // it is left out if its solver is not installed
	Line      int

	labelLine int
}

func entryKeys() []string {
	keys := []string{"name", "label", "problem", "params", "repetitions", "sources", "max_nodes", "optional"}
	return slices.Concat(keys, programKeys(), catalogue.OptionNames())
}

func (e *Experiment) parseAlgorithms(p *Part, list *yamltree.Node) {
	for _, n := range list.List() {
		f := fields{"name": n}
		if n.IsMapping() {
			f = n.Fields(entryKeys()...)
		}
		if f["name"] == nil || strings.TrimSpace(f["name"].Text("")) == "" {
			n.Fail(errors.New("the algorithm has no name: write it as {name: mine, …}"))
			return
		}
		for _, en := range e.parseItem(p, f) {
			if slices.ContainsFunc(p.Entries, en.clashes) {
				const advice = "remove one, give it another name or problem, " +
					"or list the values that differ in one entry"
				n.Fail(fmt.Errorf("%s is listed twice for %s: %s", en.Listed.ID, en.Call.Problem, advice))
			}
			p.Entries = append(p.Entries, en)
		}
		if len(p.Entries) > maxAlgorithms {
			n.Fail(errTooManyAlgorithms)
		}
		if n.Err() != nil {
			return
		}
	}
}

func (en Entry) clashes(other Entry) bool {
	return other.Listed.ID == en.Listed.ID && other.Call.Problem == en.Call.Problem
}

// parseItem returns an entry for each combination of the item's swept options and parameters.
func (e *Experiment) parseItem(p *Part, f fields) []Entry {
	params := parseParams(f["params"], func(name string) bool { return report.Reserved(name) || p.hasSetting(name) })
	a, worker, mark := e.parseAlgorithm(p, f, params)
	options := parseOptions(a, f)
	base := e.parseShared(p, f, a)
	if worker != nil {
		base.Worker = worker
		base.Listed.Kind = results.Worker
	}
	if f["params"] != nil && !a.TakesParams {
		f["params"].Fail(refuseParams(a))
	}
	if combinations(options)*combinations(params) > maxAlgorithms {
		f["name"].Fail(errTooManyAlgorithms)
	}
	if f["name"].Err() != nil {
		return nil
	}
	base.Listed.Family = family(a, options)
	choices := combine(params)
	suffixes := sweptSuffixes(params, choices)
	var entries []Entry
	for _, chosenOptions := range allowedOptions(a, options, f["name"]) {
		for i, chosenParams := range choices {
			en := base
			en.Listed.ID = a.ID(chosenOptions) + suffixes[i]
			en.Listed.Call = a.Identity(chosenOptions) + mark + paramsIdentity(chosenParams)
			if worker != nil { // A worker can tell 1 from "1", so the key has its parameters as it gets them.
				en.Listed.WorkerParams = outside.EncodeParams(chosenParams, quotedIn(params))
				en.Listed.Call = a.Name + mark + " " + en.Listed.WorkerParams
			}
			listed := maps.Clone(chosenOptions)
			for _, name := range []string{"objective", "slack"} {
				if f[name] == nil {
					delete(listed, name) // A released file then gives the released plan, and its columns.
				}
			}
			maps.Copy(listed, chosenParams)
			en.Listed.Params = results.NewParams(listed)
			en.Call.Options = e.locatePrograms(a, chosenOptions)
			en.Call.Params = chosenParams
			en.setObjective()
			entries = append(entries, en)
		}
	}
	return entries
}

// parseShared reads what all of an item's entries have in common.
func (e *Experiment) parseShared(p *Part, f fields, a catalogue.Entry) Entry {
	en := Entry{
		Algorithm: a,
		Optional:  f["optional"].Bool(false),
		Line:      f["name"].Line,
		labelLine: or(f["label"], f["name"]).Line,
		Call: catalogue.Call{
			Problem:     problem(f["problem"], p.Problem),
			TimeLimit:   p.TimeLimit,
			MemoryLimit: p.MemoryLimit,
		},
	}
	en.Listed = results.Algorithm{
		Label:    f["label"].Text(""),
		Problem:  en.Call.Problem,
		Exact:    a.Exact,
		Kind:     a.Kind,
		Sources:  f["sources"].Count(0, maxRuns),
		MaxNodes: f["max_nodes"].Count(0, network.MaxNodes),
	}
	if seeded(f) {
		en.Listed.Repetitions = f["repetitions"].Count(1, maxRuns)
	}
	if en.Listed.Repetitions > 1 && !a.TakesParams && a.Kind != results.GoFunction {
		e.notice(f["repetitions"].Line, a.Name+" takes no seed, so its repetitions differ only in their times")
	}
	if err := a.Solves(en.Call.Problem); err != nil {
		e.notice(en.Line, err.Error()+", so its runs will be unsupported (set problem: on its line)")
	}
	return en
}

// setObjective copies into the plan what the options ask the algorithm to minimise.
func (en *Entry) setObjective() {
	if en.Call.Objective() == catalogue.Transmissions {
		en.Listed.Objective = results.MinTransmissions
	}
	if slack, limited := en.Call.Slack(); limited {
		en.Listed.HasSlack, en.Listed.Slack = true, slack
	}
}

func (en Entry) provesLatency() bool {
	return en.Listed.Exact && en.Listed.Objective == results.MinLatency
}

// allowedOptions lists the combinations of the options' values that go together. In a sweep
// such as objective: [latency, transmissions] with slack: [none, 0], the others are left out.
func allowedOptions(a catalogue.Entry, options []axis, n *yamltree.Node) []map[string]string {
	var refusal error
	allowed := slices.DeleteFunc(combine(options), func(chosen map[string]string) bool {
		err := a.CheckOptions(chosen)
		refusal = cmp.Or(refusal, err)
		return err != nil
	})
	for _, option := range options {
		for _, value := range option.values {
			hasValue := func(chosen map[string]string) bool { return chosen[option.name] == value }
			if !slices.ContainsFunc(allowed, hasValue) {
				n.Fail(refusal) // A value that was asked for would never run.
			}
		}
	}
	return allowed
}

// seeded reports whether an item's results depend on the seed.
func seeded(f fields) bool {
	return f["params"] != nil || f["repetitions"] != nil || f["worker"] != nil
}

// parseAlgorithm also returns a mark for the run's key, which tells a user's
// algorithm from a built-in one of the same name.
func (e *Experiment) parseAlgorithm(
	p *Part, f fields, params []axis,
) (a catalogue.Entry, worker *outside.Worker, mark string) {
	name := strings.TrimSpace(f["name"].Text(""))
	if program, worker := e.parseProgram(name, f, p.MemoryLimit); program != nil {
		return program.Algorithm(), worker, e.markProgram(program, f, params)
	}
	a, err := catalogue.LookUp(name, e.extra)
	f["name"].Fail(err)
	if a.Run == nil {
		f["name"].Fail(fmt.Errorf("%s has no Schedule function, nor a Run function", a.Name))
	}
	if a.Kind == results.GoFunction {
		return a, nil, cmdline.GoMark
	}
	return a, nil, ""
}

func refuseParams(a catalogue.Entry) error {
	switch {
	case a.Kind == results.GoFunction:
		return fmt.Errorf("%s cannot be given params: give it a Run function in place of Schedule", a.Name)
	case len(a.Options) > 0:
		o := a.Options[0]
		return fmt.Errorf("%s takes no params: write its options beside its name, as in {name: %s, %s: […]}",
			a.Name, a.Name, o.Name)
	}
	return fmt.Errorf("%s takes no params: they are for an algorithm of your own", a.Name)
}

// locatePrograms resolves paths from the experiment's folder. A run's key has them
// as they are written, so that the folder may move.
func (e *Experiment) locatePrograms(a catalogue.Entry, options map[string]string) map[string]string {
	located := maps.Clone(options)
	for _, o := range a.Options {
		if o.Kind == catalogue.Program {
			located[o.Name] = outside.Locate(e.dir, options[o.Name])
		}
	}
	return located
}
